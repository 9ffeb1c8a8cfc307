import re

import pytest

from compiler.crosswalk.suggestions import candidates
from tests.support import TOWN


@pytest.mark.parametrize(
    ("title", "best"),
    [
        ("STRUCT FIRE-2", "111"),
        ("MVA W/INJ", "322"),
        ("MVA no injuries", "324"),
        ("M.V.A. W/O INJ", "324"),
        ("CVA ALS", "321"),
        ("SOB - BLS", "321"),
        ("Chimney fire", "114"),
        ("Dumpster fire", "154"),
        ("Natural gas leak", "412"),
        ("Stuck in elevator", "353"),
        ("Local alarm - dumpster", "154"),
        ("Box alarm - gas leak inside", "412"),
        ("Box alarm", "111"),
        ("3rd alarm brush fire", "142"),
        ("Fire - carbon monoxide", "424"),
        ("Fire - vehicle", "131"),
        ("FVEHICLE FIRE", "131"),
        ("WIREDOWN", "444"),
        ("Swift water resq", "363"),
        ("Mulch fire", "160"),
        ("Assist police", "551"),
        ("TRAFFIC ACCIDT", "322"),
        ("STRUCTURE", "111"),
        ("GRASS - RED FLAG", "143"),
        ("2nd alarm wildland", "141"),
        ("Lock in (child/pet)", "331"),
        # A place or a modifier does not outweigh the subject.
        ("Chest pain at airport", "321"),
        ("Airport fuel spill", "411"),
        ("Vehicle fire near building", "131"),
        ("Car fire threatens house", "131"),
        ("Vehicle fire threatened building/structure", "131"),
        ("Dumpster fire, building threatened", "154"),
        ("Vehicle fire with structure threatened", "131"),
        ("House fire - cars threatened", "111"),
        ("Threatened suicide", "321"),
        ("Bomb threat to school", "721"),
        ("Vehicle fire in garage", "111"),
        ("Fire outside structure", "160"),
        ("Fall in trench", "354"),
        ("Tree on wires", "444"),
        # Nor does a hazard that comes with a fire.
        ("House fire with explosion", "111"),
        ("Structure fire w/ CO alarm", "111"),
        ("Structure fire - chimney", "114"),
        ("Grass fire from fireworks", "143"),
        ("Gas leak with fire", "163"),
        ("Cooking fire with extension to structure", "111"),
        ("Unconscious - vehicle accident with entrapment", "352"),
        # Words that have a medical twin.
        ("Leaf burning", "561"),
        ("Vehicle burning", "131"),
        ("Chemical burn", "321"),
        ("Shock hazard", "440"),
        ("Service call (LOC)", "553"),
        ("LOC", "321"),
        # The word fire may only say which service goes.
        ("Fire: lines down", "444"),
        ("Fire: burn victim", "321"),
        ("Fire - aircraft emergency", "462"),
        ("Fire elevator rescue", "353"),
        ("Fire - vehicle with entrapment", "131"),
        ("Fire with gas leak", "163"),
        ("Fire due to gas leak", "163"),
        ("Fire - vehicle, fuel leak", "131"),
        ("Fire - dwelling, firefighter down", "111"),
        ("Hazards: none, structure fire", "111"),
        ("Fire - vehicle accident", "322"),
        ("Derailment/fire", "133"),
        ("Traffic accident, car on fire", "131"),
        # A name that is cut short or run together.
        ("FIRE ALA", "745"),
        ("FIRE/HOU", "111"),
        ("COMMERCIAL VEHICLE FI", "132"),
        ("CARB MON INCID", "424"),
        ("INDUSTRIAL ACC", "321"),
        ("Car fire off ramp", "131"),
        ("VEHACC", "322"),
        ("FDALMRES", "745"),
        ("ASLTWI", "321"),
        ("VEHACC-B1", "322"),
        ("Accident, none injured", "324"),
        ("Odor other than smoke", "671"),
        ("Accident with fire", "131"),
        ("Hemmorage", "321"),
        ("Accident industrial", "321"),
        ("Down line", "444"),
        ("Water problems", "520"),
        ("Hit & run", "322"),
        # A remark is no reason to offer nothing.
        ("Animal bite - 3rd hand info", "321"),
        ("Outside fire, extinguished", "160"),
        ("Railroad car fire", "133"),
        ("Engine transfer", "571"),
    ],
)
def test_the_first_suggestion(title, best):
    assert candidates(title, "nfirs")[0].type == best


@pytest.mark.parametrize(
    "title",
    [
        *("XQ-7", "Radio test", "", "Burglar alarm", "Reckless driving", "Barking dog"),
        *("Local alarm", "School check", "Carpet", "Unit ala", "General info", "911 transfer"),
        *("Search warrant", "Deliver message", "Broadcast", "Concealed", "Stream", "Accidental"),
        *("Paint", "Wireless", "Fire sta"),
    ],
)
def test_nothing_is_better_than_a_guess(title):
    assert candidates(title, "nfirs") == []


PLAN = """\
# Café
format: 1
agency: {id: town, name: Town}
codes:
    A:
        name:   'Chimney fire'   # odd spacing
        description: |
            Two
            lines

    # about B
    B: {name: Dumpster fire}
    C:
        name: Chimney fire
        nfirs: [111]
    D: {name: XQ-7}
    E:
        name: Stuck in elevator"""


@pytest.mark.parametrize(
    ("encoding", "end"), [("utf-8", "\n"), ("utf-16", "\r\n"), ("cp1252", "\n")]
)
def test_write_only_inserts(here, encoding, end):
    path = here.write(TOWN, PLAN.replace("\n", end).encode(encoding))
    here.ok("suggest", "town", "--write")
    added = r"(nfirs|neris): \[[^\]]*\](, |\s+)\1_unreviewed: true"
    text = re.sub(rf"\r?\n +{added}", "", path.read_bytes().decode(encoding))
    assert re.sub(rf", {added}", "", text) == PLAN.replace("\n", end)
    found = {one["code"]: one["nfirs"][:1] for one in here.json("explain", "town")}
    assert found == {"A": ["114"], "B": ["154"], "C": ["111"], "D": [], "E": ["353"]}
    unreviewed = [g for g in here.json("gaps")["gaps"] if g["kind"] == "unreviewed"]
    assert [g["standard"] for g in unreviewed if g["code"] == "C"] == ["neris"]
    once = path.read_bytes()
    here.ok("suggest", "town", "--write")
    assert path.read_bytes() == once


def test_write_leaves_inherited_and_aliased_codes_alone(here):
    here.plan("codes: {OLD: {name: Car fire}}", "base")
    path = here.plan("extends: base.yaml\ncodes: {A: &a {name: Chimney fire}, B: *a}")
    before = path.read_bytes()
    assert "left alone: OLD, A and B" in here.ok("suggest", "town", "--write")
    assert path.read_bytes() == before


def test_each_suggestion_has_a_reason(here):
    here.plan("codes: {A: {name: Flue fire}, B: {name: Test, not_reportable: No.}}")
    (found,) = here.json("suggest", "town")
    assert found["neris"][0] == "FIRE||STRUCTURE_FIRE||CHIMNEY_FIRE"
    assert '"flue"' in found["reasons"]["114"]


@pytest.mark.parametrize(
    ("name", "category", "best"),
    [("Chimney", "Fire", ["114"]), ("XQ-7", "Medical", ["321"]), ("XQ-7", "Fire", [])],
)
def test_a_category_helps_but_a_broad_one_is_not_enough(here, name, category, best):
    here.plan(f"codes: {{A: {{name: {name}, category: {category}}}}}")
    (found,) = here.json("suggest", "town")
    assert (found["nfirs"][:1], bool(found["neris"])) == (best, bool(best))


@pytest.mark.parametrize(
    ("code", "best", "is_a_guess"),
    [
        ("A: {name: Dwelling}", ["111"], True),
        ("A: {name: Automobile}", ["131"], True),
        ("A: {name: Media}", [], False),
        ("A: {name: Commercial, category: Fire alarm}", ["745"], False),
        ("A: {name: Nursing home, category: EMS}", ["321"], False),
        ("MVA: {name: Motorcycle}", ["322"], False),
        ("A: {name: Auto, description: Motor vehicle accident with injuries}", ["322"], False),
    ],
)
def test_a_bare_name_is_a_fire_only_if_nothing_else_speaks(here, code, best, is_a_guess):
    here.plan(f"codes: {{{code}}}")
    (found,) = here.json("suggest", "town")
    assert found["nfirs"][:1] == best
    assert any("taken to be a fire" in why for why in found["reasons"].values()) == is_a_guess


@pytest.mark.parametrize(
    ("title", "complaint"),
    [
        ("Hemorrhage - not alert", "HEMORRHAGE_LACERATION"),
        ("Heart problems/abnormal breathing", "HEART_PROBLEMS"),
        ("ALS - chest pain", "CHEST_PAIN_NON_TRAUMA"),
        ("Pain - chest", "CHEST_PAIN_NON_TRAUMA"),
        ("Injured person / assault", "ASSAULT"),
        ("Sick person - not alert", "SICK_CASE"),
        ("Cardiac/respiratory/death", "CARDIAC_ARREST"),
    ],
)
def test_a_medical_title_leads_with_its_complaint(title, complaint):
    assert candidates(title, "neris")[0].type.endswith(complaint)


def test_a_police_name_is_not_rescued_by_its_description(here):
    here.plan("codes: {A: {name: Shoplifting, description: Watch for a fall or an injury.}}")
    assert here.json("suggest", "town")[0]["nfirs"] == []


def test_how_calls_ended_outranks_the_wording(here):
    here.plan("codes: {A: {name: Chimney fire}}")
    here.write("past.csv", "code,nfirs,count\nA,651,70\nA,111,29\nA,611,1\n")
    (found,) = here.json("suggest", "town", "--history", "past.csv")
    assert (found["nfirs"], found["reasons"]["651"]) == (
        ["651", "111", "114"],
        "70 of 100 past calls",
    )

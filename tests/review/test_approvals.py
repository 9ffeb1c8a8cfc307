"""An intended cut passes the gate once each agency that it touches has signed for just that."""

import json
import random
import shutil

import pytest

from compiler.review.approvals.signers import signers
from tests import random_plans
from tests.review.test_gate import ROUNDS, report_on
from tests.support import TOWN

PLAN = """
    unit_types: {E: {name: Engine, staffing: 4}, T: {name: Truck, staffing: 4}}
    conditions: {night: [no, yes], dry: [no, yes]}
    stations: {1: {location: [45.01, -123]}, 2: {location: [45.03, -123]}}
    units:
      E1: {station: 1, types: E}
      E2: {station: 2, types: E}
    boxes:
      10: {location: [45, -123], stations: [1, 2]}
    codes:
      HOUSE: {name: House fire, send: 3E 1T}
      CAR: {name: Car fire, send: 1E}
"""
LAKE = """
    unit_types: {E: {name: Engine}}
    stations: {9: {}}
    units:
      E9: {station: 9, types: E}
    codes: {BOAT: {name: Boat fire, send: 2E}}
"""
LAKE_FILE = "agencies/lake.yaml"
CUT = ("3E 1T", "2E 1T")


@pytest.fixture
def two(here):
    here.plan(PLAN)
    here.plan(LAKE, "lake")
    here.commit()
    return here


def sign(project, agency="town", *sides):
    who = ("--by", "Operations chief", "--reason", "Budget order 12")
    return project.ok("approve", *(sides or ["main"]), "--agency", agency, *who)


def gate(project, *sides):
    return project.run("diff", *(sides or ["main"]), "--fail-on", "unapproved")


def waiting(project):
    return [a["agency"] for a in project.json("diff", "main")["approvals"] if not a["approved"]]


def record_of(project):
    (path,) = project.path.glob("approvals/town/*")
    return path


def test_a_cut_fails_until_it_is_signed_and_is_then_still_shown(two):
    two.edit(*CUT)
    ran = gate(two)
    assert (ran.status, ran.err) == (1, "Failed: town must still sign.\n")
    assert 'runcard approve main --agency town --by "NAME" --reason "WHY"' in ran.out
    assert "House fires get 2 engines, not 3." in sign(two)
    assert (gate(two).status, two.gate("main")[0]) == (0, 1)
    (approval,) = two.json("diff", "main")["approvals"]
    digest = approval.pop("digest")
    assert approval == {
        "agency": "town",
        "approved": True,
        "by": "Operations chief",
        "reason": "Budget order 12",
    }
    assert record_of(two).name == f"{digest}.yaml"
    for form in ("text", "markdown", "html"):
        said = two.ok("diff", "main", "--format", form)
        assert all(words in said for words in ("HOUSE", "Operations chief", "Budget order 12"))
    assert "has signed this already" in sign(two)
    assert record_of(two)


def test_a_record_of_the_first_format_still_counts(two):
    """Its digest is pinned, since a new one would void the approvals of open pull requests."""
    two.edit(*CUT)
    two.write(
        "approvals/town/signed.yaml",
        """
        format: 1
        agency: town
        by: Operations chief
        reason: Budget order 12
        signed_for: ["House fires get 2 engines, not 3."]
        number: 1
        digest: a0c18a662e22dfaa
        """,
    )
    assert gate(two).status == 0


@pytest.mark.parametrize(
    ("cut", "later"),
    [
        (CUT, ("2E 1T", "1E 1T")),
        (CUT, ("send: 1E}", "send: none}")),
        (CUT, ("Truck, staffing: 4", "Truck, staffing: 2")),
        (("45.01", "45.02"), ("45.02", "45.025")),
        (("1T}", "1T, rules: [{when: {night: yes}, remove: 1T}]}"), ("night: yes", "night: no")),
        (("1E}", "1E lake/1E}"), ("lake/1E", "lake/3E")),
    ],
)
def test_another_cut_voids_an_approval(two, cut, later):
    two.edit(*cut)
    (agency,) = waiting(two)
    sign(two, agency)
    two.edit(*later)
    assert waiting(two) == [agency]
    assert "signed for another change than this one" in gate(two).out


@pytest.mark.parametrize(
    "steps",
    [
        [
            f"units: {{E1: {{types: E, staffing: {size}}}, E2: {{types: E, staffing: 1}}}}"
            for size in (4, 3, 1)
        ],
        [f"standards: [{{name: S{n}, codes: [HOUSE], at_least: {n}E}}]" for n in (3, 2, 1)],
        [
            f"  CAR: {{name: Car, send: 1E, upgrade_to: [{to}]}}"
            for to in ("HOUSE, BARN", "HOUSE", "")
        ],
        [
            "  CAR: {name: Car, send: 1E, upgrade_to: [HOUSE]}",
            *(
                f"  CAR: {{name: Car, send: 1E, upgrade_to: [NEW]}}\n  NEW: {{name: N, send: {n}E}}"
                for n in (2, 1)
            ),
        ],
    ],
)
def test_a_deeper_cut_of_what_stands_behind_the_calls_voids_it_too(here, steps):
    start = (
        "unit_types: {E: {}}\ncodes:\n  HOUSE: {name: H, send: 3E}\n  BARN: {name: B, send: 2E}\n"
    )
    here.plan(start + steps[0])
    here.commit()
    here.plan(start + steps[1])
    sign(here)
    assert waiting(here) == []
    here.plan(start + steps[2])
    assert waiting(here) == ["town"]


def test_a_record_in_a_folder_of_another_letter_case_does_not_count(two):
    two.edit(*CUT)
    sign(two)
    record = record_of(two)
    text = record.read_text().replace("agency: town", "agency: TOWN")
    shutil.rmtree(record.parent)
    two.write(f"approvals/TOWN/{record.name}", text)
    assert waiting(two) == ["town"]


@pytest.mark.parametrize(
    "tidy",
    [
        ("codes:", "# Reviewed in spring\n\ncodes:"),
        ("name: House fire", "name: Fire in a home"),
        ("send: 2E 1T", "send: 1T 1E 1E"),
        ("send: 2E 1T}", "send: PAIR 1T}"),
        (
            "{E: {name: Engine, staffing: 4}, T: {name: Truck, staffing: 4}}",
            "{T: {staffing: 4}, E: {staffing: 4}}",
        ),
        ("send: 1E}", "send: 1E, notify: Police}"),
    ],
)
def test_a_tidy_up_and_another_agencys_merge_keep_an_approval(two, tidy):
    two.git("switch", "--quiet", "--create", "cut")
    two.edit(*CUT)
    sign(two)
    two.commit()
    two.git("switch", "--quiet", "main")
    two.edit("send: 2E", "send: 1E", LAKE_FILE)
    two.commit()
    two.git("switch", "--quiet", "cut")
    two.git("merge", "--quiet", "--no-edit", "main")
    two.edit(*tidy)
    two.append("groups: {PAIR: {send: 2E}}\n")
    assert gate(two).status == 0


@pytest.mark.parametrize("reuse", ["leave", "rename", "copy", "edit"])
def test_last_years_record_does_not_pass_the_same_cut_again(two, reuse):
    two.edit(*CUT)
    sign(two)
    two.edit(*reversed(CUT))
    two.commit()
    two.edit(*CUT)
    old = record_of(two)
    if reuse == "edit":
        old.write_text(old.read_text().replace("number: 1", "number: 2"))
    elif reuse != "leave":
        {"rename": shutil.move, "copy": shutil.copy}[reuse](old, old.with_name("new.yaml"))
    ran = gate(two)
    assert (ran.status, "An earlier approval" in ran.out) == (1, reuse in ("rename", "edit"))
    sign(two)
    assert gate(two).status == 0


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: "",
        lambda text: text[:-8],
        lambda text: text[: len(text) // 2],
        lambda text: "<<<<<<< HEAD\n" + text,
        lambda text: "- a list\n",
        lambda text: text.replace("Operations chief", "' '"),
        lambda text: text.replace("agency: town", "agency: lake"),
        lambda text: text.replace("format: 1", "format: 2"),
        lambda text: text + "by: Somebody else\n",
        lambda text: "\0" + text,
    ],
)
def test_a_damaged_record_approves_nothing_and_says_so(two, damage):
    two.edit(*CUT)
    sign(two)
    record = record_of(two)
    record.write_text(damage(record.read_text()))
    ran = gate(two)
    assert ran.status == 1
    assert f"approvals/town/{record.name}" in ran.out
    assert "is damaged, so it approves nothing" in ran.out


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_record_that_notepad_saved_still_counts(two, encoding):
    two.edit(*CUT)
    sign(two)
    record = record_of(two)
    record.write_bytes(record.read_text().replace("\n", "\r\n").encode(encoding))
    assert gate(two).status == 0


@pytest.mark.parametrize(
    "reason", ["12", "true", "no", "a: b # c", "'é' \"x\"", "<b>@x</b>", "~", "1e3"]
)
def test_any_words_come_back_as_they_were_typed(two, reason):
    two.edit(*CUT)
    two.ok("approve", "main", "--agency", "TOWN", "--by", reason, "--reason", reason)
    (approval,) = two.json("diff", "main")["approvals"]
    assert (approval["by"], approval["reason"]) == (reason, reason)
    for form in ("markdown", "html"):
        assert "<b>@x" not in two.ok("diff", "main", "--format", form)


def test_nothing_is_written_without_something_to_sign_a_name_and_a_reason(two):
    two.edit(*CUT)
    assert "lake has nothing to sign" in sign(two, "lake")
    for agency, by in (("twon", "Chief"), ("town", " "), ("town", "a\x1b[2J")):
        assert (
            two.run("approve", "main", "--agency", agency, "--by", by, "--reason", "x").status == 2
        )
    assert not (two.path / "approvals").exists()


def test_a_neighbour_signs_if_it_is_asked_but_not_for_its_own_new_unit(two):
    two.edit("[1, 2]", "[1, 2, lake/9]")
    assert waiting(two) == ["lake"]
    two.edit("E9: {", "E9: {available: no, ", LAKE_FILE)
    two.commit()
    two.edit("available: no, ", "", LAKE_FILE)
    assert two.json("diff", "main")["newly_drawn_on"]
    assert waiting(two) == []


@pytest.mark.parametrize(
    ("edit", "holds"),
    [
        (
            ("M9: {station: 9, types: M, staffing: 2", "M9: {station: 9, types: M, staffing: 3"),
            True,
        ),
        (("M9:", "M109:"), True),
        (("E9:", "E109:"), True),
        (
            ("E9: {station: 9, types: E, staffing: 3", "E9: {station: 9, types: E, staffing: 2"),
            False,
        ),
    ],
)
def test_a_neighbours_merge_voids_an_approval_only_if_it_changes_the_cut(here, edit, holds):
    here.plan("""
        unit_types: {E: {}, M: {}}
        stations: {1: {}}
        units:
          E1: {station: 1, types: E, staffing: 3}
        boxes: {10: {stations: [1, lake/9]}}
        codes: {CRASH: {name: Crash, send: 1E 1M}}
    """)
    lake = """
        unit_types: {E: {}, M: {}}
        stations: {9: {}}
        units:
          E9: {station: 9, types: E, staffing: 3}
          M9: {station: 9, types: M, staffing: 2}
        codes: {BOAT: {name: Boat fire, send: 1E}}
    """
    here.plan(lake, "lake")
    here.commit()
    here.git("switch", "--quiet", "--create", "cut")
    here.edit("staffing: 3}", "staffing: 3, available: no}")
    sign(here)
    here.commit()
    here.git("switch", "--quiet", "main")
    here.edit(*edit, LAKE_FILE)
    here.commit()
    here.git("switch", "--quiet", "cut")
    here.git("merge", "--quiet", "--no-edit", "main")
    assert waiting(here) == ([] if holds else ["town"])


def test_a_neighbour_without_a_plan_has_a_line_on_the_page_but_stops_nothing(two):
    two.edit("send: 1E}", "send: 1E alder/1E}")
    two.append("neighbours: {alder: {name: Alder Fire}}\n")
    assert gate(two).status == 0
    assert "Signature for Alder Fire" in two.ok("diff", "main", "--format", "html")


def test_a_removed_agency_and_a_plan_that_could_not_be_compared_are_signed_for(two):
    two.edit("send: 1E}", "send: 1X}")
    two.commit()
    two.edit("1X", "1E")
    (two.path / LAKE_FILE).unlink()
    assert waiting(two) == ["lake", "town"]
    sign(two, "lake")
    sign(two)
    assert waiting(two) == []
    two.edit(*CUT)
    assert waiting(two) == ["town"]


def test_folders_keep_their_own_records_and_a_lone_file_has_none(two):
    shutil.copytree(two.path / "agencies", two.path / "old/agencies")
    shutil.copy(two.path / TOWN, two.path / "before.yaml")
    two.edit(*CUT)
    lone = ("approve", "before.yaml", TOWN, "--agency", "town", "--by", "a", "--reason", "b")
    assert "no record would count" in two.refused(*lone, rule="bad-revision")
    sign(two, "town", "old")
    assert (gate(two, "old").status, gate(two).status) == (0, 0)


def test_a_digest_follows_the_answers_and_not_the_order_of_writing():
    def digests(old, new):
        review = report_on(old, new)
        return {a.agency: a.digest for a in signers(review.consequences, review.drawings, {})}

    rng, seen = random.Random(21), 0
    for _ in range(ROUNDS // 2):
        old = random_plans.random_project(rng)
        new = random_plans.random_edit(rng, old)
        tidied = json.loads(json.dumps(new))
        for section in ("codes", "unit_types", "boxes", "stations", "conditions"):
            tidied["town"][section] = dict(reversed(tidied["town"][section].items()))
        assert digests(old, new) == digests(old, tidied), (old, new)
        seen += bool(digests(old, new))
    assert seen

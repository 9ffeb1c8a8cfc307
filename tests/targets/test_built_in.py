import io
import itertools
import json
import random
import zipfile

import pytest
from neris_api_client.models import CreateStationPayload, CreateUnitPayload, TypeIncidentValue
from python_calamine import CalamineWorkbook

from tests.oracle import every_situation, ladder, slots
from tests.random_plans import random_project
from tests.support import TOWN

MILLBROOK = "agencies/millbrook.yaml"


def test_a_plan_without_targets_gets_the_three_defaults(town):
    town.ok("build")
    assert {path.name for path in (town.path / "out/town").glob("[!.]*")} == {
        "tickets",
        "tables",
        "json",
    }


def test_the_requirements_table(town):
    town.ok("build")
    rows = town.rows("out/town/tables/requirements.csv")
    assert [
        (row["code"], row["situation"], row["units"], row["unit"], row["count"])
        for row in rows
        if row["code"] in ("9E1", "010", "NO")
    ] == [
        ("9E1", "", "1E or 1T", "", ""),
        ("9E1", "", "1M", "M", "1"),
        ("010", "highway = no", "1E", "E", "1"),
        ("010", "highway = yes", "1E", "E", "1"),
        ("010", "highway = yes", "1T", "T", "1"),
        ("NO", "", "", "", ""),
    ]


def test_the_json_of_random_plans_has_one_right_case_for_every_situation(here):
    rng = random.Random(13)
    for _ in range(15):
        project = random_project(rng)
        for name, data in project.items():
            header = {"format": 1, "agency": {"id": name, "name": name}}
            here.write(f"agencies/{name}.yaml", json.dumps(header | data))
        here.ok("build")
        town = project["town"]
        for code in json.loads(here.read("out/town/json/plan.json"))["codes"]:
            cards = {box: card for card in code.get("box_cards", ()) for box in card["boxes"]}
            for box, situation in itertools.product([None, *town["boxes"]], every_situation(town)):
                situation |= town["boxes"][box].get("conditions", {}) if box else {}
                (levels,) = (
                    case["levels"]
                    for case in cards.get(box, code)["cases"]
                    if all(situation[key] in values for key, values in case["when"].items())
                )
                for one, right in zip(
                    levels, ladder(project, code["id"], situation, box), strict=True
                ):
                    assert (one["label"], one["priority"]) == (right.label, right.facts["priority"])
                    assert bool(one.get("cover")) == bool(right.cover)
                    if right.asked is not None:
                        sent = slots(town, one["send"] or "none")
                        assert sorted(s.options for s in sent) == sorted(
                            s.options for s in right.asked
                        )


def test_run_cards_name_the_nearest_units(county):
    county.ok("build", "--target", "tables")
    rows = county.rows("out/millbrook/tables/run-cards.csv")
    (first, *_) = (row for row in rows if (row["box"], row["code"]) == ("101", "HOUSE"))
    assert (first["alarm"], first["units"]) == ("1", "E11; E12; Q13; T11; M11; BC1")


def test_neris_files_pass_the_official_models(county):
    county.ok("build", "--target", "neris")
    stations = [json.loads(body) for name, body in county.files().items() if "/stations/" in name]
    assert len(stations) == 13
    for station in stations:
        assert CreateStationPayload.model_validate(station).station_id == station["station_id"]
        for unit in station["units"]:
            assert CreateUnitPayload.model_validate(unit).type.value == unit["type"]
    rows = county.rows("out/millbrook/neris/dispatch-codes.csv")
    types = {row["dispatch_code"]: TypeIncidentValue(row["neris_incident_type"]) for row in rows}
    assert (types["CARDIAC"].value, "TEST" in types) == ("MEDICAL||ILLNESS||CARDIAC_ARREST", False)


def test_neris_says_what_it_leaves_out_or_lacks(town):
    assert (
        "warning[left-out]: neris: HOME has no NERIS type"
        in town.run("build", "--target=neris").err
    )
    town.append("stations: {1: {name: Main}}\n")
    assert "station 1 needs a street" in town.refused(
        "build", "--target=neris", rule="target-value"
    )


def test_first_due_has_four_columns_and_no_header(county):
    county.ok("build", "--target", "first-due")
    lines = county.read("out/millbrook/first-due/mapping.csv").splitlines()
    assert lines[0] == "HOUSE,House fire,Fire,111"
    assert {"CRASH,Crash with injuries,MVA,322", "CARDIAC,Cardiac arrest,Medical,321"} <= set(lines)


def test_a_resgrid_card_adds_level_by_level(county):
    county.ok("build", MILLBROOK, "--target", "resgrid")
    card = json.loads(county.read("out/millbrook/resgrid/HOUSE.json"))
    assert (card["RunCardId"], card["Triggers"][0]["CallTypeId"]) == (9001, 101)
    assert [
        {need["UnitTypeId"]: need["RequiredCount"] for need in level["UnitRequirements"]}
        for level in card["AlarmLevels"]
    ] == [{1: 3, 2: 1, 3: 1, 6: 1}, {1: 2, 2: 1, 6: 1}, {1: 2, 3: 1}]


def test_a_missing_resgrid_id_is_an_error_at_the_code(county):
    county.edit(", HIGHRISE: 113", "", MILLBROOK)
    said = county.refused("build", rule="bad-setting")
    assert said.startswith(f"{MILLBROOK}:{county.line_of('HIGHRISE:', MILLBROOK)}:")


def test_each_kind_of_loss_must_be_accepted(county):
    county.edit("alternatives, ", "", MILLBROOK)
    said = county.refused("build", rule="target-loss")
    assert said.count("error[") == 1
    assert "alternatives, as used in 3 codes of millbrook: PIN, CARDIAC and BREATH" in said


def test_an_accepted_loss_is_reported_with_its_fallback(county):
    county.ok("build", MILLBROOK, "--target", "resgrid")
    losses = county.rows("out/millbrook/resgrid/losses.csv")
    assert [(row["loss"], row["fallback"]) for row in losses if row["code"] == "CARDIAC"] == [
        ("alternatives", "the first choice")
    ]
    (level,) = json.loads(county.read("out/millbrook/resgrid/CARDIAC.json"))["AlarmLevels"]
    assert [need["UnitTypeId"] for need in level["UnitRequirements"]] == [1, 3]


@pytest.mark.parametrize("name", ["=1+1", "@SUM(A1)", "-A1", "<r><t>x</t></r>", "{=A1}"])
def test_text_stays_text_in_spreadsheets(town, name):
    town.edit("Shop fire", f"'{name}'", TOWN)
    town.ok("build", "--target", "xlsx", "--target", "tables")
    marked = f"'{name}" if name[0] in "=@-" else name
    assert town.rows("out/town/tables/codes.csv")[1]["name"] == marked
    (content,) = (body for path, body in town.files().items() if path.endswith(".xlsx"))
    rows = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_index(0).to_python()
    assert [row[0] for row in rows[1:]] == ["HOME", "SHOP", "9E1", "010", "NO"]
    assert rows[2][1] == name
    sheet = zipfile.ZipFile(io.BytesIO(content)).read("xl/worksheets/sheet1.xml").decode()
    assert ("<f>" in sheet, 'state="frozen"' in sheet, "<autoFilter" in sheet) == (
        False,
        True,
        True,
    )

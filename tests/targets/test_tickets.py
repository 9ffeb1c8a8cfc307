import pytest

TYPES = "out/town/tickets/incident-types.csv"


def test_the_incident_types(town):
    town.append("targets: {tickets: {severity: {1: 2, 2: 1, 3: 0}}}\n")
    town.ok("build")
    rows = {row["Type Name"]: row for row in town.rows(TYPES)}
    assert town.files()[TYPES[4:]].startswith(
        b"Type Name,Description,Severity,Group,Color,Protocol\n"
    )
    assert [row["Severity"] for row in rows.values()] == ["2", "2", "2", "1", "0"]
    assert rows["SHOP"]["Protocol"].splitlines() == [
        "Send: 2E 1T 1M 1BC; priority 1; notify Chief",
        "Alarm 2 (working): add 2E 1T",
        "Alarm 3: add 1E 1BC",
        "If hydrants = no: 2E 1T 1M 3WT 1BC; priority 1; notify Chief",
    ]


def test_no_cell_is_blank_so_an_update_replaces_every_old_value(here):
    here.plan("codes: {A: {name: Bare}}")
    here.ok("build")
    (row,) = here.rows(TYPES)
    assert all(row.values())
    assert (row["Severity"], row["Protocol"]) == ("0", "Send: not stated in the plan")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("SHOP:", "S" * 41 + ":", "41 characters, and the limit is 40"),
        ("name: Shop fire", "name: " + "n" * 256, "limit is 255"),
        ("nfirs: [111, 113]", "category: " + "g" * 21, "limit is 20"),
        ("nfirs: [111, 113]", "description: " + "d" * 65_500, "limit is 65,535"),
        ("nfirs: [111, 113]", "description: Age ≥ 65", "U+2265"),
        ("notify: [Chief]", "notify: [Łukasiewicz Street gate]", "U+0141"),
        ("name: Shop fire", "name: Shop, store\\", "swallow the next row"),
        ("name: Shop fire", "name: =HYPERLINK(1)", "spreadsheet would run it"),
    ],
    ids=lambda value: value[:20],
)
def test_what_the_importer_would_mangle_is_refused_at_its_line(town, old, new, cause):
    town.edit(old, new)
    said = town.refused("build", rule="target-value")
    assert said.startswith(f"agencies/town.yaml:{town.line_of(new)}:")
    assert cause in said
    assert not (town.path / "out").exists()


def test_a_value_at_the_limit_is_written_whole(town):
    town.edit("SHOP:", "É" * 40 + ":")
    town.ok("build")
    assert town.rows(TYPES)[1]["Type Name"] == "É" * 40


@pytest.mark.parametrize(
    "severity", ["{1: 2, 2: 1}", "{1: 2, 2: 1, 3: 7}", "{1: 2, 2: 1, 3: 0, 4: 0}"]
)
def test_a_severity_mapping_must_be_whole_and_in_range(town, severity):
    town.append(f"targets: {{tickets: {{severity: {severity}}}}}\n")
    town.refused("build", rule="bad-setting")


def test_the_units_file(county):
    county.ok("build", "--target", "tickets")
    units = {row["Unit Name"]: row for row in county.rows("out/millbrook/tickets/units.csv")}
    assert units["T11"] == {
        "Unit Name": "T11",
        "Description": "T11, station 11",
        "Handle/ID": "T11",
        "Callsign": "T11",
        "Type ID": "",
        "Capabilities": "T, extrication",
    }

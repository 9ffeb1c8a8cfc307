import pytest

from compiler.history.placing import ASSUMPTION

PLAN = """
    unit_types: {E: {name: Engine}, T: {name: Truck}}
    conditions: {highway: [no, yes]}
    stations: {1: {}}
    units: {E1: {station: 1, types: E}, T1: {station: 1, types: T}}
    boxes:
      10: {stations: [1, lake/2]}
      20: {stations: [lake/2, 1]}
      30: {stations: [1, lake/2], cards: {CAR: {send: 1T}}}
    codes:
      CAR: {name: Car fire, send: 1E}
      HOUSE: {name: House fire, send: 1E 1T, alarms: [{level: 2, add: 1E}]}
"""
LAKE = """
    unit_types: {E: {name: Engine}}
    stations: {2: {}}
    units: {E2: {station: 2, types: E}}
    codes: {CAR: {name: Car fire, send: 1E}}
"""
PAST = """
    agency,code,box,highway,alarm,calls,days
    town,CAR,10,no,1,100,73
    town,CAR,10,yes,1,20,73
    town,CAR,20,,1,7,73
    town,CAR,30,no,1,1000,73
    town,HOUSE,10,no,1,30,73
    town,HOUSE,10,no,2,4,73
"""
DIFF = ("diff", "HEAD", "--history", "past.csv")


@pytest.fixture
def priced(here):
    here.plan(PLAN)
    here.plan(LAKE, "lake")
    here.write("past.csv", PAST)
    here.commit()
    return here


@pytest.mark.parametrize(
    ("old", "new", "calls", "runs"),
    [
        ("Car fire, send: 1E}", "Car fire, send: 1E 1T}", 127, {"T1": 127}),
        ("send: 1E}", "send: 1E, rules: [{when: {highway: yes}, add: 1E}]}", 20, {"E2": 20}),
        ("level: 2, add: 1E", "level: 2, add: none", 4, {"E2": -4}),
        ("20: {stations: [lake/2, 1]}", "20: {stations: [1, lake/2]}", 7, {"E1": 7, "E2": -7}),
        ("CAR: {send: 1T}", "CAR: {send: 1E}", 1000, {"E1": 1000, "T1": -1000}),
    ],
)
def test_the_calls_that_a_change_touches(priced, old, new, calls, runs):
    priced.edit(old, new)
    report = priced.json(*DIFF)
    units = {one["unit"]: one["after"] - one["before"] for one in report["impact"]["units"]}
    assert {unit: change for unit, change in units.items() if change} == runs
    assert report["impact"]["changed_calls"] == calls
    assert max(change["calls"] for change in report["changes"]) == calls


def test_a_renamed_code_keeps_its_calls(priced):
    priced.edit("HOUSE: {name: House fire", "HOME: {name: House fire")
    impact = priced.json(*DIFF)["impact"]
    assert (impact["calls"], impact["changed_calls"]) == (1161, 0)
    assert all(one["before"] == one["after"] for one in impact["units"])


def test_the_sentence_for_a_chief(priced):
    priced.edit("send: 1E 1T", "send: 2E")
    for form in ("text", "markdown"):
        said = priced.ok(*DIFF, "--format", form)
        assert "Trucks of town lose 34 runs in 73 days, about 170 a year." in said
        assert "Engines of lake gain 30 runs in 73 days, about 150 a year." in said
        assert "34 past calls" in said


def test_among_several_agencies_the_owner_must_be_clear(priced):
    priced.write("past.csv", "Call Type\nCAR\n")
    ran = priced.run(*DIFF)
    assert (ran.status, ran.err.split("\n")[-2]) == (
        2,
        "Error: the history does not say whose calls these are: lake or town; give --history "
        "AGENCY=FILE, or a column of agencies",
    )
    impact = priced.json("diff", "HEAD", "--history", "lake=past.csv")["impact"]
    assert impact["unit_types"] == [{"agency": "lake", "type": "E", "before": 1, "after": 1}]


def test_the_whole_price(priced):
    priced.append("town,BOAT,10,no,1,5,73\nhill,CAR,10,no,1,1,73\n", "past.csv")
    priced.edit("send: 1E 1T", "send: 2E")
    ran = priced.run(*DIFF)
    # In box 10 the truck's place goes to lake's engine, which a second alarm had drawn before.
    sentences = [
        "Of 1,167 past calls in 73 days, 34 would go differently.",
        "Trucks of town lose 34 runs in 73 days, about 170 a year.",
        "Engines of lake gain 30 runs in 73 days, about 150 a year.",
        "Runs by unit: town/T1 1,034 -> 1,000 and lake/E2 11 -> 41.",
    ]
    notes = [ASSUMPTION, "Not priced, for want of a code or a plan: 6 calls."]
    assert ran.out.split("\n")[1:8] == ["", *sentences, *notes]
    assert ("BOAT" in ran.err, "hill" in ran.err) == (True, True)
    assert priced.json(*DIFF)["impact"] == {
        "calls": 1167,
        "days": 73,
        "changed_calls": 34,
        "unit_types": [
            {"agency": "town", "type": "T", "before": 1034, "after": 1000},
            {"agency": "lake", "type": "E", "before": 11, "after": 41},
            {"agency": "town", "type": "E", "before": 154, "after": 154},
        ],
        "units": [
            {"agency": "town", "unit": "T1", "before": 1034, "after": 1000},
            {"agency": "lake", "unit": "E2", "before": 11, "after": 41},
            {"agency": "town", "unit": "E1", "before": 154, "after": 154},
        ],
        "notes": notes,
    }
    comment = priced.ok(*DIFF, "--format", "markdown").split("\n\n")
    listed = "\n".join(f"- {line}" for line in sentences[1:]).replace(">", "&gt;")
    assert comment[6:9] == [sentences[0], listed, " ".join(notes)]


ALONE = """
    unit_types: {E: {name: Engine Company}, T: {name: Trucks}, M: {}}
    conditions: {night: [no, yes]}
    policies: {wait: {hold_minutes: 5}}
    codes:
      CAR: {name: Car, aliases: [AUTO], send: 1E, rules: [{when: {night: yes}, add: 1T}]}
      AID: {name: Aid, send: 1E 1M, policy: wait}
"""


@pytest.fixture
def alone(here):
    here.plan(ALONE)
    here.write("past.csv", "code,night,calls\nCAR,,1\nauto,no,10\nCAR,yes,100\nAID,no,1000\n")
    here.commit()
    return here


@pytest.mark.parametrize(
    ("old", "new", "changed", "calls"),
    [
        ("[no, yes]", "[yes, no]", 1, {"send": 1, "conditions.night.default": 0}),
        ("hold_minutes: 5", "hold_minutes: 9", 1000, {"hold_minutes": 1000}),
        ("name: Aid,", "name: Aid, notify: Chief,", 1000, {"notify": 1000}),
        ("name: Car", "name: Auto", 0, {"name": 111}),
        ("aliases: [AUTO], ", "", 10, {"alias": 10}),
        ("1E 1M", "1E or 1T 1M", 1000, {"send": 1000}),
        ("1E 1M", "[1E, {units: 1M, with: als}]", 1000, {"send": 1000}),
        ("1E 1M", "1M 1E", 0, {}),
        ("1E 1M", "[1E 1M, {consider: 1T}]", 0, {"send": 1000}),
        ("id: town", "id: borough", 0, {"agency": 1111}),
        ("  CAR: {", "  VAN: {", 0, {"code": 111}),
    ],
)
def test_calls_are_counted_by_what_they_gave(alone, old, new, changed, calls):
    alone.edit(old, new)
    report = alone.json(*DIFF)
    assert report["impact"]["changed_calls"] == changed
    assert calls.items() <= {one["field"]: one["calls"] for one in report["changes"]}.items()


def test_one_agencys_types_without_a_period(alone):
    alone.edit("1E 1M", "2E 1T")
    assert alone.ok(*DIFF).split("\n")[2:7] == [
        "Of 1,111 past calls, 1,000 would go differently.",
        "Engine Companies gain 1,000 runs.",
        "Units of type M lose 1,000 runs.",
        "Trucks gain 1,000 runs.",
        ASSUMPTION,
    ]


@pytest.mark.parametrize(
    ("days", "yearly"),
    [(359, ", about 1,020 a year"), (360, ""), (366, ""), (367, ", about 995 a year")],
)
def test_a_history_of_a_year_is_not_scaled(alone, days, yearly):
    alone.write("past.csv", f"code,calls,days\nAID,1000,{days}\n")
    alone.edit("1E 1M", "1E 1M 1T")
    assert f"\nTrucks gain 1,000 runs in {days} days{yearly}.\n" in alone.ok(*DIFF)


def test_a_removed_unit_is_priced_where_it_is_missed(priced):
    priced.edit(", T1: {station: 1, types: T}", "")
    said = " ".join(priced.ok(*DIFF).split())
    assert (
        "in place of T1 in boxes 10, 20 and 30 (not every code in each). 1,034 past calls" in said
    )


def test_a_box_with_its_own_card_is_spared_an_edit_to_the_code_but_not_to_its_name(priced):
    priced.edit("Car fire, send: 1E}", "Auto fire, send: 2E}")
    calls = {one["field"]: one["calls"] for one in priced.json(*DIFF)["changes"]}
    assert calls == {"send": 127, "name": 1127}


def test_a_condition_that_a_box_fixes_is_not_left_to_the_default(priced):
    priced.edit("send: 1E}", "send: 1E, rules: [{when: {highway: yes}, add: 1T}]}")
    priced.write("past.csv", "agency,code,box,calls\ntown,CAR,10,1\ntown,CAR,20,10\n")
    priced.edit("20: {", "20: {conditions: {highway: no}, ")
    priced.commit()
    priced.edit("[no, yes]", "[yes, no]")
    report = priced.json(*DIFF)
    calls = {one["box"]: one["calls"] for one in report["changes"] if one["field"] == "send"}
    assert calls == {None: 1, "30": 0}
    assert report["impact"]["notes"][1].startswith("town: ")


def test_calls_under_a_codes_new_name_count_for_the_old_one(alone):
    alone.write("past.csv", "code,calls\nEMS,5\n")
    alone.edit("  AID: {name: Aid, send: 1E 1M", "  EMS: {name: Aid, send: 1E 2M")
    assert alone.json(*DIFF)["impact"]["unit_types"] == [
        {"agency": "town", "type": "M", "before": 5, "after": 10},
        {"agency": "town", "type": "E", "before": 5, "after": 5},
    ]


def test_a_types_runs_are_those_of_all_its_units(priced):
    priced.edit("units: {E1:", "units: {E3: {station: 1, types: E}, E1:")
    priced.write("past.csv", "agency,code,box,calls,days\ntown,CAR,10,5,10\n")
    priced.commit()
    priced.edit("Car fire, send: 1E}", "Car fire, send: 2E}")
    assert priced.json(*DIFF)["impact"]["unit_types"] == [
        {"agency": "town", "type": "E", "before": 5, "after": 10}
    ]

import pytest

ROSTER = """
unit_types: {E: {}, T: {}, WT: {}}
conditions: {hydrants: [yes, no]}
stations: {1: {}, 2: {}, 3: {}}
units:
  Q1: {station: 1, types: [E, T]}
  E2: {station: 2, types: [E], crew: two}
  WT2: {station: 2, types: [WT], crew: two}
  E3: {station: 3, types: [E], capabilities: [Foam]}
boxes:
  near: {stations: [1, 2, 3]}
  dry: {stations: [2, 1, 3], conditions: {hydrants: no}}
codes:
  PAIR: {name: Pair, send: 1E 1T}
  ONE: {name: One, send: 1E, rules: [{when: {hydrants: no}, add: 1WT}]}
  GROW: {name: Grow, send: 1E, alarms: [{level: 2, add: 1T 1E}]}
  FOAM: {name: Foam, send: [{units: 1E, with: [foam]}]}
  NAMED: {name: Named, send: 1E Q1}
"""


def named(project, *arguments, agency="town"):
    found = project.json("explain", agency, *arguments)["units"]
    return [(slot["need"], slot["unit"]) for slot in found]


@pytest.mark.parametrize(
    ("arguments", "units"),
    [
        ("PAIR --box near", [("1E", "E2"), ("1T", "Q1")]),
        ("PAIR --box near --out-of-service q1", [("1E", "E2"), ("1T", None)]),
        ("ONE --box near", [("1E", "Q1")]),
        ("ONE --box dry", [("1E", "Q1"), ("1WT", "WT2")]),
        ("GROW --box near --alarm 2", [("1E", "Q1"), ("1E", "E2"), ("1T", None)]),
        ("FOAM --box near", [("1E", "E3")]),
        ("NAMED --box near", [("1E", "E2"), ("Q1", "Q1")]),
    ],
)
def test_which_units_go(here, arguments, units):
    here.plan(ROSTER)
    assert named(here, *arguments.split()) == units


def test_an_unfilled_slot_is_shown(here):
    here.plan(ROSTER)
    assert "1T  UNFILLED" in here.ok("explain", "town", "PAIR", "--box=near", "--out-of-service=Q1")


def test_a_box_fixes_its_conditions(here):
    here.plan(ROSTER)
    ran = here.run("explain", "town", "ONE", "--box", "dry", "--when", "hydrants=yes")
    assert (ran.status, "hydrants is always no" in ran.err) == (2, True)


def test_a_neighbour_fills_in(county):
    absent = ["--out-of-service", "Q13", "--out-of-service", "E11"]
    (slot,) = county.json("explain", "millbrook", "LIFT", "--box", "104", *absent)["units"]
    assert (slot["agency"], slot["station"]) == ("north-valley", "21")


def test_neighbours_must_agree_on_ids(here):
    rest = (
        "stations: {1: {}}\nunits: {E1: {station: 1, types: [E]}}\ncodes: {A: {name: A, send: E}}"
    )
    here.plan(
        f"unit_types: {{E: {{name: Engine}}}}\n{rest}\nboxes: {{B: {{stations: [1, next/1]}}}}"
    )
    here.plan(f"unit_types: {{E: {{name: Electrician}}}}\n{rest}", "next")
    assert here.findings() == [("aid-type-mismatch", 3), ("unit-id-collision", 5)]


def test_a_neighbours_faults_are_reported_when_one_plan_is_asked_for(county):
    county.edit("  33: {name: Dam", "  34: {name: Dam", "agencies/lakeshore.yaml")
    said = county.refused("explain", "millbrook", "HOUSE", rule="unknown-station")
    assert "lakeshore has no such station" in said


@pytest.mark.parametrize(("absent", "units"), [("WT2", ["Q1", "E2"]), ("E2", ["Q1", "E3"])])
def test_a_choice_between_counts_takes_the_first_that_can_be_filled(here, absent, units):
    here.plan(ROSTER + "  EITHER: {name: Either, send: 2T or 2E}\n")
    found = named(here, "EITHER", "--box", "near", "--out-of-service", absent)
    assert [unit for _, unit in found] == units


@pytest.mark.parametrize(
    ("code", "units"),
    [
        ("send: [{units: 1E, role: blocker}, 1E]", [("1E", "E2"), ("1E", "Q1")]),
        ("send: [1E or 1T, {units: 1E, role: blocker}]", [("1E", "E2"), ("1E or 1T", "Q1")]),
        ("send: 1T or 1E, alarms: [{level: 2, total: 1E 1T}]", [("1T or 1E", "Q1"), ("1E", "E2")]),
        ("send: E3, alarms: [{level: 2, total: 2E}]", [("E3", "E3"), ("1E", "Q1")]),
        ("send: E3, alarms: [{level: 2, up_to: [{units: 1E, with: [foam]}]}]", [("E3", "E3")]),
        (
            "send: 2T, alarms: [{level: 2, total: 2T 1E}]",
            [("1T", "Q1"), ("1T", None), ("1E", "E2")],
        ),
        ("send: 2T, alarms: [{level: 2, total: 3T}]", [("1T", "Q1"), ("1T", None), ("1T", None)]),
        (
            "send: WT2, alarms: [{level: 2, total: 2E 1WT}]",
            [("WT2", "WT2"), ("1E", "Q1"), ("1E", "E3")],
        ),
        ("send: 2E, alarms: [{level: 2, total: 2WT or 2E}]", [("1E", "Q1"), ("1E", "E2")]),
        ("send: E3 else 1E", [("E3 else 1E", "E3")]),
        ("send: E3 or 1E", [("E3 or 1E", "Q1")]),
        ("send: 2WT or 4E", [("1E", "Q1"), ("1E", "E2"), ("1E", "E3"), ("1E", None)]),
    ],
)
def test_totals_roles_and_fallbacks(here, code, units):
    here.plan(ROSTER + f"  X: {{name: X, {code}}}\n")
    assert named(here, "X", "--box", "near", "--alarm", "2" if "alarms" in code else "1") == units


def test_a_card_of_three_hundred_units_is_filled_nearest_first(here):
    kinds = ["[E]", "[T]", "[M]", "[E, T]"]
    units = ", ".join(f"U{n}: {{station: {n // 4}, types: {kinds[n % 4]}}}" for n in range(400))
    stations = list(range(100))
    here.plan(
        f"""
        unit_types: {{E: {{}}, T: {{}}, M: {{}}}}
        stations: {{{", ".join(f"{n}: {{}}" for n in stations)}}}
        units: {{{units}}}
        boxes: {{B: {{stations: {stations}}}}}
        codes: {{A: {{name: A, send: 99E 99T 99M}}}}
        """
    )
    going = {int(unit[1:]) for _, unit in named(here, "A", "--box", "B")}
    assert going == {n for n in range(400) if n // 4 < (99 if n % 4 == 2 else 66)}


@pytest.mark.parametrize(
    ("code", "units"),
    [
        # Each way of the first choice and of the second is weighed, not only the last.
        ("send: 2E or 2WT 1T or 2WT", [("1E", "E2"), ("1E", "E3"), ("1T", "Q1")]),
        ("send: 2WT or 2E", [("1E", "Q1"), ("1E", "E2")]),
        # Both ways are short: three engines are better than one unit, however many are lacking.
        ("send: 4WT or 4E", [("1E", "Q1"), ("1E", "E2"), ("1E", "E3"), ("1E", None)]),
        ("send: 2T or 4E", [("1E", "Q1"), ("1E", "E2"), ("1E", "E3"), ("1E", None)]),
        ("send: 2T or 5E", [("1E", "Q1"), ("1E", "E2"), ("1E", "E3"), *[("1E", None)] * 2]),
        # A total is met by a unit that has gone, however near another is.
        ("send: E3, alarms: [{level: 2, total: 1WT or 1E}]", [("E3", "E3")]),
        # An addition never is.
        (
            "send: E3, alarms: [{level: 2, total: 1E, rules: [{add: 1E}]}]",
            [("E3", "E3"), ("1E", "Q1")],
        ),
        # The blocker that has gone meets the total's blocker, so the new unit is for the scene.
        (
            "send: [{units: 1E, role: a}], alarms: [{level: 2, total: [1E, {units: 1E, role: A}]}]",
            [("1E", "Q1"), ("1E", "E2")],
        ),
    ],
)
def test_counted_choices_and_totals(here, code, units):
    here.plan(ROSTER + f"  X: {{name: X, {code}}}\n")
    found = named(here, "X", "--box", "near", "--alarm", "2" if "alarms" in code else "1")
    assert sorted(found, key=str) == sorted(units, key=str)


@pytest.mark.parametrize(
    ("send", "is_refused"),
    [
        ("99E 99T 99WT, alarms: [{level: 2, add: 3E}]", False),
        ("99E 99T 99WT, alarms: [{level: 2, add: 4E}]", True),
        ("99E 99T 99WT, alarms: [{level: 2, total: 99E 99T 99WT}]", False),
        (" ".join(["2E or 1T"] * 9), False),
        (" ".join(f"{n}E or {n}T" for n in range(1, 9)) + ", alarms: [{level: 2, add: 1E}]", False),
        (f"none, cover: [{', '.join(['{units: 1E or 1T 1T or 1E}'] * 7)}]", True),
    ],
)
def test_a_card_past_a_limit_is_refused_at_its_box(here, send, is_refused):
    here.plan(ROSTER + f"  X: {{name: X, send: {send}}}\n")
    ran = here.run("explain", "town", "X", "--box", "near")
    message = "error[limit]: a run card in box near has more than 300 units or 4,096 ways to choose"
    refusal = f"agencies/town.yaml:{here.line_of('near:')}:3: {message}"
    assert ran.err.split("\n")[0] == (refusal if is_refused else "")

"""Like calls are worked out once, and counting spares most boxes from being solved at all."""

import pytest

from compiler.checks.proofs import Proof
from compiler.checks.roster import shortages
from compiler.dispatch.dispatcher import Call, Dispatchers
from compiler.dispatch.lineup import Lineup
from compiler.plan.loader import load_project
from compiler.review.diff import diff
from compiler.review.telling.json_rows import as_json
from tests.support import make_dispatcher

ROOMY = """
    unit_types: {E: {staffing: 3}, T: {staffing: 4}}
    neighbours: {alder: {}}
    conditions: {dry: [no, yes]}
    stations: {1: {}, 2: {}, 3: {}}
    units:
      E1: {station: 1, types: E}
      T1: {station: 1, types: T}
      E2: {station: 2, types: E}
      Q2: {station: 2, types: [T, E]}
      E3: {station: 3, types: E}
      E4: {station: 3, types: E}
      T3: {station: 3, types: T}
    boxes:
      10: {stations: [1, 2, 3]}
      20: {stations: [1, 3, 2], cards: {B: {send: E1 2E 1T}}}
    codes:
      A: {name: A, send: 1E 1T alder/1E, alarms: [{level: 2, add: 1E}]}
      B: {name: B, send: 2E 1T, rules: [{when: {dry: yes}, notify: Gas}]}
      C: {name: C, send: 1E}
"""


@pytest.fixture
def solved(monkeypatch):
    """The parts that were solved in a box."""
    parts, solve = [], Lineup._solve

    def watched(self, part, *arguments):
        parts.extend([part] if self.order else [])
        return solve(self, part, *arguments)

    monkeypatch.setattr(Lineup, "_solve", watched)
    return parts


@pytest.mark.parametrize(
    "demand",
    [
        "at_least: 2E 1T",
        "people: 9",
        "at_least: 2E, units_out: 1",
        "people: 6, units_out: 1",
    ],
)
def test_a_roomy_roster_is_proved_without_naming_a_unit(solved, demand):
    dispatcher = make_dispatcher(f"{ROOMY}    standards: [{{name: S, codes: [A, B], {demand}}}]")
    assert Proof(dispatcher, dispatcher.plan.standards[0]).breaches() == {}
    assert (list(shortages(dispatcher)), solved) == ([], [])


def test_like_calls_in_a_box_are_solved_once(solved):
    dispatcher = make_dispatcher(ROOMY)
    box = dispatcher.plan.boxes["10"]
    dry, wet = (dispatcher.answer(Call("B", {"dry": value}, box)) for value in ("yes", "no"))
    assert ([slot.label for slot in wet.slots], len(solved)) == (["E1", "E2", "T1"], 1)
    assert (dry.slots, dry.asked.notify) == (wet.slots, ("Gas",))


def test_members_share_the_levels_of_an_inherited_code(here):
    here.plan("base: true\nunit_types: {E: {}}\ncodes: {A: {name: A, send: 1E}}", "county")
    for member in ("east", "west"):
        here.plan("extends: county.yaml", member)
    project = load_project()
    dispatchers = Dispatchers(project)
    (east,), (west,) = (
        dispatchers.of(plan).cases(plan.codes["A"].recipe) for plan in project.agencies
    )
    assert east.ladder.levels is west.ladder.levels
    assert east.situation is west.situation


@pytest.mark.parametrize(
    ("old", "new", "fields"),
    [
        ("name: C,", "name: Car,", ["name"]),
        ("      E5: {station: 4, types: E}\n", "", ["units.E5", "depth", "depth"]),
    ],
)
def test_a_diff_solves_no_box_that_cannot_have_noticed(here, solved, old, new, fields):
    plan = ROOMY.replace("      20:", "      #").replace(" alder/1E", "")
    plan = plan.replace("3: {}}", "3: {}, 4: {}}").replace("[1, 2, 3]", "[1, 2, 3, 4]")
    plan = plan.replace("      T3:", "      E5: {station: 4, types: E}\n      T3:")
    for side, text in (("old", plan), ("new", plan.replace(old, new))):
        here.plan(text)
        (here.path / "agencies").rename(here.path / side)
    assert ([row["field"] for row in as_json(diff("old", "new"))["changes"]], solved) == (
        fields,
        [],
    )


def test_members_that_share_a_code_each_get_their_own_conditions_values(here):
    code = "{name: A, send: 1E, rules: [{when: {area: rural}, add: 1E}]}"
    base = f"base: true\nunit_types: {{E: {{}}}}\ncodes: {{A: {code}}}\n"
    here.plan(f"{base}conditions: {{area: [town, rural]}}", "county")
    here.plan("extends: county.yaml", "hill")
    here.plan("extends: county.yaml\nconditions: {area: [rural, shore]}", "lake")
    project = load_project(["agencies"])
    dispatchers = Dispatchers(project)
    areas = {
        plan.id: [
            case.situation["area"]
            for case in dispatchers.of(plan).cases(project.by_id["hill"].codes["A"].recipe)
        ]
        for plan in project.agencies
    }
    assert areas == {"hill": ["town", "rural"], "lake": ["rural", "shore"]}


def test_a_code_may_have_just_as_many_situations_as_the_limit():
    conditions = {f"c{n}": ["no", "yes"] for n in range(12)}
    rules = [{"when": {name: "yes"}, "notify": "Chief"} for name in conditions]
    code = {"name": "A", "send": "none", "rules": rules}
    dispatcher = make_dispatcher({"conditions": conditions, "codes": {"A": code}})
    assert dispatcher.grid(dispatcher.plan.codes["A"].recipe).size == 4096


def test_an_inherited_top_up_counts_what_each_members_own_unit_is(here):
    ladder = "send: Q1, alarms: [{level: 2, up_to: 2E}]"
    here.plan(
        "base: true\nunit_types: {E: {}, T: {}}\nunits: {Q1: {types: T}}\n"
        f"codes: {{A: {{name: A, {ladder}}}}}",
        "county",
    )
    here.plan("extends: county.yaml", "hill")
    here.plan("extends: county.yaml\nunits: {Q1: {types: E}}", "lake")
    project = load_project(["agencies"])
    dispatchers, asked = Dispatchers(project), {}
    for plan in project.agencies:
        (case,) = dispatchers.of(plan).cases(plan.codes["A"].recipe)
        asked[plan.id] = plan.notation.describe(case.ladder.levels[1].outcome.needs)
    assert asked == {"hill": "2E Q1", "lake": "1E Q1"}

import random

import pytest

from compiler.dispatch.dispatcher import Call
from compiler.dispatch.resolver import holds
from compiler.dispatch.situations import Grid, _blocks, spell_whens
from compiler.dispatch.sizes import oversize
from compiler.findings import UnknownNameError
from tests.support import make_dispatcher, make_project


@pytest.mark.parametrize(
    ("arguments", "send"),
    [
        ("HOME", "2E 1T 1M 1BC"),
        ("home --when HYDRANTS=No", "2E 1T 1M 3WT 1BC"),
        ("HOME --when zone=docks", "3E 1M 1BC"),
        ("HOME --alarm 3", "5E 2T 1M 2BC"),
        ("HOME --alarm Working --when zone=hills", "5E 1T 1M 1BC"),
        ("9E1", "1E or 1T 1M"),
        ("010 --when highway=yes", "1E 1T"),
        ("9E1 --when highway=yes", "1E or 1T 1M"),
        ("NO", None),
    ],
)
def test_what_is_sent(town, arguments, send):
    assert town.sends(*arguments.split()) == send


def test_none_is_not_the_same_as_unstated(here):
    here.plan("codes: {A: {name: A, send: none}, B: {name: B}}")
    assert [one["dispatch"] for one in here.json("explain", "town")] == ["none", "unspecified"]


def described(code, level="", part="needs"):
    dispatcher = make_dispatcher(
        f"""
        neighbours: {{alder: {{}}}}
        unit_types: {{E: {{}}, T: {{}}}}
        units: {{Q1: {{types: [T, E]}}}}
        groups: {{PAIR: {{send: 1E 1T}}, FOUR: {{send: 2PAIR}}, TWO: {{send: 2E}}}}
        codes: {{A: {{name: A, {code}}}}}
        """
    )
    return dispatcher.plan.notation.describe(
        getattr(dispatcher.answer(Call("A", {}, alarm=level)).asked, part)
    )


@pytest.mark.parametrize(
    ("send", "rule", "result"),
    [
        ("2E 1T", "swap: {E: T, T: E}", "1E 2T"),
        ("1E or 1T", "swap: {T: E}", "1E"),
        ("1E or 1T", "remove: 1T", "1E"),
        ("1T 1E or 1T", "remove: 1T", "1E or 1T"),
        ("1E 1T", "remove: 5T", "1E"),
        ("[1T, {units: 1T, role: RIT}]", "remove: 1T", "1T (RIT)"),
        ("[1T, {units: 1T, role: RIT}]", "remove: [{units: 1T, role: rit}]", "1T"),
        ("1E", "add: [{consider: 1T}]", "1E; consider 1T"),
        ("[{units: 1E, mode: non-emergency}]", "add: 1E", "1E 1E (non-emergency)"),
        ("alder/2T", "swap: {T: E}", "alder/2E"),
        ("alder/1T 1T", "remove: 1T", "alder/1T"),
        ("alder/1T 1T", "remove: alder/1T", "1T"),
        ("alder/2T", "remove: 1T", "alder/1T"),
        ("Q1 else 1T else 1E", "remove: Q1", "1T else 1E"),
        ("1E PAIR", "remove: PAIR", "1E"),
        ("1E PAIR", "remove: 1E", "PAIR [1E 1T]"),
        ("FOUR", "add: 1E", "1E FOUR [2E 2T]"),
        ("alder/PAIR", "add: 1T or TWO", "1T or 2E PAIR [alder/1E alder/1T]"),
    ],
)
def test_what_a_rule_does(send, rule, result):
    assert described(f"send: {send}, rules: [{{{rule}}}]") == result


def test_the_last_level_repeats_on_top_of_a_total():
    alarms = "[{level: 2, total: 4E 1T}, {level: 3, add: 2E, repeat: true}]"
    assert described(f"send: 1E, alarms: {alarms}", level="5") == "10E 1T"


@pytest.mark.parametrize(
    ("send", "level", "result"),
    [
        ("3E", "up_to: 2E 1T", "3E 1T"),
        ("Q1 alder/1E", "up_to: 3E", "1E Q1 alder/1E"),
        ("1E or 1T", "up_to: 1E 1T", "1E 1T"),
        ("1E or 1T", "up_to: 1T or 1E", "1E or 1T"),
        ("E or T E or T E or T", "up_to: 1E", "1E 1E or 1T 1E or 1T"),
        ("1T", "up_to: 2E or 1T", "1T"),
        ("E or T E or T", "up_to: T or E T or E", "1E or 1T 1E or 1T"),
        ("1T or 1E", "up_to: 1E", "1E"),
        ("1E", "up_to: 1E 1E or 1T", "1E 1E or 1T"),
        ("1E 1T", "total: 2E 2T, rules: [{send: 1T}]", "1E 2T"),
        ("1E", "up_to: 2E or 1T", "1E 2E or 1T"),
        ("1E", "up_to: [{units: 1E, with: [foam]}]", "1E 1E (with foam)"),
        ("1T", "up_to: [1T, {units: 1T, role: RIT}]", "1T 1T (RIT)"),
        ("1E 1T", "up_to: 2E 2T, rules: [{swap: {T: E}}]", "3E 1T"),
        ("1E 1T", "total: 2E 2T, rules: [{add: 1T}]", "2E 3T"),
        ("1E 1T", "total: 3E 2T, rules: [{remove: 2T}]", "3E 1T"),
        ("1E 1T", "add: 1E 1T, rules: [{remove: 2T}]", "2E 1T"),
        ("1E", "add: 1E, rules: [{send: 1T}]", "1E 1T"),
        ("1E", "add: none", "1E"),
    ],
)
def test_what_a_level_does(send, level, result):
    assert described(f"send: {send}, alarms: [{{level: 2, {level}}}]", "2") == result


@pytest.mark.parametrize(
    ("asked", "engines"), [("", 1), ("STILL", 1), ("1", 2), ("10-75", 3), ("2", 4), ("04", 6)]
)
def test_a_level_is_found_by_what_the_agency_calls_it(asked, engines):
    levels = "{level: 1, add: 1E}, {level: 10-75, add: 1E}, {level: 2, add: 1E, repeat: true}"
    assert described(f"send: 1E, first_level: still, alarms: [{levels}]", asked) == f"{engines}E"


def test_a_description_covers_exactly_its_situations():
    # mutmut forks from a process that has run the tests, and so would find every answer cached.
    _blocks.cache_clear()
    rng = random.Random(8)
    domains = {"a": ("1", "2"), "b": ("1", "2", "3"), "c": ("1", "2")}
    grid = Grid(domains, [((name, (value,)),) for name in domains for value in domains[name]])
    for _ in range(200):
        chosen = {cell for cell, _ in grid if rng.random() < 0.6}
        loose, strict = grid.describe(chosen), grid.describe(chosen, overlap=False)
        for cell, situation in grid:
            assert any(holds(when, situation) for when in loose) == (cell in chosen)
            assert sum(holds(when, situation) for when in strict) == (cell in chosen)
        holding = [[when for when in loose if holds(when, situation)] for _, situation in grid]
        assert all([when] in holding for when in loose), "the others say all that one says"


def test_only_the_conditions_that_rules_mention_are_enumerated():
    domains = {f"c{n}": ("no", "yes") for n in range(30)} | {"city": tuple("abcdef")}
    assert Grid(domains, [(("c7", ("yes",)), ("city", ("b", "c")))]).size == 4


@pytest.mark.parametrize(
    ("code", "level", "cover"),
    [
        ("send: Q1, cover: [{units: Q1 1E}]", "1", "1E"),
        ("send: 1E, cover: [{units: Q1}], alarms: [{level: 2, add: Q1}]", "2", "none"),
        ("send: Q1, alarms: [{level: 2, add: 1E, cover: [{units: Q1 1T}]}]", "2", "1T"),
        ("send: Q1, cover: [{units: Q1 or 1E}]", "1", "Q1 or 1E"),
        ("send: 1E, cover: [{units: 1E}], alarms: [{level: 2, add: 1E}]", "2", "1E"),
        (
            "send: alder/1E, cover: [{units: alder/2E}], alarms: [{level: 2, total: alder/2E}]",
            "2",
            "alder/1E",
        ),
    ],
)
def test_a_unit_at_the_scene_does_not_also_cover(code, level, cover):
    assert described(code, level, "cover") == cover


def test_a_repeated_level_has_its_own_label_and_no_name():
    alarms = "[{level: 2, name: big, add: 1E, repeat: true}]"
    dispatcher = make_dispatcher(
        f"unit_types: {{E: {{}}}}\ncodes: {{A: {{name: A, send: 1E, alarms: {alarms}}}}}"
    )
    found = [dispatcher.answer(Call("A", {}, alarm=label)).level[:3] for label in "123"]
    assert found == [("1", "", False), ("2", "big", True), ("3", "", True)]
    with pytest.raises(UnknownNameError) as refusal:
        dispatcher.answer(Call("A", {}, alarm="21"))
    assert str(refusal.value) == 'A has no alarm level "21"; it has 1, 2 (big) and so on to 20'


def test_a_description_leaves_out_what_does_not_matter():
    domains = {"a": ("1", "2"), "b": ("1", "2", "3")}
    grid = Grid(domains, [((name, (value,)),) for name in domains for value in domains[name]])
    cells = [cell for cell, one in grid if one["a"] == "2" or one["b"] != "2"]
    assert spell_whens(grid.describe(cells)) == "b = 1 or 3; or a = 2"
    assert spell_whens(grid.describe(cells, overlap=False)) == "b = 1 or 3; or a = 2 and b = 2"


@pytest.mark.parametrize(("conditions", "size"), [(12, None), (13, "8,192")])
def test_the_limit_on_situations(conditions, size):
    names = [f"c{number}" for number in range(conditions)]
    rules = [{"when": {name: "yes"}, "notify": name} for name in names]
    plan = {"conditions": {name: ["no", "yes"] for name in names}}
    plan["codes"] = {"A": {"name": "A", "rules": rules}}
    problem = f"A has {size} situations, and the limit is 4,096; split it into several codes"
    assert too_large(plan) == ([("limit", problem, '"A": {')] if size else [])


@pytest.mark.parametrize("key", ["send", "rules", "alarms", "cards"])
@pytest.mark.parametrize("choices", [8, 9])
def test_the_limit_on_choices(key, choices):
    many = " ".join(f"{number}E or {number}T" for number in range(1, choices + 1))
    written = {
        "send": {"send": many},
        "rules": {"rules": [{"send": many}]},
        "alarms": {"send": "1E", "alarms": [{"level": 2, "add": many}]},
    }
    plan = {"unit_types": {"E": {}, "T": {}}, "codes": {"A": {"name": "A"} | written.get(key, {})}}
    plan |= {"boxes": {"1": {"cards": {"A": {"send": many}}}}} if key == "cards" else {}
    problem = 'the choices of A can be filled in more than 256 ways; use fewer "or"'
    assert too_large(plan) == ([("limit", problem, '"A": {')] if choices > 8 else [])


def too_large(plan):
    errors = oversize(make_project({"town": plan}).plans[0]).values()
    found = [finding for error in errors for finding in error.findings]
    return [(one.rule, one.full_message, one.position.text.strip()) for one in found]

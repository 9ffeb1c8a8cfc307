import json
import random
import re
import shlex

from compiler.checks.standards import standards_hold
from tests.random_plans import (
    every_situation,
    expected_ladder,
    falls_short,
    random_plan,
    random_units,
    slots,
)
from tests.support import make_plan


def test_the_counterexample_can_be_pasted(town):
    town.edit("[centre, hills, docks]", "[centre, the hills, docks]")
    town.edit("[hills, docks]}", "[the hills]}")
    town.append("standards: [{name: Two trucks, codes: [HOME], alarm: 2, at_least: 2T}]\n")
    (found,) = town.json("check")["diagnostics"]
    assert found["line"] == town.line_of("when: {zone")
    command = shlex.split(found["message"].partition("see: runcard ")[2])
    assert json.loads(town.ok(*command, "--format", "json"))["send"] == "5E 1T 1M 1BC"


def test_a_standard_fails_exactly_where_brute_force_finds_a_shortfall():
    rng = random.Random(11)
    for _ in range(150):
        data, least = random_plan(rng), rng.choice(["1E", "1E or 1T", random_units(rng)])
        standard = {"name": "S", "codes": ["A"], "priority": "1", "when": {"zone": ["b", "c"]}}
        plan = make_plan(data | {"standards": [standard | {"at_least": least}]})
        failing = {
            code
            for code in data["codes"]
            for situation in every_situation(data)
            for response, priority, _ in expected_ladder(data, code, situation)[:1]
            if situation["zone"] != "a" and (code == "A" or priority == "1")
            if falls_short(response, slots(least))
        }
        said = " ".join(finding.message for finding in standards_hold(plan))
        assert set(re.findall(r"\b[ABC]\b", said)) == failing

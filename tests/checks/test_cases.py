"""Each file in cases/ is a plan. A line that ends in `# finds: RULE...` must get just those."""

import re
from pathlib import Path

import pytest

from compiler.findings import SEVERITY
from tests.support import CHECKOUT, TOWN

CASES = sorted((Path(__file__).parent / "cases").glob("*.yaml"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.stem)
def test_case(here, case):
    lines = here.write(TOWN, case.read_bytes()).read_text(encoding="utf-8").split("\n")
    marked = [
        (rule, number)
        for number, line in enumerate(lines, 1)
        for rule in line.partition("# finds: ")[2].split()
    ]
    assert sorted(here.findings()) == sorted(marked)
    assert here.run("check").status == any(SEVERITY[rule] == "error" for rule, _ in marked)


def test_every_rule_appears_in_a_test():
    def words(paths):
        return set(re.findall(r"[a-z-]+", " ".join(p.read_text(encoding="utf-8") for p in paths)))

    assert SEVERITY.keys() - words([*CASES, *CHECKOUT.glob("tests/*/*.py")]) == set()


def test_a_finding_quotes_its_line_and_offers_the_fix(town):
    town.edit("send: 1E or 1T 1M", "send: 3E 2TK 1M")
    assert town.run("check").out.split("\n")[:3] == [
        'agencies/town.yaml:56:14: error[unknown-unit-type]: in 9E1, "2TK" is asked for, but no '
        "unit type TK is declared",
        "  56 |     send: 3E 2TK 1M",
        "     |              ^^^ did you mean T (Truck)?",
    ]


@pytest.mark.parametrize(
    ("old", "new", "hint"),
    [
        ("name: Shop fire", "name: Shop fire\n    notifiy: [A]", "did you mean notify?"),
        ("{hydrants: no}", "{hydrant: no}", "did you mean hydrants?"),
        ("[hills, docks]}", "[hill, docks]}", "did you mean hills?"),
        ("[111, 113]", "[111, 119]", "did you mean 118"),
        ("nfirs: [111, 113]", "neris: [chimney fire]", "FIRE||STRUCTURE_FIRE||CHIMNEY_FIRE"),
        ("format: 1", "format: 2", "upgrade runcard"),
    ],
)
def test_hints(town, old, new, hint):
    town.edit(old, new)
    assert hint in town.run("check").out


def test_strict_fails_on_a_warning(town):
    assert town.run("check", "--strict").status == 0
    town.edit("Shop fire", "Shop #2")
    assert (town.run("check").status, town.run("check", "--strict").status) == (0, 1)


def test_too_many_situations_are_refused(here):
    conditions = ", ".join(f"c{n}: [no, yes]" for n in range(40))
    rules = ", ".join(f"{{when: {{c{n}: yes}}, notify: [P{n}]}}" for n in range(40))
    here.plan(
        f"conditions: {{{conditions}}}\ncodes: {{A: {{name: A, send: none, rules: [{rules}]}}}}"
    )
    assert "the limit is 4,096" in here.refused("check", rule="limit")

import re

import pytest

NEXT = "agencies/next.yaml"


@pytest.fixture
def pair(here):
    here.plan(
        """
        unit_types: {E: {}}
        stations: {1: {}, 2: {}}
        units:
          E1: {station: 1, types: [E]}
          E2: {station: 2, types: [E]}
        boxes:
          north: {stations: [1, 2, next/9]}
          south: {stations: [next/9, 2, 1]}
        codes:
          ONE: {name: One, send: 1E}
          ALL: {name: All, send: 3E}
        """
    )
    here.plan(
        """
        unit_types: {E: {}}
        stations: {8: {}, 9: {}}
        units: {E9: {station: 9, types: [E]}}
        codes: {A: {name: A, send: 1E}}
        """,
        "next",
    )
    here.commit()
    return here


def cards(project):
    changes = project.json("diff", "HEAD")["changes"]
    return {(c["box"], c["code"]): (c["after"], c["reduces"]) for c in changes if c["box"]}


def test_reordering_a_box(pair):
    pair.edit("[1, 2, next/9]", "[2, 1, next/9]")
    assert cards(pair) == {("north", "ONE"): (["E2"], True)}
    said = "ONE: first alarm has E2, from farther away, in place of E1 in box north"
    assert said in pair.ok("diff", "HEAD")


def test_a_neighbours_move_shows_here(pair):
    pair.edit("E9: {station: 9", "E9: {station: 8", NEXT)
    assert cards(pair) == {
        ("north", None): ({"E": 2}, True),
        ("south", None): ({"E": 2}, True),
        ("north", "ALL"): (["E1", "E2", "unfilled E"], True),
        ("south", "ALL"): (["E2", "E1", "unfilled E"], True),
        ("south", "ONE"): (["E2"], True),
    }


def test_closing_a_station_is_a_reduction(pair):
    pair.edit("stations: {1: {}, 2: {}}", "stations: {2: {}}")
    pair.edit("  E1: {station: 1, types: [E]}\n", "")
    pair.edit("[1, 2, next/9]", "[2, next/9]")
    pair.edit("[next/9, 2, 1]", "[next/9, 2]")
    reductions = pair.ok("diff", "HEAD", "--all").split("\n\n")[1]
    assert "Station 1 is removed" in reductions
    assert "unfilled E in place of E1 in boxes north and south" in reductions


def test_one_units_stand_ins_share_a_row(county):
    county.commit()
    county.edit("  E12: {station: 12, types: [E], staffing: 3}\n", "", "agencies/millbrook.yaml")
    text = " ".join(county.ok("diff", "HEAD", "--all").split())
    # The road codes get a blocker on a highway, so each of their two situations has a row too.
    whens = re.findall(r"farther away, in place of E12 (when highway = \w+|in)", text)
    assert whens == ["in", "when highway = yes", "when highway = no"]

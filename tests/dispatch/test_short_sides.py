"""A choice between counts, such as `4E else 1T`, where the roster runs short."""

import itertools
import os
import random

import pytest

from compiler.dispatch.dispatcher import first_dispatcher
from compiler.dispatch.plenty import at_risk, counts_of
from tests.dispatch.test_ties import going
from tests.oracle import Slot
from tests.oracle_cards import best_filling, best_sides
from tests.support import make_project

ROUNDS = int(os.environ.get("RUNCARD_FUZZ_ROUNDS", "300")) // 2
TWO_ENGINES = "E1 1 E; E2 2 E"
TYPES, STATIONS = ["E", "T", "M"], ["s1", "s2", "s3"]


@pytest.mark.parametrize(
    ("roster", "send", "units"),
    [
        # Those that can go do, whichever side they are on.
        (TWO_ENGINES, "4E else 1T", "-:E -:E E1:E E2:E"),
        (TWO_ENGINES, "4E or 1T", "-:E -:E E1:E E2:E"),
        (TWO_ENGINES, "1T else 4E", "-:E -:E E1:E E2:E"),
        (f"{TWO_ENGINES}; T3 3 T", "2T else 4E", "-:E -:E E1:E E2:E"),
        # A whole side goes before a short one, though that would send more.
        (f"{TWO_ENGINES}; T3 3 T", "4E else 1T", "T3:T"),
        (f"{TWO_ENGINES}; T3 3 T", "4E else 1T 3E", "-:E E1:E E2:E T3:T"),
        # Sides that send as many go by their order, and not by what they lack.
        ("E2 2 E; T1 1 T", "3E else 2T", "-:E -:E E2:E"),
        ("WT1 1 WT", "2E else 1T", "-:E -:E"),
        ("E2 2 E; E3 3 E; E4 4 E; WT1 1 WT", "1T else 3E else 1WT", "E2:E E3:E E4:E"),
        # Another slot's need of an engine does not keep the second one home.
        (TWO_ENGINES, "1E 4E else 1T", "-:E -:E -:E E1:E E2:E"),
        (TWO_ENGINES, "4E else 1T 1E", "-:E -:E -:E E1:E E2:E"),
        # The truck's side is whole only by taking the other slot's truck.
        ("T1 1 T; E2 2 E", "3E else 1T 1T", "-:E -:E E2:E T1:T"),
        # One crew cannot be both.
        ("E1 1 E a; T1 1 T a; E2 2 E", "3E else 1T 1T", "-:E -:T E1:E E2:E"),
    ],
)
def test_a_first_alarm(roster, send, units):
    assert going(roster, f"send: {send}") == units


def test_a_total_sends_what_is_left_of_its_larger_side():
    code = "send: 1E, alarms: [{level: 2, total: 4E else 1T}]"
    assert going(TWO_ENGINES, code, "2") == "E1:E -:E -:E E2:E"


def test_cover_sends_those_that_can_go():
    code = "send: 1E, cover: [{units: 3E else 1T}]"
    assert going(TWO_ENGINES, code, part="covering") == "-:E -:E E2:E"


def random_need(rng, role):
    """As it is written, and as the oracle's sides. Its role keeps it apart from a like need."""
    kinds = rng.sample(TYPES, rng.choice([1, 2, 2]))
    counts = [rng.randint(1, 3) for _ in kinds]
    word = rng.choice([" or ", " else "])
    text = word.join(f"{count}{kind}" for count, kind in zip(counts, kinds, strict=True))
    sides = [[Slot((kind,), role)] * count for count, kind in zip(counts, kinds, strict=True)]
    if counts == [1, 1]:
        sides = [[Slot(tuple(kinds), role, strict=word == " else ")]]
    return {"units": text, "role": role}, sides


def random_town(rng, send):
    units = {}
    for number in range(rng.randint(1, 6)):
        station = rng.choice(STATIONS)
        units[f"U{number}"] = {"station": station, "types": rng.sample(TYPES, rng.randint(1, 2))}
        if rng.random() < 0.25:
            units[f"U{number}"]["crew"] = station
    orders = itertools.permutations(STATIONS)
    return {
        "unit_types": {kind: {"staffing": "3"} for kind in TYPES},
        "stations": {station: {} for station in STATIONS},
        "units": units,
        "boxes": {f"B{n}": {"stations": list(order)} for n, order in enumerate(orders) if n % 3},
        "codes": {"A": {"name": "Call", "send": send}},
    }


def test_the_solver_and_its_shortcuts_agree_with_the_oracle():
    rng = random.Random(1)
    for _ in range(ROUNDS):
        send, needs = zip(*(random_need(rng, r) for r in "abc"[: rng.randint(1, 3)]), strict=True)
        project = {"town": random_town(rng, list(send))}
        dispatcher = first_dispatcher(make_project(project))
        ladder = dispatcher.ladder(dispatcher.plan.codes["A"].recipe, {})
        for box in dispatcher.plan.boxes.values():
            (answer,) = dispatcher.answers(ladder, box)
            expected = best_filling(project, box.id, [], best_sides(project, box.id, needs), [])
            sent = sorted(slot.label for slot in answer.slots if slot.sent)
            assert sent == sorted(unit.label for unit, _ in expected), (box.id, project)
            risky = at_risk(counts_of(dispatcher.layouts(ladder)), dispatcher.lineup(box).crews)
            for slot in answer.slots:
                assert slot.sent or dispatcher.roster.pool(slot.need, slot.option) in risky

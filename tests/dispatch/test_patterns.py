"""Patterns recur only among many boxes and units, which the other random plans lack."""

import random

from compiler.dispatch import parts, patterns
from compiler.dispatch.dispatcher import first_dispatcher
from tests.support import make_project

TYPES, STATIONS = ["E", "T", "M"], [f"s{number}" for number in range(6)]


def random_response(rng):
    def choice():
        first, *others = rng.sample(TYPES, rng.choice([1, 1, 2, 2, 3]))
        sides = (f"{rng.choice(['or', 'else'])} {rng.choice('1112')}{kind}" for kind in others)
        return " ".join([f"{rng.choice('112')}{first}", *sides])

    return " ".join(choice() for _ in range(rng.randint(1, 2)))


def random_town(rng):
    def unit():
        return {"station": rng.choice(STATIONS), "types": rng.sample(TYPES, rng.choice([1, 1, 2]))}

    def box():
        return {"stations": rng.sample(STATIONS, rng.randint(2, 6))}

    def code():
        second = {"level": "2", "add": random_response(rng)}
        return {"name": "Call", "send": random_response(rng), "alarms": [second]}

    return {
        "unit_types": {kind: {} for kind in TYPES},
        "stations": {station: {} for station in STATIONS},
        "units": {f"U{n}": unit() for n in range(rng.randint(6, 22))},
        "boxes": {f"B{n}": box() for n in range(15)},
        "codes": {f"C{n}": code() for n in range(15)},
    }


def who_goes(town):
    dispatcher = first_dispatcher(make_project({"town": town}))
    return [
        [(slot.need, slot.option, slot.label) for slot in answer.added]
        for box in dispatcher.plan.boxes.values()
        for code in dispatcher.plan.codes.values()
        for case in dispatcher.cases(code.recipe)
        for answer in dispatcher.answers(case.ladder, box)
    ]


def test_a_pattern_names_the_units_that_the_solver_would(monkeypatch):
    rng, reused, slots = random.Random(1), [], patterns._slots
    towns = [random_town(rng) for _ in range(15)]
    monkeypatch.setattr(patterns, "_slots", lambda *found: reused.append(found) or slots(*found))
    by_pattern = list(map(who_goes, towns))
    assert len(reused) > 1000
    monkeypatch.setattr(parts.Part, "is_plain", False)
    assert list(map(who_goes, towns)) == by_pattern

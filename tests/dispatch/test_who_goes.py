"""Units that may not go: they are out, at the scene already, or at the station to be covered."""

import pytest

from compiler.dispatch.dispatcher import Call
from tests.support import make_dispatcher

TOWN = """
    unit_types: {E: {}, T: {}}
    stations: {1: {}, 2: {}, 3: {}}
    units:
      E1: {station: 1, types: E, crew: a}
      E11: {station: 1, types: E, crew: a}
      E2: {station: 2, types: E}
      E3: {station: 3, types: E}
    boxes: {10: {stations: [1, 2, 3]}}
"""


def answer(code, absent=()):
    dispatcher = make_dispatcher(f"{TOWN}    codes: {{A: {{name: A, {code}}}}}")
    return dispatcher.answer(Call("A", {}, dispatcher.plan.boxes["10"]), absent)


@pytest.mark.parametrize(
    ("cover", "labels"),
    [
        ("{units: 1E}", ["E2"]),
        ("{units: 1E, at: 2}", ["E3"]),
        ("{units: 1T or 2E}", ["E2", "E3"]),
        ("{units: 1T else 1E}", ["E2"]),
    ],
)
def test_cover_comes_neither_from_the_scene_nor_from_the_station_that_it_covers(cover, labels):
    covering = answer(f"send: 1E, cover: [{cover}]").covering
    assert [slot.label for slot in covering] == labels


@pytest.mark.parametrize(("absent", "label"), [((), "E1"), ({"e1"}, "E11"), ({"e1", "e11"}, "E2")])
def test_a_crew_whose_engine_is_out_takes_its_other_one(absent, label):
    assert [slot.label for slot in answer("send: 1E", absent).slots] == [label]

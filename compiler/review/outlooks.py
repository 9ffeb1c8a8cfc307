"""How two fleets differ: which units were edited, and which boxes cannot have noticed."""

from functools import lru_cache
from typing import NamedTuple

from compiler.dispatch.demand import Want, competing
from compiler.dispatch.dispatcher import Dispatcher, Ladder
from compiler.dispatch.fleet import ANYBODY, Fleet, House, Resource
from compiler.dispatch.zone import Zone
from compiler.findings import Position
from compiler.plan.model import Box
from compiler.reading.document import KeyPath

# At most how many units are taken for each want.
_Most = tuple[tuple[Want, int], ...]


class Outlooks:
    """Gives crews that are alike on both sides one number."""

    def __init__(self, old: Fleet, new: Fleet) -> None:
        numbers: dict[tuple[object, ...], int] = {}
        self._crews: dict[Fleet, dict[int, int]] = {}
        for fleet in (old, new):
            facts: dict[int, tuple[object, ...]] = {ANYBODY: ()}
            for one in fleet.resources:
                unit = one.agency, one.unit.id, one.unit.types, one.unit.capabilities, one.staffing
                facts[one.crew] = (*facts.get(one.crew, (fleet.seats[one.crew],)), unit)
            self._crews[fleet] = {c: numbers.setdefault(f, len(numbers)) for c, f in facts.items()}
        self._houses: dict[int, tuple[int, ...]] = {}
        self._zones: tuple[Zone, ...] = ()
        self._known: dict[tuple[_Most, _Most], bool] = {}
        self._ladders: dict[Ladder, list[_Most]] = {}

    def of_box(self, dispatcher: Dispatcher, box: Box) -> list[tuple[int, ...]]:
        return [self._house(dispatcher, dispatcher.houses[stop]) for stop in box.stations]

    def _house(self, dispatcher: Dispatcher, house: House) -> tuple[int, ...]:
        if id(house) not in self._houses:
            self._houses[id(house)] = tuple(
                map(self._crews[dispatcher.roster.fleet].__getitem__, house.listed)
            )
        return self._houses[id(house)]

    def are_same(self, was: Zone, old: Ladder, now: Zone, new: Ladder) -> bool:
        """For ladders with the same levels."""
        if self._zones != (was, now):
            self._zones, self._known = (was, now), {}
        before, after = self._parts(old), self._parts(new)
        return len(before) == len(after) and all(
            self._is_same(was, first, now, second)
            for first, second in zip(before, after, strict=True)
        )

    def _parts(self, ladder: Ladder) -> list[_Most]:
        """Many ladders have a part in common, which is then compared once."""
        if (found := self._ladders.get(ladder)) is None:
            most = ladder.most
            found = [tuple((want, most[want]) for want in group) for group in competing(list(most))]
            self._ladders[ladder] = found
        return found

    def _is_same(self, was: Zone, old: _Most, now: Zone, new: _Most) -> bool:
        if (same := self._known.get((old, new))) is None:
            same = self._known[old, new] = self._nearest(was, old) == self._nearest(now, new)
        return same

    def _nearest(self, zone: Zone, most: _Most) -> list[object]:
        """The nearest crews of each kind, as many as could possibly be taken."""
        numbers = self._crews[zone.roster.fleet]
        outlook: list[object] = [[(want.options, count) for want, count in most]]
        for meets, crews in zone.kinds(tuple([want for want, _ in most])):
            size = sum(
                [count for (_, count), option in zip(most, meets, strict=True) if option >= 0]
            )
            queue = zone.queue(crews, size)
            outlook += meets, queue.distances[:size], [numbers[c] for c in queue.crews[:size]]
        return outlook


class Edited(NamedTuple):
    """A unit that is added, changed or removed, and how many more people it has."""

    unit: Resource
    line: Position
    people: int


@lru_cache(maxsize=1)
def edited_units(old: Fleet, new: Fleet) -> list[Edited]:
    """An agency that only one side draws on is loaded only there, and is not thereby edited."""
    loaded = old.plans.keys() & new.plans.keys()
    before, after = (
        {(r.agency, r.unit.id): r for r in fleet.resources if r.agency.casefold() in loaded}
        for fleet in (old, new)
    )
    edited = []
    for key, unit in (before | after).items():
        was, now = before.get(key), after.get(key)
        at: KeyPath = ("units", unit.unit.id)
        if was and now and was.unit[2:7] == now.unit[2:7]:
            if was.staffing == now.staffing:
                continue
            at = ("unit_types", now.unit.types[0])
        source = (new if now else old).plans[unit.agency.casefold()].source
        had, has = ((one and one.staffing) or 0 for one in (was, now))
        edited.append(Edited(unit, source.locate(at), has - had))
    return edited

"""Lays a level's needs out for the solver. Nothing here depends on the box."""

import itertools
import math
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial, reduce
from operator import or_
from typing import TypeVar

from compiler.dispatch.fleet import FleetUnit, Pool, Roster
from compiler.dispatch.slots import Slot, filled_slot
from compiler.memo import Memo
from compiler.plan.needs import Need, Needs, Option

_Item = TypeVar("_Item")


# A county joins the same few large sets of crews again and again.
_union = lru_cache(maxsize=256)(or_)


@dataclass(eq=False)
class Request:
    """One option of a need, put to the roster. `need` and `option` are for a single unit.

    `preference` is its place among the options of a plain choice, and `fallbacks` its place among
    the sides of an `else` or of a choice between counts. Both count from 0.
    """

    roster: Roster
    level: int
    need: Need
    option: Option
    is_total: bool
    preference: int
    fallbacks: int

    @cached_property
    def pool(self) -> Pool:
        return self.roster.pool(self.need, self.option)

    @cached_property
    def slots(self) -> Mapping[FleetUnit | None, Slot]:
        """By who fills it. It is one object in every box, so run cards are quick to compare."""
        return Memo(partial(filled_slot, self.level, self.need, self.option, self.roster))

    @cached_property
    def unfilled(self) -> Slot:
        return Slot(self.level, self.need, self.need.options[0])


# A way settles every choice. It says how many slots each request then has.
Way = dict[Request, int]


@dataclass(frozen=True, eq=False)
class Turn:
    """A written need, or like ones side by side, with a request for each of its options."""

    need: Need
    times: int
    requests: tuple[Request, ...]

    @property
    def way_count(self) -> int:
        return math.comb(self.times + len(self.requests) - 1, self.times)

    @property
    def crews(self) -> frozenset[str]:
        return reduce(_union, (request.pool.crews for request in self.requests))

    def sides(self, way: Way) -> list[tuple[Request, int]]:
        """The sides that a way takes of a choice between counts, each with its number of units."""
        if not self.need.is_counted_choice:
            return []
        found = []
        for request, option in zip(self.requests, self.need.options, strict=True):
            found += [(request, option.number)] * (way[request] // option.number)
        return found

    def ways(self) -> Iterator[Way]:
        options = list(zip(self.requests, self.need.options, strict=True))
        for chosen in itertools.combinations_with_replacement(self.requests, self.times):
            yield {request: chosen.count(request) * option.number for request, option in options}


class Part:
    """Turns of one level that compete for crews with each other, and with no others."""

    def __init__(self, turns: Sequence[Turn]) -> None:
        self.turns = turns
        self.requests = [request for turn in turns for request in turn.requests]
        self.crews = reduce(_union, (turn.crews for turn in turns))
        self.has_total = any(request.is_total for request in self.requests)
        self.way_count = math.prod(turn.way_count for turn in turns)

    @cached_property
    def ways(self) -> list[Way]:
        return [
            {request: count for way in chosen for request, count in way.items()}
            for chosen in itertools.product(*(turn.ways() for turn in self.turns))
        ]

    @cached_property
    def fits(self) -> dict[FleetUnit, list[Request]]:
        """Each unit that can meet some of the requests, with those requests."""
        found: dict[FleetUnit, list[Request]] = {}
        for request in self.requests:
            for unit in request.pool.units:
                found.setdefault(unit, []).append(request)
        return found

    @cached_property
    def is_plain(self) -> bool:
        """Whether it asks only for types, of units that each have a crew of their own."""
        is_generic = all(request.pool.is_generic for request in self.requests)
        return is_generic and not (self.has_total or self.has_shared_crews)

    @cached_property
    def marks(self) -> dict[FleetUnit, int]:
        """The same as `fits`, with a bit for each request."""
        found: dict[FleetUnit, int] = {}
        for place, request in enumerate(self.requests):
            for unit in request.pool.units:
                found[unit] = found.get(unit, 0) | 1 << place
        return found

    @cached_property
    def shape(self) -> str:
        """All that the solver sees of a part that is plain. It is text, which keeps its hash."""
        turns = []
        for turn in self.turns:
            options = zip(turn.requests, turn.need.options, strict=True)
            turns.append((turn.times, [(o.number, r.preference, r.fallbacks) for r, o in options]))
        return repr(turns)

    @cached_property
    def has_shared_crews(self) -> bool:
        return len({unit.crew for unit in self.marks}) < len(self.marks)


class Layout:
    """The needs of a level or of its cover. Those that it asks for as a `total` come first."""

    def __init__(
        self, roster: Roster, level: int, total: Needs, add: Needs, known: dict[Hashable, Part]
    ) -> None:
        self._roster, self._level, self._total, self._add = roster, level, total, add
        self._known = known
        self.names_units = any(option.named for need in (*total, *add) for option in need.options)

    @cached_property
    def most(self) -> dict[Pool, int]:
        """How many units it takes from each pool, if every option of every choice went."""
        most: dict[Pool, int] = {}
        for need in (*self._total, *self._add):
            for option in need.options:
                pool = self._roster.pool(need, option)
                most[pool] = most.get(pool, 0) + option.number
        return most

    @cached_property
    def parts(self) -> list[Part]:
        return [part for _, part in self._groups]

    @cached_property
    def printed(self) -> list[Turn]:
        """The turns of its parts, in the order that a card prints them."""
        shared: dict[Turn, Turn] = {}
        for group, part in self._groups:
            shared.update(zip(group, part.turns, strict=True))
        place = self._roster.plan.notation.place
        turns = [shared[turn] for turn in self.turns]
        return sorted(turns, key=lambda turn: (not turn.requests[0].is_total, place(turn.need)))

    @cached_property
    def turns(self) -> list[Turn]:
        """As they are written. A solution is keyed by those of `printed`, which levels share."""
        turns_of = partial(_turns, self._roster, self._level)
        return [*turns_of(self._total, is_total=True), *turns_of(self._add, is_total=False)]

    @cached_property
    def _groups(self) -> list[tuple[list[Turn], Part]]:
        """The written turns that compete, each with the part that stands for them."""
        turns = self.turns
        # A unit that has gone may count toward any slot of a total, so those stay together.
        groups = [turns] if self._total else apart((turn, turn.crews) for turn in turns)
        found = []
        for group in groups:
            key = self._level, self._total, *((turn.need, turn.times) for turn in group)
            if key not in self._known:
                self._known[key] = Part(group)
            found.append((group, self._known[key]))
        return found


class Layouts:
    """Levels that have a part in common share it, so that a box solves it once."""

    def __init__(self, roster: Roster) -> None:
        self.roster = roster
        self._parts: dict[Hashable, Part] = {}
        self._layouts: dict[tuple[int, Needs, Needs], Layout] = {}

    def of(self, level: int, total: Needs, add: Needs) -> Layout:
        if (layout := self._layouts.get(key := (level, total, add))) is None:
            layout = self._layouts[key] = Layout(self.roster, level, total, add, self._parts)
        return layout


def _turns(roster: Roster, level: int, needs: Needs, is_total: bool) -> Iterator[Turn]:
    for need, alike in itertools.groupby(needs):
        requests = []
        for place, option in enumerate(need.options):
            if len(need.options) == 1 or need.is_counted_choice:
                single = need.of(option).times(1)
                request = Request(roster, level, single, single.options[0], is_total, 0, place)
            else:
                request = Request(roster, level, need, option, is_total, place, option.tier)
            requests.append(request)
        yield Turn(need, len(list(alike)), tuple(requests))


def apart(items: Iterable[tuple[_Item, frozenset[Hashable]]]) -> list[list[_Item]]:
    """Items in groups whose sets have nothing in common. Each group keeps the items' order."""
    listed = list(items)
    groups: list[tuple[frozenset[Hashable], list[int]]] = []
    for place, (_, shared) in enumerate(listed):
        places = [place]
        for group in [group for group in groups if not shared.isdisjoint(group[0])]:
            groups.remove(group)
            shared, places = _union(shared, group[0]), places + group[1]
        groups.append((shared, places))
    return [[listed[place][0] for place in sorted(places)] for _, places in groups]

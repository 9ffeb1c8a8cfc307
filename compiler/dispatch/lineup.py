"""A lineup: the units that one box can call on, nearest first."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, takewhile

from compiler.dispatch.fleet import FleetUnit, Pool, Roster
from compiler.dispatch.parts import Layout, Part, Request, Turn
from compiler.dispatch.patterns import fill_by_pattern, slots_of
from compiler.dispatch.people import NOBODY, People, people_in
from compiler.dispatch.shortfall import able_to_meet, equipment, unmet
from compiler.dispatch.slots import Slot, sent_unit
from compiler.dispatch.solver import Candidate, Pick, solve
from compiler.plan.model import Box

# The rank and distance of a unit that has gone, which is nearer than any at a station.
_ON_ITS_WAY = -1


@dataclass(eq=False, slots=True)
class Filled:
    """A call's slots so far, those that the last level `added`, and the crews that they take."""

    slots: tuple[Slot, ...] = ()
    added: tuple[Slot, ...] = ()
    busy: frozenset[str] = frozenset()
    people: People = NOBODY

    def then(self, added: tuple[Slot, ...]) -> "Filled":
        crews = [slot.crew for slot in added if slot.crew]
        people = people_in(added, self.people)
        return Filled(self.slots + added, added, self.busy.union(crews), people)

    def also(self, more: tuple[Slot, ...]) -> "Filled":
        """With more slots at the same level."""
        return replace(self.then(more), added=self.added + more) if more else self


NOTHING_FILLED = Filled()


class Lineup:
    """Without an order of stations, nothing is nearer and any unit of a type will do.

    `absent` has the labels, in lower case, of the units that are out of service.
    """

    def __init__(self, roster: Roster, box: Box | None, absent: Collection[str] = ()) -> None:
        self.roster, self.box, self.absent = roster, box, absent
        self.order = roster.order(box)
        self._filled: dict[tuple[Layout, Filled], Filled] = {}
        self._solved: dict[tuple[Part, frozenset[str]], dict[Turn, list[Slot]]] = {}

    @cached_property
    def distances(self) -> dict[FleetUnit, int]:
        """The units at the box's stations, by station and then as the roster lists them."""
        housed = self.roster.fleet.housed
        return {
            unit: distance
            for distance, station in enumerate(self.order)
            for unit in housed.get(station, ())
            if not self.absent or self._is_in_service(unit)
        }

    @cached_property
    def crews(self) -> frozenset[str] | None:
        """Those at the box's stations. None if it lists none."""
        if not self.order:
            return None
        housed = self.roster.fleet.housed
        units = self.distances if self.absent else chain(*filter(None, map(housed.get, self.order)))
        return frozenset([unit.crew for unit in units])

    def fill(self, layout: Layout, earlier: Filled) -> Filled:
        """Fills the slots of a level or its cover, from the crews that earlier levels left."""
        if (filled := self._filled.get(key := (layout, earlier))) is None:
            by_turn: dict[Turn, list[Slot]] = {}
            for part in layout.parts:
                by_turn |= self._fill_part(part, earlier)
            added: list[Slot] = []
            for turn in layout.printed:
                added += by_turn[turn]
            if layout.names_units:
                added = [slot for slot in added if not self._has_gone(slot, earlier)]
            filled = self._filled[key] = earlier.then(tuple(added))
        return filled

    def top_up(self, layout: Layout, filled: Filled) -> Filled:
        return filled.also(self.fill(layout, filled).added)

    def fill_if_closer(self, layout: Layout, filled: Filled) -> Filled:
        """From the stations ahead of all that the level has drawn on. No slot stays unfilled."""
        if self.box and not self.order:
            return filled.also(tuple(map(self._as_written, layout.printed)))
        far = len(self.order)
        nearest = min(
            (self.distances.get(s.unit, far) for s in filled.added if s.unit), default=far
        )
        by_turn: dict[Turn, list[Pick]] = {}
        for part in layout.parts:
            candidates = self._candidates(part, filled.busy, ())
            by_turn |= solve(part, takewhile(lambda one: one.distance < nearest, candidates))
        picks = (pick for turn in layout.printed for pick in by_turn[turn])
        return filled.also(tuple(request.slots[who.unit] for request, who in picks if who))

    def _as_written(self, turn: Turn) -> Slot:
        """For a box whose card must leave it to the dispatcher to see who is closer."""
        need = turn.need
        sent = sent_unit(need, need.options[0], self.roster, None)._replace(crew=None)
        label = self.roster.plan.notation.describe((need,) * turn.times)
        return Slot(turn.requests[0].level, need, need.options[0], None, sent, label)

    def _has_gone(self, slot: Slot, earlier: Filled) -> bool:
        """Whether it asks by name for a unit that went because it was closer."""
        unit = None if slot.sent or slot.need.options[1:] else self.roster.named(slot.option)
        return bool(unit) and any(s.unit is unit and s.need.if_closer for s in earlier.slots)

    def _fill_part(self, part: Part, earlier: Filled) -> dict[Turn, list[Slot]]:
        if part.has_total:
            sure = [slot for slot in earlier.slots if not slot.need.if_closer]
            return _less_earlier_gaps(self._solve(part, earlier.busy, sure), sure, self.roster)
        # Calls differ mostly in their other parts, so this one is often solved already.
        if (solved := self._solved.get(key := (part, earlier.busy & part.crews))) is None:
            solved = self._solved[key] = self._solve(part, earlier.busy)
        return solved

    def _solve(
        self, part: Part, busy: frozenset[str], earlier: Sequence[Slot] = ()
    ) -> dict[Turn, list[Slot]]:
        if part.is_plain and self.order:
            return fill_by_pattern(part, self.distances, busy)
        return slots_of(solve(part, self._candidates(part, busy, earlier)))

    def _candidates(
        self, part: Part, busy: frozenset[str], earlier: Sequence[Slot]
    ) -> Iterator[Candidate]:
        """Units that have gone, then those at the box's stations, then those from elsewhere."""
        roster, fits = self.roster, part.fits
        for place, sent in enumerate(slot.sent for slot in earlier if slot.sent):
            totals = (request for request in part.requests if request.is_total)
            met = [
                r for r in totals if able_to_meet(r.need.of(r.option), [sent], roster, equipment)
            ]
            yield Candidate(_ON_ITS_WAY, _ON_ITS_WAY, f"gone {place}", met, already=sent)
        for rank, (unit, distance) in enumerate(self.distances.items()):
            if unit in fits and unit.crew not in busy:
                yield Candidate(rank, distance, unit.crew, fits[unit], unit)
        yield from self._from_elsewhere(part, busy)

    def _from_elsewhere(self, part: Part, busy: frozenset[str]) -> Iterator[Candidate]:
        """Only a unit that is asked for by name or by agency goes from outside the order."""
        position, far = self.roster.fleet.position, len(self.order)
        # These rank behind any order, and those that no roster lists behind them.
        first_rank, last_rank = len(position), 2 * len(position)
        asked = {u for one in part.requests if not one.pool.is_generic for u in one.pool.units}
        for unit in sorted(asked - self.distances.keys(), key=position.__getitem__):
            if unit.crew not in busy and self._is_in_service(unit):
                fits = [request for request in part.fits[unit] if not request.pool.is_generic]
                yield Candidate(first_rank + position[unit], far, unit.crew, fits, unit)
        yield from self._unlisted(part, busy, last_rank)

    def _unlisted(self, part: Part, busy: frozenset[str], rank: int) -> Iterator[Candidate]:
        """Units that no roster names. There is one of each name, and no end to those of a type."""
        by_pool: dict[str | Pool, list[Request]] = {}
        for request in part.requests:
            if request.pool.is_outside or (request.pool.is_generic and not self.order):
                key = self.roster.key(request.option) if request.option.named else request.pool
                by_pool.setdefault(key, []).append(request)
        # The last slots get theirs first, which leaves the first slots to any unit that has gone.
        for place, (key, fits) in reversed(list(enumerate(by_pool.items()))):
            if not isinstance(key, str):
                most = max(sum(way[request] for request in fits) for way in part.ways)
                crews = [f"unlisted {place} {number}" for number in range(most)]
            elif key not in busy and fits[0].option.unit.casefold() not in self.absent:
                crews = [key]
            else:
                crews = []
            yield from (Candidate(rank, len(self.order), crew, fits) for crew in crews)

    def _is_in_service(self, unit: FleetUnit) -> bool:
        return not self.absent or not unit.is_among(self.absent, self.roster.plan.id)


def _less_earlier_gaps(
    slots: dict[Turn, list[Slot]], earlier: Sequence[Slot], roster: Roster
) -> dict[Turn, list[Slot]]:
    """A total does not ask again for what an earlier level left unfilled."""
    gaps = [sent_unit(slot.need, slot.option, roster, None) for slot in earlier if not slot.sent]
    totals = [listed for turn, listed in slots.items() if turn.requests[0].is_total]
    short = [slot.need for listed in totals for slot in listed if not slot.sent]
    asked_before = Counter(short) - Counter(unmet(gaps, short, roster, equipment))
    for listed in totals:
        for slot in [slot for slot in listed if not slot.sent]:
            if asked_before[slot.need]:
                asked_before[slot.need] -= 1
                listed.remove(slot)
    return slots

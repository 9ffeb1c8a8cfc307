"""Tells, without naming a unit, that edits to a roster or a box cannot reach a call."""

from collections import Counter
from functools import cache
from typing import NamedTuple

from compiler.dispatch.fleet import Pool
from compiler.dispatch.ladders import Ladder
from compiler.dispatch.plenty import Counts, at_risk, counts_of
from compiler.review.judges.calls import Comparison
from compiler.review.sides.pairs import BoxPair


class KeptStations(NamedTuple):
    """The crews at a box's nearest stations, as far as those are the same on both sides."""

    crews: frozenset[str]
    has_same_order: bool
    is_whole: bool


class _Exposure(NamedTuple):
    """A ladder's counts, with those of the `exposed` pools last."""

    counts: Counts
    exposed: set[Pool]


class Reach:
    def __init__(self, sides: Comparison) -> None:
        self.sides, self.edits = sides, sides.roster_edits
        self._exposure, self.spares = cache(self._find_exposure), cache(self._spares)
        units = (one for side in sides.dispatchers for one in side.roster.fleet.part_time)
        self.edited_labels = {
            one.label(sides.new.id).casefold() for one in units if self.edits.of_unit(one)
        }

    def kept(self, boxes: BoxPair) -> KeptStations:
        old, new = (side.roster for side in self.sides.dispatchers)
        before, after = old.order(boxes.old), new.order(boxes.new)
        # A unit that is asked for by name or by agency can go from outside the order.
        retimed = self.edits.retimed(boxes)
        reaches_far = (self.edits or retimed) and (new.plan.aid or new.plan.named_units)
        edited = self.edits.stations | retimed if retimed else self.edits.stations
        if before == after and edited.isdisjoint(after) and not reaches_far:
            return KeptStations(frozenset(), has_same_order=True, is_whole=True)
        crews: set[str] = set()
        for was, now in zip(before, after, strict=False):
            if was != now or was in edited:
                break
            crews.update(unit.crew for unit in new.fleet.housed.get(now, ()))
        return KeptStations(frozenset(crews), before == after and not retimed, is_whole=False)

    def _spares(self, ladder: Ladder, kept: KeptStations) -> bool:
        """Whether every pool that an edit touches has enough crews at the kept stations.

        It must have them even if all the other pools take theirs first.
        """
        if kept.is_whole:
            return True
        counts, exposed = self._exposure(ladder, kept.has_same_order)
        if not all(pool.is_generic for pool in exposed):
            return False
        return not exposed or exposed.isdisjoint(at_risk(counts, kept.crews))

    def _find_exposure(self, ladder: Ladder, has_same_order: bool) -> _Exposure:
        before, after = (counts_of(side.layouts(ladder)) for side in self.sides.dispatchers)
        exposed = {
            now
            for old_level, new_level in zip(before, after, strict=True)
            for was, now in zip(old_level, new_level, strict=True)
            if not has_same_order or self._is_edited(was) or self._is_edited(now)
        }
        others: Counter[Pool] = Counter()
        for level in after:
            others.update({pool: count for pool, count in level.items() if pool not in exposed})
        levels = [{pool: level[pool] for pool in level if pool in exposed} for level in after]
        return _Exposure([others, *levels], exposed)

    def _is_edited(self, pool: Pool) -> bool:
        """The units that no roster lists have their types' staffing, which can be edited too."""
        return bool(self.edits) and (pool.is_outside or not self.edits.units.isdisjoint(pool.units))

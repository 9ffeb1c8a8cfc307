"""Proves a standard in a box from the slots that are sure to be filled, without naming a unit.

False proves nothing: the standard may still hold, and the solver is then asked.
"""

from typing import NamedTuple

from compiler.dispatch.dispatcher import Dispatcher
from compiler.dispatch.fleet import Pool
from compiler.dispatch.parts import Layout, Request
from compiler.dispatch.plenty import Counts, at_risk, largest
from compiler.dispatch.standards import HeldCall, excess, weak_way
from compiler.plan.model import Box, Standard
from compiler.plan.needs import merged
from compiler.plan.recipe import Outcome, When


class _Asked(NamedTuple):
    """All that counting looks at in a call: its levels up to the standard's, and its mode."""

    layouts: tuple[Layout, ...]
    mode: str | None

    @property
    def counts(self) -> Counts:
        return [layout.most for layout in self.layouts]


class Margins:
    def __init__(self, dispatcher: Dispatcher, standard: Standard) -> None:
        self.dispatcher, self.standard = dispatcher, standard
        self._usual: dict[When, Counts] = {}
        self._verdicts: dict[tuple[_Asked, Box], bool] = {}
        self._enough: dict[tuple[_Asked, frozenset[Pool]], bool] = {}

    def expect(self, conditions: When, calls: list[HeldCall]) -> None:
        """Notes the calls that every box with these conditions has, unless it has a card."""
        distinct = dict.fromkeys(map(self._asked, calls))
        if all(asked and self._is_enough(asked, frozenset()) for asked in distinct):
            self._usual[conditions] = largest(asked.counts for asked in distinct if asked)

    def all_hold(self, box: Box) -> bool:
        """Whether all the calls that were noted for the box's conditions meet the standard."""
        most, crews = self._usual.get(box.conditions), self.dispatcher.lineup(box).crews
        if most is None or crews is None:
            return False
        return not at_risk(most, crews, self.standard.units_out)

    def holds(self, call: HeldCall, box: Box) -> bool:
        asked, crews = self._asked(call), self.dispatcher.lineup(box).crews
        if asked is None or crews is None:
            return False
        if (asked, box) not in self._verdicts:
            risky = at_risk(asked.counts, crews, self.standard.units_out)
            self._verdicts[asked, box] = self._is_enough(asked, frozenset(risky))
        return self._verdicts[asked, box]

    def _asked(self, call: HeldCall) -> _Asked | None:
        """None if counting cannot tell: what a total adds depends on who has gone."""
        levels = call.ladder.levels[: call.level]
        if call.level is None or any(level.total or level.top_ups for level in levels):
            return None
        # A closer unit of an earlier level takes a crew that the counts below know nothing of.
        if any(need.if_closer for level in levels[:-1] for need in level.add):
            return None
        roster = self.dispatcher.roster
        if self.standard.at_most and excess(call, self.standard, roster):
            return None
        layouts = self.dispatcher.layouts(call.ladder)[: call.level]
        return _Asked(tuple([layout.scene for layout in layouts]), call.asked.mode)

    def _is_enough(self, asked: _Asked, risky: frozenset[Pool]) -> bool:
        if (asked, risky) not in self._enough:
            self._enough[asked, risky] = self._sure_slots_are_enough(asked, risky)
        return self._enough[asked, risky]

    def _sure_slots_are_enough(self, asked: _Asked, risky: frozenset[Pool]) -> bool:
        turns, mode = [turn for layout in asked.layouts for turn in layout.turns], asked.mode
        sure = [t for t in turns if risky.isdisjoint(request.pool for request in t.requests)]
        needs = merged(turn.need for turn in sure for _ in range(turn.times))
        if weak_way(Outcome(needs, mode=mode), self.standard, self.dispatcher.roster) is not None:
            return False
        if not self.standard.people:
            return True
        people = 0
        for turn in turns:
            sizes = [self._smallest_crew(request) for request in turn.requests]
            if None in sizes:
                return False
            counts = (option.number for option in turn.need.options)
            fewest = min((size or 0) * count for size, count in zip(sizes, counts, strict=True))
            people += turn.times * fewest if turn in sure else 0
        return people >= self.standard.people

    def _smallest_crew(self, request: Request) -> int | None:
        """None if some unit that could go has no staffing."""
        if request.pool.is_outside:
            return self.dispatcher.roster.usual_staffing(request.option)
        sizes = {unit.staffing for unit in request.pool.units}
        return None if None in sizes else min((size or 0 for size in sizes), default=0)

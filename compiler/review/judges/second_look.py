"""Asks a call again where the two sides do not have the same units at hand.

With more at hand, a plan may prefer other units, which is no loss. And a new box must not be held
to the endless units of a call in no box.
"""

from dataclasses import replace
from functools import cache, cached_property

from compiler.dispatch.dispatcher import Answer, Dispatcher
from compiler.dispatch.duty import Away
from compiler.dispatch.ladders import Ladder
from compiler.dispatch.top_ups import assured
from compiler.plan.model import Box, Stop
from compiler.plan.needs import Needs
from compiler.review.judges.responses import first_choices, has_else, sure_to_go
from compiler.review.sides.pairs import BoxPair
from compiler.review.sides.roster_edits import RosterEdits


class AtHand:
    """For one agency: its new plan with fewer units than it has, and with more stations."""

    def __init__(self, old: Dispatcher, new: Dispatcher, edits: RosterEdits) -> None:
        self.old, self.new, self.edits = old, new, edits
        self.widened = cache(self._widened)

    @cached_property
    def without_gains(self) -> Dispatcher:
        if not self.edits:
            return self.new
        fleet = self.edits.without_gains
        return Dispatcher(
            fleet.plans.get(self.new.roster.agency, self.new.plan), fleet, self.new.ladders
        )

    @cached_property
    def old_as_counted_now(self) -> Dispatcher:
        """How people in no box are counted depends on whether the plan orders stations."""
        old, stops = self.old, self.new.plan.stops
        if bool(old.plan.stops) == bool(stops):
            return old
        return Dispatcher(replace(old.plan, stops=stops), old.roster.fleet, old.ladders)

    def newcomers(self, boxes: BoxPair) -> Away:
        """The units at a box's stations whose crews it could not call on before."""
        before = self.old.lineup(boxes.old).crews
        if before is None:
            return frozenset()
        units = self.new.lineup(boxes.new).distances
        return frozenset(
            u.label(self.new.plan.id).casefold() for u in units if u.crew not in before
        )

    @cached_property
    def with_every_station(self) -> Dispatcher:
        known = self.edits.dispatcher_without(self.old, self.new, None)
        listed = (*known.plan.stops, *self._own_stations)
        stops = {stop.folded(self.new.plan.id): stop for stop in reversed(listed)}
        plan = replace(known.plan, stops=dict.fromkeys(reversed(stops.values()), ()))
        return Dispatcher(plan, known.roster.fleet, known.ladders)

    def _widened(self, box: Box, is_first_alarm: bool) -> Box:
        """A first alarm could have drawn on any station, a higher one on those of every box."""
        roster = self.with_every_station.roster
        spelled = {folded: stop for stop, folded in roster.stations.items()}
        others = list(spelled) if is_first_alarm else self._in_every_box
        order = dict.fromkeys([*self.new.roster.order(box), *others])
        return replace(box, stations=tuple(spelled[station] for station in order))

    @cached_property
    def _in_every_box(self) -> list[Stop]:
        """Of the old plan. Until it orders a box, these are its own stations."""
        orders = list(filter(None, map(self.old.roster.order, self.old.plan.boxes.values())))
        if not orders:
            return [stop.folded(self.new.plan.id) for stop in self._own_stations]
        return sorted(set(orders[0]).intersection(*orders))

    @property
    def _own_stations(self) -> list[Stop]:
        return [Stop("", station) for station in self.new.plan.stations]


class SecondLook:
    """At one pair of ladders, in one box or in none."""

    def __init__(self, at_hand: AtHand, old: Ladder, new: Ladder, boxes: BoxPair) -> None:
        self.at_hand, self.old, self.new, self.boxes = at_hand, old, new, boxes

    def without_gains(self, new: Answer) -> Answer | None:
        """The new answer, if only what the old side had were at hand. None if that is all."""
        answers = self._without_gains
        return answers[new.position - 1] if answers else None

    @cached_property
    def _without_gains(self) -> list[Answer] | None:
        at_hand = self.at_hand
        away = self.old.away | self.new.away | at_hand.newcomers(self.boxes)
        if away == self.new.away and not at_hand.edits.has_gains:
            return None
        return at_hand.without_gains.answers(self._with_away(self.new, away), self.boxes.new)

    def within_the_roster(self, old: Answer, box: Box) -> Answer:
        """For a box that has its first order: what the old call could have had of real units."""
        widened = self.at_hand.widened(box, old.position == 1)
        ladder = self._with_away(self.old, self.new.away)
        return self.at_hand.with_every_station.answers(ladder, widened, top=old.position)[-1]

    def fewest_people(self, old: Answer, new: Answer) -> list[tuple[int, int]]:
        """Where no order says who goes: the people on each side, of those at hand on both.

        First with every unit free, and then with fallbacks too, unless those have changed.
        """
        before, after = self.at_hand.old_as_counted_now, self.at_hand.without_gains
        had = before.roster.able(old.asked.needs, self.old.away)
        away = self.old.away | self.new.away
        has = after.roster.able(new.asked.needs, away)
        offered, levels = [first_choices(has)], self.new.levels[: new.position]
        if has_else(levels):
            named = (option.unit for level in levels for n in level.add for option in n.options)
            busy = tuple(unit for unit in named if unit.casefold() in away)
            offered.append(sure_to_go(levels, busy, after.roster))
        counts = [(_people_on([first_choices(had)], before), _people_on(offered, after))]
        if old.asked.needs == new.asked.needs:
            counts.append((_people_on([had], before), _people_on([has], after)))
        return counts

    def _with_away(self, ladder: Ladder, away: Away) -> Ladder:
        ladders = self.at_hand.new.ladders
        return ladders.with_away(ladders.of(ladder.levels, ladder.declared), away)


def _people_on(responses: list[Needs], dispatcher: Dispatcher) -> int:
    """Each of the responses is sure to go, though they may share units."""
    readings = [each for needs in responses for each in assured(needs, dispatcher.roster)]
    return max(dispatcher.fewest_people(reading).known for reading in readings)

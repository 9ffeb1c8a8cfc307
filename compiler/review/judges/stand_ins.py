"""Finds, for each unit that went to a box, one that goes now and is as good and as near."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial

from compiler.dispatch.fleet import Roster
from compiler.dispatch.matching import Matching
from compiler.dispatch.minutes import minutes_of
from compiler.dispatch.shortfall import MODES, Fits, able_to_meet, equipment, same_task, unmet
from compiler.dispatch.slots import SentUnit, Slot
from compiler.plan.model import Box, Stop
from compiler.plan.needs import Need
from compiler.review.model import MARGIN_MINUTES
from compiler.review.sides.pairs import BoxPair


@dataclass(slots=True)
class _Origin:
    """Where a unit comes from: its minutes, if they can be compared, and its place in the order."""

    minutes: float | None
    place: float

    def is_as_near_as(self, other: "_Origin") -> bool:
        return self.is_in_time(None, other)

    def is_in_time(self, earlier: "_Origin | None", wanted: "_Origin") -> bool:
        """A crew that went before, from `earlier`, gets no margin for moving up a place.

        Otherwise each could stand in for the one just ahead, and so hide one that is much later.
        """
        if self.minutes is None or wanted.minutes is None:
            return self.place <= wanted.place
        moves_up = earlier is not None and (earlier.minutes or 0) > wanted.minutes
        return self.minutes <= wanted.minutes + (0 if moves_up else MARGIN_MINUTES)


class StandIns:
    def __init__(self, old: Roster, new: Roster, boxes: BoxPair) -> None:
        self.old, self.new, self.boxes = old, new, boxes
        self._was_from = cache(partial(self._origin, box=boxes.old, roster=old))
        self._is_from = cache(partial(self._origin, box=boxes.new, roster=new))

    def lost(self, old: Sequence[Slot], new: Sequence[Slot]) -> list[Need]:
        """What units that went were sent for, where those that go now cannot stand in."""
        before = [_met(slot) for slot in self._still_needed(old, new)]
        after = [_met(slot) for slot in new if slot.sent]
        if before == after or (went := Counter(before)) <= (goes := Counter(after)):
            return []
        # Slots that are still filled are met first, so that the loss falls on those that are not.
        slots = [*(went & goes).elements(), *(went - goes).elements()]
        return unmet([slot.sent for slot in new if slot.sent], slots, self.new, same_task)

    def farther(self, old: Sequence[Slot], new: Sequence[Slot], fits: Fits) -> list[Need]:
        """The slots that a unit can still meet, but only one from farther away than before."""
        if not (self._places or self.boxes.time_source):
            return []
        old, new = self._still_needed(old, new), [slot for slot in new if slot.sent]
        sent = [slot.sent for slot in new if slot.sent]
        needs = list(map(_met, old))
        able = {need: able_to_meet(need, sent, self.new, fits) for need in set(needs)}
        fitting = [able[need] for need in needs]
        went, goes = list(map(self._was_from, old)), list(map(self._is_from, new))
        by_crew = {slot.crew: origin for slot, origin in zip(old, went, strict=True) if slot.unit}
        earlier = [by_crew.get(slot.crew) for slot in new]
        nearest = sorted(range(len(old)), key=lambda n: (went[n].minutes or 0, went[n].place))
        # These rule out half of the pairs more quickly than `is_in_time` does.
        times = [origin.minutes or 0 for origin in goes]
        as_near: Matching[int, int] = Matching(dict.fromkeys(range(len(new)), 1))
        farther = []
        for number in _met_at_all(_surplus_last(nearest, old, new), fitting, len(new)):
            origin = went[number]
            limit = math.inf if origin.minutes is None else origin.minutes + MARGIN_MINUTES
            near = [
                unit
                for unit in fitting[number]
                if times[unit] <= limit and goes[unit].is_in_time(earlier[unit], origin)
            ]
            if not as_near.take(number, near):
                farther.append(needs[number])
        return farther

    def are_nearer(self, old: Sequence[Slot], new: Sequence[Slot]) -> bool:
        """Whether any people who are missing are so only because nearer crews go."""
        went, goes = _counted(old), _counted(new)
        if any((goes[key].staffing or 0) < (went[key].staffing or 0) for key in went.keys() & goes):
            return False
        order = self.new.order(self.boxes.new)
        left, came = (
            sorted((_place_in(order, ours[key]) for key in ours.keys() - theirs), reverse=True)
            for ours, theirs in ((went, goes), (goes, went))
        )
        return len(left) <= len(came) and all(map(float.__lt__, came, left))

    def is_misplaced(self, expected: Sequence[Slot], actual: Sequence[Slot]) -> bool:
        """Whether a unit goes only because its station is newly put ahead of a nearer one."""
        meant, goes = ({slot.label for slot in slots} for slots in (expected, actual))
        fresh = [slot for slot in actual if slot.unit and slot.label not in meant]
        passed = [slot for slot in expected if slot.unit and slot.label not in goes]
        before, after = self.old.order(self.boxes.old), self.new.order(self.boxes.new)
        return any(
            _place_in(after, slot) < _place_in(after, other)
            and _place_in(before, slot) >= _place_in(before, other)
            and not self._is_from(slot).is_as_near_as(self._is_from(other))
            for slot in fresh
            for other in passed
        )

    def _still_needed(self, old: Sequence[Slot], new: Sequence[Slot]) -> list[Slot]:
        """A unit that went only to be there first is not, if another is there as soon."""
        return [
            slot
            for slot in old
            if slot.sent and not (slot.need.if_closer and self._is_overtaken(slot, new))
        ]

    def _is_overtaken(self, slot: Slot, new: Sequence[Slot]) -> bool:
        sure = (s for s in new if s.unit and s.level >= slot.level and not s.need.if_closer)
        origin = self._was_from(slot)
        return bool(slot.unit) and any(self._is_from(s).is_as_near_as(origin) for s in sure)

    def _origin(self, slot: Slot, box: Box | None, roster: Roster) -> _Origin:
        """A unit from no known station is farther than any other."""
        if not (slot.unit and slot.unit.unit.station):
            return _Origin(math.inf if self.boxes.time_source else None, math.inf)
        minutes = minutes_of(slot, box, roster.fleet) if self.boxes.time_source else None
        return _Origin(minutes, self._places.get(slot.unit.station, math.inf))

    @cached_property
    def _places(self) -> dict[Stop, float]:
        return places(self.old.order(self.boxes.old), self.new.order(self.boxes.new))


def places(old: list[Stop], new: list[Stop]) -> dict[Stop, float]:
    """By the old order. A station that is new to it is only as near as the new order proves.

    That is behind all that it follows there, and behind any station that was dropped in between.
    """
    in_old = {station: place for place, station in enumerate(old)}
    kept = sorted(in_old[station] for station in new if station in in_old)
    every: dict[Stop, float] = dict(in_old)
    passed = -1
    for place, station in enumerate(new, 1):
        if station in in_old:
            passed = max(passed, in_old[station])
        else:
            ahead_of = next((other for other in kept if other > passed), len(old))
            every[station] = ahead_of - 1 + place / (len(new) + 1)
    return every


def as_promptly(sent: SentUnit, need: Need) -> bool:
    is_prompt = sent.mode == need.mode or MODES.index(sent.mode) > MODES.index(need.mode)
    return is_prompt and equipment(sent, need)


def _met_at_all(slots: list[int], fitting: list[list[int]], units: int) -> list[int]:
    """Those that get a unit, if each takes one in turn. Most often it is the one in its place."""
    if all(slot in fitting[slot] for slot in slots):
        return slots
    matching: Matching[int, int] = Matching(dict.fromkeys(range(units), 1))
    return [slot for slot in slots if matching.take(slot, fitting[slot])]


def _surplus_last(order: list[int], old: Sequence[Slot], new: Sequence[Slot]) -> list[int]:
    """A slot that is no longer asked for must not take the unit of one that is."""
    if len(new) >= len(old):
        return order
    room = Counter(slot.need for slot in new)
    kept: list[int] = []
    surplus: list[int] = []
    for number in order:
        room[old[number].need] -= 1
        (kept if room[old[number].need] >= 0 else surplus).append(number)
    return kept + surplus


def _place_in(order: list[Stop], slot: Slot) -> float:
    station = slot.unit and slot.unit.station
    return float(order.index(station)) if station and station in order else math.inf


def _met(slot: Slot) -> Need:
    """What a stand-in must be. The fallback of a type is not as good as the type itself."""
    if slot.option.named or not slot.need.options[-1].tier:
        return slot.need
    options = (option for option in slot.need.options if option.tier <= slot.option.tier)
    return slot.need.of(*options)


def _counted(slots: Sequence[Slot]) -> dict[tuple[str, int], Slot]:
    """The slots whose people count. Units that no roster lists are numbered to tell them apart."""
    seen: Counter[str] = Counter()
    counted = {}
    for slot in slots:
        if slot.sent and not slot.need.if_closer:
            seen[slot.label] += 1
            counted[slot.label, seen[slot.label]] = slot
    return counted

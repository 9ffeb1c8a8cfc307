"""Compares who goes: the units that are lost or come from farther away, and the people on them."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from compiler.dispatch.dispatcher import Answer
from compiler.dispatch.fleet import FleetUnit, Roster
from compiler.dispatch.matching import Matching
from compiler.dispatch.minutes import minutes_of
from compiler.dispatch.shortfall import MODES, able_to_meet, equipment, same_task, unmet
from compiler.dispatch.slots import SentUnit, Slot, unfilled
from compiler.plan.model import Box, Stop
from compiler.plan.needs import Need, Needs, take
from compiler.review.effects import (
    Effect,
    Farther,
    OtherUnits,
    PeopleChanged,
    RolesMoved,
    Unfilled,
    UnitsLost,
)
from compiler.review.judges.travel import SAME_MINUTES
from compiler.review.sides.pairs import BoxPair


@dataclass(slots=True)
class _Origin:
    """Where a unit comes from: its minutes, if they can be compared, and its place in the order."""

    minutes: float | None
    place: float

    def is_as_near_as(self, other: "_Origin") -> bool:
        if self.minutes is None or other.minutes is None:
            return self.place <= other.place
        return self.minutes <= other.minutes + SAME_MINUTES


class Going:
    """For one box, or for no box. `has_moved` says that its stations or their units were edited.
    `retimed` has the stations whose minutes changed.

    What merely follows from a change in what the call asks for is not told again.
    """

    def __init__(
        self, old: Roster, new: Roster, boxes: BoxPair, has_moved: bool, retimed: set[Stop]
    ) -> None:
        self.old, self.new, self.boxes, self.has_moved = old, new, boxes, has_moved
        self.retimed = retimed
        self._is_box = bool(boxes.id)
        self._origins: dict[tuple[FleetUnit, Box | None], _Origin] = {}
        # In a new box every unit is named for the first time, which is no news.
        self._tells_swaps = bool(boxes.old and boxes.new)

    def effects(self, old: Answer, new: Answer, asked: Mapping[str, Effect]) -> dict[str, Effect]:
        """By field. `asked` has the effects on what the call asks for."""
        effects, send = {}, asked.get("send")
        if units := self._to_the_scene(old, new, send):
            effects["units"] = units
        if cover := self._to_cover(old, new, asked.get("cover")):
            effects["cover_units"] = cover
        if people := self._people(old, new, send, units):
            effects["people"] = people
        return effects

    def _to_the_scene(self, old: Answer, new: Answer, asked: Effect | None) -> Effect | None:
        if old.slots is new.slots and not self.retimed:
            return None
        asks_less = bool(asked and asked.reduces)
        has_new_gaps = _has_new_gaps(old.slots, new.slots)
        is_as_before = not self.retimed and _all_still_go(old.slots, new.slots)
        if is_as_before or (asks_less and not (has_new_gaps or self.has_moved)):
            return None if asked else self._swap(old.added, new.added)
        if (has_new_gaps or not asks_less) and (lost := self._lost(old.slots, new.slots)):
            is_emptier = _gap_count(new.slots) > _gap_count(old.slots)
            return (Unfilled if is_emptier else UnitsLost)(self._printed(lost))
        if farther := self._farther(old.slots, new.slots):
            is_placed = bool(self.new.order(self.boxes.new) or self.boxes.time_source)
            return Farther(self._printed(farther), is_placed)
        if self._tells_swaps and not asks_less and _roles_have_moved(old.added, new.added):
            return RolesMoved()
        return None if asked else self._swap(old.added, new.added)

    def _to_cover(self, old: Answer, new: Answer, asked: Effect | None) -> Effect | None:
        """A box's order says nothing of the way to a covered station, so no cover is farther."""
        if not (old.covering or new.covering):
            return None
        lost = self._lost(old.covering, new.covering) if unfilled(new.covering) else []
        if lost and (not (asked and asked.reduces) or _has_new_gaps(old.covering, new.covering)):
            return Unfilled(self._printed(lost), is_cover=True)
        return None if asked else self._swap(old.covering, new.covering)

    def _people(self, old: Answer, new: Answer, *others: Effect | None) -> Effect | None:
        gain = new.people.known - old.people.known
        if not gain or (gain > 0 and (self._is_box or any(others))):
            return None
        if any(other and other.reduces for other in others):
            return None
        # A plan's first order of stations moves the counting of its crews into its boxes.
        if not self.new.order(self.boxes.new) and self.new.plan.stops and not self.old.plan.stops:
            return None
        had, has = old.people.unstaffed, new.people.unstaffed
        unstaffed = tuple(dict.fromkeys(unit for unit in has if unit not in had))
        return PeopleChanged(gain, gain < 0, is_partial=had != has, unstaffed=unstaffed)

    def _swap(self, old: Sequence[Slot], new: Sequence[Slot]) -> Effect | None:
        if self._tells_swaps and sorted(_tasks(old)) != sorted(_tasks(new)):
            return OtherUnits()
        return None

    def _lost(self, old: Sequence[Slot], new: Sequence[Slot]) -> list[Need]:
        """What units that went were sent for, where those that go now cannot stand in."""
        before, after = ([_met(slot) for slot in side if slot.sent] for side in (old, new))
        if before == after or (went := Counter(before)) <= (goes := Counter(after)):
            return []
        # Slots that are still filled are met first, so that the loss falls on those that are not.
        slots = [*(went & goes).elements(), *(went - goes).elements()]
        return unmet([slot.sent for slot in new if slot.sent], slots, self.new, same_task)

    def _farther(self, old: Sequence[Slot], new: Sequence[Slot]) -> list[Need]:
        """The slots that a unit can still meet, but only one from farther away than before."""
        if not (self._distances or self.boxes.time_source):
            return []
        old, new = ([slot for slot in side if slot.sent] for side in (old, new))
        sent = [slot.sent for slot in new if slot.sent]
        room = dict.fromkeys(range(len(sent)), 1)
        at_all: Matching[int, int] = Matching(room)
        as_near: Matching[int, int] = Matching(room)
        went = [self._origin(slot, self.boxes.old, self.old) for slot in old]
        goes = [self._origin(slot, self.boxes.new, self.new) for slot in new]
        able: dict[Need, list[int]] = {}
        farther = []
        for number in sorted(range(len(old)), key=lambda n: (went[n].minutes or 0, went[n].place)):
            need, origin = _met(old[number]), went[number]
            if (units := able.get(need)) is None:
                units = able[need] = able_to_meet(need, sent, self.new, _as_promptly)
            near = [unit for unit in units if goes[unit].is_as_near_as(origin)]
            if at_all.take(number, units) and not as_near.take(number, near):
                farther.append(need)
        return farther

    def _origin(self, slot: Slot, box: Box | None, roster: Roster) -> _Origin:
        """A unit from no known station is farther than any other."""
        if not (slot.unit and slot.unit.unit.station):
            return _Origin(math.inf if self.boxes.time_source else None, math.inf)
        if (origin := self._origins.get(key := (slot.unit, box))) is None:
            minutes = minutes_of(slot, box, roster.fleet) if self.boxes.time_source else None
            place = self._distances.get(slot.unit.station, math.inf)
            origin = self._origins[key] = _Origin(minutes, place)
        return origin

    @cached_property
    def _distances(self) -> dict[Stop, float]:
        return distances(self.old.order(self.boxes.old), self.new.order(self.boxes.new))

    def _printed(self, needs: list[Need]) -> Needs:
        return self.new.plan.notation.as_printed(needs)


def distances(old: list[Stop], new: list[Stop]) -> dict[Stop, float]:
    """By the old order. A station that is new to it is only as near as the new order proves.

    That is behind all that it follows there, and behind any station that was dropped in between.
    """
    places = {station: place for place, station in enumerate(old)}
    kept = sorted(places[station] for station in new if station in places)
    found: dict[Stop, float] = dict(places)
    passed = -1
    for place, station in enumerate(new, 1):
        if station in places:
            passed = max(passed, places[station])
        else:
            ahead_of = next((other for other in kept if other > passed), len(old))
            found[station] = ahead_of - 1 + place / (len(new) + 1)
    return found


def _met(slot: Slot) -> Need:
    """What a stand-in must be. The fallback of a type is not as good as the type itself."""
    if slot.option.named or not slot.need.options[-1].tier:
        return slot.need
    return slot.need.of(*(one for one in slot.need.options if one.tier <= slot.option.tier))


def _as_promptly(sent: SentUnit, need: Need) -> bool:
    is_prompt = sent.mode == need.mode or MODES.index(sent.mode) > MODES.index(need.mode)
    return is_prompt and equipment(sent, need)


def _roles_have_moved(old: Sequence[Slot], new: Sequence[Slot]) -> bool:
    """Whether a unit that still goes has had to give up its role."""
    roles = {slot.label: slot.need.role for slot in new if slot.unit}
    return any(roles.get(slot.label, slot.need.role) != slot.need.role for slot in old)


def _all_still_go(old: Sequence[Slot], new: Sequence[Slot]) -> bool:
    """True of most calls, and much quicker to see than that nothing is lost or farther."""
    went = {slot.who for slot in old}
    if len(went) == len(old):
        return went.issubset([slot.who for slot in new])
    return Counter(slot.who for slot in old) <= Counter(slot.who for slot in new)


def _has_new_gaps(old: Sequence[Slot], new: Sequence[Slot]) -> bool:
    gaps = [slot for slot in new if not slot.sent]
    return bool(gaps and take(unfilled(gaps), unfilled(old))[0])


def _gap_count(slots: Sequence[Slot]) -> int:
    return sum(not slot.sent for slot in slots)


def _label(slot: Slot) -> str:
    return slot.label or f"unfilled {slot.option.unit}"


def _tasks(slots: Sequence[Slot]) -> list[tuple[str, str, str]]:
    return [(_label(slot), slot.need.role, slot.need.at) for slot in slots]


def labels(slots: Sequence[Slot]) -> tuple[str, ...]:
    """As the JSON lists them."""
    return tuple(map(_label, slots))

"""Compares who goes: the units that are lost or come from farther away, and the people on them."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import partial

from compiler.dispatch.dispatcher import Answer
from compiler.dispatch.fleet import Roster
from compiler.dispatch.shortfall import equipment
from compiler.dispatch.slots import Slot, unfilled
from compiler.plan.model import Stop
from compiler.plan.needs import Need, Needs, take
from compiler.review.effects import (
    Effect,
    Farther,
    NearestSlowed,
    OtherUnits,
    PeopleChanged,
    RolesMoved,
    RunsOut,
    Unfilled,
    UnitsLost,
)
from compiler.review.judges.second_look import SecondLook
from compiler.review.judges.stand_ins import StandIns, as_promptly
from compiler.review.sides.pairs import BoxPair

_LossFinder = Callable[[Answer, Answer], object]


class UnitJudge:
    """For one box, or for no box. `has_moved` says that its stations or their units were edited.
    `retimed` has the stations whose minutes changed.

    What merely follows from a change in what the call asks for is not told again.
    """

    def __init__(
        self, old: Roster, new: Roster, boxes: BoxPair, has_moved: bool, retimed: set[Stop]
    ) -> None:
        self.old, self.new, self.boxes, self.has_moved = old, new, boxes, has_moved
        self.retimed, self._stand_ins = retimed, StandIns(old, new, boxes)
        self._was_ordered, self._is_ordered = bool(old.order(boxes.old)), bool(new.order(boxes.new))
        # In a new box every unit is named for the first time, which is no news.
        self._tells_swaps = bool(boxes.old and boxes.new)

    def effects(
        self, old: Answer, new: Answer, asked: Mapping[str, Effect], look: SecondLook | None
    ) -> dict[str, Effect]:
        """By field. `asked` has the effects on what the call asks for."""
        effects, send = {}, asked.get("send")
        if units := self._to_the_scene(old, new, send, look):
            effects["units"] = units
        if cover := self._to_cover(old, new, asked.get("cover"), look):
            effects["cover_units"] = cover
        is_told = (send and send.reduces) or (units and units.reduces)
        if not (is_told or (self._is_ordered and new.people.known >= old.people.known)):
            people = self._people(old, new, look)
            if people and (people.gain < 0 or not (self.boxes.id or send or units)):
                effects["people"] = people
        return effects

    def _to_the_scene(
        self, old: Answer, new: Answer, asked: Effect | None, look: SecondLook | None
    ) -> Effect | None:
        if not self.retimed and (old.slots is new.slots or (not asked and is_same_card(old, new))):
            return None
        asks_less = bool(asked and asked.reduces)
        if loss := self._loss(old, new, asks_less):
            if not self._is_excused(old, new, look, partial(self._loss, asks_less=asks_less)):
                return loss
            if isinstance(loss, Unfilled) and not self._was_ordered:
                return RunsOut(loss.needs)
        if self._tells_swaps and not asks_less and _roles_have_moved(old.added, new.added):
            return RolesMoved()
        return None if asked else self._swap(old.added, new.added)

    def _loss(self, old: Answer, new: Answer, asks_less: bool) -> Effect | None:
        has_new_gaps = _has_new_gaps(old.slots, new.slots)
        if asks_less and not (has_new_gaps or self.has_moved):
            return None
        if not self.retimed and _all_still_go(old.slots, new.slots):
            return None
        if (has_new_gaps or not asks_less) and (lost := self._stand_ins.lost(old.slots, new.slots)):
            is_emptier = _gap_count(new.slots) > _gap_count(old.slots)
            return (Unfilled if is_emptier else UnitsLost)(self._printed(lost))
        if not (farther := self._stand_ins.farther(old.slots, new.slots, as_promptly)):
            return None
        has_modes = any(slot.need.mode for slot in (*old.slots, *new.slots))
        if has_modes and not self._stand_ins.farther(old.slots, new.slots, equipment):
            return NearestSlowed(self._printed(farther))
        return Farther(self._printed(farther), self._is_ordered or bool(self.boxes.time_source))

    def _is_excused(
        self, old: Answer, new: Answer, look: SecondLook | None, *finders: _LossFinder
    ) -> bool:
        """Whether a second look, with the same units at hand on both sides, finds no loss."""
        if look is None:
            return False
        if self.boxes.new and self._is_ordered and not self._was_ordered:
            old = look.within_the_roster(old, self.boxes.new)
        else:
            modest = look.without_gains(new)
            if modest is None or self._stand_ins.is_misplaced(modest.slots, new.slots):
                return False
            if _gap_count((*new.slots, *new.covering)) > _gap_count(
                (*modest.slots, *modest.covering)
            ):
                return False
            new = modest
        return not any(finds_loss(old, new) for finds_loss in finders)

    def _to_cover(
        self, old: Answer, new: Answer, asked: Effect | None, look: SecondLook | None
    ) -> Effect | None:
        """A box's order says nothing of the way to a covered station, so no cover is farther."""
        if not (old.covering or new.covering):
            return None
        lost = self._cover_lost(old, new)
        is_news = not (asked and asked.reduces) or _has_new_gaps(old.covering, new.covering)
        if lost and is_news and not self._is_excused(old, new, look, self._cover_lost):
            return Unfilled(self._printed(lost), is_cover=True)
        return None if asked else self._swap(old.covering, new.covering)

    def _cover_lost(self, old: Answer, new: Answer) -> list[Need]:
        return self._stand_ins.lost(old.covering, new.covering) if unfilled(new.covering) else []

    def _people(self, old: Answer, new: Answer, look: SecondLook | None) -> PeopleChanged | None:
        before, after = old.people.known, new.people.known
        if self._is_ordered or self._was_ordered or look is None:
            # A bigger crew from farther away would be no stand-in.
            finders = self._has_fewer_people, partial(self._loss, asks_less=False)
            reduces = self._has_fewer_people(old, new) and not self._is_excused(
                old, new, look, *finders
            )
        else:
            fewer = [(was, now) for was, now in look.fewest_people(old, new) if now < was]
            reduces = bool(fewer)
            # With orders of stations, a plan's crews are counted in its boxes and not here.
            is_counted_anew = bool(self.new.plan.stops) != bool(self.old.plan.stops)
            if fewer and (after >= before or is_counted_anew):
                before, after = fewer[0]
            elif is_counted_anew:
                return None
        if before == after:
            return None
        had, has = old.people.unstaffed, new.people.unstaffed
        unstaffed = tuple(dict.fromkeys(unit for unit in has if unit not in had))
        return PeopleChanged(after - before, reduces, before, had != has, unstaffed)

    def _has_fewer_people(self, old: Answer, new: Answer) -> bool:
        if new.people.known >= old.people.known:
            return False
        is_by_order = self._was_ordered and self._is_ordered
        return not (is_by_order and self._stand_ins.are_nearer(old.slots, new.slots))

    def _swap(self, old: Sequence[Slot], new: Sequence[Slot]) -> Effect | None:
        if not self._tells_swaps or sorted(_tasks(old)) == sorted(_tasks(new)):
            return None
        return RolesMoved() if sorted(labels(old)) == sorted(labels(new)) else OtherUnits()

    def _printed(self, needs: list[Need]) -> Needs:
        return self.new.plan.notation.as_printed(needs)


def is_same_card(old: Answer, new: Answer) -> bool:
    before, after = ([(slot.who, slot.option) for slot in each.slots] for each in (old, new))
    return before == after and len(old.added) == len(new.added)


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

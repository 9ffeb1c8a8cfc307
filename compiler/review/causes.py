"""Finds the line that made an answer change: in the new plan if it is there, else in the old."""

from collections.abc import Iterator
from operator import attrgetter

from compiler.dispatch.demand import Slot
from compiler.dispatch.dispatcher import Call, Dispatcher
from compiler.dispatch.resolver import highest_level, resolve
from compiler.findings import Position
from compiler.plan.model import Box, Code, Plan
from compiler.plan.recipe import Alarm, Effect, Recipe, Rule, Situation
from compiler.review.calls import NOT_GIVEN, Comparison, Exact, as_read_by, is_written_alike
from compiler.review.changes import Change, plain
from compiler.review.differences import ROSTER_FIELDS
from compiler.review.outlooks import edited_units

_SHAPED_BY = {"send": ("send", "add", "remove", "swap", "up_to")}
_WRITTEN_AS = {"units": "send", "people": "send", "cover_units": "cover", "hold_minutes": "policy"}
_LAYERS: list[str | int] = ["responses", "codes", "boxes"]
# These are the same at every level, so a change to them names none.
_WHOLE_CODE = ("timer_minutes", "instructions", "unread")
_PEOPLE = attrgetter("people")
_Cause = Rule | Alarm
# A spelling, the code that it meant, and the code that it means now.
Pair = tuple[str, Code, Code]


class Causes:
    """For one spelling, in one box or outside them all."""

    def __init__(
        self, sides: Comparison, pair: Pair, was: Box | None = None, box: Box | None = None
    ) -> None:
        self.sides, self.was, self.box = sides, was, box
        self.spelling, self.old, self.new = pair
        self.recipes = self.old.recipe_in(was), self.new.recipe_in(box)
        self._known: dict[Exact, Position] = {}

    def change(self, exact: Exact) -> Change:
        field, level, label, _, before, after, reduces, _ = exact.difference
        if exact not in self._known:
            self._known[exact] = self._find(exact)
        has_level = field not in _WHOLE_CODE
        return Change(
            self.sides.new.id,
            self.spelling,
            "changed",
            field,
            plain(before),
            plain(after),
            reduces,
            exact.when,
            alarm=level if has_level else None,
            box=self.box.id if self.box else None,
            cause=self._known[exact],
            label=label if has_level else None,
        )

    def _calls(self, exact: Exact) -> Iterator[tuple[Dispatcher, Recipe, Box | None, Situation]]:
        """On each side, a call that shows the difference."""
        given = {name: values[0] for name, values in exact.when}
        boxes = self.was, self.box
        for side, recipe, box in zip(self.sides.dispatchers, self.recipes, boxes, strict=True):
            call = Call(self.spelling, as_read_by(side.plan, given), box)
            yield side, recipe, box, side.situation(call)

    def _now(self, *at: str | int) -> Position:
        return self.sides.new.source.locate(at)

    def _then(self, *at: str | int) -> Position:
        return self.sides.old.source.locate(at)

    def _find(self, exact: Exact) -> Position:
        difference, (before, after) = exact.difference, self.recipes
        field, level = difference.field, difference.level
        if self.old.id.casefold() != self.new.id.casefold() and self.spelling != self.new.id:
            aliases = (*self.new.at, "aliases")
            return self._now(*self.sides.new.source.item_path(aliases, self.spelling))
        if field == "alarm" and difference.reduces and before.alarms:
            is_kept = level > before.top_level and after.alarms
            return (
                self._now(*after.alarms[-1].at) if is_kept else self._then(*before.alarm(level).at)
            )
        if field in ("alarm", "alarm_name"):
            return self._now(
                *(after.alarm(level).at if level > 1 else self.new.origin("first_level", self.box))
            )
        if defaulted := [name for name, values in exact.when if values == (NOT_GIVEN,)]:
            return self._now("conditions", defaulted[0])
        if field == "hold_minutes":
            _, (side, _, _, situation) = self._calls(exact)
            *_, last = resolve(after, situation, side.roster, level)
            return self._now("policies", str(last.outcome.policy), "hold_minutes")
        is_rewritten = not is_written_alike(before, after)
        if (
            self.was
            and self.box
            and self.was.conditions != self.box.conditions
            and not is_rewritten
        ):
            return self._now(*self.box.at, "conditions")
        if field in ROSTER_FIELDS and (found := self._roster_line(exact, is_rewritten)):
            return found
        return self._recipe_line(_WRITTEN_AS.get(field, field), exact)

    def _roster_line(self, exact: Exact, is_rewritten: bool) -> Position | None:
        """Where the response is rewritten too, an edit is blamed only if it bears on the call."""
        first, second = self.sides.dispatchers
        difference, viewer = exact.difference, second.plan.id
        edited = edited_units(first.roster.fleet, second.roster.fleet)
        is_people = difference.field == "people"
        slots = list(self._slots(exact)) if is_people or is_rewritten else []
        sent = {slot.label for slot in slots}
        labels = sent if is_people else {*difference.before, *difference.after}
        if going := [one for one in edited if one.unit.label(viewer) in labels]:
            return (min if difference.reduces else max)(going, key=_PEOPLE).line
        before, after = (
            [(stop.agency or viewer, stop.station) for stop in box.stations] if box else []
            for box in (self.was, self.box)
        )
        suspects = [one for one in edited if (one.unit.agency, one.unit.unit.station) in after]
        if is_rewritten:
            suspects = [one for one in suspects if one.unit.label(viewer) in sent]
            used = {(s.resource.agency, s.resource.unit.station) for s in slots if s.resource}
            before, after = ([stop for stop in order if stop in used] for order in (before, after))
        if suspects:
            return suspects[0].line
        if self.was and self.box and before != after:
            return self._now(*self.box.at, "stations")
        if edited and not is_rewritten:
            return edited[0].line
        return self._staffing_line(slots) if is_people else None

    def _staffing_line(self, slots: list[Slot]) -> Position | None:
        """A slot that no roster fills counts its type's staffing."""
        first, second = self.sides.dispatchers
        kinds = {option.kind for s in slots if not s.resource for option in s.need.options}
        for term in second.plan.unit_types.values():
            earlier = first.plan.unit_types.get(term.id)
            if term.id in kinds and earlier and earlier.staffing != term.staffing:
                return self._now(*term.at, "staffing")
        return None

    def _slots(self, exact: Exact) -> Iterator[Slot]:
        """Those of both sides."""
        level = exact.difference.level
        for side, recipe, box, sample in self._calls(exact):
            answer = side.answers(side.ladder(recipe, sample, level), box)[:level][-1]
            yield from answer.slots
            yield from answer.covering if exact.difference.field == "cover_units" else ()

    def _recipe_line(self, key: str, exact: Exact) -> Position:
        keys = _SHAPED_BY.get(key, (key,))
        levels = exact.difference.old_level, exact.difference.level
        before, after = (
            [
                step.cause
                for step in resolve(recipe, sample, side.roster, min(level, highest_level(recipe)))
                if step.cause and any(_has(step.cause.effect, one) for one in keys)
            ]
            for (side, recipe, _, sample), level in zip(self._calls(exact), levels, strict=True)
        )
        if key in ("send", "cover") and (group := self._edited_group(exact)):
            return self._now("groups", group, "send")
        starts = [
            getattr(recipe.start, "needs" if key == "send" else key, None)
            for recipe in self.recipes
        ]
        replaced = key not in ("notify", "cover") and any(
            _has(cause.effect, key) for cause in after
        )
        if starts[0] != starts[1] and not replaced:
            return self._start_line(key)
        gone = list(before)
        for cause in after:
            twin = next((other for other in gone if other.effect == cause.effect), None)
            if twin is None:
                return self._new_cause(cause, keys)
            gone.remove(twin)
        if gone:
            return self._lost_cause(gone[0])
        return self._now(*(after[0].at if after else self.new.origin(key, self.box)))

    def _edited_group(self, exact: Exact) -> str:
        old, new = self.sides.old.groups, self.sides.new.groups
        edited = (name for name in new if name in old and old[name].needs != new[name].needs)
        return next((name for name in edited if f"{name} [" in str(exact.difference.after)), "")

    def _start_line(self, key: str) -> Position:
        was, now = self.old.origin(key, self.was), self.new.origin(key, self.box)
        if now[0] == "responses" and self.new.response != self.old.response:
            return self._now(*self.new.at, "response")
        is_deleted = _LAYERS.index(was[0]) > _LAYERS.index(now[0])
        return self._then(*was) if is_deleted else self._now(*now)

    def _new_cause(self, cause: _Cause, keys: tuple[str, ...]) -> Position:
        old, new = self.old, self.new
        if cause.at[0] == "responses" and new.response != old.response:
            return self._now(*new.at, "response")
        if cause.at[0] == "rules" and new.tags != old.tags and _twin(self.sides.old, cause):
            return self._now(*new.at, "tags")
        causes: list[_Cause] = [*self.recipes[0].every_rule(), *self.recipes[0].alarms]
        for earlier in causes:
            if earlier.at == cause.at:
                now, then = cause.effect._asdict(), earlier.effect._asdict()
                key = next((key for key in keys if now[key] != then[key]), "when")
                is_total = key == "send" and isinstance(cause, Alarm)
                return self._now(*cause.at, "total" if is_total else key)
        return self._now(*cause.at)

    def _lost_cause(self, cause: _Cause) -> Position:
        old, new = self.old, self.new
        if cause.at[0] == "responses" and new.response != old.response:
            return self._now(*new.at, "response")
        for kept in self.recipes[1].every_rule():
            if kept.at == cause.at and kept.effect == cause.effect:
                return self._now(*kept.at, "when")
        if cause.at[0] == "rules" and (twin := _twin(self.sides.new, cause)):
            return self._now(*new.at, "tags") if new.tags != old.tags else self._now(*twin.at)
        return self._then(*cause.at)


def _has(effect: Effect, key: str) -> bool:
    return effect.send is not None if key == "send" else bool(getattr(effect, key, None))


def _twin(plan: Plan, cause: _Cause) -> Rule | None:
    return next((rule for rule in plan.rules if rule.effect == cause.effect), None)

"""Finds the line that made an answer change: in the new plan if it is there, else in the old."""

from compiler.dispatch.resolver import highest_level, resolve
from compiler.findings import Position
from compiler.plan.model import Box, Code, Plan
from compiler.plan.recipe import Alarm, Effect, Rule
from compiler.review.calls import NOT_GIVEN, Comparison, Exact, is_written_alike
from compiler.review.differences import ROSTER_FIELDS, Difference
from compiler.review.outlooks import edited_units

_SHAPED_BY = {"send": ("send", "add", "remove", "swap", "up_to")}
_WRITTEN_AS = {"units": "send", "people": "send", "cover_units": "cover", "hold_minutes": "policy"}
_LAYERS: list[str | int] = ["responses", "codes", "boxes"]
_Cause = Rule | Alarm


class Causes:
    """For one code, in one box or outside them all."""

    def __init__(
        self,
        sides: Comparison,
        old: Code,
        new: Code,
        was: Box | None = None,
        box: Box | None = None,
    ) -> None:
        self.sides, self.old, self.new, self.was, self.box = sides, old, new, was, box
        self.recipes = old.recipe_in(was), new.recipe_in(box)
        self._known: dict[Difference, Position] = {}

    def of(self, exact: Exact) -> Position:
        if exact.difference not in self._known:
            self._known[exact.difference] = self._find(exact)
        return self._known[exact.difference]

    def _now(self, *at: str | int) -> Position:
        return self.sides.new.source.locate(at)

    def _then(self, *at: str | int) -> Position:
        return self.sides.old.source.locate(at)

    def _find(self, exact: Exact) -> Position:
        difference, (before, after) = exact.difference, self.recipes
        field, level = difference.field, difference.level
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
            policy = resolve(after, exact.sample[1], self.sides.dispatchers[1].roster, level)[
                -1
            ].outcome.policy
            return self._now("policies", policy or "", "hold_minutes")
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
        first, second = self.sides.dispatchers
        edited = edited_units(first.roster.fleet, second.roster.fleet)
        if edited:
            labels = self._units_in(exact)
            for unit, line in edited:
                if unit.label(second.plan.id) in labels:
                    return line
            stops = self.box.stations if self.box else ()
            nearby = {(stop.agency or second.plan.id, stop.station) for stop in stops}
            for unit, line in edited:
                if (unit.agency, unit.unit.station) in nearby:
                    return line
        if self.was and self.box and self.was.stations != self.box.stations:
            return self._now(*self.box.at, "stations")
        if edited and not is_rewritten:
            return edited[0][1]
        for term in second.plan.unit_types.values() if exact.difference.field == "people" else ():
            if (
                earlier := first.plan.unit_types.get(term.id)
            ) and earlier.staffing != term.staffing:
                return self._now(*term.at, "staffing")
        return None

    def _units_in(self, exact: Exact) -> set[str]:
        """The labels of the units that either side sends."""
        difference = exact.difference
        if difference.field != "people":
            return {*difference.before, *difference.after}
        labels = set()
        for side, recipe, box, sample in zip(
            self.sides.dispatchers, self.recipes, (self.was, self.box), exact.sample, strict=True
        ):
            answers = side.answers(side.ladder(recipe, sample, difference.level), box)
            labels |= {slot.label for slot in answers[: difference.level][-1].slots}
        return labels

    def _recipe_line(self, key: str, exact: Exact) -> Position:
        keys = _SHAPED_BY.get(key, (key,))
        levels = exact.difference.old_level, exact.difference.level
        before, after = (
            [
                step.cause
                for step in resolve(recipe, sample, side.roster, min(level, highest_level(recipe)))
                if step.cause and any(_has(step.cause.effect, one) for one in keys)
            ]
            for side, recipe, sample, level in zip(
                self.sides.dispatchers, self.recipes, exact.sample, levels, strict=True
            )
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
                return self._new_cause(cause, gone)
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

    def _new_cause(self, cause: _Cause, gone: list[_Cause]) -> Position:
        old, new = self.old, self.new
        if cause.at[0] == "responses" and new.response != old.response:
            return self._now(*new.at, "response")
        if cause.at[0] == "rules" and new.tags != old.tags and _twin(self.sides.old, cause):
            return self._now(*new.at, "tags")
        earlier = next((other for other in gone if other.at == cause.at), None)
        pairs = zip(Effect._fields, cause.effect, earlier.effect if earlier else (), strict=False)
        edited = [key for key, now, then in pairs if now != then][:1]
        if edited == ["send"] and isinstance(cause, Alarm):
            edited = ["total"]
        return self._now(*cause.at, *edited)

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

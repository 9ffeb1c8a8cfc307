"""The edits that turn a call's old recipe into its new one, each with a way to undo it."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Any, NamedTuple, TypeVar

from compiler.findings import Position
from compiler.plan.model import Plan
from compiler.plan.needs import Needs
from compiler.plan.recipe import Alarm, Effect, Outcome, Recipe, Rule
from compiler.reading.document import KeyPath
from compiler.review.sides.pairs import BoxPair, CodePair

_Step = TypeVar("_Step", bound=Rule | Alarm)
_Keys = TypeVar("_Keys", Outcome, Effect)
# From the farthest to the nearest. A nearer one replaces the keys of a farther one.
_LAYERS: list[str | int] = ["responses", "codes", "boxes"]
_AMOUNTS = {"add": "add", "send": "total", "up_to": "up_to"}


class RecipeEdit(NamedTuple):
    """`line` is in the new plan if it is there, and else in the old."""

    line: Position
    undone: Recipe


class RecipeEdits:
    def __init__(self, old: Plan, new: Plan, codes: CodePair, boxes: BoxPair) -> None:
        self.old, self.new, self.codes, self.boxes = old, new, codes, boxes

    def __iter__(self) -> Iterator[RecipeEdit]:
        before, after = self.codes.recipes(self.boxes)
        for field, was, now in zip(Outcome._fields, before.start, after.start, strict=True):
            if was != now:
                line = self._group(was, now) or self._start("send" if field == "needs" else field)
                yield RecipeEdit(line, after._replace(start=_with(after.start, field, was)))
        for line, rules in self._rules(before.rules, after.rules):
            yield RecipeEdit(line, after._replace(rules=rules))
        for line, alarms in self._steps(before.alarms, after.alarms, _label, self._alarm):
            yield RecipeEdit(line, after._replace(alarms=alarms))

    def _start(self, key: str) -> Position:
        was, now = (
            self.codes.old.origin(key, self.boxes.old),
            self.codes.new.origin(key, self.boxes.new),
        )
        is_deleted = _LAYERS.index(was[0]) > _LAYERS.index(now[0])
        if is_deleted and not (now[0] == "responses" and self._has_other_response):
            return self.old.source.locate(was)
        return self._now(now)

    def _rules(
        self, old: Sequence[Rule], new: Sequence[Rule]
    ) -> Iterator[tuple[Position, tuple[Rule, ...]]]:
        return self._steps(old, new, lambda rule: (rule.when, rule.effect), self._rule)

    def _steps(
        self,
        old: Sequence[_Step],
        new: Sequence[_Step],
        identity: Callable[[_Step], Hashable],
        edits: Callable[[_Step, _Step], Iterator[tuple[Position, _Step]]],
    ) -> Iterator[tuple[Position, tuple[_Step, ...]]]:
        """Each edit to a list of rules or levels, with the list as it would be without it."""
        if not (old or new):
            return
        matcher = SequenceMatcher(None, list(map(identity, old)), list(map(identity, new)), False)
        for _, old_start, old_end, start, end in matcher.get_opcodes():
            pairs = zip_longest(old[old_start:old_end], new[start:end])
            for place, (was, now) in enumerate(pairs, start):
                head, tail = new[: min(place, end)], new[min(place + 1, end) :]
                if was and now and (was.at[0] == now.at[0] or identity(was) == identity(now)):
                    yield from ((line, (*head, one, *tail)) for line, one in edits(was, now))
                    continue
                if now:
                    yield self._gained(now), (*head, *tail)
                if was:
                    moved = [step for step in new if identity(step) == identity(was)]
                    line = self._now(moved[0].at) if moved else self.lost(was)
                    yield line, (*head, was, *new[len(head) :])

    def _rule(self, was: Rule, now: Rule) -> Iterator[tuple[Position, Rule]]:
        if now.at[0] == "rules" and _twin(self.old, now) and _twin(self.new, was):
            yield self._gained(now), was
            return
        if was.when != now.when:
            yield self._now((*now.at, "when")), replace(now, when=was.when)
        for key, before, after in zip(Effect._fields, was.effect, now.effect, strict=True):
            if before != after:
                line = self._group(before, after) or self._now((*now.at, key))
                yield line, replace(now, effect=_with(now.effect, key, before))

    def _alarm(self, was: Alarm, now: Alarm) -> Iterator[tuple[Position, Alarm]]:
        def undone(*keys: str) -> Alarm:
            values = {key: getattr(was.effect, key) for key in keys}
            return replace(now, effect=now.effect._replace(**values))

        def line(key: str, written: str) -> Position:
            before, after = getattr(was.effect, key), getattr(now.effect, key)
            return self._group(before, after) or self._now((*now.at, written))

        edited = {k for k in Effect._fields if getattr(was.effect, k) != getattr(now.effect, k)}
        if edited & _AMOUNTS.keys():
            key = next((key for key in _AMOUNTS if getattr(now.effect, key)), "add")
            yield line(key, _AMOUNTS[key]), undone(*_AMOUNTS)
        for key in sorted(edited - _AMOUNTS.keys()):
            yield line(key, key), undone(key)
        if (was.label, was.repeat) != (now.label, now.repeat):
            yield self._now(now.at), replace(now, label=was.label, repeat=was.repeat)
        for position, rules in self._rules(was.rules, now.rules):
            yield position, replace(now, rules=rules)

    def _gained(self, step: Rule | Alarm) -> Position:
        """An agency's rule that was always there has reached the code by its tags or category."""
        if self._other_selector and _twin(self.old, step):
            return self._now(self._other_selector)
        return self._now(step.at)

    def lost(self, step: Rule | Alarm) -> Position:
        """The line that was deleted, unless some new line keeps the step from the code."""
        if twin := _twin(self.new, step):
            return self._now(self._other_selector or twin.at)
        if step.at[0] == "responses" and self._has_other_response:
            return self._now(step.at)
        if isinstance(step, Alarm):
            now = self.codes.new.origin("alarms", self.boxes.new)
            if _LAYERS.index(now[0]) > _LAYERS.index(step.at[0]):
                return self._now(now)
        return self.old.source.locate(step.at)

    def _group(self, before: Any, after: Any) -> Position | None:
        """The line of an edited group, if two lists of needs differ only in what it holds."""
        needs = [need for listed in (before, after) if isinstance(listed, tuple) for need in listed]
        used = {getattr(need, "group", "") for need in needs}
        old, new = self.old.groups, self.new.groups
        edited = [name for name in new if name in old and old[name].needs != new[name].needs]
        if used.isdisjoint(edited) or _outside(before, edited) != _outside(after, edited):
            return None
        # A group also changes when one that it holds is edited.
        rewritten = [name for name in edited if _text(self.old, name) != _text(self.new, name)]
        name = next((name for name in rewritten if name in used), (rewritten or edited)[0])
        return self._now(("groups", name, "send"))

    def _now(self, at: KeyPath) -> Position:
        if at[0] == "responses" and self._has_other_response:
            at = (*self.codes.new.at, "response")
        return self.new.source.locate(at)

    @property
    def _has_other_response(self) -> bool:
        return self.codes.old.response != self.codes.new.response

    @property
    def _other_selector(self) -> KeyPath:
        _, old, new = self.codes
        edited = [key for key in ("tags", "category") if getattr(old, key) != getattr(new, key)]
        return (*new.at, edited[0]) if edited else ()


def _with(keys: _Keys, key: str, value: Any) -> _Keys:
    return keys._replace(**{key: value})


def _label(alarm: Alarm) -> str:
    return alarm.label.casefold()


def _twin(plan: Plan, step: Rule | Alarm) -> Rule | None:
    """The plan's own copy of an agency-wide rule."""
    if not (isinstance(step, Rule) and step.at[0] == "rules"):
        return None
    return next((r for r in plan.rules if (r.when, r.effect) == (step.when, step.effect)), None)


def _outside(needs: Needs | None, groups: list[str]) -> Needs:
    return tuple(need for need in needs or () if need.group not in groups)


def _text(plan: Plan, group: str) -> list[str]:
    return [text for _, text, _ in plan.source.texts(("groups", group, "send"))]

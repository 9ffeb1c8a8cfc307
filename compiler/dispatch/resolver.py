"""What a recipe asks for in one situation, step by step and level by level."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

from compiler import limits
from compiler.dispatch.fleet import Roster
from compiler.dispatch.shortfall import beyond, topped_up
from compiler.dispatch.top_ups import top_up_for
from compiler.plan.needs import (
    Needs,
    Option,
    bare,
    in_order,
    in_order_of,
    minus,
    plus,
    required,
    struck,
    swapped,
    take,
    without_advice,
)
from compiler.plan.recipe import Alarm, Effect, Outcome, Recipe, Rule, Situation, holds


class Step(NamedTuple):
    """The outcome after one rule or alarm level. The first step, with no cause, is the start.

    So far its level calls for `total`, toward which the units already sent count, and for `add`.
    Both are in the order in which their slots take units. Then come the `top_ups` of rules.
    """

    cause: Rule | Alarm | None
    outcome: Outcome
    level: int = 1
    total: Needs = ()
    add: Needs = ()
    top_ups: tuple[Needs, ...] = ()


class Level(NamedTuple):
    """One rung of a ladder. Its needs are as in its last step, and `cover` is in order."""

    label: str
    name: str
    repeat: bool
    outcome: Outcome
    total: Needs
    add: Needs
    cover: Needs
    top_ups: tuple[Needs, ...] = ()

    def unordered(self) -> "Level":
        """The same for levels that differ only in which slot gets the nearer unit."""
        return self._replace(total=plus(self.total), add=plus(self.add), cover=self.outcome.cover)


def resolve(recipe: Recipe, situation: Situation, roster: Roster, level: int = 1) -> list[Step]:
    """Every step to the outcome, which is the last one's. The level must exist."""
    written = recipe.start.needs
    outcome = recipe.start._replace(needs=written and plus(written), cover=plus(recipe.start.cover))
    steps = [Step(None, outcome, add=without_advice(written))]
    last: list[Rule] = []
    for rule in (rule for rule in recipe.rules if holds(rule.when, situation)):
        if rule.effect.up_to or rule.effect.never:
            last.append(rule)
            rule = replace(rule, effect=rule.effect._replace(up_to=(), never=()))
            if rule.effect == Effect():
                continue
        written = _changed(rule.effect, written)
        outcome = _with(rule.effect, outcome, written and plus(written))
        steps.append(Step(rule, outcome, add=without_advice(written)))
    allowed = _Allowed({kind for rule in last for kind in rule.effect.never}, roster)
    for rule in (rule for rule in last if rule.effect.up_to):
        steps.append(_top_up(rule, steps[-1], allowed))
    so_far: tuple[str, ...] = ()
    for rule in (rule for rule in last if rule.effect.never):
        so_far += rule.effect.never
        steps.append(_take_out(rule, steps[-1], _Allowed(so_far, roster)))
    if (outcome := steps[-1].outcome).cover:
        outcome = outcome._replace(cover=_not_sent(outcome.cover, outcome.needs))
        steps[-1] = steps[-1]._replace(outcome=outcome)
    for position in range(2, level + 1):
        steps += _raise(recipe.alarm(position), position, steps[-1].outcome, situation, allowed)
    return steps


class _Allowed(NamedTuple):
    """Takes out the types that `never` names, and each named unit that has no other type."""

    never: Collection[str]
    roster: Roster

    def of(self, needs: Needs) -> Needs:
        return struck(needs, self._is_out) if self.never else needs

    def _is_out(self, option: Option) -> bool:
        types, never = self.roster.types_of(option), set(map(str.casefold, self.never))
        return bool(types) and never.issuperset(map(str.casefold, types))


def _top_up(rule: Rule, before: Step, allowed: _Allowed) -> Step:
    least, was = allowed.of(rule.effect.up_to), before.outcome.needs
    # A unit that `never` is about to take out cannot count toward the minimum.
    more = top_up_for(plus(allowed.of(was or ())), least, allowed.roster)
    outcome = before.outcome._replace(needs=plus(was or (), more) if least else was)
    top_ups = tuple(filter(None, (*before.top_ups, required(least))))
    cause = replace(rule, effect=Effect(up_to=rule.effect.up_to))
    return before._replace(cause=cause, outcome=outcome, top_ups=top_ups)


def _take_out(rule: Rule, before: Step, allowed: _Allowed) -> Step:
    was = before.outcome
    needs, cover = was.needs and plus(allowed.of(was.needs)), plus(allowed.of(was.cover))
    cause = replace(rule, effect=Effect(never=rule.effect.never))
    outcome = was._replace(needs=needs, cover=cover)
    return before._replace(cause=cause, outcome=outcome, add=allowed.of(before.add))


def levels(recipe: Recipe, situation: Situation, roster: Roster, top: int) -> tuple[Level, ...]:
    """From the first to `top`, as far as the levels go."""
    steps = resolve(recipe, situation, roster, min(top, highest_level(recipe)))
    found, written_cover = [], recipe.start.cover
    for position, last in {step.level: step for step in steps}.items():
        name, repeat = "", False
        if position > 1:
            alarm = recipe.alarm(position)
            name, repeat = alarm.name if position == alarm.level else "", alarm.repeat
            written_cover += alarm.effect.cover
        cover = last.outcome.cover
        if len(cover) > 1:
            cover = in_order_of(written_cover, cover)
        label = recipe.label(position)
        found.append(
            Level(label, name, repeat, last.outcome, last.total, last.add, cover, last.top_ups)
        )
    return tuple(found)


def highest_level(recipe: Recipe) -> int:
    return limits.ALARM_LEVELS if recipe.repeats else recipe.top_level


def _changed(effect: Effect, needs: Needs | None) -> Needs | None:
    if effect.send is not None:
        needs = effect.send
    if effect.add:
        needs = in_order((*(needs or ()), *effect.add))
    if effect.remove and needs:
        needs = minus(needs, effect.remove)
    if effect.swap and needs:
        needs = swapped(needs, effect.swap)
    return needs


def _with(effect: Effect, outcome: Outcome, needs: Needs | None) -> Outcome:
    notify = outcome.notify
    if effect.notify:
        told = {party.casefold() for party in notify}
        notify += tuple(party for party in effect.notify if party.casefold() not in told)
    if effect.unread:
        outcome = outcome._replace(unread="; ".join(filter(None, (outcome.unread, effect.unread))))
    return outcome._replace(
        needs=needs,
        priority=effect.priority or outcome.priority,
        notify=notify,
        mode=effect.mode or outcome.mode,
        policy=effect.policy or outcome.policy,
    )


def _raise(
    alarm: Alarm, level: int, before: Outcome, situation: Situation, allowed: _Allowed
) -> Iterator[Step]:
    outcome, sent, roster = before, before.needs, allowed.roster
    total, written = allowed.of(alarm.effect.send or alarm.effect.up_to), alarm.effect.add
    is_open = bool(alarm.effect.send or alarm.effect.up_to)
    causes: list[Rule | Alarm] = [alarm, *(r for r in alarm.rules if holds(r.when, situation))]
    for cause in causes:
        effect = cause.effect
        if cause is not alarm:
            if is_open and (effect.send is not None or effect.remove or effect.swap):
                # The rule is about what the level adds, so that must be settled first.
                whole = alarm.effect.send or alarm.effect.up_to
                rest = in_order_of(whole, beyond(sent, whole, roster))
                is_open, total, written = False, (), in_order((*rest, *written))
            written = _changed(effect, written) or ()
        needs, add = sent, allowed.of(written)
        if total:
            needs = topped_up(sent, total, roster) if alarm.effect.up_to else plus(total)
        outcome = _with(effect, outcome, plus(needs or (), add) if add else needs)
        fresh = _not_sent(without_advice(add), needs)
        if before.cover or alarm.effect.cover:
            called = bare((*beyond(sent, total, roster), *fresh)) if total else bare(fresh)
            cover = plus(still_covering(before.cover, called), allowed.of(alarm.effect.cover))
            outcome = outcome._replace(cover=_not_sent(cover, outcome.needs))
        yield Step(cause, outcome, level, required(total), fresh)


def still_covering(cover: Needs, called: Needs) -> Needs:
    """A call for an agency's engine takes the one that it has on cover. Any engine is replaced."""
    particular = tuple(need for need in called if not need.options[0].is_generic)
    return take(cover, particular)[0] if particular else cover


def _not_sent(needs: Needs, sent: Needs | None) -> Needs:
    """Without the named units that are already on their way."""
    if not any(need.options[0].named for need in needs):
        return needs
    gone = {need.options for need in required(sent) if need.options[0].named}
    return tuple(n for n in needs if len(n.options) > 1 or n.options not in gone) if gone else needs

"""How two answers to one call differ, and whether the new one is less.

Every field of an answer is compared. One that has no judge here counts as a reduction.
"""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from compiler.dispatch.dispatcher import Answer, Dispatcher
from compiler.dispatch.shortfall import MODES
from compiler.plan.notation import describe_as_given
from compiler.plan.recipe import Outcome
from compiler.review.effects import (
    Effect,
    HoldChanged,
    NotifyChanged,
    Overtaken,
    PeopleChanged,
    PolicyChanged,
    ResponseChanged,
    TextChanged,
    ValueChanged,
)
from compiler.review.fingerprints import bare_words
from compiler.review.judges.responses import ResponseJudge
from compiler.review.judges.second_look import SecondLook
from compiler.review.judges.units import UnitJudge, labels
from compiler.review.model import Difference

# These say which level an answer is for, or are compared in `units`.
_ELSEWHERE = ("position", "level", "slots", "added", "covering", "people")
_OWN_FIELDS = [name for name in Answer._fields if name not in _ELSEWHERE]
_FIELDS = ["send" if name == "needs" else name for name in (*Outcome._fields, *_OWN_FIELDS)]
ROSTER_FIELDS = ("units", "cover_units", "people")


class Judge:
    def __init__(self, old: Dispatcher, new: Dispatcher) -> None:
        self.old, self.new = old.plan, new.plan
        self.responses = ResponseJudge(old.roster, new.roster)
        self._sent = cache(self.responses.send)

    def differences(
        self, old: Answer, new: Answer, units: UnitJudge, look: SecondLook | None = None
    ) -> list[Difference]:
        asked = self.asked(old, new)
        return with_values(asked | units.effects(old, new, asked, look), old, new)

    def asked(self, old: Answer, new: Answer) -> dict[str, Effect]:
        """By field, the effects on all that no roster has a say in."""
        effects: dict[str, Effect] = {}
        for field, before, after in zip(_FIELDS, _values(old), _values(new), strict=True):
            if before == after:
                continue
            if field not in _JUDGES:
                effects[field] = ValueChanged(field, before, after, reduces=True)
            elif effect := _JUDGES[field](self, old, new):
                effects[field] = effect
        return effects

    def _send(self, old: Answer, new: Answer) -> Effect:
        return self._sent(old.asked.needs, new.asked.needs, new.asked.mode)

    def _cover(self, old: Answer, new: Answer) -> Effect:
        return self.responses.cover(old.asked, new.asked)

    def _priority(self, old: Answer, new: Answer) -> Effect:
        before, after = old.asked.priority, new.asked.priority
        return ValueChanged("priority", before, after, self._is_lowered(before, after))

    def _priorities_ahead(self, old: Answer, new: Answer) -> Effect | None:
        if not old.asked.priority or self._is_lowered(old.asked.priority, new.asked.priority):
            return None
        known = (priority for priority in new.priorities_ahead if priority in self.old.priorities)
        passing = tuple(priority for priority in known if priority not in old.priorities_ahead)
        return Overtaken(passing) if passing else None

    def _mode(self, old: Answer, new: Answer) -> Effect:
        before, after = old.asked.mode, new.asked.mode
        is_weaker = MODES.index(after or "") < MODES.index(before or "")
        return ValueChanged("mode", before, after, is_weaker)

    def _policy(self, old: Answer, new: Answer) -> Effect:
        # Two policies cannot be ranked, except by how long they hold a call.
        is_first = old.asked.policy is None and not new.hold_minutes
        is_harmless = is_first or new.hold_minutes < old.hold_minutes
        return PolicyChanged(old.asked.policy, new.asked.policy, new.hold_minutes, not is_harmless)

    def _hold_minutes(self, old: Answer, new: Answer) -> Effect | None:
        if old.asked.policy != new.asked.policy:
            return None
        return HoldChanged(old.hold_minutes, new.hold_minutes)

    def _notify(self, old: Answer, new: Answer) -> Effect | None:
        before, after = old.asked.notify, new.asked.notify
        lost, gained = _missing(before, after), _missing(after, before)
        return NotifyChanged(lost, gained) if lost or gained else None

    def _timer_minutes(self, old: Answer, new: Answer) -> Effect:
        before, after = old.asked.timer_minutes, new.asked.timer_minutes
        is_longer = before is not None and (after is None or after > before)
        return ValueChanged("timer_minutes", before, after, is_longer)

    def _instructions(self, old: Answer, new: Answer) -> Effect:
        return _reworded("instructions", old.asked.instructions, new.asked.instructions)

    def _unread(self, old: Answer, new: Answer) -> Effect:
        return _reworded("unread", old.asked.unread, new.asked.unread)

    def _is_lowered(self, before: str | None, after: str | None) -> bool:
        if before is None or after is None:
            return after is None
        for order in (list(self.new.priorities), list(self.old.priorities)):
            if before in order and after in order:
                return order.index(after) > order.index(before)
        # Nothing ranks the two, so only the most urgent is sure to be no lower.
        return after != next(iter(self.new.priorities), None)


_JUDGES: dict[str, Callable[[Judge, Answer, Answer], Effect | None]] = {
    "send": Judge._send,
    "cover": Judge._cover,
    "priority": Judge._priority,
    "priorities_ahead": Judge._priorities_ahead,
    "mode": Judge._mode,
    "policy": Judge._policy,
    "hold_minutes": Judge._hold_minutes,
    "notify": Judge._notify,
    "timer_minutes": Judge._timer_minutes,
    "instructions": Judge._instructions,
    "unread": Judge._unread,
}


def with_values(effects: Mapping[str, Effect], old: Answer, new: Answer) -> list[Difference]:
    differences = []
    for field, effect in effects.items():
        before, after = _exact_values(field, effect, old, new)
        differences.append(
            Difference(field, before, after, effect, new.position, new.level.label, old.position)
        )
    return differences


def _exact_values(field: str, effect: Effect, old: Answer, new: Answer) -> tuple[Any, Any]:
    if isinstance(effect, ResponseChanged):
        before, after = (
            describe_as_given(needs) if needs or (needs == () and not effect.is_cover) else None
            for needs in (effect.before, effect.after)
        )
        return before, after
    if isinstance(effect, TextChanged):
        return effect.before or None, effect.after or None
    if field == "units":
        return labels(old.added), labels(new.added)
    if field == "cover_units":
        return labels(old.covering), labels(new.covering)
    if isinstance(effect, PeopleChanged):
        return effect.before, effect.before + effect.gain
    place = _FIELDS.index(field)
    return _values(old)[place], _values(new)[place]


def _values(answer: Answer) -> tuple[Any, ...]:
    return (*answer.asked, *[getattr(answer, name) for name in _OWN_FIELDS])


def _reworded(key: str, before: str, after: str) -> Effect:
    """runcard cannot read prose. Even words that are only added may take something away."""
    old, new = bare_words(before), bare_words(after)
    return TextChanged(key, before, after, reduces=bool(old) and old != new)


def _missing(parties: tuple[str, ...], among: tuple[str, ...]) -> tuple[str, ...]:
    folded = {party.casefold() for party in among}
    return tuple(sorted(party for party in parties if party.casefold() not in folded))

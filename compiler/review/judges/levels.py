"""Pairs the levels of two ladders by what they are called, and keeps what differs that is news."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from compiler.dispatch.dispatcher import Answer
from compiler.dispatch.ladders import Ladder
from compiler.plan.model import Plan
from compiler.review.effects import (
    Effect,
    Farther,
    LevelChanged,
    LevelNameLost,
    LevelNameMoved,
    OtherUnits,
    ResponseChanged,
)
from compiler.review.judges.differences import Judge, with_values
from compiler.review.judges.second_look import SecondLook
from compiler.review.judges.units import UnitJudge
from compiler.review.model import Difference


class NamePair(NamedTuple):
    """A name of an old level that leads elsewhere than the level's label, or nowhere."""

    name: str
    old: int
    new: int | None


class LevelPairs:
    """Levels go by their position, from 1. `partners` has the new position of each that is kept."""

    def __init__(self, judge: Judge, old: Ladder, new: Ladder) -> None:
        self.judge, self.old, self.new = judge, old, new
        self._asked_at: dict[int, dict[str, Effect]] = {}
        self.partners, self.names = {1: 1}, list[NamePair]()
        self._was, self._now = _positions(old), _positions(new)
        for position, level in enumerate(old.levels, 1):
            if position > 1 and (partner := self._partner(position)):
                self.partners[position] = partner
            if position not in self.partners:
                continue
            for word in filter(None, (level.label, level.name)):
                leads_to = self._now.get(word.casefold())
                is_reworded = leads_to is None and self._has_new_word(self.partners[position])
                if leads_to != self.partners[position] and not is_reworded:
                    self.names.append(NamePair(word, position, leads_to))

    def _partner(self, position: int) -> int | None:
        level = self.old.levels[position - 1]
        if partner := self._now.get(level.label.casefold()):
            return partner
        # A level that only changed its label is still the one after the level before it.
        place = self._now.get(level.name.casefold()) or self.partners.get(position - 1, 0) + 1
        if not 1 < place <= len(self.new.levels) or place in self.partners.values():
            return None
        label = self.new.levels[place - 1].label.casefold()
        return place if self._was.get(label, position) == position else None

    def _has_new_word(self, position: int) -> bool:
        level = self.new.levels[position - 1]
        return any(word and word.casefold() not in self._was for word in (level.label, level.name))

    def asked(self, old: Sequence[Answer], new: Sequence[Answer]) -> list[Difference]:
        """How they differ in what they ask for, and in which levels they have."""
        differences = self._news(self._asked, old, new)
        for before in old:
            if before.position not in self.partners and self._is_loss_news(before, differences):
                effect = LevelChanged(before.level.label, before.position > self.old.declared, True)
                send = _described(self.judge.old, before)
                differences.append(_of_level("alarm", before, send, None, effect))
        for after in new[: self.new.declared + 1]:
            if after.position not in self.partners.values():
                effect = LevelChanged(after.level.label, after.position > self.new.declared, False)
                send = _described(self.judge.new, after)
                differences.append(_of_level("alarm", after, None, send, effect))
        return differences

    def sent(
        self, old: Sequence[Answer], new: Sequence[Answer], units: UnitJudge, look: SecondLook
    ) -> list[Difference]:
        """How they differ in who goes, and in what a level's name calls."""

        def judged(before: Answer, after: Answer) -> dict[str, Effect]:
            return units.effects(before, after, self._asked(before, after), look)

        differences = self._news(judged, old, new)
        for name, was, now in self.names:
            before = old[was - 1]
            if now is None:
                differences.append(_of_level("alarm_name", before, name, None, LevelNameLost(name)))
            else:
                moved = self.judge.differences(before, new[now - 1], units, look)
                differences += _of_name(name, before, new[now - 1], moved)
        return differences

    def _asked(self, before: Answer, after: Answer) -> dict[str, Effect]:
        """The same in every box."""
        if before.position not in self._asked_at:
            effects = self._asked_at[before.position] = self.judge.asked(before, after)
            was, now = self.old.levels[: before.position], self.new.levels[: after.position]
            responses = self.judge.responses
            if isinstance(send := effects.get("send"), ResponseChanged):
                send = effects["send"] = responses.with_minimums(send, now)
            if not (send and send.reduces) and (loss := responses.loss_while_free(was, now)):
                effects["send"] = loss
        return self._asked_at[before.position]

    def _news(
        self,
        judged: Callable[[Answer, Answer], dict[str, Effect]],
        old: Sequence[Answer],
        new: Sequence[Answer],
    ) -> list[Difference]:
        differences: list[Difference] = []
        carried: dict[str, Effect] = {}
        for was, now in self.partners.items():
            before, after = old[was - 1], new[now - 1]
            effects = judged(before, after)
            # Repeating levels go on and on; past the first of them, only a first loss is news.
            is_declared = was <= self.old.declared + 1 or now <= self.new.declared + 1
            for difference in with_values(effects, before, after) if effects else ():
                news = _unless_carried(difference, carried.get(difference.field))
                if news and (is_declared or _is_first_loss(news, differences)):
                    differences.append(news)
            carried = effects
        return differences

    def _is_loss_news(self, level: Answer, told: list[Difference]) -> bool:
        if level.position <= self.old.declared + 1:
            return True
        # Two repeating ladders that differ in length both stop at the limit, not on purpose.
        size = len(self.old.levels)
        is_cut_off = size == len(self.new.levels) > max(self.old.declared, self.new.declared)
        return not (is_cut_off or _has_loss(told, "alarm"))


def _positions(ladder: Ladder) -> dict[str, int]:
    """By each word that `--alarm` takes."""
    found: dict[str, int] = {}
    for position, level in reversed(list(enumerate(ladder.levels, 1))):
        found |= {word.casefold(): position for word in (level.label, level.name) if word}
    return {"1": 1} | found


def _unless_carried(difference: Difference, earlier: Effect | None) -> Difference | None:
    """A loss at one level is still there at the next, where only other units are news."""
    effect = difference.effect
    if difference.field == "send" or effect != earlier:
        return difference
    if difference.field != "units":
        return None
    if not isinstance(effect, OtherUnits) and sorted(difference.before) == sorted(difference.after):
        return None
    return difference if isinstance(effect, Farther) else difference._replace(effect=OtherUnits())


def _is_first_loss(difference: Difference, told: list[Difference]) -> bool:
    return difference.effect.reduces and not _has_loss(told, difference.field)


def _has_loss(differences: list[Difference], field: str) -> bool:
    return any(each.field == field and each.effect.reduces for each in differences)


def _described(plan: Plan, answer: Answer) -> str | None:
    needs = answer.asked.needs
    return None if needs is None else plan.notation.describe(needs)


def _of_level(field: str, at: Answer, before: object, after: object, effect: Effect) -> Difference:
    return Difference(field, before, after, effect, at.position, at.level.label, at.position)


def _of_name(
    name: str, before: Answer, after: Answer, differences: list[Difference]
) -> Iterator[Difference]:
    """For a name that leads to another level now, the worst of what that does."""
    worst = max(differences, key=lambda difference: difference.effect.reduces, default=None)
    if worst and (worst.effect.reduces or worst.field not in ("units", "cover_units")):
        moved = LevelNameMoved(name, before.level.label, after.level.label, worst.effect)
        yield worst._replace(field="alarm_name", effect=moved)

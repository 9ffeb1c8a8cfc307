"""Judges two responses as they are written, before any roster says who goes."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, combinations, islice

from compiler.dispatch.fleet import Roster
from compiler.dispatch.resolver import Level, still_covering
from compiler.dispatch.shortfall import no_less, shortfall, topped_up
from compiler.dispatch.top_ups import assured
from compiler.plan.needs import Need, Needs, bare, driven, merged, plus, struck, take
from compiler.plan.recipe import Outcome
from compiler.review.effects import ResponseChanged

_MOST_SETS_TRIED = 256
# The options that cannot go. It is empty while every unit is free.
_Busy = tuple[str, ...]


class ResponseJudge:
    def __init__(self, old: Roster, new: Roster) -> None:
        self.old, self.new = old, new

    def send(self, before: Needs | None, after: Needs | None, mode: str | None) -> ResponseChanged:
        # Both get the new mode, since a change of the call's own mode is a difference of its own.
        losses = self._losses(driven(before, mode), driven(after, mode))
        return self._changed(before, after, losses, is_cover=False)

    def with_minimums(self, effect: ResponseChanged, levels: Sequence[Level]) -> ResponseChanged:
        """Judges again, by the new `levels` up to this one.

        A response that is brought up to a minimum states only what is sure whoever is busy.
        """
        if not (effect.reduces and any(level.total or level.top_ups for level in levels)):
            return effect
        mode = levels[-1].outcome.mode
        old = driven(effect.before, mode)
        for busy in self._losses(old, driven(effect.after, mode)):
            sent = driven(sure_to_go(levels, busy, self.new), mode)
            if not (busy or has_else(levels)) or self._is_less(_without(old, busy), sent):
                return replace(effect, no_fallback_for=busy)
        return replace(effect, reduces=False, no_fallback_for=())

    def loss_while_free(self, old: Sequence[Level], new: Sequence[Level]) -> ResponseChanged | None:
        """What a minimum no longer adds, because a unit ahead of an `else` now counts toward it.

        The stated response does not show that, since it holds whoever is busy.
        """
        has_minimum = any(level.total or level.top_ups for level in old)
        if not (has_minimum and has_else(old) and _steps(old) == _steps(new)):
            return None
        before, after = sure_to_go(old, (), self.old), sure_to_go(new, (), self.new)
        effect = self.send(before, after, new[-1].outcome.mode)
        return effect if effect.reduces and not effect.no_fallback_for else None

    def cover(self, old: Outcome, new: Outcome) -> ResponseChanged:
        called = bare(take(bare(new.needs), bare(old.needs))[0])
        losses = self._losses(still_covering(old.cover, called), new.cover)
        return self._changed(old.cover, new.cover, losses, is_cover=True)

    def _changed(
        self,
        before: Needs | None,
        after: Needs | None,
        losses: Iterator[_Busy],
        is_cover: bool,
    ) -> ResponseChanged:
        had, has, first_losses = _tally(before), _tally(after), list(islice(losses, 1))
        old, new = self.old.plan.notation, self.new.plan.notation
        return ResponseChanged(
            lost=old.as_printed((had - has).elements()),
            gained=new.as_printed((has - had).elements()),
            reduces=bool(first_losses),
            before=before and old.as_printed(before),
            after=after and new.as_printed(after),
            is_cover=is_cover,
            is_regrouped=bool(before and after) and had == has,
            is_unstated=after is None,
            no_fallback_for=first_losses[0] if first_losses else (),
        )

    def _losses(self, old: Needs, new: Needs) -> Iterator[_Busy]:
        """Each set of options whose being busy leaves a call with less."""
        if _tally(old) <= _tally(new):
            return
        if self._is_less(_as_sent(old), _as_sent(new)):
            yield ()
        for busy in _could_be_busy(old, new):
            if self._is_less(_without(old, busy), _without(new, busy)):
                yield busy

    def _is_less(self, old: Needs, new: Needs) -> bool:
        """Whether something that was sure to go, or to go if closer, might not."""
        had, has = first_choices(old), first_choices(new)
        wanted, offered = assured(had, self.old), assured(has, self.new)
        if not self._covers(offered, wanted):
            return True
        return bool(_if_closer(had)) and not self._covers(
            [merged((*needs, *_if_closer(has))) for needs in offered],
            [merged((*needs, *_if_closer(had))) for needs in wanted],
        )

    def _covers(self, offered: list[Needs], wanted: list[Needs]) -> bool:
        return all(
            any(shortfall(have, want, self.new, no_less) is None for have in offered)
            for want in wanted
        )


def _steps(levels: Sequence[Level]) -> list[tuple[Needs, Needs, tuple[Needs, ...]]]:
    return [(level.total, level.add, level.top_ups) for level in levels]


def has_else(levels: Sequence[Level]) -> bool:
    return any(need.options[-1].tier for level in levels for need in level.add)


def sure_to_go(levels: Sequence[Level], busy: _Busy, roster: Roster) -> Needs:
    """By the last of these levels, when just these options are busy."""
    sent: Needs = ()
    for level in levels:
        sent = topped_up(sent, first_choices(_without(level.total, busy)), roster)
        sent = plus(sent, first_choices(_without(level.add, busy)))
        for least in level.top_ups:
            sent = topped_up(sent, first_choices(_without(least, busy)), roster)
    return sent


def first_choices(needs: Needs) -> Needs:
    """What goes while every unit is free, which is nothing that stands after an `else`."""
    return merged(struck(needs, lambda option: option.tier > 0))


def _as_sent(needs: Needs) -> Needs:
    """A choice between counts, such as `2E or 1T`, also prefers its first side."""
    return merged(need.of(need.options[0]) if need.is_counted_choice else need for need in needs)


def _if_closer(needs: Needs) -> list[Need]:
    return [need._replace(if_closer=False) for need in needs if need.if_closer]


def _could_be_busy(old: Needs, new: Needs) -> Iterator[_Busy]:
    """Sets of the options whose being busy could matter, the smallest first."""
    lost, gained = Counter(old) - Counter(new), Counter(new) - Counter(old)
    particular = [o.unit for need in gained for o in need.options if not o.is_generic]
    # For each side of an `else`, the options that must be busy before it goes.
    ahead = [
        tuple(option.unit for option in need.options if option.tier <= tier)
        for need in (*lost, *gained)
        for tier in range(need.options[-1].tier)
    ]
    options = tuple(dict.fromkeys([*particular, *chain(*ahead)]))
    sets = chain(*(combinations(options, size) for size in range(len(options) + 1)))
    # A card of many named units has too many sets to try, and shows a loss in these few.
    yield from dict.fromkeys([*islice(sets, _MOST_SETS_TRIED), *ahead, options])


def _without(needs: Needs, busy: _Busy) -> Needs:
    return merged(struck(needs, lambda option: option.unit in busy))


def _tally(needs: Needs | None) -> Counter[Need]:
    tally: Counter[Need] = Counter()
    for need in (need._replace(group="") for need in needs or ()):
        tally.update([need] if len(need.options) > 1 else need.singles())
    return tally

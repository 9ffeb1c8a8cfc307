"""Judges two responses as they are written, before any roster says who goes."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain, combinations, islice

from compiler.dispatch.fleet import Roster
from compiler.dispatch.resolver import still_covering
from compiler.dispatch.shortfall import no_less, shortfall
from compiler.dispatch.top_ups import assured
from compiler.plan.model import Plan
from compiler.plan.needs import Need, Needs, bare, driven, merged, struck, take
from compiler.plan.recipe import Outcome
from compiler.review.effects import ResponseChanged

_MOST_SETS_TRIED = 256


class ResponseJudge:
    """`roster` is the new plan's."""

    def __init__(self, old: Plan, roster: Roster) -> None:
        self.old, self.new, self.roster = old, roster.plan, roster

    def send(self, before: Needs | None, after: Needs | None, mode: str | None) -> ResponseChanged:
        # Both get the new mode, since a change of the call's own mode is a difference of its own.
        busy = self._less_when_busy(driven(before, mode), driven(after, mode))
        return self._changed(before, after, busy, is_cover=False)

    def cover(self, old: Outcome, new: Outcome) -> ResponseChanged:
        called = bare(take(bare(new.needs), bare(old.needs))[0])
        busy = self._less_when_busy(still_covering(old.cover, called), new.cover)
        return self._changed(old.cover, new.cover, busy, is_cover=True)

    def _changed(
        self,
        before: Needs | None,
        after: Needs | None,
        busy: tuple[str, ...] | None,
        is_cover: bool,
    ) -> ResponseChanged:
        had, has = _tally(before), _tally(after)
        old, new = self.old.notation, self.new.notation
        return ResponseChanged(
            lost=old.as_printed((had - has).elements()),
            gained=new.as_printed((has - had).elements()),
            reduces=busy is not None,
            before=before and old.as_printed(before),
            after=after and new.as_printed(after),
            is_cover=is_cover,
            is_regrouped=bool(before and after) and had == has,
            is_unstated=after is None,
            no_fallback_for=busy or (),
        )

    def _less_when_busy(self, old: Needs, new: Needs) -> tuple[str, ...] | None:
        """The options that must be busy for a call to get less. None if it never does."""
        if self._is_less(_as_sent(old), _as_sent(new)):
            return ()
        for busy in _could_be_busy(old, new):
            if self._is_less(_without(old, busy), _without(new, busy)):
                return busy
        return None

    def _is_less(self, old: Needs, new: Needs) -> bool:
        """Whether something that was sure to go, or to go if closer, might not."""
        had, has = first_choices(old), first_choices(new)
        wanted, offered = assured(had, self.roster), assured(has, self.roster)
        if not self._covers(offered, wanted):
            return True
        return bool(_if_closer(had)) and not self._covers(
            [merged((*needs, *_if_closer(has))) for needs in offered],
            [merged((*needs, *_if_closer(had))) for needs in wanted],
        )

    def _covers(self, offered: list[Needs], wanted: list[Needs]) -> bool:
        return all(
            any(shortfall(have, want, self.roster, no_less) is None for have in offered)
            for want in wanted
        )


def first_choices(needs: Needs) -> Needs:
    """What goes while every unit is free, which is nothing that stands after an `else`."""
    return merged(struck(needs, lambda option: option.tier > 0))


def _as_sent(needs: Needs) -> Needs:
    """A choice between counts, such as `2E or 1T`, also prefers its first side."""
    return merged(need.of(need.options[0]) if need.is_counted_choice else need for need in needs)


def _if_closer(needs: Needs) -> list[Need]:
    return [need._replace(if_closer=False) for need in needs if need.if_closer]


def _could_be_busy(old: Needs, new: Needs) -> Iterator[tuple[str, ...]]:
    """Sets of the options whose being busy could matter, the smallest first."""
    lost, gained = Counter(old) - Counter(new), Counter(new) - Counter(old)
    if not lost:
        return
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


def _without(needs: Needs, busy: tuple[str, ...]) -> Needs:
    return merged(struck(needs, lambda option: option.unit in busy))


def _tally(needs: Needs | None) -> Counter[Need]:
    tally: Counter[Need] = Counter()
    for need in (need._replace(group="") for need in needs or ()):
        tally.update([need] if len(need.options) > 1 else need.singles())
    return tally

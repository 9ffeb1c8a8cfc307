"""Judges two responses as they are written, before any roster says who goes."""

from collections import Counter
from collections.abc import Iterator

from compiler.dispatch.fleet import Roster
from compiler.dispatch.resolver import still_covering
from compiler.dispatch.shortfall import no_less, shortfall
from compiler.dispatch.top_ups import assured
from compiler.plan.model import Plan
from compiler.plan.needs import Need, Needs, bare, driven, merged, struck, take
from compiler.plan.recipe import Outcome
from compiler.review.effects import ResponseChanged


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
        if shortfall(new, old, self.roster, no_less) is not None:
            return ()
        if not all(need.is_sure or need.advice for need in old):
            is_short = shortfall(_as_if_sure(new), _as_if_sure(old), self.roster, no_less)
            if is_short is not None and not self._assures(old, new):
                return ()
        for busy in _could_be_busy(old, new):
            have, want = _without(new, busy), _without(old, busy)
            if shortfall(have, want, self.roster, no_less) is not None:
                return tuple(busy)
        return None

    def _assures(self, old: Needs, new: Needs) -> bool:
        """Whether the new needs are sure of all that the old ones' top-ups were."""
        readings = assured(new, self.roster)
        return not any(need.if_closer for need in old) and all(
            any(shortfall(have, want, self.roster, no_less) is None for have in readings)
            for want in assured(old, self.roster)
        )


def _as_if_sure(needs: Needs) -> Needs:
    return merged(need._replace(if_closer=False, top_up=False) for need in needs)


def _could_be_busy(old: Needs, new: Needs) -> Iterator[list[str]]:
    """The particular units that the new needs rely on, and all that the old ones fell back from."""
    for need in new:
        if particular := [option.unit for option in need.options if not option.is_generic]:
            yield particular
    for need in old:
        for tier in range(need.options[-1].tier):
            yield [option.unit for option in need.options if option.tier <= tier]


def _without(needs: Needs, busy: list[str]) -> Needs:
    return merged(struck(needs, lambda option: option.unit in busy))


def _tally(needs: Needs | None) -> Counter[Need]:
    tally: Counter[Need] = Counter()
    for need in (need._replace(group="") for need in needs or ()):
        tally.update([need] if len(need.options) > 1 else need.singles())
    return tally

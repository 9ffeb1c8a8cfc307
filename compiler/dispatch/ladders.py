"""Each recipe's ladder in each of its situations, worked out once for all plans that share it."""

from collections.abc import Hashable
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

from compiler.dispatch.duty import NOBODY_AWAY, Away
from compiler.dispatch.fleet import Roster
from compiler.dispatch.resolver import Level, levels
from compiler.dispatch.situations import Cell, Grid
from compiler.plan.recipe import Recipe, Situation, When, holds


@dataclass(frozen=True, slots=True, eq=False)
class Ladder:
    """A recipe's levels in one situation. Those beyond the `declared` ones repeat the last.

    `away` has the units that cannot go in that situation.
    """

    levels: tuple[Level, ...]
    declared: int
    away: Away = NOBODY_AWAY

    @property
    def asks_only_for_types(self) -> bool:
        """If so, it means the same in every plan."""
        needs = (
            need
            for one in self.levels
            for need in chain(one.outcome.needs or (), one.total, one.add, one.cover, *one.top_ups)
        )
        return all(option.is_generic for need in needs for option in need.options)


class Case(NamedTuple):
    """Situations that a recipe's rules treat alike: their cell, one of them, and their ladder."""

    cell: Cell
    situation: Situation
    ladder: Ladder


class Ladders:
    """Equal ladders come back as one object, so whatever follows from one is worked out once."""

    def __init__(self) -> None:
        self._conditions: dict[Hashable, int] = {}
        self._grids: dict[Hashable, Grid] = {}
        self._cases: dict[Hashable, list[Case]] = {}
        self._ladders: dict[tuple[tuple[Level, ...], int], Ladder] = {}
        self._resolved: dict[Hashable, Ladder] = {}
        self._with_away: dict[tuple[Ladder, Away], Ladder] = {}
        self._unordered: dict[Ladder, Ladder] = {}

    def of(self, found: tuple[Level, ...], declared: int) -> Ladder:
        return self._ladders.setdefault((found, declared), Ladder(found, declared))

    def with_away(self, ladder: Ladder, away: Away) -> Ladder:
        """`ladder` must have nobody away. The result shares its levels."""
        if not away:
            return ladder
        fresh = Ladder(ladder.levels, ladder.declared, away)
        return self._with_away.setdefault((ladder, away), fresh)

    def resolved(self, roster: Roster, recipe: Recipe, situation: Situation, top: int) -> Ladder:
        """A situation matters only by which of the recipe's rules hold in it."""
        holding = tuple([holds(rule.when, situation) for rule in recipe.every_rule()])
        key = recipe, _roster_if_needed(recipe, roster), top, holding
        if (ladder := self._resolved.get(key)) is None:
            found = levels(recipe, situation, roster, top)
            ladder = self._resolved[key] = self.of(found, recipe.top_level)
        return ladder

    def unordered(self, ladder: Ladder) -> Ladder:
        """One for all the ladders that differ only in which units go."""
        if ladder not in self._unordered:
            found = tuple([level.unordered() for level in ladder.levels])
            self._unordered[ladder] = self.of(found, ladder.declared)
        return self._unordered[ladder]

    def conditions_key(self, roster: Roster) -> int:
        """The same for plans that have the same situations, and so can share grids and cases."""
        key = tuple(roster.plan.domains.items()), roster.duty.whens
        return self._conditions.setdefault(key, len(self._conditions))

    def grid(self, roster: Roster, conditions_key: int, recipe: Recipe, within: When) -> Grid:
        whens = tuple([rule.when for rule in recipe.every_rule()])
        if (grid := self._grids.get(key := (conditions_key, whens, within))) is None:
            domains = {**roster.plan.domains, **dict(within)}
            grid = self._grids[key] = Grid(domains, (*whens, *roster.duty.whens))
        return grid

    def cases(
        self, roster: Roster, conditions_key: int, recipe: Recipe, within: When
    ) -> list[Case]:
        key = conditions_key, recipe, within, _roster_if_needed(recipe, roster)
        top = recipe.top_level
        if (found := self._cases.get(key)) is None:
            found = self._cases[key] = [
                Case(cell, situation, self.resolved(roster, recipe, situation, top))
                for cell, situation in self.grid(roster, conditions_key, recipe, within)
            ]
        return found


def _roster_if_needed(recipe: Recipe, roster: Roster) -> Roster | None:
    """Only these keys look at the roster, to see what a named unit can count as."""
    has_total = any(alarm.effect.send or alarm.effect.up_to for alarm in recipe.alarms)
    return (
        roster if has_total or any(r.effect.up_to or r.effect.never for r in recipe.rules) else None
    )

"""A code's outcomes as template variables: a case for each way that its situations go."""

from collections.abc import Iterable
from functools import cache

from compiler.dispatch.dispatcher import Dispatcher
from compiler.dispatch.ladders import Ladder
from compiler.dispatch.situations import Cell, Grid, spell_when
from compiler.plan.recipe import Recipe, When
from compiler.targets.levels import LevelViews
from compiler.targets.losses import fallen_back
from compiler.targets.variables import View

# For the members of a county, the levels that ask only for types. The key is the order of the
# types, since nothing else of a plan shows in such a level.
SharedLevels = dict[tuple[str, ...], LevelViews]


class Cases:
    """Equal things come back as the same object, which lets tables reuse their cells."""

    def __init__(self, dispatcher: Dispatcher, lost: frozenset[str], shared: SharedLevels) -> None:
        self.dispatcher, self.plan, self.lost = dispatcher, dispatcher.plan, lost
        self.of = cache(self._cases)
        self._case = cache(self._new_case)
        self._own = self._generic = LevelViews(dispatcher.roster)
        if self.plan.inherits:
            if (types := tuple(self.plan.unit_types)) not in shared:
                shared[types] = LevelViews(dispatcher.roster)
            self._generic = shared[types]
        self._none_sent = dict.fromkeys((*self.plan.unit_types, *self.plan.units), 0)
        # Each entry holds its level too, so that the id stays its own.
        self._counted: dict[int, tuple[View, View]] = {}

    def close(self) -> None:
        """The caches refer back to this object, so only the slow collector would free them."""
        self._own.close()
        vars(self).clear()

    def ladders(self, recipe: Recipe, within: When = ()) -> dict[Ladder, list[Cell]]:
        """Each distinct ladder as the target can carry it, with its cells; the default's first."""
        if "conditions" in self.lost:
            usual = self.dispatcher.ladder(recipe, self.plan.defaults)
            return {fallen_back(self.dispatcher, usual, self.lost): []}
        found: dict[Ladder, list[Cell]] = {}
        for cell, _, ladder in self.dispatcher.cases(recipe, within):
            found.setdefault(fallen_back(self.dispatcher, ladder, self.lost), []).append(cell)
        return found

    def whens(self, grid: Grid, cells: Iterable[Cell]) -> list[When]:
        """Conditions that share no situation, and together cover these cells."""
        return [()] if "conditions" in self.lost else grid.describe(cells, overlap=False)

    def _cases(self, recipe: Recipe, within: When = ()) -> list[View]:
        grid, alike = self.dispatcher.grid(recipe, within), dict[Ladder, list[Cell]]()
        for ladder, cells in self.ladders(recipe, within).items():
            # Only a run card shows the order of slots.
            alike.setdefault(self.dispatcher.ladders.unordered(ladder), []).extend(cells)
        return [
            self._case(when, ladder)
            for ladder, cells in alike.items()
            for when in self.whens(grid, cells)
        ]

    def _new_case(self, when: When, ladder: Ladder) -> View:
        views = self._generic if ladder.asks_only_for_types else self._own
        levels = list(map(self._with_every_count, views.of(ladder)))
        steps = [level["step"] for level in levels[1:]]
        record = {"when": dict(when), "levels": [level["record"] for level in levels]}
        view: View = {"first": levels[0], "levels": levels, "steps": steps, "record": record}
        view["spoken_steps"] = [level["spoken_step"] for level in levels[1:]]
        return situation_view(when) | view

    def _with_every_count(self, level: View) -> View:
        """A template may ask for the count of any type or unit of its plan."""
        if id(level) not in self._counted:
            counts = self._none_sent | level["counts"]
            sent = [unit for unit in counts if counts[unit]]
            self._counted[id(level)] = level, level | {"counts": counts, "unit_types": sent}
        return self._counted[id(level)][1]


def situation_view(when: When) -> View:
    return {"when": dict(when), "situation": spell_when(when)}

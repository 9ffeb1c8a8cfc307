"""Gathers the differences that have one effect, and says at which levels and when it holds."""

from collections.abc import Hashable

from compiler.dispatch.situations import Cell, Grid
from compiler.plan.recipe import Recipe
from compiler.review.model import Consequence, Difference, Scope


def scoped(
    grid: Grid, cells_of: dict[Difference, list[Cell]], new: Recipe, answers: str
) -> list[Consequence]:
    by_level: dict[tuple[Hashable, int], list[Difference]] = {}
    for difference in sorted(cells_of, key=lambda difference: difference.level):
        by_level.setdefault((_likeness(difference), difference.level), []).append(difference)
    # Levels share a consequence if they differ in the same situations.
    alike: dict[tuple[Hashable, frozenset[Cell]], list[list[Difference]]] = {}
    for (likeness, _), differences in by_level.items():
        cells = frozenset(cell for difference in differences for cell in cells_of[difference])
        alike.setdefault((likeness, cells), []).append(differences)
    consequences = []
    for (_, cells), levels in alike.items():
        exact = [
            difference._replace(when=when)
            for differences in levels
            for difference in differences
            for when in grid.describe(cells_of[difference])
        ]
        scope = Scope(situations=tuple(grid.describe(cells)))
        scope = _with_levels(scope, [differences[0] for differences in levels], new)
        consequences.append(Consequence(exact[0].effect, scope, tuple(exact), answers=answers))
    return consequences


def _likeness(difference: Difference) -> Hashable:
    """A first alarm is told with the units that it swaps, so those must be the same too."""
    is_first_alarm = difference.field == "units" and difference.level == 1
    return difference.field, difference.effect, is_first_alarm and difference.swapped_units


def _with_levels(scope: Scope, differences: list[Difference], recipe: Recipe) -> Scope:
    """`differences` has one for each level."""
    first, levels = differences[0], [difference.level for difference in differences]
    if first.field in ("alarm", "alarm_name"):
        return scope
    # One repeat of a level shows nothing of the next, so a gain there is not said to go on.
    reaches_top = levels[-1] >= recipe.top_level + recipe.repeats
    goes_on = not recipe.repeats or first.effect.reduces or len(levels) > 1
    is_unbroken = reaches_top and goes_on and levels == list(range(levels[0], levels[-1] + 1))
    if first.field == "send" and not is_unbroken:
        return scope._replace(only_levels=tuple(difference.label for difference in differences))
    return scope if first.level == 1 else scope._replace(from_level=first.label)

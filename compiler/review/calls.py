"""Compares what two versions of a plan give the same calls, in every situation."""

from collections.abc import Callable, Iterable
from functools import cache
from typing import NamedTuple

from compiler import limits
from compiler.dispatch.dispatcher import Answer, Dispatcher, Ladder
from compiler.dispatch.resolver import highest_level
from compiler.dispatch.situations import Cell, Grid, spell_whens
from compiler.findings import InputError
from compiler.plan.model import Code, Plan
from compiler.plan.recipe import Recipe, Situation, When
from compiler.review.differences import Difference, Judge
from compiler.review.levels import ladder_differences
from compiler.words import listing

# Stands for a call on which nobody sets the condition, so that each side uses its default.
NOT_GIVEN = "(not given)"
# What a target keeps of a ladder.
Lens = Callable[[Dispatcher, Ladder], Ladder]


class Pairing(NamedTuple):
    """The cells in which each side has a certain ladder."""

    old: Ladder
    new: Ladder
    cells: list[Cell]


class Exact(NamedTuple):
    difference: Difference
    when: When


class Summary(NamedTuple):
    """Differences that read the same. `examples` are those of the lowest level."""

    what: str
    reduces: bool
    where: str
    examples: list[Exact]
    every: list[Exact]


class Compared(NamedTuple):
    exact: list[Exact]
    summaries: list[Summary]
    # The agencies that are drawn on in some situation where they were not.
    newly_drawn: frozenset[str] = frozenset()


SAME = Compared([], [])


class Comparison:
    """Two plans on common ground. A value that one side lacks acts there as the default."""

    def __init__(self, old: Dispatcher, new: Dispatcher, lens: Lens | None = None) -> None:
        self.dispatchers, self.lens = (old, new), lens
        self.old, self.new, self.judge = old.plan, new.plan, Judge(old, new)
        self.domains: dict[str, tuple[str, ...]] = {}
        for name in {**self.new.domains, **self.old.domains}:
            lists = [plan.domains[name] for plan in (self.new, self.old) if name in plan.domains]
            moved = lists[0][0] != lists[-1][0]
            self.domains[name] = (*[NOT_GIVEN] * moved, *dict.fromkeys((*lists[0], *lists[-1])))
        self._same_ground = _ground(self.old) == _ground(self.new) and not self.new.aid
        self.pairings = cache(self._pairings)
        self._compared = cache(self._compare)
        self.without_box = cache(self._ladders_without_box)
        self.are_alike = cache(self._are_alike)

    def is_same(self, old: Recipe, new: Recipe) -> bool:
        """Whether only a box's units could make the two differ."""
        return self._same_ground and is_written_alike(old, new)

    def _are_alike(self, old: Ladder, new: Ladder) -> bool:
        return old.levels == new.levels and (self._same_ground or not self.without_box(old, new)[0])

    def compare(self, old: Recipe, new: Code) -> Compared:
        """Outside any box."""
        if self.is_same(old, new.recipe):
            return SAME
        try:
            return self._compared(old, new.recipe)
        except OverflowError as error:
            raise self.too_many(new, error) from None

    def too_many(self, code: Code, error: OverflowError) -> InputError:
        message = f"the two versions of {code.id} have {error.args[0]:,} situations between them"
        hint = "change its conditions in smaller steps"
        return InputError(self.new.source.finding("limit", code.at, message, hint, key=True))

    def _compare(self, old: Recipe, new: Recipe) -> Compared:
        grid, pairings = self.pairings(old, new, (), ())
        results = [(pairing, *self.without_box(*pairing[:2])) for pairing in pairings]
        return summarised(grid, results, new)

    def _ladders_without_box(self, old: Ladder, new: Ladder) -> tuple[list[Difference], set[str]]:
        before, after = self.dispatchers[0].answers(old), self.dispatchers[1].answers(new)
        found = ladder_differences(self.judge, before, after, (old.declared, new.declared), False)
        return found, self.newly_drawn(before, after[: new.declared])

    def newly_drawn(self, old: Iterable[Answer], new: Iterable[Answer]) -> set[str]:
        before = {name.casefold() for name in (self.new.id, *drawn_on(old))}
        return {agency for agency in drawn_on(new) if agency.casefold() not in before}

    def _pairings(
        self, old: Recipe, new: Recipe, old_fixed: When, new_fixed: When
    ) -> tuple[Grid, list[Pairing]]:
        """Each side's box may fix conditions. Raises OverflowError past the limit."""
        fixed = [{name: values[0] for name, values in when} for when in (old_fixed, new_fixed)]
        sides = list(zip(self.dispatchers, (old, new), fixed, strict=True))
        whens = [
            tuple((n, self._standing_for(side.plan, n, v)) for n, v in rule.when if n not in given)
            for side, recipe, given in sides
            for rule in recipe.every_rule()
        ]
        grid = Grid(self.domains, whens)
        if grid.size > limits.SITUATIONS * 4:
            raise OverflowError(grid.size)
        found: dict[tuple[Ladder, Ladder], list[Cell]] = {}
        for cell, situation in grid:
            before, after = (
                self._ladder(side, recipe, as_read_by(side.plan, situation) | given)
                for side, recipe, given in sides
            )
            found.setdefault((before, after), []).append(cell)
        return grid, [Pairing(*ladders, cells) for ladders, cells in found.items()]

    def _ladder(self, side: Dispatcher, recipe: Recipe, situation: Situation) -> Ladder:
        ladder = side.ladder(recipe, situation, highest_level(recipe))
        return self.lens(side, ladder) if self.lens else ladder

    def _standing_for(self, plan: Plan, name: str, values: tuple[str, ...]) -> tuple[str, ...]:
        own, default = plan.domains[name], plan.defaults[name]
        return tuple(v for v in self.domains[name] if (v if v in own else default) in values)


def as_read_by(plan: Plan, situation: Situation) -> dict[str, str]:
    known = {name: v for name, v in situation.items() if v in plan.domains.get(name, ())}
    return {**plan.defaults, **known}


def _ground(plan: Plan) -> tuple[object, ...]:
    """All besides a recipe that an answer outside any box depends on."""
    staffing = {name: term.staffing for name, term in plan.unit_types.items()}
    holds = {name: term.hold_minutes for name, term in plan.policies.items()}
    return plan.domains, plan.units, staffing, holds, bool(plan.stops)


def signature(recipe: Recipe) -> tuple[object, ...]:
    """Equal for recipes that are written alike, wherever their lines are."""
    rules = tuple([(rule.when, rule.effect) for rule in recipe.every_rule()])
    alarms = tuple([(a.label, a.name, a.effect, a.repeat, len(a.rules)) for a in recipe.alarms])
    return recipe.start, recipe.first_label, rules, alarms


def is_written_alike(old: Recipe, new: Recipe) -> bool:
    return old is new or signature(old) == signature(new)


def drawn_on(answers: Iterable[Answer]) -> set[str]:
    found: set[str] = set()
    for answer in answers:
        for slot in (*answer.added, *answer.covering):
            found.update(option.agency for option in slot.need.options)
            found.add(slot.resource.agency if slot.resource else "")
    return found - {""}


def summarised(
    grid: Grid, results: list[tuple[Pairing, list[Difference], set[str]]], new: Recipe
) -> Compared:
    found: dict[Difference, list[Cell]] = {}
    for pairing, differences, _ in results:
        for difference in differences:
            found.setdefault(difference, []).extend(pairing.cells)
    exact = {
        difference: [Exact(difference, when) for when in grid.describe(cells)]
        for difference, cells in sorted(found.items(), key=lambda item: item[0].level)
    }
    alike: dict[tuple[str, str, bool, int], list[Difference]] = {}
    for one in exact:
        alike.setdefault((one.field, one.what, one.reduces, one.level), []).append(one)
    across_levels: dict[tuple[object, ...], list[list[Difference]]] = {}
    for key, differences in alike.items():
        cells = frozenset(cell for difference in differences for cell in found[difference])
        across_levels.setdefault((*key[:3], cells), []).append(differences)
    summaries = []
    for groups in across_levels.values():
        first = groups[0][0]
        when = spell_whens(grid.describe(cell for one in groups[0] for cell in found[one]))
        where = (when and f"when {when}", _spell_levels([group[0] for group in groups], new))
        every = [item for group in groups for one in group for item in exact[one]]
        examples = [exact[difference][0] for difference in groups[0]]
        summaries.append(
            Summary(first.what, first.reduces, ", ".join(filter(None, where)), examples, every)
        )
    drawn = frozenset(agency for _, _, agencies in results for agency in agencies)
    return Compared([one for listed in exact.values() for one in listed], summaries, drawn)


def _spell_levels(differences: list[Difference], recipe: Recipe) -> str:
    first, levels = differences[0], [one.level for one in differences]
    if first.field in ("alarm", "alarm_name"):
        return ""
    # One repeat of a level shows nothing of the next, so a gain there is not said to go on.
    reaches_top = levels[-1] >= recipe.top_level + recipe.repeats
    goes_on = not recipe.repeats or first.reduces or len(levels) > 1
    is_unbroken = reaches_top and goes_on and levels == list(range(levels[0], levels[-1] + 1))
    if first.field != "send" or is_unbroken:
        return "" if first.level == 1 else f"from alarm {first.label}"
    return f"at alarm {listing(one.label for one in differences)}"

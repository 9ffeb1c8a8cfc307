"""The situations of two plans at once. A value that one side lacks acts there as the default."""

from collections.abc import Iterable, Iterator, Sequence

from compiler import limits
from compiler.dispatch.dispatcher import Dispatcher
from compiler.dispatch.duty import Away
from compiler.dispatch.situations import Cell, Grid
from compiler.findings import InputError
from compiler.plan.model import Code, Plan
from compiler.plan.recipe import Situation, When
from compiler.review.sides.pairs import BoxPair

# Stands for a call on which nobody sets the condition, so that each side uses its default.
NOT_GIVEN = "(not given)"


class CommonSituations:
    def __init__(self, old: Dispatcher, new: Dispatcher) -> None:
        self.dispatchers, self.old, self.new = (old, new), old.plan, new.plan
        self.domains: dict[str, tuple[str, ...]] = {}
        for name in {**self.new.domains, **self.old.domains}:
            lists = [plan.domains[name] for plan in (self.new, self.old) if name in plan.domains]
            moved = lists[0][0] != lists[-1][0]
            self.domains[name] = (*[NOT_GIVEN] * moved, *dict.fromkeys((*lists[0], *lists[-1])))
        self._aways: dict[object, tuple[Grid, dict[tuple[Away, Away], list[Cell]]]] = {}

    def aways(self, boxes: BoxPair) -> tuple[Grid, dict[tuple[Away, Away], list[Cell]]]:
        """Who is away on each side, with the situations in which they are."""
        if boxes.conditions not in self._aways:
            old, new = (side.roster.duty for side in self.dispatchers)
            grid = self._grid(boxes, (old.whens, new.whens))
            cells: dict[tuple[Away, Away], list[Cell]] = {}
            for cell, situation in grid:
                was, now = self.as_read(situation, boxes)
                cells.setdefault((old.away(was), new.away(now)), []).append(cell)
            self._aways[boxes.conditions] = grid, cells
        return self._aways[boxes.conditions]

    def _grid(self, boxes: BoxPair, whens: Sequence[Iterable[When]]) -> Grid:
        tests = []
        for plan, fixed, listed in zip((self.old, self.new), boxes.conditions, whens, strict=True):
            tests += [tuple(self._on_common_ground(plan, when, dict(fixed))) for when in listed]
        return Grid(self.domains, tests)

    def grid(self, boxes: BoxPair, code: Code, whens: Sequence[Iterable[When]]) -> Grid:
        """The situations that either side's `whens` can tell apart."""
        grid = self._grid(boxes, whens)
        if grid.size > limits.SITUATIONS * 4:
            message = f"the two versions of {code.id} have {grid.size:,} situations between them"
            hint = "change its conditions in smaller steps"
            raise InputError(self.new.source.finding("limit", code.at, message, hint, key=True))
        return grid

    def as_read(self, situation: Situation, boxes: BoxPair) -> list[Situation]:
        """A situation as each side reads it, with what its box fixes."""
        found: list[Situation] = []
        for plan, fixed in zip((self.old, self.new), boxes.conditions, strict=True):
            given = {**situation, **{name: values[0] for name, values in fixed}}
            known = {name: v for name, v in given.items() if v in plan.domains.get(name, ())}
            found.append({**plan.defaults, **known})
        return found

    def _on_common_ground(
        self, plan: Plan, when: When, fixed: dict[str, tuple[str, ...]]
    ) -> Iterator[tuple[str, tuple[str, ...]]]:
        for name, values in when:
            if name not in fixed:
                own, default = plan.domains[name], plan.defaults[name]
                read_as = {
                    value: value if value in own else default for value in self.domains[name]
                }
                yield name, tuple(value for value in read_as if read_as[value] in values)

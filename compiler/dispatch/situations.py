"""Enumerates the situations that rules can tell apart, and describes sets of them briefly."""

import itertools
import math
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property, lru_cache

from compiler.plan.lookup import pick
from compiler.plan.model import Plan
from compiler.plan.recipe import Situation, When
from compiler.words import listing

Cell = tuple[int, ...]
# For each axis, some of its steps.
_Block = list[list[int]]
Domains = Mapping[str, tuple[str, ...]]


class Grid:
    """One axis for each condition that `whens` mention; values that act alike share a step.

    A cell is a step on every axis. Within a cell every rule either holds or does not.
    """

    def __init__(self, domains: Domains, whens: Iterable[When]) -> None:
        tests: dict[str, list[tuple[str, ...]]] = {}
        for when in whens:
            for name, values in when:
                tests.setdefault(name, []).append(values)
        self.domains = domains
        self.names = [name for name in domains if name in tests]
        self.axes: list[list[list[str]]] = []
        for name in self.names:
            alike: dict[tuple[bool, ...], list[str]] = {}
            for value in domains[name]:
                alike.setdefault(tuple(value in test for test in tests[name]), []).append(value)
            self.axes.append(list(alike.values()))

    @property
    def size(self) -> int:
        return math.prod(map(len, self.axes))

    def __iter__(self) -> Iterator[tuple[Cell, Situation]]:
        """Each cell with one of its situations, the default first."""
        return iter(self._cells)

    @cached_property
    def _cells(self) -> list[tuple[Cell, Situation]]:
        cells = itertools.product(*(range(len(axis)) for axis in self.axes))
        samples = itertools.product(*([step[0] for step in axis] for axis in self.axes))
        situations = (dict(zip(self.names, sample, strict=True)) for sample in samples)
        return list(zip(cells, situations, strict=True))

    def describe(self, cells: Iterable[Cell], overlap: bool = True) -> list[When]:
        """A few conditions that together cover exactly these cells."""
        allowed = frozenset(cells)
        if len(allowed) == self.size:
            return [()]
        shape = tuple(map(len, self.axes))
        return [self._when(block) for block in _blocks(shape, allowed, overlap)]

    def _when(self, block: _Block) -> When:
        when = []
        for name, axis, steps in zip(self.names, self.axes, block, strict=True):
            if len(steps) < len(axis):
                chosen = {value for step in steps for value in axis[step]}
                when.append((name, tuple(v for v in self.domains[name] if v in chosen)))
        return tuple(when)


@lru_cache(maxsize=1024)
def _blocks(shape: tuple[int, ...], allowed: frozenset[Cell], overlap: bool) -> list[_Block]:
    """Grids of other conditions mostly have the same few shapes, and so share this work."""
    uncovered = set(allowed)
    blocks = []
    for cell in sorted(allowed):
        if cell in uncovered:
            block = _grown(shape, cell, allowed if overlap else uncovered)
            uncovered.difference_update(itertools.product(*block))
            blocks.append(block)
    return _needed(blocks) if overlap else blocks


def _grown(shape: tuple[int, ...], cell: Cell, allowed: set[Cell] | frozenset[Cell]) -> _Block:
    block = [[step] for step in cell]
    # Whole axes first: a condition that can be left out saves the most words.
    for whole_only in (True, False):
        for index, length in enumerate(shape):
            steps = [
                step
                for step in range(length)
                if allowed.issuperset(
                    itertools.product(*block[:index], [step], *block[index + 1 :])
                )
            ]
            if not whole_only or len(steps) == length:
                block[index] = steps
    return block


def _needed(blocks: list[_Block]) -> list[_Block]:
    """Without the blocks that the others cover between them."""
    cover: dict[Cell, int] = {}
    for block in blocks:
        for cell in itertools.product(*block):
            cover[cell] = cover.get(cell, 0) + 1
    kept = []
    for block in blocks:
        cells = list(itertools.product(*block))
        if any(cover[cell] == 1 for cell in cells):
            kept.append(block)
        else:
            for cell in cells:
                cover[cell] -= 1
    return kept


def spell_when(when: When) -> str:
    return " and ".join(f"{name} = {listing(values, 'or')}" for name, values in when)


def spell_available(available: When | None) -> str:
    return "no" if available is None else spell_when(available) or "yes"


def spell_whens(whens: Iterable[When]) -> str:
    return "; or ".join(map(spell_when, whens))


def pick_values(plan: Plan, given: Mapping[str, str]) -> dict[str, str]:
    """Conditions and values as a caller typed them, in their declared spelling."""
    values = {}
    for typed, value in given.items():
        name = pick(plan, "condition", typed, plan.conditions)
        values[name] = pick(plan, f"{name} value", value, plan.domains[name])
    return values

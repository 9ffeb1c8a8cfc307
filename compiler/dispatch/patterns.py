"""Spares the solver the lineups that it has seen before, under other names.

For a plain part, the solver looks only at which requests each unit fits, nearest first, and to
settle a choice at how far each unit is. That is a pattern. "An engine, a quint, an engine" is
solved alike in every box, and a whole county has few patterns.
"""

from collections.abc import Hashable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from compiler.dispatch.fleet import FleetUnit
from compiler.dispatch.parts import Part, Turn
from compiler.dispatch.slots import Slot
from compiler.dispatch.solver import Candidate, Pick, solve

_Pattern = tuple[Hashable, ...]


class _Places(NamedTuple):
    """A filled slot without names: its request's place in the part, and its unit's in a pattern."""

    request: int
    unit: int


# For each turn of a part, its slots.
_Solution = list[list[_Places]]


@lru_cache(maxsize=1024)
def _solutions_for(shape: str) -> dict[_Pattern, _Solution]:
    """Those found so far. They name no unit, so all plans share them."""
    return {}


def fill_by_pattern(
    part: Part, distances: Mapping[FleetUnit, int], busy: frozenset[str]
) -> dict[Turn, list[Slot]]:
    """What the solver finds for a part that `is_plain`. `distances` is in the lineup's order."""
    marks, solutions, has_choice = part.marks, _solutions_for(part.shape), part.way_count > 1
    units: list[FleetUnit] = []
    pattern: _Pattern = ()
    for unit in distances:
        if unit in marks and unit.crew not in busy:
            units.append(unit)
            pattern += ((marks[unit], distances[unit]) if has_choice else marks[unit],)
            if pattern in solutions:
                return _slots(part, solutions[pattern], units)
    solved, seen = _solve_and_count(part, units, distances)
    # A solver that came to the end of the lineup might have gone on in a longer one.
    if seen < len(units):
        solutions[pattern[:seen]] = [_places(part, solved[turn]) for turn in part.turns]
    return slots_of(solved)


def _solve_and_count(
    part: Part, units: list[FleetUnit], distances: Mapping[FleetUnit, int]
) -> tuple[dict[Turn, list[Pick]], int]:
    """The solution, and how many of the units the solver looked at."""
    seen = 0

    def candidates() -> Iterator[Candidate]:
        nonlocal seen
        for place, unit in enumerate(units):
            seen += 1
            yield Candidate(place, distances[unit], unit.crew, part.fits[unit], unit)

    solved = solve(part, candidates())
    return solved, seen


def slots_of(solved: Mapping[Turn, list[Pick]]) -> dict[Turn, list[Slot]]:
    return {
        turn: [request.slots[who.unit] if who else request.unfilled for request, who in picks]
        for turn, picks in solved.items()
    }


def _places(part: Part, picks: list[Pick]) -> list[_Places]:
    return [_Places(part.requests.index(request), who.rank) for request, who in picks if who]


def _slots(part: Part, solution: _Solution, units: list[FleetUnit]) -> dict[Turn, list[Slot]]:
    requests, found = part.requests, {}
    for turn, places in zip(part.turns, solution, strict=True):
        found[turn] = [requests[one.request].slots[units[one.unit]] for one in places]
    return found

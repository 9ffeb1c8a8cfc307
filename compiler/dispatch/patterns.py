"""Spares the solver the lineups that it has seen before, under other names.

For a part of plain types, it looks only at which requests each unit fits, nearest first, and to
settle a choice at how far each is. That is a pattern. "An engine, a quint, an engine" is solved
alike in every box, and a whole county has few patterns.
"""

from collections.abc import Hashable, Mapping
from operator import length_hint

from compiler.dispatch.fleet import FleetUnit
from compiler.dispatch.parts import Part, Turn
from compiler.dispatch.slots import Slot
from compiler.dispatch.solver import Candidate, Pick, solve

# For each turn, its slots: the request's place in the part, and the unit's place in the pattern.
_Solution = list[list[tuple[int, int]]]


def fill_by_pattern(
    part: Part, distances: Mapping[FleetUnit, int], busy: frozenset[str]
) -> dict[Turn, list[Slot]]:
    """What the solver finds for a part that `is_plain`. `distances` is in the lineup's order."""
    marks, solutions, has_choice = part.marks, part.solutions, part.way_count > 1
    units: list[FleetUnit] = []
    pattern: tuple[Hashable, ...] = ()
    for unit in distances:
        if unit in marks and unit.crew not in busy:
            units.append(unit)
            pattern += ((marks[unit], distances[unit]) if has_choice else marks[unit],)
            if pattern in solutions:
                return _slots(part, solutions[pattern], units)
    candidates = [
        Candidate(place, distances[unit], unit.crew, part.fits[unit], unit)
        for place, unit in enumerate(units)
    ]
    unseen = iter(candidates)
    solved = solve(part, unseen)
    # A solver that came to the end of the lineup might have gone on in a longer one.
    if left := length_hint(unseen):
        solutions[pattern[:-left]] = [_places(part, solved[turn]) for turn in part.turns]
    return slots_of(solved)


def slots_of(solved: Mapping[Turn, list[Pick]]) -> dict[Turn, list[Slot]]:
    return {
        turn: [request.slots[who.unit] if who else request.unfilled for request, who in picks]
        for turn, picks in solved.items()
    }


def _places(part: Part, picks: list[Pick]) -> list[tuple[int, int]]:
    return [(part.requests.index(request), who.rank) for request, who in picks if who]


def _slots(part: Part, solution: _Solution, units: list[FleetUnit]) -> dict[Turn, list[Slot]]:
    requests, found = part.requests, {}
    for turn, places in zip(part.turns, solution, strict=True):
        found[turn] = [requests[request].slots[units[unit]] for request, unit in places]
    return found

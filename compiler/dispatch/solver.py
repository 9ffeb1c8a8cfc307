"""Says which units fill the slots of one part. docs/architecture.md works an example."""

import itertools
import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from compiler.dispatch.fleet import FleetUnit
from compiler.dispatch.matching import Matching
from compiler.dispatch.parts import Part, Request, Turn, Way
from compiler.dispatch.slots import SentUnit


class Candidate(NamedTuple):
    """A unit that could go, with the requests that it fits.

    `rank` is its place in the lineup, and `distance` is its station's. One that has gone `already`
    can only count toward a total.
    """

    rank: int
    distance: int
    crew: str
    fits: Sequence[Request]
    unit: FleetUnit | None = None
    already: SentUnit | None = None


class Pick(NamedTuple):
    """Who fills a slot. An unfilled slot has no candidate."""

    request: Request
    candidate: Candidate | None


class _Shortage(NamedTuple):
    """The manual's first preference. The lower is the better.

    A side of a choice between counts is one of the `gaps`, however many units it lacks. Otherwise
    one missing truck would beat two of four engines, and nobody would go. `part_sent` counts the
    units that such short sides still send. It is negative, so that more is better.
    """

    gaps: int = 0
    part_sent: int = 0


class _Score(NamedTuple):
    """The manual's other preferences, in its order. The way with the lowest score goes.

    `total_left_to_send` is its rule that the units on their way count toward a total first.
    """

    total_left_to_send: int
    fallbacks: int
    distance: int
    later_options: int
    roster_order: list[float]
    written_order: list[tuple[float, int]]


class _Tried(NamedTuple):
    way: Way
    picks: dict[Turn, list[Pick]]

    @property
    def unfilled(self) -> int:
        return sum(not pick.candidate for listed in self.picks.values() for pick in listed)


def solve(part: Part, candidates: Iterable[Candidate]) -> dict[Turn, list[Pick]]:
    """`candidates` are in the lineup's order. A slot that a unit has met already gets no pick."""
    if len(part.ways) == 1:
        return _fill(part, part.ways[0], candidates)
    lineup, *copies = itertools.tee(candidates, len(part.ways) + 1)
    tried = [
        _Tried(way, _fill(part, way, copy)) for way, copy in zip(part.ways, copies, strict=True)
    ]
    if whole := [one for one in tried if not one.unfilled]:
        return min(whole, key=_score).picks
    crews = list(_crews(lineup) if part.has_shared_crews else lineup)
    return min(tried, key=lambda one: (_shortage(one, crews), _score(one))).picks


def _shortage(tried: _Tried, crews: list[Candidate]) -> _Shortage:
    """Tries each set of sides as the short ones. They get only what the other slots leave."""
    sides = Counter(side for turn in tried.picks for side in turn.sides(tried.way))
    best = _Shortage(gaps=tried.unfilled)
    sent = sum(tried.way.values()) - best.gaps
    for short in itertools.product(*(range(times + 1) for times in sides.values())):
        if 0 < sum(short) <= best.gaps:
            others = dict(tried.way)
            for (request, number), times in zip(sides, short, strict=True):
                others[request] -= number * times
            filled = len(_walk(others, crews)[1])
            gaps = sum(short) + sum(others.values()) - filled
            best = min(best, _Shortage(gaps, filled - sent))
    return best


def _fill(part: Part, way: Way, candidates: Iterable[Candidate]) -> dict[Turn, list[Pick]]:
    if part.has_shared_crews:
        candidates = _one_unit_a_crew(way, candidates)
    matching, taken = _walk(way, candidates)
    if part.has_total:
        _keep_roles(matching, taken)
    return {turn: _take_turn(turn, matching, taken) for turn in part.turns}


def _walk(
    way: Way, candidates: Iterable[Candidate]
) -> tuple[Matching[str, Request], list[Candidate]]:
    """Goes down the lineup, taking each crew for which a slot can be found or freed."""
    matching: Matching[str, Request] = Matching(way)
    taken, size = [], sum(way.values())
    for candidate in candidates:
        if matching.take(candidate.crew, candidate.fits):
            taken.append(candidate)
            if len(taken) == size:
                break
    return matching, taken


def _take_turn(turn: Turn, matching: Matching[str, Request], taken: list[Candidate]) -> list[Pick]:
    """A turn gets the nearest of the units taken that the turns after it can spare."""
    picks = []
    for candidate in taken:
        for request in turn.requests:
            is_waiting = request in candidate.fits and candidate.crew in matching.place_of
            if is_waiting and matching.pin(candidate.crew, request) and not candidate.already:
                picks.append(Pick(request, candidate))
    for request in turn.requests:
        picks += [Pick(request, None)] * matching.room[request]
    return picks


def _keep_roles(matching: Matching[str, Request], taken: list[Candidate]) -> None:
    """A unit that has gone meets the slot of a total that has its role, if there is one."""
    for candidate in taken:
        role = candidate.already.role if candidate.already else None
        for request in candidate.fits:
            if request.need.role.casefold() == role and matching.pin(candidate.crew, request):
                break


def _one_unit_a_crew(way: Way, candidates: Iterable[Candidate]) -> list[Candidate]:
    """A crew takes the first of its units that leaves the slots as full and as near as can be.

    The walk is made with every crew free to take any of its units, and then again with one crew
    held to one unit. For `1E 1WT`, a crew with E1 and the only tender fails as E1, so E1 is struck.
    """
    candidates, again = itertools.tee(candidates)
    best = [crew.distance for crew in _walk(way, _crews(candidates))[1]]
    within_reach = itertools.takewhile(lambda unit: best and unit.distance <= best[-1], again)
    left = [unit for unit in within_reach if unit.distance in best]
    sizes = Counter(unit.crew for unit in left)
    for unit in [unit for unit in left if sizes[unit.crew] > 1]:
        alone = [other for other in left if other is unit or other.crew != unit.crew]
        if unit in left and len(alone) < len(left):
            taken = _walk(way, _crews(alone))[1]
            is_as_good = unit in taken and [crew.distance for crew in taken] == best
            left = alone if is_as_good else [other for other in left if other is not unit]
    return left


def _crews(units: Iterable[Candidate]) -> Iterator[Candidate]:
    """Each crew as one candidate, which fits whatever any of its units does."""
    for _, at_one_station in itertools.groupby(units, lambda unit: unit.distance):
        crews: dict[str, Candidate] = {}
        for unit in at_one_station:
            first = crews.get(unit.crew)
            crews[unit.crew] = first._replace(fits=[*first.fits, *unit.fits]) if first else unit
        yield from crews.values()


def _score(tried: _Tried) -> _Score:
    picks = [pick for listed in tried.picks.values() for pick in listed]
    going = [candidate for _, candidate in picks if candidate]
    # Neither a side's size nor what it lacks may count against it again.
    sides = [request for turn in tried.picks for request, _ in turn.sides(tried.way)]
    plain = [request for request, _ in picks if request not in sides]
    on_sides = [request for request, candidate in picks if candidate and request in sides]
    return _Score(
        total_left_to_send=sum(request.is_total for request in (*plain, *on_sides)),
        fallbacks=sum(request.fallbacks for request in (*plain, *sides)),
        distance=sum(candidate.distance for candidate in going),
        later_options=sum(request.preference for request, _ in picks),
        roster_order=[*sorted(candidate.rank for candidate in going), math.inf],
        written_order=[(c.rank if c else math.inf, r.preference) for r, c in picks],
    )

"""How much later or sooner the first unit of each type arrives."""

from collections.abc import Iterable, Iterator

from compiler.dispatch.dispatcher import Answer
from compiler.dispatch.fleet import Fleet
from compiler.dispatch.minutes import first_minutes
from compiler.plan.model import Box
from compiler.review.model import Arrival, Caveat, Note
from compiler.review.sides.pairs import BoxPair
from compiler.review.sides.roster_edits import RosterEdits

# A change that would print as 0.0 minutes is none.
_SAME_MINUTES = 0.05


def arrivals(
    boxes: BoxPair, old: Answer, new: Answer, fleets: tuple[Fleet, Fleet]
) -> list[Arrival]:
    """Those that changed."""
    if not (boxes.old and boxes.new and boxes.time_source):
        return []
    before, after = (
        first_minutes(old, boxes.old, fleets[0]),
        first_minutes(new, boxes.new, fleets[1]),
    )
    both = [Arrival((kind,), before[kind], after[kind]) for kind in after if kind in before]
    # Where a choice falls to another type, neither type has a time on both sides.
    for kinds in _choices(old) & _choices(new):
        was, now = (
            {side[kind]: kind for kind in kinds if kind in side} for side in (before, after)
        )
        if was and now and was[min(was)] != now[min(now)]:
            both.append(Arrival(kinds, min(was), min(now)))
    return [arrival for arrival in both if abs(arrival.delay) >= _SAME_MINUTES]


def _choices(answer: Answer) -> set[tuple[str, ...]]:
    choices = (need for need in answer.asked.needs or () if len(need.options) > 1)
    return {tuple(option.kind for option in need.options) for need in choices}


def doubts(agency: str, pairs: list[BoxPair], edits: RosterEdits) -> Iterator[Note]:
    """Says where a unit may be later than the minutes can show."""
    lost, stale = [], []
    for boxes in pairs:
        if not (boxes.old and boxes.new and boxes.old.time_source):
            continue
        if not boxes.time_source or _has_lost_a_time(agency, boxes.old, boxes.new, edits):
            lost.append(boxes.new.id)
        elif (table := boxes.new.minutes or boxes.new.miles) and not boxes.has_other_times:
            moved = edits.moved & edits.old.locations.keys() & edits.new.locations.keys()
            stale += [boxes.new.id] if moved & table.keys() else []
    if lost:
        yield Note(Caveat.BOXES_WITH_LOST_TIMES, agency, tuple(lost))
    if stale:
        yield Note(Caveat.BOXES_WITH_OLD_TIMES, agency, tuple(stale))


def _has_lost_a_time(agency: str, old: Box, new: Box, edits: RosterEdits) -> bool:
    """For a station that stays in the order, or for the one that is first."""
    if old.stations == new.stations and not (edits.moved or BoxPair(old, new).has_other_times):
        return False
    before, after = ([stop.folded(agency) for stop in box.stations] for box in (old, new))
    pairs = [*zip(before[:1], after[:1], strict=False), *((stop, stop) for stop in after)]
    return any(
        edits.new.minutes(new, now) is None and edits.old.minutes(old, was) is not None
        for was, now in pairs
    )


def worst(arrivals: Iterable[Arrival]) -> list[Arrival]:
    """A box's calls may differ. For each type the most severe, and for a choice if that is more."""
    ranked = sorted(arrivals, key=lambda arrival: (arrival.severity, arrival))
    by_kinds = {arrival.kinds: arrival for arrival in ranked}

    def is_told(choice: Arrival) -> bool:
        singles = filter(None, (by_kinds.get((kind,)) for kind in choice.kinds))
        return len(choice.kinds) > 1 and any(s.severity >= choice.severity for s in singles)

    return sorted(arrival for arrival in by_kinds.values() if not is_told(arrival))

"""Gathers consequences into changes: one for each thing that somebody did."""

from collections.abc import Hashable, Sequence

from compiler.findings import Position
from compiler.plan.model import Stop
from compiler.review.effects import EntryChanged
from compiler.review.model import Change, Consequence, Edit, OrderEdit, Topic


def as_changes(consequences: Sequence[Consequence], orders: Sequence[OrderEdit]) -> list[Change]:
    """A consequence that several edits cause belongs to each of them."""
    of_stations = _edits_of_stations(consequences, orders)
    edits: dict[Hashable, Edit] = {}
    by_edit: dict[Hashable, list[Consequence]] = {}
    for consequence in consequences:
        if not (consequence.topic is Topic.DISPATCH or consequence.reduces):
            continue
        own: dict[Hashable, Edit] = {}
        for line in consequence.lines:
            edit = of_stations.get(line) or Edit((line,))
            own[id(edit) if edit.station else line] = edit
        edits |= own
        for key in own:
            by_edit.setdefault(key, []).append(consequence)
    return [Change(edits[key], tuple(listed)) for key, listed in by_edit.items()]


def station_of(consequence: Consequence) -> Stop | None:
    """For a station or a unit that is added or removed, that station as the fleet spells it."""
    effect = consequence.effect
    if not (isinstance(effect, EntryChanged) and effect.is_whole):
        return None
    if effect.path[0] == "stations":
        return Stop("", effect.path[1]).folded(consequence.scope.agency)
    if effect.path[0] == "units":
        station = (effect.before or effect.after)["station"]
        return Stop("", station or "").folded(consequence.scope.agency)
    return None


def _edits_of_stations(
    consequences: Sequence[Consequence], orders: Sequence[OrderEdit]
) -> dict[Position, Edit]:
    """A station's leaving takes in its removed units, and its joining takes in its new ones."""
    moves: dict[tuple[Stop | None, bool], list[OrderEdit]] = {}
    for order in orders:
        if order.station:
            moves.setdefault((order.station.folded(order.agency), order.has_left), []).append(order)
    own_lines: dict[tuple[Stop | None, bool], list[Position]] = {}
    for consequence in consequences:
        if station := station_of(consequence):
            has_left = consequence.differences[0].kind == "removed"
            own_lines.setdefault((station, has_left), []).extend(consequence.lines)
    by_line: dict[Position, Edit] = {}
    for key, moved in moves.items():
        lines = tuple(dict.fromkeys((*own_lines.get(key, ()), *(order.line for order in moved))))
        by_line |= dict.fromkeys(lines, Edit(lines, moved[0].station, key[1], tuple(moved)))
    return by_line

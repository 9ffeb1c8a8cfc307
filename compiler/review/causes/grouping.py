"""Gathers consequences into changes: one for each thing that somebody did."""

from collections import Counter
from collections.abc import Hashable, Sequence

from compiler.findings import Position
from compiler.plan.model import Stop
from compiler.review.effects import EntryChanged
from compiler.review.judges.differences import ROSTER_FIELDS
from compiler.review.model import Change, Consequence, Edit, OrderEdit

# Up to this many boxes that are edited in one way are a change each.
_FEW_BOXES = 5
# A station, and whether it has left.
_Move = tuple[Stop, bool]


def as_changes(consequences: Sequence[Consequence], orders: Sequence[OrderEdit]) -> list[Change]:
    """Reductions come first. A consequence that several edits cause belongs to each of them."""
    changes = _by_edit(consequences, _edits_of_stations(consequences, orders))
    of_boxes = Counter(filter(None, map(_box_edit, changes)))
    alike: dict[Hashable, list[Change]] = {}
    for change in changes:
        box_edit = _box_edit(change)
        is_one_of_many = box_edit and of_boxes[box_edit] > _FEW_BOXES
        alike.setdefault(box_edit if is_one_of_many else _likeness(change), []).append(change)
    joined = map(_joined, alike.values())
    return sorted(joined, key=lambda change: (not change.reduces, change.topic.value))


def _by_edit(
    consequences: Sequence[Consequence], of_stations: dict[Position, Edit]
) -> list[Change]:
    edits: dict[Hashable, Edit] = {}
    caused: dict[Hashable, list[Consequence]] = {}
    of_dispatch = {line for each in consequences if each.is_of_dispatch for line in each.lines}
    for consequence in consequences:
        own: dict[Hashable, Edit] = {}
        for line in consequence.lines:
            if not (consequence.is_of_dispatch or (consequence.is_edit and line in of_dispatch)):
                # Deleted keys share the line of what held them, and are separate edits.
                own[line, consequence.effect] = Edit((line,))
            elif edit := of_stations.get(line):
                own[edit.lines[0]] = edit
            else:
                own[line] = Edit((line,))
        edits |= own
        for key in own:
            caused.setdefault(key, []).append(consequence)
    return [Change(edits[key], tuple(listed)) for key, listed in caused.items()]


def _likeness(change: Change) -> Hashable:
    """Equal for one edit that is made on several lines of a file, as to every second alarm."""
    direct = [each for each in change.consequences if not _follows_from_the_roster(each)]
    facts = set()
    for consequence in direct or change.consequences:
        scope = consequence.scope._replace(codes=(), box=None)
        firsts = (each for each in consequence.differences if each.level == 1)
        sends = frozenset(each.before for each in firsts if each.field == "send")
        facts.add((consequence.effect, scope, sends))
    return frozenset(facts), change.edit.station


def _follows_from_the_roster(consequence: Consequence) -> bool:
    return any(each.field in (*ROSTER_FIELDS, "depth") for each in consequence.differences[:1])


def _box_edit(change: Change) -> Hashable:
    """Equal for changes that add or remove a box of one plan, or edit the same key of one."""
    first = change.consequences[0]
    effect = first.effect
    if change.edit.station or not (isinstance(effect, EntryChanged) and effect.path[0] == "boxes"):
        return None
    return first.scope.agency, effect.path[2:3], first.differences[0].kind, change.reduces


def _joined(alike: list[Change]) -> Change:
    if len(alike) == 1:
        return alike[0]
    lines = dict.fromkeys(line for change in alike for line in change.edit.lines)
    consequences = {id(each): each for change in alike for each in change.consequences}
    return Change(alike[0].edit._replace(lines=tuple(lines)), tuple(consequences.values()))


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
    """A station's closing takes in its units and its places in orders, and so does its opening."""
    stations: dict[_Move, Stop] = {}
    own_lines: dict[_Move, list[Position]] = {}
    for consequence in consequences:
        effect = consequence.effect
        if isinstance(effect, EntryChanged) and (station := station_of(consequence)):
            move = station, effect.after is None
            own_lines.setdefault(move, []).extend(consequence.lines)
            if effect.path[0] == "stations":
                stations[move] = Stop(consequence.scope.agency, effect.path[1])
    moved: dict[_Move, list[OrderEdit]] = {}
    for order in orders:
        if order.station:
            move = order.station.folded(order.agency), order.has_left
            stations.setdefault(move, order.station)
            moved.setdefault(move, []).append(order)
    by_line: dict[Position, Edit] = {}
    for move, station in stations.items():
        in_orders = tuple(moved.get(move, ()))
        lines = tuple(dict.fromkeys([*own_lines.get(move, ()), *(o.line for o in in_orders)]))
        by_line |= dict.fromkeys(lines, Edit(lines, station, move[1], in_orders))
    return by_line

"""Compares depth: how many crews a box can call on when the nearer ones are busy."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from compiler.dispatch.duty import Away
from compiler.dispatch.fleet import FleetUnit
from compiler.dispatch.situations import Cell
from compiler.findings import Position
from compiler.review.effects import Ability, FewerCrews
from compiler.review.fingerprints import fingerprint
from compiler.review.judges.calls import Comparison
from compiler.review.model import Consequence, Difference, Scope
from compiler.review.sides.pairs import NO_BOX, BoxPair, box_pairs
from compiler.words import listing


def compare_depth(sides: Comparison) -> Iterator[Consequence]:
    """In no box, a plan can call on its own units. A box is compared if both sides order it."""
    ordered = [p for p in box_pairs(sides.old, sides.new) if p.old and p.new and p.new.stations]
    by_effect: dict[object, list[Consequence]] = {}
    for boxes in (NO_BOX, *ordered):
        for consequence in _fewer_crews(sides, boxes):
            by_effect.setdefault(consequence.effect, []).append(consequence)
    for consequences in by_effect.values():
        yield from consequences


def _fewer_crews(sides: Comparison, boxes: BoxPair) -> Iterator[Consequence]:
    # The counts are those of the first situation in which the crews are fewer.
    counts: dict[FewerCrews, int] = {}
    lines: dict[FewerCrews, list[Position]] = {}
    left: dict[FewerCrews, set[str]] = {}
    cells_of: dict[FewerCrews, list[Cell]] = {}
    grid, aways = sides.situations.aways(boxes)
    for away, cells in aways.items():
        before, after = _differing_units(sides, boxes, away)
        for ability, fewer in _losses(before, after, list(sides.old.unit_types)):
            effect, had = FewerCrews(ability, fewer), _on_duty(sides, _units(sides, boxes), away)[0]
            counts.setdefault(effect, _crews(ability, had))
            causes = list(_causes(sides, boxes, ability, before, after))
            lines.setdefault(effect, []).extend(causes or [sides.order_line(boxes)])
            cells_of.setdefault(effect, []).extend(cells)
            left.setdefault(effect, set()).update(_what_is_left(ability, before, after))
    for effect, count in counts.items():
        key, situations = _json_key(effect.ability), tuple(grid.describe(cells_of[effect]))
        values = {key: count}, {key: count - effect.fewer}
        difference = Difference("depth", *values, effect, cause=lines[effect][0])
        yield Consequence(
            effect,
            Scope(sides.new.id, box=boxes.id, situations=situations),
            tuple(difference._replace(when=when) for when in situations),
            tuple(dict.fromkeys(lines[effect])),
            answers=fingerprint(sorted(left[effect])),
        )


def _what_is_left(
    ability: Ability, before: Sequence[FleetUnit], after: Sequence[FleetUnit]
) -> Iterator[str]:
    """Of each unit that no longer has an ability: a crew of 4 may now be of 3, or of 1."""
    listed = {(unit.agency, unit.unit.id): unit for unit in after}
    for was in _able(ability, before):
        now = listed.get((was.agency, was.unit.id))
        if now and not _able(ability, [now]):
            yield f"{sorted(now.answers_to)} {now.unit.capabilities} {now.staffing}"


def _json_key(ability: Ability) -> str:
    people = [f"{ability.people} or more people"] if ability.people else []
    has = listing([*ability.capabilities, *people])
    return listing(ability.types, "or") + (has and f" with {has}")


def _able(ability: Ability, units: Sequence[FleetUnit]) -> list[FleetUnit]:
    kinds = {kind.casefold() for kind in ability.types}
    return [
        unit
        for unit in units
        if not kinds.isdisjoint(unit.answers_to)
        and set(ability.capabilities) <= set(unit.unit.capabilities)
        and (unit.staffing or 0) >= ability.people
    ]


def _crews(ability: Ability, units: Sequence[FleetUnit]) -> int:
    return len({unit.crew for unit in _able(ability, units)})


def _is_plainer(ability: Ability, other: Ability) -> bool:
    is_part = set(ability.capabilities) <= set(other.capabilities)
    return is_part and ability.people <= other.people and ability.types == other.types


def _on_duty(
    sides: Comparison, units: list[list[FleetUnit]], aways: tuple[Away, Away]
) -> list[list[FleetUnit]]:
    return [
        [one for one in listed if not one.is_among(away, sides.new.id)] if away else listed
        for listed, away in zip(units, aways, strict=True)
    ]


def _units(sides: Comparison, boxes: BoxPair) -> list[list[FleetUnit]]:
    return [
        list(side.lineup(box).distances)
        if box
        else [unit for unit in side.roster.fleet.units if unit.agency == side.plan.id]
        for side, box in zip(sides.dispatchers, (boxes.old, boxes.new), strict=True)
    ]


def _differing_units(
    sides: Comparison, boxes: BoxPair, aways: tuple[Away, Away]
) -> list[list[FleetUnit]]:
    """A crew stays at one station, so the stations that are the same on both sides cancel out."""
    edited = sides.roster_edits.stations
    if labels := aways[0] ^ aways[1]:
        part_time = (one for side in sides.dispatchers for one in side.roster.fleet.part_time)
        edited = edited | {u.station for u in part_time if u.is_among(labels, sides.new.id)}
    if boxes is NO_BOX:
        own = [[u for u in units if u.station in edited] for units in _units(sides, boxes)]
        return _on_duty(sides, own, aways)
    old, new = (side.roster for side in sides.dispatchers)
    orders = old.order(boxes.old), new.order(boxes.new)
    same = set(orders[0]).intersection(orders[1]) - edited
    housed = [
        [unit for stop in order if stop not in same for unit in roster.fleet.housed.get(stop, ())]
        for roster, order in zip((old, new), orders, strict=True)
    ]
    return _on_duty(sides, housed, aways)


def _losses(
    before: Sequence[FleetUnit], after: Sequence[FleetUnit], known_types: list[str]
) -> Iterator[tuple[Ability, int]]:
    """Each ability with how many fewer crews have it, unless a plainer loss says as much."""

    def fewer(ability: Ability) -> int:
        return _crews(ability, before) - _crews(ability, after)

    if not before:
        return
    types = [kind for kind in known_types if _crews(Ability((kind,)), before)]
    told: dict[Ability, int] = {}
    for kind in types:
        for ability in _abilities(kind, before):
            plainer = (lost for one, lost in told.items() if _is_plainer(one, ability))
            if fewer(ability) > max(plainer, default=0):
                told[ability] = fewer(ability)
    yield from told.items()
    if not told:
        # Two crews that become one leave each type its crew, but cannot both go any more.
        sets = [*combinations(types, 2), *combinations(types, 3), tuple(types)]
        if merged := next((one for one in map(Ability, sets) if fewer(one) > 0), None):
            yield merged, fewer(merged)


def _abilities(kind: str, units: Sequence[FleetUnit]) -> list[Ability]:
    """Those that some of the units have as one type, the plainest first."""
    found = [Ability((kind,))]
    for one in _able(found[0], units):
        has = one.unit.capabilities
        found += [
            Ability((kind,), some) for some in (*combinations(has, 1), *combinations(has, 2), has)
        ]
        found.append(Ability((kind,), people=one.staffing or 0))
    return sorted(set(found), key=lambda one: (len(one.capabilities), one))


def _causes(
    sides: Comparison,
    boxes: BoxPair,
    ability: Ability,
    before: Sequence[FleetUnit],
    after: Sequence[FleetUnit],
) -> Iterator[Position]:
    """The edits to each unit that counted, and now does not or has another crew."""
    listed = {(unit.agency, unit.unit.id): unit for unit in after}
    for was in _able(ability, before):
        now, edits = listed.get((was.agency, was.unit.id)), sides.roster_edits.of_unit(was)
        if now is None:
            moves = [edit for edit in edits if edit.key in ("", "station", "available")]
            yield from [edit.line for edit in moves] or [sides.order_line(boxes)]
            if moves and (station := was.unit.station) and station not in moves[0].new.stations:
                yield moves[0].old.source.locate(("stations", station))
        elif not _able(ability, [now]):
            keys = ("types", ability.capabilities and "capabilities", ability.people and "staffing")
            yield from (edit.line for edit in edits if edit.key in keys)
        else:
            mates = [unit for unit in after if unit.crew == now.crew]
            yield from (edit.line for edit in edits if edit.key == "crew" and len(mates) > 1)

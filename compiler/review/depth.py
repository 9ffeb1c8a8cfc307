"""Compares depth: how many crews a box can call on when the nearer ones are busy."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from compiler.dispatch.duty import Away
from compiler.dispatch.fleet import FleetUnit
from compiler.dispatch.situations import Cell, spell_whens
from compiler.findings import Position
from compiler.review.calls import Comparison
from compiler.review.changes import Change, Report, ReportRow, Section, in_boxes
from compiler.review.pairs import NO_BOX, BoxPair, box_pairs
from compiler.words import listing, plural


class Ability(NamedTuple):
    """A crew has it if one of its units is of any of the types, and has all the rest."""

    types: tuple[str, ...]
    capabilities: tuple[str, ...] = ()
    people: int = 0

    def is_met_by(self, one: FleetUnit) -> bool:
        return (
            not one.answers_to.isdisjoint(map(str.casefold, self.types))
            and set(self.capabilities) <= set(one.unit.capabilities)
            and (one.staffing or 0) >= self.people
        )

    def is_plainer_than(self, other: "Ability") -> bool:
        is_part = set(self.capabilities) <= set(other.capabilities) and self.people <= other.people
        return is_part and self.types == other.types

    def crews(self, units: Sequence[FleetUnit]) -> int:
        return len({unit.crew for unit in units if self.is_met_by(unit)})

    def __str__(self) -> str:
        people = [f"{self.people} or more people"] if self.people else []
        has = listing([*self.capabilities, *people])
        return listing(self.types, "or") + (has and f" with {has}")


class _FewerCrews(NamedTuple):
    """Of so many crews with one ability: a change for each box, and the lines that cause them."""

    changes: list[Change]
    lines: dict[Position, None]


def compare_depth(sides: Comparison, report: Report) -> None:
    """In no box, a plan can call on its own units. A box is compared if both sides order it."""
    ordered = [p for p in box_pairs(sides.old, sides.new) if p.old and p.new and p.new.stations]
    losses: dict[tuple[Ability, int], _FewerCrews] = {}
    for boxes in (NO_BOX, *ordered):
        for (ability, fewer), found in _fewer_crews(sides, boxes).items():
            loss = losses.setdefault((ability, fewer), _FewerCrews([], {}))
            loss.changes.extend(found.changes)
            loss.lines.update(found.lines)
    # A unit of several types is one row.
    alike: dict[tuple[int, str, tuple[Position, ...]], list[Ability]] = {}
    for (ability, fewer), (changes, lines) in losses.items():
        where = in_boxes(
            dict.fromkeys(change.box for change in changes if change.box), of=sides.new.boxes
        )
        whens = dict.fromkeys(change.when for change in changes)
        where = where if () in whens else f"when {spell_whens(whens)} {where}".strip()
        alike.setdefault((fewer, where, tuple(lines)), []).append(ability)
    for (fewer, where, cited), abilities in alike.items():
        subject = f"{'each of ' * (len(abilities) > 1)}{listing(abilities)}"
        what = f"can call on {plural(fewer, 'crew')} fewer for {subject}"
        changes = [change for one in abilities for change in losses[one, fewer].changes]
        row = ReportRow(Section.REDUCTIONS, sides.new.id, what, where, causes=cited)
        report.rows.append(row._replace(changes=tuple(changes), effect=what))
        report.changes += changes
        report.touches_dispatch = True


def _fewer_crews(sides: Comparison, boxes: BoxPair) -> dict[tuple[Ability, int], _FewerCrews]:
    losses: dict[tuple[Ability, int], _FewerCrews] = {}
    cells_of: dict[tuple[Ability, int], list[Cell]] = {}
    grid, aways = sides.aways(boxes)
    for away, cells in aways.items():
        before, after = _differing_units(sides, boxes, away)
        for ability, fewer in _losses(before, after, list(sides.old.unit_types)):
            causes = list(_causes(sides, boxes, ability, before, after)) or [
                sides.order_line(boxes)
            ]
            had = ability.crews(_on_duty(sides, _units(sides, boxes), away)[0])
            counts = {str(ability): had}, {str(ability): had - fewer}
            change = Change(sides.new.id, None, "changed", "depth", *counts, True, box=boxes.id)
            first = _FewerCrews([change._replace(cause=causes[0])], {})
            losses.setdefault((ability, fewer), first).lines.update(dict.fromkeys(causes))
            cells_of.setdefault((ability, fewer), []).extend(cells)
    # The counts are those of the first situation in which the crews are fewer.
    for key, (changes, _) in losses.items():
        changes[:] = [changes[0]._replace(when=when) for when in grid.describe(cells_of[key])]
    return losses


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
        return ability.crews(before) - ability.crews(after)

    if not before:
        return
    types = [kind for kind in known_types if Ability((kind,)).crews(before)]
    told: dict[Ability, int] = {}
    for kind in types:
        for ability in _abilities(kind, before):
            plainer = (lost for one, lost in told.items() if one.is_plainer_than(ability))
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
    for one in filter(found[0].is_met_by, units):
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
    for was in filter(ability.is_met_by, before):
        now, edits = listed.get((was.agency, was.unit.id)), sides.roster_edits.of_unit(was)
        if now is None:
            moves = [edit for edit in edits if edit.key in ("", "station", "available")]
            yield from [edit.line for edit in moves] or [sides.order_line(boxes)]
            if moves and (station := was.unit.station) and station not in moves[0].new.stations:
                yield moves[0].old.source.locate(("stations", station))
        elif not ability.is_met_by(now):
            keys = ("types", ability.capabilities and "capabilities", ability.people and "staffing")
            yield from (edit.line for edit in edits if edit.key in keys)
        else:
            mates = [unit for unit in after if unit.crew == now.crew]
            yield from (edit.line for edit in edits if edit.key == "crew" and len(mates) > 1)

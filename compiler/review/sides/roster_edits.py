"""The edits that change which units there are, each with a way to undo it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from compiler.dispatch.dispatcher import Dispatcher
from compiler.dispatch.fleet import Fleet, FleetUnit
from compiler.findings import Position
from compiler.plan.model import Plan, Stop, Unit
from compiler.review.sides.pairs import BoxPair

# A key that is added to units counts as bearing on dispatch, unless it is listed here.
_DESCRIBING = ("id", "name", "neris", "aliases")
_KEYS = [key for key in Unit._fields if key not in _DESCRIBING]


@dataclass(frozen=True, eq=False)
class RosterEdit:
    """`key` is empty for a unit that is added or removed. `units` are those that it touches."""

    old: Plan
    new: Plan
    units: tuple[str, ...]
    key: str
    line: Position
    # A type whose staffing is edited.
    kind: str = ""

    @property
    def adds_a_unit(self) -> bool:
        return not self.key and self.units[0] not in self.old.units

    def undone(self) -> Plan:
        old, new = self.old, self.new
        types, units = {**old.unit_types, **new.unit_types}, list(new.units.values())
        if self.kind:
            types[self.kind] = old.unit_types[self.kind]
        elif self.key == "order":
            places = {name: place for place, name in enumerate(old.units)}
            units.sort(key=lambda unit: places.get(unit.id, len(places)))
        else:
            (name,) = self.units
            place = list(new.units if name in new.units else old.units).index(name)
            units = [unit for unit in units if unit.id != name]
            if was := old.units.get(name):
                value = {self.key: getattr(was, self.key)} if self.key else {}
                units.insert(place, new.units.get(name, was)._replace(**value))
        return replace(new, unit_types=types, units={unit.id: unit for unit in units})


class RosterEdits:
    """Those of all the agencies."""

    def __init__(self, old: Fleet, new: Fleet) -> None:
        self.old, self.new = old, new
        self.edits = [edit for plans in _plan_pairs(old, new) for edit in _edits(*plans)]
        self._undone: dict[RosterEdit, Fleet] = {}

    def __bool__(self) -> bool:
        return bool(self.edits)

    @cached_property
    def stations(self) -> set[Stop]:
        """Those whose units are not the same on both sides."""
        before, after = (
            {station: list(map(_facts, units)) for station, units in fleet.housed.items()}
            for fleet in (self.old, self.new)
        )
        return {station for station in before | after if before.get(station) != after.get(station)}

    @cached_property
    def moved(self) -> set[Stop]:
        """The stations whose locations are not the same on both sides."""
        before, after = self.old.locations, self.new.locations
        return {station for station in before | after if before.get(station) != after.get(station)}

    def retimed(self, boxes: BoxPair) -> set[Stop]:
        """The stations whose minutes to a box changed."""
        old, new, source = boxes.old, boxes.new, boxes.time_source
        if not (old and new and source):
            return set()
        stations: Iterable[Stop] = self.moved if source == "location" else ()
        if boxes.has_other_times:
            stations = self.new.station_ids
        times = ((one, self.old.minutes(old, one), self.new.minutes(new, one)) for one in stations)
        return {one for one, was, now in times if was != now and None not in (was, now)}

    @cached_property
    def units(self) -> set[FleetUnit]:
        """Those of either side that an edit touches."""
        return {one for fleet in (self.old, self.new) for one in fleet.units if self.of_unit(one)}

    @cached_property
    def has_gains(self) -> bool:
        """Whether a unit is new, or could have a new type or capability."""
        return any(edit.adds_a_unit or edit.key in ("types", "capabilities") for edit in self.edits)

    @cached_property
    def without_gains(self) -> Fleet:
        """The new fleet, less the crews, types and capabilities that the old one lacks."""
        edited = {edit.new: edit.old for edit in self.edits}
        plans = self.new.plans.values()
        return Fleet(_without_gains(edited[p], p) if p in edited else p for p in plans)

    def of_unit(self, unit: FleetUnit) -> list[RosterEdit]:
        return self._by_unit.get((unit.agency, unit.unit.id), [])

    @cached_property
    def _by_unit(self) -> dict[tuple[str, str], list[RosterEdit]]:
        found: dict[tuple[str, str], list[RosterEdit]] = {}
        for edit in self.edits:
            for unit in edit.units:
                found.setdefault((edit.new.id, unit), []).append(edit)
        return found

    def dispatcher_without(
        self, old: Dispatcher, new: Dispatcher, edit: RosterEdit | None
    ) -> Dispatcher:
        """The new plan's, with a roster edit undone.

        With None, it knows the old stations, policies and priorities, which other undoings need.
        """
        if edit is None:
            was, now = old.plan, new.plan
            gone = {
                name: term for name, term in was.priorities.items() if name not in now.priorities
            }
            plan = replace(
                now,
                stops={**was.stops, **now.stops},
                policies={**was.policies, **now.policies},
                priorities={**now.priorities, **gone},
            )
            return Dispatcher(plan, self.new, new.ladders)
        if edit not in self._undone:
            self._undone[edit] = Fleet([*self.new.plans.values(), edit.undone()])
        fleet = self._undone[edit]
        return Dispatcher(fleet.plans.get(new.roster.agency, new.plan), fleet, new.ladders)


def _without_gains(old: Plan, new: Plan) -> Plan:
    crews, units = {unit.crew.casefold() for unit in old.units.values() if unit.crew}, {}
    for name, unit in new.units.items():
        if was := old.units.get(name):
            units[name] = unit._replace(
                types=tuple(kind for kind in unit.types if kind in was.types),
                capabilities=tuple(tool for tool in unit.capabilities if tool in was.capabilities),
                staffing=new.staffing_of(unit),
            )
        elif unit.crew.casefold() in crews:
            # Another vehicle for a crew is no more at hand: it can only draw that crew away.
            units[name] = unit
    return replace(new, units=units)


def _facts(one: FleetUnit) -> tuple[object, ...]:
    return one.unit.id, one.staffing, *(getattr(one.unit, key) for key in _KEYS)


def _plan_pairs(old: Fleet, new: Fleet) -> Iterator[tuple[Plan, Plan]]:
    """A neighbour without a plan has no units. One that a side does not name is not read there."""
    before, after = ({a for plan in f.plans.values() for a in plan.aiding} for f in (old, new))
    for agency, plan in {**old.plans, **new.plans}.items():
        if agency in old.plans and agency in new.plans:
            yield old.plans[agency], plan
        elif agency in before and agency in after:
            types = {kind: term._replace(staffing=None) for kind, term in plan.unit_types.items()}
            planless = replace(plan, units={}, unit_types=types)
            yield (planless, plan) if agency in new.plans else (plan, planless)


def _edits(old: Plan, new: Plan) -> Iterator[RosterEdit]:
    for name in {**old.units, **new.units} if old.units != new.units else ():
        was, now = old.units.get(name), new.units.get(name)
        if not (was and now):
            yield RosterEdit(
                old, new, (name,), "", (new if now else old).source.locate(("units", name))
            )
            continue
        for key in _KEYS:
            if getattr(was, key) != getattr(now, key):
                yield RosterEdit(old, new, (name,), key, new.source.locate(("units", name, key)))
    for kind, term in new.unit_types.items():
        if kind in old.unit_types and old.unit_types[kind].staffing != term.staffing:
            units = tuple(unit.id for unit in new.units.values() if _is_staffed_as(unit, kind))
            yield RosterEdit(
                old, new, units, "staffing", new.source.locate((*term.at, "staffing")), kind
            )
    kept = zip(filter(new.units.get, old.units), filter(old.units.get, new.units), strict=True)
    if moved := tuple(now for was, now in kept if was != now):
        yield RosterEdit(old, new, moved, "order", new.source.locate(("units", moved[0])))


def _is_staffed_as(unit: Unit, kind: str) -> bool:
    return unit.staffing is None and unit.types[:1] == (kind,)

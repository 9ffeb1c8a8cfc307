"""Every agency's units, and which of them can meet each option of a plan."""

from collections import Counter
from collections.abc import Container, Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from compiler.dispatch.duty import Away, Duty
from compiler.plan.model import Box, Location, Plan, Stop, Unit
from compiler.plan.needs import Need, Needs, Option, merged, struck
from compiler.plan.recipe import ALWAYS
from compiler.plan.travel import minutes_to


@dataclass(frozen=True, slots=True, eq=False)
class FleetUnit:
    """A unit with its owner. `answers_to` has the keys of all the options that it can fill.

    Its `station` has the owner's id, and is in lower case.
    """

    agency: str
    unit: Unit
    station: Stop
    crew: str
    staffing: int | None
    answers_to: frozenset[str]

    def label(self, viewer: str) -> str:
        return self.unit.id if self.agency == viewer else f"{self.agency}/{self.unit.id}"

    def is_among(self, labels: Container[str], viewer: str) -> bool:
        return self.label(viewer).casefold() in labels


@dataclass(frozen=True, slots=True, eq=False)
class Pool:
    """The units that can meet one option, in roster order, and their crews.

    `is_generic` says that they go only from the stations that a box lists, and `is_outside` that
    they are a neighbour's, whose units no roster here lists.
    """

    units: tuple[FleetUnit, ...]
    crews: frozenset[str]
    is_generic: bool
    is_outside: bool
    # The crews that can go in every situation.
    sure_crews: frozenset[str]


class _Wanted(NamedTuple):
    key: str
    capabilities: tuple[str, ...]
    covered_station: str


class Fleet:
    def __init__(self, plans: Iterable[Plan]) -> None:
        self.plans = {plan.id.casefold(): plan for plan in plans}
        # By agency id and then as each roster is written, whichever plan was read first.
        self.units = [
            fleet_unit(plan, unit)
            for _, plan in sorted(self.plans.items())
            for unit in plan.units.values()
        ]
        self.position = {unit: position for position, unit in enumerate(self.units)}
        self.housed: dict[Stop, list[FleetUnit]] = {}
        self.answering: dict[str, list[FleetUnit]] = {}
        self.shortfalls: dict[Hashable, Needs | None] = {}
        for unit in self.units:
            self.housed.setdefault(unit.station, []).append(unit)
            for key in unit.answers_to:
                self.answering.setdefault(key, []).append(unit)

    @cached_property
    def station_ids(self) -> dict[Stop, Stop]:
        """Every station as the fleet spells it, and as its own plan does."""
        stations = (
            Stop(plan.id, name) for _, plan in sorted(self.plans.items()) for name in plan.stations
        )
        return {station.folded(""): station for station in stations}

    def station_label(self, station: Stop, viewer: str) -> str:
        spelled = self.station_ids[station]
        return spelled.station if spelled.agency == viewer else str(spelled)

    @cached_property
    def locations(self) -> dict[Stop, Location]:
        stations = (
            (s, self.plans[s.agency].stations[own.station]) for s, own in self.station_ids.items()
        )
        return {stop: station.location for stop, station in stations if station.location}

    @cached_property
    def from_south(self) -> list[Stop]:
        return sorted(self.locations, key=self.locations.__getitem__)

    def minutes(self, box: Box, station: Stop) -> float | None:
        return minutes_to(box, station, self.locations.get(station))

    @cached_property
    def part_time(self) -> list[FleetUnit]:
        """The units that cannot always go."""
        return [one for one in self.units if one.unit.available != ALWAYS]

    @cached_property
    def namesakes(self) -> dict[str, list[Unit]]:
        """By agency, its units at a station whose id another such unit has too."""
        housed = [one for one in self.units if one.unit.station]
        counts = Counter(one.unit.id.casefold() for one in housed)
        found: dict[str, list[Unit]] = {}
        for one in housed:
            if counts[one.unit.id.casefold()] > 1:
                found.setdefault(one.agency, []).append(one.unit)
        return found


def fleet_unit(plan: Plan, unit: Unit) -> FleetUnit:
    agency, kinds = plan.id.casefold(), [kind.casefold() for kind in unit.types]
    name = f"{agency}/#{unit.id.casefold()}"
    return FleetUnit(
        agency=plan.id,
        unit=unit,
        station=Stop(agency, (unit.station or "").casefold()),
        crew=f"{agency}/{unit.crew.casefold()}" if unit.crew else name,
        staffing=plan.staffing_of(unit),
        answers_to=frozenset([name, *kinds, *(f"{agency}/{kind}" for kind in kinds)]),
    )


class Roster:
    """The fleet as one plan speaks of it."""

    def __init__(self, plan: Plan, fleet: Fleet) -> None:
        self.plan, self.fleet, self.agency = plan, fleet, plan.id.casefold()
        self._pools: dict[_Wanted, Pool] = {}
        self._orders: dict[Box | None, list[Stop]] = {}

    def key(self, option: Option) -> str:
        """What a unit must answer to: `e`, `lake/e` or, for one unit, `lake/#e1`."""
        if not option.named:
            return option.unit.casefold()
        return f"{option.agency or self.agency}/#{option.kind}".casefold()

    def named(self, option: Option) -> FleetUnit | None:
        found = self.fleet.answering.get(self.key(option)) if option.named else None
        return found[0] if found else None

    def types_of(self, option: Option) -> tuple[str, ...]:
        """None are known for a named unit that no roster lists."""
        if not option.named:
            return (option.kind,)
        return one.unit.types if (one := self.named(option)) else ()

    @cached_property
    def duty(self) -> Duty:
        """Of the units that the plan could call on."""
        asked = {option.agency.casefold() for option in self.plan.aid} | {self.agency}
        stations = set(self.stations.values())
        return Duty(
            self.plan,
            (
                (one.label(self.plan.id), one.unit)
                for one in self.fleet.part_time
                if one.station in stations or one.station.agency in asked
            ),
        )

    def able(self, needs: Needs | None, away: Away) -> Needs:
        """Without the named units that are away."""
        if not away:
            return needs or ()
        return merged(struck(needs or (), lambda one: one.named and one.unit.casefold() in away))

    def is_outside(self, option: Option) -> bool:
        """Whether it is asked of an agency whose units no roster here lists."""
        owner = self.fleet.plans.get(option.agency.casefold())
        return bool(option.agency) and not (owner and owner.units)

    @cached_property
    def stations(self) -> dict[Stop, Stop]:
        """Each station that some box lists, as the plan spells it and as the fleet does."""
        return {stop: stop.folded(self.agency) for stop in self.plan.stops}

    def order(self, box: Box | None) -> list[Stop]:
        """A box's stations as the fleet spells them, nearest first."""
        if box not in self._orders:
            self._orders[box] = [self.stations[stop] for stop in box.stations] if box else []
        return self._orders[box]

    @cached_property
    def listed(self) -> list[FleetUnit]:
        """The units at the stations that some box lists."""
        housed = self.fleet.housed
        return [unit for station in self.stations.values() for unit in housed.get(station, ())]

    def pool(self, need: Need, option: Option) -> Pool:
        wanted = _Wanted(self.key(option), need.capabilities, need.at.casefold())
        if wanted not in self._pools:
            known = self.listed if option.is_generic else self.fleet.answering.get(wanted.key, [])
            covered = Stop(self.agency, wanted.covered_station) if need.at else None
            units = tuple(
                one
                for one in known
                if wanted.key in one.answers_to
                and one.station != covered
                and all(capability in one.unit.capabilities for capability in need.capabilities)
            )
            crews = frozenset(unit.crew for unit in units)
            sure = frozenset(one.crew for one in units if one.unit.available == ALWAYS)
            if (is_outside := self.is_outside(option)) and option.named:
                crews = sure = frozenset([wanted.key])
            self._pools[wanted] = Pool(units, crews, option.is_generic, is_outside, sure)
        return self._pools[wanted]

    def usual_staffing(self, option: Option) -> int | None:
        """That of the option's type, by its owner's word where there is one."""
        if option.named:
            return None
        for plan in filter(None, (self.fleet.plans.get(option.agency.casefold()), self.plan)):
            if (term := plan.unit_types.get(option.kind)) and term.staffing is not None:
                return term.staffing
        return None

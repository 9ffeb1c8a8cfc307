"""Every agency's units, indexed once for all the plans of a project.

A set of crews is an integer with one bit for each, so that counting a box's supply is quick.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from compiler.plan.model import Plan, Unit
from compiler.plan.needs import Needs, Option

# Stands for any unit that no roster names. There is no end to such units.
ANYBODY = 0


@dataclass(frozen=True, slots=True, eq=False)
class Resource:
    """A unit with its owner. `answers_to` has the keys of all the options that it can fill."""

    index: int
    agency: str
    unit: Unit
    crew: int
    staffing: int | None
    answers_to: frozenset[str]

    def label(self, viewer: str) -> str:
        return self.unit.id if self.agency == viewer else f"{self.agency}/{self.unit.id}"


class Supply(NamedTuple):
    """The crews that can fill an option, each with its units that can, the fittest first."""

    crews: int
    units: Mapping[int, list[Resource]]
    by_staffing: Mapping[int | None, int]


class House(NamedTuple):
    crews: int
    listed: tuple[int, ...]


EMPTY_HOUSE = House(0, ())


class Fleet:
    def __init__(self, plans: Iterable[Plan]) -> None:
        self.plans = {plan.id.casefold(): plan for plan in plans}
        self.resources: list[Resource] = []
        self._by_key: dict[str, list[Resource]] = {}
        self._supplies: dict[tuple[str, tuple[str, ...]], Supply] = {}
        self.shortfalls: dict[object, Needs | None] = {}
        crews: dict[tuple[str, str, str], int] = {}
        housed: dict[tuple[str, str], dict[int, None]] = {}
        for agency, plan in self.plans.items():
            for unit in plan.units.values():
                shared = (agency, unit.crew.casefold(), "" if unit.crew else unit.id)
                resource = self._add(plan, unit, crews.setdefault(shared, len(crews) + 1))
                station = agency, (unit.station or "").casefold()
                housed.setdefault(station, {})[resource.crew] = None
        self.crew_count = len(crews) + 1
        # Each crew's place in its station, which settles ties as the roster is written.
        self.seats = {crew: seat for one in housed.values() for seat, crew in enumerate(one)}
        self.seats[ANYBODY] = 0
        self.houses = {key: self._house(one) for key, one in housed.items()}

    def _house(self, crews: Iterable[int]) -> House:
        listed = tuple(sorted(crews, key=lambda crew: (self.seats[crew], crew)))
        return House(sum(1 << crew for crew in listed), listed)

    def _add(self, plan: Plan, unit: Unit, crew: int) -> Resource:
        agency, kinds = plan.id.casefold(), [kind.casefold() for kind in unit.types]
        keys = [f"{agency}/#{unit.id.casefold()}", *kinds, *(f"{agency}/{k}" for k in kinds)]
        staffing = plan.staffing_of(unit)
        resource = Resource(len(self.resources), plan.id, unit, crew, staffing, frozenset(keys))
        self.resources.append(resource)
        for key in keys:
            self._by_key.setdefault(key, []).append(resource)
        return resource

    @cached_property
    def namesakes(self) -> dict[str, list[Unit]]:
        """By agency, its units at a station whose id another such unit has too."""
        housed = [one for one in self.resources if one.unit.station]
        counts = Counter(one.unit.id.casefold() for one in housed)
        found: dict[str, list[Unit]] = {}
        for one in housed:
            if counts[one.unit.id.casefold()] > 1:
                found.setdefault(one.agency, []).append(one.unit)
        return found

    def answering(self, key: str) -> list[Resource]:
        return self._by_key.get(key, [])

    def supply(self, key: str, capabilities: tuple[str, ...]) -> Supply:
        if (key, capabilities) not in self._supplies:
            kind = key.rpartition("/")[2]
            units: dict[int, list[Resource]] = {}
            sizes: dict[int | None, int] = {}
            able = (r for r in self.answering(key) if {*capabilities} <= {*r.unit.capabilities})
            for resource in sorted(able, key=lambda one: _rank(one, kind)):
                units.setdefault(resource.crew, []).append(resource)
                sizes[resource.staffing] = sizes.get(resource.staffing, 0) | 1 << resource.crew
            crews = sum(1 << crew for crew in units)
            self._supplies[key, capabilities] = Supply(crews, units, sizes)
        return self._supplies[key, capabilities]


def members(crews: int) -> Iterator[int]:
    while crews:
        lowest = crews & -crews
        yield lowest.bit_length() - 1
        crews ^= lowest


def _rank(resource: Resource, kind: str) -> int:
    kinds = [one.casefold() for one in resource.unit.types]
    return kinds.index(kind) if kind in kinds else 0


class Roster:
    """The fleet as one plan speaks of it."""

    def __init__(self, plan: Plan, fleet: Fleet) -> None:
        self.plan, self.fleet, self.agency = plan, fleet, plan.id.casefold()

    def key(self, option: Option) -> str:
        if not option.named:
            return option.unit.casefold()
        return f"{option.agency or self.agency}/#{option.kind}".casefold()

    def named(self, option: Option) -> Resource | None:
        return next(iter(self.fleet.answering(self.key(option))), None) if option.named else None

    def labelled(self, label: str) -> list[Resource]:
        """The unit, if any, that this plan calls `E1` or `lake/E1`."""
        return self.fleet.answering(self.key(Option(label, 1, True)))

    def is_outside(self, option: Option) -> bool:
        """Whether it is asked of an agency whose units no roster here lists."""
        owner = self.fleet.plans.get(option.agency.casefold())
        return bool(option.agency) and not (owner and owner.units)

    def house(self, agency: str, station: str) -> House:
        key = agency.casefold() or self.agency, station.casefold()
        return self.fleet.houses.get(key, EMPTY_HOUSE)

    def usual_staffing(self, option: Option) -> int | None:
        """That of the option's type, by its owner's word where there is one."""
        if option.named:
            return None
        for plan in filter(None, (self.fleet.plans.get(option.agency.casefold()), self.plan)):
            if (term := plan.unit_types.get(option.kind)) and term.staffing is not None:
                return term.staffing
        return None

"""Calls a plan's things by their names, for people who never open its file."""

from collections.abc import Sequence
from functools import cached_property
from itertools import groupby
from typing import Any

from compiler.dispatch.fleet import FleetUnit
from compiler.plan.model import Plan, Stop
from compiler.plan.needs import Need, Needs, Option
from compiler.plan.recipe import ALWAYS, When
from compiler.review.result import Review
from compiler.review.sides.situations import NOT_GIVEN
from compiler.review.telling.wording import Wording, shown
from compiler.words import capital, listing, lowered, many, plural


class Names(Wording):
    """For one agency. What the new plan lacks is named from the old one."""

    def __init__(self, review: Review, agency: str) -> None:
        self.review, self.viewer = review, agency
        self.plans: Sequence[Plan] = review.plans.get(agency, ())[::-1]

    def name_in(self, section: str, key: str) -> str:
        entries = (getattr(plan, section).get(key) for plan in self.plans)
        return next((entry.name for entry in entries if entry), "")

    def agency(self, agency: str) -> str:
        for fleet in reversed(self.review.fleets):
            if plan := fleet.plans.get(agency.casefold()):
                return plan.name
        neighbours = (plan.neighbours.get(agency) for _, plan in self.review.plans.values())
        return next((term.name for term in neighbours if term and term.name), agency)

    def kind(self, kind: str) -> str:
        return lowered(self.name_in("unit_types", kind)) or f"{kind} unit"

    def count(self, number: int, kind: str) -> str:
        name = self.kind(kind)
        return plural(number, name, many(name)) if number else f"no {many(name)}"

    def code(self, code: str) -> str:
        # One sentence may be of several agencies' codes.
        plans = (*self.plans, *(plan for _, plan in self.review.plans.values()))
        return next((plan.codes[code].name for plan in plans if code in plan.codes), f"“{code}”")

    def calls(self, codes: Sequence[str]) -> str:
        """In the plural: "House fires", or "Cardiac arrest calls"."""
        names = dict.fromkeys(map(self.code, codes))
        return listing(
            f"{name}s" if name.lower().endswith(" fire") else f"{name} calls" for name in names
        )

    def count_of_codes(self, codes: Sequence[str]) -> str:
        return f"{plural(len(codes), 'call type')}, such as {self.codes(codes[:2])}"

    def box(self, box: str, with_agency: str = "") -> str:
        if name := self.name_in("boxes", box):
            return f"{box} ({name})"
        return f"{box} of {self.agency(with_agency)}" if with_agency else box

    def agencies(self, agencies: Sequence[str]) -> str:
        return (
            listing(map(self.agency, agencies))
            if len(agencies) < 3
            else f"{len(agencies)} agencies"
        )

    def station(self, station: str) -> str:
        agency, _, own = station.rpartition("/")
        if agency and agency != self.viewer:
            return f"{Names(self.review, agency).station(own)} of {self.agency(agency)}"
        name = self._station_name(Stop(self.viewer, own))
        return (
            f"station {own} ({name})"
            if name and own not in name.split()
            else name or f"station {own}"
        )

    def _station_name(self, stop: Stop) -> str:
        plans = (fleet.plans.get(stop.agency.casefold()) for fleet in reversed(self.review.fleets))
        stations = (plan.stations.get(stop.station) for plan in plans if plan)
        return next((station.name for station in stations if station), "")

    @cached_property
    def _units(self) -> dict[str, FleetUnit]:
        return {u.label(self.viewer): u for fleet in self.review.fleets for u in fleet.units}

    def can_name(self, labels: Sequence[str]) -> bool:
        return all(label in self._units for label in labels)

    def units(self, labels: Sequence[str]) -> str:
        return listing(map(self._unit, labels))

    def _unit(self, label: str) -> str:
        agency, _, own = label.rpartition("/")
        name = f"unit {own}"
        if (known := self._units.get(label)) and known.unit.name:
            name = known.unit.name
        elif known:
            kinds = (lowered(self.name_in("unit_types", kind)) for kind in known.unit.types)
            if kind := "/".join(filter(None, kinds)):
                name = f"{capital(kind)} {own}"
        return f"{name} of {self.agency(agency)}" if agency else name

    def option(self, option: str) -> str:
        agency, _, kind = option.rpartition("/")
        if not any(kind in plan.unit_types for plan in self.plans):
            return self._unit(option)
        return many(self.kind(kind)) + (f" of {self.agency(agency)}" if agency else "")

    def needs(self, needs: Needs) -> str:
        sent = listing(self.need(need) for need in needs if not need.advice)
        advice = listing(self.need(need) for need in needs if need.advice)
        return (
            listing(filter(None, (sent, advice and f"the advice to consider {advice}")))
            or "nothing"
        )

    def need(self, need: Need) -> str:
        first, *fallbacks = (
            " or ".join(map(self._asked, options))
            for _, options in groupby(need.options, lambda option: option.tier)
        )
        remarks = [f"or failing that {fallback}" for fallback in fallbacks]
        remarks += [f"as {need.role}"] if need.role else []
        remarks += [need.mode] if need.mode else []
        remarks += [f"to cover {self.station(need.at)}"] if need.at else []
        remarks += ["if closer"] if need.if_closer else []
        remarks += ["unless one goes already"] if need.top_up else []
        first += f" with {listing(need.capabilities)}" if need.capabilities else ""
        return f"{first} ({', '.join(remarks)})" if remarks else first

    def _asked(self, option: Option) -> str:
        if option.named:
            return self._unit(option.unit)
        source = f" from {self.agency(option.agency)}" if option.agency else ""
        return self.count(option.number, option.kind) + source

    def value(self, key: str, value: Any) -> str:
        if value in (None, "", [], {}):
            return "none"
        section = {"priority": "priorities", "policy": "policies"}.get(key)
        name = self.name_in(section, value) if section else ""
        return f"{value} ({name})" if name else shown(value)

    def situations(self, situations: Sequence[When]) -> str:
        if ALWAYS in situations:
            return ""
        return "when " + "; or ".join(" and ".join(map(self._test, when)) for when in situations)

    def _test(self, test: tuple[str, tuple[str, ...]]) -> str:
        condition, values = test
        said = ("not given" if value == NOT_GIVEN else f"“{value}”" for value in values)
        name = self.name_in("conditions", condition) or condition.replace("_", " ")
        return f"“{name}” is {listing(said, 'or')}"

"""Holds the stations and units that a plan asks of other agencies against those agencies."""

import re
from collections.abc import Iterable, Iterator, Mapping

from compiler.findings import Finding
from compiler.plan.model import Plan, Stop
from compiler.plan.needs import Option
from compiler.plan.notation import split_count
from compiler.words import did_you_mean, listing


def aid_faults(
    plan: Plan, others: Mapping[str, Plan | None], everyone: Iterable[Plan]
) -> Iterator[Finding]:
    """`others` has the plan of each agency that this plan names, or None if it has no file."""
    finding = plan.source.finding
    agencies = [] if all(others.values()) else [one.id for one in everyone]
    missing: dict[str, list[Stop]] = {}
    for stop, at in plan.stops.items():
        if (agency := stop.agency.casefold()) not in others:
            continue
        if (other := others[agency]) is None:
            missing.setdefault(agency, []).append(stop)
        elif stop.station.casefold() not in map(str.casefold, other.stations):
            message = f"box {at[1]} names {stop}, but {other.id} has no such station"
            hint = did_you_mean(stop.station, other.stations)
            yield finding("unknown-station", at, message, hint)
    for stop, *more in missing.values():
        at, also = plan.stops[stop], f" (so too {listing(map(str, more), most=6)})" * bool(more)
        message = f"box {at[1]} names {stop}, but no plan has that agency id{also}"
        yield finding("unknown-station", at, message, did_you_mean(stop.agency, agencies))
    for option, at in plan.aid.items():
        if option.agency.casefold() in others:
            fault = _unit_fault(plan, option, others[option.agency.casefold()], agencies)
            if fault:
                yield finding(fault[0], at, *fault[1:], part=option.agency)


def _unit_fault(
    plan: Plan, option: Option, other: Plan | None, agencies: list[str]
) -> tuple[str, str, str] | None:
    agency, unit = option.agency, option.kind
    if other is None and agency not in plan.neighbours:
        close = did_you_mean(agency, [*plan.neighbours, *agencies])
        hint = close if close.startswith("did") else "add it to neighbours"
        return "unknown-agency", f"{agency} has no plan here, and is not a neighbour", hint
    if not option.named:
        return None
    # Without a roster to look in, only what looks like a unit's number is taken for one.
    if other is None and re.fullmatch(r"[0-9]{0,2}[A-Za-z_-]+", unit):
        kind = split_count(unit)[1]
        message = f'"{option.unit}" is asked for, but no unit type {kind} is declared'
        return "unknown-unit-type", message, plan.notation.suggest(kind)
    if other is not None and unit.casefold() not in map(str.casefold, other.units):
        message = f"{option.unit} is asked for, but {other.id} has no such unit"
        return "unknown-unit-type", message, did_you_mean(unit, other.units)
    return None

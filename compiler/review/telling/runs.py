"""Words the price of a change: past calls, and the runs of each unit."""

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from compiler.review.model import Consequence, Travel
from compiler.words import listing, many, plural

if TYPE_CHECKING:
    from compiler.review.price import Price

_UNITS_SHOWN = 8


def of_change(
    price: "Price", consequences: Sequence[Consequence], name: Callable[[str], str] = str
) -> str:
    of_dispatch = [each for each in consequences if each.is_of_dispatch]
    if not any(consequence.is_about_calls for consequence in of_dispatch):
        return ""
    calls, unpriced = price.touched(of_dispatch), price.unpriced(of_dispatch)
    if calls is None:
        is_by_box = any(consequence.scope.box for consequence in of_dispatch)
        return "not priced: no history by box" if is_by_box else "not priced: no history"
    others = f"; not priced for {listing(map(name, unpriced), most=3)}" if unpriced else ""
    return plural(calls, "past call") + others


def delayed(price: "Price", travel: Sequence[Travel]) -> str:
    calls = price.delayed(travel)
    return "" if calls is None else plural(calls, "past call") + _yearly(price, calls)


def sentences(price: "Price") -> Iterator[str]:
    yield from _by_calls_and_types(
        price, str, advice=" If a column has it, give --column box=HEADING."
    )
    if moved := [shift for shift in price.shifts("unit") if shift.before != shift.after]:
        several = _has_several_agencies(price)
        units = (f"{f'{a}/' * several}{unit} {was:,} -> {now:,}" for a, unit, was, now in moved)
        yield f"Runs by unit: {listing(units, most=_UNITS_SHOWN)}."


def for_the_page(price: "Price", name: Callable[[str], str]) -> Iterator[str]:
    yield from _by_calls_and_types(price, name)
    yield from notes(price, with_assumptions=False)
    if price.assumptions:
        yield "Where a past call lacks a condition or a box, the plan's usual answer stands in."


def _by_calls_and_types(
    price: "Price", name: Callable[[str], str], advice: str = ""
) -> Iterator[str]:
    period = f" in {plural(price.days, 'day')}" if price.days else ""
    calls = plural(price.calls, "past call")
    yield f"Of {calls}{period}, {price.changed_calls:,} would go differently."
    if price.boxless:
        boxless = f"the {price.boxless:,} whose box is not known"
        yield f"That leaves out which units go to {boxless}.{advice}"
    for agency, kind, before, after in price.shifts("type"):
        if runs := abs(after - before):
            noun = price.type_names.get((agency, kind)) or price.type_names.get(("", kind))
            subject = many(noun) if noun else f"Units of type {kind}"
            subject += f" of {name(agency)}" if _has_several_agencies(price) else ""
            verb = f"{'gain' if after > before else 'lose'} {plural(runs, 'run')}{period}"
            yield f"{subject} {verb}{_yearly(price, runs)}."


def _has_several_agencies(price: "Price") -> bool:
    return len({run.agency for side in price.runs for run in side}) > 1


def notes(price: "Price", with_assumptions: bool = True) -> Iterator[str]:
    from compiler.history.placing import ASSUMPTION

    yield ASSUMPTION
    for agency, assumption in price.assumptions if with_assumptions else ():
        yield f"{agency}: {assumption}" if agency else assumption
    if price.unplaced:
        yield f"Not priced, for want of a code or a plan: {plural(price.unplaced, 'call')}."


def as_json(price: "Price") -> dict[str, Any]:
    document: dict[str, Any] = {
        "calls": price.calls,
        "days": price.days,
        "changed_calls": price.changed_calls,
    }
    for key, part in (("unit_types", "type"), ("units", "unit")):
        keys = ("agency", part, "before", "after")
        document[key] = [dict(zip(keys, shift, strict=True)) for shift in price.shifts(part)]
    return document | {"notes": list(notes(price))}


def _yearly(price: "Price", runs: int) -> str:
    # In less than a week, a part of a day at either end would skew it.
    if not price.days or price.days < 7 or 360 <= price.days <= 366:
        return ""
    yearly = round(float(f"{runs * 365 / price.days:.3g}"))
    return f", about {yearly:,} a year" if yearly else ""

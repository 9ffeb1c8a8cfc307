"""Decides whether a plan's standards still promise all that they did."""

from collections.abc import Mapping

from compiler.dispatch.dispatcher import Dispatcher
from compiler.dispatch.labels import find_level
from compiler.dispatch.shortfall import as_stated, no_less, shortfall
from compiler.dispatch.situations import spell_when
from compiler.dispatch.standards import duties, selects_outright
from compiler.dispatch.ways import too_many_ways
from compiler.plan.model import Code, Plan, Standard
from compiler.review.calls import Comparison
from compiler.review.changes import Change, Report, Section
from compiler.words import listing


def compare_standards(sides: Comparison, pairs: Mapping[str, str], report: Report) -> None:
    old, new = sides.old, sides.new
    fresh = {standard.name.casefold(): standard for standard in new.standards}
    matched = [(standard, fresh.pop(standard.name.casefold(), None)) for standard in old.standards]
    for before, after in matched:
        was = _spell(old, before)
        if after is None:
            twin = next((key for key, one in fresh.items() if _spell(new, one) == was), "")
            after = fresh.pop(twin, None)
        change = Change(new.id, None, "changed", f"standards.{before.name}", was, None)
        if after is None:
            change = change._replace(
                kind="removed", reduces=True, cause=old.source.locate(before.at)
            )
            report.add(change, Section.SETTINGS, f'the standard "{before.name}" is deleted')
            continue
        change = change._replace(after=_spell(new, after), cause=new.source.locate(after.at))
        released = _released(sides, before, after, pairs)
        if released and _meaning(before) == _meaning(after):
            change = change._replace(cause=new.source.locate(new.codes[released[0]].at))
        if weakness := _weakness(sides, before, after, pairs) or (
            released and f"no longer covers {listing(released, most=8)}"
        ):
            what = f'the standard "{before.name}" {weakness}'
            report.add(change._replace(reduces=True), Section.SETTINGS, what, was != change.after)
        elif before.name != after.name:
            what = f'the standard "{before.name}" is now "{after.name}"'
            report.add(change._replace(kind="renamed"), Section.RENAMES, what, was != change.after)
        elif _meaning(before) != _meaning(after):
            report.add(change, Section.SETTINGS, f'the standard "{before.name}" changes', True)
    for added in fresh.values():
        text, cause = _spell(new, added), new.source.locate(added.at)
        change = Change(new.id, None, "added", f"standards.{added.name}", None, text, cause=cause)
        report.add(change, Section.SETTINGS, f'new standard "{added.name}": {text}')


def _weakness(
    sides: Comparison, before: Standard, after: Standard, pairs: Mapping[str, str]
) -> str:
    old, new = sides.dispatchers
    if before.at_least != after.at_least and (
        too_many_ways(before.at_least)
        or too_many_ways(after.at_least)
        or any(
            shortfall(after.at_least, before.at_least, new.roster, asks) is not None
            for asks in (no_less, as_stated)
        )
    ):
        return "asks for less"
    if after.people < before.people:
        return "asks for fewer people"
    if after.units_out < before.units_out:
        return "no longer holds with a unit out"
    was = dict(before.when)
    if any(
        not {*was.get(name, new.plan.domains[name])} <= {*values} for name, values in after.when
    ):
        return "holds in fewer situations"
    for name, earlier in pairs.items() if before.alarm != after.alarm else ():
        then, now = old.plan.codes[earlier], new.plan.codes[name]
        level = find_level(now.recipe, before.alarm) or find_level(then.recipe, before.alarm) or 1
        if (find_level(now.recipe, after.alarm) or 1) > level and _reach(old, before, then):
            return "applies at a later alarm"
    return ""


def _released(
    sides: Comparison, before: Standard, after: Standard, pairs: Mapping[str, str]
) -> list[str]:
    """The codes that it held, and now holds in fewer situations or none."""
    old, new = sides.dispatchers
    released = []
    for name, earlier in pairs.items():
        if _reach(old, before, old.plan.codes[earlier]):
            # The old selection on the new code shows a priority that is no longer selected.
            would, does = (
                _reach(new, one._replace(when=()), new.plan.codes[name]) for one in (before, after)
            )
            released += [name] if not does or does < would else []
    return released


def _reach(dispatcher: Dispatcher, standard: Standard, code: Code) -> int:
    return len(duties(dispatcher, standard, code.recipe, selects_outright(standard, code)))


def _folded(values: tuple[str, ...]) -> frozenset[str]:
    return frozenset(value.casefold() for value in values)


def _meaning(standard: Standard) -> tuple[object, ...]:
    selectors = (*standard.selection, standard.priorities, standard.nfirs)
    when = {name: _folded(values) for name, values in standard.when}
    return *map(_folded, selectors), when, standard.alarm or "1", *standard[7:]


def _spell(plan: Plan, standard: Standard) -> str:
    labels = ("codes", "tags", "priority", "nfirs")
    selectors = zip(labels, (*standard.selection, standard.priorities, standard.nfirs), strict=True)
    chosen = " or ".join(f"{label} {', '.join(sorted(ids))}" for label, ids in selectors if ids)
    least = [plan.notation.describe(standard.at_least)] if standard.at_least else []
    least += [f"{standard.people} people"] if standard.people else []
    text = f"at least {listing(least)} for {chosen}{' with a unit out' * standard.units_out}"
    text += f" when {spell_when(standard.when)}" if standard.when else ""
    return text + (f" at alarm {standard.alarm}" if standard.alarm not in ("", "1") else "")

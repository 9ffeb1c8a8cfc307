"""Questions across all of a plan's calls: where a unit goes, and what goes without a type."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from compiler.dispatch.dispatcher import Dispatcher, Dispatchers
from compiler.dispatch.explanation import Explanation, explain, unit_label
from compiler.dispatch.labels import nearest_level
from compiler.dispatch.ladders import Case
from compiler.dispatch.shortfall import shortfall
from compiler.dispatch.situations import pick_values
from compiler.dispatch.top_ups import assured
from compiler.plan.loader import Project
from compiler.plan.lookup import pick
from compiler.plan.model import Box, Plan, by_recipe
from compiler.plan.needs import Need, Option
from compiler.plan.recipe import Recipe
from compiler.words import boxes_named, listing


class UnitCall(NamedTuple):
    """`alarm` is the position of the first level that sends the unit, in any situation."""

    agency: str
    code: str
    box: str | None
    alarm: int
    label: str


def calls_of_unit(
    project: Project, plan: Plan, typed: str, when: Mapping[str, str]
) -> tuple[str, list[UnitCall]]:
    """The unit's label and its calls, those of the plan first. `when` narrows the situations."""
    dispatchers = Dispatchers(project)
    label, given = unit_label(dispatchers.of(plan), typed), pick_values(plan, when)
    owner, _, unit = label.rpartition("/")
    owner = owner or plan.id
    others = (
        one for one in project.agencies if owner.casefold() in (one.id.casefold(), *one.aiding)
    )
    found: list[UnitCall] = []
    for asker in dict.fromkeys((plan, *others)):
        wanted = unit if asker.id == owner else f"{owner}/{unit}"
        found += _calls(dispatchers.of(asker).require_sizes(), wanted, given)
    return label, found


def _calls(dispatcher: Dispatcher, label: str, given: Mapping[str, str]) -> Iterator[UnitCall]:
    plan = dispatcher.plan
    for box in plan.boxes.values() if plan.boxes else [None]:
        firsts: dict[str, tuple[int, str]] = {}
        for recipe, codes in by_recipe(plan.codes.values(), box).items():
            levels = [
                (answer.position, answer.level.label)
                for case in _cases(dispatcher, recipe, box, given)
                for answer in dispatcher.answers(case.ladder, box)
                if any(slot.label.casefold() == label.casefold() for slot in answer.added)
            ]
            firsts |= {code.id: min(levels) for code in codes if levels}
        for code in filter(firsts.__contains__, plan.codes):
            yield UnitCall(plan.id, code, box.id if box else None, *firsts[code])


def _cases(
    dispatcher: Dispatcher, recipe: Recipe, box: Box | None, given: Mapping[str, str]
) -> list[Case]:
    domains, fixed = dispatcher.plan.domains, dict(box.conditions if box else ())
    within = {name: (value,) for name, value in given.items() if value in domains.get(name, ())}
    if any(fixed.get(name, values) != values for name, values in within.items()):
        return []
    return dispatcher.cases(recipe, tuple((within | fixed).items()))


def unit_calls_as_text(label: str, calls: list[UnitCall]) -> Iterator[str]:
    """Codes that get the unit at the same level in the same boxes share a line."""
    boxes: dict[tuple[int, str, str, str], list[str]] = {}
    for call in calls:
        boxes.setdefault((call.alarm, call.label, call.agency, call.code), []).append(
            call.box or ""
        )
    codes: dict[tuple[int, str, str, tuple[str, ...]], list[str]] = {}
    for (alarm, level, agency, code), listed in sorted(boxes.items(), key=lambda one: one[0][0]):
        codes.setdefault((alarm, level, agency, tuple(listed)), []).append(code)
    yield f"With every unit free, {label} can go on {'these calls:' if calls else 'no call.'}"
    for (_, level, agency, places), names in codes.items():
        where = f" in {boxes_named(places, most=12)}" if all(places) else ""
        yield f"  alarm {level}, {agency}: {listing(names, most=12)}{where}"


def going_without(
    dispatcher: Dispatcher, typed: str, when: Mapping[str, str], alarm: str, box: str | None
) -> list[Explanation]:
    """For each code that can go without a unit of the type, one call that shows it."""
    plan = dispatcher.plan
    kind, given = pick(plan, "unit type", typed, plan.unit_types), pick_values(plan, when)
    chosen = None if box is None else plan.boxes[pick(plan, "box", box, plan.boxes)]
    found: dict[str, Explanation] = {}
    for place in [chosen] if chosen else [None, *plan.boxes.values()]:
        for code in (code for code in plan.codes.values() if code.id not in found):
            is_on_cards = not place and any(code.id in one.recipes for one in plan.boxes.values())
            if is_on_cards and code.recipe.start.needs is None:
                continue
            level = nearest_level(recipe := code.recipe_in(place), alarm)
            cases = _cases(dispatcher, recipe, place, given)
            lacking = (c for c in cases if _lacks(dispatcher, recipe, c, place, level, kind))
            if case := next(lacking, None):
                situation, label = {**given, **case.situation}, recipe.label(level)
                (found[code.id],) = explain(
                    dispatcher, code.id, situation, label, place.id if place else None
                )
    return [found[code] for code in plan.codes if code in found]


def _lacks(
    dispatcher: Dispatcher, recipe: Recipe, case: Case, box: Box | None, level: int, kind: str
) -> bool:
    """Because a choice can go another way, or because no such unit can go in the box."""
    ladder, roster = dispatcher.ladder(recipe, case.situation, level), dispatcher.roster
    answer = dispatcher.answers(ladder, box, top=level)[-1]
    if answer.asked.dispatch == "none":
        return False
    readings = assured(roster.able(answer.asked.needs, ladder.away), roster)
    if all(shortfall(one, (Need((Option(kind),)),), roster) is not None for one in readings):
        return True
    return not any(slot.sent and kind.casefold() in slot.sent.answers_to for slot in answer.slots)

"""What a change of stations, units or boxes does to the named units on each run card.

Both sides fill the new plan's responses, so that only the roster's own effect shows.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from compiler.plan.covering import shortfall
from compiler.plan.model import Box, Plan, Recipe, Situation, When
from compiler.plan.resolver import ladder
from compiler.plan.roster import Dispatcher, RunCard, additions
from compiler.plan.situations import Cell, Grid
from compiler.review.changes import Change, Report, Row, Section
from compiler.words import listing, plural

Plans = Mapping[str, Plan]
_HIGHER = "higher alarms draw on other units"


class _Shift(NamedTuple):
    level: int
    before: tuple[str, ...]
    after: tuple[str, ...]
    reduces: bool
    what: str


def compare_rosters(
    old: Plan, new: Plan, old_plans: Plans, new_plans: Plans, report: Report
) -> None:
    sharing: dict[Recipe, list[str]] = {}
    for code in new.codes.values():
        sharing.setdefault(code.recipe, []).append(code.id)
    earlier = {name.casefold(): box for name, box in old.boxes.items()}
    reach: dict[tuple[bool, str], dict[str, dict[str, None]]] = {}
    for box in new.boxes.values():
        if box.id.casefold() not in earlier:
            continue
        before = Dispatcher(old, earlier[box.id.casefold()], old_plans)
        after = Dispatcher(new, box, new_plans)
        if before.resources == after.resources and before.box.conditions == box.conditions:
            continue
        for recipe, codes in sharing.items():
            for shift, when in _shifts(before, after, recipe):
                level, was, now, reduces, what = shift
                change = Change(new.id, None, "changed", "units", list(was), list(now), reduces)
                change = change._replace(when=when, alarm=level, box=box.id)
                report.changes += [change._replace(code=code) for code in codes]
                reach.setdefault((reduces, what), {}).setdefault(box.id, {}).update(
                    dict.fromkeys(codes)
                )
    report.touches_dispatch |= bool(reach)
    order = {name: place for place, name in enumerate(new.codes)}
    for (reduces, what), boxes in sorted(reach.items(), key=lambda item: item[0][1] == _HIGHER):
        codes = sorted(
            {code for listed in boxes.values() for code in listed}, key=order.__getitem__
        )
        is_even = all(len(listed) == len(codes) for listed in boxes.values())
        where = f"in {'box' if len(boxes) == 1 else 'boxes'} {listing(boxes)}"
        where += "" if is_even else " (not every code in each)"
        section = Section.REDUCTIONS if reduces else Section.DISPATCH
        report.rows.append(Row(section, new.id, what, where, tuple(codes)))


def _fixed(plan: Plan, box: Box) -> Situation:
    return {n: values[0] for n, values in box.conditions if values[0] in plan.domains.get(n, ())}


def _shifts(old: Dispatcher, new: Dispatcher, recipe: Recipe) -> Iterator[tuple[_Shift, When]]:
    plan = new.plan
    fixed = _fixed(plan, old.box), _fixed(plan, new.box)
    free = {n: v for n, v in plan.domains.items() if not (n in fixed[0] and n in fixed[1])}
    grid = Grid(free, (rule.when for rule in recipe.rules))
    found: dict[_Shift, list[Cell]] = {}
    for cell, situation in grid:
        ladders = [ladder(recipe, {**situation, **values}) for values in fixed]
        cards = old.fill(additions(ladders[0])), new.fill(additions(ladders[1]))
        short = 0
        for level, (was, now) in enumerate(zip(*ladders, strict=True), 1):
            before, after = (_named(card, level) for card in cards)
            newly_short = _count_unfilled(cards[1], level) - _count_unfilled(cards[0], level)
            short += newly_short
            if sorted(before) != sorted(after):
                asks_less = shortfall(now.needs, was.needs, plan.units) is not None
                reduces = asks_less or (newly_short > 0 and short > 0)
                what = _describe(before, after, level, newly_short, asks_less)
                found.setdefault(_Shift(level, before, after, reduces, what), []).append(cell)
    for shift, cells in found.items():
        yield from ((shift, when) for when in grid.describe(cells))


def _named(card: RunCard, level: int) -> tuple[str, ...]:
    return tuple(
        slot.resource.label if slot.resource else f"unfilled {slot.fills}"
        for slot in card
        if slot.level == level
    )


def _count_unfilled(card: RunCard, level: int) -> int:
    return sum(slot.resource is None for slot in card if slot.level == level)


def _describe(
    before: tuple[str, ...], after: tuple[str, ...], level: int, newly_short: int, asks_less: bool
) -> str:
    if level > 1 and newly_short:
        more = "more" if newly_short > 0 else "fewer"
        return f"alarm {level} leaves {plural(abs(newly_short), f'{more} slot')} unfilled"
    if level > 1:
        return "higher alarms send less" if asks_less else _HIGHER
    lost, gained = Counter(before) - Counter(after), Counter(after) - Counter(before)
    left, came = listing(sorted(lost.elements())), listing(sorted(gained.elements()))
    if lost and gained:
        return f"first alarm has {came} in place of {left}"
    return f"first alarm loses {left}" if lost else f"first alarm gains {came}"

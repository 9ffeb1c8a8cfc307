"""A code's outcomes as template variables: its cases, their alarm levels and requirements."""

from collections.abc import Callable, Hashable
from functools import cache
from typing import Any, TypeVar

from compiler.plan.covering import shortfall
from compiler.plan.model import Outcome, Plan, Recipe, Situation, When
from compiler.plan.needs import Need, bare, increase, minus, preferred
from compiler.plan.notation import spell_options
from compiler.plan.resolver import ladder
from compiler.plan.situations import Cell, grid_for, spell_when
from compiler.targets.losses import Ladder, fallen_back

View = dict[str, Any]
_Result = TypeVar("_Result", bound=Hashable)
_RECORDED = ("options", "role", "mode", "capabilities", "advice")
_SILENT = {"none": "no dispatch", "unspecified": "not stated in the plan"}


class Cases:
    """Equal things come back as the same object, which lets tables reuse their cells."""

    def __init__(self, plan: Plan, lost: frozenset[str]) -> None:
        self.plan, self.lost = plan, lost
        self.of = cache(self._cases)
        self.requirement = cache(self._requirement)
        self._requirement_record = cache(self._new_requirement_record)
        self._level = cache(self._new_level)
        self._case = cache(self._new_case)

    def ladder(self, recipe: Recipe, situation: Situation) -> Ladder:
        return fallen_back(self.plan, ladder(recipe, situation), self.lost)

    def split(
        self, recipe: Recipe, result: Callable[[Ladder], _Result], within: When = ()
    ) -> list[tuple[When, _Result]]:
        """Conditions that share no situation and cover them all, the default's first."""
        if "conditions" in self.lost:
            return [((), result(self.ladder(recipe, self.plan.defaults)))]
        grid = grid_for(self.plan, recipe, within)
        groups: dict[_Result, list[Cell]] = {}
        for cell, situation in grid:
            groups.setdefault(result(self.ladder(recipe, situation)), []).append(cell)
        return [
            (when, found)
            for found, cells in groups.items()
            for when in grid.describe(cells, overlap=False)
        ]

    def _cases(self, recipe: Recipe) -> list[View]:
        names = ("", *(alarm.name for alarm in recipe.alarms))
        repeats = recipe.repeats and self.lost.isdisjoint(("alarms", "repeating-alarms"))
        return [self._case(*case, names, repeats) for case in self.split(recipe, tuple)]

    def _new_case(
        self, when: When, outcomes: Ladder, names: tuple[str, ...], repeats: bool
    ) -> View:
        levels = [
            self._level(index + 1, names[index], repeats and index == len(outcomes) - 1, *pair)
            for index, pair in enumerate(zip((Outcome(), *outcomes), outcomes, strict=False))
        ]
        steps = [level["step"] for level in levels[1:]]
        record = {"when": dict(when), "levels": [level["record"] for level in levels]}
        view = {"first": levels[0], "levels": levels, "steps": steps, "record": record}
        return situation_view(when) | view

    def _new_level(
        self, level: int, name: str, repeat: bool, before: Outcome, outcome: Outcome
    ) -> View:
        notation, needs = self.plan.notation, outcome.needs or ()
        added = increase(before.needs or (), needs)
        summary = notation.describe(needs) if needs else _SILENT[outcome.dispatch]
        counts = dict.fromkeys(notation.names, 0)
        counts |= {n.options[0].unit: n.options[0].number for n in preferred(bare(needs))}
        advice = minus(tuple(need for need in needs if need.advice), before.needs or ())
        if shortfall(needs, before.needs, self.plan.units) is not None:
            change = [f"total {summary}"]
        else:
            change = [f"add {notation.describe((*added, *advice))}"] if added or advice else []
        if told := [party for party in outcome.notify if party not in before.notify]:
            change.append(f"notify {', '.join(told)}")
        title = f"Alarm {level}{f' ({name})' if name else ''}{' and each after' if repeat else ''}"
        details = "; ".join(
            f"{label}{value}"
            for label, value in (
                ("priority ", outcome.priority),
                ("", outcome.mode),
                ("policy ", outcome.policy),
                ("notify ", ", ".join(outcome.notify)),
            )
            if value
        )
        record = {
            "level": level,
            "name": name,
            "repeat": repeat,
            "dispatch": outcome.dispatch,
            "send": notation.spell(needs) or None,
            "priority": outcome.priority,
            "notify": outcome.notify,
            "mode": outcome.mode,
            "policy": outcome.policy,
            "requirements": [self._requirement_record(need) for need in notation.ordered(needs)],
        }
        return record | {
            "record": record,
            "summary": summary,
            "details": details,
            "line": f"{summary}; {details}" if details else summary,
            "requirements": [self.requirement(need) for need in notation.ordered(needs)],
            "added": [self.requirement(need) for need in notation.ordered(added)],
            "counts": counts,
            "unit_types": [unit for unit in counts if counts[unit]],
            "step": f"{title}: {'; '.join(change) or 'no more units'}",
        }

    def _requirement(self, need: Need) -> View:
        unit, number, _ = need.options[0]
        is_choice = len(need.options) > 1
        return {
            "units": spell_options(need),
            "unit": None if is_choice else unit,
            "count": None if is_choice else number,
            "options": [{"unit": o.unit, "count": o.number} for o in need.options],
            "role": need.role,
            "mode": need.mode,
            "capabilities": need.capabilities,
            "advice": need.advice,
        }

    def _new_requirement_record(self, need: Need) -> View:
        view = self.requirement(need)
        return {key: view[key] for key in _RECORDED if view[key]}


def situation_view(when: When) -> View:
    return {"when": dict(when), "situation": spell_when(when)}

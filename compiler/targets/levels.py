"""A ladder's alarm levels as template variables, with their requirements."""

from functools import cache
from typing import Any

from compiler.dispatch.explanation import unread_since, with_unread
from compiler.dispatch.fleet import Roster
from compiler.dispatch.labels import titled
from compiler.dispatch.ladders import Ladder
from compiler.dispatch.resolver import Level
from compiler.dispatch.shortfall import beyond, shortfall
from compiler.plan.needs import Need, Needs, plus, required, take
from compiler.plan.notation import spell_options, spoken
from compiler.plan.recipe import Outcome
from compiler.targets.variables import View

_RECORDED = (
    "options",
    "role",
    "mode",
    "capabilities",
    "advice",
    "group",
    "at",
    "tiers",
    "if_closer",
    "top_up",
)
_SILENT = {"none": "no dispatch", "unspecified": "not stated in the plan"}
_NOTHING = Outcome()


class LevelViews:
    """Equal things come back as the same object, which lets tables reuse their cells.

    A ladder that asks only for types reads the same in every plan that has these types.
    """

    def __init__(self, roster: Roster) -> None:
        self.roster, self.notation = roster, roster.plan.notation
        self.of = cache(self._levels)
        self._level = cache(self._new_level)
        self._response = cache(self._new_response)
        self._increase = cache(self._new_increase)
        self._requirement = cache(self._new_requirement)

    def close(self) -> None:
        """The caches refer back to this object, so only the slow collector would free them."""
        vars(self).clear()

    def _levels(self, ladder: Ladder) -> list[View]:
        earlier = (_NOTHING, *(level.outcome for level in ladder.levels))
        return [
            self._level(position, level, earlier[position - 1])
            for position, level in enumerate(ladder.levels, 1)
        ]

    def _new_level(self, position: int, level: Level, before: Outcome) -> View:
        label, name, repeat, outcome = level.label, level.name, level.repeat, level.outcome
        total, add = level.total, level.add
        needs, priority, notify, mode, policy, cover, timer, instructions, unread = outcome
        notation = self.notation
        response, recorded = self._response(needs)
        added, change = self._increase(before.needs, needs, total, add)
        covering = notation.describe(cover) if cover else ""
        newly_unread = unread_since(before.unread, outcome)
        step = spoken_step = ""
        if position > 1:
            told = ", ".join(party for party in notify if party not in before.notify)
            news = _joined(
                cover != before.cover and f"cover {covering or 'ends'}",
                priority != before.priority and f"priority {priority}",
                mode != before.mode and mode,
                policy != before.policy and f"policy {policy}",
                told and f"notify {told}",
                newly_unread and with_unread("", Outcome(unread=newly_unread)),
            )
            title = f"Alarm {titled(label, name)}{' and each after' * repeat}"
            step, spoken_step = (f"{title}: {_joined(c, news) or 'no more units'}" for c in change)
        details = _joined(
            position == 1 and label != "1" and f"alarm {label}",
            covering and f"cover {covering}",
            priority and f"priority {priority}",
            mode,
            policy and f"policy {policy}",
            notify and f"notify {', '.join(notify)}",
        )
        record = {
            "level": position,
            "label": label,
            "name": name,
            "repeat": repeat,
            "dispatch": outcome.dispatch,
            "send": response["send"],
            "priority": priority,
            "notify": notify,
            "mode": mode,
            "policy": policy,
            "requirements": recorded,
        }
        view = {**record, **response, "record": record}
        if cover:
            record["cover"] = [self._requirement_record(need) for need in notation.ordered(cover)]
        if total:
            record["tops_up_to"] = notation.spell(total)
        if unread:
            record["unread"] = unread
            view["send"] = with_unread(response["send"], outcome)
            view["summary"] = with_unread(response["summary"], outcome)
            view["spoken"] = with_unread(response["spoken"], outcome)
        return view | {
            "details": details,
            "line": _joined(view["summary"], details),
            "added": added,
            "step": step,
            "spoken_step": spoken_step,
            "cover": covering,
            "unread": unread,
            "newly_unread": newly_unread,
            "timer_minutes": timer,
            "instructions": instructions,
        }

    def _new_response(self, needs: Needs | None) -> tuple[View, list[View]]:
        """What follows from the units alone, and their requirements as a record has them."""
        notation = self.notation
        counts: dict[str, int] = {}
        for first in (need.options[0] for need in required(needs)):
            unit = first.unit if first.named else first.kind
            counts[unit] = counts.get(unit, 0) + first.number
        ordered = notation.ordered(needs or ())
        summary = notation.describe(needs) if needs else _SILENT[Outcome(needs).dispatch]
        view = {
            "send": notation.spell(needs) or None,
            "summary": summary,
            "spoken": spoken(summary) if needs else summary,
            "requirements": [self._requirement(need) for need in ordered],
            "counts": counts,
        }
        return view, [self._requirement_record(need) for need in ordered]

    def _new_increase(
        self, before: Needs | None, after: Needs | None, total: Needs, add: Needs
    ) -> tuple[list[View], list[str]]:
        """The requirements that a level adds, and the step to it in notation and for people."""
        notation, roster = self.notation, self.roster
        added = plus(beyond(before, total, roster), add) if total else add
        views = [self._requirement(need) for need in notation.ordered(added)]
        advice = take(tuple(need for need in after or () if need.advice), before or ())[0]
        parts = {"add": (*added, *advice)}
        if total and shortfall(after, before, roster) is not None:
            parts = {"total": after or ()}
        elif total and shortfall(plus(before or (), added), total, roster) is not None:
            # What is left to send depends on how an earlier choice went.
            parts = {"top up to": total, "and add": add}
        described = {verb: notation.describe(needs) for verb, needs in parts.items() if needs}
        return views, [
            ", ".join(f"{verb} {text}" for verb, text in described.items()),
            ", ".join(f"{verb} {spoken(text)}" for verb, text in described.items()),
        ]

    def _new_requirement(self, need: Need) -> View:
        unit, number, *_ = need.options[0]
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
            "group": need.group,
            "at": need.at,
            "tiers": [option.tier for option in need.options] if need.options[-1].tier else [],
            "if_closer": need.if_closer,
            "top_up": need.top_up,
        }

    def _requirement_record(self, need: Need) -> View:
        view = self._requirement(need)
        return {key: view[key] for key in _RECORDED if view[key]}


def _joined(*parts: Any) -> str:
    return "; ".join(filter(None, parts))

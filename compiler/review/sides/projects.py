"""Puts two projects on common ground: the old plans are read again, in the new ones' ids."""

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from compiler.dispatch.dispatcher import Dispatcher, Dispatchers
from compiler.dispatch.ladders import Ladders
from compiler.plan.loader import Project
from compiler.plan.model import Plan
from compiler.plan.sections import build_plan
from compiler.plan.travel import with_nearest
from compiler.review.sides.respelling import Rename, find_renames, respelling
from compiler.review.sides.roster_edits import RosterEdits

# An agency's plan on each side that has one.
PlanPair = tuple[Plan | None, Plan | None]


class AgencyPair(NamedTuple):
    old: Dispatcher | None
    new: Dispatcher | None
    renames: list[Rename]
    old_id: str


class Projects(NamedTuple):
    """`editors` has, by id, the names of the agencies whose own files differ."""

    agencies: list[AgencyPair]
    roster_edits: RosterEdits
    editors: dict[str, str]


def on_common_ground(
    old: Project, new: Project, pairs: list[PlanPair], lone_bases: Collection[str] = ()
) -> Projects:
    """A base plan counts through its members, unless it is one of the `lone_bases`."""
    both = {was: now for was, now in pairs if was and now}
    for key, plan in old.by_id.items():
        if key in new.by_id and plan not in old.found:
            both[plan] = new.by_id[key]
    renames = find_renames(list(both.items()), (p for p in old.by_id.values() if p not in both))
    new_ids = {was.id.casefold(): now.id for was, now in both.items() if was.id != now.id}
    restated = _restated(old, renames, new_ids)
    ladders = Ladders()
    before = Dispatchers(replace(old, by_id=_by_id(restated)), ladders)
    after = Dispatchers(new, ladders)
    agencies = []
    for was, now in pairs:
        is_lone = bool(was and now and now.id.casefold() in lone_bases)
        first = before.of(restated[was]) if was and (is_lone or not was.is_base) else None
        second = after.of(now) if now and (is_lone or not now.is_base) else None
        if first or second:
            own = renames.get(was, []) if was else []
            agencies.append(AgencyPair(first, second, own, was.id if was else ""))
    return Projects(agencies, RosterEdits(before.fleet, after.fleet), _editors(pairs))


def _editors(pairs: list[PlanPair]) -> dict[str, str]:
    editors = {}
    for was, now in pairs:
        before, after = (plan and plan.source.documents[0].text for plan in (was, now))
        if before != after and (plan := now or was):
            editors[plan.id] = plan.name
    return editors


def _restated(
    old: Project, renames: dict[Plan, list[Rename]], new_ids: dict[str, str]
) -> dict[Plan, Plan]:
    restated = {}
    for plan in old.by_id.values():
        spelling = respelling(plan, renames, new_ids)
        restated[plan] = build_plan(plan.source, spelling)[0] if spelling else plan
    by_id = _by_id(restated)
    return {
        plan: plan if again is plan else with_nearest(again, by_id)[0]
        for plan, again in restated.items()
    }


def _by_id(restated: dict[Plan, Plan]) -> dict[str, Plan]:
    return {plan.id.casefold(): plan for plan in restated.values()}

"""Builds groups, each after the groups that it holds."""

import re
from graphlib import CycleError, TopologicalSorter
from typing import Any

from compiler import limits
from compiler.plan.model import Group
from compiler.plan.notation import split_count
from compiler.plan.scope import PlanScope, Raw, each


def build_groups(scope: PlanScope, data: Raw) -> dict[str, Group]:
    declared = {}
    for name, raw, at in scope.section("group", data, "groups"):
        written = str(at[1])
        if written.casefold() in (*scope.notation.known, "or", "else", "none"):
            message = f'in unit notation, "{written}" already means something other than this group'
            scope.error("ambiguous-unit", at, message, "rename it", key=True)
        else:
            declared[written.casefold()] = name, raw, at
    holds = {
        key: sorted(_words(raw.get("send")) & declared.keys())
        for key, (_, raw, _) in declared.items()
    }
    while True:
        try:
            order = list(TopologicalSorter(holds).static_order())
            break
        except CycleError as error:
            circle = error.args[1][::-1]
        name, _, at = declared[circle[0]]
        message = f"the group {name} holds itself: {' -> '.join(declared[k][0] for k in circle)}"
        scope.error("group-cycle", (*at, "send"), message, "list its units instead")
        holds[circle[0]], declared[circle[0]] = [], (name, {}, at)
    groups = {}
    for key in order:
        name, raw, at = declared[key]
        needs = scope.needs(raw.get("send"), (*at, "send"))
        if sum(need.options[0].number for need in needs) > limits.RUN_CARD_SLOTS:
            message = f"the group {name} has more than {limits.RUN_CARD_SLOTS} units"
            scope.error("limit", (*at, "send"), message)
            needs = ()
        scope.notation.add_group(key, name, needs)
        groups[key] = Group(name, raw.get("name", ""), raw.get("description", ""), needs)
    return {groups[key].id: groups[key] for key in declared}


def _words(send: Any) -> set[str]:
    items = (item for item, _ in each(send, ()))
    written = (i if isinstance(i, str) else i.get("units") or i.get("consider", "") for i in items)
    return {split_count(word)[1].casefold() for word in re.split(r"[\s,/]+", " ".join(written))}

"""Builds rules and alarm levels."""

from collections.abc import Iterator
from typing import Any

from compiler import limits
from compiler.plan.base_lists import INHERITED
from compiler.plan.needs import Swaps
from compiler.plan.recipe import Alarm, Effect, Rule, Selection, is_number
from compiler.plan.scope import PlanScope, Raw, each, is_true, texts
from compiler.reading.document import KeyPath

_AMOUNTS = ("add", "total", "up_to")


def build_selection(scope: PlanScope, raw: Raw) -> Selection:
    codes = texts(raw.get("codes"))
    patterns = tuple(c for c in codes if "*" in c and c.casefold() not in scope.starred_codes)
    return Selection(codes, texts(raw.get("tags")), texts(raw.get("category")), patterns)


def written_items(scope: PlanScope, listed: Any, list_at: KeyPath) -> Iterator[tuple[Raw, KeyPath]]:
    """Rules or standards. Where the word `inherited` is still there, it stood for nothing."""
    for raw, at in each(listed, list_at):
        if raw != INHERITED:
            yield raw, at
        elif len(scope.source.documents) == 1:
            scope.error("bad-extends", at, "this plan extends none, so it inherits nothing")
        else:
            hint = "write it once, and not in an alarm level"
            scope.error("bad-value", at, "inherited stands for nothing here", hint)


def build_rules(scope: PlanScope, listed: Any, at: KeyPath) -> tuple[Rule, ...]:
    return tuple(_rule(scope, *item) for item in written_items(scope, listed, at))


def _rule(scope: PlanScope, raw: Raw, at: KeyPath) -> Rule:
    effect = Effect(
        scope.send(raw.get("send"), (*at, "send")),
        scope.needs(raw.get("add"), (*at, "add")),
        scope.needs(raw.get("remove"), (*at, "remove")),
        _swaps(scope, raw["swap"], (*at, "swap")) if "swap" in raw else (),
        texts(raw.get("notify")),
        scope.find("priority", raw.get("priority"), (*at, "priority")),
        raw.get("mode"),
        scope.find("policy", raw.get("policy"), (*at, "policy")),
        up_to=scope.sure_needs(raw.get("up_to"), (*at, "up_to")),
        never=texts([scope.unit_type(*one) for one in each(raw.get("never"), (*at, "never"))]),
    )
    if at[-4:-3] == ("alarms",) and isinstance(at[-3], int):
        for key in (key for key in ("up_to", "never") if key in raw):
            message = f"{key} is about the whole call, so it cannot be in a level's rule"
            scope.error("bad-value", (*at, key), message, "move it to the code's rules", key=True)
    selects = not raw.keys().isdisjoint(("codes", "tags", "category"))
    selection = build_selection(scope, raw) if selects else None
    return Rule(at, scope.when(raw.get("when"), (*at, "when")), effect, selection)


def _swaps(scope: PlanScope, raw: Raw, at: KeyPath) -> Swaps:
    swaps = {}
    for left, right in raw.items():
        old, new = scope.unit(left, (*at, left), key=True), scope.unit(right, (*at, left))
        if not (old and new):
            continue
        if new.named and not old.named:
            message = f"{new.unit} is one unit, so it cannot stand in for every {old.unit}"
            scope.error("bad-notation", (*at, left), message, "use remove and add")
        elif old.unit in swaps:
            scope.error("duplicate-id", (*at, left), f"{old.unit} is swapped twice", key=True)
        else:
            swaps[old.unit] = new
    return tuple(sorted(swaps.items()))


def plain_label(label: str) -> str:
    return str(int(label)) if is_number(label) else label


def build_alarms(scope: PlanScope, listed: list[Any], list_at: KeyPath) -> Iterator[Alarm]:
    taken: set[str] = set()
    last_number = 0
    for raw, at in each(listed, list_at):
        level = int(at[-1]) + 2
        label, name = plain_label(raw.get("level", str(level))), raw.get("name", "")
        repeat = is_true(raw.get("repeat"))
        amounts = [key for key in _AMOUNTS if key in raw]
        due = max(last_number, 1) + 1
        # A first alarm may come after a still alarm; the recipe checks that it has a label.
        is_due = label == str(due) or (label == "1" and not last_number)
        problem = ""
        if level > limits.ALARM_LEVELS:
            problem = f"there can be at most {limits.ALARM_LEVELS} alarm levels"
        elif is_number(label) and not is_due and None not in listed:
            problem = f"this must be level {due}: numbered levels count up without gaps"
        elif label.casefold() in taken:
            problem = f'two levels are called "{label}"'
        elif len(amounts) > 1:
            problem = f"an alarm level takes {amounts[0]} or {amounts[1]}, not both"
        elif not raw.keys() & {*_AMOUNTS, "notify", "cover", "rules", "unread"}:
            is_reported = at[:2] in scope.damaged
            problem = "" if is_reported else "this level does nothing; if so, write add: none"
        elif repeat and (level != len(listed) + 1 or amounts not in ([], ["add"])):
            problem = "only the last level can repeat, and it must use add"
        elif name.isdigit() or name.casefold() in taken:
            problem = f'the name "{name}" could mean another level'
        if problem:
            scope.error("bad-alarm", (*at, "level"), problem)
        taken.update(word.casefold() for word in (label, name) if word)
        if is_number(label):
            last_number = int(label) if is_due else due
        effect = Effect(
            send=scope.sure_needs(raw["total"], (*at, "total")) if "total" in raw else None,
            add=scope.send(raw.get("add"), (*at, "add")) or (),
            up_to=scope.sure_needs(raw.get("up_to"), (*at, "up_to")),
            cover=scope.cover(raw.get("cover"), (*at, "cover")),
            notify=texts(raw.get("notify")),
            unread=raw.get("unread", ""),
        )
        rules = build_rules(scope, raw.get("rules"), (*at, "rules"))
        yield Alarm(at, level, label, name, effect, repeat, rules)

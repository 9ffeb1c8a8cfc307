"""Compares everything in a plan besides its answers, with deepdiff on the entries that differ."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from compiler.dispatch.situations import spell_available
from compiler.plan.model import Box, Code, Exemption, Plan, Stop, Term, Unit
from compiler.plan.recipe import Recipe

Entry = dict[str, Any]


class EntryEdit(NamedTuple):
    path: tuple[str, ...]
    before: Any
    after: Any


def edits(old: Entry, new: Entry) -> Iterator[EntryEdit]:
    """A list counts as one value, because its order has a meaning."""
    if old == new:
        return
    from deepdiff import DeepDiff

    keys = [key for key in {**new, **old} if old.get(key) != new.get(key)]
    left, right = ({key: side[key] for key in keys if key in side} for side in (old, new))
    found = DeepDiff(
        left, right, view="tree", threshold_to_diff_deeper=0, ignore_private_variables=False
    )
    paths = set()
    for levels in found.values():
        for level in levels:
            steps = level.path(output_format="list")
            end = next((i for i, step in enumerate(steps) if isinstance(step, int)), len(steps))
            paths.add(tuple(steps[:end]))
    for path in sorted(paths, key=lambda path: (keys.index(path[0]), path)):
        yield EntryEdit(path, _at(old, path), _at(new, path))


def _at(entry: Any, path: tuple[str, ...]) -> Any:
    for step in path:
        entry = entry.get(step)
    return entry


def code_entry(code: Code) -> Entry:
    return {
        "name": code.name,
        "description": code.description or None,
        "category": code.category or None,
        "tags": sorted(code.tags),
        "aliases": sorted(code.aliases),
        "alarm_names": _alarm_names(code.recipe),
        "use_instead": sorted(f"{to.code}: {to.when}".strip(": ") for to in code.use_instead),
        "upgrade_to": sorted(f"{to.code}: {to.when}".strip(": ") for to in code.upgrade_to),
        "same_as": sorted(code.same_as),
        "notes": list(code.notes),
        "nfirs": list(code.nfirs),
        "neris": list(code.neris),
        "unreviewed": list(code.unreviewed),
        "draft_note": code.draft_note,
        "not_reportable": code.not_reportable or None,
        "property_use": code.property_use or None,
        "actions_taken": list(code.actions_taken),
    }


def _alarm_names(recipe: Recipe) -> list[str]:
    names = [f"{alarm.label}: {alarm.name}" for alarm in recipe.alarms if alarm.name]
    labels = (recipe.label(level) for level in range(1, recipe.top_level + 1))
    return names + [label for label in labels if not label.isdigit()]


def plan_entry(plan: Plan) -> Entry:
    return {
        "agency": {"name": plan.name, "description": plan.description},
        "source": dict(plan.provenance),
        "effective": plan.effective,
        "notes": list(plan.notes),
        "unit_types": _terms(plan.unit_types),
        "priorities": _terms(plan.priorities),
        "policies": _terms(plan.policies),
        "out_of_service": _terms(plan.out_of_service),
        "neighbours": _terms(plan.neighbours),
        "aid_from": list(plan.aid_from),
        "groups": {
            name: {"name": title, "description": text, "send": plan.notation.describe(needs)}
            for name, title, text, needs in plan.groups.values()
        },
        "conditions": {
            key: {"default": values[0], "values": sorted(values), "description": text, "name": name}
            for key, values, text, name in plan.conditions.values()
        },
        **roster_entry(plan),
        "waive": sorted(_exemption(waiver) for waiver in plan.waivers),
        "accepted_gaps": sorted(_exemption(gap) for gap in plan.accepted_gaps),
    }


def roster_entry(plan: Plan) -> Entry:
    return {
        "stations": {name: _fields(station) for name, station in plan.stations.items()},
        "units": {name: _unit(unit) for name, unit in plan.units.items()},
        "boxes": {
            name: {
                "name": box.name,
                "stations": "nearest" if box.is_nearest else [str(stop) for stop in box.stations],
                **_travel(plan, box),
                "conditions": {condition: values[0] for condition, values in box.conditions},
                "cards": sorted(str(card.subject[1]) for card in box.cards),
            }
            for name, box in plan.boxes.items()
        },
    }


def _travel(plan: Plan, box: Box) -> Entry:
    def listed(table: Mapping[Stop, float]) -> list[str]:
        own = f"{plan.id.casefold()}/"
        return sorted(f"{str(stop).removeprefix(own)}: {value:g}" for stop, value in table.items())

    entry = {
        "location": list(box.location or ()),
        "minutes": listed(box.minutes),
        "miles": listed(box.miles),
    }
    return {key: value for key, value in entry.items() if value}


def _unit(unit: Unit) -> Entry:
    entry = _fields(unit) | {"available": spell_available(unit.available)}
    return {key: value for key, value in entry.items() if (key, value) != ("available", "yes")}


def _fields(item: Any) -> Entry:
    return {
        key: list(value) if isinstance(value, tuple) else value
        for key, value in item._asdict().items()
        if key not in ("id", "at") and (key not in ("aliases", "location") or value)
    }


def _terms(terms: Mapping[str, Term]) -> Entry:
    return {name: _fields(term) for name, term in terms.items()}


def _exemption(one: Exemption) -> str:
    return f"{' '.join((one.kind, *sorted(one.subjects)))} ({one.reason})"

"""A plan as template variables. These are plain data, so a template can reach nothing else."""

import re
from collections.abc import Iterable, Mapping
from contextlib import closing

from compiler.crosswalk.coverage import coverage
from compiler.dispatch.dispatcher import Dispatcher
from compiler.dispatch.situations import spell_available, spell_when
from compiler.plan.model import Code, Plan, Reference, Standard, Term, Unit, spell_ceiling
from compiler.reference.lists import incident_types
from compiler.targets.cases import Cases, SharedLevels, situation_view
from compiler.targets.maps import first_due_map
from compiler.targets.output import is_reserved
from compiler.targets.run_cards import RunCards
from compiler.targets.variables import View

_FROM_FIRST_ALARM = (
    "dispatch",
    "send",
    "summary",
    "spoken",
    "priority",
    "notify",
    "mode",
    "policy",
    "counts",
    "cover",
    "unread",
)


def plan_view(
    dispatcher: Dispatcher, lost: frozenset[str] = frozenset(), shared: SharedLevels | None = None
) -> View:
    with closing(Cases(dispatcher, lost, {} if shared is None else shared)) as cases:
        return _plan(dispatcher.plan, cases)


def _plan(plan: Plan, cases: Cases) -> View:
    slugs, run_cards, box_cards = _slugs(plan.codes), RunCards(cases), _box_cards(cases)
    units = [_unit(plan, unit) for unit in plan.units.values()]
    housed: dict[str, list[View]] = {}
    for unit in units:
        housed.setdefault(unit["station"], []).append(unit)
    station_slugs = _slugs(plan.stations)
    return {
        "id": plan.id,
        "name": plan.name,
        "description": plan.description,
        "effective": plan.effective,
        "source": dict(sorted(plan.provenance.items())),
        "notes": plan.notes,
        "unit_types": [
            _term(term) | {"neris": term.neris, "staffing": term.staffing}
            for term in plan.unit_types.values()
        ],
        "groups": [
            {"id": name, "name": title, "description": text, "send": plan.notation.describe(needs)}
            for name, title, text, needs in plan.groups.values()
        ],
        "neighbours": [_term(term) for term in plan.neighbours.values()],
        "aid_from": [
            _term(term)
            for agency in plan.aiding
            if (other := cases.dispatcher.roster.fleet.plans.get(agency))
            for term in [Term(other.id, (), other.name)]
        ],
        "priorities": [
            _term(term) | {"rank": rank} for rank, term in enumerate(plan.priorities.values(), 1)
        ],
        "policies": [_term(t) | {"hold_minutes": t.hold_minutes} for t in plan.policies.values()],
        "conditions": [
            {"id": key, "choices": values, "default": values[0], "description": text, "name": name}
            for key, values, text, name in plan.conditions.values()
        ],
        "out_of_service": [_term(term) for term in plan.out_of_service.values()],
        "standards": [_standard(plan, standard) for standard in plan.standards],
        "stations": [
            station._asdict()
            | {
                "location": station.location and tuple(station.location),
                "slug": station_slugs[name],
                "units": housed.get(name, []),
            }
            for name, station in plan.stations.items()
        ],
        "units": units,
        "boxes": [
            {
                "id": box.id,
                "name": box.name,
                "stations": [str(stop) for stop in box.stations],
                "location": box.location and tuple(box.location),
                "when": dict(box.conditions),
                "situation": spell_when(box.conditions),
                "cards": run_cards.of(box),
            }
            for box in plan.boxes.values()
        ],
        "codes": [
            _code(code, slugs, cases, box_cards.get(code.id, [])) for code in plan.codes.values()
        ],
        "map": first_due_map(cases.dispatcher.roster),
        "coverage": [row._asdict() for row in coverage(plan)],
    }


def _slugs(ids: Iterable[str]) -> dict[str, str]:
    """Names that are safe for files and links on any system, and differ even without case."""
    slugs, taken = {}, set()
    for name in ids:
        stem = re.sub(r"[^A-Za-z0-9_-]+", "-", name).strip("-")[:60] or "code"
        slug, number = stem, 1
        while slug.lower() in taken or is_reserved(slug):
            number += 1
            slug = f"{stem}-{number}"
        taken.add(slug.lower())
        slugs[name] = slug
    return slugs


def _term(term: Term) -> View:
    return {"id": term.id, "name": term.name, "description": term.description}


def _unit(plan: Plan, unit: Unit) -> View:
    inherited = plan.unit_types[unit.types[0]].neris if unit.types else ""
    own = {key: value for key, value in unit._asdict().items() if key != "aliases"}
    own["available"] = spell_available(unit.available)
    return own | {"neris": unit.neris or inherited, "staffing": plan.staffing_of(unit)}


def _standard(plan: Plan, standard: Standard) -> View:
    return {
        "name": standard.name,
        "codes": standard.selection.codes,
        "tags": standard.selection.tags,
        "priorities": standard.priorities,
        "nfirs": standard.nfirs,
        **situation_view(standard.when),
        "alarm": standard.alarm or "1",
        "at_least": plan.notation.describe(standard.at_least),
        "people": standard.people or None,
        "units_out": standard.units_out,
        "categories": standard.selection.categories,
        "at_most": spell_ceiling(standard.at_most),
    }


def _box_cards(cases: Cases) -> dict[str, list[View]]:
    """For each code, the responses that boxes give it in place of its own."""
    cards: dict[str, dict[tuple[int, ...], View]] = {}
    for box in () if "box-cards" in cases.lost else cases.plan.boxes.values():
        for code, recipe in box.recipes.items():
            own = cases.of(recipe, box.conditions)
            alike = cards.setdefault(code, {})
            alike.setdefault(tuple(map(id, own)), {"boxes": [], "cases": own})["boxes"].append(
                box.id
            )
    return {code: list(alike.values()) for code, alike in cards.items()}


def _code(code: Code, slugs: Mapping[str, str], cases: Cases, box_cards: list[View]) -> View:
    def references(listed: tuple[Reference, ...]) -> list[View]:
        return [
            {"code": to.id if to else name, "when": when, "slug": to and slugs[to.id]}
            for name, when, _ in listed
            for to in [cases.plan.find_code(name)]
        ]

    own = cases.of(code.recipe)
    first = own[0]["first"]
    nfirs = incident_types("nfirs").get(code.nfirs[0]) if code.nfirs else None
    record = {
        "id": code.id,
        "name": code.name,
        "description": code.description,
        "category": code.category,
        "tags": code.tags,
        "aliases": code.aliases,
        "timer_minutes": first["timer_minutes"],
        "instructions": first["instructions"],
        "use_instead": references(code.use_instead),
        "upgrade_to": references(code.upgrade_to),
        "notes": code.notes,
        "nfirs": code.nfirs,
        "neris": code.neris,
        "unreviewed": (*code.unreviewed, "response") if code.draft_note else code.unreviewed,
        "not_reportable": code.not_reportable,
        "property_use": code.property_use,
        "actions_taken": code.actions_taken,
        "cases": [case["record"] for case in own],
    }
    if box_cards:
        record["box_cards"] = [
            {
                "boxes": card["boxes"],
                **{
                    key: card["cases"][0]["first"][key] for key in ("timer_minutes", "instructions")
                },
                "cases": [case["record"] for case in card["cases"]],
            }
            for card in box_cards
        ]
    return {
        **record,
        "box_cards": box_cards,
        "same_as": code.same_as,
        "draft_note": code.draft_note,
        **{key: first[key] for key in _FROM_FIRST_ALARM},
        "record": record,
        "slug": slugs[code.id],
        "nfirs_default": code.nfirs[0] if code.nfirs else None,
        "nfirs_title": nfirs.title if nfirs else None,
        "neris_default": code.neris[0] if code.neris else None,
        "unit_types": first["unit_types"],
        "varies_by": [*dict.fromkeys(name for case in own for name in case["when"])]
        + ["alarm level"] * (len(own[0]["levels"]) > 1)
        + ["box"] * bool(box_cards),
        "levels": own[0]["levels"],
        "cases": own,
    }

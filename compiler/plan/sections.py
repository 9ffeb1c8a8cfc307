"""Turns a plan's raw data into the model, going on past errors so that one run finds them all."""

import copy
from typing import Any

from compiler.findings import Finding
from compiler.plan.codes import build_codes
from compiler.plan.groups import build_groups
from compiler.plan.inherited import Inherited, Store
from compiler.plan.model import Condition, Exemption, Plan, TargetChoice, Term
from compiler.plan.notation import RESERVED, Notation, is_ambiguous_unit
from compiler.plan.recipe_book import RecipeBook
from compiler.plan.roster import build_boxes, build_stations, build_units
from compiler.plan.scope import PlanScope, Raw, Respelling, each, is_true, number, texts
from compiler.plan.source import Source
from compiler.plan.standards import build_standards, replaced_standards
from compiler.reading.document import KeyPath
from compiler.reading.schema import Fault, bundled_schema

# A comment after these is far likelier than text that was cut short.
_NOT_PROSE = frozenset(
    ("format", "priority", "level", "timer_minutes", "nfirs", "neris", "response", "extends")
)
_DECLARING = (
    "codes",
    "responses",
    "unit_types",
    "policies",
    "units",
    "stations",
    "conditions",
    "groups",
    "neighbours",
)


def build_plan(
    source: Source, respelling: Respelling | None = None, store: Store | None = None
) -> tuple[Plan, list[Finding]]:
    scope = PlanScope(source, respelling or {})
    for document in source.documents:
        scope.findings += document.findings
        scope.findings += [finding for key, finding in document.cut_values if key not in _NOT_PROSE]
    data = source.merged(scope.findings)
    if faults := bundled_schema("plan").faults(data):
        for fault in faults:
            scope.error(fault.rule, fault.path, fault.message, fault.hint, fault.at_key)
        data = _without_faults(data, faults)
    return _plan(scope, data, store), scope.findings


def _without_faults(data: Raw, faults: list[Fault]) -> Raw:
    """A copy in which everything left has the shape that the schema promises."""
    data = copy.copy(data)
    for fault in sorted(faults, key=lambda fault: -len(fault.path)):
        if fault.rule == "missing-key":
            continue
        *parents, last = fault.path
        node: Any = data
        for step in parents:
            # Copied on the way down, because aliases and member plans share these containers.
            node[step] = copy.copy(node[step])
            node = node[step]
        if isinstance(node, list):
            node[int(last)] = None
        elif len(parents) == 1 and parents[0] in _DECLARING:
            node[last] = {}  # Still declared, so that its uses are not reported too.
        else:
            node.pop(last, None)
    return data


def _plan(scope: PlanScope, data: Raw, store: Store | None) -> Plan:
    unit_types = _terms(scope, "unit type", data, "unit_types")
    priorities = _priorities(scope, data)
    policies = _terms(scope, "policy", data, "policies")
    conditions = _conditions(scope, data)
    neighbours = _terms(scope, "neighbour", data, "neighbours")
    for sections in (("unit_types", "groups", "units"), ("neighbours",)):
        _refuse_shared_aliases(scope, data, sections)
    agency = data.get("agency", {})
    scope.notation = _notation(scope, unit_types, data.get("units", {}), agency.get("id", ""))
    scope.notation.foreign |= {name.casefold(): name for name in neighbours}
    scope.starred_codes = frozenset(c.casefold() for c in data.get("codes", ()) if "*" in c)
    stations = build_stations(scope, data)
    groups = build_groups(scope, data)
    book = RecipeBook(scope, data, Inherited(scope, data, store))
    codes = build_codes(scope, data, book)
    boxes, stops = build_boxes(scope, data, book)
    return Plan(
        id=scope.notation.agency,
        name=agency.get("name", ""),
        source=scope.source,
        is_base=is_true(data.get("base")),
        description=agency.get("description", ""),
        provenance=data.get("source", {}),
        effective=data.get("effective", ""),
        notes=texts(data.get("notes")),
        notation=scope.notation,
        unit_types=unit_types,
        priorities=priorities,
        policies=policies,
        conditions=conditions,
        out_of_service=_terms(scope, "out-of-service reason", data, "out_of_service"),
        neighbours=neighbours,
        aid_from={
            scope.spelled("agency", name): at
            for name, at in each(data.get("aid_from"), ("aid_from",))
            if name.casefold() != agency.get("id", "").casefold()
        },
        groups=groups,
        responses=tuple(data.get("responses", ())),
        rules=book.agency_rules,
        codes=codes,
        standards=build_standards(scope, data),
        replaced_standards=replaced_standards(scope),
        stations=stations,
        units=build_units(scope, data),
        boxes=boxes,
        stops=stops,
        waivers=_exemptions(data, "waive", "rule"),
        accepted_gaps=_exemptions(data, "accepted_gaps", "kind"),
        targets=_targets(scope, data.get("targets")),
        # These come last: they depend on everything above having been read.
        aid=scope.aid,
        named_units=frozenset(scope.named_units),
        unused=scope.unused(),
        damaged=frozenset(scope.damaged),
    )


def _term(name: str, raw: Raw, at: KeyPath) -> Term:
    hold, staffing = number(raw.get("hold_minutes")), number(raw.get("staffing"))
    wording = raw.get("name", ""), raw.get("description", "")
    return Term(name, at, *wording, hold, raw.get("neris", ""), staffing, texts(raw.get("aliases")))


def _terms(scope: PlanScope, noun: str, data: Raw, key: str) -> dict[str, Term]:
    return {name: _term(name, raw, at) for name, raw, at in scope.section(noun, data, key)}


def _refuse_shared_aliases(scope: PlanScope, data: Raw, sections: tuple[str, ...]) -> None:
    """One cell of a table may hold a word for anything in `sections`, so it must mean one."""
    entries = [(key, name, raw) for key in sections for name, raw in data.get(key, {}).items()]
    aliases = [
        (name, alias, at)
        for key, name, raw in entries
        if isinstance(raw, dict)
        for alias, at in each(raw.get("aliases"), (key, name, "aliases"))
    ]
    owners = {name.casefold(): name for _, name, _ in entries} if aliases else {}
    for name, alias, at in aliases:
        if (owner := owners.setdefault("".join(alias.casefold().split()), name)) != name:
            message = f'"{alias}" cannot be an alias of {name}, because it already means {owner}'
            scope.error("duplicate-id", at, message, "remove it")


def _priorities(scope: PlanScope, data: Raw) -> dict[str, Term]:
    return {
        name: _term(name, raw, at)
        for raw, at in each(data.get("priorities"), ("priorities",))
        if "id" in raw and scope.declare("priority", raw["id"], (*at, "id"), key=False)
        for name in [scope.spelled("priority", raw["id"])]
    }


def _conditions(scope: PlanScope, data: Raw) -> dict[str, Condition]:
    conditions = {}
    for name, raw, at in scope.section("condition", data, "conditions"):
        is_long = isinstance(raw, dict)
        listed = each(raw.get("values"), (*at, "values")) if is_long else each(raw, at)
        values = tuple(v for v, value_at in listed if scope.declare(f"{name} value", v, value_at))
        if values:
            known = {value.casefold(): scope.spelled(f"{name} value", value) for value in values}
            scope.values[name] = known
            wording = (raw.get(key, "") if is_long else "" for key in ("description", "name"))
            conditions[name] = Condition(name, tuple(known.values()), *wording)
    return conditions


def _notation(scope: PlanScope, unit_types: dict[str, Term], units: Raw, agency: str) -> Notation:
    types = {name.casefold() for name in unit_types}
    unit_ids = {name.casefold() for name in units}
    for name in unit_types:
        if name.casefold() in RESERVED:
            message = f'"{name}" is a word of unit notation, so it cannot be a unit type'
            scope.error("ambiguous-unit", ("unit_types", name), message, "rename it", key=True)
    for name in units:
        if is_ambiguous_unit(name, types, unit_ids):
            message = f'in unit notation, "{name}" already means something other than this unit'
            scope.error("ambiguous-unit", ("units", name), message, "rename it", key=True)
    notation = Notation(
        {name: term.name for name, term in unit_types.items()},
        {scope.spelled("unit", name): raw.get("name", "") for name, raw in units.items()},
        scope.spelled("agency", agency),
    )
    options = dict(notation.known)
    for (noun, old), new in scope.respelling.items():
        if noun in ("unit type", "unit") and new.casefold() in options:
            notation.known[old] = options[new.casefold()]
        elif noun == "agency":
            notation.foreign[old] = new
        elif noun.endswith(" unit"):
            owner = noun.removesuffix(" unit")
            notation.foreign[f"{owner}/{old}"] = f"{owner}/{new}"
    return notation


def _exemptions(data: Raw, section: str, kind: str) -> tuple[Exemption, ...]:
    return tuple(
        Exemption(at, raw[kind], texts(raw.get("codes")) + texts(raw.get("types")), raw["reason"])
        for raw, at in each(data.get(section), (section,))
        if kind in raw and "reason" in raw
    )


def _targets(scope: PlanScope, raw: Any) -> dict[str, TargetChoice]:
    if not isinstance(raw, dict):
        return {name.lower(): TargetChoice(at, {}, ()) for name, at in each(raw, ("targets",))}
    choices = {}
    for name, given, at in scope.section("target", {"targets": raw}, "targets"):
        settings = dict(given or {})
        losses = texts(settings.pop("accept_losses", None))
        shared = settings.pop("system", ""), settings.pop("prefix", "")
        choices[name.lower()] = TargetChoice(at, settings, losses, *shared)
    return choices

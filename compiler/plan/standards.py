"""Builds standards."""

import copy
import re

from compiler.findings import Finding, Position
from compiler.plan.base_lists import INHERITED, origins
from compiler.plan.model import Ceiling, Standard
from compiler.plan.needs import merged
from compiler.plan.notation import split_count
from compiler.plan.rules import build_selection, plain_label, written_items
from compiler.plan.scope import PlanScope, Raw, each, number, texts
from compiler.reading.document import KeyPath
from compiler.reading.schema import bundled_schema


def build_standards(scope: PlanScope, data: Raw) -> tuple[Standard, ...]:
    listed = list(written_items(scope, data.get("standards"), ("standards",)))
    for raw, at in listed:
        if "name" in raw:
            scope.declare("standard", raw["name"], (*at, "name"), key=False)
        if not raw.keys() & {"at_least", "at_most", "people"} and at not in scope.damaged:
            hint = "add at_least, at_most or people"
            scope.error("missing-key", at, "this standard asks for nothing", hint)
    return tuple(_standard(scope, raw, at) for raw, at in listed)


def _standard(scope: PlanScope, raw: Raw, at: KeyPath) -> Standard:
    listed = each(raw.get("priority"), (*at, "priority"))
    return Standard(
        at=at,
        name=raw.get("name", ""),
        selection=build_selection(scope, raw),
        priorities=texts([scope.find("priority", name, name_at) for name, name_at in listed]),
        nfirs=texts(raw.get("nfirs")),
        when=scope.when(raw.get("when"), (*at, "when")),
        alarm=plain_label(raw.get("alarm", "")),
        at_least=merged(scope.sure_needs(raw.get("at_least"), (*at, "at_least"))),
        people=number(raw.get("people")) or 0,
        units_out=number(raw.get("units_out")) or 0,
        at_most=_ceiling(scope, raw.get("at_most", ""), (*at, "at_most")),
    )


def _ceiling(scope: PlanScope, text: str, at: KeyPath) -> Ceiling:
    most: dict[str, int] = {}
    for term in re.findall(r"[0-9]+ [A-Za-z][^\s,]*|[^\s,]+", text):
        digits, name = split_count(term)
        if name.casefold() in ("or", "else", "none", "") or len(digits) > 2:
            message = f'at_most takes only counts of unit types, as in "1E 0T", and not "{term}"'
            scope.error("bad-notation", at, message, part=term)
        elif kind := scope.unit_type(name, at):
            if kind in most:
                scope.error("duplicate-id", at, f"at_most names {kind} twice", part=term)
            most[kind] = int(digits or 1)
    return tuple(sorted(most.items()))


def replaced_standards(scope: PlanScope) -> tuple[tuple[Standard, Position], ...]:
    """A list replaces the one that it inherits, but a base plan's standards still matter."""
    replaced, documents = [], scope.source.documents
    listing = [document for document in documents if "standards" in document.data]
    kept = {document for document, _ in origins(documents, ("standards",))}
    for document in (one for one in listing[1:] if one not in kept):
        listed = document.data["standards"]
        alone = {"format": "1", "extends": "base", "agency": {"id": "base", "name": "Base"}}
        if not bundled_schema("plan").accepts(alone | {"standards": listed}):
            continue  # Reported when the base plan is checked.
        for raw, at in each(listed, ("standards",)):
            if raw == INHERITED:
                continue
            trial = copy.copy(scope)
            trial.findings, trial.damaged = [], set()
            standard, position = _standard(trial, raw, at), document.locate(at)
            if trial.findings:
                message = f'{scope.notation.agency} replaces the standard "{standard.name}"'
                hint = "it uses names that the member plan lacks, so it cannot be proved there"
                scope.findings.append(Finding("base-standard-not-met", position, message, hint))
            else:
                replaced.append((standard, position))
    return tuple(replaced)

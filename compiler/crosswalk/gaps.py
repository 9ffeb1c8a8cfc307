"""Finds what a crosswalk leaves out or gets wrong, in one agency and between agencies."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from compiler.crosswalk.coverage import named_for, reached_by
from compiler.crosswalk.meanings import meaning_of, readings
from compiler.plan.model import STANDARDS, Code, Plan
from compiler.reference.lists import counterparts, incident_types
from compiler.words import listing

KINDS = {
    "unmapped": "Add a type, or not_reportable with a reason. `runcard suggest` offers candidates.",
    "catch-all": "Add the specific types that these calls end as.",
    "contradiction": "Correct one of the two lists.",
    "spelling": "Agree on one meaning, or translate with `runcard compare`.",
    "unreviewed": "Check each suggestion, then delete its `_unreviewed: true`.",
    "uncovered": "Add the type to the code that would be used, or accept the gap with a reason.",
}


class Gap(NamedTuple):
    agency: str
    kind: str
    standard: str | None
    code: str | None
    type: str | None
    message: str
    accepted: str | None = None


def find_gaps(plans: Sequence[Plan]) -> list[Gap]:
    """Every gap, by agency and kind. Accepted ones carry the agency's reason."""
    # An agency that has a code for a type has no gap there, so it is never its own example.
    examples = {plan.id: named_for(plan) for plan in plans} if len(plans) > 1 else {}
    meanings = _meanings(plans)
    settled: dict[str, set[tuple[str, str]]] = {plan.id.casefold(): set() for plan in plans}
    for plan in plans:
        for code in plan.codes.values():
            for agency, name in (one.casefold().split("/", 1) for one in code.same_as):
                if agency in settled and name == code.id.casefold():
                    settled[agency].add((name, plan.id.casefold()))
                    settled[plan.id.casefold()].add((name, agency))
    gaps = []
    for plan in plans:
        found = [gap for code in plan.codes.values() for gap in _code_gaps(plan, code)]
        found += [
            *_uncovered(plan, examples),
            *_clashes(plan, meanings, settled[plan.id.casefold()]),
        ]
        for gap in sorted(found, key=lambda gap: list(KINDS).index(gap.kind)):
            subjects = (gap.code or "", gap.type or "")
            reasons = (one.reason for one in plan.accepted_gaps if one.covers(gap.kind, *subjects))
            gaps.append(gap._replace(accepted=next(reasons, None)))
    return gaps


def _code_gaps(plan: Plan, code: Code) -> Iterator[Gap]:
    if code.not_reportable:
        return
    subject = f"{code.id} ({code.name})"
    for standard in STANDARDS:
        listed, known = code.types(standard), incident_types(standard)
        if not listed:
            message = f"{subject} has no {standard.upper()} type"
            yield Gap(plan.id, "unmapped", standard, code.id, None, message)
        elif all(kind in known and known[kind].catch_all for kind in listed):
            message = f"{subject} maps only to the catch-all {known[listed[0]].label}"
            yield Gap(plan.id, "catch-all", standard, code.id, listed[0], message)
        if listed and standard in code.unreviewed:
            message = f"{subject} has {standard.upper()} types that nobody has reviewed"
            yield Gap(plan.id, "unreviewed", standard, code.id, listed[0], message)
    for standard, other in (STANDARDS, STANDARDS[::-1]):
        default, others = code.types(standard)[:1], code.types(other)
        kind = incident_types(standard).get(default[0]) if default else None
        if kind and others and set(others).isdisjoint(counterparts()[kind.code]):
            message = (
                f"{subject} defaults to {kind.label}, which fits none of its "
                f"{other.upper()} types ({listing(others, most=2)})"
            )
            yield Gap(plan.id, "contradiction", standard, code.id, kind.code, message)
            break


def _uncovered(plan: Plan, examples: dict[str, dict[str, Code]]) -> Iterator[Gap]:
    aided = {stop.agency.casefold() for box in plan.boxes.values() for stop in box.stations}
    neighbours = sorted(examples, key=lambda agency: agency.casefold() not in aided)
    for standard in STANDARDS:
        reached = reached_by(plan, standard)
        for kind in incident_types(standard).values():
            if kind.dispatchable and kind.code not in reached:
                users = [agency for agency in neighbours if kind.code in examples[agency]][:3]
                uses = [f"{agency} uses {examples[agency][kind.code].id}" for agency in users]
                message = "; ".join([f"no code leads to {kind.label}", *uses])
                yield Gap(plan.id, "uncovered", standard, None, kind.code, message)


class _Mapped(NamedTuple):
    name: str
    description: str
    is_reason: bool = False
    not_reportable: bool = False
    nfirs: tuple[str, ...] = ()
    neris: tuple[str, ...] = ()

    def difference(self, other: "_Mapped") -> str | None:
        """None if the two may well be the same. Otherwise, whatever their names do not show."""
        if self == other:
            return None
        ours, theirs = (meaning_of(one.name, one.description) for one in (self, other))
        if opposition := ours.opposition(theirs):
            return f" ({opposition})"
        lists = ((self.nfirs, other.nfirs), (self.neris, other.neris))
        pairs = [(a, b) for a, b in lists if a and b]
        is_typed = any((*self[4:], *other[4:]))
        if self.name.casefold() == other.name.casefold() and not (
            is_typed and (self.is_reason or other.is_reason)
        ):
            return None
        if (
            not pairs
            and is_typed
            and any(one.is_reason or one.not_reportable for one in (self, other))
        ):
            return ""
        if readings(self.name) & readings(other.name):
            return "" if any(a[0] not in b and b[0] not in a for a, b in pairs) else None
        if any(a[0] != b[0] for a, b in pairs):
            return ""
        # Nearly every medical call is a 321, so that type says little.
        is_vouched = any(a[0] != "321" for a, _ in pairs) and not (
            ours.is_known and theirs.is_known
        )
        stems = [{sense[:4] for sense in one.senses - {"fire"}} for one in (ours, theirs)]
        return None if is_vouched or stems[0] & stems[1] else ""

    def __str__(self) -> str:
        return f'the out-of-service reason "{self.name}"' if self.is_reason else f'"{self.name}"'


def _spellings(plan: Plan) -> Iterator[tuple[str, _Mapped]]:
    for code in plan.codes.values():
        types = (bool(code.not_reportable), code.nfirs, code.neris)
        meaning = _Mapped(code.name, code.description, False, *types)
        for spelling in (code.id, *code.aliases):
            yield spelling, meaning
    for reason in plan.out_of_service.values():
        yield reason.id, _Mapped(reason.name or reason.id, "", is_reason=True)


def _meanings(plans: Sequence[Plan]) -> dict[str, dict[_Mapped, list[str]]]:
    meanings: dict[str, dict[_Mapped, list[str]]] = {}
    for plan in plans:
        for spelling, meaning in _spellings(plan):
            meanings.setdefault(spelling.casefold(), {}).setdefault(meaning, []).append(plan.id)
    return meanings


def _clashes(
    plan: Plan, meanings: dict[str, dict[_Mapped, list[str]]], settled: set[tuple[str, str]]
) -> Iterator[Gap]:
    for spelling, meaning in _spellings(plan):
        elsewhere = [
            f"{other} in {listing([a for a in agencies if a != plan.id], most=2)}{why}"
            for other, agencies in meanings[spelling.casefold()].items()
            if agencies != [plan.id] and (why := meaning.difference(other)) is not None
            if not settled.issuperset((spelling.casefold(), a.casefold()) for a in agencies)
        ]
        if elsewhere:
            message = f"{spelling} is {meaning} here, but {listing(elsewhere, most=2)}"
            yield Gap(plan.id, "spelling", None, spelling, None, message)

"""Says which agencies must sign a change, and gives each the digest of what it signs for."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from compiler.review import effects
from compiler.review.approvals.records import ApprovalRecord
from compiler.review.fingerprints import fingerprint, situations
from compiler.review.model import Consequence, Drawing


class Approval(NamedTuple):
    """An agency without a plan here has a line on the page, but the gate does not wait for it."""

    agency: str
    digest: str
    reductions: Sequence[Consequence]
    drawings: Sequence[Drawing]
    has_plan: bool
    record: ApprovalRecord | None = None


def signers(
    consequences: Iterable[Consequence], drawings: Iterable[Drawing], agencies: Mapping[str, str]
) -> list[Approval]:
    """`agencies` has the id of each plan, by that id in lower case."""
    reductions: dict[str, list[Consequence]] = {}
    everyone = list(agencies.values()) or ["project"]
    for consequence in consequences:
        if consequence.reduces:
            # What could not be compared may be any agency's.
            owner = consequence.scope.agency
            for agency in [agencies.get(owner.casefold(), owner)] if owner else everyone:
                reductions.setdefault(agency, []).append(consequence)
    lent: dict[str, list[Drawing]] = {}
    for drawing in drawings:
        if not drawing.is_offered:
            lender = agencies.get(drawing.lender.casefold(), drawing.lender)
            lent.setdefault(lender, []).append(drawing)
    approvals = []
    for agency in sorted({*reductions, *lent}):
        own, asked = reductions.get(agency, []), lent.get(agency, [])
        has_plan = bool(own) or agency.casefold() in agencies
        approvals.append(Approval(agency, _digest(agency, own, asked), own, asked, has_plan))
    return approvals


def _digest(agency: str, reductions: list[Consequence], drawings: list[Drawing]) -> str:
    calls: set[tuple[str, ...]] = set()
    for consequence in reductions:
        if facts := _facts(consequence):
            scope = consequence.scope
            calls.update(("less", code, scope.box or "", facts) for code in scope.codes or [""])
    for drawing in drawings:
        for box in drawing.boxes or [""]:
            lent = (("lent", code, box, drawing.answers) for code in drawing.codes or [""])
            calls.update((*call, drawing.agency) for call in lent)
    return fingerprint([agency.casefold(), sorted(calls)])


def _facts(consequence: Consequence) -> str:
    """Empty for an edit that only reduces by what it causes."""
    effect, scope = consequence.effect, consequence.scope
    values: object = [[each.before, each.after] for each in consequence.differences]
    match effect:
        case effects.PrioritiesReordered():
            return ""
        case effects.EntryChanged(path):
            return fingerprint([path, values]) if path[0] == "targets" else ""
        case effects.FewerCrews(ability, fewer):
            values = sorted(ability.types), ability[1:], fewer, situations(scope.situations)
        case effects.StandardChanged():
            values = values, sorted(effect.codes)
        case effects.LeadsToLess(key, before, after):
            values = key, before, after
        case effects.AliasMoved(alias, before, after):
            values = alias.casefold(), before, after
        case effects.Overtaken(priorities):
            values = sorted(priorities)
        case effects.LevelNameLost(name) | effects.LevelNameMoved(name):
            values = name.casefold()
        case effects.CodeRemoved() | effects.AgencyChanged():
            values = "removed"
        case _ if consequence.answers:
            values = None
    return fingerprint([values, scope.target, consequence.answers])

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
        if not _only_causes_reductions(consequence.effect):
            scope = consequence.scope
            facts = fingerprint([consequence.answers, _own_facts(consequence), scope.target])
            calls.update(("less", code, scope.box or "", facts) for code in scope.codes or [""])
    for drawing in drawings:
        for box in drawing.boxes or [""]:
            lent = (("lent", code, box, drawing.answers) for code in drawing.codes or [""])
            calls.update((*call, drawing.agency) for call in lent)
    return fingerprint([agency.casefold(), sorted(calls)])


def _only_causes_reductions(effect: effects.Effect) -> bool:
    """An edit to the roster or the priorities is signed for by what it does to calls."""
    if isinstance(effect, effects.EntryChanged):
        return effect.path[0] != "targets"
    return isinstance(effect, effects.PrioritiesReordered)


def _own_facts(consequence: Consequence) -> object:
    """What its `answers` do not show. An effect that has none is signed for by its exact values."""
    match consequence.effect:
        case effects.FewerCrews(ability, fewer):
            return (
                sorted(ability.types),
                ability[1:],
                fewer,
                situations(consequence.scope.situations),
            )
        case effects.Overtaken(priorities):
            return sorted(priorities)
        case effects.LevelNameLost(name) | effects.LevelNameMoved(name):
            return name.casefold()
        case effects.StandardChanged():
            return consequence.differences[0].before
        case effects.CodeRemoved() | effects.AgencyChanged():
            # Their values are only names.
            return "removed"
    if consequence.answers:
        return None
    return [(each.field, each.before, each.after) for each in consequence.differences]

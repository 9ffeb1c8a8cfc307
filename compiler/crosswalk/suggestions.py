"""Suggests NFIRS and NERIS types for a code, from its past calls and its wording."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from compiler.crosswalk.clues import SPECIFIC, fits, meanings_in
from compiler.crosswalk.outcomes import FREQUENT_SHARE, Outcomes
from compiler.crosswalk.short_names import filled_in, only_names_what_burns
from compiler.crosswalk.subjects import subject_of, without_asides
from compiler.plan.model import STANDARDS, Code, Plan
from compiler.reference.lists import counterparts, incident_types
from compiler.words import plural

_MOST = 3
# Lighter clues are too vague to stand beside a better one.
_TELLING = 40
_FROM_HISTORY = 100


class LikelyType(NamedTuple):
    type: str
    reason: str
    weight: int


class Suggestion(NamedTuple):
    """Candidates, best first, for each standard that the code lacks."""

    code: Code
    candidates: dict[str, list[LikelyType]]


def suggest(plan: Plan, outcomes: Outcomes) -> list[Suggestion]:
    def for_code(code: Code, standard: str) -> list[LikelyType]:
        past = _from_history(outcomes.get((plan.id, code.id), Counter()), standard)
        worded = [
            one for one in _for_code(code, standard) if one.type not in {p.type for p in past}
        ]
        return [*past, *worded][:_MOST]

    return [
        Suggestion(code, {s: for_code(code, s) for s in STANDARDS if not code.types(s)})
        for code in plan.codes.values()
        if not code.not_reportable and not (code.nfirs and code.neris)
    ]


def _from_history(counts: Counter[str], standard: str) -> list[LikelyType]:
    """How a code's calls really ended outranks its wording."""
    own = Counter({kind: n for kind, n in counts.items() if kind in incident_types(standard)})
    return [
        LikelyType(kind, f"{count:,} of {plural(own.total(), 'past call')}", _FROM_HISTORY)
        for kind, count in sorted(own.items(), key=lambda pair: (-pair[1], pair[0]))
        if count >= own.total() * FREQUENT_SHARE
    ]


def _for_code(code: Code, standard: str) -> list[LikelyType]:
    found = [] if is_no_incident(code.name) else _from_wording(code, standard)
    mapped = (code.nfirs or code.neris)[:1]
    if not mapped:
        return found
    # The agency's own mapping in the other standard outranks the wording.
    fitting = counterparts().get(mapped[0], ())
    agreed = [candidate for candidate in found if candidate.type in fitting]
    known = incident_types(standard)
    specific_first = sorted(fitting, key=lambda kind: standard == "nfirs" and known[kind].catch_all)
    return agreed or [
        LikelyType(kind, f"goes with {mapped[0]}", 0) for kind in specific_first[:_MOST]
    ]


def _from_wording(code: Code, standard: str) -> list[LikelyType]:
    return (
        candidates(code.name, standard)
        or _with_category(code, standard)
        or candidates(code.id, standard, SPECIFIC)
        or candidates(code.description, standard, SPECIFIC)
        or _as_a_fire(code.name, standard)
    )


def _as_a_fire(name: str, standard: str) -> list[LikelyType]:
    """It adds a word that the plan never wrote, so it comes last, and says so."""
    if not only_names_what_burns(name):
        return []
    reason = f'from "{name}", taken to be a fire'
    return [one._replace(reason=reason) for one in candidates(f"{name} fire", standard)]


def _with_category(code: Code, standard: str) -> list[LikelyType]:
    """A category may complete a name. One as broad as Fire settles nothing by itself."""
    text, alone = f"{code.name} {code.category}", candidates(code.category, "nfirs")
    is_broad = alone and incident_types("nfirs")[alone[0].type].catch_all
    return [] if is_broad and candidates(text, "nfirs") == alone else candidates(text, standard)


def is_no_incident(text: str) -> bool:
    return any(not one.nfirs for one in fits(text)[:1])


def candidates(text: str, standard: str, least_weight: int = 0) -> list[LikelyType]:
    text = filled_in(without_asides(text))
    meanings, fitting = meanings_in(text), fits(text, least_weight)
    if not fitting or not fitting[0].clue.types[standard]:
        return []
    subject = subject_of(text, fitting[0])
    fitting.sort(key=lambda one: one != subject)
    found: dict[str, LikelyType] = {}
    explained: set[str] = set()
    for clue, hits in fitting:
        # A lighter clue earns a place only with a word that the heavier ones did not use.
        if explained and (explained.issuperset(hits) or clue.weight < _TELLING):
            continue
        explained.update(hits)
        words = " + ".join(dict.fromkeys(f'"{meanings[hit]}"' for hit in hits))
        for kind in clue.types[standard]:
            found.setdefault(kind, LikelyType(kind, f"from {words}", clue.weight))
    return list(found.values())[:_MOST]


def as_json(suggestions: list[Suggestion]) -> list[dict[str, object]]:
    return [
        {
            "code": code.id,
            **{standard: [one.type for one in found.get(standard, ())] for standard in STANDARDS},
            "reasons": {one.type: one.reason for listed in found.values() for one in listed},
        }
        for code, found in suggestions
    ]


def as_text(suggestions: list[Suggestion]) -> Iterator[str]:
    for code, found in suggestions:
        yield f"{code.id}: {code.name}"
        for standard, listed in found.items():
            lines = [
                f"{incident_types(standard)[one.type].label}  ({one.reason})" for one in listed
            ]
            for index, line in enumerate(lines or ["no suggestion"]):
                yield f"  {'' if index else standard.upper():5}  {line}"
    yield "These are model-labelled; review each." if suggestions else "Every code is mapped."

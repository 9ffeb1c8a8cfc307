"""Pairs the agencies of a diff's two sides, and finds those that a change can reach."""

import re
from collections.abc import Set

from compiler.reading.document import Document
from compiler.review.sides.opening import Side

_OWNER = re.compile(r"([a-z0-9][a-z0-9_-]*+) *+/")


def pair_agencies(old: Side, new: Side) -> list[tuple[str | None, str | None]]:
    """Agency ids, old and new. An id that changed within one file is a rename."""
    before, after = dict(old.sources), dict(new.sources)
    pairs: list[tuple[str | None, str | None]] = []
    if old.named and new.named:
        pairs.append((old.named, new.named))
        for agency in (old.named, new.named):
            before.pop(agency, None)
            after.pop(agency, None)
    gone = {before[agency].path.stem: agency for agency in before if agency not in after}
    for agency, source in after.items():
        pairs.append((agency if agency in before else gone.pop(source.path.stem, None), agency))
    paired = {agency for agency, _ in pairs}
    pairs += [(agency, None) for agency in before if agency not in paired]
    if not (old.is_file or new.is_file):
        return pairs
    named = {side.named for side in (old, new) if side.named}
    selected = named | _dependants(old, named) | _dependants(new, named)
    # A file that is kept apart from its project says nothing of the agencies that it lacks.
    return [
        (was, now)
        for was, now in pairs
        if not named.isdisjoint((was, now))
        or (
            not selected.isdisjoint((was, now))
            and (was or not old.is_file)
            and (now or not new.is_file)
        )
    ]


def members(side: Side, agencies: Set[str]) -> set[str]:
    """The agencies that extend the plan of any of these."""
    bases = {side.sources[agency].documents[0] for agency in agencies & side.sources.keys()}
    return {
        agency
        for agency, source in side.sources.items()
        if not bases.isdisjoint(source.documents[1:])
    }


def _dependants(side: Side, agencies: Set[str]) -> set[str]:
    extending = members(side, agencies)
    return extending | _aided_by(side, agencies | extending)


def _aided_by(side: Side, agencies: Set[str]) -> set[str]:
    """Found in the text, so that a plan need not be loaded to rule it out."""
    documents = {document for source in side.sources.values() for document in source.documents}
    naming = {document for document in documents if not agencies.isdisjoint(_named_in(document))}
    return {a for a, source in side.sources.items() if not naming.isdisjoint(source.documents)}


def _named_in(document: Document) -> list[str]:
    listed = document.data.get("aid_from")
    aiding = [str(one).casefold() for one in (listed if isinstance(listed, list) else [listed])]
    return aiding + (_OWNER.findall(document.text.casefold()) if "/" in document.text else [])


def reached(old: Side, new: Side) -> set[str]:
    """Those whose files changed, that take aid from one of them, or that share a CAD."""

    def texts(side: Side, agency: str) -> list[str]:
        source = side.sources.get(agency)
        return [document.text for document in source.documents] if source else []

    changed = {a for a in (*old.sources, *new.sources) if texts(old, a) != texts(new, a)}
    # An agency that had two files may have lost either.
    changed |= old.errors.keys()
    if not changed:
        return changed
    found = changed | _aided_by(new, changed)
    for agency, source in new.sources.items():
        listed = (document.data.get("targets") for document in source.documents)
        choices = (
            one for targets in listed if isinstance(targets, dict) for one in targets.values()
        )
        if any(isinstance(choice, dict) and "system" in choice for choice in choices):
            found.add(agency)
    return found

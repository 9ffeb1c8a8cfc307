"""Pairs the agencies of a diff's two sides, and finds those that a change can reach."""

import re

from compiler.review.sides import Side

_OWNER = re.compile(r"([a-z0-9][a-z0-9_-]*+) *+/")


def pair_agencies(old: Side, new: Side) -> list[tuple[str | None, str | None]]:
    """Agency ids, old and new. An id that changed within one file is a rename."""
    before, after = dict(old.sources), dict(new.sources)
    for side, ours, theirs in ((old, before, after), (new, after, before)):
        other = new if side is old else old
        if side.is_file and not other.is_file:
            for agency in theirs.keys() - ours.keys():
                del theirs[agency]
    gone = {before[agency].path.stem: agency for agency in before if agency not in after}
    pairs: list[tuple[str | None, str | None]] = []
    for agency, source in after.items():
        stem = next(iter(gone), "") if old.is_file and new.is_file else source.path.stem
        pairs.append((agency if agency in before else gone.pop(stem, None), agency))
    paired = {agency for agency, _ in pairs}
    return pairs + [(agency, None) for agency in before if agency not in paired]


def reached(old: Side, new: Side) -> set[str]:
    """Those whose files changed, that take aid from one of them, or that share a CAD."""

    def texts(side: Side, agency: str) -> list[str]:
        source = side.sources.get(agency)
        return [document.text for document in source.documents] if source else []

    changed = {a for a in (*old.sources, *new.sources) if texts(old, a) != texts(new, a)}
    # An agency that had two files may have lost either.
    changed |= old.errors.keys()
    found = set(changed)
    owners: dict[str, set[str]] = {}
    for agency, source in new.sources.items() if changed else ():
        for text in texts(new, agency):
            if text not in owners:
                owners[text] = set(_OWNER.findall(text.casefold())) if "/" in text else set()
            if not changed.isdisjoint(owners[text]):
                found.add(agency)
        listed = (document.data.get("targets") for document in source.documents)
        choices = (
            one for targets in listed if isinstance(targets, dict) for one in targets.values()
        )
        if any(isinstance(choice, dict) and "system" in choice for choice in choices):
            found.add(agency)
    return found

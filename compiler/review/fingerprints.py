"""Fingerprints of answers. They leave out files, lines, wording and the order of writing.

Approvals on record hold a digest of these, so a change here voids those of open pull requests.
"""

import hashlib
import json
import re
from collections.abc import Iterable, Sequence

from compiler.dispatch.dispatcher import Answer
from compiler.dispatch.fleet import Fleet
from compiler.dispatch.situations import Cell, Grid
from compiler.dispatch.slots import Slot
from compiler.plan.model import Box
from compiler.plan.needs import Needs, merged
from compiler.plan.recipe import When

_LENGTH = 16


def fingerprint(data: object) -> str:
    """Of anything that JSON can hold."""
    text = json.dumps(data, sort_keys=True, ensure_ascii=True)
    return hashlib.sha256(text.encode()).hexdigest()[:_LENGTH]


def of_bytes(contents: Iterable[bytes]) -> str:
    """Whatever their line ends, which git may change."""
    return fingerprint([hashlib.sha256(b"\n".join(c.splitlines())).hexdigest() for c in contents])


def who_goes(answers: Sequence[Answer], box: Box | None, fleet: Fleet) -> list[object]:
    """At each level, and then how far each of their stations is."""
    levels = [
        ([*sorted(map(_unit, each.added)), *sorted(map(_unit, each.covering))], each.people.known)
        for each in answers
    ]
    stations = sorted({slot.unit.station for slot in answers[-1].slots if slot.unit})
    minutes = (fleet.minutes(box, station) for station in stations) if box else ()
    return [levels, [time and round(time, 1) for time in minutes]]


def _unit(slot: Slot) -> str:
    return f"{slot.who} {slot.staffing}"


def what_is_asked(answers: Sequence[Answer]) -> list[object]:
    levels: list[object] = []
    for answer in answers:
        asked = answer.asked._replace(
            needs=answer.asked.needs and _without_groups(answer.asked.needs),
            cover=_without_groups(answer.asked.cover),
            notify=tuple(sorted(party.casefold() for party in answer.asked.notify)),
            instructions=bare_words(answer.asked.instructions),
            unread=bare_words(answer.asked.unread),
        )
        levels.append((answer.level.label, asked, answer.hold_minutes))
    return levels


def bare_words(text: str) -> str:
    """Equal for texts that differ only in spaces, capitals or a last full stop."""
    return re.sub(r"\.(?=;|$)", "", " ".join(text.casefold().split()))


def by_situation(grid: Grid, facts: Iterable[tuple[str, list[Cell]]]) -> str:
    """Text that stands for some facts, each with the situations in which it holds."""
    return repr(sorted((fact, situations(grid.describe(cells))) for fact, cells in facts))


def situations(whens: Iterable[When]) -> list[list[tuple[str, list[str]]]]:
    return sorted(sorted((name, sorted(values)) for name, values in when) for when in whens)


def _without_groups(needs: Needs) -> Needs:
    return merged(need._replace(group="") for need in needs)

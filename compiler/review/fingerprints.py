"""Fingerprints of answers. They leave out files, lines, wording and the order of writing.

Approvals on record hold a digest of these, so a change here voids those of open pull requests.
"""

import hashlib
import json
from collections.abc import Iterable, Sequence

from compiler.dispatch.dispatcher import Answer
from compiler.dispatch.fleet import Fleet
from compiler.dispatch.minutes import minutes_of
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
    def facts(slot: Slot) -> str:
        minutes = minutes_of(slot, box, fleet)
        return f"{slot.who} {slot.staffing} {minutes and round(minutes, 1)}"

    return [
        (sorted(map(facts, answer.added)), sorted(map(facts, answer.covering)), answer.people.known)
        for answer in answers
    ]


def what_is_asked(answers: Sequence[Answer]) -> list[object]:
    levels: list[object] = []
    for answer in answers:
        asked = answer.asked._replace(
            needs=answer.asked.needs and _without_groups(answer.asked.needs),
            cover=_without_groups(answer.asked.cover),
            notify=tuple(sorted(party.casefold() for party in answer.asked.notify)),
            instructions=" ".join(answer.asked.instructions.split()),
            unread=" ".join(answer.asked.unread.split()),
        )
        levels.append((answer.level.label, asked, answer.hold_minutes))
    return levels


def situations(whens: Iterable[When]) -> list[object]:
    return [*sorted(sorted((name, sorted(values)) for name, values in when) for when in whens)]


def _without_groups(needs: Needs) -> Needs:
    return merged(need._replace(group="") for need in needs)

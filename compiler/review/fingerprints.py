"""Fingerprints of answers. They leave out files, lines, wording and the order of writing.

Approvals on record hold a digest of these, so a change here voids those of open pull requests.
"""

import hashlib
import json
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple

from compiler.dispatch.dispatcher import Answer
from compiler.dispatch.fleet import Fleet
from compiler.dispatch.situations import Cell, Grid
from compiler.dispatch.slots import Slot
from compiler.plan.model import Box, Stop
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


class Going(NamedTuple):
    """Who goes on one side of a diff."""

    answers: Sequence[Answer]
    box: Box | None
    fleet: Fleet

    @property
    def stations(self) -> set[Stop]:
        return {slot.unit.station for slot in self.answers[-1].slots if slot.unit}

    def minutes(self, station: Stop) -> float | None:
        time = self.fleet.minutes(self.box, station) if self.box else None
        return time and round(time, 1)


def change_in_who_goes(old: Going, new: Going, retimed: set[Stop]) -> list[object]:
    """What both sides have alike is left out, so that an edit which reaches both keeps it."""
    levels: list[object] = []
    stations: set[Stop] = set()
    for before, after in zip_longest(old.answers, new.answers):
        left, came = _units(before), []
        for unit in _units(after):
            if unit in left:
                left.remove(unit)
            else:
                came.append(unit)
        people = [answer.people.known if answer else 0 for answer in (before, after)]
        levels.append((sorted(left), sorted(came), people[1] - people[0]))
        stations.update(station for station, _ in (*left, *came))
    if retimed:
        stations |= retimed & (old.stations | new.stations)
    return [levels, [(s, old.minutes(s), new.minutes(s)) for s in sorted(stations)]]


def _units(answer: Answer | None) -> list[tuple[Stop, str]]:
    return list(map(_unit, (*answer.added, *answer.covering))) if answer else []


@lru_cache(maxsize=1 << 16)
def _unit(slot: Slot) -> tuple[Stop, str]:
    """A roster's unit is known by its station and what it can do, since its id may change."""
    if not (slot.unit and slot.sent):
        return Stop("", ""), f"{slot.who} {slot.staffing}"
    unit, sent = slot.unit.unit, slot.sent
    abilities = sorted(unit.types), sorted(sent.capabilities), slot.staffing
    return slot.unit.station, repr((abilities, sent.role, sent.mode, sent.at))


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

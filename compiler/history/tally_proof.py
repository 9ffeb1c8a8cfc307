"""Proves that a file is a tally, and so holds nothing of any one call.

No message quotes a cell or a heading, since a report is read by more people than the file.
"""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import zip_longest
from typing import Any, NamedTuple

from compiler.findings import InputError, errors_in
from compiler.history.cells import count_in
from compiler.history.privacy import OTHER, looks_personal
from compiler.plan.loader import Project
from compiler.reading.delimited import DECLARED_SEPARATOR, Dialect, find_separator
from compiler.reading.text import CONTROL, decode, unix_lines

_FIRST, _LAST = ["agency", "code"], ["calls", "days"]
_ROLES = ("box", "alarm", "outcome", "unit")
_AGENCY = re.compile(r"[\w-]+")


class Flaw(NamedTuple):
    line: int
    cause: str


def _folded(text: str) -> str:
    return re.sub(r"[\W_]", "", text).casefold()


class PlanWords:
    """What the plans say themselves. It is no secret, even if it looks like an address."""

    def __init__(self, project: Project) -> None:
        self.are_all_read = not errors_in(project.failures)
        self.conditions: set[str] = set()
        self.values: set[str] = set()
        words: set[str] = set()
        for plan in project.plans:
            for name, condition in plan.conditions.items():
                self.conditions.add(name.casefold())
                self.values.update(map(_folded, condition.values))
            for code in plan.codes.values():
                words.update((code.id, code.name, *code.aliases))
            for unit in plan.units.values():
                words.update((unit.id, unit.name, *unit.aliases))
            for kind in plan.unit_types.values():
                words.update((kind.id, kind.name, *kind.aliases))
            for box in plan.boxes.values():
                words.update((box.id, box.name))
        self._words = self.values | set(map(_folded, words))
        self.is_harmless = cache(self._is_harmless)

    def _is_harmless(self, text: str) -> bool:
        return not looks_personal(text) or _folded(text) in self._words


def flaw_in(content: bytes, words: PlanWords) -> Flaw | None:
    """The first reason why this is no tally. A file with nothing in it has none."""
    try:
        text = unix_lines(decode(content, "").text).removesuffix("\x1a")
    except InputError:
        return Flaw(1, "it is not plain text")
    if CONTROL.search(text):
        return Flaw(1, "it is not plain text")
    separator = find_separator(text)
    if declared := DECLARED_SEPARATOR.match(text):
        text = text[declared.end() - 1 :]
    reader = Dialect(separator).reader(io.StringIO(text))
    try:
        return next(_flaws(_rows(reader), words), None)
    except csv.Error:
        return Flaw(reader.line_num, "it cannot be read as a table")


def _rows(reader: Any) -> Iterator[tuple[int, list[str]]]:
    """Each with its line, and without the empty cells and rows that Excel pads a sheet with."""
    for cells in reader:
        while cells and not cells[-1].strip():
            cells.pop()
        if cells:
            yield reader.line_num, [cell.strip() for cell in cells]


def _flaws(rows: Iterator[tuple[int, list[str]]], words: PlanWords) -> Iterator[Flaw]:
    first_line, first = next(rows, (1, []))
    if not first:
        return
    headings = [heading.casefold() for heading in first]
    if headings[:2] != _FIRST or not set(_LAST) <= set(headings):
        yield Flaw(first_line, "it does not start with a tally's headings")
        return
    body = list(rows)
    for place, heading in enumerate(headings):
        is_known = heading in (*_FIRST, *_ROLES, *_LAST) or heading in words.conditions
        cells = [row[place] for _, row in body if place < len(row)]
        # A plan that cannot be read is an error already, and may have this condition.
        if words.are_all_read and not (is_known or _holds_a_condition(cells, words)):
            yield Flaw(first_line, f"column {place + 1} is not a tally's, nor a plan's condition")
    if headings[-2:] != _LAST:
        yield Flaw(first_line, "it does not end with a tally's columns")
    for line, cells in body:
        if len(cells) > len(headings):
            yield Flaw(line, "this row has more cells than there are headings")
        for column, (heading, cell) in enumerate(zip_longest(headings, cells, fillvalue=""), 1):
            if not _belongs(heading, cell, words):
                yield Flaw(line, f"column {column} holds something that a tally would not")


def _holds_a_condition(cells: Iterable[str], words: PlanWords) -> bool:
    """A condition may have been renamed since the tally was made."""
    values = {_folded(cell) for cell in cells if cell not in ("", OTHER)}
    return bool(values) and values <= words.values


def _belongs(heading: str, cell: str, words: PlanWords) -> bool:
    if heading in _LAST:
        # An export without dates gives no number of days.
        return count_in(cell) is not None or (heading == "days" and not cell)
    if heading == "agency":
        return bool(_AGENCY.fullmatch(cell))
    if heading == "unit":
        return all(words.is_harmless(word.strip()) for word in re.split("[;()]", cell))
    return words.is_harmless(cell)

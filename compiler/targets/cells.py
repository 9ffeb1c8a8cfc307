"""Fills a table's cells, and refuses those that the receiving system would mangle."""

import itertools
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Generic, TypeVar

from compiler.reading.tables import is_formula, neutralised
from compiler.targets.description import Column, File, Sheet
from compiler.targets.escapes import as_text
from compiler.targets.job import Job
from compiler.targets.rows import about
from compiler.targets.variables import View
from compiler.words import did_you_mean

_Piece = TypeVar("_Piece")
_EXCEL_CELL = 32_767
_ODD_START = re.compile(r"\0[-=+@'\t\r]")
_BACKSLASH = re.compile(r'\\(?:"|\Z)')


class Pieces(Generic[_Piece]):
    """Gives a row in pieces, which `join` makes from neighbouring cells.

    Neighbouring fields of one variable form a piece, which is worked out once for each value of
    that variable. In a table of requirements nearly every piece is such a repeat.
    """

    def __init__(
        self,
        job: Job,
        file: File,
        columns: Sequence[Column],
        join: Callable[[Sequence[Column], list[str]], _Piece],
    ) -> None:
        self.join = join
        self.runs: list[tuple[str, ColumnRun, dict[int, tuple[Any, _Piece]]]] = [
            (name, ColumnRun(job, file, list(run)), {})
            for name, run in itertools.groupby(columns, variable)
        ]

    def __call__(self, row: View) -> list[_Piece]:
        made = []
        for name, run, known in self.runs:
            value = row.get(name)
            entry = known.get(id(value))
            if entry is None:
                entry = value, self.join(run.columns, run.cells(row, value))
                if value is not None:
                    known[id(value)] = entry
            made.append(entry[1])
        return made


class ColumnRun:
    """Neighbouring columns, filled together and looked at one by one only if something is odd."""

    def __init__(self, job: Job, file: File, columns: list[Column]) -> None:
        self.job, self.file, self.columns = job, file, columns
        self.keys = [column.source.partition(".")[2] for column in columns]
        self.prefixes = [(i, column.prefix) for i, column in enumerate(columns) if column.prefix]
        self.required = [
            index for index, column in enumerate(columns) if column.required or column.default
        ]
        self.limits = [
            (i, most) for i, column in enumerate(columns) if (most := _most(file, column))
        ]

    def cells(self, row: View, value: View | None) -> list[str]:
        texts = self._fields(value) or [_text(self.job, column, row) for column in self.columns]
        for index, prefix in self.prefixes:
            texts[index] = prefix + texts[index]
        together = "\0" + "\0".join(texts)
        is_odd = self.file.kind == "fixed" or not together.isascii() or "\\" in together
        is_odd = is_odd or bool(_ODD_START.search(together))
        for index in self.required:
            is_odd = is_odd or not texts[index]
        for index, most in self.limits:
            is_odd = is_odd or len(texts[index]) > most
        if not is_odd:
            return texts
        pairs = zip(self.columns, texts, strict=True)
        return [_checked(self.job, self.file, column, row, text) for column, text in pairs]

    def _fields(self, value: View | None) -> list[str] | None:
        """None if some column is not simply a key of the variable."""
        if value is None:
            return None
        texts = []
        try:
            for key in self.keys:
                field = value[key]
                texts.append(field if type(field) is str else as_text(field))
        except (KeyError, TypeError):
            return None
        return texts


def prefixed(job: Job, sheet: Sheet) -> Sequence[Column]:
    """A sheet's columns, with the agency's prefix on its key."""
    return [c._replace(prefix=job.prefix) if c.header == sheet.key else c for c in sheet.columns]


def rows_with_cells(job: Job, file: File, sheet: Sheet) -> Iterator[tuple[View, list[str]]]:
    pieces = Pieces(job, file, prefixed(job, sheet), lambda _, cells: cells)
    return ((row, list(itertools.chain.from_iterable(pieces(row)))) for row in job.rows(sheet))


def table_cells(job: Job, file: File, sheet: Sheet) -> list[list[str]]:
    return [cells for _, cells in rows_with_cells(job, file, sheet)]


def variable(column: Column) -> str:
    return column.source.partition(".")[0] if column.filler == "field" else ""


def _most(file: File, column: Column) -> int:
    return column.limit or (_EXCEL_CELL if file.kind == "xlsx" else 0)


def _text(job: Job, column: Column, row: View) -> str:
    if column.filler == "field":
        return _field(job, column, row)
    if column.filler in ("value", "template"):
        return job.render((*column.at, column.filler), column.source, row).strip("\n")
    return column.source


def _checked(job: Job, file: File, column: Column, row: View, text: str) -> str:
    text, row = text or column.default, about(row, variable(column))
    if not text:
        if column.required:
            job.refuse(row, f"{column.header} must not be empty", "", lambda _: False)
        return text
    written = _guarded(job, file, column, row, text)
    most = _most(file, column)
    if most and (length := len(written)) > most:
        job.too_long(row, column.header, text, length, most)
    return written


def _field(job: Job, column: Column, row: View) -> str:
    steps = column.source.split(".")
    value: Any = row if steps[0] in row else row | job.variables
    for step in steps:
        if not (isinstance(value, dict) and step in value):
            hint = did_you_mean(step, value) if isinstance(value, dict) else ""
            raise job.target.fault((*column.at, "field"), f"there is no {step} here", hint)
        value = value[step]
    try:
        return as_text(value)
    except TypeError:
        message = f"{column.source} is not text, a number or a list of them"
        raise job.target.fault((*column.at, "field"), message) from None


def _guarded(job: Job, file: File, column: Column, row: View, text: str) -> str:
    if not text.isascii():
        refuse_foreign_characters(job, file, row, text)
    if file.kind == "fixed" and re.search("[\n\t]", text):
        message = f"{column.header} holds a line break or a tab, which would shift its columns"
        job.refuse(row, message, "write it on one line", lambda part: "\n" in part and part in text)
    if file.kind != "csv":
        return text
    if file.backslash_escapes and _BACKSLASH.search(text):
        message = f"in {column.header}, a backslash before a quote would swallow the next row"
        job.refuse(row, message, "remove it", lambda part: "\\" in part and part in text)
    if file.formulas == "apostrophe":
        return neutralised(text)
    if is_formula(text):
        message = f'{column.header} starts with "{text[0]}", so a spreadsheet would run it'
        job.refuse(row, message, "start it with a letter or digit", text.startswith)
    return text


def refuse_foreign_characters(job: Job, file: File, row: View, text: str) -> None:
    for encoding in filter(None, (file.characters, file.encoding)):
        try:
            text.encode(encoding)
        except UnicodeEncodeError as error:
            return _refuse_character(job, row, text, text[error.start], encoding)
    return None


def _refuse_character(job: Job, row: View, text: str, character: str, encoding: str) -> None:
    message = f'"{character}" (U+{ord(character):04X}) cannot be stored in {encoding}'
    job.refuse(row, message, "spell it another way", lambda part: character in part)

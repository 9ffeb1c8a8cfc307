"""Fills a table's cells, and refuses those that the receiving system would mangle."""

import itertools
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

from compiler.reading.tables import is_formula, neutralised
from compiler.targets.cases import View
from compiler.targets.description import Column, File, Sheet
from compiler.targets.escaping import as_text
from compiler.targets.job import Job
from compiler.words import did_you_mean

_Piece = TypeVar("_Piece")
_EXCEL_CELL = 32_767
_BACKSLASH = re.compile(r'\\(?:"|\Z)')


def pieces(
    job: Job, file: File, sheet: Sheet, join: Callable[[Sequence[Column], list[str]], _Piece]
) -> Iterator[list[_Piece]]:
    """Each row, in pieces that `join` makes from neighbouring cells.

    Neighbouring fields of one variable form a piece, which is worked out once for each value of
    that variable. In a table of requirements nearly every piece is such a repeat.
    """
    runs: list[tuple[str, list[Column], dict[int, tuple[Any, _Piece]]]] = [
        (variable, list(columns), {})
        for variable, columns in itertools.groupby(sheet.columns, _variable)
    ]
    for row in job.rows(sheet):
        made = []
        for variable, columns, known in runs:
            value = row.get(variable)
            entry = known.get(id(value))
            if entry is None:
                entry = value, join(columns, [_cell(job, file, c, row) for c in columns])
                if value is not None:
                    known[id(value)] = entry
            made.append(entry[1])
        yield made


def table_cells(job: Job, file: File, sheet: Sheet) -> list[list[str]]:
    rows = pieces(job, file, sheet, lambda _, cells: cells)
    return [list(itertools.chain.from_iterable(row)) for row in rows]


def _variable(column: Column) -> str:
    return column.source.partition(".")[0] if column.filler == "field" else ""


def _cell(job: Job, file: File, column: Column, row: View) -> str:
    if column.filler == "field":
        text = _field(job, column, row)
    elif column.filler in ("value", "template"):
        text = job.render((*column.at, column.filler), column.source, row).strip("\n")
    else:
        text = column.source
    if not text:
        if column.required:
            job.refuse(row, f"{column.header} must not be empty", "", lambda _: False)
        return text
    written = _guarded(job, file, column, row, text)
    most = column.limit or (_EXCEL_CELL if file.kind == "xlsx" else 0)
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

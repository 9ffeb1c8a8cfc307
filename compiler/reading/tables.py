"""Reads a delimited text file or a workbook as rows of text."""

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from compiler import limits
from compiler.findings import Finding, InputError, Position, refusal
from compiler.reading.files import display_name, read_file
from compiler.reading.text import CONTROL, decode, refuse_control_characters, unix_lines

SEPARATORS = ",;\t|"
HEADER_WITHIN = 60
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SPACES = re.compile("[\xa0\u2007\u202f\x85\u2028\u2029]")
# Joiners stay after the letters and emoji that need them.
_INVISIBLE = re.compile("[\u200b\u200e\u200f\ufeff\xad]|(?<![^\0-\x7f])[\u200c\u200d]")
_FORMULA_STARTS = frozenset("=+-@\t\r")
_SIGNED_NUMBER = re.compile(r"[-+][0-9]*(\.[0-9]+)?")


class Row(NamedTuple):
    """`number` is the line or sheet row. `repeated` holds cells copied from a merged cell."""

    number: int
    cells: tuple[str, ...]
    repeated: frozenset[int] = frozenset()

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


class Layout(NamedTuple):
    """How a text table was saved. `text` is its content, with line ends made uniform."""

    separator: str
    encoding: str
    bom: bool
    line_ends: str
    text: str


@dataclass(frozen=True)
class Table:
    name: str
    rows: list[Row]
    layout: Layout | None = None
    sheet: str = ""
    warnings: tuple[Finding, ...] = ()

    def rows_under(self, header: Row) -> list[Row]:
        """Without blank rows and exact repeats of the header."""
        below = (row for row in self.rows if row.number > header.number)
        return [row for row in below if any(row.cells) and row.cells != header.cells]

    def position(self, row: Row) -> Position:
        return Position(self.name, row.number)

    def finding(self, row: Row, message: str, hint: str = "") -> Finding:
        return Finding("table-row", self.position(row), f"row {row.number}: {message}", hint)


def read_table(path: Path, sheet: str | None = None, encoding: str | None = None) -> Table:
    return parse_table(read_file(path), display_name(path), sheet, encoding)


def parse_table(
    content: bytes, name: str, sheet: str | None = None, encoding: str | None = None
) -> Table:
    if content.startswith(_WORKBOOK_MARKS):
        from compiler.reading.workbooks import parse_workbook

        return parse_workbook(content, name, sheet)
    if sheet is not None:
        raise refusal("bad-table", name, "this is a text file, so it has no sheets")
    decoded = decode(content, name, encoding)
    text = unix_lines(decoded.text).removesuffix("\x1a").replace("\f", "")
    # Excel and Word save a line break inside a cell as a vertical tab.
    refuse_control_characters(text.replace("\v", " "), name)
    separator = _separator(text)
    if declared := re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() - 1 :]
    if text.count(separator) + text.count("\n") > limits.TABLE_CELLS:
        raise too_many_cells(name)
    # The last line end, because a cell in the first row may hold another kind.
    ends = {"\r\n": "crlf", "\n": "lf", "\r": "cr"}
    last_end = (re.findall(r"\r\n|\r|\n", decoded.text[-100_000:]) or ["\r\n"])[-1]
    layout = Layout(separator, decoded.encoding, bool(decoded.mark), ends[last_end], text)
    return Table(name, _rows(text, separator, name), layout)


def too_many_cells(name: str) -> InputError:
    message = f"the table has more than {limits.TABLE_CELLS:,} cells"
    return refusal("limit", name, message, "delete the unused rows and columns, or split it")


def _separator(text: str) -> str:
    """The one that splits the most rows into the same number of cells."""

    def evenness(separator: str) -> tuple[int, int]:
        try:
            rows = list(csv.reader(io.StringIO(text[:60_000]), delimiter=separator))[:200]
        except csv.Error:
            return 0, 0
        widths = Counter(len(row) for row in rows if len(row) > 1)
        return max(((count, width) for width, count in widths.items()), default=(0, 0))

    return max(SEPARATORS, key=evenness)


def _rows(text: str, separator: str, name: str) -> list[Row]:
    csv.field_size_limit(limits.FILE_BYTES)
    try:
        return _split(text, separator, name, csv.QUOTE_MINIMAL)
    except InputError:
        if separator not in "\t|":
            raise
        # Such files are often written without quoting, so a quote in them is only a character.
        return _split(text, separator, name, csv.QUOTE_NONE)


def _split(text: str, separator: str, name: str, quoting: int) -> list[Row]:
    if quoting != csv.QUOTE_NONE and '" ' in text:
        # Spaces after a closing quote are harmless, but the strict reader would refuse them.
        text = re.sub(
            rf'(?:^|(?<={re.escape(separator)})) *("(?:[^"]|"")*+") *', r"\1", text, flags=re.M
        )
    reader = csv.reader(
        io.StringIO(text),
        delimiter=separator,
        quoting=quoting,  # type: ignore[arg-type]
        skipinitialspace=True,
        strict=True,
    )
    rows: list[Row] = []
    line = 1
    try:
        for cells in reader:
            if any(cells):
                rows.append(Row(line, tuple(map(clean_cell, cells))))
            line = reader.line_num + 1
    except csv.Error:
        message = "a quote in this row is not closed, or has text after it"
        raise refusal("bad-table", Position(name, line), message, 'write a quote as ""') from None
    return rows


def clean_cell(cell: str) -> str:
    if not (cell.isascii() and cell.isprintable()):
        cell = _INVISIBLE.sub("", _SPACES.sub(" ", unix_lines(cell).replace("\v", "\n")))
        cell = unicodedata.normalize("NFC", CONTROL.sub(" ", cell))
    return cell.strip()


def heading_words(heading: str) -> str:
    """A heading in lower case, with single spaces between its words."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", heading).replace("#", " number ")
    return " ".join(re.findall(r"[^\W_]+", spaced.casefold()))


def is_formula(cell: str) -> bool:
    """Whether a spreadsheet would run a cell. A plain number or a lone sign is harmless."""
    return cell[:1] in _FORMULA_STARTS and not _SIGNED_NUMBER.fullmatch(cell)


def neutralised(cell: str) -> str:
    """With the apostrophe that marks text, where one is needed. `restored` undoes it."""
    return f"'{cell}" if is_formula(cell.lstrip("'")) else cell


def restored(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and is_formula(cell.lstrip("'")) else cell


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """A report for a spreadsheet, in which no cell is a formula."""
    stream = io.StringIO()
    cells = (["" if cell is None else neutralised(str(cell)) for cell in row] for row in rows)
    csv.writer(stream, lineterminator="\n").writerows(cells)
    return stream.getvalue()


def joined_items(items: Iterable[str]) -> str:
    """A list in one cell. An item that holds a semicolon is quoted, so `split_items` undoes it."""
    return "; ".join(
        '"' + item.replace('"', '""') + '"' if ";" in item or item[:1] == '"' else item
        for item in items
    )


def split_items(cell: str) -> list[str]:
    found = re.findall(r'\s*(?:"((?:[^"]|"")*+)"\s*(?:;|$)|([^;]+))', cell)
    items = (quoted.replace('""', '"') or plain.strip() for quoted, plain in found)
    return [item for item in items if item]

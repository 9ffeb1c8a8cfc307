"""Writes an xlsx workbook whose cells are only ever text or whole numbers."""

import datetime
import io
import zipfile
from typing import Any

import xlsxwriter

from compiler.targets.cells import table_cells
from compiler.targets.description import File, Sheet
from compiler.targets.job import Job

_NARROWEST, _WIDEST = 8, 60
_EXCEL_ROWS = 1_048_576
_NO_DATE = (1980, 1, 1, 0, 0, 0)


def workbook(job: Job, file: File) -> bytes:
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        book.set_properties({"created": datetime.datetime(*_NO_DATE)})
        for sheet in file.sheets:
            rows = table_cells(job, file, sheet)
            if len(rows) >= _EXCEL_ROWS:
                raise job.target.fault(sheet.at, "this sheet has more rows than Excel can hold")
            if rows or not sheet.skip_empty:
                _fill(book, sheet, rows)
    return _stored(buffer)


def _fill(book: Any, sheet: Sheet, rows: list[list[str]]) -> None:
    page = book.add_worksheet(sheet.name)
    heading = book.add_format({"bold": True, "bg_color": "#E8EAED", "num_format": "@"})
    # The text format keeps 010 and 9E1 as they are when someone retypes them.
    text = book.add_format({"num_format": "@", "valign": "top", "text_wrap": True})
    # Excel shows ### for a text-format cell past 255 characters.
    plain = book.add_format({"valign": "top", "text_wrap": True})
    for index, column in enumerate(sheet.columns):
        cells = [row[index] for row in rows]
        longest = max([len(column.header) + 3, *map(len, cells)])
        page.set_column(index, index, min(max(longest + 2, _NARROWEST), _WIDEST), text)
        _write_text(page, 0, index, column.header, heading)
        for number, cell in enumerate(cells, 1):
            if column.number and cell.isascii() and cell.isdigit() and len(cell) < 16:
                page.write_number(number, index, int(cell), plain)
            elif cell:
                _write_text(page, number, index, cell, text if len(cell) < 256 else plain)
    page.freeze_panes(1, 1)
    page.autofilter(0, 0, len(rows), len(sheet.columns) - 1)
    page.repeat_rows(0)
    page.set_landscape()
    page.fit_to_pages(1, 0)


def _write_text(page: Any, row: int, column: int, cell: str, style: Any) -> None:
    if cell.startswith("<r>"):
        # write_string would pass this into the file as rich-text XML.
        page.write_rich_string(row, column, cell[:1], style, cell[1:], style)
    else:
        page.write_string(row, column, cell, style)


def _stored(packed: io.BytesIO) -> bytes:
    """Uncompressed, because the same data deflates differently under different zlib builds."""
    result = io.BytesIO()
    with zipfile.ZipFile(packed) as source, zipfile.ZipFile(result, "w") as archive:
        for name in source.namelist():
            entry = zipfile.ZipInfo(name, _NO_DATE)
            entry.create_system = 0
            archive.writestr(entry, source.read(name))
    return result.getvalue()

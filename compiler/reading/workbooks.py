"""Reads one sheet of an xlsx, xls or ods workbook."""

import datetime
import io
from typing import Any

from python_calamine import CalamineWorkbook

from compiler import limits
from compiler.findings import Finding, InputError, Position, refusal
from compiler.reading.tables import Row, Table, clean_cell, too_many_cells
from compiler.reading.workbook_sizes import inspect_workbook
from compiler.words import did_you_mean, listing


def parse_workbook(content: bytes, name: str, wanted: str | None) -> Table:
    try:
        warnings = list(inspect_workbook(content, name))
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheet, others = _choose_sheet(workbook, name, wanted)
        if sheet.end and (sheet.end[0] + 1) * (sheet.end[1] + 1) > limits.TABLE_CELLS:
            raise too_many_cells(name)
        values = sheet.to_python(skip_empty_area=False)
        merges = sheet.merged_cell_ranges or []
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # A panic in the Rust reader is not an Exception.
        hint = "open it in Excel, remove any password, and save it as .xlsx or .csv"
        raise refusal("bad-table", name, f"cannot read the workbook: {error}", hint) from None
    if others:
        message = f'only the sheet "{sheet.name}" was read, not {listing(others, "or")}'
        warnings.append(Finding("table-row", Position(name), message, "choose with --sheet"))
    for number, row in enumerate(values, 1):
        for value in row:
            if isinstance(value, datetime.date):
                message = f"row {number}: a cell is stored as the date {value}"
                hint = "if a code such as 1-2 was meant, retype it as text"
                warnings.append(Finding("table-row", Position(name, number), message, hint))
    return Table(name, _rows(values, merges), None, sheet.name, tuple(warnings))


def _choose_sheet(
    workbook: CalamineWorkbook, name: str, wanted: str | None
) -> tuple[Any, list[str]]:
    """The sheet to read, and the others that hold something and were not ruled out."""
    names = workbook.sheet_names
    if wanted is not None:
        for sheet in names:
            if sheet.casefold() == wanted.casefold():
                return workbook.get_sheet_by_name(sheet), []
        raise refusal(
            "bad-table", name, f'there is no sheet "{wanted}"', did_you_mean(wanted, names)
        )
    filled = [sheet for sheet in map(workbook.get_sheet_by_name, names) if sheet.height]
    if not filled:
        raise refusal("bad-table", name, "the workbook is empty")
    # A cover sheet has a single column or a single row.
    first = next((sheet for sheet in filled if sheet.height > 1 and sheet.width > 1), filled[0])
    return first, [f'"{sheet.name}"' for sheet in filled if sheet is not first]


def _rows(values: list[list[Any]], merges: list[Any]) -> list[Row]:
    cells = [[_text(value) for value in row] for row in values]
    repeated: dict[int, set[int]] = {}
    # Only down the first column: a heading merged across a row must stay one cell.
    for (top, left), (bottom, _) in merges:
        for row in range(top + 1, min(bottom + 1, len(cells))):
            if left < len(cells[row]):
                cells[row][left] = cells[top][left]
                repeated.setdefault(row, set()).add(left)
    return [
        Row(index + 1, tuple(row), frozenset(repeated.get(index, ())))
        for index, row in enumerate(cells)
        if any(_text(value) for value in values[index])
    ]


def _text(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.15g}"
    return clean_cell(str(value))

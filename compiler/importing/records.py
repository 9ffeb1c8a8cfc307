"""Sorts a table's rows into codes, continuation rows, headings and stray text."""

import html
import re
from dataclasses import dataclass, field

from compiler.findings import Finding
from compiler.importing.columns import Column
from compiler.reading.tables import Row, Table, restored
from compiler.words import plural, shorten

_TOTAL = re.compile(r"(?i)(grand )?totals?:?")
_FORMATTING = re.compile(r"(?i)</?(b|i|u|em|strong)>")


@dataclass
class Record:
    """One code's rows. Those after the first continue it, as when each unit has a row."""

    rows: list[Row]
    heading: str


@dataclass
class Sorted:
    records: list[Record] = field(default_factory=list)
    headings: list[str] = field(default_factory=list)
    stray: list[str] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)


def _plain(row: Row) -> Row:
    """Without the formatting that a table copied from a document carries."""
    cells = (
        html.unescape(_FORMATTING.sub("", cell)).strip() if _FORMATTING.search(cell) else cell
        for cell in row.cells
    )
    return row._replace(cells=tuple(map(restored, cells)))


def _filled(row: Row) -> list[str]:
    return [cell for cell in row.cells if cell]


def sort_rows(table: Table, header: Row, columns: list[Column]) -> Sorted:
    place = {column.role: column.place for column in columns}
    identity = [place[role] for role in ("code", "name") if role in place]
    titles = [" ".join(_filled(row)) for row in table.rows if row.number < header.number]
    result = Sorted(stray=list(titles))
    below = map(_plain, table.rows_under(header))
    rows = [row for row in below if any(row.cells) and not _repeats(header, row)]
    totals = [rows.pop()] if rows[1:] and _TOTAL.fullmatch(_filled(rows[-1])[0]) else []
    for row in totals:
        message = "it looks like a row of totals, so it is kept in the plan's notes"
        result.warnings.append(table.finding(row, message))
    is_wide = sum(len(_filled(row)) > 1 for row in rows) * 2 > len(rows)
    heading, strays, last_data = "", [], 0
    for row, following in zip(rows, (*rows[1:], None), strict=False):
        filled, previous = _filled(row), result.records[-1] if result.records else None
        stands_apart = row.number > last_data + 1
        if previous and not stands_apart and _continues(row, previous.rows[0], identity, place):
            previous.rows.append(row)
        elif not any(row.cell(index) for index in identity) and len(filled) > 1:
            strays.append(row)
            message = "it has no code or name, so its text is kept in the plan's notes"
            result.warnings.append(table.finding(row, message))
            continue
        elif len(filled) > 1 or not is_wide or _is_lone_code(row, place, stands_apart):
            if not any(row.cell(index) for index in identity):
                strays.append(row)
                continue
            result.records.append(Record([row], heading))
        elif following and len(_filled(following)) > 1 and _is_heading(filled[0], titles):
            heading = " ".join(filled[0].split()).rstrip(":")
            result.headings.append(heading)
            if not stands_apart:
                message = f'"{heading}" stands alone, so it is read as a heading and not a code'
                result.warnings.append(table.finding(row, message, "check the categories"))
            continue
        else:
            strays += [] if filled[0] in titles else [row]
            continue
        last_data = row.number + max(cell.count("\n") for cell in row.cells) * bool(table.layout)
    result.stray += ["; ".join(_filled(row)) for row in (*strays, *totals)]
    if lone := [row for row in strays if len(_filled(row)) == 1]:
        message = (
            f'"{shorten(_filled(lone[0])[0])}" is not a code, so it is kept in the plan\'s notes'
        )
        others = ", ".join(str(row.number) for row in lone[1:21])
        hint = f"so too for {plural(len(lone) - 1, 'other row')} ({others})" if others else ""
        result.warnings.append(table.finding(lone[0], message, hint))
    return result


def _repeats(header: Row, row: Row) -> bool:
    """Whether a row is the header again: word for word, or in most of its columns."""
    ours, headings = ([cell.casefold() for cell in _filled(one)] for one in (row, header))
    same = sum(c.casefold() == header.cell(i).casefold() for i, c in enumerate(row.cells) if c)
    return ours == headings or (same >= 2 and same * 3 >= len(ours) * 2)


def _continues(row: Row, first: Row, identity: list[int], place: dict[str, int]) -> bool:
    if identity[0] in row.repeated:
        return True
    if "unit" in place and all(row.cell(i) in ("", first.cell(i)) for i in identity):
        return True
    # Text in the first column alone is a heading, even where that column is a category.
    return not any(row.cell(i) for i in identity) and any(row.cells[1:])


def _is_lone_code(row: Row, place: dict[str, int], stands_apart: bool) -> bool:
    code = row.cell(place["code"]) if "code" in place else ""
    return bool(re.fullmatch(r"\S*\d\S*", code)) and not stands_apart


def _is_heading(text: str, titles: list[str]) -> bool:
    return len(text) <= 60 and ": " not in text and text not in titles

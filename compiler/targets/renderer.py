"""Turns one target into the bytes of its files."""

import codecs
import itertools
import json
import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple
from xml.parsers import expat

from compiler.reading.tables import neutralised
from compiler.targets.cells import (
    Pieces,
    prefixed,
    refuse_foreign_characters,
    table_cells,
    variable,
)
from compiler.targets.description import Column, File, Target
from compiler.targets.job import Job, Templates
from compiler.targets.output import unsafe_name
from compiler.targets.rows import blocks_of, has_blocks, rows_in
from compiler.targets.sandbox import GLOBALS
from compiler.targets.variables import View


class Rendered(NamedTuple):
    """A file's path within the target's output folder, its content, and the row that it is for."""

    name: str
    content: bytes
    row: View


def render_files(job: Job) -> Iterator[Rendered]:
    for file in job.target.files:
        if not file.all_agencies:
            yield from render_file(job, file)


def render_file(job: Job, file: File) -> Iterator[Rendered]:
    sheet = file.sheets[0]
    for row in job.rows(sheet) if file.template and sheet.rows else [{}]:
        content = _content(job, file, row)
        if content is not None:
            name = job.render((*file.at, "name"), file.name, row) if "{" in file.name else file.name
            if row and job.prefix:
                folder, slash, last = name.rpartition("/")
                name = folder + slash + re.sub(r"[^\w-]", "-", job.prefix) + last
            yield Rendered(_safe_name(job.target, file, name or file.name), content, row)


def render_table(target: Target, file: File, sheets: list[list[list[str]]]) -> bytes | None:
    """A table file, from the cells of each of its sheets."""
    if file.kind == "xlsx":
        from compiler.targets.workbook import workbook

        return workbook(target, file, sheets)
    join, columns = _joiner(file), file.sheets[0].columns
    text = _table_text(target, file, [join(columns, row) + file.line_end for row in sheets[0]])
    return None if text is None else _encoded(target, file, text)


def render_for_all(templates: Templates, file: File, plans: list[View]) -> tuple[str, bytes]:
    text = templates.render(
        (*file.at, "template"), file.template, GLOBALS | {"plans": plans}, file.kind
    )
    _require_well_formed(templates.target, file, text)
    return _safe_name(templates.target, file, file.name), _encoded(templates.target, file, text)


def _safe_name(target: Target, file: File, name: str) -> str:
    if problem := unsafe_name(name):
        raise target.fault((*file.at, "name"), f'the file name "{name}" {problem}')
    return name


def _content(job: Job, file: File, row: View) -> bytes | None:
    if file.kind == "xlsx":
        return render_table(job.target, file, [table_cells(job, file, s) for s in file.sheets])
    text: str | None
    if file.template:
        text = job.render((*file.at, "template"), file.template, row, file.kind)
        refuse_foreign_characters(job, file, row, text)
        _require_well_formed(job.target, file, text)
    elif (text := _table_text(job.target, file, _lines(job, file))) is None:
        return None
    refused = any(finding.severity == "error" for finding in job.findings)
    return b"" if refused else _encoded(job.target, file, text)


def _lines(job: Job, file: File) -> list[str]:
    """The rows of a text table."""
    sheet = file.sheets[0]
    separator, columns = "" if file.kind == "fixed" else file.separator, prefixed(job, sheet)
    box_columns = _leading(columns, "box")
    code_columns = _leading(columns[len(box_columns) :], "code")
    rest = columns[len(box_columns) + len(code_columns) :]
    is_of_cases = all(variable(one) in ("case", "level", "requirement") for one in rest)
    if code_columns and rest and is_of_cases and has_blocks(sheet.rows) and not sheet.where:
        parts = (Pieces(job, file, run, _joiner(file)) for run in (box_columns, code_columns, rest))
        return list(_block_lines(job, file, separator, *parts))
    pieces = Pieces(job, file, columns, _joiner(file))
    return [separator.join(pieces(row)) + file.line_end for row in job.rows(sheet)]


def _leading(columns: Sequence[Column], name: str) -> list[Column]:
    return list(itertools.takewhile(lambda column: variable(column) == name, columns))


def _block_lines(
    job: Job,
    file: File,
    separator: str,
    of_box: Pieces[str],
    of_code: Pieces[str],
    of_case: Pieces[str],
) -> Iterator[str]:
    """A county has millions of rows, and codes with the same cases end theirs alike."""
    kind = file.sheets[0].rows
    code_cells: dict[str, str] = {}
    row_ends: dict[int, list[str]] = {}
    for outer, codes in blocks_of(kind, job.variables["plan"]):
        box_cells = separator.join([*of_box(outer), ""])
        for code, cases in codes:
            if code["id"] not in code_cells:
                code_cells[code["id"]] = separator.join([*of_code({"code": code}), ""])
            if (ends := row_ends.get(id(cases))) is None:
                rows = rows_in(kind, {**outer, "code": code}, cases)
                ends = [separator.join(of_case(row)) + file.line_end for row in rows]
                row_ends[id(cases)] = ends
            start = box_cells + code_cells[code["id"]]
            yield start + start.join(ends)


def _table_text(target: Target, file: File, lines: list[str]) -> str | None:
    sheet = file.sheets[0]
    if sheet.skip_empty and not lines:
        return None
    if not file.header:
        return "".join(lines)
    for column in sheet.columns:
        if file.kind == "fixed" and len(column.header) > column.width:
            raise target.fault(column.at, "this header is wider than its column")
    headers = [neutralised(column.header) for column in sheet.columns]
    return "".join(
        [_joiner(file)(sheet.columns, headers, file.quoted_header), file.line_end, *lines]
    )


def _joiner(file: File) -> Callable[..., str]:
    separator = "" if file.kind == "fixed" else file.separator
    sheet = file.sheets[0]
    always_quoted = file.quote_all or file.quoted_header or any(c.quoted for c in sheet.columns)
    is_shaped = always_quoted or file.kind == "fixed"

    def join(columns: Sequence[Column], cells: list[str], quoted: bool | None = None) -> str:
        together = separator.join(cells)
        is_plain = '"' not in together and "\n" not in together and not is_shaped
        if is_plain and together and together.count(separator) < len(cells):
            return together
        written = []
        for column, cell in zip(columns, cells, strict=True):
            if file.kind == "fixed":
                cell = cell.rjust(column.width) if column.right else cell.ljust(column.width)
            elif (
                file.quote_all
                or (column.quoted if quoted is None else quoted)
                or separator in cell
                or '"' in cell
                or "\n" in cell
                or (not cell and len(sheet.columns) == 1)
            ):
                cell = '"' + cell.replace('"', '""') + '"'
            written.append(cell)
        return separator.join(written)

    return join


def _encoded(target: Target, file: File, text: str) -> bytes:
    if file.template and file.line_end != "\n":
        text = text.replace("\n", file.line_end)
    writes_own_mark = codecs.lookup(file.encoding).name in ("utf-16", "utf-32", "utf-8-sig")
    try:
        mark = "\ufeff".encode(file.encoding) if file.bom and not writes_own_mark else b""
        return mark + text.encode(file.encoding)
    except UnicodeEncodeError as error:
        character = ord(error.object[error.start])
        raise target.fault(file.at, f"{file.encoding} cannot hold U+{character:04X}") from None


def _require_well_formed(target: Target, file: File, text: str) -> None:
    def refuse_doctype(*_: object) -> None:
        raise target.fault((*file.at, "template"), "an XML file may not declare entities")

    def refuse_constant(name: str) -> None:
        raise ValueError(f"{name} is not a JSON value")

    try:
        if file.kind == "json":
            # Each object is dropped once it is read, as the whole would double a build's memory.
            json.loads(text, object_pairs_hook=len, parse_constant=refuse_constant)
        elif file.kind == "xml":
            parser = expat.ParserCreate()
            parser.EntityDeclHandler = refuse_doctype
            parser.Parse(text, True)
    except (ValueError, RecursionError, expat.ExpatError) as error:
        message = f"{file.template} does not give valid {file.kind.upper()}: {error}"
        raise target.fault((*file.at, "template"), message) from None

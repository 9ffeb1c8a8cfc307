"""Describes a target whose file has the same layout as a CAD's own export."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from jinja2.sandbox import SandboxedEnvironment

from compiler.dispatch.dispatcher import first_dispatcher
from compiler.exports import fillers
from compiler.exports.file_layout import file_keys, quoting
from compiler.exports.meaning import meaning
from compiler.findings import Finding, refusal
from compiler.importing.code_table import CodeTable
from compiler.importing.columns import TableColumn
from compiler.importing.grids import ImportOptions, find_grids
from compiler.importing.headings import level_in
from compiler.importing.importer import import_table, new_draft
from compiler.importing.vocabulary import Vocabulary
from compiler.reading.tables import Remark, Row, Table
from compiler.reading.yaml_writer import to_yaml
from compiler.targets.description import FORMAT
from compiler.targets.escapes import as_text
from compiler.targets.unit_words import at_level, units
from compiler.targets.variables import View
from compiler.targets.views import plan_view
from compiler.words import shorten

_CARRIES = {
    "notify": "notifications",
    "timer_minutes": "timers",
    "mode": "modes",
    "policy": "policies",
    "instructions": "instructions",
    "protocol": "instructions",
}
_SUGGESTED = {"send": " Try field: code.send", "nfirs": " Try field: code.nfirs_default"}
_OF_UNITS = ("send", "matrix")
_ADVICE = "    # Each column takes a `field`, such as code.name, a `constant`, or `blank: true`.\n"


class Derived(NamedTuple):
    text: str
    readings: list[str]
    unsettled: list[str]
    warnings: list[Finding]
    tally: str


class _Choice(NamedTuple):
    """How to fill a column, and the export's rows that this would write differently."""

    filler: dict[str, str]
    misses: list[tuple[Row, str]]
    reworded: set[int]


class _Export:
    """An export, with the template variables behind each of its rows once it is imported."""

    def __init__(self, table: Table, request: ImportOptions) -> None:
        request = request._replace(kind="codes")
        self.grid = find_grids(table, request)[0][0]
        draft = new_draft(Path("export.yaml"), "export", "Export", table)
        imported = import_table(table, request, draft, for_build=False)
        part = imported.parts[0]
        assert isinstance(part, CodeTable)
        self.columns = {column.place: column for column in part.columns}
        self.words, self.amount = Vocabulary(draft.data), request.alarms or "add"
        self.level_place = next((c.place for c in part.columns if c.role == "alarm"), None)
        self.labels = list(
            dict.fromkeys(c.level or "1" for c in part.columns if c.role in _OF_UNITS)
        )
        self.rows: list[tuple[Row, View]] = []
        for code in plan_view(first_dispatcher(imported.project))["codes"]:
            for row in part.read[code["id"]].rows[: 1 if self.level_place is None else None]:
                stated = "" if self.level_place is None else row.cell(self.level_place)
                level = (
                    at_level(code["levels"], level_in(stated) or stated)
                    if stated
                    else code["levels"][0]
                )
                self.rows += [(row, {"code": code, "level": level})] if level else []
        sent = (c for c in part.columns if c.role == "send")
        self.style = fillers.style_of([x for c in sent for x in self.cells(c) if x], self.words)
        self.environment = SandboxedEnvironment()
        self.environment.filters |= {"units": units, "at_level": at_level}

    def cells(self, column: TableColumn) -> list[str]:
        return [row.cell(column.place) for row, _ in self.rows]

    def candidates(self, column: TableColumn) -> Iterator[str]:
        level, amount = "level", column.amount or self.amount
        if self.level_place is None and [column.level or "1"] == self.labels[:1]:
            level, amount = "code.levels[0]", ""
        elif self.level_place is None:
            level = f"code.levels | at_level({json.dumps(column.level)})"
        if column.role == "send":
            yield from fillers.of_units(level, self.cells(column), amount, self.style)
        elif column.role == "matrix":
            yield from fillers.of_count(level, column, amount)
        elif column.role == "alarm":
            yield from fillers.of_label(self.cells(column))
        else:
            for expression in fillers.of_code(column.role):
                yield expression
                if self.level_place is not None:
                    yield f"({expression}) if level.level == 1 else ''"

    def choose(self, column: TableColumn) -> _Choice | None:
        """The candidate that gives back the most cells, provided that it gives back half."""
        words, choices = self.words if column.role in _OF_UNITS else None, []
        for expression in self.candidates(column):
            evaluate = self.environment.compile_expression(expression)
            written = ((row, as_text(evaluate(**variables))) for row, variables in self.rows)
            unlike = [(row, cell) for row, cell in written if cell != row.cell(column.place)]
            misses = [
                (r, c)
                for r, c in unlike
                if meaning(c, words) != meaning(r.cell(column.place), words)
            ]
            is_field = re.fullmatch(r"[\w.]+", expression)
            filler = {"field": expression} if is_field else {"value": f"{{{{ {expression} }}}}"}
            choices.append(_Choice(filler, misses, {row.number for row, _ in unlike}))
            if not unlike:
                break
        stated = sum(map(bool, self.cells(column)))
        blank = None if stated else _Choice({"blank": "true"}, [], set())
        best = min(choices, key=lambda one: (len(one.misses), len(one.reworded)), default=blank)
        return best if best and len(best.misses) * 2 <= stated else None

    def features(self) -> list[str]:
        roles = {column.role for column in self.columns.values()}
        levels = [variables["level"]["label"] for _, variables in self.rows] + self.labels
        used = {
            **dict.fromkeys(("alternatives", "named-units", "unread"), "send" in roles),
            "alarms": "alarm" in roles or self.labels[1:],
            "labels": not all(map(str.isdecimal, levels)),
            **{feature: True for role, feature in _CARRIES.items() if role in roles},
        }
        return [feature for feature in used if used[feature]]

    def guard(self) -> str:
        """Stops a build that would drop units for want of a column."""
        tests = []
        for label in self.labels:
            own = [
                c
                for c in self.columns.values()
                if c.role in _OF_UNITS and (c.level or "1") == label
            ]
            if all(column.role == "matrix" for column in own):
                level = (
                    "level"
                    if self.level_place is not None
                    else f"(code.levels | at_level({json.dumps(label)}))"
                )
                listed = (
                    "requirements" if label == self.labels[0] or self.amount == "total" else "added"
                )
                known = json.dumps([column.unit[0] for column in own])
                tests.append(
                    f'({level} and {level}.{listed} | rejectattr("unit", "in", {known}) | list)'
                )
        if self.labels[1:]:
            tests.append(
                f'code.levels | rejectattr("label", "in", {json.dumps(self.labels)}) | list'
            )
        message = " sends a unit type, or has an alarm level, that has no column"
        return f'not ({" or ".join(tests)}) or fail(code.id ~ "{message}")' if tests else ""


def derive_target(table: Table, file_name: str, request: ImportOptions) -> Derived:
    if request.no_header and not table.layout:
        message = "a target's workbook always has a row of headings"
        raise refusal("bad-table", table.name, message, "save the export as CSV")
    export = _Export(table, request)
    if len(export.grid.header_rows) > 1:
        message = "a target's file has one row of headings, and this export has two"
        raise refusal(
            "bad-table", table.position(export.grid.start), message, "write a template for it"
        )
    header, known = export.grid.start, export.columns
    quoted, quoted_header = quoting(table.layout, header, [row for row, _ in export.rows])
    if request.no_header:
        # The target's columns need names, though its file will not show them.
        labels = map(export.grid.label, range(len(export.grid.headings)))
        header, quoted_header = Row(0, tuple(labels)), False
    lines, readings, unsettled, remarks, filled = [], [], [], [], []
    reworded: set[int] = set()
    for place in range(max(len(header.cells), max(known) + 1)):
        column = known.get(place) or TableColumn(place, f"column {place + 1}", "ignore")
        keys: dict[str, Any] = {"header": header.cell(place)} | (
            {"quoted": True} if place in quoted else {}
        )
        remark = ""
        if choice := export.choose(column):
            keys |= choice.filler | ({"units": True} if column.role in _OF_UNITS else {})
            filled.append(column)
            reworded |= choice.reworded
            remarks += [_miss(column, row, cell) for row, cell in choice.misses]
        else:
            unsettled.append(column.label)
            remark = f"  # Settle this. {_examples(export.cells(column))}"
            remark += _SUGGESTED.get(column.role, "")
        readings.append(f"  {column.label}: {_reading(column, choice)}")
        lines.append(f"      - {to_yaml(keys, in_flow=True).strip()}{remark}")
    kept = {row.number for row, _ in export.rows}
    remarks += [
        Remark(r.number, "it will not be written") for r in export.grid.rows if r.number not in kept
    ]
    file = file_keys(table, file_name, quoted_header)
    file |= {"header": "false"} if request.no_header else {}
    file["rows"] = "codes" if export.level_place is None else "responses"
    names = [header.cell(c.place) for role in ("code", "name") for c in filled if c.role == role]
    file |= {
        key: value
        for key, value in (("key", "".join(names[:1])), ("where", export.guard()))
        if value
    }
    text = _description(export, file_name, file).replace(
        "    columns:\n", f"{_ADVICE}    columns:\n"
    )
    same = kept - {remark.row for remark in remarks}
    tally = f"{len(same):,} of {len(export.grid.rows):,} rows come back the same"
    tally += " in the settled columns" * bool(unsettled)
    tally += f", {len(same & reworded):,} with their units reordered or respelled" * bool(
        same & reworded
    )
    return Derived(
        text + "\n".join(lines) + "\n", readings, unsettled, table.findings(remarks), f"{tally}."
    )


def _description(export: _Export, file_name: str, file: dict[str, Any]) -> str:
    subject = "code" if export.level_place is None else "code and alarm level"
    description = f"One row for each {subject}, in the layout of {file_name}."
    text = to_yaml({"format": FORMAT, "description": description, "verified": {"how": "export"}})
    if export.labels:
        text += "# A plan that uses anything else must accept the loss.\n"
        text += f"expresses: [{', '.join(export.features())}]\n"
    return text + to_yaml({"files": [file | {"columns": None}]})


def _reading(column: TableColumn, choice: _Choice | None) -> str:
    if choice is None:
        return "not settled"
    return choice.filler.get("field") or ("blank" if "blank" in choice.filler else column.reading)


def _miss(column: TableColumn, row: Row, cell: str) -> Remark:
    message = f'{column.label} "{shorten(row.cell(column.place))}" will become "{shorten(cell)}"'
    return Remark(
        row.number, message, "check that the CAD takes this", f"{column.label} will change"
    )


def _examples(cells: list[str]) -> str:
    distinct = list(dict.fromkeys(shorten(cell, 24) for cell in cells))
    if len(distinct) == 1:
        return f'It is always "{distinct[0]}".'
    return "It has " + ", ".join(f'"{cell}"' for cell in distinct[:3]) + "."

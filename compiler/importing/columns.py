"""Finds a table's header, and decides what each column holds."""

import re
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from compiler.findings import UnknownNameError, refusal
from compiler.importing.responses import read_response
from compiler.importing.units import UnitTypes
from compiler.reading.tables import HEADER_WITHIN, Row, Table, heading_words
from compiler.words import did_you_mean

_HEADINGS = {
    "code": "code;codes;type name;abbreviation;abbrev;abbr;mnemonic;cad type",
    "name": "name;title;short description;short name;label;meaning;text",
    "description": "description;desc;descr;definition;details;criteria;long description",
    "priority": "priority;pri;prio;pty;default priority;priority level;priority code;severity",
    "category": "category;group;class;classification;discipline",
    "send": "send;response;units;assignment;resources;apparatus;recommendation;dispatch;run card;"
    "response plan;first alarm;1st alarm;alarm 1;unit recommendation;units sent",
    "unit": "unit;unit type;resource;resource type;apparatus type",
    "count": "count;qty;quantity;number of units",
    "notify": "notify;page;pages;notification;notifications",
    "timer_minutes": "timer;timer minutes;timer min",
    "nfirs": "nfirs;nfirs code;nfirs type;nfirs incident type;nfirs codes",
    "neris": "neris;neris code;neris type;neris incident type",
    "notes": "notes;note;comments;comment;remarks",
    "protocol": "protocol",
    **{
        key: key.replace("_", " ")
        for key in (
            *("tags", "aliases", "mode", "policy", "instructions", "unreviewed"),
            *("not_reportable", "property_use", "actions_taken"),
        )
    },
}
ROLES = (*_HEADINGS, "dispatch", "ignore")
_ROLE_OF = {heading: role for role, listed in _HEADINGS.items() for heading in listed.split(";")}
_CALL_WORDS = r"(?:cad|call|type|event|incident|inc|nature|problem|dispatch|of|situation|complaint)"
_QUALIFIER = re.compile(rf"^(?:(?:{_CALL_WORDS}|standard|initial|default|recommended|std) )+")
_LEVELS = {"second": 2, "third": 3, "fourth": 4, "fifth": 5}
_COUNT_CELL = re.compile(r"(?i)[0-9]{1,2}(\.0+)?|[-xy\u2013\u2014\u2713\u2714]|yes|no|n|n/a")
_SAMPLE = 300


class Column(NamedTuple):
    """`role` is one of ROLES, `matrix` (counts of `unit`), `alarm`, or empty if unknown."""

    place: int
    header: str
    role: str
    unit: tuple[str, str] = ("", "")
    level: int = 0

    @property
    def label(self) -> str:
        return self.header or f"column {self.place + 1}"

    @property
    def reading(self) -> str:
        if self.role == "matrix":
            return f"a count of {self.unit[0]}" + (f" ({self.unit[1]})" if self.unit[1] else "")
        if self.role == "alarm":
            return f"what alarm {self.level} adds"
        return {"": "not recognised; kept in notes", "ignore": "left out"}.get(self.role, self.role)


def _role_by_heading(heading: str) -> str:
    """`call` is a heading such as Call Type, which may be over codes or over names."""
    words = heading_words(heading)
    if words in _ROLE_OF:
        return _ROLE_OF[words]
    if re.fullmatch(rf"{_CALL_WORDS}( ?{_CALL_WORDS})*", words):
        return "call"
    rest = _QUALIFIER.sub("", words)
    if rest == "id" and "type" in words:
        return "code"
    return _ROLE_OF.get(rest) or next((s for s in ("nfirs", "neris") if words.startswith(s)), "")


def find_columns(
    table: Table, chosen: Mapping[str, str], types: UnitTypes
) -> tuple[Row, list[Column]]:
    for role in chosen:
        if role not in ROLES:
            raise UnknownNameError(f'a column cannot be "{role}"', did_you_mean(role, ROLES))
    header = _find_header(table, chosen)
    below = table.rows_under(header)
    sample = [row for row in below if sum(map(bool, row.cells)) > 1][:_SAMPLE] or below[:_SAMPLE]
    headings = [
        " ".join(header.cell(i).split()) for i in range(max(len(r.cells) for r in (header, *below)))
    ]
    cells = [[row.cell(i) for row in sample if row.cell(i)] for i in range(len(headings))]
    roles = {_place(wanted, headings): role for role, wanted in chosen.items()}
    _assign_roles(roles, headings, cells)
    columns = [
        Column(place, heading, roles[place])
        if place in roles
        else _other(place, heading, cells[place], types)
        for place, heading in enumerate(headings)
        if heading or any(row.cell(place) for row in below)
    ]
    if not {"code", "name"} & set(roles.values()):
        message = "no column holds codes or names"
        raise refusal("bad-table", table.position(header), message, 'use --column code="HEADING"')
    return header, columns


def _find_header(table: Table, chosen: Mapping[str, str]) -> Row:
    wanted = {heading_words(heading) for heading in chosen.values()}

    def score(row: Row) -> tuple[int, int]:
        roles = [_role_by_heading(cell) for cell in row.cells if len(cell) < 60]
        named = sum(heading_words(cell) in wanted for cell in row.cells if cell)
        identifies = named or {"code", "name", "call", "description"} & set(roles)
        return named, len(set(filter(None, roles))) if identifies else 0

    best = max(table.rows[:HEADER_WITHIN], key=score, default=None)
    if best is None:
        raise refusal("bad-table", table.name, "the table is empty")
    if not any(score(best)) and not chosen:
        hint = 'add a row of headings, or name the column with --column code="HEADING"'
        raise refusal("bad-table", table.name, "no row has headings such as Code or Name", hint)
    return best


def _place(wanted: str, headings: list[str]) -> int:
    for fold in (str.casefold, heading_words):
        places = [i for i, heading in enumerate(headings) if fold(heading) == fold(wanted)]
        if places:
            return places[0]
    if re.fullmatch("[0-9]{1,4}", wanted) and 1 <= int(wanted) <= len(headings):
        return int(wanted) - 1
    hint = did_you_mean(wanted, filter(None, headings))
    raise UnknownNameError(f'the table has no column "{wanted}"', hint)


def _assign_roles(roles: dict[int, str], headings: list[str], cells: list[list[str]]) -> None:
    def give(place: int, role: str) -> None:
        if place not in roles and (role == "notes" or role not in roles.values()):
            roles[place] = role

    found = [_role_by_heading(heading) for heading in headings]
    # NFIRS Description stands beside NFIRS Code as often as before it.
    for place in sorted(
        range(len(found)), key=lambda i: heading_words(headings[i]) not in _ROLE_OF
    ):
        role, filled = found[place], cells[place]
        if role == "send" and filled and set(filled) <= {"units", "none", "unspecified"}:
            role = "dispatch" if found.count("send") > 1 else role
        elif role == "send" and _is_label(filled):
            role = "category"
        elif role == "count" and "unit" not in found:
            role = ""
        if role not in ("", "call"):
            give(place, role)
    for place in (place for place, role in enumerate(found) if role == "call"):
        is_coded = _most(cells[place], r"[^a-z]{1,12}|\S{1,12}") and _most(
            cells[place], r"[^a-z]*|.*\d.*"
        )
        if len(set(cells[place])) * 3 < len(cells[place]) and "code" in roles.values():
            give(place, "category")
        give(place, "code" if is_coded else "name")
        give(place, "name" if "code" in roles.values() else "code")
    described = next((place for place, role in roles.items() if role == "description"), None)
    if described is not None and "name" not in roles.values():
        roles[described] = "name"
    for place, heading in enumerate(headings):
        if heading_words(heading) == "id":
            give(place, "code")
            # Tickets CAD's own row number, which means nothing outside its database.
            if "Type Name" in headings:
                give(place, "ignore")


def _most(cells: list[str], pattern: str) -> bool:
    return sum(bool(re.fullmatch(pattern, cell)) for cell in cells) * 10 >= len(cells) * 7


def _is_label(cells: list[str]) -> bool:
    """Whether a Response column only sorts calls into a few kinds, such as Fire and Aid."""
    kinds = Counter(cells)
    if len(cells) < 20 or len(kinds) * 5 > len(cells) or any(re.search(r"\d|,", k) for k in kinds):
        return False
    unread = sum(n for kind, n in kinds.items() if read_response(kind, UnitTypes()).unread)
    return unread * 2 > len(cells)


def _other(place: int, heading: str, cells: list[str], types: UnitTypes) -> Column:
    words = heading_words(heading)
    alarm = re.fullmatch(r"(?:([2-9])(?:nd|rd|th)|(\w+)) alarm|alarm ([2-9])", words)
    if alarm and (level := int(alarm[1] or alarm[3] or _LEVELS.get(alarm[2], 0))):
        return Column(place, heading, "alarm", level=level)
    kind = re.sub(r"^(number|no|num|qty) (of )?| (response|count|qty|required)$", "", words)
    unit = types.by_words(kind) or types.by_id(heading, counted=False)
    if unit and _most(cells, _COUNT_CELL.pattern):
        return Column(place, heading, "matrix", unit)
    return Column(place, heading, "")

"""A target, as its `target.yaml` describes it."""

import codecs
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

from compiler import bundled
from compiler.findings import Finding, InputError, raise_errors, refusal
from compiler.plan.loader import refuse_newer_format
from compiler.plan.scope import Raw, is_true, number, texts
from compiler.reading.document import Document, KeyPath
from compiler.reading.files import Disk, display_name, project_root, respelled
from compiler.reading.schema import bundled_schema
from compiler.reading.yaml_loader import load_yaml
from compiler.words import did_you_mean, listing

FORMAT = 1
DESCRIPTION = "target.yaml"
VERIFICATIONS = {
    "importer": "run against the real importer",
    "models": "checked against the vendor's models",
    "source": "checked against the vendor's source",
    "help-page": "taken from a help page",
    "export": "derived from an export",
    "own-format": "runcard's own format",
    "": "not verified",
}
LINE_ENDS = {"lf": "\n", "crlf": "\r\n", "cr": "\r"}
_FILLERS = ("field", "value", "template", "constant", "blank")
_KINDS = {"tsv": "csv", "htm": "html"} | {k: k for k in ("csv", "xlsx", "json", "xml", "html")}
_INHERITED = ("encoding", "bom", "line_ends", "characters", "formulas", "backslash_escapes")


class Column(NamedTuple):
    """`filler` is the key that fills the column, and `source` is that key's value."""

    at: KeyPath
    header: str
    filler: str
    source: str
    default: str
    required: bool
    limit: int | None
    width: int
    right: bool
    quoted: bool
    number: bool
    editable: bool
    units: bool
    prefix: str = ""


class Sheet(NamedTuple):
    """Rows and columns: a table file, or one sheet of a workbook."""

    at: KeyPath
    name: str
    rows: str
    where: str
    key: str
    columns: tuple[Column, ...]
    skip_empty: bool


class File(NamedTuple):
    at: KeyPath
    name: str
    kind: str
    template: str
    all_agencies: bool
    sheets: tuple[Sheet, ...]
    separator: str
    quote_all: bool
    quoted_header: bool
    header: bool
    encoding: str
    bom: bool
    line_end: str
    characters: str
    formulas: str
    backslash_escapes: bool


class Setting(NamedTuple):
    description: str
    keys: str
    type: str
    values: tuple[str, ...]
    default: str | None
    minimum: int | None
    maximum: int | None
    below: str
    unique: bool


@dataclass(frozen=True, eq=False)
class Target:
    name: str
    folder: Path
    document: Document
    description: str
    verified: Mapping[str, str]
    is_default: bool
    # None for a target that does not dispatch, and so has no losses to accept.
    expresses: tuple[str, ...] | None
    settings: Mapping[str, Setting]
    files: tuple[File, ...]
    keys_ignore: tuple[str, ...]
    unsettled: tuple[Finding, ...]

    @property
    def verification(self) -> str:
        return VERIFICATIONS[self.verified.get("how", "")]

    def fault(self, at: KeyPath, message: str, hint: str = "") -> InputError:
        return refusal("bad-target", self.document.locate(at), message, hint)


def read_from(folder: Path, name: str) -> bytes:
    """A file of a target, provided that no link leads out of its folder or project."""
    is_bundled = folder.parent == bundled.TEMPLATES
    is_description = name.lower() == DESCRIPTION
    inside = folder if is_bundled or not is_description else project_root(folder.parent.parent)
    return Disk().read(folder / name, inside)


def load_target(folder: Path) -> Target:
    spelled = respelled(folder, DESCRIPTION) or DESCRIPTION
    document = load_yaml(read_from(folder, spelled), display_name(folder / spelled), trim=False)
    data = document.data
    if isinstance(data, dict):
        refuse_newer_format(document, FORMAT)
    faults = [
        Finding(fault.rule, document.locate(fault.path, fault.at_key), fault.message, fault.hint)
        for fault in bundled_schema("target").faults(data)
    ]
    raise_errors([*document.findings, *faults])
    reader = _Reader(document)
    shared = {key: data[key] for key in _INHERITED if key in data}
    files = tuple(reader.file(shared | raw, ("files", i)) for i, raw in enumerate(data["files"]))
    raise_errors(reader.faults)
    return Target(
        name=folder.name.lower(),
        folder=folder,
        document=document,
        description=data["description"].strip(),
        verified=data.get("verified", {}),
        is_default=is_true(data.get("default")),
        expresses=tuple(data["expresses"]) if "expresses" in data else None,
        settings={key: _setting(raw) for key, raw in data.get("settings", {}).items()},
        files=files,
        keys_ignore=texts(data.get("keys_ignore")),
        unsettled=tuple(reader.unsettled),
    )


def _setting(raw: Raw) -> Setting:
    kind, values = raw.get("type", "text"), texts(raw.get("values"))
    bounds = number(raw.get("minimum")), number(raw.get("maximum"))
    rules = raw.get("below", ""), is_true(raw.get("unique"))
    start = raw["description"], raw.get("keys", ""), kind, values, raw.get("default")
    return Setting(*start, *bounds, *rules)


class _Reader:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.faults: list[Finding] = []
        self.unsettled: list[Finding] = []

    def fault(self, at: KeyPath, message: str, hint: str = "") -> None:
        self.faults.append(Finding("bad-target", self.document.locate(at), message, hint))

    def file(self, raw: Raw, at: KeyPath) -> File:
        suffix = PurePosixPath(raw["name"]).suffix[1:].lower()
        kind = raw.get("kind") or _KINDS.get(suffix, "csv" if "columns" in raw else "text")
        forms = [key for key in ("template", "columns", "sheets") if key in raw]
        allowed = {"csv": ["columns"], "fixed": ["columns"], "xlsx": ["sheets", "columns"]}
        if len(forms) != 1 or forms[0] not in allowed.get(kind, ["template"]):
            # A template could not quote or measure cells, so tables must declare their columns.
            wanted = listing(allowed.get(kind, ["template"]), "or")
            self.fault(at, f"a file of the kind {kind} is described by {wanted} alone")
        elif "columns" in raw and "rows" not in raw:
            self.fault(at, "say what each row stands for", "add rows: codes")
        elif is_true(raw.get("all_agencies")) and (forms != ["template"] or "rows" in raw):
            self.fault(at, "a file for all agencies takes a template, and no rows")
        listed = [(sheet, (*at, "sheets", i)) for i, sheet in enumerate(raw.get("sheets", ()))]
        sheets = [self.sheet(*one, kind) for one in listed or [(raw | {"name": "Sheet1"}, at)]]
        if len({sheet.name.casefold() for sheet in sheets}) < len(sheets):
            self.fault((*at, "sheets"), "two sheets have the same name")
        return File(
            at=at,
            name=raw["name"],
            kind=kind,
            template=raw.get("template", ""),
            all_agencies=is_true(raw.get("all_agencies")),
            sheets=tuple(sheets),
            separator=raw.get("separator", "\t" if suffix == "tsv" else ","),
            quote_all=raw.get("quoting") == "all",
            quoted_header=is_true(raw.get("quoted_header")),
            header=is_true(raw.get("header", str(kind != "fixed"))),
            encoding=self.encoding(raw.get("encoding", "utf-8"), (*at, "encoding")),
            bom=is_true(raw.get("bom")),
            line_end=LINE_ENDS[raw.get("line_ends", "lf")],
            characters=self.encoding(raw["characters"], at) if "characters" in raw else "",
            formulas=raw.get("formulas", "refuse"),
            backslash_escapes=is_true(raw.get("backslash_escapes")),
        )

    def encoding(self, name: str, at: KeyPath) -> str:
        try:
            "A".encode(name)
            if not re.search("escape|idna|punycode", codecs.lookup(name).name):
                return name
        except (LookupError, ValueError):
            pass
        self.fault(at, f'"{name}" is not a text encoding', "try utf-8 or windows-1252")
        return "utf-8"

    def sheet(self, raw: Raw, at: KeyPath, kind: str) -> Sheet:
        listed = enumerate(raw.get("columns", ()))
        columns = tuple(self.column(column, (*at, "columns", i), kind) for i, column in listed)
        headers = [column.header for column in columns]
        if "key" in raw and raw["key"] not in headers:
            hint = did_you_mean(raw["key"], headers)
            self.fault((*at, "key"), f'no column has the header "{raw["key"]}"', hint)
        rows, where, key = (raw.get(name, "") for name in ("rows", "where", "key"))
        return Sheet(at, raw["name"], rows, where, key, columns, is_true(raw.get("skip_empty")))

    def column(self, raw: Raw, at: KeyPath, kind: str) -> Column:
        given: dict[str, Any] = raw if is_true(raw.get("blank")) else raw | {"blank": None}
        fillers = [key for key in _FILLERS if given.get(key) is not None]
        if len(fillers) > 1:
            self.fault(at, f"a column takes only one of {listing(fillers)}")
        elif not fillers:
            message = f'the column "{raw["header"]}" is not settled'
            hint = "give it a field, a constant, or blank: true"
            position = self.document.locate((*at, "header"))
            self.unsettled.append(Finding("bad-target", position, message, hint))
        if kind == "fixed" and "width" not in raw:
            self.fault(at, "a column of a fixed-width file needs a width")
        filler = fillers[0] if fillers else ""
        limits = [int(raw[key]) for key in ("limit", "width") if key in raw]
        return Column(
            at=at,
            header=raw["header"],
            filler=filler,
            source="" if filler == "blank" else raw.get(filler, ""),
            default=raw.get("default", ""),
            required=is_true(raw.get("required")),
            limit=min(limits, default=None),
            width=int(raw.get("width", 0)),
            right=raw.get("align") == "right",
            quoted=is_true(raw.get("quoted")),
            number=is_true(raw.get("number")),
            editable=is_true(raw.get("editable")),
            units=is_true(raw.get("units")) or raw.get("field") in ("code.send", "level.send"),
        )

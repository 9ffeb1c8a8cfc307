"""The change model that every diff format is rendered from."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import Any, Literal, NamedTuple, Protocol

from compiler.crosswalk.gaps import Gap
from compiler.findings import Finding, Position
from compiler.plan.model import Stop
from compiler.plan.recipe import When
from compiler.review.orders import OrderEdit
from compiler.review.travel import Travel
from compiler.words import boxes_named, listing

Kind = Literal["added", "removed", "renamed", "changed"]


class Section(Enum):
    REDUCTIONS = "Reductions"
    DISPATCH = "Additions and other dispatch changes"
    RENAMES = "Renames"
    GAPS = "Crosswalk gaps"
    SETTINGS = "Mappings, standards and settings"
    WORDING = "Wording"


class Change(NamedTuple):
    """One exact value, old and new. `code` is None for a change to the plan as a whole."""

    agency: str
    code: str | None
    kind: Kind
    field: str
    before: Any
    after: Any
    reduces: bool = False
    when: When = ()
    alarm: int | None = None
    box: str | None = None
    cause: Position | None = None
    # For an added code: everything that must be keyed in.
    details: tuple[str, ...] = ()
    label: str | None = None

    @property
    def is_edit(self) -> bool:
        """Whether it is an edit to the roster or the like, and not one of its effects."""
        return self.code is None and self.field != "depth"

    @property
    def station(self) -> Stop | None:
        """For a station or a unit that is added or removed."""
        section, _, name = self.field.partition(".")
        if self.kind not in ("added", "removed") or section not in ("stations", "units"):
            return None
        station = name if section == "stations" else (self.before or self.after)["station"]
        return Stop(self.agency, station or "").folded(self.agency)

    @property
    def is_about_calls(self) -> bool:
        """An edit to a unit or the like is not: the calls are counted where it has its effect."""
        return bool(self.code) or self.field in ("agency", "plan")


class ReportRow(NamedTuple):
    """A change in a reviewer's words. Rows with the same section, agency and words merge."""

    section: Section
    agency: str
    what: str
    where: str = ""
    codes: tuple[str, ...] = ()
    values: frozenset[tuple[str, str]] = frozenset()
    causes: tuple[Position, ...] = ()
    changes: tuple[Change, ...] = ()
    # For a row about boxes, its words without the units, situations and boxes.
    effect: str = ""
    # For a row that stands for many, what it has to tell.
    story: tuple[str, ...] = ()


class Drawing(NamedTuple):
    """The cards on which a change newly asks another agency for units."""

    codes: dict[str, None]
    boxes: dict[str, None]


class Priced(Protocol):
    """What past calls say of a change."""

    notes: list[str]
    warnings: list[Finding]

    def touched(self, changes: Sequence[Change]) -> int | None: ...
    def unpriced(self, changes: Iterable[Change]) -> list[str]: ...
    def delayed(self, travel: Sequence[Travel]) -> int | None: ...
    def spell_calls(self, calls: int) -> str: ...
    def sentences(self) -> Iterator[str]: ...
    def as_json(self) -> dict[str, Any]: ...


@dataclass
class Report:
    changes: list[Change] = field(default_factory=list)
    rows: list[ReportRow] = field(default_factory=list)
    opened: list[Gap] = field(default_factory=list)
    closed: list[Gap] = field(default_factory=list)
    # Whether some call is handled differently, as against only described differently.
    touches_dispatch: bool = False
    # By the agency that asks, and the one that it asks.
    newly_drawn: dict[tuple[str, str], Drawing] = field(default_factory=dict)
    # What the reader should know about the comparison itself.
    notes: list[str] = field(default_factory=list)
    impact: Priced | None = None
    travel: list[Travel] = field(default_factory=list)
    orders: list[OrderEdit] = field(default_factory=list)
    # By agency, how many boxes it has.
    box_counts: Counter[str] = field(default_factory=Counter)

    def draws_on(self, agency: str, others: Iterable[str], codes: list[str], box: str = "") -> None:
        for other in sorted(others):
            if other and other != agency:
                drawing = self.newly_drawn.setdefault((agency, other), Drawing({}, {}))
                drawing.codes.update(dict.fromkeys(codes))
                drawing.boxes.update({box: None} if box else {})

    def add(self, change: Change, section: Section, what: str, values: bool = False) -> None:
        """A change that is also a row."""
        self.changes.append(change)
        self.touches_dispatch |= section is Section.DISPATCH
        self.rows.append(
            ReportRow(
                Section.REDUCTIONS if change.reduces else section,
                change.agency,
                what,
                codes=() if change.code is None else (change.code,),
                values=frozenset([(shown(change.before), shown(change.after))] if values else []),
                causes=(change.cause,) if change.cause else (),
                changes=(change,),
            )
        )

    def extend(self, part: "Report") -> None:
        """Its rows come after those that are here."""
        self.changes += part.changes
        self.rows += part.rows
        self.opened += part.opened
        self.closed += part.closed
        self.touches_dispatch |= part.touches_dispatch
        self.newly_drawn |= part.newly_drawn
        self.notes += part.notes
        self.travel += part.travel
        self.orders += part.orders
        self.box_counts |= part.box_counts

    def sections(self) -> dict[Section, list[ReportRow]]:
        alike: dict[tuple[object, ...], list[ReportRow]] = {}
        for row in self.rows:
            alike.setdefault((row.section, row.agency, row.what, row.where), []).append(row)
        # A base plan's edit reads the same in each agency that inherits it.
        agencies: dict[ReportRow, list[ReportRow]] = {}
        for rows in alike.values():
            merged = rows[0]._replace(
                agency="",
                codes=tuple(dict.fromkeys(code for row in rows for code in row.codes)),
                values=frozenset().union(*(row.values for row in rows)),
                causes=tuple({str(cause): cause for row in rows for cause in row.causes}.values()),
                changes=(),
            )
            agencies.setdefault(merged, []).extend(rows)
        sections: dict[Section, list[ReportRow]] = {section: [] for section in Section}
        for row, rows in agencies.items():
            names = listing(dict.fromkeys(one.agency for one in rows), most=12)
            changes = tuple(change for one in rows for change in one.changes)
            sections[row.section].append(row._replace(agency=names, changes=changes))
        return {section: rows for section, rows in sections.items() if rows}


def in_boxes(boxes: Collection[str], most: int = 20, of: Collection[str] = ()) -> str:
    if len(boxes) > 4 and set(boxes) == set(of):
        return "in every box"
    return f"in {boxes_named(boxes, most)}" if boxes else ""


def plain(value: object) -> object:
    return list(value) if isinstance(value, tuple) else value


def shown(value: Any) -> str:
    if isinstance(value, dict):
        parts = (
            f"{key}: {shown(item)}" for key, item in value.items() if item not in (None, "", [], {})
        )
        return "; ".join(parts) or "(defaults)"
    if isinstance(value, list | tuple):
        return ", ".join(map(shown, value)) or "(none)"
    return "(none)" if value in (None, "") else str(value)

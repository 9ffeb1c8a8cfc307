"""The report that every format for people prints: its opening, and an item for each change."""

import statistics
from collections.abc import Iterator
from enum import Enum
from functools import cached_property
from typing import NamedTuple

from compiler.plan.travel import SOURCES
from compiler.review.effects import Unfilled
from compiler.review.model import (
    MARGIN_MINUTES,
    Caveat,
    Change,
    FileRole,
    Kind,
    Note,
    Travel,
    common_to,
)
from compiler.review.result import Review, by_lender
from compiler.review.telling import approvals, runs
from compiler.review.telling.items import Item, item_of
from compiler.review.telling.statements import Wordings
from compiler.review.telling.wording import Wording
from compiler.words import boxes_named, listing, lowered, plural

THE_REST = "`runcard diff --all` lists every box and unit."
DRAWN_ON = "Newly drawn on, so their approval may be needed"
_FILE_VERBS = {"added": "adds", "removed": "deletes", "changed": "edits"}
_FILE_ROLES = {
    FileRole.WORKFLOW: "A workflow decides what is checked, so read that yourself.",
    FileRole.CODE_OWNERS: "That says who must review a pull request.",
    FileRole.TALLY: "A tally sets the price of every later change.",
    FileRole.APPROVAL: "An earlier approval is a record, and should stay as it was signed.",
}


class Section(Enum):
    REDUCTIONS = "Reductions"
    DISPATCH = "Additions and other dispatch changes"
    RENAMES = "Renames"
    GAPS = "Crosswalk gaps"
    SETTINGS = "Mappings, standards and settings"
    WORDING = "Wording"


class _Delay(NamedTuple):
    is_later: bool
    is_large: bool
    kinds: tuple[str, ...]
    source: str


class Report:
    """With `every`, no change is told as a story."""

    def __init__(
        self, review: Review, every: bool = False, wordings: Wordings | None = None
    ) -> None:
        self.review, self.every = review, every
        self.wordings = wordings or (lambda _: Wording())

    @cached_property
    def sections(self) -> dict[Section, list[Item]]:
        sections: dict[Section, list[Item]] = {}
        for change in self.review.changes:
            item = item_of(change, self.review, self.wordings, self.every)
            sections.setdefault(_section_of(change), []).append(item)
        return sections

    @property
    def has_story(self) -> bool:
        return any(item.is_story for items in self.sections.values() for item in items)

    def counts(self) -> str:
        reductions = self.review.reductions
        others = len(self.review.changes) - reductions
        counts = plural(reductions, "reduction") if reductions else "no reduction"
        return counts + (f" and {plural(others, 'other change')}." if others else ".")

    def headline(self) -> str:
        counts = self.counts()
        if not self.review.touches_dispatch:
            ending = f"; {counts}" if self.review.changes else "."
            return f"There is no change in any dispatch{ending}"
        scopes = [each.scope for each in self.review.consequences if each.is_of_dispatch]
        codes = {(scope.agency, code) for scope in scopes for code in scope.codes}
        agencies = plural(len({scope.agency for scope in scopes}), "agency", "agencies")
        reach = f"{plural(len(codes), 'code')} in {agencies}" if codes else agencies
        return f"Dispatch changes for {reach}: {counts}"

    def opening(self) -> list[str]:
        """The headline, among the minutes. Those that are gained never lead a reduction."""
        worse, better = self.on_the_street()
        source = self.source_of_minutes()
        if self.review.reductions and better:
            return [*worse, self.headline(), *better, *source]
        return [*worse, *better, *source, self.headline()]

    def on_the_street(self) -> tuple[list[str], list[str]]:
        """What is worse, and what is better."""
        worse: list[str] = []
        # A unit that does not come at all has no minutes, and must not be passed over for that.
        if places := newly_unfilled(self.review):
            boxes = (self.wordings(agency).box(box) for agency, box in places)
            worse.append(f"A first alarm can no longer be filled in {boxes_named(boxes, most=4)}.")
        alike: dict[_Delay, list[Travel]] = {}
        for travel in self.review.travel:
            delay = travel.arrival.delay
            # Small delays are told apart, so that they do not thin out a large one's average.
            group = _Delay(delay > 0, delay > MARGIN_MINUTES, travel.arrival.kinds, travel.source)
            alike.setdefault(group, []).append(travel)
        ranked = sorted(alike, key=lambda group: (not group.is_large, -len(alike[group])))
        worse += [self._minutes(alike[group]) for group in ranked if group.is_later]
        return worse, [self._minutes(alike[group]) for group in ranked if not group.is_later]

    def source_of_minutes(self) -> list[str]:
        sources = dict.fromkeys(SOURCES[travel.source] for travel in self.review.travel)
        return [f"These travel times are {listing(sources, 'or')}."] if sources else []

    def _minutes(self, alike: list[Travel]) -> str:
        most = max(alike, key=lambda travel: abs(travel.arrival.delay))
        mean = statistics.fmean(abs(travel.arrival.delay) for travel in alike)
        is_later, words = most.arrival.delay > 0, self.wordings(most.agency)
        box = f"box {words.box(most.box)}"
        if any(travel.agency != most.agency for travel in self.review.travel):
            box += f" of {words.agency(most.agency)}"
        if alike[1:]:
            extreme = f"at {'worst' if is_later else 'best'} {abs(most.arrival.delay):.1f}"
            box = f"{plural(len(alike), 'box', 'boxes')}, {extreme} in {box}"
        change = f"about {mean:.1f} minutes {'later' if is_later else 'sooner'}"
        if when := words.situations([common_to(travel.when for travel in alike)]):
            change += f" {when},"
        calls = runs.delayed(self.review.price, alike) if self.review.price else ""
        return f"The first {self.noun(most)} is {change} in {box}{calls and f': {calls}'}."

    def noun(self, travel: Travel) -> str:
        types = self.review.plans[travel.agency].new.unit_types
        names = (types[kind].name if kind in types else "" for kind in travel.arrival.kinds)
        return " or ".join(
            lowered(name) or kind for name, kind in zip(names, travel.arrival.kinds, strict=True)
        )

    def drawings(self, is_brief: bool = False) -> Iterator[str]:
        """One line for each agency that is asked for more."""
        askers: dict[str, list[str]] = {}
        asked = (drawing for drawing in self.review.drawings if not drawing.is_offered)
        for agency, lender, codes, boxes, *_ in by_lender(asked):
            where = self.wordings(agency).in_boxes(boxes, most=4)
            parts = agency, codes and f"for {listing(codes, most=4)}", where
            askers.setdefault(lender, []).append(" ".join(part for part in parts if part))
        if is_brief and askers:
            yield listing(askers, most=20)
            return
        for lender, listed in askers.items():
            more = f"; and {len(listed) - 3} more" if len(listed) > 3 else ""
            yield f"{lender}: by {'; '.join(listed[:3])}{more}"


def _section_of(change: Change) -> Section:
    return Section.REDUCTIONS if change.reduces else Section[change.topic.name]


def newly_unfilled(review: Review) -> list[tuple[str, str]]:
    """Each agency and box in which some first alarm has more unfilled slots than it had."""
    places: dict[tuple[str, str], None] = {}
    for effect, scope, differences, *_ in review.consequences:
        is_at_the_scene = isinstance(effect, Unfilled) and not effect.is_cover
        if is_at_the_scene and scope.box and differences[0].level == 1:
            places[scope.agency, scope.box] = None
    return list(places)


def notes(review: Review) -> list[str]:
    """What a reader should know besides the changes."""
    alike: dict[tuple[FileRole, Kind], list[str]] = {}
    for edit in review.file_edits:
        alike.setdefault((edit.role, edit.kind), []).append(edit.name)
    edits = [
        f"This {_FILE_VERBS[kind]} {listing(names, most=4)}. {_FILE_ROLES[role]}"
        for (role, kind), names in alike.items()
    ]
    return [*edits, *approvals.troubles(review), *map(_note, review.notes)]


def _note(note: Note) -> str:
    match note.caveat:
        case Caveat.UNCOMMITTED_FILES:
            return (
                f"Uncommitted edits are left out: {listing(note.names, most=3)}. "
                f"To include them, run `runcard diff {note.subject}`."
            )
        case Caveat.TARGETS_DROPPED:
            names = listing(note.names, "or")
            return f"{note.subject} now lists its targets, so it no longer builds {names}."
        case Caveat.BOXES_WITH_LOST_TIMES:
            return (
                f"{note.subject}: minutes cannot be compared in {boxes_named(note.names, most=4)}, "
                "where a time is missing or has another source. "
                "The order of stations is compared in their place."
            )
        case Caveat.BOXES_WITH_OLD_TIMES:
            where = boxes_named(note.names, most=4)
            return f"{note.subject}: a station has moved, but its old times still stand in {where}."

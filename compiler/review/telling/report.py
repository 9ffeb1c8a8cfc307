"""The report that every format for people prints: its opening, and an item for each change."""

import statistics
from collections.abc import Iterator, Sequence
from enum import Enum
from functools import cached_property
from typing import NamedTuple

from compiler.findings import Position
from compiler.plan.notation import spoken
from compiler.plan.travel import SOURCES
from compiler.review.effects import PrioritiesReordered, StandardChanged, StandardEdit, Unfilled
from compiler.review.model import Caveat, Consequence, Note, Topic, Travel
from compiler.review.result import Review
from compiler.review.telling import runs
from compiler.review.telling.statements import Statement, Wordings, lowest_values, statements
from compiler.review.telling.stories import Story
from compiler.review.telling.wording import Wording, shown
from compiler.words import boxes_named, listing, lowered, plural

# A change with no more statements than this is plain enough as it is.
_FEW_STATEMENTS = 5
THE_REST = "`runcard diff --all` lists every box and unit."
DRAWN_ON = "Newly drawn on, so their approval may be needed"


class Section(Enum):
    REDUCTIONS = "Reductions"
    DISPATCH = "Additions and other dispatch changes"
    RENAMES = "Renames"
    GAPS = "Crosswalk gaps"
    SETTINGS = "Mappings, standards and settings"
    WORDING = "Wording"


class Item(NamedTuple):
    """One change in words. `details` are its other consequences, or its story."""

    agency: str
    what: str
    where: str = ""
    codes: tuple[str, ...] = ()
    details: tuple[str, ...] = ()
    example: str = ""
    price: str = ""
    lines: tuple[Position, ...] = ()
    is_story: bool = False


class Report:
    """With `every`, no change is told as a story."""

    def __init__(
        self, review: Review, every: bool = False, wordings: Wordings | None = None
    ) -> None:
        self.review, self.every = review, every
        self.wordings = wordings or (lambda _: Wording())

    @cached_property
    def sections(self) -> dict[Section, list[Item]]:
        sections: dict[Section, list[Item]] = {section: [] for section in Section}
        in_stories: set[int] = set()
        for change in () if self.every else self.review.changes:
            told = statements(change.consequences, self.review, self.wordings)
            told.sort(key=lambda statement: not statement.reduces)
            if len(told) > _FEW_STATEMENTS:
                story = Story(change, told, self.review, self.wordings)
                in_stories.update(map(id, change.consequences))
                item = Item(*story.title(), details=tuple(story.sentences()), is_story=True)
                item = item._replace(
                    price=self._price(change.consequences), lines=change.edit.lines
                )
                sections[Section.REDUCTIONS if change.reduces else Section.DISPATCH].append(item)
        left = (each for each in self.review.consequences if id(each) not in in_stories)
        for statement in statements(left, self.review, self.wordings):
            topic = statement.consequences[0].topic
            section = Section.REDUCTIONS if statement.reduces else Section[topic.name]
            sections[section].append(self._item(statement))
        return {section: items for section, items in sections.items() if items}

    def _item(self, statement: Statement) -> Item:
        return Item(
            agency=listing(statement.agencies, most=12),
            what=statement.what,
            where=statement.where,
            codes=statement.codes,
            example=_example(statement),
            price=self._price(statement.consequences),
            lines=statement.lines,
        )

    def _price(self, consequences: Sequence[Consequence]) -> str:
        return runs.of_change(self.review.price, consequences) if self.review.price else ""

    @property
    def has_story(self) -> bool:
        return any(item.is_story for items in self.sections.values() for item in items)

    def headline(self) -> str:
        reductions = len(self.sections.get(Section.REDUCTIONS, ()))
        others = sum(map(len, self.sections.values())) - reductions
        counts = plural(reductions, "reduction") if reductions else "no reduction"
        counts += f" and {plural(others, 'other change')}." if others else "."
        if not self.review.touches_dispatch:
            return f"There is no change in any dispatch{f'; {counts}' if self.sections else '.'}"
        scopes = [
            c.scope for c in self.review.consequences if c.reduces or c.topic is Topic.DISPATCH
        ]
        codes = {(scope.agency, code) for scope in scopes for code in scope.codes}
        agencies = plural(len({scope.agency for scope in scopes}), "agency", "agencies")
        reach = f"{plural(len(codes), 'code')} in {agencies}" if codes else agencies
        return f"Dispatch changes for {reach}: {counts}"

    def on_the_street(self) -> Iterator[str]:
        # A unit that does not come at all has no minutes, and must not be passed over for that.
        if places := newly_unfilled(self.review):
            boxes = (self.wordings(agency).box(box) for agency, box in places)
            yield f"A first alarm can no longer be filled in {boxes_named(boxes, most=4)}."
        alike: dict[tuple[bool, str, str], list[Travel]] = {}
        for travel in self.review.travel:
            key = travel.arrival.delay > 0, travel.arrival.kind, travel.source
            alike.setdefault(key, []).append(travel)
        # Delays come first, and those of the most boxes first of all.
        for key in sorted(alike, key=lambda key: (not key[0], -len(alike[key]))):
            yield self._minutes(alike[key])
        if sources := dict.fromkeys(SOURCES[travel.source] for travel in self.review.travel):
            yield f"These travel times are {listing(sources, 'or')}."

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
        calls = runs.delayed(self.review.price, alike) if self.review.price else ""
        return f"The first {self.noun(most)} is {change} in {box}{calls and f': {calls}'}."

    def noun(self, travel: Travel) -> str:
        term = self.review.plans[travel.agency].new.unit_types.get(travel.arrival.kind)
        return lowered(term.name) if term and term.name else travel.arrival.kind

    def drawings(self, is_brief: bool = False) -> Iterator[str]:
        """One line for each agency that is asked for more."""
        askers: dict[str, list[str]] = {}
        for agency, lender, codes, boxes in self.review.drawings:
            where = self.wordings(agency).in_boxes(boxes, most=4)
            parts = agency, codes and f"for {listing(codes, most=4)}", where
            askers.setdefault(lender, []).append(" ".join(part for part in parts if part))
        if is_brief:
            yield listing(askers, most=20)
            return
        for lender, listed in askers.items():
            more = f"; and {len(listed) - 3} more" if len(listed) > 3 else ""
            yield f"{lender}: by {'; '.join(listed[:3])}{more}"


def newly_unfilled(review: Review) -> list[tuple[str, str]]:
    """Each agency and box in which some first alarm has more unfilled slots than it had."""
    places: dict[tuple[str, str], None] = {}
    for effect, scope, differences, *_ in review.consequences:
        is_at_the_scene = isinstance(effect, Unfilled) and not effect.is_cover
        if is_at_the_scene and scope.box and differences[0].level == 1:
            places[scope.agency, scope.box] = None
    return list(places)


def note_in_words(note: Note) -> str:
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


def exact_value(field: str, value: object) -> str:
    text = " ".join(shown(value).split())
    return spoken(text) if field in ("send", "cover", "alarm") else text


def _example(statement: Statement) -> str:
    """The old and the new value, where the words do not give them and there is just one pair."""
    if not statement.consequences[0].differences:
        return ""
    first = statement.consequences[0].differences[0]
    values = set(lowest_values(statement))
    is_edited = isinstance(first.effect, StandardChanged) and first.effect.edit in (
        StandardEdit.EDITED,
        StandardEdit.RENAMED,
    )
    if isinstance(first.effect, PrioritiesReordered) or (is_edited and first.before != first.after):
        values = {(shown(first.before), shown(first.after))}
    if len(values) != 1:
        return ""
    return " -> ".join(exact_value(first.field, value) for value in values.pop())

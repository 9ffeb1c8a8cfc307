"""A diff for the terminal."""

import textwrap
from collections.abc import Iterator

from compiler.review.result import Review
from compiler.review.telling import approvals, runs
from compiler.review.telling.items import Item
from compiler.review.telling.report import DRAWN_ON, THE_REST, Report, Section, notes
from compiler.words import listing

_SUMMARY_ITEMS = {Section.REDUCTIONS: 12, Section.DISPATCH: 5}


def as_text(review: Review, every: bool = False) -> Iterator[str]:
    report = Report(review, every)
    yield from report.opening()
    yield from notes(review)
    if review.price:
        yield from ("", *runs.sentences(review.price), *runs.notes(review.price))
    for section, items in report.sections.items():
        yield from section_lines(section, items)
    if drawings := list(report.drawings(is_brief=report.has_story)):
        yield f"\n{DRAWN_ON}"
        yield from (f"  {line}" for line in drawings)
    if review.approvals:
        yield "\nApprovals"
        yield from (f"  {approvals.standing(each, review)}" for each in review.approvals)
    if review.unapproved:
        yield f"  To sign: {approvals.command(review)}"
    if report.has_story:
        yield f"\n{THE_REST}"


def as_summary(review: Review) -> Iterator[str]:
    """The headline and the first few changes in dispatch, reductions first."""
    report = Report(review)
    yield from report.opening()
    for section, most in _SUMMARY_ITEMS.items():
        if items := report.sections.get(section):
            yield from section_lines(section, items[:most])
            if rest := items[most:]:
                yield f"  ...and {len(rest):,} more. `runcard diff HEAD` shows them all."


def item_lines(item: Item) -> list[str]:
    codes = ", ".join(item.codes)
    is_short = len(codes) <= 40
    subject = f"{item.agency} {codes}" if is_short else f"{item.agency}, {len(item.codes)} codes"
    lines = [f"{subject.strip()}: {item.what} {item.where}".removeprefix(": ")]
    lines += [] if is_short else [codes]
    lines += [item.example, *item.details, item.price, listing(item.lines, most=3)]
    return [" ".join(line.split()) for line in lines if line]


def section_lines(section: Section, items: list[Item]) -> Iterator[str]:
    yield f"\n{section.value}"
    for item in items:
        for index, line in enumerate(item_lines(item)):
            yield textwrap.fill(
                line,
                width=100,
                initial_indent="      " if index else "  ",
                subsequent_indent="      ",
                break_long_words=False,
                break_on_hyphens=False,
            )

"""A diff as a comment on a pull request."""

from collections.abc import Iterator

from compiler.layout import markdown_row, markdown_text
from compiler.review.result import Review
from compiler.review.telling import approvals, runs
from compiler.review.telling.items import Item
from compiler.review.telling.report import DRAWN_ON, THE_REST, Report, Section, notes
from compiler.words import listing, shorten

# GitHub refuses a comment of more than 65,536 characters; the workflow adds a little to ours.
COMMENT_BYTES = 60_000
_UNFOLDED_ROWS = 12
_CODES_IN_A_CELL = 200
_DETAILS = 40
_AGENCIES = 40
_TABLE_START = ["| Agency | Codes | Change | Where | Line |", "|---|---|---|---|---|"]


def as_markdown(review: Review, every: bool = False) -> Iterator[str]:
    report = Report(review, every)
    opening = list(_opening(report))
    yield from opening
    yield from tables(report.sections, COMMENT_BYTES - 2_000 - len("\n".join(opening).encode()))
    if report.has_story:
        yield f"\n{THE_REST}"


def _opening(report: Report) -> Iterator[str]:
    yield "## What this change does"
    headline = report.headline()
    for place, line in enumerate(report.opening()):
        if line == headline:
            yield f"\n**{headline}**"
        elif place < 20:
            yield f"\n{_text(line, 300)}"
    yield from (f"\n{_text(note, 600)}" for note in notes(report.review)[:20])
    yield from _approvals(report.review)
    if price := report.review.price:
        first, *others = runs.sentences(price)
        yield f"\n{_text(first, 600)}\n"
        yield from (f"- {_text(line, 600)}" for line in others[:40])
        yield f"\n{_text(' '.join(runs.notes(price)), 3000)}"
    if drawings := list(report.drawings()):
        yield f"\n### {DRAWN_ON}\n"
        yield from (f"- {_text(line, 300)}" for line in drawings[:40])
        if drawings[40:]:
            yield f"- and {len(drawings) - 40} more"


def _approvals(review: Review) -> Iterator[str]:
    if not review.approvals:
        return
    yield f"\n### {'Who must still sign' if review.unapproved else 'Approved'}\n"
    ranked = sorted(review.approvals, key=lambda approval: approval.record is not None)
    for approval in ranked[:_AGENCIES]:
        yield f"- {_text(approvals.standing(approval, review), 600)} (digest `{approval.digest}`)"
    if rest := ranked[_AGENCIES:]:
        yield f"- and {len(rest)} more"
    if review.unapproved:
        yield "\nTo sign, update the branch, run this, and commit the file that it writes:"
        yield f"\n```\n{approvals.command(review)}\n```"


def tables(sections: dict[Section, list[Item]], room: int) -> Iterator[str]:
    """As many rows as fit in so many bytes."""
    left_out = []
    for section, items in sections.items():
        rows: list[str] = []
        for row in map(_row, items):
            room -= len(row.encode()) + 1
            if room < 0:
                left_out.append(
                    f"{len(items) - len(rows):,} of {len(items):,} under {section.value}"
                )
                break
            rows.append(row)
        if not rows:
            continue
        yield f"\n### {section.value} ({len(items):,})\n"
        yield from _TABLE_START + rows[:_UNFOLDED_ROWS]
        if rest := rows[_UNFOLDED_ROWS:]:
            yield f"\n<details><summary>{len(rest):,} more</summary>\n"
            yield from _TABLE_START + rest
            yield "\n</details>"
    if left_out:
        yield f"\n**Left out to fit a comment:** {listing(left_out)}. `runcard diff` shows all."


def _row(item: Item) -> str:
    codes = _text(listing(item.codes, most=_CODES_IN_A_CELL), 4000)
    if len(item.codes) > _UNFOLDED_ROWS:
        codes = f"<details><summary>{len(item.codes):,} codes</summary>{codes}</details>"
    more = f"...and {len(item.details) - _DETAILS:,} more." if item.details[_DETAILS:] else ""
    parts = item.what, item.example, *item.details[:_DETAILS], more, item.price
    what = "<br>".join(_text(part, 600) for part in parts if part)
    where, lines = _text(item.where, 600), _text(listing(item.lines, most=3), 600)
    return markdown_row([_text(item.agency, 4000), codes, what, where, lines])


def _text(text: str, width: int) -> str:
    return markdown_text(shorten(text, width))

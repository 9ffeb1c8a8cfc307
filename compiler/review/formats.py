"""Renders a diff as text, Markdown, JSON or a worksheet."""

import itertools
import textwrap
from collections.abc import Iterator
from typing import Any

from compiler.dispatch.situations import spell_when
from compiler.layout import markdown_row, markdown_text
from compiler.plan.notation import spoken
from compiler.review.changes import Change, Report, ReportRow, Section, in_boxes, shown
from compiler.review.stories import as_stories
from compiler.review.travel import Travel, in_words
from compiler.words import listing, plural, shorten

# GitHub refuses a comment of more than 65,536 characters; the workflow adds a little to ours.
COMMENT_BYTES = 60_000
_UNFOLDED_ROWS = 12
_CODES_IN_A_CELL = 200
_THE_REST = "`runcard diff --all` lists every box and unit."
_EDITS_SHOWN = 20
_APPROVALS = "Newly drawn on, so their approval may be needed"


def headline(report: Report, sections: dict[Section, list[ReportRow]]) -> str:
    reductions = len(sections.get(Section.REDUCTIONS, ()))
    others = sum(map(len, sections.values())) - reductions
    counts = plural(reductions, "reduction") if reductions else "no reduction"
    counts += f" and {plural(others, 'other change')}." if others else "."
    if not report.touches_dispatch:
        return f"There is no change in any dispatch{f'; {counts}' if sections else '.'}"
    rows = [row for row in report.rows if row.section in (Section.REDUCTIONS, Section.DISPATCH)]
    codes = {(row.agency, code) for row in rows for code in row.codes}
    agencies = plural(len({row.agency for row in rows}), "agency", "agencies")
    reach = f"{plural(len(codes), 'code')} in {agencies}" if codes else agencies
    return f"Dispatch changes for {reach}: {counts}"


def sections_of(report: Report, every: bool = False) -> dict[Section, list[ReportRow]]:
    return report.sections() if every else as_stories(report)


def _has_story(sections: dict[Section, list[ReportRow]]) -> bool:
    return any(row.story for rows in sections.values() for row in rows)


def on_the_street(report: Report) -> Iterator[str]:
    def price(travel: list[Travel]) -> str:
        calls = report.impact.delayed(travel) if report.impact else None
        return report.impact.spell_calls(calls) if report.impact and calls is not None else ""

    # A unit that does not come at all has no minutes, and must not be passed over for that.
    if boxes := [box for _, box in newly_unfilled(report)]:
        yield f"A first alarm can no longer be filled {in_boxes(boxes, most=4)}."
    yield from in_words(report.travel, price)


def newly_unfilled(report: Report) -> list[tuple[str, str]]:
    """Each agency and box in which some first alarm has more unfilled slots than it had."""
    first_alarms = (c for c in report.changes if c.field == "units" and c.alarm == 1 and c.reduces)
    short = (c for c in first_alarms if _gaps(c.after) > _gaps(c.before))
    return list(dict.fromkeys((change.agency, change.box) for change in short if change.box))


def _gaps(units: list[str]) -> int:
    return sum(unit.startswith("unfilled") for unit in units)


def _drawings(report: Report, is_brief: bool = False) -> Iterator[str]:
    """One line for each agency that is asked for more."""
    if is_brief:
        yield listing(dict.fromkeys(other for _, other in report.newly_drawn), most=20)
        return
    askers: dict[str, list[str]] = {}
    for (agency, other), (codes, boxes) in report.newly_drawn.items():
        parts = agency, codes and f"for {listing(codes, most=4)}", in_boxes(boxes, most=4)
        askers.setdefault(other, []).append(" ".join(part for part in parts if part))
    for other, listed in askers.items():
        more = f"; and {len(listed) - 3} more" if len(listed) > 3 else ""
        yield f"{other}: by {'; '.join(listed[:3])}{more}"


def _example(row: ReportRow) -> str:
    if len(row.values) != 1:
        return ""
    return " -> ".join(_said(row.changes[0], value) for value in next(iter(row.values)))


def _said(change: Change, value: Any) -> str:
    text = " ".join(shown(value).split())
    return spoken(text) if change.field in ("send", "cover", "alarm") else text


def _price(report: Report, section: Section, row: ReportRow) -> str:
    is_dispatch = section in (Section.REDUCTIONS, Section.DISPATCH)
    if not (report.impact and is_dispatch and any(one.is_about_calls for one in row.changes)):
        return ""
    calls, unpriced = report.impact.touched(row.changes), report.impact.unpriced(row.changes)
    if calls is None:
        is_by_box = any(change.box for change in row.changes)
        return "not priced: no history by box" if is_by_box else "not priced: no history"
    others = f"; not priced for {listing(unpriced, most=3)}" if unpriced else ""
    return plural(calls, "past call") + others


def as_summary(report: Report) -> Iterator[str]:
    """The headline and the first few changes in dispatch, reductions first."""
    sections = sections_of(report)
    yield from on_the_street(report)
    yield headline(report, sections)
    for section, most in ((Section.REDUCTIONS, _UNFOLDED_ROWS), (Section.DISPATCH, 5)):
        if rows := sections.get(section):
            yield from _text_rows(report, section, rows[:most])
            if rest := rows[most:]:
                yield f"  ...and {len(rest):,} more. `runcard diff HEAD` shows them all."


def as_text(report: Report, every: bool = False) -> Iterator[str]:
    sections = sections_of(report, every)
    yield from on_the_street(report)
    yield headline(report, sections)
    yield from report.notes
    if report.impact:
        yield from ("", *report.impact.sentences(), *report.impact.notes)
    for section, rows in sections.items():
        yield from _text_rows(report, section, rows)
    if report.newly_drawn:
        yield f"\n{_APPROVALS}"
        yield from (f"  {line}" for line in _drawings(report, is_brief=_has_story(sections)))
    if _has_story(sections):
        yield f"\n{_THE_REST}"


def row_lines(report: Report, section: Section, row: ReportRow) -> list[str]:
    codes = ", ".join(row.codes)
    is_short = len(codes) <= 40
    subject = f"{row.agency} {codes}" if is_short else f"{row.agency}, {len(row.codes)} codes"
    lines = [f"{subject.strip()}: {row.what} {row.where}".removeprefix(": "), *row.story]
    lines += [] if is_short else [codes]
    lines += [_example(row), _price(report, section, row), listing(row.causes, most=3)]
    return [" ".join(line.split()) for line in lines if line]


def _text_rows(report: Report, section: Section, rows: list[ReportRow]) -> Iterator[str]:
    yield f"\n{section.value}"
    for row in rows:
        for index, line in enumerate(row_lines(report, section, row)):
            yield textwrap.fill(
                line,
                width=100,
                initial_indent="      " if index else "  ",
                subsequent_indent="      ",
                break_long_words=False,
                break_on_hyphens=False,
            )


def as_markdown(report: Report, every: bool = False) -> Iterator[str]:
    sections = sections_of(report, every)
    yield "## What this change does"
    start = [f"\n{markdown_text(shorten(line, 300))}" for line in [*on_the_street(report)][:20]]
    start.append(f"\n**{headline(report, sections)}**")
    start += [f"\n{markdown_text(note)}" for note in report.notes]
    if report.impact:
        first, *others = (markdown_text(shorten(line, 600)) for line in report.impact.sentences())
        start += [f"\n{first}\n", *(f"- {line}" for line in others[:40])]
        start.append(f"\n{markdown_text(shorten(' '.join(report.impact.notes), 3000))}")
    if drawings := [f"- {markdown_text(shorten(line, 300))}" for line in _drawings(report)]:
        more = [f"- and {len(drawings) - 40} more"] if drawings[40:] else []
        start += [f"\n### {_APPROVALS}\n", *drawings[:40], *more]
    yield from start
    room, left_out = COMMENT_BYTES - 2_000 - len("\n".join(start).encode()), []
    for section, rows in sections.items():
        lines: list[str] = []
        for row in rows:
            line = _markdown_row(row, _price(report, section, row))
            room -= len(line.encode()) + 1
            if room < 0:
                left_out.append(
                    f"{len(rows) - len(lines):,} of {len(rows):,} under {section.value}"
                )
                break
            lines.append(line)
        if not lines:
            continue
        table = ["| Agency | Codes | Change | Where | Line |", "|---|---|---|---|---|"]
        shown_first = len(lines) if len(lines) <= _UNFOLDED_ROWS else _UNFOLDED_ROWS
        yield f"\n### {section.value} ({len(rows):,})\n"
        yield from table + lines[:shown_first]
        if rest := lines[shown_first:]:
            yield f"\n<details><summary>{len(rest):,} more</summary>\n"
            yield from table + rest
            yield "\n</details>"
    if left_out:
        yield f"\n**Left out to fit a comment:** {listing(left_out)}. `runcard diff` shows all."
    if _has_story(sections):
        yield f"\n{_THE_REST}"


def _markdown_row(row: ReportRow, price: str) -> str:
    codes = markdown_text(shorten(listing(row.codes, most=_CODES_IN_A_CELL), 4000))
    if len(row.codes) > _UNFOLDED_ROWS:
        codes = f"<details><summary>{len(row.codes):,} codes</summary>{codes}</details>"
    what = "<br>".join(
        markdown_text(shorten(t, 600)) for t in (row.what, *row.story, _example(row), price) if t
    )
    where, lines = shorten(row.where, 600), shorten(listing(row.causes, most=3), 600)
    return markdown_row(
        [markdown_text(shorten(row.agency, 4000)), codes, what, *map(markdown_text, (where, lines))]
    )


def as_json(report: Report) -> dict[str, Any]:
    changes = [
        {
            "agency": change.agency,
            "code": change.code,
            "kind": change.kind,
            "field": change.field,
            "when": {name: list(values) for name, values in change.when},
            "alarm": change.alarm,
            "label": change.label,
            "before": change.before,
            "after": change.after,
            "reduces": change.reduces,
            "box": change.box,
            "file": change.cause and change.cause.file,
            "line": change.cause and change.cause.line,
        }
        | ({"calls": report.impact.touched([change])} if report.impact else {})
        for change in report.changes
    ]
    gaps = {"opened": report.opened, "closed": report.closed}
    drawn = [
        {"agency": agency, "on": other, "codes": list(codes), "boxes": list(boxes)}
        for (agency, other), (codes, boxes) in report.newly_drawn.items()
    ]
    return {
        "changes": changes,
        **{f"gaps_{state}": [gap._asdict() for gap in listed] for state, listed in gaps.items()},
        "newly_drawn_on": drawn,
        "notes": report.notes,
        "travel": [
            {
                "agency": one.agency,
                "box": one.box,
                "type": one.arrival.kind,
                "before": round(one.arrival.before, 2),
                "after": round(one.arrival.after, 2),
                "calls": report.impact.delayed([one]) if report.impact else None,
                "source": one.source,
            }
            for one in report.travel
        ],
        **({"impact": report.impact.as_json()} if report.impact else {}),
    }


def _edited_lines(report: Report) -> Iterator[str]:
    causes = [(one.field.startswith("boxes."), one.cause) for one in report.changes if one.cause]
    unedited = {edit.line for edit in report.orders if edit.is_nearest}
    lines = list({str(line): line for _, line in sorted(causes) if line not in unedited}.values())
    if lines:
        yield "\nThe edit"
    yield from (f"  {line}  {shorten(line.text, 70)}".rstrip() for line in lines[:_EDITS_SHOWN])
    if lines[_EDITS_SHOWN:]:
        yield f"  ...and {plural(len(lines) - _EDITS_SHOWN, 'more line')}"


def as_worksheet(report: Report) -> Iterator[str]:
    yield "Changes to key into the CAD. A response is the total at its alarm level."
    yield headline(report, report.sections())
    yield from report.notes
    yield from _edited_lines(report)
    editors = {change.agency for change in report.changes if change.is_edit}

    def subject(change: Change) -> tuple[bool, bool, str, str]:
        return not change.is_edit, change.agency not in editors, change.agency, change.code or ""

    for (*_, agency, code), changes in itertools.groupby(
        sorted(report.changes, key=subject), subject
    ):
        yield f"\n{agency} {code}".rstrip()
        for change in sorted(
            changes, key=lambda c: (c.kind == "changed", c.box or "", c.alarm or 0)
        ):
            place = [change.field if change.kind == "changed" else f"{change.field} {change.kind}"]
            place += [f"box {change.box}"] if change.box else []
            place += [f"alarm {change.label}"] if change.alarm else []
            place += [f"when {spell_when(change.when)}"] if change.when else []
            yield f"  [ ] {', '.join(place)}{'  (REDUCTION)' if change.reduces else ''}"
            if change.details:
                yield from (f"      [ ] {' '.join(line.split())}" for line in change.details)
            else:
                yield f"      old: {_said(change, change.before)}"
                yield f"      new: {_said(change, change.after)}"
    if report.changes:
        yield "\nKeyed by ____________  Checked by ____________  Date ____________"

"""A diff as a checklist, for keying into a CAD by hand."""

import itertools
from collections.abc import Iterator

from compiler.dispatch.situations import spell_when
from compiler.review.effects import CodeAdded, Detail, EntryChanged
from compiler.review.result import Review
from compiler.review.telling.items import exact_value
from compiler.review.telling.json_rows import ValueRow, value_rows
from compiler.review.telling.report import Report, notes
from compiler.review.telling.wording import shown
from compiler.words import plural, shorten

_EDITS_SHOWN = 20


def as_worksheet(review: Review) -> Iterator[str]:
    rows = list(value_rows(review))
    yield "Changes to key into the CAD. A response is the total at its alarm level."
    yield Report(review).headline()
    yield from notes(review)
    yield from _edited_lines(review, rows)
    editors = {row.consequence.scope.agency for row in rows if row.consequence.is_edit}

    def subject(row: ValueRow) -> tuple[bool, bool, str, str]:
        agency = row.consequence.scope.agency
        return not row.consequence.is_edit, agency not in editors, agency, row.code or ""

    for (*_, agency, code), of_one in itertools.groupby(sorted(rows, key=subject), subject):
        yield f"\n{agency} {code}".rstrip()
        for row in sorted(of_one, key=_order_of_keying):
            yield from _to_key(row)
    if rows:
        yield "\nKeyed by ____________  Checked by ____________  Date ____________"


def _edited_lines(review: Review, rows: list[ValueRow]) -> Iterator[str]:
    """Those of boxes come last, since they mostly follow from the others."""
    unedited = {order.line for order in review.orders if order.is_nearest}
    causes = set()
    for difference in (row.difference for row in rows):
        if difference.cause and difference.cause not in unedited:
            effect = difference.effect
            is_of_a_box = isinstance(effect, EntryChanged) and effect.path[0] == "boxes"
            causes.add((is_of_a_box, difference.cause))
    lines = list({str(line): line for _, line in sorted(causes)}.values())
    if lines:
        yield "\nThe edit"
    yield from (f"  {line}  {shorten(line.text, 70)}".rstrip() for line in lines[:_EDITS_SHOWN])
    if lines[_EDITS_SHOWN:]:
        yield f"  ...and {plural(len(lines) - _EDITS_SHOWN, 'more line')}"


def _order_of_keying(row: ValueRow) -> tuple[bool, str, int]:
    difference = row.difference
    return difference.kind == "changed", row.consequence.scope.box or "", difference.alarm or 0


def _to_key(row: ValueRow) -> Iterator[str]:
    difference, box = row.difference, row.consequence.scope.box
    field, kind = difference.field, difference.kind
    place = [field if kind == "changed" else f"{field} {kind}"]
    place += [f"box {box}"] if box else []
    place += [f"alarm {difference.label}"] if difference.alarm else []
    place += [f"when {spell_when(difference.when)}"] if difference.when else []
    yield f"  [ ] {', '.join(place)}{'  (REDUCTION)' if difference.effect.reduces else ''}"
    if isinstance(difference.effect, CodeAdded):
        yield from (f"      [ ] {_detail(detail)}" for detail in difference.effect.details)
    else:
        before, after = row.values
        yield f"      old: {exact_value(field, before)}"
        yield f"      new: {exact_value(field, after)}"


def _detail(detail: Detail) -> str:
    place = detail.key, detail.label and f"alarm {detail.label}", spell_when(detail.when)
    return " ".join(f"{', '.join(filter(None, place))}: {shown(detail.value)}".split())

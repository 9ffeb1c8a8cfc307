"""A diff as JSON, with a row for each exact value."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from compiler.review.effects import FilesChanged, FilesNotCompared, GapChanged
from compiler.review.model import Consequence, Difference
from compiler.review.result import Review, by_lender
from compiler.review.telling import runs
from compiler.review.telling.report import notes
from compiler.review.telling.wording import Wording


class ValueRow(NamedTuple):
    """One difference, for one code or for the plan as a whole."""

    consequence: Consequence
    code: str | None
    difference: Difference

    @property
    def values(self) -> tuple[Any, Any]:
        before, after, effect = self.difference[1:4]
        # Files have no value to give, so what became of them stands in its place.
        if isinstance(effect, FilesChanged | FilesNotCompared):
            after = Wording().effect(effect)
        return _as_list(before), _as_list(after)


def value_rows(review: Review) -> Iterator[ValueRow]:
    """Reductions come first."""
    for consequence in sorted(review.consequences, key=lambda each: not each.reduces):
        for difference in consequence.differences:
            for code in consequence.scope.codes or [None]:
                yield ValueRow(consequence, code, difference)


def as_json(review: Review) -> dict[str, Any]:
    price = review.price
    gaps = [each.effect for each in review.consequences if isinstance(each.effect, GapChanged)]
    numbers: dict[int, int] = {}
    for number, change in enumerate(review.changes, 1):
        for consequence in change.consequences:
            numbers.setdefault(id(consequence), number)
    document = {
        "reductions": review.reductions,
        "other_changes": len(review.changes) - review.reductions,
        "changes": [_row(row, numbers[id(row.consequence)], review) for row in value_rows(review)],
        "gaps_opened": [effect.gap._asdict() for effect in gaps if effect.is_opened],
        "gaps_closed": [effect.gap._asdict() for effect in gaps if not effect.is_opened],
        "newly_drawn_on": [
            {
                "agency": each.agency,
                "on": each.lender,
                "codes": [*each.codes],
                "boxes": [*each.boxes],
            }
            for each in by_lender(review.drawings)
        ],
        "notes": notes(review),
        "approvals": [
            {
                "agency": approval.agency,
                "digest": approval.digest,
                "approved": approval.record is not None,
                "by": approval.record and approval.record.by,
                "reason": approval.record and approval.record.reason,
            }
            for approval in review.approvals
        ],
        "files": [{"file": edit.name, "kind": edit.kind} for edit in review.file_edits],
        "travel": [
            {
                "agency": travel.agency,
                "box": travel.box,
                "type": " or ".join(travel.arrival.kinds),
                "before": round(travel.arrival.before, 2),
                "after": round(travel.arrival.after, 2),
                "calls": price.delayed([travel]) if price else None,
                "source": travel.source,
            }
            for travel in review.travel
        ],
    }
    return document | ({"impact": runs.as_json(price)} if price else {})


def _row(row: ValueRow, number: int, review: Review) -> dict[str, Any]:
    (consequence, code, difference), (before, after) = row, row.values
    record = {
        "agency": consequence.scope.agency,
        "code": code,
        "kind": difference.kind,
        "field": difference.field,
        "when": {name: list(values) for name, values in difference.when},
        "alarm": difference.alarm,
        "label": difference.label if difference.alarm else None,
        "before": before,
        "after": after,
        "reduces": consequence.reduces,
        "box": consequence.scope.box,
        "file": difference.cause and difference.cause.file,
        "line": difference.cause and difference.cause.line,
        "change": number,
    }
    if review.price:
        scope = consequence.scope._replace(codes=(code,) if code else ())
        alone = consequence._replace(scope=scope, differences=(difference,))
        record["calls"] = review.price.touched([alone])
    return record


def _as_list(value: object) -> object:
    return list(value) if isinstance(value, tuple) else value

"""Words who must sign, who has, and how to put an approval on record."""

import re
from collections.abc import Iterator, Sequence

from compiler.review.approvals.signers import Approval
from compiler.review.result import Review
from compiler.words import listing, plural, shorten


def standing(approval: Approval, review: Review) -> str:
    if record := approval.record:
        return f"{approval.agency}: approved by {record.by}. Reason: {shorten(record.reason, 300)}"
    parts = []
    if count := len(review.changes_of(approval)):
        parts.append(plural(count, "reduction"))
    if askers := dict.fromkeys(drawing.agency for drawing in approval.drawings):
        parts.append(f"sending its units to {listing(askers, most=4)}")
    return f"{approval.agency} must sign for {', and for '.join(parts)}."


def troubles(review: Review) -> Iterator[str]:
    """The new records that approve nothing."""
    for problem in review.records.damaged:
        yield f"{problem.position} is damaged, so it approves nothing: {problem.message}."
    used = {(approval.agency, approval.digest) for approval in review.approvals}
    for name, record in review.records.fresh.items():
        if (record.agency, record.digest) not in used:
            yield f"{name} approves nothing: {record.by} signed for another change than this one."


def command(review: Review) -> str:
    """One that puts an approval on record."""
    waiting = review.unapproved
    agency = waiting[0].agency if len(waiting) == 1 else "ID"
    words = ["runcard approve", *_typed(review.arguments), "--agency", *_typed([agency])]
    return f'{" ".join(words)} --by "NAME" --reason "WHY"'


def _typed(arguments: Sequence[str]) -> Iterator[str]:
    """No one way of quoting holds in every shell, so an odd name is left for the user to type."""
    for argument in arguments:
        if re.fullmatch(r"[\w./:~-]+", argument):
            yield argument
        else:
            yield f'"{argument}"' if re.fullmatch(r"[\w ./:~^-]+", argument) else "..."

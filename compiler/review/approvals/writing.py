"""Puts an approval on record."""

import os
from collections.abc import Iterable
from pathlib import Path

from compiler.findings import refusal
from compiler.reading.files import display_name, require_inside
from compiler.review.approvals.records import ApprovalRecord, Records, parse_record
from compiler.review.approvals.signers import Approval
from compiler.targets.output import unsafe_name
from compiler.whole_file import write_whole


def write_record(
    project: Path, approval: Approval, records: Records, by: str, reason: str, words: Iterable[str]
) -> Path:
    """It takes the first number that is free, so no other record is ever replaced."""
    record = ApprovalRecord(approval.agency, by, reason, tuple(words), 1, approval.digest)
    while record.key in records.earlier or os.path.lexists(project / record.name):
        record = record._replace(number=record.number + 1)
    path, content = project / record.name, record.as_yaml()
    if problem := unsafe_name(record.name):
        raise refusal("cannot-write", record.name, f"this name {problem}")
    if parse_record(content, record.name)._replace(signed_for=record.signed_for) != record:
        message = "the name or the reason would not be read back as it was typed"
        raise refusal("cannot-write", display_name(path), message, "use plain text")
    require_inside(path, project)
    write_whole(path, content)
    return path

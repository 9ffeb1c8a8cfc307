"""The records under approvals/: one file for each agency's approval of one change."""

from collections.abc import Iterator, Mapping
from pathlib import PurePosixPath
from typing import NamedTuple

from compiler.findings import Finding, InputError, raise_errors, refusal
from compiler.reading.files import is_plan_name
from compiler.reading.schema import bundled_schema
from compiler.reading.yaml_loader import load_yaml

FOLDER = "approvals"
FORMAT = 1
_START = "# Written by `runcard approve`. It counts only for the change that adds it.\n"


class ApprovalRecord(NamedTuple):
    """`number` tells apart the approvals of a change that is made, undone and made again."""

    agency: str
    by: str
    reason: str
    signed_for: tuple[str, ...]
    number: int
    digest: str

    @property
    def key(self) -> tuple[str, str, int]:
        return self.agency.casefold(), self.digest, self.number

    @property
    def name(self) -> str:
        again = f"-{self.number}" if self.number > 1 else ""
        return f"{FOLDER}/{self.agency}/{self.digest}{again}.yaml"

    def as_yaml(self) -> bytes:
        """The digest comes last, so that a file which is cut short lacks it."""
        from compiler.reading.yaml_writer import to_yaml

        data = {"format": FORMAT, **self._asdict(), "signed_for": list(self.signed_for)}
        return (_START + to_yaml(data)).encode()


class Records(NamedTuple):
    """`fresh` are those that only the new side has, by name. `damaged` says why others are not."""

    fresh: Mapping[str, ApprovalRecord] = {}
    earlier: frozenset[tuple[str, str, int]] = frozenset()
    damaged: tuple[Finding, ...] = ()

    def for_digest(self, agency: str, digest: str) -> ApprovalRecord | None:
        """Letter case counts, as it does in the CODEOWNERS that guard an agency's folder."""
        fitting = (r for r in self.fresh.values() if (r.agency, r.digest) == (agency, digest))
        return next(fitting, None)


def read_records(old: Mapping[str, bytes], new: Mapping[str, bytes]) -> Records:
    """By name. An old record counts for nothing, even if it is edited, renamed or copied."""
    added = {name: content for name, content in new.items() if name not in old}
    earlier = frozenset(r.key for _, r in _read(old) if isinstance(r, ApprovalRecord))
    fresh, damaged = {}, []
    for name, record in _read(added):
        if isinstance(record, Finding):
            damaged.append(record)
        elif record.key not in earlier:
            fresh[name] = record
    return Records(fresh, earlier, tuple(damaged))


def _read(files: Mapping[str, bytes]) -> Iterator[tuple[str, ApprovalRecord | Finding]]:
    for name, content in files.items():
        if is_plan_name(PurePosixPath(name).name):
            try:
                yield name, parse_record(content, name)
            except InputError as error:
                yield name, error.findings[0]


def parse_record(content: bytes, name: str) -> ApprovalRecord:
    document = load_yaml(content, name)
    faults = [
        Finding(fault.rule, document.locate(fault.path, fault.at_key), fault.message)
        for fault in bundled_schema("approval").faults(document.data)
    ]
    raise_errors([*document.findings, *faults])
    data = document.data
    if PurePosixPath(name).parent != PurePosixPath(FOLDER, data["agency"]):
        message = f"it is for {data['agency']}, but is not in {FOLDER}/{data['agency']}/"
        raise refusal("bad-value", document.locate(("agency",)), message)
    return ApprovalRecord(
        data["agency"],
        data["by"],
        data["reason"],
        tuple(data["signed_for"]),
        int(data["number"]),
        data["digest"],
    )

"""Each file in cases/ is a diff, and then all that `runcard diff` must say of it.

The first line is the verdict: `# reduces` or `# harmless`. The diff is of the plan `town`, until a
line `== AGENCY` or `== PATH`. Plans get the lines of HEADER that they lack. Under `=== report` is
the text with `--all`, under `=== story` the default text if that differs, and under `=== records`
the JSON. A cited line is quoted, after `-` if it is the old one.

`make golden` rewrites the reports, but never a verdict.
"""

import html
import json
import re
from pathlib import Path

import pytest

from compiler.review.diff import diff
from compiler.review.telling.json_rows import as_json
from compiler.review.telling.page import as_page
from compiler.review.telling.report import Section
from compiler.review.telling.text import as_text
from tests.support import assert_golden

CASES = sorted((Path(__file__).parent / "cases").glob("*.diff"))
HEADER = """\
format: 1
agency: {id: NAME, name: Fictional}
stations: {1: {}, 2: {}, 3: {}}
neighbours: {alder: {}, birch: {}}
unit_types: {E: {name: Engine}, T: {name: Truck}, WT: {name: Tender}}
"""


def write_side(project, side, edit, left_out):
    _, *parts = re.split(r"(?m)^== (\S+)\n", "== town\n" + edit)
    for name, part in zip(parts[::2], parts[1::2], strict=True):
        body = "".join(line[1:] for line in part.splitlines(True) if line[0] not in ("#", left_out))
        if body and "." not in name:
            lines = HEADER.replace("NAME", name).splitlines(True)
            header = "".join(one for one in lines if f"\n{one.split(':')[0]}:" not in f"\n{body}")
            name, body = f"agencies/{name}.yaml", header + body
        if body:
            project.write(f"{side}/{name}", body.encode())


def quoted(project, text):
    def quote(found):
        side, name, number = found.groups()
        line = project.read(f"{side or 'new'}/{name}").split("\n")[int(number) - 1]
        owner = "" if name == "agencies/town.yaml" else f"{Path(name).stem}: "
        return f"<{'-' * (side == 'old')}{owner}{line.strip()[:44].rstrip()}>"

    return re.sub(r"(?:(old|new)/)?((?:agencies|templates)/[\w./-]+):(\d+)", quote, text)


def record_line(record):
    subject = " ".join(record.pop(key) or "-" for key in ("agency", "code", "kind", "field"))
    values = " -> ".join(json.dumps(record.pop(key)) for key in ("before", "after"))
    verdict = {True: " REDUCES", False: ""}[record.pop("reduces")]
    cited = f"{record.pop('file')}:{record.pop('line')}"
    del record["change"]
    rest = "".join(
        f" {key}={json.dumps(one)}" for key, one in record.items() if one not in (None, {})
    )
    return f"{subject}{rest}: {values}{verdict} {cited}"


def listed_in(lines):
    """How many reductions and other changes a text report lists."""
    sections = re.findall(r"(?m)^\n(\w.*)\n((?:  .*\n)+)", "\n".join(lines) + "\n")
    counts = {title: len(re.findall(r"(?m)^  \S", items)) for title, items in sections}
    others = sum(counts.get(section.value, 0) for section in Section)
    return counts.get("Reductions", 0), others - counts.get("Reductions", 0)


def assert_plain(page):
    """The page to sign has no unit notation, arrow, condition, key path or line of a file."""
    words = html.unescape(re.sub(r"(?s)<style>.*</style>|<[^>]*>", " ", page))
    assert re.findall(r"\b\d(?:E|T|WT)\b|->| = |\b[a-z]+\.[a-z_]+\.|\.yaml:\d", words) == []


def outcome(project, edit):
    """The verdict, and the rest of the case as it should be."""
    write_side(project, "old", edit, "+")
    write_side(project, "new", edit, "-")
    report = diff("old", "new")
    records = as_json(report)
    assert_plain(as_page(report))
    whole, story = ([*as_text(report._replace(signers=()), every)] for every in (True, False))
    lines = [
        "=== report",
        *whole,
        *(["=== story", *story] if story != whole else []),
        "=== records",
    ]
    counts = records.pop("reductions"), records.pop("other_changes")
    assert counts == listed_in(whole) == listed_in(story)
    lines += map(record_line, records.pop("changes"))
    signers = [approval["agency"] for approval in records.pop("approvals")]
    lines += [f"signers {', '.join(signers)}"] if signers else []
    lines += [f"{key} {json.dumps(one)}" for key, listed in records.items() for one in listed]
    reduces = any(change.reduces for change in report.consequences)
    return "# reduces" if reduces else "# harmless", quoted(project, "\n".join(lines) + "\n")


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.stem)
def test_case(here, case):
    edit = case.read_text(encoding="utf-8").partition("=== report")[0]
    verdict, reports = outcome(here, edit)
    assert verdict == edit.split("\n")[0]
    assert_golden(case, edit + reports)

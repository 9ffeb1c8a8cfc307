"""Everyday edits to the example county, in each format. `make golden` rewrites the reports."""

import re
from pathlib import Path

import pytest

from tests.support import assert_golden

GOLDEN = Path(__file__).parent / "county"
# By name, the agency whose file is edited, or "*" for all, with a pattern and what replaces it.
EDITS = {
    "engine-removed": [("millbrook", r"  E12: .*\n", "")],
    "station-closed": [
        ("millbrook", r"  12: .*\n.*\n|  [EM]12: .*\n|(?<=[\[ ])12, ", ""),
        ("*", r",\s+millbrook/12\b|\bmillbrook/12,\s+", ""),
    ],
    "station-moved": [("millbrook", r"45.0124, -122.9785", "45.0424, -122.9585")],
    "engine-added": [
        ("millbrook", r"(?=  Q13:)", "  E13: {station: 13, types: [E], staffing: 4}\n")
    ],
    "truck-cut": [("county", r"add: 2E 1T 1BC", "add: 2E 1BC")],
    "truck-swapped-for-an-engine": [("county", r"send: 3E 1T 1M 1BC", "send: 4E 1M 1BC")],
}
FORMATS = {"text": "txt", "markdown": "md", "html": "html"}


@pytest.mark.parametrize("name", EDITS)
def test_edit(county, name):
    commit = county.commit()
    for agency, pattern, replacement in EDITS[name]:
        for path in county.path.glob(f"agencies/{agency}.yaml"):
            path.write_bytes(re.sub(pattern, replacement, path.read_bytes().decode()).encode())
    for form, ending in FORMATS.items():
        said = county.ok("diff", "main", "--history", "history/millbrook.csv", "--format", form)
        # Only the words of a page are pinned. Its looks are tested in a browser.
        said = re.sub(r"(?s)<style>.*</style>\n|<figure>.*</figure>\n", "", said)
        assert_golden(GOLDEN / f"{name}.{ending}", said.replace(commit[:12], "COMMIT"))

"""Times whole processes side by side, and holds the ratios against their goals. Needs Unix."""

import compileall
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from bench.county import write_city, write_county, write_large_card
from bench.generate import write_project
from compiler import bundled
from compiler.layout import markdown_table

ROUNDS = int(os.environ.get("ROUNDS", "3"))
# A pattern for the titles of the goals to measure.
ONLY = os.environ.get("ONLY", "")
_BIN = Path(sys.executable).parent
_CHECKOUT = Path(__file__).parent.parent


class Work(NamedTuple):
    folder: Path
    command: list[str]


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def run(work: Work, refusal: str = "") -> Cost:
    """The command must succeed or, if `refusal` is given, fail with those words."""
    if "build" in work.command:
        shutil.rmtree(work.folder / "out", ignore_errors=True)
    start = time.perf_counter()
    process = subprocess.Popen(
        work.command, cwd=work.folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    )
    said = process.stdout.read() if process.stdout else ""
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = status
    if bool(status) != bool(refusal) or refusal not in said:
        sys.exit(f"{work.command[:2]} went wrong in {work.folder}:\n{said[-2000:]}")
    per_megabyte = 1024**2 if sys.platform == "darwin" else 1024
    return Cost(time.perf_counter() - start, usage.ru_maxrss / per_megabyte)


def runcard(folder: Path, *arguments: str) -> Work:
    return Work(folder, [str(_BIN / "runcard"), *arguments])


def check_jsonschema(folder: Path) -> Work:
    files = sorted(map(str, (folder / "agencies").glob("*.yaml")))
    schema = str(bundled.SCHEMAS / "plan.schema.json")
    return Work(folder, [str(_BIN / "check-jsonschema"), "--schemafile", schema, *files])


def commit_then_edit(folder: Path, old: str, new: str, plan: str = "a0", count: int = 1) -> None:
    identity = ["-c", "user.name=bench", "-c", "user.email=bench@example.invalid"]
    for command in (["init", "-q"], ["add", "."], [*identity, "commit", "-qm", "State"]):
        subprocess.run(["git", *command], cwd=folder, check=True)
    edited = folder / "agencies" / f"{plan}.yaml"
    edited.write_text(re.sub(old, new, edited.read_text(), count=count))


def workloads(scratch: Path) -> dict[str, Work]:
    def project(name: str, agencies: int, codes: int, **shape: int) -> Path:
        return write_project(scratch / name, agencies, codes, **shape)

    state = project("state", 100, 200)
    commit_then_edit(state, "add: 2E 1T 1BC", "add: 2E 1BC")
    works = {
        "check three": runcard(_CHECKOUT, "check"),
        "schema three": check_jsonschema(_CHECKOUT),
        "schema state": check_jsonschema(state),
        "diff state": runcard(state, "diff", "HEAD"),
    }
    folders = {
        "state": state,
        "10 agencies": project("tenth", 10, 200),
        "2,000 codes": project("codes", 1, 2_000),
        "20,000 codes": project("more-codes", 1, 20_000),
        "30 boxes": project("boxes", 1, 200, boxes=30),
        "300 boxes": project("more-boxes", 1, 200, boxes=300),
        "3 conditions": project("conditions", 1, 2_000, conditions=3, tested=3),
        "30 conditions": project("more-conditions", 1, 2_000, conditions=30, tested=3),
    }
    for name, folder in folders.items():
        works |= {f"{command} {name}": runcard(folder, command) for command in ("check", "build")}
    return works | county_workloads(scratch) | history_workloads(scratch)


def county_workloads(scratch: Path) -> dict[str, Work]:
    works: dict[str, Work] = {}
    for name, scale in (("county", 1), ("ten counties", 10)):
        folder = write_county(scratch / name, scale)
        commit_then_edit(folder, r"  T0B: .*\n", "")
        works |= {
            f"check {name}": runcard(folder, "check"),
            f"diff {name}": runcard(folder, "diff", "HEAD"),
            f"build {name}": runcard(folder, "build"),
            f"book {name}": runcard(folder, "build", "--target", "book"),
        }
    for name, engines in (("less", "1E"), ("more", "3E")):
        folder = write_county(scratch / name)
        commit_then_edit(folder, "(?<=level: 2, add: )2E", engines, "county", count=0)
        works[f"diff second alarms {name}"] = runcard(folder, "diff", "HEAD")
    card = write_large_card(scratch / "card")
    return works | {
        "schema county": check_jsonschema(scratch / "county"),
        "check cards": runcard(write_county(scratch / "cards", cards=True), "check"),
        "explain card": runcard(card, "explain", "a0", "ALL", "--box", "B0"),
        "explain no box": runcard(card, "explain", "a0", "ALL"),
    }


def history_workloads(scratch: Path) -> dict[str, Work]:
    large, small = write_city(scratch / "city", 2_000_000), write_city(scratch / "town", 200_000)
    bare = "import csv\nfor row in csv.reader(open('calls.csv', newline='')): pass"
    return {
        "audit large": runcard(large, "audit", "city", "--history", "calls.csv"),
        "audit small": runcard(small, "audit", "city", "--history", "calls.csv"),
        "csv large": Work(large, [sys.executable, "-c", bare]),
    }


# What is measured, against what, and the most that the ratio may be.
GOALS = [
    ("check, the county, against check-jsonschema", "check county", "schema county", 0.5),
    ("diff, the county less one truck, against the same", "diff county", "schema county", 1),
    *(
        (
            f"diff, the county's second alarms with an engine {name}, against the same",
            f"diff second alarms {name}",
            "schema county",
            3,
        )
        for name in ("less", "more")
    ),
    (
        "build, the county's tickets and tables, against the same",
        "build county",
        "schema county",
        3,
    ),
    ("build, the county's book, against the same", "book county", "schema county", 3),
    ("check, the county with cards and people, against without", "check cards", "check county", 3),
    *(
        (f"{work}, ten times the county", f"{work} ten counties", f"{work} county", 12)
        for work in ("check", "diff", "build", "book")
    ),
    ("explain, a card of 300 units, against no box", "explain card", "explain no box", 3),
    ("audit, 2,000,000 rows, against csv.reader", "audit large", "csv large", 3),
    ("audit, 2,000,000 rows against 200,000", "audit large", "audit small", 12),
    ("check, three agencies, against check-jsonschema", "check three", "schema three", 1),
    (
        "check, 100 agencies of 200 codes, against check-jsonschema",
        "check state",
        "schema state",
        0.25,
    ),
    ("diff of that state, one agency edited, against check", "diff state", "check state", 1),
    ("build of that state, against check", "build state", "check state", 3),
    *(
        (f"{command}, {title}", f"{command} {large}", f"{command} {small}", goal)
        for title, large, small, goal in (
            ("100 agencies against 10", "state", "10 agencies", 12),
            ("20,000 codes against 2,000", "20,000 codes", "2,000 codes", 12),
            ("300 boxes against 30", "300 boxes", "30 boxes", 12),
            ("30 conditions against 3", "30 conditions", "3 conditions", 1.5),
        )
        for command in ("check", "build")
    ),
]


def main() -> None:
    # pip does this for an installed package, and so did it for check-jsonschema.
    compileall.compile_dir(_CHECKOUT / "compiler", quiet=1)
    with tempfile.TemporaryDirectory() as scratch:
        every = workloads(Path(scratch))
        goals = [goal for goal in GOALS if re.search(ONLY, goal[0])]
        works = {name: every[name] for goal in goals for name in goal[1:3]}
        # Round by round, so that a busy spell on the machine weighs on every workload alike.
        rounds = [{name: run(work) for name, work in works.items()} for _ in range(ROUNDS)]
    cost = {
        name: Cost(*map(statistics.median, zip(*(one[name] for one in rounds), strict=True)))
        for name in works
    }
    rows, missed = [["Work", "Measured", "Against", "Time ratio", "Goal"]], False
    for title, measured, against, goal in goals:
        ratio = cost[measured].seconds / cost[against].seconds
        memory_goal = cost[against].megabytes * 12 if goal == 12 else 500
        met = ratio <= goal and cost[measured].megabytes <= memory_goal
        missed |= not met
        verdict = f"{goal}{'' if met else ' (missed)'}"
        rows.append([title, str(cost[measured]), str(cost[against]), f"{ratio:.2f}", verdict])
    print("\n".join(markdown_table(rows)))
    sys.exit(int(missed))


if __name__ == "__main__":
    main()

"""The public functions. Each imports what it needs when called, which keeps commands quick."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from compiler.findings import Finding


def check(paths: Iterable[str | Path] = ()) -> list[Finding]:
    """Every finding in the plans at these paths, or in `agencies/`."""
    from compiler.targets.project import checked_project

    return checked_project(list(paths)).with_history()


def explain(
    agency: str | Path,
    code: str,
    when: Mapping[str, str] | None = None,
    alarm: int | str | None = None,
    box: str | None = None,
    out_of_service: Sequence[str] = (),
) -> dict[str, Any]:
    """What `runcard explain --format json` prints for one code."""
    from compiler.dispatch import explanation
    from compiler.dispatch.dispatcher import first_dispatcher
    from compiler.plan.loader import load_agency

    dispatcher, level = first_dispatcher(load_agency(agency)), "" if alarm is None else str(alarm)
    (found,) = explanation.explain(dispatcher, code, when or {}, level, box, out_of_service)
    return explanation.as_json(found)


def build(
    paths: Iterable[str | Path] = (), targets: Sequence[str] = (), out: str | Path | None = None
) -> list[Path]:
    """Builds as `runcard build` does, and returns every file of the build."""
    from compiler.targets.project import checked_project

    built = checked_project(list(paths)).build(targets, out)
    return [Path(out or "out", name) for name in built.files]


def diff(old: str | Path, new: str | Path | None = None) -> list[dict[str, Any]]:
    """The `changes` that `runcard diff --format json` prints."""
    from compiler.review.diff import diff as compare
    from compiler.review.telling.json_rows import as_json

    return list(as_json(compare(str(old), None if new is None else str(new)))["changes"])

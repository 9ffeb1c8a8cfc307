"""Builds files on both sides, where a template was edited or agencies share a CAD."""

from compiler.findings import Finding, InputError, Position, errors_in
from compiler.plan.model import Plan
from compiler.review.changes import Change, Report, Section
from compiler.review.sides import Side
from compiler.review.targets import chosen
from compiler.targets.builder import Builder
from compiler.targets.description import Target
from compiler.targets.records import Record
from compiler.targets.renderer import render_files
from compiler.targets.systems import system_of
from compiler.words import listing, plural

_Files = dict[str, bytes] | str
_Rows = dict[str, list[Record]]


def compare_templates(old: Side, new: Side, edited: dict[str, Position], report: Report) -> None:
    """Each side's templates render the same plan, so that only their own effect shows."""
    builder = Builder(new.project, new.catalogue)
    for plan in new.project.agencies if edited else ():
        earlier = old.project.by_id.get(plan.id.casefold())
        if earlier is None:
            continue
        before, after = chosen(old.catalogue, earlier), chosen(new.catalogue, plan)
        for name in sorted(before.keys() & edited.keys()):
            if name not in after and plan.targets and name not in plan.targets:
                continue
            then = _files(builder, plan, before[name])
            now = _files(builder, plan, after[name]) if name in after else "it is faulty or gone"
            if isinstance(then, str) and name in after:
                older = Builder(old.project, old.catalogue)
                then, now = (_files(older, earlier, side[name]) for side in (before, after))
            if what := _difference(name, then, now):
                change = Change(
                    plan.id,
                    None,
                    "changed",
                    f"templates.{name}",
                    None,
                    None,
                    True,
                    cause=edited[name],
                )
                report.add(change._replace(after=what), Section.DISPATCH, what)


def _files(builder: Builder, plan: Plan, target: Target) -> _Files:
    """The files, or why there are none."""
    try:
        job = builder.job(builder.agency(plan), target)
        files = {name: content for name, content, _ in render_files(job)}
    except InputError as error:
        return error.findings[0].message
    return next((finding.message for finding in errors_in(job.findings)), None) or files


def _difference(name: str, old: _Files, new: _Files) -> str:
    if isinstance(old, str) or isinstance(new, str):
        why = new if isinstance(new, str) else old
        return f"the target {name} is edited, and its files cannot be compared ({why})"
    changed = [file for file in old if old[file] != new.get(file)]
    return (
        f"an edit to the target {name} changes {listing(changed, most=4)}; review it"
        if changed
        else ""
    )


def compare_systems(old: Side, new: Side, report: Report) -> None:
    earlier = _systems(old)
    for (name, target_name), (target, members) in _systems(new).items():
        change = Change(name, None, "changed", f"systems.{target_name}", None, None)
        after, problem = _rows(new, name, target, members)
        if problem:
            what = f"its shared {target_name} files cannot be built: {problem.message}"
            change = change._replace(after=problem.message, reduces=True, cause=problem.position)
            report.add(change, Section.DISPATCH, what)
        elif (name, target_name) in earlier:
            before, _ = _rows(old, name, *earlier[name, target_name])
            every = before | after
            if keys := [key for key in every if _content(before, key) != _content(after, key)]:
                first = every[keys[0]][0]
                change = change._replace(after=keys, cause=first.plan.source.locate(first.at))
                names = f"{plural(len(keys), 'key')}: {listing(keys, most=12)}"
                report.add(change, Section.SETTINGS, f"load {target_name} again for {names}")


def _content(rows: _Rows, key: str) -> list[object]:
    return [record.content for record in rows.get(key, ())]


def _systems(side: Side) -> dict[tuple[str, str], tuple[Target, list[Plan]]]:
    systems: dict[tuple[str, str], tuple[Target, list[Plan]]] = {}
    for plan in side.project.agencies:
        if any(choice.system for choice in plan.targets.values()) and not plan.damaged:
            for name, target in chosen(side.catalogue, plan).items():
                if system := system_of(plan, name):
                    systems.setdefault((system.casefold(), name), (target, []))[1].append(plan)
    return systems


def _rows(
    side: Side, name: str, target: Target, members: list[Plan]
) -> tuple[_Rows, Finding | None]:
    rows: _Rows = {}
    try:
        system = Builder(side.project, side.catalogue).system(name, target, members)
    except InputError as error:
        return rows, error.findings[0]
    for record in (
        r for file in target.files for sheet in file.sheets for r in system.records(sheet)
    ):
        rows.setdefault(record.key, []).append(record)
    return rows, next(iter(errors_in(system.findings)), None)

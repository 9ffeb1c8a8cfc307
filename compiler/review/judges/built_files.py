"""Builds files on both sides, where a template was edited or agencies share a CAD."""

from collections.abc import Iterator
from pathlib import Path

from compiler.findings import Finding, InputError, Position, errors_in
from compiler.plan.model import Plan
from compiler.review.effects import (
    Effect,
    FilesChanged,
    FilesNotCompared,
    SystemChanged,
    SystemNotBuilt,
)
from compiler.review.fingerprints import of_bytes
from compiler.review.judges.targets import chosen
from compiler.review.model import Consequence, Difference, Scope, Topic, stated
from compiler.review.sides.opening import Side
from compiler.targets.builder import Builder
from compiler.targets.description import Target
from compiler.targets.records import Record
from compiler.targets.renderer import render_files
from compiler.targets.systems import system_of

# The files, or why there are none.
_Files = dict[str, bytes] | Finding
_PAGES = (".html", ".htm", ".css")
_Rows = dict[str, list[Record]]


def compare_templates(old: Side, new: Side, edited: dict[str, Position]) -> Iterator[Consequence]:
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
            effect: Effect | None = FilesNotCompared(name, None)
            answers = _of_folder(new, name)
            if name in after:
                then, now = (_files(builder, plan, side[name]) for side in (before, after))
                if isinstance(then, Finding):
                    older = Builder(old.project, old.catalogue)
                    then, now = (_files(older, earlier, side[name]) for side in (before, after))
                effect = _difference(before[name], then, now)
                if not (isinstance(then, Finding) or isinstance(now, Finding)):
                    answers = of_bytes([*then.values(), *now.values()])
            if effect:
                difference = Difference(f"templates.{name}", None, None, effect, cause=edited[name])
                topic = Topic.DISPATCH if effect.reduces else Topic.SETTINGS
                yield stated(Scope(plan.id), difference, topic)._replace(answers=answers)


def _of_folder(side: Side, target: str) -> str:
    own = (path for path in side.templates if path.parts[0].lower() == target)
    return of_bytes(
        side.templates[path] for path in sorted(own, key=Path.as_posix) if path.name[0] != "."
    )


def _files(builder: Builder, plan: Plan, target: Target) -> _Files:
    try:
        job = builder.job(builder.agency(plan), target)
        files = {name: content for name, content, _ in render_files(job)}
    except InputError as error:
        return error.findings[0]
    return next(iter(errors_in(job.findings)), None) or files


def _difference(target: Target, old: _Files, new: _Files) -> Effect | None:
    if isinstance(new, Finding):
        return FilesNotCompared(target.name, new)
    if isinstance(old, Finding):
        return FilesNotCompared(target.name, old)
    changed = tuple(name for name in old if old[name] != new.get(name))
    # No CAD loads a page for people, such as the book.
    are_pages = all(name.lower().endswith(_PAGES) and name in new for name in changed)
    is_harmless = are_pages and target.expresses is None
    return FilesChanged(target.name, changed, not is_harmless) if changed else None


def compare_systems(old: Side, new: Side) -> Iterator[Consequence]:
    earlier = _systems(old)
    for (name, target_name), (target, members) in _systems(new).items():
        field = f"systems.{target_name}"
        after, problem = _rows(new, name, target, members)
        if problem:
            effect: Effect = SystemNotBuilt(target_name, problem)
            difference = Difference(field, None, problem.message, effect, cause=problem.position)
            yield stated(Scope(name), difference)
        elif (name, target_name) in earlier:
            before, _ = _rows(old, name, *earlier[name, target_name])
            every = before | after
            if keys := [key for key in every if _content(before, key) != _content(after, key)]:
                first, effect = every[keys[0]][0], SystemChanged(target_name, tuple(keys))
                cause = first.plan.source.locate(first.at)
                difference = Difference(field, None, keys, effect, cause=cause)
                yield stated(Scope(name), difference, Topic.SETTINGS)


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

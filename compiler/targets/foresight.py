"""Tells `check` of the faults in a plan's targets that would stop a later build."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path

from compiler import bundled
from compiler.findings import Finding, InputError, Position, errors_in
from compiler.plan.loader import Project
from compiler.plan.model import Plan
from compiler.plan.source import Source
from compiler.reading.files import case_hint, display_name, respelled
from compiler.targets.catalogue import Catalogue
from compiler.targets.description import Target, read_from
from compiler.targets.settings import declared_ids, read_settings

_LOOKUP = re.compile(rb"""lookup\(\s*\\?['"]+([\w-]+)""")
_INCLUDE = re.compile(rb"""\{%[-+]?\s*(?:include|import|from|extends)\s+\\?['"]+([^'"\\\n]+)""")


class Foresight:
    def __init__(self, project: Project, catalogue: Catalogue) -> None:
        self.project, self.catalogue = project, catalogue
        self._looked_up, self._miscased = cache(_looked_up), cache(_miscased_templates)

    def __call__(self, plan: Plan) -> Iterator[Finding]:
        if plan.is_base or errors_in([*self.project.failures, *self.project.found[plan]]):
            return
        for name in plan.targets:
            # Whatever else keeps a target from building has a check of its own.
            with suppress(InputError):
                target = self.catalogue.get(name, plan)
                yield from self._miscased(target)
                if self._may_lack_ids(plan, target):
                    yield from self._missing_ids(plan, target)

    def _may_lack_ids(self, plan: Plan, target: Target) -> bool:
        """Only then is a trial build worth its time. A default target needs no settings."""
        settings, _ = read_settings(plan, target)
        return any(
            name in self._looked_up(target)
            for name, setting in target.settings.items()
            if setting.keys and (settings[name] or not target.is_default)
            if declared_ids(plan, setting.keys).keys() - settings[name].keys()
        )

    def _missing_ids(self, plan: Plan, target: Target) -> Iterator[Finding]:
        # Imported here, since it brings in Jinja, which most checks do not need.
        from compiler.targets.builder import Builder

        for finding in Builder(self.project, self.catalogue).missing_ids(plan, target):
            yield replace(finding, rule="missing-id")


def _contents(target: Target) -> Iterator[tuple[Path, bytes]]:
    for path in filter(Path.is_file, sorted(target.folder.rglob("*"))):
        # If a build needs a file that cannot be read, it says so.
        with suppress(InputError):
            yield path, read_from(target.folder, path.relative_to(target.folder).as_posix())


def _looked_up(target: Target) -> set[str]:
    """The settings that a target's files pass to `lookup`."""
    return {name.decode() for _, content in _contents(target) for name in _LOOKUP.findall(content)}


def _named_templates(target: Target) -> Iterator[tuple[str, Position]]:
    """Those that the target's description names, and those that its files include."""
    for at, name, is_key in Source(target.folder, (target.document,)).texts(("files",)):
        if at[-1] == "template" and not is_key:
            yield name, target.document.locate(at)
    for path, content in _contents(target):
        for found in _INCLUDE.finditer(content):
            line = content.count(b"\n", 0, found.start()) + 1
            yield found[1].decode(errors="replace"), Position(display_name(path), line)


def _miscased_templates(target: Target) -> list[Finding]:
    if target.folder.parent == bundled.TEMPLATES:
        return []
    return [
        Finding("letter-case", position, f"no file is spelled {name}", case_hint(spelled))
        for name, position in _named_templates(target)
        if (spelled := respelled(target.folder, name))
    ]

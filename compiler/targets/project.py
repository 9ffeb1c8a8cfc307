"""Loads and checks plans together with their target settings, ready to build."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from compiler.checks.suite import Check, check_project
from compiler.findings import Finding, in_order, raise_errors
from compiler.plan.loader import Progress, Project, load_project, no_progress, plans_folder
from compiler.reading.files import (
    absolute,
    agencies_folder,
    project_folder,
    repository_top,
    require_inside,
)
from compiler.targets.catalogue import Catalogue
from compiler.targets.foresight import Foresight
from compiler.targets.settings import check_targets

if TYPE_CHECKING:
    from compiler.targets.builder import Built

# In any letter case, since Windows takes them all for one.
_HISTORY = "[Hh][Ii][Ss][Tt][Oo][Rr][Yy]"


@dataclass(frozen=True)
class CheckedProject:
    paths: Sequence[str | Path]
    project: Project
    catalogue: Catalogue
    findings: list[Finding]
    progress: Progress

    def with_history(self) -> list[Finding]:
        """The findings of `check`. What is in history/ has no bearing on a build."""
        findings = list(self.findings)
        for folder in self._history_folders():
            from compiler.history.committed import exports_in

            findings += exports_in(folder, self.project)
        return in_order(findings)

    def _history_folders(self) -> list[Path]:
        plans = (agencies_folder(plans_folder(absolute(path))) for path in self.paths)
        projects = {folder.parent if folder else project_folder() for folder in plans}
        found = []
        for project in sorted(projects or {project_folder()}):
            if repository_top(project):
                found += [path for path in project.glob(_HISTORY) if path.is_dir()]
        return found

    def build(
        self, targets: Sequence[str], out: str | Path | None, dry_run: bool = False
    ) -> "Built":
        from compiler.targets.builder import Builder

        raise_errors(self.findings)
        project = project_folder()
        folder = absolute(out) if out else project / "out"
        if not (out and Path(out).is_absolute()) and folder.is_relative_to(project):
            # A pull request could turn this folder into a link.
            require_inside(folder, project)
        folders = [plans_folder(absolute(path)) for path in self.paths]
        whole = all(path.is_dir() and agencies_folder(path) in (None, path) for path in folders)
        builder = Builder(self.project, self.catalogue, targets)
        return builder.build(folder, whole, dry_run, self.progress)


def checked_project(
    paths: Sequence[str | Path], progress: Progress = no_progress
) -> CheckedProject:
    project, catalogue = load_project(paths, progress), Catalogue()
    checks: list[Check] = [partial(check_targets, catalogue), Foresight(project, catalogue)]
    findings = check_project(project, checks, progress)
    return CheckedProject(paths, project, catalogue, findings, progress)

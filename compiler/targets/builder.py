"""Builds a checked project's targets into an output folder."""

import gc
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from compiler import limits
from compiler.dispatch.dispatcher import Dispatcher, Dispatchers
from compiler.findings import Finding, InputError, errors_in, in_order, raise_errors
from compiler.plan.loader import Progress, Project, no_progress
from compiler.plan.model import Plan
from compiler.reading.tables import csv_text
from compiler.targets.cases import SharedLevels
from compiler.targets.catalogue import Catalogue
from compiler.targets.description import Target
from compiler.targets.job import Job, Templates
from compiler.targets.lock import locked
from compiler.targets.losses import FEATURES, find_losses, lost_from_responses, unaccepted
from compiler.targets.output import Output
from compiler.targets.records import own_collisions
from compiler.targets.renderer import render_files, render_for_all
from compiler.targets.settings import read_settings, unloadable_values
from compiler.targets.systems import System, system_of
from compiler.targets.variables import View
from compiler.targets.views import plan_view

_SHARED_KEYS = ("id", "name", "description", "effective", "source", "coverage")
_SHELVES = 500


@dataclass
class Built:
    """Paths are relative to the output folder. In a dry run nothing was changed or removed."""

    files: list[str] = field(default_factory=list)
    changed: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)


@dataclass
class _Made:
    """All that comes of one agency."""

    files: list[tuple[str, bytes]] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    summaries: dict[Target, View] = field(default_factory=dict)


class Agency:
    """One plan's template variables, shared by the targets that can carry the same things."""

    def __init__(self, dispatcher: Dispatcher, shared: SharedLevels) -> None:
        self.dispatcher, self.plan = dispatcher.require_sizes(), dispatcher.plan
        self._shared = shared
        self._views: dict[frozenset[str], View] = {}

    def view(self, target: Target) -> View:
        if (lost := lost_from_responses(target)) not in self._views:
            self._views[lost] = plan_view(self.dispatcher, lost, self._shared)
        return self._views[lost]


class Builder:
    def __init__(self, project: Project, catalogue: Catalogue, only: Sequence[str] = ()) -> None:
        self.project, self.catalogue = project, catalogue
        self.only = list(dict.fromkeys(name.lower() for name in only))
        self.findings: list[Finding] = []
        self._dispatchers = Dispatchers(project)
        self._levels: SharedLevels = {}
        self._templates = cache(Templates)
        self._summaries: dict[Target, list[View]] = {}
        self._systems: dict[tuple[str, Target], System] = {}

    def build(
        self, folder: Path, whole: bool, dry_run: bool, progress: Progress = no_progress
    ) -> Built:
        """`whole` says that the project has every agency, so other agencies' files are stale."""
        ids = {plan.id.casefold() for plan in self.project.agencies}

        def in_scope(name: str) -> bool:
            agency, target, *_ = (*name.casefold().split("/"), "")
            return (whole or agency in ids) and (not self.only or target in self.only)

        with locked(folder, skip=dry_run):
            output = Output(folder, dry_run)
            try:
                for name, content in self._files(whole, progress):
                    output.add(name, content, is_shared=name.casefold().split("/")[0] not in ids)
                stale, edited = output.leftovers(in_scope)
                changed, bookkeeping = list(output.changed), output.bookkeeping(in_scope)
                if not dry_run:
                    output.commit(stale, bookkeeping)
                elif not (changed or stale):
                    changed += bookkeeping
            finally:
                output.close()
        return Built(output.produced, changed, stale, in_order([*self.findings, *edited]))

    def agency(self, plan: Plan) -> Agency:
        return Agency(self._dispatchers.of(plan), self._levels)

    def job(self, agency: Agency, target: Target) -> Job:
        plan = agency.plan
        settings, findings = read_settings(plan, target)
        raise_errors([*target.unsettled, *findings, *unloadable_values(plan, target, settings)])
        return Job(self._templates(target), plan, agency.view(target), settings)

    def trial(self, plan: Plan, target: Target) -> list[Finding]:
        """What building one target would find."""
        return self._tried(plan, target).findings

    def missing_ids(self, plan: Plan, target: Target) -> list[Finding]:
        return self._tried(plan, target).missing_ids

    def _tried(self, plan: Plan, target: Target) -> Job:
        agency = self.agency(plan)
        job = self.job(agency, target)
        self._add_target(agency, job, _Made())
        return job

    def system(self, name: str, target: Target, members: Iterable[Plan]) -> System:
        system = System(name, target)
        for plan in members:
            job = self.job(self.agency(plan), target)
            system.add(job)
            system.findings += job.findings
        return system

    def _files(self, whole: bool, progress: Progress) -> Iterator[tuple[str, bytes]]:
        agencies = self.project.agencies
        for done, plan in enumerate(agencies):
            progress("Building", done, len(agencies))
            made = self._agency_files(plan, whole)
            self.findings += made.findings
            for target, summary in made.summaries.items():
                self._summaries.setdefault(target, []).append(summary)
            yield from made.files
        for system in self._systems.values():
            files = list(system.files())
            self.findings += system.findings
            yield from ((f"{system.name}/{system.target.name}/{n}", data) for n, data in files)
        raise_errors(self.findings)
        yield from self._shared_files() if whole else ()

    def _agency_files(self, plan: Plan, whole: bool) -> _Made:
        if plan.boxes and not gc.isenabled():
            # The command runs without the collector, and a roster's demands refer to each other.
            gc.collect(0)
        agency, made = self.agency(plan), _Made()
        targets = [self.catalogue.get(name, plan) for name in self.only]
        for target in targets or self.catalogue.chosen_by(plan):
            try:
                with closing(self.job(agency, target)) as job:
                    self._add_target(agency, job, made)
                    self._join_system(job, whole, made)
            except InputError as error:
                if error.findings[0].rule == "limit":
                    raise
                made.findings += error.findings
        return made

    def _join_system(self, job: Job, whole: bool, made: _Made) -> None:
        plan, target = job.plan, job.target
        if not (name := system_of(plan, target.name)):
            return
        at = ("targets", target.name, "system")
        if any(other.id.casefold() == name.casefold() for other in self.project.agencies):
            message = f"{name} is an agency's id, so a system cannot have that folder"
            raise InputError(plan.source.finding("bad-setting", at, message, "choose another name"))
        if not whole:
            message = f"{name}'s shared files are not updated when only some plans are built"
            made.findings.append(plan.source.finding("left-out", at, message, "build them all"))
        elif not errors_in(job.findings):
            self._systems.setdefault((name.casefold(), target), System(name, target)).add(job)

    def _add_target(self, agency: Agency, job: Job, made: _Made) -> None:
        plan, target = job.plan, job.target
        losses = find_losses(agency.dispatcher, target)
        made.findings += unaccepted(plan, target, losses)
        files = [(name, content) for name, content, _ in render_files(job)]
        job.findings += list(own_collisions(job))
        made.findings += job.findings
        if losses:
            rows = [(code.id, code.name, feature, FEATURES[feature]) for code, feature in losses]
            report = csv_text([("code", "name", "loss", "fallback"), *rows])
            files.append(("losses.csv", report.encode("utf-8-sig")))
        view = job.variables["plan"]
        summary = {key: view[key] for key in _SHARED_KEYS}
        summary |= {"code_count": len(plan.codes), "folder": f"{plan.id}/{target.name}"}
        # From the id alone, so that its place in a shared file does not depend on who else joins.
        summary["shelf"] = zlib.crc32(plan.id.casefold().encode()) % _SHELVES
        made.summaries[target] = summary
        made.files += [(f"{plan.id}/{target.name}/{name}", content) for name, content in files]

    def _shared_files(self) -> Iterator[tuple[str, bytes]]:
        for target, summaries in self._summaries.items():
            templates = self._templates(target)
            allowance = len(summaries) * limits.TEMPLATE_OUTPUT_PER_RESPONSE
            templates.meter.left = limits.TEMPLATE_OUTPUT + allowance
            for file in target.files:
                if file.all_agencies:
                    yield render_for_all(templates, file, summaries)

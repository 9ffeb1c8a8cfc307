"""The NFIRS and NERIS commands: gaps, suggest, types and compare."""

import sys
from typing import TYPE_CHECKING

import click

from compiler.cli import console
from compiler.cli.histories import Reader, final_types, history_option, reads_history
from compiler.cli.options import paths_argument, report_options
from compiler.findings import raise_errors
from compiler.words import listing, plural

if TYPE_CHECKING:
    from compiler.plan.loader import Project
    from compiler.plan.model import Plan

_GATES = ("unmapped", "catch-all", "contradiction", "spelling", "unreviewed", "uncovered", "any")


def _with_valid_types(project: "Project") -> "list[Plan]":
    from compiler.checks.mappings import incident_types_exist

    raise_errors(found for plan in project.usable().plans for found in incident_types_exist(plan))
    return project.plans


@click.command()
@paths_argument
@click.option("--fail-on", multiple=True, type=click.Choice(_GATES), help="Exit 1 on this kind.")
@click.option("--all", "every", is_flag=True, help="List the long tail too.")
@history_option
@reads_history
@report_options("markdown", "csv")
def gaps(
    paths: tuple[str, ...], fail_on: tuple[str, ...], every: bool, history: Reader | None, form: str
) -> None:
    """Find gaps in the crosswalks to NFIRS and NERIS."""
    from compiler.crosswalk.gap_report import GapReport
    from compiler.plan.loader import load_project

    plans = [p for p in _with_valid_types(load_project(paths, console.progress)) if not p.is_base]
    report = GapReport(plans, final_types(history, plans) if history else None, every)
    console.emit_report(report, form)
    if failed := [gap for gap in report.open if gap.kind in fail_on or "any" in fail_on]:
        kinds = listing(dict.fromkeys(gap.kind for gap in failed))
        console.say(f"Failed: {plural(len(failed), 'gap')} ({kinds}).", aside=True)
        sys.exit(1)


@click.command()
@click.argument("agency")
@click.option("--write", is_flag=True, help="Add the best to the plan, marked as unreviewed.")
@history_option
@reads_history
@report_options()
def suggest(agency: str, write: bool, history: Reader | None, form: str) -> None:
    """Offer NFIRS and NERIS types for the codes that lack them."""
    from compiler.crosswalk import suggestions as suggesting
    from compiler.crosswalk.annotations import annotate
    from compiler.plan.loader import load_agency
    from compiler.reading.files import read_file
    from compiler.whole_file import write_whole

    plan = load_agency(agency).plans[0]
    found = suggesting.suggest(plan, final_types(history, [plan]) if history else {})
    if form == "json":
        console.emit_json(suggesting.as_json(found))
    else:
        console.say(suggesting.as_text(found))
    if write:
        path = plan.source.path.resolve()
        content, written, skipped = annotate(plan, read_file(path), found)
        if written:
            write_whole(path, content)
        lines = [f"Wrote suggestions for {plural(len(written), 'code')} to {plan.source.name}."]
        if skipped:
            lines.append(
                f"Inherited or shared by an alias, so left alone: {listing(skipped, most=8)}. "
                "Run this on the plan that defines them, or add their types by hand."
            )
        console.say(lines, aside=form == "json")


@click.command()
@click.argument("first", metavar="AGENCY")
@click.argument("second", metavar="AGENCY")
@report_options("markdown", "csv")
def compare(first: str, second: str, form: str) -> None:
    """Set two agencies' codes side by side. The CSV is a translation table."""
    from compiler.crosswalk.side_by_side import SideBySide
    from compiler.dispatch.dispatcher import first_dispatcher
    from compiler.plan.loader import load_agency

    projects = [load_agency(agency) for agency in (first, second)]
    for project in projects:
        _with_valid_types(project)
    console.emit_report(SideBySide(*map(first_dispatcher, projects)), form)


@click.command()
@click.argument("query", nargs=-1, required=True)
@report_options()
def types(query: tuple[str, ...], form: str) -> None:
    """Look up NFIRS and NERIS types by number or words."""
    from compiler.crosswalk.lookup import Lookup
    from compiler.plan.loader import Loader, default_folder

    loader = Loader()
    plans = loader.load(loader.tree.plans_in(default_folder())).agencies
    console.emit_report(Lookup(" ".join(query), plans), form)


COMMANDS = (gaps, suggest, types, compare)

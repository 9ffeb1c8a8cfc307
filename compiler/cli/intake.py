"""The commands that connect an agency's own files: init, targets and drift."""

import re
import sys
from pathlib import Path

import click

from compiler.cli import console
from compiler.cli.options import (
    Columns,
    alarms_option,
    column_option,
    encoding_option,
    folder_name,
    force_option,
    no_header_option,
    refuse_existing,
    report_options,
    sheet_option,
)
from compiler.words import listing


def _git_address(_: click.Context, __: click.Parameter, source: str) -> str:
    if source and not re.fullmatch(r"git\+[\w.:/@~%+#=-]+", source):
        raise click.BadParameter("give a git address, such as git+https://HOST/OWNER/runcard.git")
    return source


@click.command()
@click.argument("folder", type=Path, default=".")
@click.option("--agency", default="example", callback=folder_name, help="The starter plan's id.")
@click.option("--source", default="", callback=_git_address, help="runcard's git address, for CI.")
def init(folder: Path, agency: str, source: str) -> None:
    """Start a plans repository. Nothing is overwritten."""
    from compiler.reading.files import absolute, display_name, repository_top
    from compiler.starter.editors import VS_CODE_SETTINGS, missing_schema_lines
    from compiler.starter.repository import WORKFLOW, start_repository, workflow_place

    files = start_repository(folder, agency, source)
    workflow, inside = workflow_place(folder)
    console.say(f"{'wrote' if new else 'kept '}  {name}" for name, new in files.items())
    if not source and (new := [n for n in files if files[n] and "/workflows/" in n]):
        console.say(f"Before you push, set RUNCARD_SOURCE in {listing(new)}.")
    if not files[workflow] and inside != ".":
        console.say(
            f"Make sure that a workflow has {inside} as its working-directory. "
            f"If {WORKFLOW} checks another folder, make a copy of it for this one."
        )
    if missing := missing_schema_lines(absolute(folder)):
        editor = "an editor other than VS Code" if files[VS_CODE_SETTINGS] else "your editor"
        console.say(f"For help in {editor}, make this the first line of each plan:")
        console.say(f"  {display_name(plan)}  {line}" for plan, line in missing.items())
    last = "commit" if repository_top(absolute(folder)) else "`git init` and commit"
    console.say(f"Next: `runcard check`, `runcard build`, then {last}.")


@click.group(invoke_without_command=True)
@report_options("markdown")
@click.pass_context
def targets(context: click.Context, form: str) -> None:
    """List the targets, with what each carries and how it was verified."""
    if context.invoked_subcommand is None:
        from compiler.targets.catalogue import Catalogue
        from compiler.targets.listing import Listing

        console.emit_report(Listing(Catalogue().all()), form)


@targets.command()
@click.argument("name", callback=folder_name)
@click.option("--from", "export", type=Path, required=True, help="A table that the CAD exported.")
@no_header_option
@alarms_option
@column_option
@sheet_option
@encoding_option
@force_option
def new(
    name: str,
    export: Path,
    no_header: bool,
    alarms: str | None,
    columns: Columns,
    sheet: str | None,
    encoding: str | None,
    force: bool,
) -> None:
    """Write templates/NAME/, a target in the layout of your CAD's export."""
    from compiler.exports.derived_target import derive_target
    from compiler.importing.grids import ImportOptions
    from compiler.reading.files import in_project
    from compiler.reading.table_files import read_table
    from compiler.whole_file import write_whole

    path = in_project("templates", name.lower(), "target.yaml")
    refuse_existing(path, force)
    request = ImportOptions(columns, no_header=no_header, alarms=alarms or "")
    derived = derive_target(read_table(export, sheet, encoding), export.name, request)
    write_whole(path, derived.text.encode())
    console.say([f"Wrote {path.as_posix()}.", *derived.readings])
    console.show_findings(derived.warnings, aside=False, every=True)
    console.say(derived.tally)
    if derived.unsettled:
        console.say(f"Settle {listing(derived.unsettled)} there: a field, a constant or blank.")
    console.say(f"Then add {name.lower()} to the plan's targets, and run `runcard build`.")


@click.command()
@click.argument("agency")
@click.argument("export", type=Path)
@click.option("--target", required=True, metavar="T", help="The target that the export matches.")
@sheet_option
@encoding_option
@report_options()
def drift(
    agency: str, export: Path, target: str, sheet: str | None, encoding: str | None, form: str
) -> None:
    """Show where the live CAD's export differs from the plan. Exits 1 if it does.

    AGENCY is an id, a file, or the name of a system that several agencies share.
    """
    from compiler.exports.drift import find_drift

    report = find_drift(agency, target, export, sheet, encoding)
    console.emit_report(report, form)
    sys.exit(int(report.found))


COMMANDS = (init, targets, drift)

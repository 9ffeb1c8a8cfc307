"""The commands on past calls, audit and tally, and the options that give other commands history."""

import functools
import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from compiler.cli import console
from compiler.cli.options import (
    column_option,
    encoding_option,
    folder_name,
    force_option,
    pair_list,
    plan_path,
    refuse_existing,
    refuse_input,
    report_options,
    sheet_option,
)
from compiler.findings import UnknownNameError, refusal
from compiler.reading.files import matching
from compiler.words import plural

if TYPE_CHECKING:
    from collections import Counter

    from compiler.history.model import History
    from compiler.plan.model import Plan

# Reads the files that the user gave, for these plans.
Reader = Callable[[Sequence["Plan"]], "History"]
history_option = click.option(
    "--history",
    multiple=True,
    metavar="[AGENCY=]FILE",
    help="Past calls. It can be repeated, or be a pattern such as past/*.csv.",
)


_OF_READING = ("columns", "sheet", "encoding", "dates", "keep", "repeats", "by")


def reads_history(command: Callable[..., None]) -> Callable[..., None]:
    """Turns the `history` parameter into a Reader, or None."""

    @column_option
    @click.option(
        "--keep",
        multiple=True,
        callback=pair_list,
        metavar="HEADING=VALUE",
        help="Read only the past calls that have this value. It can be repeated.",
    )
    @click.option(
        "--dates", type=click.Choice(["mdy", "dmy"]), help="The order of past calls' dates."
    )
    @click.option(
        "--repeats", type=click.Choice(["once", "each"]), help="How to count rows that repeat."
    )
    @sheet_option
    @encoding_option
    @functools.wraps(command)
    def wrapped(history: tuple[str, ...], **others: Any) -> None:
        options = {name: others.pop(name) for name in _OF_READING if name in others}

        def read(plans: Sequence["Plan"]) -> "History":
            from compiler.history.model import HistoryOptions
            from compiler.history.placing import load_history
            from compiler.plan.loader import default_folder
            from compiler.reading.files import Disk

            request = HistoryOptions([one for text in history for one in _files(text)], **options)
            beside = [path.stem for path in Disk().plans_in(default_folder())]
            found = load_history(request, plans, beside, console.progress)
            console.say(found.readings, aside=True)
            console.show_findings(found.warnings, every=True)
            return found

        command(history=read if history else None, **others)

    return wrapped


def _files(text: str) -> list[tuple[str, Path]]:
    agency, equals, name = text.partition("=")
    if not equals or os.path.exists(text):
        agency, name = "", text
    paths = matching(name)
    if not ({"*", "?"}.isdisjoint(name) or paths[0].exists()):
        raise refusal("unreadable-file", name, "no file matches this pattern")
    return [(agency, path) for path in paths]


def final_types(read: Reader, plans: Sequence["Plan"]) -> "dict[tuple[str, str], Counter[str]]":
    """How each agency's codes ended, by agency and code."""
    from compiler.history.placing import outcomes_by_code

    history = read(plans)
    if "outcome" not in history.roles:
        where = next(iter(history.first_seen.values())).file
        message = "no column holds the NFIRS or NERIS types that the calls ended as"
        raise refusal("bad-table", where, message, 'use --column outcome="HEADING"')
    outcomes, warnings = outcomes_by_code(history, plans)
    console.show_findings(warnings, every=True)
    return outcomes


@click.command()
@click.argument("agency")
@history_option
@reads_history
@click.option("--all", "every", is_flag=True, help="List every code and unit.")
@report_options("markdown", "csv", "html")
def audit(agency: str, history: Reader | None, every: bool, form: str) -> None:
    """Show where past calls got other units than the plan says."""
    from compiler.dispatch.dispatcher import first_dispatcher
    from compiler.history.audit import audit as run_audit
    from compiler.history.audit_report import AuditReport
    from compiler.plan.loader import load_agency

    if history is None:
        raise UnknownNameError("an audit needs past calls", "give --history FILE")
    dispatcher = first_dispatcher(load_agency(agency))
    report = AuditReport(run_audit(dispatcher, history([dispatcher.plan])), every)
    console.show_findings(report.audit.warnings, every=True)
    if form == "html":
        console.emit(report.as_page())
    else:
        console.emit_report(report, form)


@click.command()
@click.argument("history", nargs=-1, required=True)
@click.option("--agency", required=True, metavar="ID", help="Whose calls these are.")
@click.option("--out", metavar="FILE", help="The default is history/ID.csv; - prints the counts.")
@reads_history
def tally(history: Reader, agency: str, out: str | None) -> None:
    """Reduce past calls to counts that are safe to commit."""
    from compiler.dispatch.dispatcher import first_dispatcher
    from compiler.history.tally import is_tally_of
    from compiler.history.tally import tally as count
    from compiler.plan.loader import load_agency
    from compiler.reading.files import display_name, in_project
    from compiler.whole_file import write_whole

    dispatcher = first_dispatcher(load_agency(agency))
    plan = dispatcher.plan
    path = Path(out) if out else in_project("history", f"{plan.id}.csv")
    if out != "-" and path.exists() and not is_tally_of(plan.id, path):
        message = f"this exists, and is not a tally of {plan.id}"
        raise refusal("cannot-write", display_name(path), message, "use --out")
    found = count(history([plan]), dispatcher)
    console.show_findings(found.warnings, every=True)
    console.say(found.notes, aside=True)
    if out == "-":
        console.emit(found.text, mark=True)
        return
    write_whole(path, found.text.encode("utf-8" if found.text.isascii() else "utf-8-sig"))
    console.say(
        f"Wrote {path.as_posix()}: {plural(found.calls, 'call')} in {plural(found.rows, 'row')}."
    )


@click.command()
@click.argument("history", nargs=-1, required=True, metavar="EXPORT...")
@click.option("--agency", required=True, callback=folder_name, metavar="ID", help="The plan's id.")
@click.option("--name", metavar="TEXT", help="The agency's full name.")
@click.option("--by", multiple=True, metavar="HEADING", help="Make a condition of this column.")
@click.option("--out", metavar="FILE", help="The default is agencies/ID.yaml; - prints the plan.")
@force_option
@reads_history
def draft(history: Reader, agency: str, name: str | None, out: str | None, force: bool) -> None:
    """Write a first plan from past calls alone."""
    from compiler.drafting.drafter import draft_plan
    from compiler.whole_file import write_whole

    to_screen = out == "-"
    path = Path(out) if out and not to_screen else plan_path(agency)
    if not to_screen:
        refuse_existing(path, force)
        refuse_input(path, click.get_current_context().params["history"])
    drafted = draft_plan(history([]), path, agency, " ".join((name or agency).split()))
    console.show_findings(drafted.warnings, every=True)
    if to_screen:
        console.emit(drafted.text)
    else:
        write_whole(path, drafted.text.encode())
        console.say(f"Wrote {path.as_posix()}.")
    console.say(drafted.summary, aside=to_screen)


COMMANDS = (audit, tally, draft)

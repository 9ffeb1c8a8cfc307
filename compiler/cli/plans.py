"""The everyday commands: check, explain and build."""

import sys

import click

from compiler.cli import console
from compiler.cli.options import pairs, paths_argument, report_options
from compiler.words import plural

_STALE_SHOWN = 20


@click.command()
@paths_argument
@click.option("--strict", is_flag=True, help="Fail on warnings too.")
@click.option("--all", "every", is_flag=True, help="List every finding of a kind that has many.")
@report_options("github")
def check(paths: tuple[str, ...], strict: bool, every: bool, form: str) -> None:
    """Report everything that is wrong or doubtful in the plans."""
    from compiler.targets.project import checked_project

    checked = checked_project(paths, console.progress)
    findings, plans = checked.with_history(), checked.project.plans
    if form == "json":
        console.emit_json(console.findings_json(findings))
    else:
        if form == "github":
            console.annotate(findings)
        else:
            console.show_findings(findings, aside=False, every=every)
        size = f"{plural(len(plans), 'plan')}, {plural(sum(len(p.codes) for p in plans), 'code')}"
        console.say(f"Checked {size}: {console.tally(findings) or 'nothing to report'}.")
    failing = ("error", "warning") if strict else ("error",)
    sys.exit(int(any(finding.severity in failing for finding in findings)))


@click.command()
@click.argument("agency")
@click.argument("code", required=False)
@click.option(
    "--when", multiple=True, callback=pairs, metavar="NAME=VALUE", help="Set a condition."
)
@click.option("--alarm", default="", metavar="LEVEL", help="An alarm level's label or name.")
@click.option("--box", metavar="BOX", help="Name the units that go in this box.")
@click.option("--out-of-service", multiple=True, metavar="UNIT", help="Leave a unit out.")
@click.option("--unit", metavar="UNIT", help="List the calls that this unit goes on.")
@click.option("--without", metavar="TYPE", help="List the codes that can go without this type.")
@report_options()
def explain(
    agency: str,
    code: str | None,
    when: dict[str, str],
    alarm: str,
    box: str | None,
    out_of_service: tuple[str, ...],
    unit: str | None,
    without: str | None,
    form: str,
) -> None:
    """Show what a code sends, and the lines that say so.

    AGENCY is an id or a file. Without CODE, every code is listed.
    """
    from compiler.dispatch import explanation
    from compiler.dispatch.dispatcher import first_dispatcher
    from compiler.dispatch.questions import going_without
    from compiler.plan.loader import load_agency

    if (unit or without) and (code or out_of_service or (unit and (without or alarm or box))):
        raise click.UsageError("--unit takes only --when, and --without takes no code or unit")
    if unit:
        _explain_unit(agency, unit, when, form)
        return
    dispatcher = first_dispatcher(load_agency(agency))
    if without:
        found = going_without(dispatcher, without, when, alarm, box)
    else:
        found = explanation.explain(dispatcher, code, when, alarm, box, out_of_service)
    if form == "json":
        records = [explanation.as_json(one) for one in found]
        console.emit_json(records if code is None else records[0])
    elif code is not None:
        console.say(explanation.as_text(found[0]))
    elif without and not found:
        console.say(f"Every code that sends units asks for {without}.")
    else:
        console.say(explanation.as_list(found, says_where=bool(without)))


def _explain_unit(agency: str, unit: str, when: dict[str, str], form: str) -> None:
    from compiler.dispatch.questions import calls_of_unit, unit_calls_as_text
    from compiler.plan.loader import load_with_all_beside

    project = load_with_all_beside(agency, console.progress)
    label, calls = calls_of_unit(project, project.plans[0], unit, when)
    if form == "json":
        console.emit_json([call._asdict() for call in calls])
    else:
        console.say(unit_calls_as_text(label, calls))


@click.command()
@paths_argument
@click.option("--target", "targets", multiple=True, metavar="T", help="Build only this target.")
@click.option("--out", metavar="DIR", help="The output folder. The default is out.")
@click.option("--check", "only_check", is_flag=True, help="Write nothing; fail if it is stale.")
def build(
    paths: tuple[str, ...], targets: tuple[str, ...], out: str | None, only_check: bool
) -> None:
    """Compile the plans into import files under out/AGENCY/TARGET/."""
    from compiler.targets.project import checked_project

    checked = checked_project(paths, console.progress)
    built = checked.build(targets, out, dry_run=only_check)
    console.show_findings(built.warnings)
    folder, stale = (out or "out").rstrip("/\\"), [*built.changed, *built.removed]
    if only_check and stale:
        console.say(f"  {folder}/{name}" for name in stale[:_STALE_SHOWN])
        console.say(f"{folder}/ is stale in {plural(len(stale), 'file')}. Run `runcard build`.")
        sys.exit(1)
    size = plural(len(built.files), "file")
    if only_check:
        console.say(f"{folder}/ is up to date ({size}).")
        return
    agencies = plural(len(checked.project.agencies), "agency", "agencies")
    counts = f"{len(built.changed):,} written, {len(built.removed):,} removed"
    console.say(f"Built {agencies} into {folder}/: {size}, {counts}.")
    if warnings := console.tally(f for f in checked.findings if f.severity == "warning"):
        console.say(f"`runcard check` has {warnings}.")


COMMANDS = (check, explain, build)

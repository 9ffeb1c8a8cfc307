"""The command that turns a table into a plan, or merges one into it."""

import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from compiler.cli import console
from compiler.cli.options import (
    alarms_option,
    column_option,
    encoding_option,
    folder_name,
    force_option,
    no_header_option,
    plan_path,
    refuse_existing,
    refuse_input,
    sheet_option,
)
from compiler.findings import UnknownNameError, refusal
from compiler.words import listing

if TYPE_CHECKING:
    from compiler.importing.importer import Draft
    from compiler.plan.loader import Project
    from compiler.reading.tables import Table


_ALL_ROWS = range(1, 1 << 30)


def _row_range(_: click.Context, __: click.Parameter, text: str | None) -> range:
    if text is None:
        return _ALL_ROWS
    found = re.fullmatch(r"([0-9]{1,7})-([0-9]{0,7})", text)
    if not found or int(found[1]) > int(found[2] or found[1]):
        raise click.BadParameter("give the first and last row as Excel numbers them, such as 5-120")
    return range(int(found[1]), int(found[2] or 1 << 30) + 1)


_UNITS = ("minutes", "seconds", "miles", "km", "feet", "metres")
_KINDS = ("codes", "responses", "unit-types", "stations", "units", "boxes", "distances", "card")


@click.command("import")
@click.argument("table", type=Path)
@click.option("--agency", required=True, callback=folder_name, metavar="ID", help="The plan's id.")
@click.option("--name", metavar="TEXT", help="The agency's full name.")
@click.option("--as", "kind", type=click.Choice(_KINDS), help="By default the headings decide.")
@click.option("--update", is_flag=True, help="Merge into the existing plan.")
@click.option("--rows", callback=_row_range, metavar="FIRST-LAST", help="Read only these rows.")
@no_header_option
@alarms_option
@click.option("--unit", type=click.Choice(_UNITS), help="What a table of distances measures in.")
@click.option("--box", default="", metavar="ID", help="The box that a card is for.")
@click.option("--for", "subject", default="", metavar="CODE", help="A card's code or response.")
@click.option("--out", metavar="FILE", help="The default is agencies/ID.yaml; - prints the plan.")
@column_option
@sheet_option
@encoding_option
@force_option
def import_(table: Path, agency: str, out: str | None, update: bool, **options: Any) -> None:
    """Turn a spreadsheet into a plan, or merge one into it."""
    from compiler.importing import importer
    from compiler.importing.grids import ImportOptions
    from compiler.importing.own_tables import is_as_built
    from compiler.importing.own_workbook import is_own_workbook
    from compiler.reading.table_files import read_table

    to_screen = out == "-"
    path = Path(out) if out and not to_screen else plan_path(agency)
    if not (update or to_screen):
        refuse_existing(
            path, options["force"], "use --update to merge into it, or --force to replace it"
        )
    if not to_screen:
        refuse_input(path, [table])
    options["kind"] = options["kind"] or ("card" if options["box"] or options["subject"] else "")
    options["kind"] = options["kind"] or ("distances" if options["unit"] else "")
    request = ImportOptions(**{key: options[key] for key in ImportOptions._fields if options[key]})
    sheet = read_table(table, options["sheet"], options["encoding"])
    if update and os.path.lexists(path):
        draft = importer.existing_draft(path)
    else:
        draft = importer.new_draft(path, agency, agency, sheet)
    if name := " ".join((options["name"] or "").split()):
        draft.data["agency"]["name"] = name
    if update and draft.old is None:
        console.say(f"There is no {path.as_posix()} yet, so this starts a plan.", aside=to_screen)
    # A user who names the kind or the columns wants the sheet read as anyone's table.
    if draft.old and not (request.columns or request.kind) and is_own_workbook(sheet):
        if request.rows != _ALL_ROWS or request.no_header:
            raise UnknownNameError(
                "runcard's own workbook is read whole", "leave out --rows and --no-header"
            )
        _take_edits(table, sheet, draft, options["sheet"], to_screen)
        return
    if draft.old and not (to_screen or name) and is_as_built(sheet, draft):
        _write_plan(draft, draft.old)
        return
    imported = importer.import_table(sheet, request, draft)
    console.say(imported.readings, aside=to_screen)
    console.show_findings(imported.warnings, aside=to_screen, every=True)
    console.say(imported.outcome, aside=to_screen)
    _put_plan(draft, imported.content, to_screen)
    console.say(imported.tally, aside=to_screen)
    if not to_screen and imported.content != draft.old:
        console.say(_on_the_street(draft, imported.project))
    if tables := [options for part in imported.parts for options in part.other_tables]:
        words = {"FILE": table.as_posix(), "--agency": agency, "--sheet": sheet.sheet}
        words["--out"] = "" if to_screen else out or ""
        is_fresh = draft.old is None and not to_screen
        console.say(_commands_for(tables, words, is_fresh), aside=to_screen)


def _commands_for(tables: list[str], words: dict[str, str], is_fresh: bool) -> Iterator[str]:
    """`words` has the file and the options that the commands share. A fresh plan is replaced."""
    given = (f"{option} {_quoted(value)}" for option, value in words.items() if value)
    start = f"runcard import {' '.join(given).removeprefix('FILE ')}"
    yield f"\nThis sheet seems to hold {len(tables)} tables. Import each by itself, in this order:"
    for place, options in enumerate(tables):
        yield f"  {start} {'--force' if is_fresh and not place else '--update'} {options}"


def _quoted(name: str) -> str:
    """No one way of quoting holds in every shell, so an odd name is left for the user to type."""
    if not re.fullmatch(r"[\w./][\w ./:-]*", name):
        return "NAME"
    return f'"{name}"' if " " in name else name


def _on_the_street(draft: "Draft", after: "Project") -> list[str]:
    """The diff's summary, for an update."""
    from compiler.importing.draft import errors_of
    from compiler.review.diff import diff_plans
    from compiler.review.telling.text import as_summary

    if draft.before is None or errors_of(draft.before):
        return []
    pair = draft.before.plans[0], after.plans[0]
    return ["", *as_summary(diff_plans(draft.before, after, [pair], console.progress))]


def _take_edits(
    path: Path, first: "Table", draft: "Draft", only: str | None, to_screen: bool
) -> None:
    from compiler.importing.own_workbook import own_sheets, take_edits
    from compiler.reading.files import read_file
    from compiler.reading.table_files import parse_table
    from compiler.reading.workbooks import sheet_names

    own, content = own_sheets(), read_file(path)
    names = [first.sheet] if only else sheet_names(content)
    tables = [parse_table(content, first.name, name) for name in names if name in own]
    taken = take_edits(tables, draft)
    readings = [f"Read as runcard's own workbook: {listing(one.sheet for one in tables)}."]
    readings += [
        f"The sheet {n} is not runcard's, so it is not read." for n in names if n not in own
    ]
    console.say(readings, aside=to_screen)
    console.show_findings(taken.warnings, aside=to_screen, every=True)
    console.say(taken.outcome, aside=to_screen)
    _put_plan(draft, taken.content, to_screen)
    if taken.content != draft.old:
        console.say(_on_the_street(draft, taken.after), aside=to_screen)


def _put_plan(draft: "Draft", content: bytes, to_screen: bool) -> None:
    from compiler.reading.text import decode

    if to_screen:
        console.emit(decode(content, draft.path.name).text)
    else:
        _write_plan(draft, content)


def _write_plan(draft: "Draft", content: bytes) -> None:
    from compiler.reading.files import read_file
    from compiler.whole_file import write_whole

    name = draft.path.as_posix()
    if content == draft.old:
        console.say(f"Nothing changed in {name}.")
        return
    if draft.old is not None and read_file(draft.path) != draft.old:
        message = "nothing is written, because the plan was saved while the table was being read"
        raise refusal("cannot-write", name, message, "import the table again")
    # An update has read the plan through any link, which shows that it is inside the project.
    is_link = draft.old is not None and draft.path.is_symlink()
    write_whole(draft.path.resolve() if is_link else draft.path, content)
    console.say(f"Wrote {name}.")


COMMANDS = (import_,)

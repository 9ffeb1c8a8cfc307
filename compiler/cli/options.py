"""Options that several commands share."""

import functools
import os
import re
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeVar, cast

import click
from click.core import ParameterSource

from compiler.cli import console
from compiler.findings import refusal
from compiler.reading.files import PLAN_SUFFIXES, absolute, in_project, matching, project_folder

_Command = TypeVar("_Command", bound=Callable[..., Any])

Columns = list[tuple[str, str]]
_FORMATS = {".html": "html", ".csv": "csv", ".json": "json", ".md": "markdown"}
_ANOTHER_NAME = "give --out another name"
_MANY_COLUMNS = ("code", "send", "station", "notes", "ignore")

paths_argument = click.argument("paths", nargs=-1, metavar="[PATH]...")


def report_options(*others: str) -> Callable[[_Command], _Command]:
    """--format, with `others` beside text and json, and --out."""

    def remember(context: click.Context, _: click.Parameter, form: str) -> str:
        context.meta["format"] = form
        return form

    def decorate(command: _Command) -> _Command:
        @click.option(
            "--format",
            "form",
            type=click.Choice(["text", "json", *others]),
            default="text",
            callback=remember,
            help="Output format.",
        )
        @click.option("--out", metavar="FILE", help="Write the report to a file, as UTF-8.")
        @functools.wraps(command)
        def wrapped(out: str | None, **parameters: Any) -> None:
            if out is None or out == "-":
                command(**parameters)
                return
            if click.get_current_context().invoked_subcommand:
                raise click.UsageError("--out is only for the list")
            _refuse_for_a_report(out)
            implied = _FORMATS.get(Path(out).suffix.lower())
            source = click.get_current_context().get_parameter_source("form")
            if source is ParameterSource.DEFAULT and implied:
                if implied not in ("json", *others):
                    message = f"this command has no {implied} format"
                    raise refusal("cannot-write", out, message, "end the name with .txt")
                parameters["form"] = implied
            with console.printing_to(Path(out)):
                command(**parameters)

        return cast(_Command, wrapped)

    return decorate


def _refuse_for_a_report(out: str) -> None:
    from compiler.targets.output import is_reserved

    path, parameters = Path(out), click.get_current_context().params
    is_special = out.endswith(("/", "\\")) or is_reserved(path.name)
    if is_special or (path.exists() and not path.is_file()):
        raise refusal("cannot-write", out, "this is not an ordinary file", _ANOTHER_NAME)
    if path.suffix.lower() in PLAN_SUFFIXES or (path.exists() and _belongs_to_project(path)):
        message = "this is one of the project's own files"
        raise refusal("cannot-write", path.as_posix(), message, _ANOTHER_NAME)
    # Whichever parameter names a file, the command reads that file.
    for name, value in parameters.items():
        if name not in ("out", "form"):
            refuse_input(path, value if isinstance(value, tuple) else [value])


def _belongs_to_project(path: Path) -> bool:
    inside = absolute(path).is_relative_to(project_folder())
    steps = absolute(path).relative_to(project_folder()).parts if inside else ("",)
    is_tally = steps[0] == "history" and path.suffix == ".csv"
    is_built = steps[0] == "out" and len(steps) > 3
    return is_tally or is_built or steps[0] in ("templates", "schemas") or path.name[0] == "."


def refuse_input(out: Path, inputs: Iterable[object]) -> None:
    """`inputs` are as the user gave them: names or patterns, perhaps after `AGENCY=`."""
    names = [name for text in map(str, inputs) for name in (text, text.partition("=")[2]) if name]
    paths = (path for name in names for path in matching(name))
    if out.exists() and any(os.path.exists(path) and path.samefile(out) for path in paths):
        raise refusal("cannot-write", out.as_posix(), "this command reads this file", _ANOTHER_NAME)


def pair_list(context: click.Context, option: click.Parameter, given: tuple[str, ...]) -> Columns:
    """As `pairs`, for names that may come twice."""
    return [pair for one in given for pair in pairs(context, option, (one,)).items()]


def pairs(_: click.Context, option: click.Parameter, given: tuple[str, ...]) -> dict[str, str]:
    found: dict[str, str] = {}
    for pair in given:
        name, equals, value = (part.strip() for part in pair.partition("="))
        if not (name and equals):
            raise click.BadParameter(f'"{pair}" should look like {option.metavar}')
        if name.casefold() in map(str.casefold, found):
            raise click.BadParameter(f"{name} is given twice")
        found[name] = value
    return found


def column_option(command: _Command) -> _Command:
    def listed(context: click.Context, option: click.Parameter, given: tuple[str, ...]) -> Any:
        found = pair_list(context, option, given)
        roles = [role.casefold() for role, _ in found if role.casefold() not in _MANY_COLUMNS]
        if twice := next((role for role in roles if roles.count(role) > 1), None):
            raise click.BadParameter(f"{twice} is given twice")
        return [(role.casefold(), heading) for role, heading in found]

    return click.option(
        "--column",
        "columns",
        multiple=True,
        callback=listed,
        metavar="ROLE=HEADING",
        help='Say what a column holds, as in code="Call Type". A number is a position.',
    )(command)


def encoding_option(command: _Command) -> _Command:
    def known(_: click.Context, __: click.Parameter, name: str | None) -> str | None:
        try:
            "".encode(name or "utf-8")
        except (LookupError, ValueError):
            raise click.BadParameter(f'"{name}" is not a text encoding') from None
        return name

    text = "A text table's encoding, if it is not Unicode or Windows-1252."
    return click.option("--encoding", callback=known, metavar="NAME", help=text)(command)


sheet_option = click.option("--sheet", metavar="NAME", help="The sheet of a workbook to read.")


alarms_option = click.option(
    "--alarms", type=click.Choice(["add", "total"]), help="What each alarm level's cell gives."
)
no_header_option = click.option(
    "--no-header", is_flag=True, help="The table has no row of headings."
)
force_option = click.option("--force", is_flag=True, help="Replace the file if it exists.")


def folder_name(_: click.Context, __: click.Parameter, name: str) -> str:
    from compiler.targets.output import is_reserved

    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]{0,63}", name) or is_reserved(name):
        raise click.BadParameter("use up to 64 letters, digits, hyphens and underscores")
    return name


def refuse_existing(path: Path, force: bool, hint: str = "use --force to replace it") -> None:
    if os.path.lexists(path) and not force:
        raise refusal("cannot-write", path.as_posix(), "this exists", hint)


def plan_path(agency: str) -> Path:
    from compiler.plan.loader import Loader, default_folder

    known = Loader().files_of(agency, default_folder())
    return Path(os.path.relpath(known[0])) if known else in_project("agencies", f"{agency}.yaml")

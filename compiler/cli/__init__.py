"""The `runcard` command. Commands parse, call and print, and import their feature when run."""

import errno
import gc
import os
import sys
from typing import Any

import click

from compiler.cli import console, crosswalks, histories, imports, intake, plans, reviews
from compiler.findings import InputError, UnknownNameError

_TASKS = {
    "Start": "init import draft",
    "Write and review a plan": "check explain diff approve",
    "Load a CAD": "build targets drift",
    "Learn from past calls": "audit tally",
    "Map to NFIRS and NERIS": "gaps suggest types compare",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for title, names in _TASKS.items():
            with formatter.section(title):
                commands = (self.commands[name] for name in names.split())
                formatter.write_dl([(str(c.name), c.get_short_help_str(80)) for c in commands])

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            console.show_findings(error.findings)
            if ctx.meta.get("format") == "json":
                console.emit_json(console.findings_json(error.findings))
            ctx.exit(1)
        except UnknownNameError as error:
            console.say(f"Error: {error}", aside=True)
            ctx.exit(2)
        finally:
            console.progress.stop()


@click.group(
    cls=_Commands,
    commands=[
        one
        for module in (plans, reviews, crosswalks, histories, intake, imports)
        for one in module.COMMANDS
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(package_name="runcard")
def runcard() -> None:
    """Check, review and compile fire and EMS response plans.

    Commands read agencies/ in the current folder unless given paths. Exit status: 0 fine, 1 the
    input has errors or a gate failed, 2 wrong usage.
    """


def main() -> None:
    # A run makes millions of objects and next to no cycles, so collecting only costs time.
    gc.disable()
    console.open_streams()
    console.progress.start()
    sys.argv[1:] = _with_patterns_kept(sys.argv[1:])
    try:
        runcard(prog_name="runcard")
    except OSError as error:
        # What could not be printed must not be tried again as Python ends.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if os.name == "nt" and error.errno == errno.EINVAL and not error.filename:
            sys.exit(1)  # Windows' own error for a closed pipe, which click does not know.
        where = f"{error.filename}: " if error.filename else ""
        sys.exit(f"Error: {where}{error.strerror}")
    except MemoryError:
        sys.exit("Error: this computer has too little memory for this input")
    finally:
        # Spares the interpreter a last walk over all of those objects.
        gc.freeze()


def _with_patterns_kept(arguments: list[str]) -> list[str]:
    """On Windows, click would turn the pattern after --history into several arguments.

    Elsewhere the shell has done that already, unless the pattern was in quotes.
    """
    joined: list[str] = []
    for argument in arguments:
        if joined[-1:] == ["--history"]:
            joined[-1] += f"={argument}"
        elif joined and joined[-1].startswith("--history=") and _is_table(argument):
            joined.append(f"--history={argument}")
        else:
            joined.append(argument)
    return joined


def _is_table(argument: str) -> bool:
    is_named_so = argument.lower().endswith((".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods"))
    return is_named_so and os.path.isfile(argument)

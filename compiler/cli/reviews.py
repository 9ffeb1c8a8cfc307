"""The commands of a review: diff and approve."""

import sys
from typing import TYPE_CHECKING

import click

from compiler.cli import console
from compiler.cli.histories import Reader, history_option, reads_history
from compiler.cli.options import report_options
from compiler.findings import UnknownNameError, refusal
from compiler.words import did_you_mean, listing

if TYPE_CHECKING:
    from compiler.review.result import Review

_LONGEST_TEXT = 2_000

plans_option = click.option(
    "--plans", default="agencies", metavar="DIR", help="Where a revision keeps its plans."
)


@click.command()
@click.argument("old")
@click.argument("new", required=False)
@click.option(
    "--fail-on",
    type=click.Choice(["unapproved", "reduction", "change"]),
    help="Exit 1 while an agency must still sign, or on any reduction, or on any change.",
)
@plans_option
@history_option
@reads_history
@click.option("--all", "every", is_flag=True, help="List every box and unit that a cause reaches.")
@report_options("markdown", "worksheet", "html")
def diff(
    old: str,
    new: str | None,
    fail_on: str | None,
    plans: str,
    history: Reader | None,
    every: bool,
    form: str,
) -> None:
    """Show what a change does on the street.

    Each side is a git revision, a folder or a file. NEW defaults to the working tree, and
    main...HEAD starts from the merge base.
    """
    from compiler.review.diff import diff as compare

    review = compare(old, new, plans, console.progress, history)
    if review.price:
        console.show_findings(review.price.warnings, every=True)
    _print_review(review, form, every)
    if failure := _failure(review, fail_on):
        console.say(f"Failed: {failure}.", aside=True)
        sys.exit(1)


def _failure(review: "Review", fail_on: str | None) -> str:
    if fail_on == "unapproved" and review.unapproved:
        return f"{listing((each.agency for each in review.unapproved), most=12)} must still sign"
    if fail_on == "reduction" and review.reductions:
        return "there is at least one reduction"
    if fail_on == "change" and any(each.differences for each in review.consequences):
        return "there is at least one change"
    return ""


def _print_review(review: "Review", form: str, every: bool) -> None:
    if form == "json":
        from compiler.review.telling.json_rows import as_json

        console.emit_json(as_json(review))
    elif form == "markdown":
        from compiler.review.telling.markdown import as_markdown

        console.emit("\n".join(as_markdown(review, every)) + "\n")
    elif form == "html":
        from compiler.review.telling.page import as_page

        console.emit(as_page(review, every))
    elif form == "worksheet":
        from compiler.review.telling.worksheet import as_worksheet

        console.say(as_worksheet(review))
    else:
        from compiler.review.telling.text import as_text

        console.say(as_text(review, every))


def _one_line(_: click.Context, __: click.Parameter, typed: str) -> str:
    text = " ".join(typed.split())
    if not text:
        raise click.BadParameter("it is empty")
    if not text.isprintable():
        raise click.BadParameter("it holds a character that cannot be printed")
    if len(text) > _LONGEST_TEXT:
        raise click.BadParameter(f"it is longer than {_LONGEST_TEXT:,} characters")
    return text


@click.command()
@click.argument("old")
@click.argument("new", required=False)
@click.option("--agency", required=True, metavar="ID", help="The agency that signs.")
@click.option("--by", required=True, callback=_one_line, metavar="NAME", help="Who approves.")
@click.option("--reason", required=True, callback=_one_line, metavar="TEXT", help="Why.")
@plans_option
def approve(old: str, new: str | None, agency: str, by: str, reason: str, plans: str) -> None:
    """Put an agency's approval of a change on record.

    OLD and NEW are as for diff. It writes one file under approvals/ID/, to commit with the change.
    """
    from compiler.reading.files import display_name
    from compiler.review.approvals.writing import write_record
    from compiler.review.diff import diff as compare
    from compiler.review.telling.signing import signed_for

    review = compare(old, new, plans, console.progress)
    approval = next((a for a in review.approvals if a.agency.casefold() == agency.casefold()), None)
    if approval is None:
        _refuse_unknown(agency, review)
        console.say(
            f"{agency} has nothing to sign: its calls get no less, and nobody newly draws on it."
        )
    elif approval.record:
        console.say(f"{approval.agency} has signed this already, by {approval.record.by}.")
    elif review.project is None:
        message = "both sides have the same approvals/ folder, so no record would count"
        raise refusal("bad-revision", old, message, "give a git revision, such as main")
    else:
        sentences = signed_for(approval, review)
        path = write_record(review.project, approval, review.records, by, reason, sentences)
        console.say([f"{approval.agency} signs for:", *(f"  {line}" for line in sentences)])
        console.say(f"Wrote {display_name(path)}. Commit it with the change.")
    if waiting := [each.agency for each in review.unapproved if each is not approval]:
        console.say(f"{listing(waiting, most=12)} must still sign.")


def _refuse_unknown(agency: str, review: "Review") -> None:
    if agency.casefold() not in map(str.casefold, review.agencies):
        raise UnknownNameError(f"{agency} has no plan here", did_you_mean(agency, review.agencies))


COMMANDS = (diff, approve)

"""One change in words: what was done, and then what that does."""

from collections.abc import Sequence
from typing import NamedTuple

from compiler.findings import Position
from compiler.plan.notation import spoken
from compiler.review.effects import PrioritiesReordered, StandardChanged
from compiler.review.model import Change, Edit
from compiler.review.result import Review
from compiler.review.telling import runs
from compiler.review.telling.statements import Statement, Wordings, lowest_values, statements
from compiler.review.telling.stories import Story
from compiler.review.telling.wording import Wording, shown
from compiler.words import listing

# A change with no more statements than this, and no more codes in any, is plain enough as it is.
_FEW_STATEMENTS, _FEW_CODES = 5, 20


class Item(NamedTuple):
    """`details` are sentences: the change's other statements or, if it `is_story`, their gist."""

    agencies: Sequence[str]
    what: str
    where: str = ""
    codes: Sequence[str] = ()
    example: str = ""
    details: Sequence[str] = ()
    price: str = ""
    lines: Sequence[Position] = ()
    is_story: bool = False
    is_verb: bool = False

    @property
    def agency(self) -> str:
        return listing(self.agencies, most=12)


def item_of(change: Change, review: Review, wordings: Wordings, every: bool) -> Item:
    told = statements(change.consequences, review, wordings)
    edits = [statement for statement in told if statement.is_edit]
    rest = [statement for statement in told if not statement.is_edit]
    rest.sort(key=lambda statement: not statement.reduces)
    has_many_codes = any(len(each.codes) > _FEW_CODES for each in (*edits, *rest)[1:])
    is_story = (len(told) > _FEW_STATEMENTS or has_many_codes) and not every
    story = Story(change.edit, edits, review, wordings)
    if title := story.title():
        item, rest = Item(*title), rest if is_story else [*edits, *rest]
    else:
        head, *rest = *edits, *rest
        words = wordings(head.agencies[0])
        example, is_verb = _example(head, words), words.is_verb(head.consequences[0])
        item = Item(head.agencies, head.what, head.where, head.codes, example, is_verb=is_verb)
    if is_story:
        details = list(story.sentences(rest, item.agencies))
    else:
        details = [_sentence(statement, item.agencies, wordings) for statement in rest]
    price = runs.of_change(review.price, change.consequences) if review.price else ""
    return item._replace(details=details, price=price, lines=_lines(change.edit), is_story=is_story)


def _lines(edit: Edit) -> list[Position]:
    """Each once, and none of a box whose order follows by itself."""
    unedited = {order.line for order in edit.orders if order.is_nearest}
    edited = [line for line in edit.lines if line not in unedited] or edit.lines
    return list({(line.file, line.line): line for line in edited}.values())


def _sentence(statement: Statement, told_of: Sequence[str], wordings: Wordings) -> str:
    agencies = () if statement.agencies == list(told_of) else statement.agencies
    words = wordings(statement.agencies[0])
    example, is_verb = _example(statement, words), words.is_verb(statement.consequences[0])
    what = words.qualified(statement.what, statement.where) + (example and f"; {example}")
    return words.sentence(agencies, statement.codes, what, is_verb) + "."


def exact_value(field: str, value: object) -> str:
    text = " ".join(shown(value).split())
    return spoken(text) if field in ("send", "cover", "alarm") else text


def _example(statement: Statement, words: Wording) -> str:
    """The old and the new value, where the words do not give them and there is just one pair."""
    if not (words.is_for_editors and statement.consequences[0].differences):
        return ""
    first = statement.consequences[0].differences[0]
    effect, values = first.effect, set(lowest_values(statement))
    is_kept = isinstance(effect, StandardChanged) and first.kind in ("changed", "renamed")
    if isinstance(effect, PrioritiesReordered) or (is_kept and first.before != first.after):
        values = {(shown(first.before), shown(first.after))}
    if len(values) != 1:
        return ""
    return " -> ".join(exact_value(first.field, value) for value in values.pop())

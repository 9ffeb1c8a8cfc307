"""Words what one agency signs for, for its line on the page and for its record."""

from collections.abc import Iterator
from functools import cache, partial

from compiler.review.approvals.signers import Approval
from compiler.review.model import Change
from compiler.review.result import Review, by_lender
from compiler.review.telling.items import Item, item_of
from compiler.review.telling.plain import PlainWording
from compiler.review.telling.statements import Wordings
from compiler.words import listing

_MOST_CODES = 40


def plain_wordings(review: Review) -> Wordings:
    return cache(partial(PlainWording, review))


def title_of(item: Item, wordings: Wordings, names_agency: bool = False) -> str:
    words = wordings(item.agencies[0])
    what = words.qualified(item.what, item.where)
    agencies = item.agencies if names_agency and all(item.agencies) else ()
    return words.sentence(agencies, item.codes, what, item.is_verb) + "."


def own_items(approval: Approval, review: Review, wordings: Wordings) -> dict[int, Item]:
    """By number, each reduction with what was done, and with only what this agency loses by it."""
    own, items = set(map(id, approval.reductions)), {}
    for number, change in review.changes_of(approval).items():
        kept = tuple(each for each in change.consequences if each.is_edit or id(each) in own)
        items[number] = item_of(
            Change(change.edit, kept), review._replace(price=None), wordings, False
        )
    return items


def lending(approval: Approval, wordings: Wordings) -> Iterator[str]:
    for drawing in by_lender(approval.drawings):
        words = wordings(drawing.agency)
        codes = drawing.codes
        calls = words.codes(codes) if len(codes) <= 4 else words.count_of_codes(codes)
        parts = calls and f"for {calls}", words.in_boxes(drawing.boxes, most=3)
        where = "".join(f", {part}" for part in parts if part)
        yield f"Its units will newly go to {words.agency(drawing.agency)}{where}."


def signed_for(approval: Approval, review: Review) -> list[str]:
    """The summary that a record keeps."""
    wordings, sentences = plain_wordings(review), []
    for item in own_items(approval, review, wordings).values():
        is_another = list(item.agencies) != [approval.agency]
        sentences += [title_of(item, wordings, is_another), *item.details]
    if codes := dict.fromkeys(code for each in approval.reductions for code in each.scope.codes):
        sentences.append(f"The codes that get less: {listing(codes, most=_MOST_CODES)}.")
    return [" ".join(sentence.split()) for sentence in (*sentences, *lending(approval, wordings))]

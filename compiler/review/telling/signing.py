"""Words what one agency signs for, for its line on the page and for its record."""

from collections.abc import Iterator
from functools import cache, partial

from compiler.review.approvals.signers import Approval
from compiler.review.model import MARGIN_MINUTES, Change
from compiler.review.result import Review, by_lender
from compiler.review.telling.items import Item, item_of
from compiler.review.telling.plain import PlainWording
from compiler.review.telling.report import Report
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
        orders = tuple(order for order in change.edit.orders if order.agency == approval.agency)
        edit = change.edit._replace(orders=orders or change.edit.orders)
        items[number] = item_of(Change(edit, kept), review._replace(price=None), wordings, False)
    return items


def delays(approval: Approval, review: Review) -> list[str]:
    """How much later the first units are in the agency's own boxes, past the margin."""
    own = [
        travel
        for travel in review.travel
        if travel.agency == approval.agency and travel.arrival.delay > MARGIN_MINUTES
    ]
    if not (own and approval.reductions):
        return []
    only_minutes = review._replace(travel=own, consequences=(), price=None)
    return Report(only_minutes, wordings=plain_wordings(review)).on_the_street()[0]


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
    sentences += delays(approval, review)
    if codes := dict.fromkeys(code for each in approval.reductions for code in each.scope.codes):
        sentences.append(f"The codes that get less: {listing(codes, most=_MOST_CODES)}.")
    return [" ".join(sentence.split()) for sentence in (*sentences, *lending(approval, wordings))]

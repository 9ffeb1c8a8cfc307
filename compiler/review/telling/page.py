"""A diff as one page, to print and sign."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import jinja2

from compiler.review.approvals.signers import Approval
from compiler.review.model import Change
from compiler.review.result import Review
from compiler.review.sides.pairs import BoxPair
from compiler.review.telling import runs
from compiler.review.telling.items import Item
from compiler.review.telling.page_map import SHADES, map_of
from compiler.review.telling.report import Report, notes
from compiler.review.telling.signing import delays, lending, own_items, plain_wordings, title_of
from compiler.words import capital, listing, plural

_BARS, _MOST_CODES, _LINES_TO_SIGN, _DETAILS_TO_SIGN = 12, 40, 6, 3


class _Bar(NamedTuple):
    agency: str
    name: str
    before: int
    after: int


def as_page(review: Review, every: bool = False) -> str:
    report = Report(review, every, plain_wordings(review))
    words, editors = report.wordings(""), list(review.editors.values())
    items = [item for listed in report.sections.values() for item in listed]
    names_agency = len(editors) != 1 or len({each.scope.agency for each in review.consequences}) > 1
    listed = [
        _listed(number, item, change, report, names_agency)
        for number, (item, change) in enumerate(zip(items, review.changes, strict=True), 1)
    ]
    reductions = review.reductions
    (worse, better), bars = report.on_the_street(), _bars(report)
    environment = jinja2.Environment(
        autoescape=True,
        trim_blocks=True,
        keep_trailing_newline=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.globals["plural"] = plural
    source = Path(__file__).with_name("page.html").read_text(encoding="utf-8")
    return environment.from_string(source).render(
        title=f"{editors[0]}: a change for approval"
        if len(editors) == 1
        else "A change for approval",
        counts=capital(report.counts()),
        reductions=listed[:reductions],
        others=listed[reductions:],
        worse=worse,
        better=better,
        about_minutes=[*report.source_of_minutes(), *_without_minutes(report)],
        notes=notes(review),
        map=map_of(report),
        shades=SHADES,
        runs=list(runs.for_the_page(review.price, words.agency)) if review.price else [],
        bars=bars[:_BARS],
        more_bars=len(bars[_BARS:]),
        longest=max([1, *(max(bar.before, bar.after) for bar in bars)]),
        sides=review.sides,
        signatures=[_signature(signer, report) for signer in review.signers],
    )


def _listed(
    number: int, item: Item, change: Change, report: Report, names_agency: bool
) -> dict[str, Any]:
    codes = dict.fromkeys(code for each in change.consequences for code in each.scope.codes)
    words = report.wordings(item.agencies[0])
    agencies = dict.fromkeys([*item.agencies, *(each.scope.agency for each in change.consequences)])
    remarks = [listing(map(words.agency, agencies), most=4)] if names_agency else []
    if codes:
        remarks.append(
            f"{'Codes' if len(codes) > 1 else 'Code'} {listing(codes, most=_MOST_CODES)}"
        )
    if report.review.price:
        remarks.append(
            capital(runs.of_change(report.review.price, change.consequences, words.agency))
        )
    return {
        "number": number,
        "title": title_of(item, report.wordings),
        "details": item.details,
        "remarks": list(filter(None, remarks)),
    }


def _without_minutes(report: Report) -> Iterator[str]:
    """For the boxes to which other units go, or none."""
    untimed: dict[str, dict[str, None]] = {}
    for consequence in report.review.consequences:
        agency, box = consequence.scope.agency, consequence.scope.box
        if box and consequence.differences[0].field == "units":
            boxes = BoxPair(*(plan.boxes.get(box) for plan in report.review.plans[agency]))
            if not boxes.time_source:
                untimed.setdefault(agency, {})[box] = None
    for agency, ids in untimed.items():
        words = report.wordings(agency)
        where = words.in_boxes(ids, most=30)
        where += f" of {words.agency(agency)}" if len(report.review.plans) > 1 else ""
        yield f"There are no minutes to compare {where}, so any delay there is not known."


def _bars(report: Report) -> list[_Bar]:
    """By unit or, where the plans name none, by type."""
    price, bars = report.review.price, []
    if price is None:
        return []
    by_unit = price.shifts("unit")
    for agency, name, before, after in by_unit or price.shifts("type"):
        words = report.wordings(agency)
        label = words.units([name]) if by_unit else capital(words.option(name))
        if before != after:
            bars.append(_Bar(words.agency(agency), label, before, after))
    return bars


def _signature(signer: Approval, report: Report) -> dict[str, Any]:
    wordings = report.wordings
    items = own_items(signer, report.review, wordings)
    lines = []
    for number, item in items.items():
        is_another = list(item.agencies) != [signer.agency]
        details = list(item.details)
        if details[_DETAILS_TO_SIGN + 1 :]:
            details[_DETAILS_TO_SIGN:] = [f"And the rest of No. {number}, as listed above."]
        lines.append((f"No. {number}. {title_of(item, wordings, is_another)}", details))
    if rest := list(items)[_LINES_TO_SIGN:]:
        lines[_LINES_TO_SIGN:] = [(f"And No. {listing(rest, most=30)}, as listed above.", [])]
    asked = list(lending(signer, wordings))
    if asked[_LINES_TO_SIGN:]:
        asked[_LINES_TO_SIGN:] = [f"And likewise to {len(asked) - _LINES_TO_SIGN} more."]
    return {
        "name": wordings("").agency(signer.agency),
        "lines": [*lines, *((line, []) for line in (*delays(signer, report.review), *asked))],
        "digest": signer.digest,
        "record": signer.record,
    }

"""Renders a diff as one page, to print and sign."""

import bisect
from itertools import chain
from pathlib import Path
from typing import Any

import jinja2

from compiler.plan.model import Stop
from compiler.review.causes.grouping import station_of
from compiler.review.effects import EntryChanged
from compiler.review.model import Travel
from compiler.review.result import Review
from compiler.review.telling import runs
from compiler.review.telling.report import Report, Section, newly_unfilled, note_in_words
from compiler.review.telling.text import item_lines
from compiler.targets.maps import Frame
from compiler.words import listing

# In minutes, where each darker shade starts.
_SHADES = (0.5, 1, 2)
_BARS, _MOST_BOXES = 12, 200


def as_page(review: Review, every: bool = False) -> str:
    report, owners, price = Report(review, every), _owners(review), review.price
    source = Path(__file__).with_name("page.html").read_text(encoding="utf-8")
    environment = jinja2.Environment(
        autoescape=True,
        trim_blocks=True,
        keep_trailing_newline=True,
        undefined=jinja2.StrictUndefined,
    )
    rows = {
        section.value: [item_lines(row) for row in listed]
        for section, listed in report.sections.items()
    }
    shifts = runs.as_json(price) if price else {"units": [], "unit_types": []}
    bars = [
        one for one in shifts["units"] or shifts["unit_types"] if one["before"] != one["after"]
    ][:_BARS]
    return environment.from_string(source).render(
        title=listing(owners.values(), most=3) or "Response plan",
        street=[*chain(*report.on_the_street()), *report.source_of_minutes()],
        has_minutes=bool(review.travel),
        headline=report.headline(),
        notes=map(note_in_words, review.notes),
        impact=[*runs.sentences(price), *runs.notes(price)] if price else [],
        reductions=rows.pop(Section.REDUCTIONS.value, []),
        others=rows,
        map=_map(report, next(iter(owners), "")),
        shades=_SHADES,
        bars=bars,
        longest=max([1, *(max(one["before"], one["after"]) for one in bars)]),
        revisions=review.sides,
        owners=list(owners.values()),
        drawn_on=_drawn_on(review),
    )


def _owners(review: Review) -> dict[str, str]:
    """Those who edited their plans, unless they only followed the opening or closing of another."""
    states = _opened_or_closed(review)
    followed = {
        edit.line
        for edit in review.orders
        if edit.station and edit.station.agency != edit.agency
        if states.get(edit.station.folded(edit.agency)) == ("closed" if edit.has_left else "new")
    }
    leaders = {
        c.scope.agency for c in review.consequences if c.is_edit and c.lines[0] not in followed
    }
    editors = dict(review.editors)
    return {one: name for one, name in editors.items() if one in leaders} or editors


def _opened_or_closed(review: Review) -> dict[Stop, str]:
    states = {}
    for consequence in review.consequences:
        effect, station = consequence.effect, station_of(consequence)
        if station and isinstance(effect, EntryChanged) and effect.path[0] == "stations":
            states[station] = "closed" if effect.after is None else "new"
    return states


def _drawn_on(review: Review) -> list[str]:
    names = {plan.id: plan.name for plan in review.fleets[1].plans.values()}
    for _, plan in review.plans.values():
        names = {term.id: term.name for term in plan.neighbours.values()} | names
    return list(dict.fromkeys(names.get(each.lender) or each.lender for each in review.drawings))


def _map(report: Report, viewer: str) -> dict[str, Any] | None:
    """A box shows the largest change of its first units. `viewer`'s stations go by bare ids."""
    review = report.review
    plans = [versions.new for versions in review.plans.values()]
    located = {(p.id, b.id): b.location for p in plans for b in p.boxes.values() if b.location}
    if not located:
        return None
    ranked = sorted(review.travel, key=lambda one: one.arrival.severity)
    changed = {(one.agency, one.box): one for one in ranked if (one.agency, one.box) in located}
    unfilled = set(newly_unfilled(review)) & located.keys()
    old, new = review.fleets
    locations = old.locations | new.locations
    states = _opened_or_closed(review)
    # On a map of a whole county, a few boxes would be a speck.
    marked = [located[place] for place in (*changed, *unfilled)]
    focus = marked if len(located) > _MOST_BOXES else []
    frame = Frame([*(focus or located.values()), *filter(None, map(locations.get, states))])
    return frame.view() | {
        "boxes": [
            {
                "id": box,
                "is_unfilled": (agency, box) in unfilled,
                **frame.point(at),
                **_mark(report, changed.get((agency, box))),
            }
            for (agency, box), at in located.items()
            if frame.holds(at)
        ],
        "stations": [
            {
                "id": (new if station in new.locations else old).station_label(station, viewer),
                "state": states.get(station, "open"),
                **frame.point(at),
            }
            for station, at in locations.items()
            if frame.holds(at)
        ],
    }


def _mark(report: Report, travel: Travel | None) -> dict[str, Any]:
    delay = travel.arrival.delay if travel else 0
    return {
        "delay": delay,
        "shade": bisect.bisect(_SHADES, delay),
        "noun": travel and report.noun(travel),
    }

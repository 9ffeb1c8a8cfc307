"""Renders a diff as one page, to print and sign."""

import bisect
from pathlib import Path
from typing import Any

import jinja2

from compiler.plan.model import Stop
from compiler.review import formats
from compiler.review.changes import Report, Section
from compiler.review.report import Diff
from compiler.review.travel import Travel
from compiler.targets.maps import Frame
from compiler.words import listing

# In minutes, where each darker shade starts.
_SHADES = (0.5, 1, 2)
_BARS, _MOST_BOXES = 12, 200


def as_page(found: Diff, every: bool = False) -> str:
    report, owners = found.report, _owners(found)
    sections = formats.sections_of(report, every)
    source = Path(__file__).with_name("page.html").read_text(encoding="utf-8")
    environment = jinja2.Environment(
        autoescape=True,
        trim_blocks=True,
        keep_trailing_newline=True,
        undefined=jinja2.StrictUndefined,
    )
    rows = {
        section.value: [formats.row_lines(report, section, row) for row in listed]
        for section, listed in sections.items()
    }
    runs = report.impact.as_json() if report.impact else {"units": [], "unit_types": []}
    bars = [one for one in runs["units"] or runs["unit_types"] if one["before"] != one["after"]][
        :_BARS
    ]
    return environment.from_string(source).render(
        title=listing(owners.values(), most=3) or "Response plan",
        street=list(formats.on_the_street(report)),
        has_minutes=bool(report.travel),
        headline=formats.headline(report, sections),
        notes=report.notes,
        impact=[*report.impact.sentences(), *report.impact.notes] if report.impact else [],
        reductions=rows.pop(Section.REDUCTIONS.value, []),
        others=rows,
        map=_map(found, next(iter(owners), "")),
        shades=_SHADES,
        bars=bars,
        longest=max([1, *(max(one["before"], one["after"]) for one in bars)]),
        revisions=found.revisions,
        owners=list(owners.values()),
        drawn_on=_drawn_on(found),
    )


def _owners(found: Diff) -> dict[str, str]:
    """Those who edited their plans, unless they only followed the opening or closing of another."""
    states = _opened_or_closed(found.report)
    followed = {
        edit.line
        for edit in found.report.orders
        if edit.station and edit.station.agency != edit.agency
        if states.get(edit.station.folded(edit.agency)) == ("closed" if edit.has_left else "new")
    }
    leaders = {c.agency for c in found.report.changes if c.is_edit and c.cause not in followed}
    return {one: name for one, name in found.editors.items() if one in leaders} or found.editors


def _opened_or_closed(report: Report) -> dict[Stop, str]:
    return {
        change.station: "closed" if change.kind == "removed" else "new"
        for change in report.changes
        if change.station and change.field.startswith("stations.")
    }


def _drawn_on(found: Diff) -> list[str]:
    names: dict[str, str] = {}
    for sides, _ in found.comparisons:
        names |= {term.id: term.name for term in sides.new.neighbours.values()}
        names |= {plan.id: plan.name for plan in sides.dispatchers[1].roster.fleet.plans.values()}
    return list(dict.fromkeys(names.get(other) or other for _, other in found.report.newly_drawn))


def _map(found: Diff, viewer: str) -> dict[str, Any] | None:
    """A box shows the largest change of its first units. `viewer`'s stations go by bare ids."""
    plans = [sides.new for sides, _ in found.comparisons]
    located = {(p.id, b.id): b.location for p in plans for b in p.boxes.values() if b.location}
    if not located:
        return None
    ranked = sorted(found.report.travel, key=lambda one: one.arrival.severity)
    changed = {(one.agency, one.box): one for one in ranked if (one.agency, one.box) in located}
    unfilled = set(formats.newly_unfilled(found.report)) & located.keys()
    old, new = (side.roster.fleet for side in found.comparisons[0][0].dispatchers)
    locations = old.locations | new.locations
    states = _opened_or_closed(found.report)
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
                **_mark(changed.get((agency, box))),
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


def _mark(travel: Travel | None) -> dict[str, Any]:
    delay = travel.arrival.delay if travel else 0
    return {"delay": delay, "shade": bisect.bisect(_SHADES, delay), "noun": travel and travel.noun}

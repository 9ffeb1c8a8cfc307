"""The map on the page to sign: which boxes are later, and which stations open or close."""

import bisect
from typing import Any

from compiler.plan.model import Stop
from compiler.review.causes.grouping import station_of
from compiler.review.effects import EntryChanged
from compiler.review.model import Travel
from compiler.review.result import Review
from compiler.review.telling.report import Report, newly_unfilled
from compiler.targets.maps import Frame

# In minutes, where each darker shade starts.
SHADES = (0.5, 1, 2)
_MOST_BOXES = 200


def _opened_or_closed(review: Review) -> dict[Stop, str]:
    states = {}
    for consequence in review.consequences:
        effect, station = consequence.effect, station_of(consequence)
        if station and isinstance(effect, EntryChanged) and effect.path[0] == "stations":
            states[station] = "closed" if effect.after is None else "new"
    return states


def map_of(report: Report) -> dict[str, Any] | None:
    """A box shows the largest change of its first units."""
    review = report.review
    plans = [versions.new for versions in review.plans.values()]
    located = {(p.id, b.id): b.location for p in plans for b in p.boxes.values() if b.location}
    if not (located and (review.travel or newly_unfilled(review))):
        return None
    ranked = sorted(review.travel, key=lambda one: one.arrival.severity)
    changed = {(one.agency, one.box): one for one in ranked if (one.agency, one.box) in located}
    unfilled = set(newly_unfilled(review)) & located.keys()
    old, new = review.fleets
    locations, spelled = old.locations | new.locations, old.station_ids | new.station_ids
    states = _opened_or_closed(review)
    # On a map of a whole county, a few boxes would be a speck.
    marked = [located[place] for place in (*changed, *unfilled)]
    focus = marked if len(located) > _MOST_BOXES else []
    frame = Frame([*(focus or located.values()), *filter(None, map(locations.get, states))])
    return frame.view() | {
        "boxes": [
            {
                "id": box,
                "name": report.wordings(agency).box(box),
                "is_unfilled": (agency, box) in unfilled,
                **frame.point(at),
                **_mark(report, changed.get((agency, box))),
            }
            for (agency, box), at in located.items()
            if frame.holds(at)
        ],
        "stations": [
            {
                "id": spelled[station].station,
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
        "shade": bisect.bisect(SHADES, delay),
        "noun": travel and report.noun(travel),
    }

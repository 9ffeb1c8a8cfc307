"""The oracle's run cards: of all the ways to fill a level in a box, the one the manual prefers."""

import itertools
import math
from typing import NamedTuple

from tests.oracle import anybody, as_asked, can_fill, fleet, is_named


class Score(NamedTuple):
    """The manual's preferences, in its order."""

    unfilled: int = 0
    total_left_to_send: int = 0
    fallbacks: int = 0
    distance: int = 0
    later_options: int = 0
    roster_order: tuple = (math.inf,)
    written_order: tuple = ()

    def plus(self, **more):
        grown = self._replace(**{key: getattr(self, key) + value for key, value in more.items()})
        return grown._replace(roster_order=tuple(sorted(grown.roster_order)))


def order_of(project, box):
    order = project["town"]["boxes"].get(box, {}).get("stations", [])
    if order != "nearest":
        return order
    return sorted(["s1", "s2", "lake/s9"], key=times(project, box)[1].get)


def times(project, box):
    """A box's source of travel times, and the minutes from each station that has one."""
    own = project["town"]["boxes"].get(box, {})
    if "minutes" in own:
        return "minutes", {station: float(time) for station, time in own["minutes"].items()}
    if "miles" in own:
        return "miles", {station: 0.65 + 1.7 * float(n) for station, n in own["miles"].items()}
    if "location" not in own:
        return "", {}
    # Every place of a random plan is on one meridian.
    stations = {
        f"{a}/{n}".removeprefix("town/"): s
        for a in project
        for n, s in project[a]["stations"].items()
    }
    degrees = {
        n: abs(float(s["location"][0]) - float(own["location"][0])) for n, s in stations.items()
    }
    return "location", {name: 0.65 + 1.7 * 1.3 * 69.09 * apart for name, apart in degrees.items()}


def lineup(project, box):
    """Each unit's rank and distance. Those from outside the order go by their agency's id."""
    order, units = order_of(project, box), list(fleet(project).values())

    def distance(unit):
        return order.index(unit.station) if unit.station in order else len(order)

    units.sort(key=lambda unit: (distance(unit), "/" not in unit.label))
    return {unit: (rank, distance(unit)) for rank, unit in enumerate(units)}


def candidates(project, box, slot, absent):
    """(unit, rank, distance, option) for each unit that could fill a slot in a box."""
    order, ranked = order_of(project, box), lineup(project, box)
    for place, option in enumerate(slot.options):
        is_generic = "/" not in option and not is_named(option)
        if option.startswith("alder/") or (is_generic and not order):
            yield anybody(project, option, slot.tools, object()), len(ranked), len(order), place
            continue
        for unit, (rank, distance) in ranked.items():
            is_able = (
                option in unit.names and {*slot.tools} <= unit.tools and unit.label not in absent
            )
            if is_able and (unit.station in order or not is_generic) and unit.station != slot.at:
                yield unit, rank, distance, place


def best_filling(project, box, total, add, sent, absent=()):
    """The (unit, slot) pairs that a level adds to those that were sent."""
    return _scored_filling(project, box, total, add, sent, absent)[1]


def best_sides(project, box, needs, sent=()):
    """The slots that a level asks for, once each choice between counts has taken a side.

    A need is a list of its sides, and a side is a list of slots. Most needs have one side.
    """

    def filling(sides):
        return _scored_filling(project, box, [], list(itertools.chain(*sides)), sent, ())

    def rank(places):
        sides = [need[place] for need, place in zip(needs, places, strict=True)]
        score, going = filling(sides)
        shortages = []
        for is_short in itertools.product(*([False, True][: len(need)] for need in needs)):
            rest, first = filling(s for s, short in zip(sides, is_short, strict=True) if not short)
            shortages.append((sum(is_short) + rest.unfilled, len(first) - len(going)))
        return min(shortages), score._replace(unfilled=0).plus(fallbacks=sum(places))

    places = min(itertools.product(*(range(len(need)) for need in needs)), key=rank)
    return [slot for need, place in zip(needs, places, strict=True) for slot in need[place]]


def _scored_filling(project, box, total, add, sent, absent):
    # For each set of units, and of sent ones that count toward the total, the best start so far.
    best = {(frozenset(), frozenset()): (Score(), [])}
    for slot, is_total in [*((s, True) for s in total), *((s, False) for s in add)]:
        grown = []
        for (used, counted), (score, going) in best.items():
            busy = {unit.crew for unit, _ in (*sent, *going)}
            empty = score.plus(
                unfilled=1, total_left_to_send=is_total, written_order=((math.inf, 0),)
            )
            grown.append((used, counted, empty, going))
            for unit, rank, distance, place in candidates(project, box, slot, absent):
                if unit.crew not in busy:
                    filled = score.plus(
                        total_left_to_send=is_total,
                        fallbacks=place * slot.strict,
                        distance=distance,
                        later_options=place,
                        roster_order=(rank,),
                        written_order=((rank, place),),
                    )
                    listed = {unit.label} if unit.station else set()
                    grown.append((used | listed, counted, filled, [*going, (unit, slot)]))
            for place, one in enumerate(sent if is_total else ()):
                if not one[1].closer and place not in counted and can_fill([one], [slot]):
                    grown.append(
                        (used, counted | {place}, score.plus(written_order=((-1, 0),)), going)
                    )
        best = {}
        for used, counted, score, going in sorted(grown, key=lambda one: one[2]):
            best.setdefault((used, counted), (score, going))
    return min(best.values(), key=lambda one: one[0])


def people(card):
    return sum(unit.people for unit, slot in card if not slot.closer)


def weakest_crews(project, way):
    """The fewest people on slots without choices, trying every crew for every slot."""
    named = [slot for slot in way if is_named(slot.options[0])]
    crews = {}
    for unit, _ in filter(None, (as_asked(project, slot, True) for slot in named)):
        crews[unit.crew] = min(unit.people, crews.get(unit.crew, unit.people))
    has_orders = any("stations" in box for box in project["town"]["boxes"].values())

    def sizes(slot):
        (option,) = slot.options
        listed = "" if has_orders and "/" not in option else f"town/{option}"
        for unit in fleet(project).values():
            if {listed, option if "/" in option else ""} & unit.names and {
                *slot.tools
            } <= unit.tools:
                yield unit.crew, unit.people
        yield object(), None if "lake/" in option else as_asked(project, slot)[0].people

    fillings = itertools.product(*(sizes(slot) for slot in way if slot not in named))
    _, people = min(
        (sum(size is None for _, size in filling), sum(size or 0 for _, size in filling))
        for filling in fillings
        if len({*crews, *(crew for crew, _ in filling)}) == len(crews) + len(filling)
    )
    return people + sum(crews.values())


def cards(project, box, levels, absent=""):
    """At each level, the (unit, slot) pairs that have gone so far."""
    found, sent = [], []
    for level in levels:
        away, earlier = level.away | {absent}, len(sent)
        for total, add in [(level.total, level.add), *((least, []) for least in level.top_ups)]:
            sent = sent + best_filling(project, box, total, add, sent, away)
        order = order_of(project, box)
        used = [order.index(unit.station) for unit, _ in sent[earlier:] if unit.station in order]
        ahead = order[: min(used, default=len(order))]
        if ahead:
            behind = {unit.label for unit in fleet(project).values() if unit.station not in ahead}
            sent = sent + best_filling(project, box, [], level.closer, sent, away | behind)
        found.append(sent)
    return found

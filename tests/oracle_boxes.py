"""The oracle's verdict on who goes: a unit lost, a unit later, or fewer people."""

import copy
import math

from tests.oracle import MODE_RANK, can_fill, fleet, is_named
from tests.oracle_cards import best_filling, cards, order_of, people, times, weakest_crews
from tests.random_plans import STATIONS

MARGIN = 0.5


def gets_less_in_a_box(old, new, box, ladders, pairs):
    was, now = ladders()
    went, goes = numbered(old, box, was), numbered(new, box, now)
    for place, other in pairs:
        before, after = (old, went[place], was[place]), (new, goes[other], now[other])
        for judge in (units_are_less, cover_is_less, people_are_fewer):
            if judge(box, before, after):
                again = second_look(box, before, after, was[: place + 1], now[: other + 1])
                if judge(box, *again) or (
                    judge is people_are_fewer and units_are_less(box, *again)
                ):
                    return judge.__name__, place
        is_anywhere = not (order_of(old, box) or order_of(new, box))
        if is_anywhere and has_fewer_people_anywhere(old, new, ladders, place, other):
            return "people", place
    return None


def numbered(project, box, levels):
    """The cards, with each slot marked by the level that added it."""
    marked = [[]]
    for number, card in enumerate(cards(project, box, levels), 1):
        added = card[len(marked[-1]) :]
        marked.append(marked[-1] + [(unit, slot._replace(level=number)) for unit, slot in added])
    return marked[1:]


def second_look(box, before, after, was, now):
    """The two sides again: an old call held to real units, or a new one without its gains."""
    old, new = before[0], after[0]
    if order_of(new, box) and not order_of(old, box):
        wide = widened(old, new, box, is_first_alarm=len(was) == 1)
        levels = [level._replace(away=now[0].away) for level in was]
        return (wide, numbered(wide, box, levels)[-1], levels[-1]), after
    modest = without_gains(old, new)
    known = {u.crew for u in fleet(old).values() if u.station in order_of(old, box)}
    strangers = {
        u.label
        for u in fleet(new).values()
        if u.station in order_of(new, box) and u.crew not in known
    }
    levels = [level._replace(away=level.away | was[0].away | strangers) for level in now]
    card = numbered(modest, box, levels)[-1]
    minutes, order = times(new, box)[1] if is_timed(old, new, box) else {}, order_of(new, box)
    earlier = order_of(old, box)

    def is_put_ahead(fresh, passed):
        if fresh not in order or passed not in order[order.index(fresh) + 1 :]:
            return False
        if fresh in earlier and passed not in earlier[: earlier.index(fresh)]:
            return False
        return minutes[fresh] > minutes[passed] + MARGIN if minutes else fresh in earlier

    meant, goes = ({unit.label: unit.station for unit, _ in side} for side in (card, after[1]))
    is_misplaced = any(
        is_put_ahead(goes[fresh], meant[passed])
        for fresh in goes.keys() - meant
        for passed in meant.keys() - goes
    )
    return before, after if is_misplaced else (modest, card, levels[-1])


def widened(old, new, box, is_first_alarm):
    orders = [order for name in old["town"]["boxes"] if (order := order_of(old, name))]
    others = (
        [s for s in STATIONS if all(s in order for order in orders)] if orders else ["s1", "s2"]
    )
    if is_first_alarm:
        listed = [order_of(side, name) for side in (old, new) for name in side["town"]["boxes"]]
        others = ["s1", "s2", *(station for order in listed for station in order)]
    wide = copy.deepcopy(new)
    wide["town"]["boxes"][box] = {"stations": [*dict.fromkeys([*order_of(new, box), *others])]}
    return wide


def without_gains(old, new):
    modest = copy.deepcopy(new)
    for agency, plan in modest.items():
        known = old[agency]["units"]
        for name, unit in list(plan["units"].items()):
            if name in known:
                unit.setdefault("staffing", plan["unit_types"][unit["types"][0]]["staffing"])
                for key in ("types", "capabilities"):
                    unit[key] = [
                        word for word in unit.get(key, ()) if word in known[name].get(key, ())
                    ]
            elif unit.get("crew", "") not in [other.get("crew") for other in known.values()]:
                del plan["units"][name]
    return modest


def is_timed(old, new, box):
    return times(old, box)[0] == times(new, box)[0] != ""


def units_are_less(box, before, after):
    (old, went, _), (new, goes, _) = before, after
    order, later = order_of(old, box), order_of(new, box)

    def place(station):
        if station in order or station not in later:
            return order.index(station) if station in order else math.inf
        # A new station stands just ahead of the first old one that is known to be behind it.
        passed = max(
            (order.index(s) for s in later[: later.index(station)] if s in order), default=-1
        )
        behind = [order.index(s) for s in later if s in order and order.index(s) > passed]
        return min(behind, default=len(order)) - 0.5

    def origin(project, unit):
        if not is_timed(old, new, box):
            return None, place(unit.station)
        return times(project, box)[1].get(unit.station, math.inf), place(unit.station)

    def is_as_near(here, there, margin=MARGIN):
        return here[1] <= there[1] if here[0] is None else here[0] <= there[0] + margin

    earlier = {unit.crew: origin(old, unit) for unit, _ in went}

    def is_in_time(sent, slot):
        here, was_at = sent.at
        moves_up = was_at and not is_as_near(was_at, slot.at, 0)
        is_prompt = MODE_RANK[sent.mode or None] >= MODE_RANK[slot.mode or None]
        return is_prompt and is_as_near(here, slot.at, 0 if moves_up else MARGIN)

    def is_overtaken(unit, slot):
        sure = (u for u, s in goes if u.station and not s.closer and s.level >= slot.level)
        return slot.closer and any(is_as_near(origin(new, u), origin(old, unit)) for u in sure)

    def as_met(unit, slot):
        is_first_choice = slot.strict and slot.options[0] in unit.names
        if is_first_choice and not is_named(slot.options[0]):
            slot = slot._replace(options=slot.options[:1])
        return slot._replace(at=origin(old, unit))

    slots = [as_met(unit, slot) for unit, slot in went if not is_overtaken(unit, slot)]
    offers = [
        (unit, slot._replace(at=(origin(new, unit), earlier.get(unit.crew)))) for unit, slot in goes
    ]
    has_roles = can_fill(offers, slots, lambda sent, slot: slot.role in ("", sent.role))
    return not (has_roles and can_fill(offers, slots, is_in_time))


def cover_is_less(box, before, after):
    had, has = (
        best_filling(project, box, [], level.cover, card, level.away)
        for project, card, level in (before, after)
    )
    owed = [slot for _, slot in had]
    is_short = len(has) < len(after[2].cover)
    return is_short and not can_fill(has, owed, lambda sent, slot: slot.at in ("", sent.at))


def people_are_fewer(box, before, after):
    (old, went, _), (new, goes, _) = before, after
    order = order_of(new, box)
    if not (order or order_of(old, box)) or people(goes) >= people(went):
        return False
    had, has = ({u.crew: u for u, slot in card if not slot.closer} for card in (went, goes))
    left, came = (
        [unit for unit in ours.values() if unit.label not in [u.label for u in theirs.values()]]
        for ours, theirs in ((had, has), (has, had))
    )
    if people(goes) - sum(u.people for u in came) < people(went) - sum(u.people for u in left):
        return True
    left, came = (
        sorted(
            (order.index(u.station) if u.station in order else math.inf for u in units),
            reverse=True,
        )
        for units in (left, came)
    )
    return len(left) > len(came) or any(new >= old for old, new in zip(left, came, strict=False))


def has_fewer_people_anywhere(old, new, ladders, place, other):
    """Without an order of stations, a call gets the weakest crews that could come."""
    was, now = ladders()
    away, also_away = was[0].away, was[0].away | now[0].away
    modest = without_gains(old, new)
    # Both sides are counted in the new one's way, which depends on whether it orders any box.
    old = old | {"town": old["town"] | {"boxes": new["town"]["boxes"]}}
    before, after = ladders(away)[0][place], ladders(also_away)[1][other]
    readings = [(before.ways, after.ways)]
    if was[place].ways == now[other].ways:
        readings.append(
            [
                [[slot for slot in way if slot.options[0] not in gone] for way in was[place].ways]
                for gone in (away, also_away)
            ]
        )
    return any(
        min(weakest_crews(modest, way) for way in has) < min(weakest_crews(old, way) for way in had)
        for had, has in readings
    )

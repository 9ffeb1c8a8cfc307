"""The oracle's verdict on an edit: it asks both sides about every call, and compares the two.

It follows the rules of docs/review.md, by brute force.
"""

import itertools
import re

from tests import oracle
from tests.oracle import MODE_RANK, as_asked, can_fill, fleet, is_named, ladder, values_of, ways
from tests.oracle_boxes import gets_less_in_a_box
from tests.oracle_cards import order_of


def some_call_gets_less(old, new):
    """Which call, and how. None if there is none."""
    conditions = {name: [None, *values_of(old["town"], name)] for name in old["town"]["conditions"]}
    meanings, seen = oracle.spellings(new["town"]), set()
    boxes = [None, *{**old["town"]["boxes"], **new["town"]["boxes"]}]
    for box, *values in itertools.product(boxes, *conditions.values()):
        given = dict(zip(conditions, values, strict=True))
        given |= true_before(old, new, box)
        aways = [levels_of(project, "A", given, box)[0].away for project in (old, new)]
        if (case := repr((box, aways))) not in seen and has_less_depth(old, new, box, *aways):
            return box, "depth"
        seen.add(case)
    for spelling, code in oracle.spellings(old["town"]).items():
        if spelling not in meanings:
            return f"{spelling} gets nothing"
        for box, *values in itertools.product(boxes, *conditions.values()):
            given = dict(zip(conditions, values, strict=True))

            def ladders(busy=None, code=code, spelling=spelling, given=given, box=box):
                was = levels_of(old, code, given | true_before(old, new, box), box, busy)
                return was, levels_of(new, meanings[spelling], given, box, busy)

            case = repr((box, ladders()))
            if case not in seen and (why := lesser_ladder(old, new, box, ladders)):
                return spelling, box, given, why
            seen.add(case)
    return None


def true_before(old, new, box):
    """What a new box says of its place."""
    is_new = box and box not in old["town"]["boxes"]
    return new["town"]["boxes"][box].get("conditions", {}) if is_new else {}


def levels_of(project, code, given, box, busy=None):
    town = project["town"]
    situation = {name: value or values_of(town, name)[0] for name, value in given.items()}
    return ladder(project, code, situation, box if box in town["boxes"] else None, 2, busy)


def lesser_ladder(old, new, box, ladders):
    """`ladders` gives the levels of both sides, for a set of busy options."""
    was, now = ladders()
    pairs = level_pairs(was, now)
    if pairs is None:
        return "an alarm level is gone"
    for place, other in pairs:
        if lesser_facts(old, new, was[place].facts, now[other].facts):
            return "facts", place
        if covers_less(new, was[place], now[other]):
            return "cover", place
    for busy in busy_sets(was, now):
        before, after = ladders(busy)
        if any(asks_less(new, before[: place + 1], after[: other + 1]) for place, other in pairs):
            return "units", busy
    return gets_less_in_a_box(old, new, box, ladders, pairs)


def level_pairs(was, now):
    """Each old level with each new one that one of its words leads to."""
    places = {word: n for n, level in enumerate(now) for word in (level.label, level.name) if word}
    places.setdefault("1", 0)
    old_words = {word for level in was for word in (level.label, level.name)}
    pairs = []
    for place, level in enumerate(was):
        words = {word for word in (level.label, level.name) if word}
        if place == 0 or level.label in places:
            partner = places[level.label] if place else 0
        elif level.name in places:
            partner = places[level.name]
        else:
            # A level that only changed its label is still the one after the level before it.
            partner = pairs[-1][1] + 1
            if partner >= len(now) or now[partner].label in old_words:
                return None
        is_reworded = {now[partner].label, now[partner].name} - old_words - {"", "1"}
        if words - places.keys() and not is_reworded:
            return None
        pairs += [(place, places[word]) for word in words if places.get(word, partner) != partner]
        pairs.append((place, partner))
    return pairs


def lesser_facts(old, new, before, after):
    def hold(project, facts):
        return int(project["town"]["policies"].get(facts["policy"], {}).get("hold_minutes", 0))

    def timer(facts):
        return int(facts["timer_minutes"] or 9999)

    def ahead(project, facts):
        order = [priority["id"] for priority in project["town"]["priorities"]]
        return set(order[: order.index(facts["priority"])])

    if before["priority"] and not after["priority"]:
        return True
    is_unranked = before["policy"] not in (None, after["policy"])
    return (
        (before["priority"] and ahead(new, after) - ahead(old, before))
        or before["notify"] - after["notify"]
        or MODE_RANK[after["mode"]] < MODE_RANK[before["mode"]]
        or hold(new, after) > hold(old, before)
        or (is_unranked and hold(new, after) == hold(old, before))
        or timer(after) > timer(before)
        or any(before[key] and before[key] != after[key] for key in ("instructions", "unread"))
    )


def busy_sets(was, now):
    """Of the particular units that only the new side names, and all that stand before an `else`."""
    before, after = ([slot for level in side for slot in level.add] for side in (was, now))
    edited = [slot for slot in (*before, *after) if before.count(slot) != after.count(slot)]
    options = {option for slot in edited if slot.strict for option in slot.options[:-1]}
    options |= {
        option
        for slot in edited
        if after.count(slot) > before.count(slot)
        for option in slot.options
        if is_named(option) or "/" in option
    }
    for size in range(len(options) + 1):
        yield from map(set, itertools.combinations(sorted(options), size))


def asks_less(new, was, now):
    """Whether some way to fill the new level is not as much as any way to fill the old."""
    before, after = was[-1], now[-1]

    def fits(sent, slot):
        have, want = sent.mode or after.facts["mode"], slot.mode or before.facts["mode"]
        return slot.role in ("", sent.role) and MODE_RANK[have] >= MODE_RANK[want]

    def is_less(had, has):
        offered = ([as_asked(new, slot) for slot in way] for way in has)
        return had != has and any(not any(can_fill(o, goal, fits) for goal in had) for o in offered)

    def with_closer(levels):
        closer = [slot for level in levels for slot in level.closer]
        return [way + more for way in levels[-1].ways for more in ways(closer)]

    return is_less(before.ways, after.ways) or is_less(with_closer(was), with_closer(now))


def covers_less(new, before, after):
    at_scene = [slot.options for slot in after.ways[0]]
    owed = [s for s in before.cover if "/" not in s.options[0] or s.options not in at_scene]
    offers = [as_asked(new, slot) for slot in after.cover]
    return not can_fill(offers, owed, lambda sent, slot: slot.at in ("", sent.at))


def has_less_depth(old, new, box, was_away, is_away):
    """Whether fewer crews can be any of some types, or one type with its tools or its people."""
    if box and not (box in old["town"]["boxes"] and order_of(new, box)):
        return False

    def crews(project, owner, away, types, tools, least):
        return len(
            {
                unit.crew
                for unit in fleet(project).values()
                if (unit.station in order_of(project, box) if box else re.match(owner, unit.label))
                and unit.names & types
                and unit.tools >= tools
                and unit.people >= least
                and unit.label not in away
            }
        )

    types = list(old["town"]["unit_types"])
    asks = [({*some}, set(), 0) for n in (1, 2, 3) for some in itertools.combinations(types, n)]
    asks += [({kind}, {"foam"}, 0) for kind in types]
    asks += [({kind}, set(), least) for kind in types for least in range(5)]
    return any(
        crews(new, owner, is_away, *ask) < crews(old, owner, was_away, *ask)
        for ask in asks
        for owner in ("lake/", "(?!lake/)")
    )

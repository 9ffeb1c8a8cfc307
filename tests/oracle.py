"""A slow, plain second reading of the plan language, which tries every call.

Nothing here uses the compiler. It reads the projects of `random_plans`.
"""

import itertools
import re
from typing import NamedTuple

MODE_RANK = {"non-emergency": 0, None: 1, "emergency": 2}


class Slot(NamedTuple):
    """A place for one unit. An option is a type, a unit, or either after `agency/`."""

    options: tuple
    role: str = ""
    mode: str = ""
    tools: tuple = ()
    strict: bool = False
    at: str = ""
    in_group: bool = False
    closer: bool = False
    level: int = 0


class Level(NamedTuple):
    """`asked` is a list of slots, or None where a top-up makes it depend on an earlier choice."""

    label: str
    name: str
    total: list
    add: list
    ways: list
    asked: list | None
    cover: list
    facts: dict
    is_stated: bool = True
    top_ups: tuple = ()
    closer: tuple = ()
    away: frozenset = frozenset()


class Unit(NamedTuple):
    label: str
    names: frozenset
    tools: frozenset
    crew: str
    people: int
    station: str


def is_named(option):
    return bool(re.search("[0-9]", option))


def slots(plan, written):
    found = []
    for item in [written] if isinstance(written, str) else written:
        details = {"units": item} if isinstance(item, str) else item
        text = details.get("units", "none").replace(" or ", "|").replace(" else ", ">")
        extra = details.get("role", ""), details.get("mode", ""), tuple(details.get("with", ()))
        for word in text.split():
            if word in plan.get("groups", ()):
                found += [
                    s._replace(in_group=True) for s in slots(plan, plan["groups"][word]["send"])
                ]
            elif word != "none":
                terms = [
                    re.fullmatch(r"(\w+/)?([0-9]*)(.*)", t).groups("")
                    for t in re.split("[|>]", word)
                ]
                options = tuple(agency + kind for agency, _, kind in terms)
                slot = Slot(options, *extra, ">" in word, closer="if_closer" in details)
                found += [slot] * int(terms[0][1] or 1)
    return once_each(found)


def once_each(listed):
    """A named unit goes once, however often it is asked for."""
    named = {s.options: s for s in sorted(listed) if len(s.options) == 1 and is_named(s.options[0])}
    firsts = {slot.options: place for place, slot in reversed(list(enumerate(listed)))}
    return [
        named.get(slot.options, slot)
        for place, slot in enumerate(listed)
        if slot.options not in named or firsts[slot.options] == place
    ]


def allowed(project, never, listed):
    def is_out(option):
        kinds = fleet(project)[option].names & {"E", "T", "M"} if is_named(option) else None
        return kinds <= never if kinds else option.rpartition("/")[2] in never

    left = [s._replace(options=tuple(o for o in s.options if not is_out(o))) for s in listed]
    return once_each(
        [s._replace(strict=s.strict and len(s.options) > 1) for s in left if s.options]
    )


def away_in(project, situation):
    def can_go(available):
        return _holds({"when": available}, situation) if isinstance(available, dict) else False

    return frozenset(
        f"{agency}/{name}".removeprefix("town/")
        for agency, plan in project.items()
        for name, unit in plan["units"].items()
        if "available" in unit and not can_go(unit["available"])
    )


def selects(selector, name, code):
    patterns = [pattern.replace("*", ".*") for pattern in selector.get("codes", ())]
    return (
        any(re.fullmatch(pattern, name) for pattern in patterns)
        or bool(set(selector.get("tags", ())) & set(code.get("tags", ())))
        or code.get("category") in selector.get("category", ())
    )


def _sure(listed):
    return [slot for slot in listed if not slot.closer]


def _closer(listed):
    return tuple(slot for slot in listed if slot.closer)


def _last_place(listed, slot):
    return len(listed) - 1 - listed[::-1].index(slot)


def _is_a(kind, option):
    return option.rpartition("/")[2] == kind


def changed(plan, rule, listed):
    if "send" in rule:
        listed = slots(plan, rule["send"])
    if "add" in rule:
        listed = once_each([*(listed or ()), *slots(plan, rule["add"])])
    if "remove" in rule and listed:
        listed, kind = list(listed), rule["remove"][1:]
        fitting = sorted(s for s in _sure(listed) if any(_is_a(kind, o) for o in s.options))
        firm = [slot for slot in fitting if len(slot.options) == 1]
        if firm:
            plainest = min(
                firm, key=lambda s: (s.in_group, s.options[0].rpartition("/")[0], *s[1:])
            )
            del listed[_last_place(listed, plainest)]
        elif fitting:
            others = tuple(o for o in fitting[0].options if not _is_a(kind, o))
            struck = fitting[0]._replace(options=others, strict=False)
            listed[_last_place(listed, fitting[0])] = struck
    if "swap" in rule and listed:
        ((old, new),) = rule["swap"].items()
        swapped = (
            tuple(dict.fromkeys(re.sub(f"{old}$", new, o) for o in s.options)) for s in listed
        )
        listed = [slot._replace(options=one) for slot, one in zip(listed, swapped, strict=True)]
    return listed if listed is None else once_each(listed)


def _note(rule, facts):
    told = facts["notify"] | set(rule.get("notify", ()))
    return (
        facts | {k: rule[k] for k in ("priority", "mode", "policy") if k in rule} | {"notify": told}
    )


def _holds(rule, situation):
    return all(situation[name] in values for name, values in rule.get("when", {}).items())


def _cover(plan, keys):
    return [
        s._replace(at=c.get("at", ""))
        for c in keys.get("cover", ())
        for s in slots(plan, c["units"])
    ]


def ladder(project, code, situation, box=None, repeats=0, busy=None):
    """With `busy` options, or an empty set of them, `ways` has only those that would then go."""
    plan = project["town"]
    own, cards = plan["codes"][code], plan["boxes"][box].get("cards", {}) if box else {}
    response = own.get("response")
    layers = [
        plan["responses"].get(response, {}),
        cards.get(response, {}),
        own,
        cards.get(code, {}),
    ]
    keys = {key: value for layer in layers for key, value in layer.items()}
    rules = [rule for layer in layers for rule in layer.get("rules", ())]
    for rule in plan["rules"]:
        is_for_all = not rule.keys() & {"codes", "tags", "category"}
        rules += [rule] if is_for_all or selects(rule, code, own) else []
    situation = situation | (plan["boxes"][box].get("conditions", {}) if box else {})
    asked = slots(plan, keys["send"]) if "send" in keys else None
    facts = {
        k: keys.get(k)
        for k in ("priority", "mode", "policy", "timer_minutes", "instructions", "unread")
    }
    facts["notify"] = set(keys.get("notify", ()))
    rules = [rule for rule in rules if _holds(rule, situation)]
    for rule in rules:
        asked, facts = changed(plan, rule, asked), _note(rule, facts)
    never = {kind for rule in rules for kind in rule.get("never", ())}
    top_ups = [allowed(project, never, slots(plan, r["up_to"])) for r in rules if "up_to" in r]
    top_ups = tuple(filter(None, top_ups))
    is_stated, written = asked is not None or bool(top_ups), allowed(project, never, asked or [])
    add, cover = _sure(written), allowed(project, never, _cover(plan, keys))
    every = ways(add, busy)
    for least in top_ups:
        every = [
            way + more
            for way in every
            for missing in _fewest_more(project, way, least)
            for more in ways(missing, busy)
        ]
    label, asked = keys.get("first_level", "1"), None if top_ups else add
    first = Level(label, "", [], add, every, asked, cover, facts, is_stated, top_ups)
    levels = [first._replace(closer=_closer(written), away=away_in(project, situation))]
    alarms = keys.get("alarms", [])
    if alarms and "repeat" in alarms[-1]:
        last = alarms[-1] | {"name": ""}
        alarms = alarms + [
            last | {"level": str(int(last["level"]) + n + 1)} for n in range(repeats)
        ]
    for alarm in alarms:
        levels.append(_next_level(project, alarm, levels[-1], situation, never, busy))
    return levels


def _next_level(project, alarm, before, situation, never, busy):
    plan = project["town"]
    total = slots(plan, alarm.get("total") or alarm.get("up_to") or "none")
    add, facts = slots(plan, alarm.get("add", "none")), _note(alarm, before.facts)
    if "unread" in alarm:
        facts["unread"] = "; ".join(filter(None, (facts["unread"], alarm["unread"])))
    for rule in (rule for rule in alarm.get("rules", ()) if _holds(rule, situation)):
        add, facts = changed(plan, rule, add), _note(rule, facts)
    total, written = allowed(project, never, total), allowed(project, never, add)
    add = _sure(written)
    if "total" in alarm and total:
        starts, asked = ways(total, busy), total
    else:
        starts = [
            way + missing for way in before.ways for missing in _fewest_more(project, way, total)
        ]
        asked = None if total else before.asked
    if asked is not None:
        add = [
            s
            for s in add
            if not (
                is_named(s.options[0])
                and any(s.options == o.options for o in asked)
                and len(s.options) == 1
            )
        ]
    cover = list(before.cover)
    for slot in add:
        if "/" in slot.options[0] and (same := [c for c in cover if c.options == slot.options]):
            cover.remove(min(same))
    every = [once_each(start + way) for start in starts for way in ways(add, busy)]
    asked = None if asked is None else asked + add
    return Level(
        alarm["level"],
        alarm.get("name", ""),
        total,
        add,
        every,
        asked,
        cover + allowed(project, never, _cover(plan, alarm)),
        facts,
        closer=_closer(written),
        away=before.away,
    )


def _fewest_more(project, way, total):
    offers = [as_asked(project, slot) for slot in way]
    for size in range(len(total) + 1):
        found = [
            [total[i] for i in more]
            for more in itertools.combinations(range(len(total)), size)
            if can_fill(offers, [s for i, s in enumerate(total) if i not in more])
        ]
        if found:
            return found
    raise AssertionError


def ways(listed, busy=None):
    if busy is not None:
        free = (s._replace(options=tuple(o for o in s.options if o not in busy)) for s in listed)
        listed = [s._replace(options=s.options[:1]) if s.strict else s for s in free if s.options]
    picks = {
        tuple(sorted(way))
        for way in itertools.product(
            *([s._replace(options=(o,), strict=False) for o in s.options] for s in listed)
        )
    }
    return [once_each(list(way)) for way in sorted(picks)]


def fleet(project):
    units = {}
    for agency, plan in project.items():
        start = "" if agency == "town" else f"{agency}/"
        for name, unit in plan["units"].items():
            names = {start + name, *unit["types"], *(f"{agency}/{kind}" for kind in unit["types"])}
            people = int(unit.get("staffing") or plan["unit_types"][unit["types"][0]]["staffing"])
            crew, tools = start + unit.get("crew", name), frozenset(unit.get("capabilities", ()))
            units[start + name] = Unit(
                start + name, frozenset(names), tools, crew, people, start + unit["station"]
            )
    return units


def anybody(project, option, tools, crew):
    agency, _, kind = option.rpartition("/")
    people = int(project.get(agency, project["town"])["unit_types"][kind]["staffing"])
    label = f"{agency}/1{kind}".lstrip("/")
    return Unit(label, frozenset((option, kind)), frozenset(tools), crew, people, "")


def as_asked(project, slot, honest=False):
    """The unit that a slot without a choice asks for, with the slot. None if it cannot go."""
    option, crew = slot.options[0], object()
    unit = (
        fleet(project)[option] if is_named(option) else anybody(project, option, slot.tools, crew)
    )
    if honest:
        return (unit, slot) if set(slot.tools) <= unit.tools else None
    return unit._replace(tools=unit.tools | set(slot.tools), crew=crew), slot


def can_fill(offers, wanted, fits=lambda sent, slot: True):
    """Whether (unit, its slot) pairs can meet every wanted slot, one crew to each."""
    if not wanted:
        return True
    slot, *rest = wanted
    able = [
        (u, sent)
        for u, sent in offers
        if u.names & {*slot.options} and {*slot.tools} <= u.tools and fits(sent, slot)
    ]
    distinct = {
        (u.names, u.tools, u.crew if isinstance(u.crew, str) else "", sent): u for u, sent in able
    }
    return any(
        can_fill([o for o in offers if o[0].crew != u.crew], rest, fits) for u in distinct.values()
    )


def values_of(plan, name):
    condition = plan["conditions"][name]
    return condition["values"] if isinstance(condition, dict) else condition


def every_situation(plan):
    names = list(plan["conditions"])
    for values in itertools.product(*(values_of(plan, name) for name in names)):
        yield dict(zip(names, values, strict=True))


def spellings(plan):
    return {
        s: name for name, code in plan["codes"].items() for s in (name, *code.get("aliases", ()))
    }

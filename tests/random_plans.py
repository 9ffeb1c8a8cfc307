"""Seeded random plans, and a slow, plain second reading of the plan language to hold them to.

Nothing here uses the compiler. A response is a sorted tuple of slots, and a slot is a tuple of
the types that may fill it, so `2E 1E or 1T` is (("E",), ("E",), ("E", "T")).
"""

import copy
import itertools
from collections import Counter

TYPES = ("E", "T", "M")
PRIORITIES = ("1", "2", "3")
PARTIES = ("Chief", "Police")


def random_units(rng, choices=True):
    parts = [f"{rng.randint(1, 2)}{kind}" for kind in rng.sample(TYPES, rng.randint(1, 2))]
    if choices and rng.random() < 0.3:
        parts.append(" or ".join(f"1{kind}" for kind in rng.sample(TYPES, 2)))
    return " ".join(parts)


def random_rule(rng, conditions):
    names = rng.sample(sorted(conditions), rng.randint(1, 2))
    when = {name: rng.sample(sorted(conditions[name]), rng.randint(1, 2)) for name in names}
    effects = {
        "send": rng.choice([random_units(rng), random_units(rng), "none"]),
        "add": random_units(rng),
        "remove": random_units(rng, choices=False),
        "swap": dict([rng.sample(TYPES, 2)]),
        "notify": [rng.choice(PARTIES)],
        "priority": rng.choice(PRIORITIES),
    }
    return {"when": when} | {key: effects[key] for key in rng.sample(list(effects), 2)}


def random_keys(rng, conditions):
    """The keys that a response and a code share."""
    steps = [rng.choice(("add", "add", "total")) for _ in range(rng.randint(1, 2))]
    keys = {
        "send": random_units(rng),
        "priority": rng.choice(PRIORITIES),
        "notify": rng.sample(PARTIES, rng.randint(1, 2)),
        "rules": [random_rule(rng, conditions) for _ in range(rng.randint(1, 2))],
        "alarms": [{"level": n, step: random_units(rng)} for n, step in enumerate(steps, 2)],
    }
    return {key: value for key, value in keys.items() if rng.random() < 0.6}


def random_plan(rng):
    conditions = {"wet": ["no", "yes"], "zone": ["a", "b", "c"], "night": ["no", "yes"]}
    codes = {}
    for name in ("A", "B", "C"):
        codes[name] = {"name": f"Call {name}", **random_keys(rng, conditions)}
        codes[name] |= {"response": "shared"} if rng.random() < 0.5 else {}
        codes[name] |= {"tags": ["road"]} if rng.random() < 0.5 else {}
    return {
        "unit_types": {kind: {} for kind in TYPES},
        "priorities": [{"id": priority} for priority in PRIORITIES],
        "conditions": conditions,
        "responses": {"shared": {"send": random_units(rng)} | random_keys(rng, conditions)},
        "rules": [random_rule(rng, conditions) | {"tags": ["road"]}],
        "codes": codes,
    }


def random_edit(rng, plan):
    plan = copy.deepcopy(plan)
    holder = rng.choice([*plan["codes"].values(), plan["responses"]["shared"]])
    rules = rng.choice([holder.get("rules"), plan["rules"]]) or plan["rules"]
    match rng.randrange(7):
        case 0:
            holder.update(list(random_keys(rng, plan["conditions"]).items())[-1:])
        case 1:
            holder["send"] = random_units(rng)
        case 2 if len(holder) > 1:
            holder.pop(rng.choice(("priority", "notify", "rules", "alarms", "response")), None)
        case 3:
            rules.reverse()
        case 4:
            rng.choice(rules)["when"] = random_rule(rng, plan["conditions"])["when"]
        case 5:
            rng.shuffle(plan["conditions"][rng.choice(("wet", "zone"))])
        case _:
            rules.insert(rng.randrange(len(rules)), random_rule(rng, plan["conditions"]))
    return plan


def slots(text):
    found = []
    for part in [] if text == "none" else text.replace(" or ", "/").split():
        if "/" in part:
            found.append(tuple(option[1:] for option in part.split("/")))
        else:
            count = part.rstrip("ETM")
            found += [(part[len(count) :],)] * int(count)
    return tuple(sorted(found))


def _removed(response, unwanted):
    left = list(response)
    missing = []
    for slot in unwanted:
        left.remove(slot) if slot in left else missing.append(slot[0])
    for kind in missing:
        if choice := next((slot for slot in sorted(left) if kind in slot and len(slot) > 1), None):
            left[left.index(choice)] = tuple(other for other in choice if other != kind)
    return left


def expected_ladder(plan, code, situation):
    """(slots or None, priority, parties) for each alarm level."""
    own = plan["codes"][code]
    shared = plan["responses"].get(own.get("response"), {})
    keys = shared | own
    selected = [r for r in plan["rules"] if "tags" not in r or "road" in own.get("tags", ())]
    response = list(slots(keys["send"])) if "send" in keys else None
    priority, told = keys.get("priority"), set(keys.get("notify", ()))
    for rule in (*shared.get("rules", ()), *own.get("rules", ()), *selected):
        if all(situation[name] in values for name, values in rule["when"].items()):
            if "send" in rule:
                response = list(slots(rule["send"]))
            if "add" in rule:
                response = [*(response or ()), *slots(rule["add"])]
            if "remove" in rule and response:
                response = _removed(response, slots(rule["remove"]))
            if "swap" in rule and response:
                swap = rule["swap"]
                response = [tuple(dict.fromkeys(swap.get(k, k) for k in one)) for one in response]
            priority = rule.get("priority", priority)
            told |= set(rule.get("notify", ()))
    levels = [response]
    for alarm in keys.get("alarms", ()):
        start = () if "total" in alarm else levels[-1] or ()
        levels.append([*start, *slots(alarm.get("total") or alarm["add"])])
    return [(None if one is None else tuple(sorted(one)), priority, told) for one in levels]


def every_situation(plan):
    conditions = plan["conditions"]
    for values in itertools.product(*conditions.values()):
        yield dict(zip(conditions, values, strict=True))


def falls_short(have, want):
    """Whether some way to fill `have` covers no way to fill `want`."""
    wanted = [Counter(way) for way in itertools.product(*want or ())]
    ways = map(Counter, itertools.product(*have or ()))
    return any(not any(way >= goal for goal in wanted) for way in ways)

"""Seeded random plans that use every key which can affect a dispatch, and edits to them.

A project is a dictionary of plans: `town`, and `lake`, which aids it. `alder` has no plan.
"""

import copy
import json
import re

TYPES = ("E", "T", "M")
PRIORITIES = ("1", "2", "3")
PARTIES = ("Chief", "Police")
MODES = ("emergency", "non-emergency")
CONDITIONS = {"wet": ["no", "yes"], "zone": ["a", "b", "c"]}
STATIONS = ("s1", "s2", "lake/s9")
UNITS = ("U1", "U2", "U3", "U4")


def some(rng, keys, share):
    return {key: value for key, value in keys.items() if rng.random() < share}


def random_term(rng):
    kind, other = rng.sample(TYPES, 2)
    rare = [f"1{kind} or 1{other}", f"{rng.choice(UNITS)} else 1{kind}", rng.choice(UNITS)]
    rare += [f"1{kind} else 1{other}", f"lake/1{kind}", "lake/L1", f"alder/1{kind}"]
    return rng.choice(rare) if rng.random() < 0.4 else f"{rng.choice((1, 1, 1, 2))}{kind}"


def random_units(rng, groups=True):
    terms = [random_term(rng) for _ in range(rng.choice((1, 1, 2)))]
    if groups and rng.random() < 0.08:
        return "PAIR"
    if rng.random() < 0.75:
        return " ".join(terms)
    details = some(rng, {"role": "RIT", "mode": rng.choice(MODES), "with": ["foam"]}, 0.5)
    key = rng.choice(("units", "units", "consider"))
    items = [*terms, {key: f"1{rng.choice(TYPES)}", **details}]
    return rng.sample(items, len(items))


def random_send(rng):
    units = random_units(rng)
    if rng.random() > 0.12:
        return units
    closer = {"units": rng.choice(("1E", "1M", "1E or 1T")), "if_closer": "yes"}
    return [*(units if isinstance(units, list) else [units]), closer]


def random_when(rng):
    names = rng.sample(sorted(CONDITIONS), rng.randint(1, 2))
    return {
        name: rng.sample(CONDITIONS[name], rng.randint(1, len(CONDITIONS[name]) - 1))
        for name in names
    }


def random_rule(rng, only_adds=False, of_a_level=False):
    effects = {
        "add": random_send(rng),
        "notify": [rng.choice(PARTIES)],
        "priority": rng.choice(PRIORITIES),
        "mode": rng.choice(MODES),
        "policy": rng.choice(("NOW", "WAIT")),
    }
    if not only_adds:
        effects["send"] = rng.choice([random_units(rng), random_units(rng), "none"])
        effects["remove"] = f"1{rng.choice(TYPES)}"
        effects["swap"] = dict([rng.sample(TYPES, 2)])
    if not of_a_level:
        with_foam = [{"units": "1E or 1M", "with": ["foam"]}]
        effects["up_to"] = rng.choice(("2E", "1E 1M", with_foam))
        effects["never"] = [rng.choice(TYPES)]
    return {"when": random_when(rng)} | {key: effects[key] for key in rng.sample(list(effects), 2)}


def random_cover(rng):
    return [{"units": rng.choice(("1E", "alder/1E")), **some(rng, {"at": "s1"}, 0.7)}]


def random_alarms(rng):
    alarms = []
    for label in rng.choice((["2"], ["2", "3"], ["working", "2"])):
        amount = rng.choice(("add", "add", "total", "up_to"))
        plain = f"{rng.randint(1, 2)}E 1{rng.choice('TM')}"
        units = (
            rng.choice((random_units(rng), random_send(rng), "none")) if amount == "add" else plain
        )
        rules = [random_rule(rng, only_adds=amount != "add", of_a_level=True)]
        extras = {
            "notify": ["Mayor"],
            "cover": random_cover(rng),
            "rules": rules,
            "name": f"n{label}",
            "unread": "a canteen",
        }
        alarms.append({"level": label, amount: units, **some(rng, extras, 0.2)})
    if "add" in alarms[-1] and rng.random() < 0.15:
        alarms[-1]["repeat"] = "true"
    return alarms


def random_keys(rng):
    """The keys that a response, a code and a card share."""
    usual = {
        "send": random_send(rng),
        "priority": rng.choice(PRIORITIES),
        "rules": [random_rule(rng) for _ in range(rng.randint(1, 2))],
        "alarms": random_alarms(rng),
    }
    rare = {
        "notify": rng.sample(PARTIES, rng.randint(1, 2)),
        "mode": rng.choice(MODES),
        "policy": rng.choice(("NOW", "WAIT")),
        "timer_minutes": rng.choice(("5", "10")),
        "instructions": rng.choice(("Stage.", "Call ahead.")),
        "unread": "a boat",
        "first_level": "still",
        "cover": random_cover(rng),
    }
    return some(rng, usual, 0.55) | some(rng, rare, 0.12)


def random_unit(rng, stations):
    station = rng.choice(stations)
    extras = {
        "capabilities": ["foam"],
        "staffing": str(rng.randint(2, 4)),
        "crew": f"crew{station}",
    }
    return {
        "station": station,
        "types": rng.sample(TYPES, rng.choice((1, 1, 2))),
        **some(rng, extras, 0.35),
        **some(rng, {"available": rng.choice(("no", {"wet": ["yes"]}, {"wet": ["no"]}))}, 0.08),
    }


def random_location(rng):
    return [f"{rng.uniform(45, 45.05):.5f}", "-123"]


def random_times(rng):
    table = {station: f"{rng.uniform(1, 6):.2f}" for station in STATIONS}
    return rng.choice(({"location": random_location(rng)}, {"minutes": table}, {"miles": table}))


def random_box(rng):
    order, times = (
        rng.sample(STATIONS, rng.randint(2, 3)),
        random_times(rng) if rng.random() < 0.5 else {},
    )
    order = "nearest" if times and rng.random() < 0.4 else order
    cards = {rng.choice(("shared", "A")): {"send": random_units(rng)} | random_keys(rng)}
    others = some(rng, {"conditions": {"wet": "yes"}, "cards": cards}, 0.35) | times
    return {"stations": order, **others} if rng.random() < 0.88 else others | {"cards": cards}


def random_standard(rng):
    selectors = {
        "codes": [rng.choice(("A", "A*"))],
        "category": ["Fire"],
        "tags": ["road"],
        "priority": ["1"],
        "nfirs": ["111"],
    }
    least = {
        "at_least": rng.choice(("1E", "1E or 1T", random_units(rng))),
        "people": str(rng.randint(2, 7)),
        "at_most": f"{rng.randint(0, 2)}{rng.choice(TYPES)}",
    }
    extras = {"when": random_when(rng), "alarm": "2", "units_out": "1"}
    chosen = dict(rng.sample(sorted(selectors.items()), 2)) | dict(
        rng.sample(sorted(least.items()), 1)
    )
    return {"name": "S", **chosen, **some(rng, extras, 0.25)}


def random_project(rng, spare_units=0):
    types = {kind: {"name": f"Type {kind}", "staffing": str(rng.randint(2, 4))} for kind in TYPES}
    codes, spares = {}, [f"V{number}" for number in range(spare_units)]
    for name in ("A", "B"):
        extras = {
            "response": "shared",
            "tags": ["road"],
            "aliases": [f"{name}X"],
            "nfirs": ["111"],
            "category": "Fire",
        }
        codes[name] = {"name": f"Call {name}", **random_keys(rng), **some(rng, extras, 0.5)}
    town = {
        "neighbours": {"alder": {}},
        "unit_types": types,
        "priorities": [{"id": priority} for priority in PRIORITIES],
        "policies": {"NOW": {}, "WAIT": {"hold_minutes": "10"}},
        "conditions": {
            "wet": list(CONDITIONS["wet"]),
            "zone": {"values": list(CONDITIONS["zone"])},
        },
        "groups": {"PAIR": {"send": random_units(rng, groups=False)}},
        "responses": {"shared": {"send": random_units(rng)} | random_keys(rng)},
        "rules": [
            random_rule(rng)
            | rng.choice(({"tags": ["road"]}, {"codes": ["*B"]}, {"category": ["Fire"]}, {}))
        ],
        "codes": codes,
        "aid_from": ["lake"],
        "stations": {name: {"location": random_location(rng)} for name in ("s1", "s2")},
        "units": {name: random_unit(rng, ["s1", "s2"]) for name in (*UNITS, *spares)},
        "boxes": {name: random_box(rng) for name in ("X", "Y")[: rng.randint(0, 2)]},
    }
    lake = {
        "conditions": {"wet": list(CONDITIONS["wet"])},
        "unit_types": copy.deepcopy(types),
        "stations": {"s9": {"location": random_location(rng)}},
        "units": {name: random_unit(rng, ["s9"]) for name in ("L1", "L2")},
        "codes": {"Z": {"name": "Call Z"}},
    }
    return {"town": town, "lake": lake}


def as_files(project):
    """The town keeps its boxes and later rules, and has all else from a base plan."""
    first, *later = project["town"]["rules"]
    own = {"boxes": project["town"]["boxes"], "rules": ["inherited", *later]}
    shared = {key: value for key, value in project["town"].items() if key not in own}
    shared["rules"] = [first]
    plans = {
        "county": shared | {"base": "true"},
        "town": own | {"extends": "county.yaml"},
        "lake": project["lake"],
    }
    return {
        f"{name}.yaml": json.dumps(
            {"format": 1, "agency": {"id": name, "name": name}} | keys, indent=1
        )
        for name, keys in plans.items()
    }


def random_edit(rng, project):
    """Any valid edit."""
    project = copy.deepcopy(project)
    town, lake = project["town"], project["lake"]
    cards = [card for box in town["boxes"].values() for card in box.get("cards", {}).values()]
    holder = rng.choice([*town["codes"].values(), town["responses"]["shared"], *cards])
    rules = rng.choice([holder.get("rules"), town["rules"]]) or town["rules"]
    alarm = rng.choice(holder.get("alarms") or [{}])
    match rng.randrange(32):
        case 0 | 1:
            holder.update(list(random_keys(rng).items())[-1:])
        case 2:
            holder["send"] = random_units(rng)
        case 3 | 4 if keys := sorted(holder.keys() - {"name"}):
            del holder[rng.choice(keys)]
        case 5:
            rng.choice(rules)["when"] = random_when(rng)
        case 6:
            rng.shuffle(
                rng.choice((town["conditions"]["wet"], town["conditions"]["zone"]["values"]))
            )
        case 7:
            town["units"][rng.choice(UNITS)] = random_unit(rng, ["s1", "s2"])
        case 8:
            lake["units"][rng.choice(("L1", "L2"))] = random_unit(rng, ["s9"])
        case 9 if town["boxes"]:
            box = rng.choice(list(town["boxes"].values()))
            key = rng.choice(("stations", "conditions", "cards"))
            box[key] = random_box(rng).get(key, {})
            if box.get("stations") == "nearest" and box.keys().isdisjoint(
                ("location", "minutes", "miles")
            ):
                box.update(random_times(rng))
            if box.get("stations") == {}:
                box.setdefault("cards", {})
                del box["stations"]
        case 10:
            rng.choice((town, lake))["unit_types"][rng.choice(TYPES)]["staffing"] = str(
                rng.randint(1, 4)
            )
        case 11:
            town["groups"]["PAIR"]["send"] = random_units(rng, groups=False)
        case 12:
            first, second = town["codes"].values()
            first["aliases"], second["aliases"] = (
                second.get("aliases", []),
                first.get("aliases", []),
            )
        case 13 if keys := sorted(alarm.keys() - {"level", "add", "total", "up_to"}):
            del alarm[rng.choice(keys)]
        case 14:
            town["policies"]["WAIT"]["hold_minutes"] = rng.choice(("5", "20"))
        case 15:
            town["boxes"]["NEW"] = random_box(rng)
        case 16 if town["boxes"]:
            del town["boxes"][rng.choice(list(town["boxes"]))]
        case 17 if town["boxes"]:
            rng.choice(list(town["boxes"].values()))["stations"] = rng.sample(STATIONS, 3)
        case 18:
            town["units"] = dict(rng.sample(list(town["units"].items()), len(town["units"])))
        case 19:
            rng.shuffle(town["priorities"])
        case 21:
            station = rng.choice([*town["stations"].values(), *lake["stations"].values()])
            station["location"] = random_location(rng)
        case 22 if town["boxes"]:
            rng.choice(list(town["boxes"].values())).update(random_times(rng))
        case 20:
            unit = rng.choice([*town["units"].values(), *lake["units"].values()])
            unit["available"] = rng.choice(("no", {"wet": ["yes"]}))
        case 23 | 24:
            return random_choice_edit(rng, project)
        case 25 | 26:
            return random_gain(rng, project)
        case 27 if isinstance(send := holder.get("send"), str):
            holder["send"] = [send, {"units": f"1{rng.choice(TYPES)}", "if_closer": "yes"}]
        case 28:
            places = [*town["stations"].values(), *town["boxes"].values()]
            for place in (place for place in places if "location" in place):
                latitude = float(place["location"][0]) + rng.uniform(-0.003, 0.003)
                place["location"][0] = f"{latitude:.5f}"
        case 29:
            town["boxes"]["NEW"] = {"stations": rng.sample(STATIONS, rng.randint(1, 3))}
        case _:
            rules.insert(rng.randrange(len(rules)), random_rule(rng))
    return project


def random_choice_edit(rng, project):
    """One choice becomes a preference, or the reverse, or is turned around, made or undone."""
    text = json.dumps(project)
    choices = [*re.finditer(r"(\w+) (or|else) (1[ETM])", text)]
    firm = [*re.finditer(r'(?<="send": ")1([ETM])(?=")', text)]
    if firm and (not choices or rng.random() < 0.3):
        found = rng.choice(firm)
        new = f"{found[0]} else 1{rng.choice([kind for kind in TYPES if kind != found[1]])}"
    elif choices:
        first, word, second = (found := rng.choice(choices)).groups()
        other = {"or": "else", "else": "or"}[word]
        new = rng.choice((f"{first} {other} {second}", f"{second} {word} {first}", first))
    else:
        return project
    return json.loads(text[: found.start()] + new + text[found.end() :])


def random_gain(rng, project):
    """More at hand: a unit with its own crew, a capability, or a unit that is back in service."""
    project = copy.deepcopy(project)
    plan = project[rng.choice(("town", "town", "lake"))]
    units = list(plan["units"].items())
    away = [unit for _, unit in units if "available" in unit and "crew" not in unit]
    if away and rng.random() < 0.7:
        del rng.choice(away)["available"]
    elif rng.random() < 0.2:
        rng.choice(units)[1]["capabilities"] = ["foam"]
    else:
        unit = random_unit(rng, list(plan["stations"]))
        unit.pop("crew", None)
        units.insert(rng.randint(0, len(units)), ("N7", unit))
        plan["units"] = dict(units)
    return project


def random_rename(rng, project):
    """One id, changed wherever it is written."""
    pattern, new = rng.choice(
        [
            (r'(?<=[0-9"])T\b', "LAD"),
            (r"\bwet\b", "rain"),
            (r'(?<=")b(?=")', "hills"),
            (r"\bs1\b", "s11"),
            (r"\bs9\b", "s19"),
            (r"\bU1\b", "U101"),
            (r"\bU2\b", "u2"),
            (r"\bL1\b", "L101"),
            (r"\bPAIR\b", "TEAM"),
            (r'(?<="boxes": {")X', "X9") if "X" in project["town"]["boxes"] else (r"\bs2\b", "s12"),
        ]
    )
    return json.loads(re.sub(pattern, new, json.dumps(project)))


def random_addition(rng, project):
    project = copy.deepcopy(project)
    town = project["town"]
    match rng.randrange(6):
        case 0:
            town["codes"]["NEW"] = {"name": "New", **random_keys(rng)}
        case 1:
            town["codes"]["A"].setdefault("aliases", []).append("ALSO")
        case 2:
            town["boxes"]["NEW"] = {"cards": {"A": {"rules": [{"notify": ["Red Cross"]}]}}}
        case 3:
            town["rules"].append({"when": random_when(rng), "notify": ["Red Cross"]})
        case 4:
            town["standards"] = [random_standard(rng)]
        case _:
            town["unit_types"]["BOAT"] = {"staffing": "2"}
            town["units"]["BT1"] = {"station": "s1", "types": ["BOAT"]}
            town["rules"].append({"when": random_when(rng), "add": "BT1"})
    return project

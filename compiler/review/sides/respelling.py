"""Finds the ids that were only renamed, so that the old plans can be read in the new words.

An id is renamed if all else about its entry is equal, and only one new id fits. The comparison then
runs as always, so whatever is not the same still shows as a change.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from typing import NamedTuple

from compiler.plan.model import Condition, Plan, Stop, Term
from compiler.plan.scope import Respelling

_EARLIER = " (old)"
SECTIONS = {
    "unit type": "unit_types",
    "condition": "conditions",
    "station": "stations",
    "unit": "units",
    "box": "boxes",
    "group": "groups",
    "policy": "policies",
    "priority": "priorities",
}


class Rename(NamedTuple):
    """`noun` is one of SECTIONS, or `CONDITION value`."""

    noun: str
    old: str
    new: str

    @property
    def condition(self) -> str:
        """For a value, the condition that it is of."""
        return "" if self.noun in SECTIONS else self.noun.removesuffix(" value")

    @property
    def is_reuse(self) -> bool:
        """Whether the id now stands for something else, so that its old meaning is set apart."""
        return self.new == self.old + _EARLIER


class _Declared(NamedTuple):
    """`facts` are all else that is declared. `clue` only chooses among entries that are equal."""

    name: str
    facts: Hashable = None
    clue: Hashable = None


def find_renames(
    pairs: list[tuple[Plan, Plan]], unpaired: Iterable[Plan]
) -> dict[Plan, list[Rename]]:
    """By old plan. `unpaired` are the other old plans, which may give aid."""
    types = {old: _matched(_terms(old.unit_types), _terms(new.unit_types)) for old, new in pairs}
    everyone = [*types, *unpaired]
    asked = {agency for plan in everyone for agency in plan.aiding}
    linked = [plan for plan in everyone if plan.aiding or plan.id.casefold() in asked]
    found = {}
    for old, new in pairs:
        own = types[old]
        # Aid is matched by type id, so a type is renamed only if all who share it agree.
        sharing = linked if old in linked else []
        if not all(
            _agrees(p, types.get(p, {}), *rename) for rename in own.items() for p in sharing
        ):
            own = {was: was + _EARLIER for was in own if was in new.unit_types} | {
                was: now for was, now in own.items() if was.casefold() == now.casefold()
            }
        found[old] = _renames(old, new, own)
    units = (
        unit for plan in (*everyone, *(new for _, new in pairs)) for unit in plan.units.values()
    )
    of_duty = {name.casefold() for unit in units for name, _ in unit.available or ()}
    return {
        old: [
            one for one in renames if old not in linked or _keeps_duty(one, found, linked, of_duty)
        ]
        for old, renames in found.items()
    }


def _keeps_duty(
    rename: Rename, found: Mapping[Plan, list[Rename]], linked: list[Plan], of_duty: set[str]
) -> bool:
    """A unit's `available` is read in its neighbours' conditions, so all must rename alike."""
    names = [rename.old, rename.new] if rename.noun == "condition" else []
    names += [rename.condition] if rename.condition else []
    folded = of_duty.intersection(map(str.casefold, names))
    sharing = (plan for plan in linked if not folded.isdisjoint(map(str.casefold, plan.conditions)))
    return all(rename in found.get(plan, ()) for plan in sharing)


def _agrees(plan: Plan, renamed: Mapping[str, str], old: str, new: str) -> bool:
    """Whether a plan's types have the new id where they had the old one, and nowhere else."""
    ids = {name.casefold(): renamed.get(name, name).casefold() for name in plan.unit_types}
    return all((was == old.casefold()) == (now == new.casefold()) for was, now in ids.items())


def _renames(old: Plan, new: Plan, types: dict[str, str]) -> list[Rename]:
    stations = _matched_stations(old, new)
    conditions = _matched(_conditions(old), _conditions(new))
    nouns = {
        "unit type": types,
        "condition": conditions,
        "station": stations,
        "unit": _matched(_units(old, stations, types), _units(new, {}, {})),
        "box": _matched_boxes(old, new, stations),
        "group": _matched(_groups(old), _groups(new)),
        "policy": _matched(_policies(old), _policies(new)),
        "priority": _matched(_terms(old.priorities), _terms(new.priorities)),
    }
    for name, condition in old.conditions.items():
        if now := new.conditions.get(conditions.get(name, name)):
            nouns[f"{now.id} value"] = _matched_values(old, condition, new, now)
    return [Rename(noun, *pair) for noun, renamed in nouns.items() for pair in renamed.items()]


def _terms(terms: Mapping[str, Term]) -> dict[str, _Declared]:
    return {
        term.id: _Declared(term.name, term._replace(id="", at=()), clue=(place, len(terms)))
        for place, term in enumerate(terms.values())
    }


def _policies(plan: Plan) -> dict[str, _Declared]:
    """All that a policy without a name means is in its id."""
    entries = _terms(plan.policies).items()
    return {name: entry if entry.name else _Declared("", name) for name, entry in entries}


def _matched_stations(old: Plan, new: Plan) -> dict[str, str]:
    """In "Station 7", the number is the id over again, and may change with it or stay."""
    found = _matched(_stations(old, keeps_number=True), _stations(new, keeps_number=True))
    renumbered = _matched(_stations(old, keeps_number=False), _stations(new, keeps_number=False))
    return {was: now for was, now in renumbered.items() if now not in found.values()} | found


def _stations(plan: Plan, keeps_number: bool) -> dict[str, _Declared]:
    found = {}
    for station in plan.stations.values():
        name = station.name if keeps_number else _without_number(station.name, station.id)
        housed = [unit.id.casefold() for unit in plan.units.values() if unit.station == station.id]
        address = station._replace(id="", name="")
        found[station.id] = _Declared(name, address, tuple(housed))
    return found


def _without_number(name: str, number: str) -> str:
    return " ".join(word for word in name.split() if word != number)


def _matched_boxes(old: Plan, new: Plan, stations: Mapping[str, str]) -> dict[str, str]:
    """Addresses lead to a box by its id, so one that stays is compared by it, whatever its name."""
    if old.boxes.keys() == new.boxes.keys() and not reused_ids(_box_names(old), _box_names(new)):
        return {}
    matched = _matched(_boxes(old, stations), _boxes(new, {}))
    taken = set(matched.values())
    return {was: now for was, now in matched.items() if now != was + _EARLIER or was in taken}


def _box_names(plan: Plan) -> dict[str, str]:
    """A box without a name is known by its place."""
    return {
        box.id: _without_number(box.name, box.id) or str(box.location or "")
        for box in plan.boxes.values()
    }


def _boxes(plan: Plan, stations: Mapping[str, str]) -> dict[str, _Declared]:
    names, declared = _box_names(plan), {}
    for place, box in enumerate(plan.boxes.values()):
        order = [
            s if s.agency else Stop("", stations.get(s.station, s.station)) for s in box.stations
        ]
        facts = box.location, box.is_nearest or tuple(order)
        declared[box.id] = _Declared(names[box.id], facts, clue=(place, len(plan.boxes)))
    return declared


def _units(
    plan: Plan, stations: Mapping[str, str], types: Mapping[str, str]
) -> dict[str, _Declared]:
    found = {}
    for name, unit in plan.units.items():
        station = stations.get(unit.station or "", unit.station)
        kinds = tuple(types.get(kind, kind) for kind in unit.types)
        found[name] = _Declared(unit.name, unit._replace(id="", station=station, types=kinds))
    return found


def _groups(plan: Plan) -> dict[str, _Declared]:
    return {
        name: _Declared(
            group.name, (group.description, *(n._replace(group="") for n in group.needs))
        )
        for name, group in plan.groups.items()
    }


def _conditions(plan: Plan) -> dict[str, _Declared]:
    found = {}
    for name, one in plan.conditions.items():
        values = tuple(value.casefold() for value in one.values)
        # Its values may be renamed with it, if it has words of its own to be known by.
        is_worded = one.name or one.description
        facts = one.description, len(values) if is_worded else values
        found[name] = _Declared(one.name, facts, values)
    return found


def _matched_values(old: Plan, was: Condition, new: Plan, now: Condition) -> dict[str, str]:
    """A value is known by where it is used or, if the list keeps its length, by its place."""
    if was.values == now.values:
        return {}
    by_use = _matched(_values_by_use(old, was), _values_by_use(new, now))
    if len(was.values) != len(now.values):
        return by_use
    before, after = (
        {value: _Declared("", place) for place, value in enumerate(condition.values)}
        for condition in (was, now)
    )
    by_place = _matched(before, after)
    return {
        name: value for name, value in by_place.items() if value not in by_use.values()
    } | by_use


def _values_by_use(plan: Plan, condition: Condition) -> dict[str, _Declared]:
    recipes = {code.recipe for code in plan.codes.values()}
    recipes.update(recipe for box in plan.boxes.values() for recipe in box.recipes.values())
    tests = {rule.at: rule.when for recipe in recipes for rule in recipe.every_rule()}
    tests |= {standard.at: standard.when for standard in plan.standards}
    tests |= {box.at: box.conditions for box in plan.boxes.values()}
    tests |= {("units", unit.id): unit.available or () for unit in plan.units.values()}
    declared = {}
    for place, value in enumerate(condition.values):
        uses = frozenset(
            at for at, when in tests.items() if value in dict(when).get(condition.id, ())
        )
        declared[value] = _Declared("", (place == 0, uses))
    return declared


def reused_ids(old: Mapping[str, str], new: Mapping[str, str]) -> set[str]:
    """Given each id's name, the old ids that stay while a name moves from them or to them."""
    before, after = (
        {i.casefold(): name.casefold() for i, name in ids.items()} for ids in (old, new)
    )
    had, has = Counter(before.values()), Counter(after.values())
    moving = {name for name in had if name and had[name] == has[name] == 1}
    return {
        name
        for name, key in zip(old, before, strict=True)
        if after.get(key, before[key]) != before[key]
        and not moving.isdisjoint((before[key], after[key]))
    }


def _matched(old: Mapping[str, _Declared], new: Mapping[str, _Declared]) -> dict[str, str]:
    """The id to read in place of each old one that has changed."""
    reused = reused_ids(*({key: one.name for key, one in side.items()} for side in (old, new)))
    fresh = {name.casefold(): name for name in new}
    kept = {n: fresh.pop(n.casefold()) for n in old if n.casefold() in fresh and n not in reused}
    for keeps_clue in (True, False):
        gone = _by_entry(old, [name for name in old if name not in kept], keeps_clue)
        came = _by_entry(new, fresh.values(), keeps_clue)
        for entry, names in gone.items():
            if len(names) == len(came.get(entry, ())) == 1:
                kept[names[0]] = fresh.pop(came[entry][0].casefold())
    meanings = {name: name + _EARLIER for name in reused} | kept
    return {name: meanings[name] for name in old if meanings.get(name, name) != name}


def _by_entry(
    entries: Mapping[str, _Declared], ids: Iterable[str], keeps_clue: bool
) -> dict[_Declared, list[str]]:
    found: dict[_Declared, list[str]] = {}
    for name in ids:
        entry = entries[name] if keeps_clue else entries[name]._replace(clue=None)
        found.setdefault(entry, []).append(name)
    return found


def respelling(
    old: Plan, renames: Mapping[Plan, list[Rename]], agencies: Mapping[str, str]
) -> Respelling:
    """For one old plan: its own renames, and those of the agencies that aid it."""
    spelling = {(noun, was.casefold()): now for noun, was, now in renames.get(old, ())}
    named = {old.id.casefold(), *old.aiding}
    spelling |= {("agency", was): now for was, now in agencies.items() if was in named}
    for other, listed in renames.items():
        if other.id.casefold() in old.aiding:
            agency = agencies.get(other.id.casefold(), other.id).casefold()
            for noun, was, now in listed:
                if noun in ("station", "unit"):
                    spelling[f"{agency} {noun}", was.casefold()] = now
    return spelling

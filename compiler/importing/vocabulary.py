"""What the words in a table mean: first by the plan itself, then by common use."""

import itertools
import re
from collections.abc import Container, Iterable, Mapping

from compiler.plan.notation import RESERVED, Notation
from compiler.plan.scope import Raw, texts
from compiler.words import squashed

# Id, name, and other words. Kinds that some departments tell apart stay apart.
_KNOWN = (
    ("E", "Engine", "eng;pumper;fire engine"),
    ("T", "Truck", "trk"),
    ("L", "Ladder", "lad;ladder truck;aerial;aerial truck;aerial ladder;aerial ladder truck"),
    ("TWR", "Tower", "tower ladder;platform"),
    ("Q", "Quint", ""),
    ("M", "Medic", "paramedic;paramedic ambulance;medic ambulance"),
    ("ALS", "ALS unit", "als;als ambulance;advanced life support"),
    ("BLS", "BLS unit", "bls;bls ambulance;basic life support"),
    ("AMB", "Ambulance", "amb"),
    ("AID", "Aid unit", "aid car"),
    ("EMS", "EMS unit", "ems"),
    ("SUP", "EMS supervisor", "medical supervisor"),
    ("BC", "Battalion chief", "battalion;bat;batt;batt chief;battalion commander"),
    ("DC", "District chief", ""),
    ("CH", "Chief", "chief officer;duty chief"),
    ("SO", "Safety officer", "safety"),
    ("R", "Rescue", ""),
    ("HR", "Heavy rescue", ""),
    ("SQ", "Squad", ""),
    ("TK", "Tanker", ""),
    ("WT", "Water tender", "tender"),
    ("BR", "Brush unit", "brush;brush truck;brush engine;grass rig"),
    ("HM", "Hazmat unit", "hazmat;haz mat;hazardous material;hazmat team"),
    ("AU", "Air unit", "air;air utility;air supply"),
    ("BT", "Boat", "fireboat;fire boat;rescue boat"),
    ("HL", "Helicopter", ""),
    ("INV", "Investigator", "fire investigator"),
    ("CO", "Company", ""),
)
_ID = re.compile(r"[A-Z][A-Z0-9_-]{0,23}")
_FILLERS = ("company", "co", "unit", "crew", "apparatus")


def _singular(word: str) -> str:
    if word.endswith("ies"):
        return word[:-3] + "y"
    return word[:-1] if len(word) > 3 and word.endswith("s") and not word.endswith("ss") else word


def phrase_key(words: str) -> str:
    """The same for "Engines" and "engine company"."""
    parts = [_singular(word) for word in re.findall(r"[^\W_]+", words.casefold())]
    while len(parts) > 1 and parts[-1] in _FILLERS:
        parts.pop()
    return " ".join(parts)


_BY_WORDS = {
    phrase_key(words): (unit, name)
    for unit, name, others in _KNOWN
    for words in (name, *filter(None, others.split(";")))
}
_IDS = frozenset(unit for unit, _, _ in _KNOWN)


def _names(plan: Raw, section: str) -> dict[str, str]:
    return {key: (raw or {}).get("name", "") for key, raw in plan.get(section, {}).items()}


def _aliases(plan: Raw, section: str) -> dict[str, str]:
    entries = plan.get(section, {}).items()
    return {alias: key for key, raw in entries for alias in texts((raw or {}).get("aliases"))}


def _by_any_word(names: Mapping[str, str], aliases: Mapping[str, str]) -> dict[str, str]:
    known = {squashed(name): key for key, name in names.items() if name}
    known |= {squashed(alias): key for alias, key in aliases.items()}
    return known | {squashed(key): key for key in names}


class Ids:
    """A section's ids, found in spite of letter case and of the zeros that Excel drops."""

    def __init__(self, ids: Iterable[str] = ()) -> None:
        self._exact: dict[str, str] = {}
        self._unpadded: dict[str, str | None] = {}
        for one in ids:
            self.add(one)

    def add(self, name: str) -> str:
        if self._exact.setdefault(name.casefold(), name) is name and name.isdecimal():
            bare = name.lstrip("0")
            self._unpadded[bare] = None if bare in self._unpadded else name
        return self._exact[name.casefold()]

    def find(self, name: str, beside: Container[str] = ()) -> str | None:
        """`beside` has the table's other ids. If 0112 is among them, its 112 is another."""
        padded = self._unpadded.get(name.lstrip("0")) or ""
        return self._exact.get(name.casefold()) or (None if padded in beside else padded or None)


class Vocabulary:
    """`names` has each unit type's name, if words gave one. Groups count as types here."""

    def __init__(
        self,
        plan: Raw | None = None,
        others: Mapping[str, str] | None = None,
        with_responses: bool = True,
    ) -> None:
        self.plan = plan = plan or {}
        self.agency: str = plan.get("agency", {}).get("id", "")
        self.names = _names(plan, "unit_types") | _names(plan, "groups")
        self._declared = {unit.casefold(): unit for unit in self.names}
        self.units: set[str] = set(plan.get("units", ()))
        self._units = _by_any_word(_names(plan, "units"), _aliases(plan, "units"))
        self._responses: dict[str, str] = {
            squashed(name): name for name in plan.get("responses", ()) if with_responses
        }
        own = {self.agency: plan["agency"].get("name", "")} if self.agency else {}
        agencies = _names(plan, "neighbours") | dict(others or {}) | own
        self.agencies = _by_any_word(agencies, _aliases(plan, "neighbours"))
        self.notation = Notation(self.names, dict.fromkeys(plan.get("units", ()), ""), self.agency)
        self._named: dict[str, tuple[str, str]] = {}
        for unit, name in self.names.items():
            self._named.setdefault(phrase_key(name), (unit, name))
        for alias, unit in _aliases(plan, "unit_types").items():
            plurals = [f"{alias}es"] if alias.casefold().endswith(("s", "x", "ch", "sh")) else []
            self._named |= {phrase_key(one): (unit, self.names[unit]) for one in (*plurals, alias)}
        self._named.pop("", None)
        units = plan.get("units", {}).values()
        self._capabilities = {
            phrase_key(one) for raw in units for one in texts((raw or {}).get("capabilities"))
        }
        # By unit type, the first words that a roster had for it.
        self.first_spelling: dict[str, str] = {}
        self._written_after: dict[str, set[str]] = {}

    def response(self, text: str) -> str:
        return self._responses.get(squashed(text), "")

    def unit(self, text: str) -> str:
        return self._units.get(squashed(text), "")

    def by_words(self, words: str, is_compact: bool = False) -> tuple[str, str] | None:
        """A kind keeps the id that it first had. In compact notation, 2ENG, that is as written."""
        key = phrase_key(words)
        if own := self._declared.get(words.casefold()):
            return own, self.names[own]
        if key in self._named or key not in _BY_WORDS:
            return self._named.get(key)
        if key in self._capabilities:
            return None
        unit, name = _BY_WORDS[key]
        for known, its_name in self.names.items():
            if _BY_WORDS.get(phrase_key(its_name or known)) == (unit, name):
                return known, its_name or name
        if is_compact and _ID.fullmatch(words):
            return words, name
        # The plan's T may be a tanker, and its E may be a unit.
        is_taken = self.names.get(unit) or unit in self.units
        return self.invent(name) if is_taken else (unit, name)

    def by_id(self, word: str, counted: bool) -> tuple[str, str] | None:
        """Capitals after a count are an id. Without a count, TBD would be one too."""
        unit = self._declared.get(word.casefold(), word.upper())
        if unit not in self.names and phrase_key(word) in self._capabilities:
            return None  # As a new type, it would be one that no unit has.
        is_new = counted and _ID.fullmatch(word) and not self.unit(word)
        is_known = (unit in _IDS or unit in self.names) and (counted or word == unit)
        return (unit, "") if (is_new or is_known) and unit.lower() not in RESERVED else None

    def invent(self, words: str) -> tuple[str, str]:
        """An id for words that are known to name a kind of unit."""
        key = phrase_key(words)
        if key not in self._named:
            stem = re.sub("[^A-Z0-9]", "", key.upper()).lstrip("0123456789")[:8] or "UNIT"
            taken = {
                *_IDS,
                *self.names,
                *self.units,
                *(unit for unit, _ in self._named.values()),
                "OR",
                "NONE",
            }
            ids = (f"{stem}{'-' + str(number) if number > 1 else ''}" for number in range(1, 10**6))
            self._named[key] = next(u for u in ids if u not in taken), key.capitalize()
        return self._named[key]

    def declare(self, unit: str, name: str) -> None:
        if unit.casefold() not in self._declared:
            self.names[unit] = self.names.get(unit) or name

    def note_order(self, units: list[str]) -> None:
        for earlier, later in itertools.pairwise(dict.fromkeys(units)):
            self._written_after.setdefault(later, set()).add(earlier)

    def new_types(self) -> dict[str, str]:
        """Plans print types in their declared order, so this one gives the table's cells back."""
        left = {
            unit: name for unit, name in self.names.items() if unit.casefold() not in self._declared
        }
        ordered = {}
        while left:
            free = (u for u in left if left.keys().isdisjoint(self._written_after.get(u, ())))
            unit = next(free, next(iter(left)))
            ordered[unit] = left.pop(unit)
        return ordered

    def writing(self) -> Notation:
        """For spelling what has been read."""
        return Notation(self.notation.names | self.new_types(), {}, self.agency)

    def declarations(self, used: set[str]) -> Raw:
        """The types and units among `used` that the plan lacks."""
        types = {
            u: {"name": name} if name else {} for u, name in self.new_types().items() if u in used
        }
        units = self.units & used - self.names.keys() - self.plan.get("units", {}).keys()
        return {"unit_types": types, "units": {unit: {} for unit in sorted(units)}}

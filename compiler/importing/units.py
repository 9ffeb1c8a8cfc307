"""Recognises kinds of unit by the words that tables use for them."""

import itertools
import re

from compiler.plan.notation import RESERVED

# Id, name, and other words. Kinds that some departments tell apart stay apart.
_KNOWN = (
    ("E", "Engine", "eng;pumper;fire engine"),
    ("T", "Truck", "trk"),
    ("L", "Ladder", "lad;ladder truck;aerial;aerial ladder;aerial ladder truck"),
    ("TWR", "Tower", "tower ladder;platform"),
    ("Q", "Quint", ""),
    ("M", "Medic", "paramedic;paramedic ambulance;medic ambulance"),
    ("ALS", "ALS unit", "als;als ambulance;advanced life support"),
    ("BLS", "BLS unit", "bls;bls ambulance;basic life support"),
    ("AMB", "Ambulance", ""),
    ("AID", "Aid unit", "aid car"),
    ("EMS", "EMS unit", "ems"),
    ("SUP", "EMS supervisor", "medical supervisor"),
    ("BC", "Battalion chief", "battalion;batt chief;battalion commander"),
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
_ID = re.compile(r"[A-Z][A-Z0-9_-]{0,7}")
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


class UnitTypes:
    """The types that a table has used so far: each id with its name, if words gave one."""

    def __init__(self) -> None:
        self.names: dict[str, str] = {}
        self.units: set[str] = set()
        self._invented: dict[str, tuple[str, str]] = {}
        self._written_after: dict[str, set[str]] = {}

    def by_words(self, words: str, is_compact: bool = False) -> tuple[str, str] | None:
        """A kind keeps the id that it first had. In compact notation, 2ENG, that is as written."""
        key = phrase_key(words)
        if key not in _BY_WORDS:
            return self._invented.get(key)
        unit, name = _BY_WORDS[key]
        unit = words if is_compact and _ID.fullmatch(words) else unit
        return next((known for known in self.names if self.names[known] == name), unit), name

    def by_id(self, word: str, counted: bool) -> tuple[str, str] | None:
        """Capitals after a count are an id. Without a count, TBD would be one too."""
        unit = word.upper()
        is_new = counted and _ID.fullmatch(word)
        is_known = (unit in _IDS or unit in self.names) and (counted or word == unit)
        return (unit, "") if (is_new or is_known) and unit.lower() not in RESERVED else None

    def invent(self, words: str) -> tuple[str, str]:
        key = phrase_key(words)
        if key not in self._invented:
            stem = re.sub("[^A-Z0-9]", "", key.upper()).lstrip("0123456789")[:8] or "UNIT"
            taken = {
                *_IDS,
                *self.names,
                *(unit for unit, _ in self._invented.values()),
                "OR",
                "NONE",
            }
            ids = (f"{stem}{'-' + str(number) if number > 1 else ''}" for number in range(1, 10**6))
            self._invented[key] = next(u for u in ids if u not in taken), key.capitalize()
        return self._invented[key]

    def declare(self, unit: str, name: str) -> None:
        self.names[unit] = self.names.get(unit) or name

    def note_order(self, units: list[str]) -> None:
        for earlier, later in itertools.pairwise(dict.fromkeys(units)):
            self._written_after.setdefault(later, set()).add(earlier)

    def in_written_order(self) -> dict[str, str]:
        """Plans print types in their declared order, so this one gives the table's cells back."""
        left, ordered = dict(self.names), {}
        while left:
            free = (u for u in left if left.keys().isdisjoint(self._written_after.get(u, ())))
            unit = next(free, next(iter(left)))
            ordered[unit] = left.pop(unit)
        return ordered

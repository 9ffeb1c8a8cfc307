"""Says which words of an export may be written to a file that is meant for git.

Any cell may hold a name, an address or a time, so a word must be shown to be an id or a label.
"""

import re
from collections import Counter
from collections.abc import Callable

from compiler.history.dates import day_in
from compiler.history.model import History, Past, Units

OTHER, UNNAMED = "(other)", "unknown"
# Text that so many calls share is a label, and says nothing of any one of them.
SHARED_BY = 5
_ONE_WORD = re.compile(r"[A-Za-z0-9][\w./&-]{0,23}")
_PLAIN_ID = re.compile(r"[A-Z]{1,5}-?[0-9]{1,3}[A-Z]?|[a-z]{1,2}[0-9]{1,3}")
_SHORT_NUMBER = re.compile(r"[0-9]{1,3}")
_ANY_ID = re.compile(r"(?:[A-Za-z]{1,8}[-_]?)?[0-9]{1,5}(?:[A-Za-z]{1,3}[0-9]{0,3})?")
_PERSONAL = re.compile(
    r"[0-9]:[0-9]{2}"  # A time.
    r"|[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{2,4}"  # A date.
    r"|[0-9]{3}[-. ][0-9]{4}|[0-9]{7}"  # The number of a phone or an incident.
    r"|@|[0-9]\.[0-9]{4}"  # An email address or a coordinate.
    r"|(?i:[0-9] .*\b(st|street|ave?|avenue|rd|road|dr|drive|ln|lane|blvd|way|ct|pl|hwy)\b)"
    r"|#[0-9]|(?i:\w (st|ave?|rd|dr|ln|blvd|ct|pl|apt)\b)"  # With the line above, an address.
)


def labels(history: History, cell_of: Callable[[Past], str], least: int = 1) -> set[str]:
    """The cells that are one word, or that enough calls share. None has fewer than `least`."""
    calls = Counter[str]()
    for past, by_units in history.calls.items():
        calls[cell_of(past)] += by_units.total()
    return {cell for cell, count in calls.items() if count >= least and is_label(cell, count)}


def looks_personal(cell: str) -> bool:
    return bool(_PERSONAL.search(cell))


def is_label(cell: str, calls: int) -> bool:
    is_dated = not cell.isdigit() and any(day_in(cell))
    if cell in ("", OTHER) or len(cell) > 80 or is_dated or looks_personal(cell):
        return False
    return calls >= SHARED_BY or bool(_ONE_WORD.fullmatch(cell))


class SafeUnits:
    """`is_known` says whether a plan or common use vouches for a unit's id."""

    def __init__(self, history: History, is_known: Callable[[str], object]) -> None:
        self._is_known = is_known
        kinds, self._calls = Counter[str](), Counter[str]()
        for by_units in history.calls.values():
            for units, count in by_units.items():
                kinds.update(dict.fromkeys({went.kind for went in units or ()}, count))
                self._calls.update(dict.fromkeys({went.name for went in units or ()}, count))
        # Without a column of types, words in brackets may be an officer's name.
        self.types = {
            kind
            for kind, count in kinds.items()
            if count >= SHARED_BY and is_label(kind, count if "type" in history.roles else 1)
        }

    def ids(self, units: Units) -> list[str | None]:
        """Each unit's id, or None if it may be something else."""
        names = [went.name for went in units]
        # The 12 of "12 Elm St" looks like an id, so a rare number counts only among other ids.
        has_words = not all(self._is_id(name) or _SHORT_NUMBER.fullmatch(name) for name in names)
        return [
            name if self._is_id(name) or (_SHORT_NUMBER.fullmatch(name) and not has_words) else None
            for name in names
        ]

    def _is_id(self, name: str) -> bool:
        is_shared = self._calls[name] >= SHARED_BY and _ANY_ID.fullmatch(name)
        is_plain = _PLAIN_ID.fullmatch(name) or self._is_known(name)
        return bool(is_plain or (is_shared and not name.startswith(UNNAMED)))

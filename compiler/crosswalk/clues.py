"""Finds the clues to an incident type in a name.

`data/clues.csv` holds the knowledge, and is model-labelled. A clue's words must all be present:
`a/b` is either, and `!a` must be absent. The heaviest clue that fits comes first.
"""

from functools import cache
from typing import NamedTuple

from compiler.crosswalk.vocabulary import Lexicon
from compiler.plan.model import STANDARDS
from compiler.reference.lists import data_rows

# Lighter clues only name a broad class. They are too weak to trust in a long description.
SPECIFIC = 50


class Clue(NamedTuple):
    weight: int
    wanted: list[list[str]]
    unwanted: list[str]
    types: dict[str, list[str]]


class Fit(NamedTuple):
    """A clue, and the meanings that met it."""

    clue: Clue
    hits: list[str]

    @property
    def nfirs(self) -> str:
        """Empty for wording that leads to no report, such as a test or a theft."""
        return "".join(self.clue.types["nfirs"][:1])


def meanings_in(text: str) -> dict[str, str]:
    return lexicon().read(text)


def fits(text: str, least_weight: int = 0) -> list[Fit]:
    """The heaviest first."""
    meanings, found = meanings_in(text), []
    for clue in _clues():
        if clue.weight >= least_weight and not any(word in meanings for word in clue.unwanted):
            hits = [next((w for w in options if w in meanings), "") for options in clue.wanted]
            if all(hits):
                found.append(Fit(clue, hits))
    return found


def best_fit(text: str) -> Fit | None:
    """Among the specific clues."""
    return next(iter(fits(text, SPECIFIC)), None)


@cache
def _clues() -> list[Clue]:
    clues = []
    for row in data_rows("clues", __file__):
        terms = row["words"].split()
        wanted = [term.split("/") for term in terms if not term.startswith("!")]
        unwanted = [term[1:] for term in terms if term.startswith("!")]
        types = {standard: row[standard].split() for standard in STANDARDS}
        clues.append(Clue(int(row["weight"]), wanted, unwanted, types))
    return sorted(clues, key=lambda clue: -clue.weight)


@cache
def lexicon() -> Lexicon:
    lists = (words for clue in _clues() for words in (*clue.wanted, clue.unwanted))
    return Lexicon(word for words in lists for word in words)

"""Fills in what a short name leaves unsaid, where it has no specific clue as it stands."""

import re

from compiler.crosswalk.clues import SPECIFIC, best_fit, fits, lexicon, meanings_in
from compiler.crosswalk.vocabulary import split_words

# These may stand beside what burns.
_SIZES_AND_USES = {"large", "small", "premises", "commercial", "or", "and"}


def filled_in(name: str) -> str:
    if best_fit(name):
        return name
    return _with_last_word_whole(name) or _unpacked(name) or name


def _with_last_word_whole(name: str) -> str | None:
    """A CAD cuts a name at its field's width, as in FIRE ALA. Only one reading may make sense."""
    if not (cut := re.fullmatch(r"(?is)(.*[a-z].*[^a-z])([a-z]{2,})\W*", name)):
        return None
    words, readings = lexicon().completions(cut[2].casefold()), dict[str, str]()
    # HOU stands for house sooner than for houseboat.
    for word in (word for word in words if not word.startswith(tuple(set(words) - {word}))):
        found, own = fits(cut[1] + word, SPECIFIC), meanings_in(word).keys()
        # The words before it must bear the reading out.
        if any(not own >= set(one.hits) for one in found):
            readings.setdefault(found[0].nfirs, cut[1] + word)
    return readings.popitem()[1] if len(readings) == 1 else None


def _unpacked(name: str) -> str | None:
    """Only for one word, and perhaps a priority such as B1. It is likely the CAD's mnemonic."""
    words = [word for word in split_words(name) if word.isalpha() and len(word) > 1]
    if len(words) != 1 or fits(name):
        return None
    return " ".join(lexicon().unpacked(words[0]))


def only_names_what_burns(name: str) -> bool:
    """A fire department's code that says only "Dwelling" or "Automobile" is likely for a fire."""
    words = [word for word in split_words(name) if word.isalpha()]
    if best_fit(name) or not all(map(lexicon().knows, words)):
        return False
    found = best_fit(f"{name} fire")
    if not (found and "fire" in found.hits and found.nfirs.startswith("1")):
        return False
    return _SIZES_AND_USES.union(found.hits) >= meanings_in(name).keys()

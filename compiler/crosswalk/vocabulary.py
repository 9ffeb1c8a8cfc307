"""Reduces a dispatch title, however it is abbreviated, to the words that the clues use."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from compiler.reference.lists import data_rows

_NEGATIONS = ("no", "non", "not", "without", "neg", "negative")
_NEGATION_PASSES = ("known", "reported", "visible", "active", "apparent", "signs", "of", "any", "a")
_LONGEST_PHRASE = 4
# These often end in the letter of a medical priority, as in EMDC.
_LEVELLED = ("emd", "ems", "med", "als", "bls", "mva", "mvc")


class Lexicon:
    def __init__(self, clue_words: Iterable[str]) -> None:
        self.phrases: dict[tuple[str, ...], list[str]] = {}
        for row in data_rows("synonyms", __file__):
            for phrase in row["written"].split(";"):
                self.phrases[tuple(phrase.split())] = row["means"].split()
        self._clue_words = {word.removeprefix("no_") for word in clue_words}
        self.known = {word for phrase in self.phrases for word in phrase}
        self.known |= {*self._clue_words, *_NEGATIONS}
        self._long_words = sorted(word for word in self.known if len(word) >= 5)
        self._by_consonants: dict[str, list[str]] = {}
        for word in self._long_words:
            self._by_consonants.setdefault(word[0] + re.sub("[aeiou]", "", word[1:]), []).append(
                word
            )
        self._apart = cache(self._run_together)
        self._mend = cache(self._nearest_known)

    def read(self, text: str) -> dict[str, str]:
        """Each meaning in the text, with the words that carried it. Negated ones start `no_`."""
        written = [part for word in split_words(text) for part in self._apart(word)]
        mended = [self._mend(word) for word in written]
        meanings: dict[str, str] = {}
        index, negation, carried = 0, "", ""
        while index < len(mended):
            spans = (tuple(mended[index : index + n]) for n in range(_LONGEST_PHRASE, 0, -1))
            phrase = next((span for span in spans if span in self.phrases), (mended[index],))
            quoted = " ".join(written[index : index + len(phrase)])
            index += len(phrase)
            if len(phrase) == 1 and phrase[0] in _NEGATIONS:
                negation = quoted
            elif phrase == ("or",):
                negation = carried  # "no smoke or fire"
            elif not (negation and phrase[0] in _NEGATION_PASSES):
                for meaning in self._meanings_of(phrase):
                    key = f"no_{meaning}" if negation else meaning
                    meanings.setdefault(key, f"{negation} {quoted}".strip())
                negation, carried = "", negation
        return meanings

    def completions(self, stub: str) -> list[str]:
        """The words that it could be the start of. There are none if it is a word itself."""
        if self._mend(stub) in self.known or len(self._apart(stub)) > 1:
            return []
        return sorted(word for word in self.known if word.startswith(stub))

    def _meanings_of(self, phrase: tuple[str, ...]) -> Sequence[str]:
        """On its own, a plural that only a phrase lists means what its singular does."""
        if phrase in self.phrases or phrase[0] in self._clue_words:
            return self.phrases.get(phrase, phrase)
        singular = phrase[0].removesuffix("s")
        is_known = len(singular) > 2 and singular in self.known
        return self.phrases.get((singular,), [singular]) if is_known else phrase

    def _is_shortened(self, word: str) -> bool:
        """VEH is, for vehicle. CAR is not, so a carpet is no car."""
        return any(word[0] == meaning[0] for meaning in self.phrases.get((word,), ()))

    def _run_together(self, word: str) -> list[str]:
        """WIREDOWN as two words, and FVEHICLE without the letter for its service."""
        if word not in self.known and word[:-1] in _LEVELLED and word[-1] in "abcdeo":
            return [word[:-1]]
        if len(word) >= 6 and self._mend(word) not in self.known:
            for cut in range(3, len(word) - 2):
                halves = [word[:cut], word[cut:]]
                is_sure = len(word) > 6 or any(map(self._is_shortened, halves))
                if is_sure and self.known.issuperset(halves):
                    return halves
            if word[0] in "femxyz" and word[1:] in self.known:
                return [word[1:]]
            if word[-1] in "fcr" and word[:-1] in self.known:
                return [word[:-1], "fire"] if word[-1] == "f" else [word[:-1]]
        return [word]

    def _nearest_known(self, word: str) -> str:
        if word in self.known or len(word) < 4:
            return word
        for ending, start in (("s", ""), ("es", ""), ("ies", "y"), ("ing", ""), ("ed", "")):
            stem = word.removesuffix(ending) + start
            if word.endswith(ending) and len(stem) > 2 and stem in self.known:
                return stem
        # A CAD's field width cuts words short; take a stub that can mean only one thing.
        longer = [known for known in self._long_words if known.startswith(word)]
        if len(word) >= 5 and len({tuple(self.phrases.get((w,), [w])) for w in longer}) == 1:
            return longer[0]
        if len(same := self._by_consonants.get(word, [])) == 1:
            return same[0]
        # Or it keeps both ends and drops letters between, as in ACCIDT.
        if re.fullmatch("[a-z]{3,5}[^aeiouy]{2}", word):
            squeezed = re.compile(word[:4] + "".join(f".*{letter}" for letter in word[4:]))
            fuller = list(filter(squeezed.fullmatch, self._long_words))
            if len({tuple(self.phrases.get((w,), [w])) for w in fuller}) == 1:
                return fuller[0]
        if len(word) >= 8:
            slip = process.extractOne(word, self._long_words, scorer=OSA.distance, score_cutoff=1)
            if slip and slip[0][0] == word[0]:
                return slip[0]
        return word


def split_words(text: str) -> list[str]:
    text = unicodedata.normalize("NFKD", text[:2000]).casefold()
    text = re.sub(r"\bw/o(ut)?\b|\bw/out", " without ", text)
    text = re.sub(r"\b([a-z])\.(?=[a-z]\b)", r"\1", text)
    text = re.sub(r"\b[a-z](-[a-z]){2,}\b", lambda found: found[0].replace("-", ""), text)
    text = re.sub(r"\bw/", " with ", text).replace("&", " and ")
    return re.findall(r"[a-z]+|[0-9]+", re.sub("[\u0300-\u036f']", "", text))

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
_LONGEST_MNEMONIC = 16
# The fewest letters that a word of a phrase is cut to.
_STUB = 3
# Lists put these on either side of the word that they go with: ACCIDENT INDUSTRIAL, DOWN LINE.
_FIRST_OR_LAST = ("accident", "down")
# Each ending of a word, and what its listed form may end in.
_ENDINGS = (("s", ""), ("es", ""), ("ies", "y"), ("ing", ""), ("ed", ""), ("ed", "ion"))
# These often end in the letter of a medical priority, as in EMDC.
_LEVELLED = ("emd", "ems", "med", "als", "bls", "mva", "mvc")


class Lexicon:
    def __init__(self, clue_words: Iterable[str]) -> None:
        self.phrases: dict[tuple[str, ...], list[str]] = {}
        for row in data_rows("synonyms", __file__):
            for phrase in row["written"].split(";"):
                self.phrases[tuple(phrase.split())] = row["means"].split()
        for words, means in list(self.phrases.items()):
            if len(words) == 2 and words[1] in _FIRST_OR_LAST:
                self.phrases.setdefault(words[::-1], means)
        self._clue_words = {word.removeprefix("no_") for word in clue_words}
        self.known = {word for phrase in self.phrases for word in phrase}
        self.known |= {*self._clue_words, *_NEGATIONS}
        self._long_words = sorted(word for word in self.known if len(word) >= 5)
        self._by_consonants: dict[str, list[str]] = {}
        for word in self._long_words:
            self._by_consonants.setdefault(_consonants(word), []).append(word)
        self._pairs: dict[tuple[str, str], list[tuple[str, ...]]] = {}
        for words, means in self.phrases.items():
            # A neutral phrase hides its words, and FIRE OFF ROAD is no fire officer.
            if len(words) == 2 and means != ["neutral"]:
                self._pairs.setdefault((words[0][:_STUB], words[1][:_STUB]), []).append(words)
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
            if len(phrase) == 1:
                phrase = self._pair_cut_to(written[index : index + 2]) or phrase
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

    def _pair_cut_to(self, stubs: list[str]) -> tuple[str, ...] | None:
        """CARB MON is carbon monoxide, though neither word says so by itself."""
        if len(stubs) < 2:
            return None
        pairs = self._pairs.get((stubs[0][:_STUB], stubs[1][:_STUB]), [])
        found = [pair for pair in pairs if all(map(self._can_stand_for, stubs, pair))]
        return found[0] if len({tuple(self.phrases[pair]) for pair in found}) == 1 else None

    def _can_stand_for(self, stub: str, word: str) -> bool:
        """A stub with a meaning of its own keeps it: ACC is an accident, but CAR is no cardiac."""
        is_like = self._meanings_of((stub,)) == self._meanings_of((word,))
        return word.startswith(stub) and (is_like or not self._has_meaning(stub))

    def completions(self, stub: str) -> list[str]:
        """The words that it could be the start of. There are none if it is a word itself."""
        if self._mend(stub) in self.known or len(self._apart(stub)) > 1:
            return []
        return sorted(word for word in self.known if word.startswith(stub))

    def unpacked(self, mnemonic: str) -> list[str]:
        """The words in one such as FDALMRES, where two letters at one end may mean nothing."""
        is_read_already = self.known.issuperset(map(self._mend, self._apart(mnemonic)))
        if is_read_already or len(mnemonic) > _LONGEST_MNEMONIC:
            return []
        if (words := self._words_in(mnemonic)) and any(map(self._is_telling, words)):
            return words
        cuts = (mnemonic[1:], mnemonic[:-1], mnemonic[2:], mnemonic[:-2])
        # What is left must itself be shortened: ASLTWI has ASLT, but PAINT is no PAIN.
        for words in map(self._words_in, cuts):
            if any(len(word) > 3 for word in words) and any(map(self._is_shortened, words)):
                return words
        return []

    def knows(self, word: str) -> bool:
        """As it is spelled, or as its singular."""
        return word in self.known or word.removesuffix("s") in self.known

    def _words_in(self, letters: str) -> list[str]:
        """Words that use up all the letters, the longest first. Empty if there are none."""
        if self._has_meaning(letters):
            return [letters]
        for cut in range(len(letters) - 2, 1, -1):
            if self._has_meaning(letters[:cut]) and (rest := self._words_in(letters[cut:])):
                return [letters[:cut], *rest]
        return []

    def _is_telling(self, word: str) -> bool:
        return len(word) > 3 or self._is_shortened(word)

    def _has_meaning(self, word: str) -> bool:
        return (word,) in self.phrases or word in self._clue_words or word in _NEGATIONS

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
        for ending, listed in _ENDINGS:
            stem = word.removesuffix(ending) + listed
            if word.endswith(ending) and len(stem) > 2 and stem in self.known:
                return stem
        for like in (
            self._starting_with,
            self._with_more_vowels,
            self._squeezed_to,
            self._one_slip_from,
        ):
            found = like(word)
            # It counts only if it can mean just one thing.
            if len({tuple(self.phrases.get((one,), [one])) for one in found}) == 1:
                return found[0]
        return word

    def _starting_with(self, word: str) -> list[str]:
        """A CAD's field width cuts words short."""
        return [one for one in self._long_words if one.startswith(word)] if len(word) >= 5 else []

    def _with_more_vowels(self, word: str) -> list[str]:
        """Vowels are left out, and letters are doubled or not: BRSH, ASSULT, HEMMORAGE."""
        if len(word) < 6 and re.search("[aeiou]", word[1:]):
            return []
        fuller = re.compile("[aeiou]*".join(_undoubled(word)) + "[aeiou]*")
        alike = self._by_consonants.get(_consonants(word), [])
        return [one for one in alike if fuller.fullmatch(_undoubled(one))]

    def _squeezed_to(self, word: str) -> list[str]:
        """Both ends are kept and letters between are dropped, as in ACCIDT."""
        if not re.fullmatch("[a-z]{3,5}[^aeiouy]{2}", word):
            return []
        squeezed = re.compile(word[:4] + "".join(f".*{letter}" for letter in word[4:]))
        return list(filter(squeezed.fullmatch, self._long_words))

    def _one_slip_from(self, word: str) -> list[str]:
        if len(word) < 8:
            return []
        slip = process.extractOne(word, self._long_words, scorer=OSA.distance, score_cutoff=1)
        return [slip[0]] if slip and slip[0][0] == word[0] else []


def _undoubled(word: str) -> str:
    return re.sub(r"(.)\1", r"\1", re.sub("rh(?=[aeiou])", "r", word))


def _consonants(word: str) -> str:
    return word[0] + re.sub("[aeiou]", "", _undoubled(word)[1:])


def split_words(text: str) -> list[str]:
    text = unicodedata.normalize("NFKD", text[:2000]).casefold()
    text = re.sub(r"\bw/o(ut)?\b|\bw/out|\bother than\b", " without ", text)
    text = re.sub(r"\b([a-z])\.(?=[a-z]\b)", r"\1", text)
    text = re.sub(r"\b[a-z](-[a-z]){2,}\b", lambda found: found[0].replace("-", ""), text)
    text = re.sub(r"\bw/", " with ", text).replace("&", " and ")
    return re.findall(r"[a-z]+|[0-9]+", re.sub("[\u0300-\u036f']", "", text))

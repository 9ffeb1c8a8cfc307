"""Reads and prints unit notation such as `3E 2T` and `1E or 1T 1ALS`."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from compiler import limits
from compiler.plan.needs import Need, Needs, Option, bare, merged
from compiler.words import listing, nearest

_COUNTED = re.compile(r"([0-9]*)(.*)", re.DOTALL)
RESERVED = ("or", "none")


class Slip(NamedTuple):
    """Something wrong in notation, with the word to point at."""

    rule: str
    word: str
    message: str
    hint: str = ""


class Notation:
    """One plan's unit types and units, each id with its name, in their printing order."""

    def __init__(self, types: Mapping[str, str], units: Mapping[str, str]) -> None:
        self.names = {**types, **units}
        self.known = {unit.casefold(): Option(unit, 1, True) for unit in units}
        self.known |= {unit.casefold(): Option(unit) for unit in types}
        self._rank = {unit: rank for rank, unit in enumerate(self.names)}
        self._parsed: dict[str, tuple[Needs, list[Slip]]] = {}

    def parse(self, text: str) -> tuple[Needs, list[Slip]]:
        if text not in self._parsed:
            slips: list[Slip] = []
            needs = [self._need(choice, slips) for choice in self._choices(text, slips)]
            self._parsed[text] = merged(need for need in needs if need.options), slips
        return self._parsed[text]

    def _choices(self, text: str, slips: list[Slip]) -> list[list[str]]:
        """Split into choices, each a list of terms such as `3E` or `3 E`."""
        choices: list[list[str]] = []
        words = iter(re.findall(r"[^\s,]+|,", text))
        after_or = False
        for word in words:
            if word.casefold() == "or":
                if after_or or not choices:
                    slips.append(Slip("bad-notation", word, '"or" needs a unit on each side'))
                after_or = bool(choices)
            elif word != ",":
                if word.isdigit() and word not in self.known:
                    word = f"{word} {next(words, '')}".strip()
                if after_or:
                    choices[-1].append(word)
                else:
                    choices.append([word])
                after_or = False
        if after_or:
            slips.append(Slip("bad-notation", "or", '"or" needs a unit on each side'))
        if not choices and not slips:
            slips.append(Slip("bad-notation", text, "this names no unit", "write units, or none"))
        return choices

    def _need(self, terms: list[str], slips: list[Slip]) -> Need:
        options: dict[str, Option] = {}
        for term in terms:
            option = self._option(term)
            if isinstance(option, Slip):
                slips.append(option)
            elif option.unit in options:
                message = f'"{" or ".join(terms)}" does not say when to send which'
                hint = "declare a condition, and write a rule for it"
                slips.append(Slip("hidden-condition", term, message, hint))
            else:
                options[option.unit] = option
        return Need(tuple(options.values()))

    def _option(self, term: str) -> Option | Slip:
        if option := self.known.get(term.casefold()):
            return option
        digits, unit = split_count(term)
        if unit.casefold() == "none":
            return Slip("bad-notation", term, '"none" can only stand alone, after send')
        if not unit[:1].isalpha() or unit.casefold() == "or":
            hint = "write a count and a unit type, such as 2E"
            return Slip("bad-notation", term, f'"{term}" is not unit notation', hint)
        option = self.known.get(unit.casefold())
        if option is None:
            message = f'"{term}" is asked for, but no unit type {unit} is declared'
            return Slip("unknown-unit-type", term, message, self.suggest(unit))
        number = int(digits[:9] or 1)
        if option.named and number != 1:
            return Slip("bad-notation", term, f"{option.unit} is one unit, so it takes no count")
        if not 1 <= number <= limits.UNIT_COUNT:
            message = f'the count in "{term}" must be from 1 to {limits.UNIT_COUNT}'
            return Slip("bad-notation", term, message)
        return option._replace(number=number)

    def suggest(self, word: str) -> str:
        by_name = {name: unit for unit, name in self.names.items() if name}
        close = [by_name[name] for name in nearest(word, by_name) if len(word) > 2]
        for unit in close or nearest(word, self.names):
            name = self.names[unit]
            return f"did you mean {unit} ({name})?" if name else f"did you mean {unit}?"
        declared = f", or use {listing(self.names, 'or', most=8)}" if self.names else ""
        return f"add it to unit_types{declared}"

    def ordered(self, needs: Iterable[Need]) -> list[Need]:
        def place(need: Need) -> tuple[object, ...]:
            ranks = [self._rank.get(option.unit, len(self._rank)) for option in need.options]
            return need.advice, ranks, need

        return sorted(needs, key=place)

    def spell(self, needs: Needs | None) -> str:
        """The printed form: required units only, without roles."""
        return " ".join(map(spell_options, self.ordered(bare(needs))))

    def describe(self, needs: Needs | None) -> str:
        """The printed form with everything that the long form can add."""
        if needs is None:
            return "not stated"
        parts = [_describe(need) for need in self.ordered(needs) if not need.advice]
        advice = [_describe(need) for need in self.ordered(needs) if need.advice]
        text = " ".join(parts) or "none"
        return f"{text}; consider {' '.join(advice)}" if advice else text


def split_count(term: str) -> tuple[str, str]:
    """`3E` as ("3", "E")."""
    match = _COUNTED.fullmatch(term)
    assert match
    return match[1], match[2].strip()


def spell_options(need: Need) -> str:
    return " or ".join(unit if named else f"{number}{unit}" for unit, number, named in need.options)


def _describe(need: Need) -> str:
    capabilities = f"with {listing(need.capabilities)}" if need.capabilities else ""
    details = ", ".join(filter(None, (need.role, need.mode, capabilities)))
    return f"{spell_options(need)} ({details})" if details else spell_options(need)

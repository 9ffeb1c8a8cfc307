"""Reads and prints unit notation such as `3E 2T` and `1E or 1T 1ALS`."""

import itertools
import re
from collections.abc import Container, Iterable, Mapping
from typing import NamedTuple

from compiler import limits
from compiler.plan.needs import Need, Needs, Option, bare, in_order, merged
from compiler.words import listing, nearest

_COUNTED = re.compile(r"([0-9]*)(.*)", re.DOTALL)
_AGENCY = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]*")
_SLOT = re.compile(r"\S+ \[[^]]*\]|\S+(?: (?:or|else) \S+)*(?: \(.*?\)(?= |$))?")
_JOINERS = ("or", "else")
# `else` is not here: a plan may declare it as an id, and then it is one.
RESERVED = ("or", "none")


class Slip(NamedTuple):
    """Something wrong in notation, with the word to point at."""

    rule: str
    word: str
    message: str
    hint: str = ""


class _WrittenOption(NamedTuple):
    text: str
    tier: int


class Notation:
    """One plan's unit types and units, each id with its name, in their printing order."""

    def __init__(
        self, types: Mapping[str, str], units: Mapping[str, str], agency: str = ""
    ) -> None:
        self.names = {**types, **units}
        self.agency = agency
        self.known = {unit.casefold(): Option(unit, 1, True) for unit in units}
        self.known |= {unit.casefold(): Option(unit) for unit in types}
        self.groups: dict[str, Needs] = {}
        # Other agencies and their units, each as it was first spelled.
        self.foreign: dict[str, str] = {agency.casefold(): agency}
        self._rank = {unit: rank for rank, unit in enumerate(self.names)}
        self._parsed: dict[str, tuple[Needs, list[Slip]]] = {}

    def add_group(self, spelling: str, name: str, needs: Needs) -> None:
        self.groups[spelling.casefold()] = in_order(need._replace(group=name) for need in needs)

    def parse(self, text: str) -> tuple[Needs, list[Slip]]:
        needs, slips = self.parse_in_order(text)
        return merged(needs), slips

    def parse_in_order(self, text: str) -> tuple[Needs, list[Slip]]:
        if text not in self._parsed:
            slips: list[Slip] = []
            needs = [n for terms in self._choices(text, slips) for n in self._needs(terms, slips)]
            self._parsed[text] = in_order(need for need in needs if need.options), slips
        return self._parsed[text]

    def _choices(self, text: str, slips: list[Slip]) -> list[list[_WrittenOption]]:
        """Split into choices, each a list of terms such as `3E` or `3 E`."""
        choices: list[list[_WrittenOption]] = []
        words = iter(re.findall(r"[^\s,]+|,", text))
        joiner = ""
        for word in words:
            if word.casefold() in _JOINERS and word.casefold() != self._else_id:
                if joiner or not choices:
                    slips.append(_lone_joiner(word))
                joiner = word if choices else ""
            elif word != ",":
                if word.isdigit() and word not in self.known:
                    word = f"{word} {next(words, '')}".strip()
                if joiner:
                    tier = choices[-1][-1].tier + (joiner.casefold() == "else")
                    choices[-1].append(_WrittenOption(word, tier))
                else:
                    choices.append([_WrittenOption(word, 0)])
                joiner = ""
        if joiner:
            slips.append(_lone_joiner(joiner))
        if not choices and not slips:
            slips.append(Slip("bad-notation", text, "this names no unit", "write units, or none"))
        return choices

    @property
    def _else_id(self) -> str:
        return "else" if "else" in self.known else ""

    def _needs(self, terms: list[_WrittenOption], slips: list[Slip]) -> Needs:
        options: dict[str, Option] = {}
        for text, tier in terms:
            found = self._term(text)
            if isinstance(found, Slip):
                slips.append(found)
            elif len(terms) == 1:
                return found
            elif not _is_one_part(found):
                message = f"the group {text} has several parts, so it cannot be one of a choice"
                slips.append(Slip("bad-notation", text, message, "write a rule for it"))
            elif (option := found[0].options[0]).unit in options:
                message = f'"{" or ".join(t.text for t in terms)}" does not say when to send which'
                hint = "declare a condition, and write a rule for it"
                slips.append(Slip("hidden-condition", text, message, hint))
            else:
                options[option.unit] = option._replace(tier=tier)
        return (Need(()).of(*options.values()),)

    def _term(self, term: str) -> Needs | Slip:
        agency, slash, rest = term.rpartition("/")
        if slash and not (_AGENCY.fullmatch(agency) and _AGENCY.fullmatch(rest)):
            hint = "another agency's units are written as lake/2E or lake/E31"
            return Slip("bad-notation", term, f'"{term}" is not unit notation', hint)
        agency = self.foreign.setdefault(agency.casefold(), agency) if slash else ""
        digits, unit = ("", rest) if rest.casefold() in self.known else split_count(rest)
        option = self.known.get(unit.casefold())
        group = None if option else self.groups.get(unit.casefold())
        if agency not in ("", self.agency) and group is None and (not option or option.named):
            label = f"{agency}/{rest}"
            return (Need((Option(self.foreign.setdefault(label.casefold(), label), 1, True),)),)
        if option is None and group is None:
            return self._unknown(term, unit)
        number = int(digits[:9] or 1)
        if not 1 <= number <= limits.UNIT_COUNT:
            message = f'the count in "{term}" must be from 1 to {limits.UNIT_COUNT}'
            return Slip("bad-notation", term, message)
        needs = (Need((option,)),) if option else group or ()
        if number > 1 and (one := next((o for n in needs for o in n.options if o.named), None)):
            return Slip("bad-notation", term, f"{one.unit} is one unit, so it takes no count")
        if agency:
            needs = tuple(need.of(*(_from(agency, o) for o in need.options)) for need in needs)
        return in_order(needs * number)

    def _unknown(self, term: str, unit: str) -> Slip:
        if unit.casefold() == "none":
            return Slip("bad-notation", term, '"none" can only stand alone, after send')
        if not unit[:1].isalpha() or unit.casefold() == "or":
            hint = "write a count and a unit type, such as 2E"
            return Slip("bad-notation", term, f'"{term}" is not unit notation', hint)
        message = f'"{term}" is asked for, but no unit type {unit} is declared'
        return Slip("unknown-unit-type", term, message, self.suggest(unit))

    def suggest(self, word: str) -> str:
        by_name = {name: unit for unit, name in self.names.items() if name}
        close = [by_name[name] for name in nearest(word, by_name) if len(word) > 2]
        groups = [needs[0].group for needs in self.groups.values() if needs]
        for unit in close or nearest(word, [*self.names, *groups]):
            name = self.names.get(unit)
            return f"did you mean {unit} ({name})?" if name else f"did you mean {unit}?"
        declared = f", or use {listing(self.names, 'or', most=8)}" if self.names else ""
        return f"add it to unit_types{declared}"

    def ordered(self, needs: Iterable[Need]) -> list[Need]:
        return sorted(needs, key=self.place)

    def place(self, need: Need) -> tuple[object, ...]:
        """Sorts needs as they are printed."""
        ranks = [(o.agency, self._rank.get(o.kind, len(self._rank))) for o in need.options]
        return need.advice, need.if_closer, need.group, ranks, need

    def spell(self, needs: Needs | None) -> str:
        """The printed form: required units only, without roles."""
        return " ".join(map(spell_options, self.ordered(bare(needs))))

    def describe(self, needs: Needs | None) -> str:
        """The printed form with everything that the long form can add."""
        return "not stated" if needs is None else describe_as_given(self.as_printed(needs))

    def as_printed(self, needs: Iterable[Need]) -> Needs:
        """Summed, and in the order of the plan's types."""
        return tuple(self.ordered(merged(needs)))

    def say(self, needs: Needs | None) -> str:
        """As `describe`, for people."""
        return spoken(self.describe(needs))


def spoken(described: str) -> str:
    """For people: with a plus between the slots, where a choice or remark runs them together."""
    units, mark, advice = described.partition("; consider ")
    if mark:
        return f"{spoken(units)}{mark}{spoken(advice)}"
    slots = _SLOT.findall(described)
    is_plain = all(" " not in slot for slot in slots)
    return described if is_plain else " + ".join(slots)


def spell_as_given(needs: Needs) -> str:
    """In the needs' own order, and not that of the plan's types."""
    return " ".join(map(spell_options, needs))


def describe_as_given(needs: Needs) -> str:
    text = _with_groups(need for need in needs if not need.advice) or "none"
    advice = _with_groups(need for need in needs if need.advice)
    return f"{text}; consider {advice}" if advice else text


def is_ambiguous_unit(name: str, types: Container[str], units: Container[str]) -> bool:
    """Whether an id would be read as a count, a type or a word. The others are in lower case."""
    folded = name.casefold()
    digits, rest = split_count(folded)
    reads_as_count = 0 < len(digits) <= 2 and (not rest or rest in types or rest in units)
    return reads_as_count or folded in types or folded in RESERVED


def _lone_joiner(word: str) -> Slip:
    return Slip("bad-notation", word, f'"{word.lower()}" needs a unit on each side')


def _is_one_part(needs: Needs) -> bool:
    """Whether they are so many units of one type, with no role or the like."""
    return len(needs) == 1 and needs[0] == Need(needs[0].options[:1], group=needs[0].group)


def _from(agency: str, option: Option) -> Option:
    return option._replace(unit=f"{agency}/{option.unit}") if option.is_generic else option


def split_count(term: str) -> tuple[str, str]:
    """`3E` as ("3", "E")."""
    match = _COUNTED.fullmatch(term)
    assert match
    return match[1], match[2].strip()


def spell_option(option: Option) -> str:
    if option.named:
        return option.unit
    agency, slash, kind = option.unit.rpartition("/")
    return f"{agency}{slash}{option.number}{kind}"


def spell_options(need: Need) -> str:
    text = spell_option(need.options[0])
    for earlier, option in itertools.pairwise(need.options):
        text += f" {'else' if option.tier > earlier.tier else 'or'} {spell_option(option)}"
    return text


def _with_groups(needs: Iterable[Need]) -> str:
    parts = []
    for group, members in itertools.groupby(needs, lambda need: need.group):
        text = " ".join(map(_describe, members))
        parts.append(f"{group} [{text}]" if group else text)
    return " ".join(parts)


def _describe(need: Need) -> str:
    capabilities = f"with {listing(need.capabilities)}" if need.capabilities else ""
    station = f"to station {need.at}" if need.at else ""
    proviso = "if closer" if need.if_closer else "unless one goes already" if need.top_up else ""
    details = ", ".join(filter(None, (need.role, need.mode, capabilities, station, proviso)))
    return f"{spell_options(need)} ({details})" if details else spell_options(need)

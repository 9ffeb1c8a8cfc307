"""Reads a response as people write one: compact, in prose, or one unit to a line."""

import re
from dataclasses import dataclass, field

from compiler import limits
from compiler.importing.units import UnitTypes
from compiler.plan.needs import Need, Option

NOTHING = re.compile(r"(?i)(none|no (response|dispatch|units?|send)|do not dispatch|nothing|0)\.?")
_NUMBERS = "one two three four five six seven eight nine ten eleven twelve"
_COUNTS = {word: n for n, word in enumerate(_NUMBERS.split(), 1)} | {"a": 1, "an": 1, "single": 1}
_IGNORED = ("closest", "nearest", "the", "x")
# After one of these, the rest of the sentence is not part of the plain response.
_CONDITIONAL = re.compile(
    r"(?i)\b(if|when|unless|upon|except|consider|otherwise|else|then|second|third|[2-9](nd|rd|th))\b"
)
_NOT_A_UNIT = re.compile(
    r"(?i)\b(if|as|or|of|per|on|in|to|for|from|at|by|each|only|more|other|additional|extra|no|not|"
    r"min|mins|minutes?|hours?|alarms?|units?|required|needed|available|due|may|st|nd|rd|th)\b"
)
_QUIET = re.compile(r"(?i)non[- ]?emergen(t|cy)|no lights (and|or) sirens?")
_SEPARATOR = re.compile(r"(?i)(?:[,;+&]|\b(?:and|plus)\b|(?<=[a-z]) ?/ ?(?=\d))(?![^(]{0,200}\))")
_TRAILING_COUNT = re.compile(r"(?i)([^\d(]+?) ?(?:\bx ?|[:=] ?| - |\()(\d{1,2})\)?")
_UNIT_ID = re.compile(r"[A-Z]{1,6}[0-9]{1,4}")
_LONGEST = 2000


@dataclass
class Reading:
    needs: list[Need] = field(default_factory=list)
    is_none: bool = False
    unread: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)


def read_response(text: str, types: UnitTypes) -> Reading:
    reading = Reading(is_none=bool(NOTHING.fullmatch(text)))
    if len(text) > _LONGEST:
        reading.unread.append(text)
    if reading.is_none or reading.unread:
        return reading
    conditional = False
    for line in text.replace("\u00d7", "x").split("\n"):
        line = re.sub(r"^[-*\u2022\u00b7] *", "", " ".join(line.split())).rstrip(".")
        if re.search(r"(?i), or\b", line) and line.count(",") > 1:
            # "A, B, or C" may be one choice, or A and a choice.
            reading.unread.append(line)
            continue
        for part in map(str.strip, _SEPARATOR.split(re.sub(r"(?i), or\b", " or", line))):
            plain = re.sub(r"\([^()]*\)", " ", part)
            conditional |= bool(_CONDITIONAL.search(plain))
            if part and (conditional or not _read_part(part, types, reading)):
                reading.unread.append(part)
        conditional &= line.endswith(":")
    types.note_order([need.options[0].unit for need in reading.needs])
    return reading


def _read_part(part: str, types: UnitTypes, reading: Reading) -> bool:
    if counted := _TRAILING_COUNT.fullmatch(part):
        part = f"{counted[2]} {counted[1]}"
    part = re.sub(r"(?i)\b(" + _NUMBERS.replace(" ", "|") + r") \(\d+\)", r"\1", part)
    part = re.sub(r"^\((\d+)\)", r"\1", part)
    asides = re.findall(r"\(([^()]*)\)", part)
    if any(_CONDITIONAL.search(aside) for aside in asides):
        return False
    words = re.sub(r"\([^()]*\)", " ", part)
    if re.search(r"[^\w\s.'-]|\d[.-]\d", words):
        return False
    tokens = [word for word in words.replace(".", "").split() if word.casefold() not in _IGNORED]
    choices = _choices(tokens, types)
    if choices is None:
        choices = _new_type(tokens, types, reading)
    if not choices:
        return False
    quiet = [aside for aside in asides if _QUIET.fullmatch(aside.strip()) and len(choices) == 1]
    reading.unread += [f"({aside})" for aside in asides if aside not in quiet]
    for choice in choices:
        for number, unit, name in choice:
            if number:
                types.declare(unit, name)
            elif unit not in types.units:
                types.units.add(unit)
                reading.assumptions.append(f"{unit} is read as one particular unit")
        options = tuple(Option(unit, number or 1, not number) for number, unit, _ in choice)
        reading.needs.append(Need(options, mode="non-emergency" if quiet else ""))
    return True


# A count, an id and a name. One particular unit, such as E11, has the count 0.
_Term = tuple[int, str, str]


def _choices(tokens: list[str], types: UnitTypes) -> list[list[_Term]] | None:
    choices: list[list[_Term]] = []
    index, was_words = 0, False
    while index < len(tokens):
        after_or = bool(choices) and tokens[index].casefold() == "or"
        start = index + after_or
        term, index = _term(tokens, start, types)
        if term is None or (after_or and term[1] in (unit for _, unit, _ in choices[-1])):
            return None
        # "Rescue engine" is one unit of an unknown kind, not a rescue and an engine.
        if (
            was_words
            and not after_or
            and _count(tokens[start]) is None
            and tokens[start][0].isalpha()
        ):
            return None
        was_words = bool(term[2]) and tokens[index - 1].lstrip("0123456789") != term[1]
        choices[-1].append(term) if after_or else choices.append([term])
    return choices


def _count(word: str) -> int | None:
    digits = re.fullmatch(r"([0-9]{1,4})[xX]?", word)
    return int(digits[1]) if digits else _COUNTS.get(word.casefold())


def _term(tokens: list[str], index: int, types: UnitTypes) -> tuple[_Term | None, int]:
    rest = tokens[index : index + 6]
    number = _count(rest[0]) if len(rest) > 1 else None
    if number is not None:
        rest, index = rest[1:], index + 1
    elif rest and (joined := re.fullmatch(r"([0-9]{1,4})-?([A-Za-z].*)", rest[0])):
        number, rest = int(joined[1]), [joined[2], *rest[1:]]
    if not rest or (number is not None and not 1 <= number <= limits.UNIT_COUNT):
        return None, index
    for length in range(len(rest), 0, -1):
        if found := types.by_words(" ".join(rest[:length]), is_compact=tokens[index] != rest[0]):
            return (number or 1, *found), index + length
    if number is None and _UNIT_ID.fullmatch(rest[0]) and rest[0] not in types.names:
        return (0, rest[0], ""), index + 1
    is_shouted_word = len(rest[0]) > 5 or (
        _NOT_A_UNIT.fullmatch(rest[0]) and tokens[index] == rest[0]
    )
    found = types.by_id(rest[0], counted=number is not None and not is_shouted_word)
    return ((number or 1, *found) if found else None), index + 1


def _new_type(tokens: list[str], types: UnitTypes, reading: Reading) -> list[list[_Term]]:
    """A count and a few words name a kind of unit that runcard does not know."""
    number, words = _count(tokens[0]) if tokens else None, " ".join(tokens[1:])
    telling = re.sub(r"(?i) units?$", "", words)
    if not number or number > limits.UNIT_COUNT or _NOT_A_UNIT.search(telling):
        return []
    if not re.fullmatch(r"[A-Za-z-]{2,}( [A-Za-z-]{2,}){0,2}", words):
        return []
    reading.assumptions.append(f'"{words}" is declared as a new unit type')
    return [[(number, *types.invent(words))]]

"""What a response asks for, and the arithmetic that rules and alarm levels do on it."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple


class Option(NamedTuple):
    """So many units of a type or, if `named`, one particular unit."""

    unit: str
    number: int = 1
    named: bool = False


class Need(NamedTuple):
    """One requirement. Any one of its options meets it; the first is preferred."""

    options: tuple[Option, ...]
    role: str = ""
    mode: str = ""
    capabilities: tuple[str, ...] = ()
    advice: bool = False

    def of(self, *options: Option) -> "Need":
        return Need(options, *self[1:])

    def times(self, number: int) -> "Need":
        unit, _, named = self.options[0]
        return self.of(Option(unit, number, named))


# Always as `merged` returns them, so that equal responses compare equal.
Needs = tuple[Need, ...]
Swaps = tuple[tuple[str, Option], ...]


def merged(needs: Iterable[Need]) -> Needs:
    """Sum like needs and sort. Choices stay apart: twice "E or T" is not "2E or 2T"."""
    counts: dict[Need, int] = {}
    named: dict[tuple[str, bool], Need] = {}
    choices = []
    for need in needs:
        option = need.options[0]
        if len(need.options) > 1:
            choices.append(need)
        elif option.named:
            # A unit goes once, however often it is asked for.
            key = (option.unit, need.advice)
            named[key] = max(need, named.get(key, need))
        else:
            kind = need.times(1)
            counts[kind] = counts.get(kind, 0) + option.number
    summed = [kind.times(number) for kind, number in counts.items() if number]
    return tuple(sorted([*summed, *named.values(), *choices]))


def required(needs: Needs | None) -> Needs:
    return tuple(need for need in needs or () if not need.advice)


@lru_cache(maxsize=65536)
def plus(needs: Needs, more: Needs) -> Needs:
    return merged((*needs, *more))


@lru_cache(maxsize=65536)
def minus(needs: Needs, less: Needs) -> Needs:
    """Apply a rule's `remove`: firm units go first, then the type is struck from choices."""
    left, unmatched = take(needs, less)
    for unwanted in unmatched:
        if len(unwanted.options) > 1:
            continue
        unit, number, _ = unwanted.options[0]
        struck = []
        for need in left:
            others = [option for option in need.options if option.unit != unit]
            if number > 0 and _fits(unwanted, need) and 0 < len(others) < len(need.options):
                number -= next(option.number for option in need.options if option.unit == unit)
                need = need.of(*others)
            struck.append(need)
        left = merged(struck)
    return left


def take(needs: Needs, less: Needs) -> tuple[Needs, Needs]:
    """Subtract like from like. Returns what is left, and the part of `less` that was not there."""
    left = list(needs)
    unmatched = []
    # The most particular go first, so that a plain "1T" does not use up the only RIT truck.
    for unwanted in sorted(less, key=lambda need: need[1:], reverse=True):
        if len(unwanted.options) > 1:
            same = (n for n in left if set(n.options) == set(unwanted.options))
            if match := next((need for need in same if _fits(unwanted, need)), None):
                left.remove(match)
            else:
                unmatched.append(unwanted)
            continue
        unit, number, _ = unwanted.options[0]
        for need in sorted(left, key=lambda need: need[1:]):
            if len(need.options) == 1 and need.options[0].unit == unit and _fits(unwanted, need):
                taken = min(number, need.options[0].number)
                number -= taken
                left.remove(need)
                if taken < need.options[0].number:
                    left.append(need.times(need.options[0].number - taken))
        if number:
            unmatched.append(unwanted.times(number))
    return merged(left), merged(unmatched)


def _fits(pattern: Need, need: Need) -> bool:
    return (
        pattern.advice == need.advice
        and pattern.role.casefold() in ("", need.role.casefold())
        and pattern.mode in ("", need.mode)
        and set(pattern.capabilities) <= set(need.capabilities)
    )


@lru_cache(maxsize=65536)
def swapped(needs: Needs, swaps: Swaps) -> Needs:
    """Apply all swaps at once. If a choice then names a type twice, the preferred one stays."""
    replacement = dict(swaps)
    result = []
    for need in needs:
        options: dict[str, Option] = {}
        for option in need.options:
            new = replacement.get(option.unit, option)
            options.setdefault(new.unit, new._replace(number=option.number))
        result.append(need.of(*options.values()))
    return merged(result)


@lru_cache(maxsize=65536)
def bare(needs: Needs | None) -> Needs:
    """The required units alone, as unit notation can say them."""
    return merged(Need(need.options) for need in required(needs))


@lru_cache(maxsize=65536)
def increase(before: Needs, after: Needs) -> Needs:
    """What must be sent to get from one alarm level's total to the next."""
    left, unmatched = take(required(after), required(before))
    # A total need not repeat the roles and choices of the units that are already there.
    left, unmatched = take(left, bare(unmatched))
    for need in unmatched:
        for option in need.options:
            rest, short = take(left, (Need((option,)),))
            if not short:
                left = rest
                break
        else:
            left = _without_choices_met(left, need)
    return left


def _without_choices_met(needs: Needs, sent: Need) -> Needs:
    """Drop the choices that firm units already on their way have met."""
    if len(sent.options) > 1:
        return needs
    unit, number, _ = sent.options[0]
    left = []
    for need in needs:
        option = next((option for option in need.options if option.unit == unit), None)
        if option and option.number <= number:
            number -= option.number
        else:
            left.append(need)
    return tuple(left)

"""Finds in a plan what a person typed, or says what they may have meant."""

import re
from collections.abc import Iterable

from compiler.findings import UnknownNameError
from compiler.plan.model import Code, Plan
from compiler.words import did_you_mean, listing


def pick(plan: Plan, noun: str, spelling: str, declared: Iterable[str]) -> str:
    """The declared spelling of an id that a caller typed."""
    choices = list(declared)
    for choice in choices:
        if choice.casefold() == spelling.strip().casefold():
            return choice
    message = f'{plan.id} has no {noun} "{spelling}"'
    raise UnknownNameError(message, did_you_mean(spelling, choices))


def pick_code(plan: Plan, spelling: str) -> Code:
    if code := plan.find_code(spelling) or plan.find_code(spelling.strip()):
        return code
    if described := _codes_described_by(plan, spelling):
        names = listing((f"{code.id} ({code.name})" for code in described), "or", most=12)
        raise UnknownNameError(f'{plan.id} has no code "{spelling}"', f"did you mean {names}?")
    return plan.codes[pick(plan, "code", spelling, plan.codes)]


def _codes_described_by(plan: Plan, text: str) -> list[Code]:
    """Those whose wording has a word that starts with each word of the text."""
    wanted, found = text.casefold().split(), []
    for code in plan.codes.values() if wanted and len(text) > 2 else ():
        wording = " ".join((code.name, code.description, code.category, *code.tags))
        words = re.findall(r"\w+", wording.casefold())
        if all(any(word.startswith(one) for word in words) for one in wanted):
            found.append(code)
    return found

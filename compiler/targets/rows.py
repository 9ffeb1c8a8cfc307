"""What a row of a table can stand for, and the variables that each kind of row has."""

from collections.abc import Iterator
from typing import NamedTuple

from compiler.plan.model import Plan
from compiler.reading.document import KeyPath
from compiler.targets.variables import View

_SINGULAR = {
    "codes": "code",
    "priorities": "priority",
    "unit_types": "unit_type",
    "conditions": "condition",
    "policies": "policy",
    "out_of_service": "reason",
    "standards": "standard",
    "stations": "station",
    "units": "unit",
    "boxes": "box",
    "groups": "group",
    "neighbours": "neighbour",
}
_NO_REQUIREMENT: View = {
    "units": "",
    "unit": None,
    "count": None,
    "options": [],
    "role": "",
    "mode": "",
    "capabilities": (),
    "advice": None,
    "group": "",
    "at": "",
    "tiers": [],
    "if_closer": None,
    "top_up": None,
}


class Block(NamedTuple):
    """The rows of one box, or of none: the variables that they share, and each code's cases."""

    outer: View
    codes: list[tuple[View, list[View]]]


def rows_of(kind: str, plan: View) -> Iterator[View]:
    if kind in _SINGULAR:
        yield from ({_SINGULAR[kind]: item} for item in plan[kind])
    elif kind == "references":
        for code in plan["codes"]:
            for key in ("use_instead", "upgrade_to"):
                yield from ({"code": code, "reference": to | {"kind": key}} for to in code[key])
    else:
        for outer, codes in blocks_of(kind, plan):
            for code, cases in codes:
                yield from rows_in(kind, {**outer, "code": code}, cases)


def has_blocks(kind: str) -> bool:
    return kind not in (*_SINGULAR, "references")


def blocks_of(kind: str, plan: View) -> Iterator[Block]:
    if kind == "run_cards":
        for box in plan["boxes"]:
            if cases := cases_by_code(box):
                codes = [(code, cases[code["id"]]) for code in plan["codes"] if code["id"] in cases]
                yield Block({"box": box}, codes)
    elif kind == "box_cards":
        boxes = {box["id"]: box for box in plan["boxes"]}
        for code in plan["codes"]:
            for card in code["box_cards"]:
                for name in card["boxes"]:
                    yield Block({"box": boxes[name]}, [(code, card["cases"])])
    else:
        yield Block({}, [(code, code["cases"]) for code in plan["codes"]])


def cases_by_code(box: View) -> dict[str, list[View]]:
    found: dict[str, list[View]] = {}
    for card in box["cards"]:
        found |= dict.fromkeys(card["codes"], card["cases"])
    return found


def rows_in(kind: str, outer: View, cases: list[View]) -> Iterator[View]:
    for case in cases:
        for level in case["levels"]:
            if kind != "requirements":
                yield {**outer, "case": case, "level": level}
                continue
            # A level without units keeps one row, so that it is not lost.
            for requirement in level["requirements"] or [_NO_REQUIREMENT]:
                yield {**outer, "case": case, "level": level, "requirement": requirement}


def about(row: View, name: str) -> View:
    """What a fault in a field of the variable `name` is about: a box, and not the row's code."""
    return {name: row[name]} if name in row and name in _SINGULAR.values() else row


def origin(plan: Plan, row: View) -> KeyPath:
    """Where the thing that a row stands for is written."""
    for section, name in _SINGULAR.items():
        if name == "standard" and name in row:
            return next(one.at for one in plan.standards if one.name == row[name]["name"])
        if name in row:
            item = getattr(plan, section)[row[name]["id"]]
            return tuple(getattr(item, "at", (section, item.id)))
    return ("agency",)

"""What a row of a table can stand for, and the variables that each kind of row has."""

from collections.abc import Iterator

from compiler.plan.model import Plan
from compiler.reading.document import KeyPath
from compiler.targets.cases import View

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
}


def rows_of(kind: str, plan: View) -> Iterator[View]:
    if kind in _SINGULAR:
        yield from ({_SINGULAR[kind]: item} for item in plan[kind])
    elif kind == "run_cards":
        yield from _run_cards(plan)
    elif kind == "references":
        for code in plan["codes"]:
            for key in ("use_instead", "upgrade_to"):
                yield from ({"code": code, "reference": to | {"kind": key}} for to in code[key])
    elif kind == "responses":
        for code in plan["codes"]:
            for case in code["cases"]:
                yield from ({"code": code, "case": case, "level": one} for one in case["levels"])
    else:
        for row in rows_of("responses", plan):
            # A level without units keeps one row, so that it is not lost.
            for requirement in row["level"]["requirements"] or [_NO_REQUIREMENT]:
                yield dict(row, requirement=requirement)


def _run_cards(plan: View) -> Iterator[View]:
    for box in plan["boxes"]:
        cards = {code: card for card in box["cards"] for code in card["codes"]}
        for code in plan["codes"]:
            for case in cards[code["id"]]["cases"] if code["id"] in cards else ():
                for level in case["levels"]:
                    yield {"box": box, "code": code, "case": case, "level": level}


def origin(plan: Plan, row: View) -> KeyPath:
    """Where the thing that a row stands for is written."""
    for section, name in _SINGULAR.items():
        if name == "standard" and name in row:
            return next(one.at for one in plan.standards if one.name == row[name]["name"])
        if name in row:
            item = getattr(plan, section)[row[name]["id"]]
            return tuple(getattr(item, "at", (section, item.id)))
    return ("agency",)

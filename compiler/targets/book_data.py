"""A plan packed for the plan book's script, with each distinct thing stored once."""

from collections.abc import Callable, Hashable
from typing import Any

from compiler.targets.variables import View

_DETAILS = (
    "description",
    "aliases",
    "use_instead",
    "upgrade_to",
    "notes",
    "draft_note",
    "not_reportable",
    "nfirs",
    "neris_default",
)


class _Numbered:
    """A list whose items are referred to by their place."""

    def __init__(self) -> None:
        self.items: list[Any] = []
        self._places: dict[Hashable, int] = {}

    def place(self, key: Hashable, make: Callable[[], Any] | None = None) -> int:
        if (place := self._places.get(key)) is None:
            item = make() if make else key
            place = self._places[key] = len(self.items)
            self.items.append(item)
        return place


def book_data(plan: View) -> View:
    """`templates/book/data.js` unpacks it."""
    words, whens, levels, responses, details = (_Numbered() for _ in range(5))
    heads, slots, rows, code_lists = (_Numbered() for _ in range(4))
    order = {code["id"]: place for place, code in enumerate(plan["codes"])}

    cases: dict[int, list[list[int]]] = {}
    known: dict[int, int] = {}

    def when(view: View) -> int:
        return whens.place(view["situation"], lambda: [view["when"], view["situation"]])

    def level(view: View) -> int:
        keys = ("label", "name", "spoken", "details", "timer_minutes", "instructions", "notify")
        return levels.place((*map(view.get, keys), view["spoken_step"] if view["repeat"] else ""))

    def response(listed: list[View]) -> int:
        if id(listed) not in known:
            known[id(listed)] = responses.place(
                tuple((when(c), *map(level, c["levels"])) for c in listed)
            )
        return known[id(listed)]

    def slot(view: View) -> int:
        return slots.place((view["unit"], view["type"], view["role"]))

    def row(view: View) -> int:
        head = view["label"], view["name"], view["unfilled"], tuple(view["cover"])
        return rows.place(id(view), lambda: [heads.place(head), *map(slot, view["slots"])])

    def card(view: View) -> list[Any]:
        codes = code_lists.place(id(view["codes"]), lambda: [order[c] for c in view["codes"]])
        if (packed := cases.get(id(view["cases"]))) is None:
            packed = [[when(case), *map(row, case["levels"])] for case in view["cases"]]
            cases[id(view["cases"])] = packed
        return [codes, *packed]

    def code(view: View) -> list[Any]:
        told = {key: view[key] for key in _DETAILS if view[key]}
        told |= {"slug": view["slug"]} if view["slug"] != view["id"] else {}
        cards = [[one["boxes"], response(one["cases"])] for one in view["box_cards"]]
        own = details.place(repr(told), lambda: told)
        return [view["id"], view["name"], response(view["cases"]), own, *cards]

    codes = list(map(code, plan["codes"]))
    boxes = [
        [
            box["id"],
            box["name"],
            list(map(words.place, box["stations"])),
            when(box),
            *map(card, box["cards"]),
        ]
        for box in plan["boxes"]
    ]
    pools = {
        "words": words,
        "whens": whens,
        "levels": levels,
        "responses": responses,
        "details": details,
        "heads": heads,
        "slots": slots,
        "rows": rows,
        "codeLists": code_lists,
    }
    top = {"name": plan["name"], "effective": plan["effective"], "codes": codes, "boxes": boxes}
    types = [kind["id"] for kind in plan["unit_types"]]
    top["neighbours"] = [[one["id"], one["name"]] for one in plan["neighbours"] if one["name"]]
    top["aid"] = [[one["id"], one["name"]] for one in plan["aid_from"]]
    return top | {"types": types} | {name: pool.items for name, pool in pools.items()}


def first_alike(codes: list[View]) -> list[View]:
    """Each code, with `like`: the first earlier one that has the same cases, if there is one."""
    firsts: dict[tuple[int, ...], str] = {}
    found = []
    for code in codes:
        first = firsts.setdefault(tuple(map(id, code["cases"])), code["id"])
        found.append({"code": code, "like": first if first != code["id"] else None})
    return found

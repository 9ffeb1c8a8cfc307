"""The filters that write a level's units the way another system does."""

from collections.abc import Iterable, Mapping, Sequence

from compiler.targets.variables import View


def at_level(levels: Iterable[View], label: str) -> View | None:
    return next((level for level in levels if level["label"].casefold() == label.casefold()), None)


def units(
    level: View | None,
    amount: str = "total",
    form: str = "#@",
    join: str = " ",
    words: Mapping[str, Sequence[str]] | None = None,
    one: str = "",
    none: str = "",
    only: str = "",
) -> str:
    """In `form`, and in `one` for a single unit, # is the count and @ is the type's word."""
    if not level:
        return ""
    is_first = level["level"] == 1
    listed = level["added"] if amount == "add" and not is_first else level["requirements"]
    asked = [requirement for requirement in listed if not requirement["advice"]]
    if only:
        count = sum(one["count"] for one in asked if one["unit"] == only)
        return str(count) if count else none

    def spell(option: View, is_named: bool) -> str:
        unit, count = option["unit"], option["count"]
        if is_named:
            return str(unit)
        agency, slash, kind = unit.rpartition("/")
        word = (words or {}).get(kind, [kind])[0 if count == 1 else -1]
        pattern = one if one and count == 1 else form
        return f"{agency}{slash}" + pattern.replace("#", str(count)).replace("@", word)

    texts = []
    for requirement in asked:
        terms = requirement["units"].split(" ")
        terms[::2] = [
            spell(option, term == option["unit"])
            for option, term in zip(requirement["options"], terms[::2], strict=True)
        ]
        texts.append(" ".join(terms))
    text = join.join(texts)
    if unread := " ".join(level["unread" if is_first else "newly_unread"].split()):
        return " + ".join(filter(None, (text, f'NOT READ: "{unread}"')))
    return text or (none if level["dispatch"] != "unspecified" else "")

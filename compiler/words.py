"""Small pieces of English that messages share."""

import re
from collections.abc import Iterable

_LOOK_ALIKE = str.maketrans("l10", "iio")


def plural(number: int, noun: str, nouns: str = "") -> str:
    return f"{number:,} {noun if number == 1 else nouns or noun + 's'}"


def listing(items: Iterable[object], last: str = "and", most: int | None = None) -> str:
    """Join as a sentence would: "A, B and C", or "A, B and 7 more"."""
    texts = [str(item) for item in items]
    if most is not None and len(texts) > most + 1:
        texts = [*texts[:most], f"{len(texts) - most:,} more"]
    if len(texts) < 2:
        return "".join(texts)
    return f"{', '.join(texts[:-1])} {last} {texts[-1]}"


def shorten(text: str, width: int = 60) -> str:
    text = " ".join(text.split())
    return text if len(text) <= width else text[: width - 3] + "..."


def squashed(text: str) -> str:
    """For matching a typed word: in lower case, and without spaces."""
    return "".join(text.casefold().split())


def many(name: str) -> str:
    """A name in the plural: "engines", "truck companies", or "Engine (Type 3) units"."""
    if name.endswith("s"):
        return name
    if not name[-1:].isalpha():
        return f"{name} units"
    return f"{name[:-1]}ies" if name.endswith("ny") else f"{name}s"


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def lowered(name: str) -> str:
    """For the middle of a sentence: "engine", but "ALS unit"."""
    return name[0].lower() + name[1:] if name[1:2].islower() else name


def natural_key(text: str) -> list[tuple[int, str]]:
    """Sort key that puts P2 before P10."""
    parts = re.findall(r"[0-9]{1,9}|[^0-9]+", text.casefold())
    return [(int(part), "") if "0" <= part[0] <= "9" else (10**9, part) for part in parts]


def nearest(word: str, choices: Iterable[str], most: int = 1) -> list[str]:
    """The choices that `word` could be a slip for, likeliest first."""
    from rapidfuzz.distance import OSA, JaroWinkler

    typed = word.casefold()[:200]
    ranked = []
    for order, choice in enumerate(choices):
        known = choice.casefold()
        edits = OSA.distance(typed, known)
        longest = max(len(typed), len(known))
        is_start = bool(typed and known) and (known.startswith(typed) or typed.startswith(known))
        if is_start or (edits < longest and edits <= max(1, longest // 3)):
            looks = OSA.distance(typed.translate(_LOOK_ALIKE), known.translate(_LOOK_ALIKE))
            ranked.append((edits, looks, -JaroWinkler.similarity(typed, known), order, choice))
    return [entry[-1] for entry in sorted(ranked)[:most]]


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A likely correction or, failing that, the first few choices."""
    known = list(choices)
    if close := nearest(word, known):
        return f"did you mean {close[0]}?"
    return f"choose from {listing(known, 'or', most=8)}" if known else ""


def boxes_named(ids: Iterable[str], most: int) -> str:
    """As in "box 10", or "boxes 10 and 20"."""
    names = list(ids)
    return f"{'box' if len(names) == 1 else 'boxes'} {listing(names, most=most)}"

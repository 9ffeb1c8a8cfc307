"""YAML data that remembers where each part of it was written."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from compiler.findings import Finding, Position

KeyPath = tuple[str | int, ...]
# Line and column from 0, packed into one integer because a large plan has a million of them.
Spot = int
COLUMN_BITS = 25
_COLUMN_MASK = (1 << COLUMN_BITS) - 1


@dataclass(eq=False)
class Document:
    """Dictionaries, lists, text and None. `spots` holds (key, value) spots by container id."""

    name: str
    text: str
    data: Any = None
    spots: dict[int, Any] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    cut_values: list[tuple[str, Finding]] = field(default_factory=list)

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    def position(self, spot: Spot, shown: str = "", part: str = "") -> Position:
        """The place of a spot, narrowed to the word `part` where its line shows it."""
        line, column = min(spot >> COLUMN_BITS, len(self.lines) - 1), spot & _COLUMN_MASK
        text = self.lines[line]
        if part:
            word = re.compile(rf"(?<!\w){re.escape(part)}(?!\w)")
            if found := word.search(text, column):
                return Position(self.name, line + 1, found.start() + 1, len(part), text)
        quotes = 2 if text[column : column + 1] in ("'", '"') else 0
        width = max(1, min(len(shown) + quotes, len(text) - column))
        return Position(self.name, line + 1, column + 1, width, text)

    def find(self, path: KeyPath, key: bool = False, part: str = "") -> tuple[int, Position]:
        """How many steps of `path` exist here, and the place of the last one that does."""
        node, spot, shown, depth = self.data, 0, "", 0
        for step in path:
            if isinstance(node, dict):
                step = step if step in node else same_key(node, str(step))
                if step not in node:
                    break
            elif not (isinstance(node, list) and isinstance(step, int) and step < len(node)):
                break
            key_spot, value_spot = self.spots[id(node)][step]
            node, depth = node[step], depth + 1
            if isinstance(node, str) and not (key and isinstance(step, str)):
                spot, shown = value_spot, node
            else:
                spot, shown = key_spot, step if isinstance(step, str) else ""
        return depth, self.position(spot, shown, part)

    def locate(self, path: KeyPath, key: bool = False, part: str = "") -> Position:
        return self.find(path, key, part)[1]


def same_key(mapping: dict[str, Any], key: str) -> str:
    """The mapping's own spelling of a key, ignoring letter case; the key itself if it has none."""
    folded = key.casefold()
    return next((own for own in mapping if own.casefold() == folded), key)

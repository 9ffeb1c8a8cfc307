"""Lays text out in columns, for a terminal or for Markdown."""

import itertools
import re
from collections.abc import Iterable, Sequence

_MARKDOWN = re.compile(r"[\\`*\[\]|~$]|(?<![^\W_])_|_(?![^\W_])")
# What GitHub would turn into a mention, an issue link, a web link or an emoji.
_AUTOMATIC = re.compile(r"@|#(?=\d)|:(?=//|[a-z_+-])|(?<=www)\.|(?<=GH)-(?=\d)", re.IGNORECASE)
_WIDEST_PADDING = 48


def aligned(rows: Iterable[Sequence[str]], indent: str = "") -> list[str]:
    cells = [[" ".join(cell.split()) for cell in row] for row in rows]
    columns = itertools.zip_longest(*cells, fillvalue="")
    widths = [min(max(map(len, column)), _WIDEST_PADDING) for column in columns]
    return [
        (
            indent + "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=False))
        ).rstrip()
        for row in cells
    ]


def markdown_text(text: str) -> str:
    """Text that stays text in a table cell or a list item."""
    text = " ".join(text.split()).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return _AUTOMATIC.sub(r"\g<0>&#8203;", _MARKDOWN.sub(r"\\\g<0>", text))


def markdown_row(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"


def markdown_table(rows: Sequence[Sequence[str]]) -> list[str]:
    header, *body = (markdown_row(map(markdown_text, row)) for row in rows)
    return [header, "|---" * len(rows[0]) + "|", *body]

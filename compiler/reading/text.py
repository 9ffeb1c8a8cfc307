"""Decodes files as editors and spreadsheets really save them."""

import codecs
import re
from typing import NamedTuple

from compiler.findings import Position, refusal

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")
# Western text has no long run of accents, and no use for the byte that leads Japanese kana.
_NOT_WESTERN = re.compile(rb"[\xa1-\xff]{4}|\x83")
_UTF8_SEQUENCE = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\xbf]{2}")


class Decoded(NamedTuple):
    text: str
    encoding: str
    mark: bytes

    def encode(self, text: str) -> bytes:
        """Other text, saved the same way."""
        return self.mark + text.encode(self.encoding)


def decode(content: bytes, name: str, encoding: str | None = None) -> Decoded:
    mark, marked = next((pair for pair in _MARKS if content.startswith(pair[0])), (b"", None))
    body = content[len(mark) :]
    encoding = marked or encoding or _guess_encoding(body, name)
    try:
        return Decoded(body.decode(encoding), encoding, mark)
    except UnicodeDecodeError as error:
        before = body[: error.start].decode(encoding, "replace")
        raise refusal(
            "unreadable-file",
            position_at(name, before, len(before)),
            f"byte 0x{body[error.start]:02X} is not {encoding} text; "
            "the file mixes encodings or is not text",
            "save it as UTF-8",
        ) from None


def _guess_encoding(body: bytes, name: str) -> str:
    start = body[:400]
    if start.count(0) > len(start) // 4:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        body.decode("utf-8")
    except UnicodeDecodeError:
        # UTF-8 with a stray byte would turn to nonsense if it were all read as Windows-1252.
        if _UTF8_SEQUENCE.search(body):
            return "utf-8"
        if found := _NOT_WESTERN.search(body):
            position = position_at(name, body.decode("latin-1"), found.start())
            message = "this text is not Unicode, and does not look like Windows-1252"
            hint = "save the file as UTF-8, or for a table give --encoding"
            raise refusal("unreadable-file", position, message, hint) from None
        return "windows-1252"
    return "utf-8"


def unix_lines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def position_at(name: str, text: str, offset: int) -> Position:
    start = text.rfind("\n", 0, offset) + 1
    return Position(name, text.count("\n", 0, offset) + 1, offset - start + 1)


def refuse_control_characters(text: str, name: str) -> None:
    if found := CONTROL.search(text):
        raise refusal(
            "unreadable-file",
            position_at(name, text, found.start()),
            f"the file holds the control character U+{ord(found[0]):04X}",
            "remove it, or save the file as plain UTF-8 text",
        )

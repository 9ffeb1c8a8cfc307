"""Validates against a JSON Schema and says what is wrong in plain words.

jsonschema-rs only answers "is it valid?", quickly. Whatever it rejects goes to jsonschema,
which has the last word and supplies every error.
"""

import json
import re
from collections.abc import Iterator
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import jsonschema_rs

from compiler import bundled
from compiler.reading.document import KeyPath
from compiler.words import did_you_mean, listing, shorten

if TYPE_CHECKING:
    from jsonschema import Draft202012Validator, ValidationError

_KINDS = {"object": "a mapping of keys to values", "array": "a list", "string": "text"}


class Fault(NamedTuple):
    rule: str
    path: KeyPath
    message: str
    hint: str = ""
    at_key: bool = False


class Schema:
    def __init__(self, definition: dict[str, Any]) -> None:
        self.definition = definition
        self.accepts = jsonschema_rs.Draft202012Validator(definition).is_valid

    @cached_property
    def authority(self) -> "Draft202012Validator":
        from jsonschema import Draft202012Validator

        return Draft202012Validator(
            json.loads(json.dumps(self.definition), object_hook=_strict_end)
        )

    def faults(self, data: Any) -> list[Fault]:
        if self.accepts(data):
            return []
        faults: dict[tuple[object, ...], Fault] = {}
        for error in self.authority.iter_errors(data):
            for fault in _explain(error):
                detail = fault.message if fault.rule == "missing-key" else ""
                faults.setdefault((fault.rule, fault.path, fault.at_key, detail), fault)
        return list(faults.values())


def _strict_end(schema: dict[str, Any]) -> dict[str, Any]:
    """In JSON Schema `$` is the very end. Python's also matches before a final line break."""
    pattern = schema.get("pattern", "")
    return schema | {"pattern": rf"{pattern[:-1]}\Z"} if pattern.endswith("$") else schema


@cache
def bundled_schema(name: str) -> Schema:
    return Schema(json.loads((bundled.SCHEMAS / f"{name}.schema.json").read_bytes()))


def _explain(error: "ValidationError") -> Iterator[Fault]:
    path: KeyPath = tuple(error.absolute_path)
    schema: Any = error.schema
    value: Any = error.instance
    subject = _subject(path)
    if error.validator == "additionalProperties":
        known = schema.get("properties", {})
        patterns = schema.get("patternProperties", {})
        for key in value:
            if key not in known and not any(re.search(pattern, key) for pattern in patterns):
                hint = did_you_mean(key, known)
                if value[key] is None and not hint.startswith("did"):
                    hint = "inside { }, put text that holds a comma in quotes"
                message = f'{subject} has an unknown key "{shorten(key)}"'
                yield Fault("unknown-key", (*path, key), message, hint, True)
    elif error.validator == "required":
        for key in schema["required"]:
            if key not in value:
                yield Fault("missing-key", path, f"{subject} has no {key}", f"add {key}:", True)
    elif "propertyNames" in error.absolute_schema_path:
        message = f'"{shorten(value)}" in {subject} must be {_expected(schema)}'
        yield Fault("bad-value", (*path, value), message, at_key=True)
    elif value in (None, "", [], {}):
        hint = "give it a value or remove it; text that starts with # needs quotes"
        yield Fault("bad-value", path, f"{subject} is empty", hint)
    else:
        kind = _KINDS["array" if isinstance(value, list) else "object"]
        found = f'"{shorten(value)}"' if isinstance(value, str) else kind
        hint = ""
        if isinstance(value, dict) and "string" in schema.get("type", ()):
            hint = "put text that holds ': ' in quotes"
        message = f"{subject} must be {_expected(schema)}, not {found}"
        yield Fault("bad-value", path, message, hint)


def _expected(schema: dict[str, Any]) -> str:
    if "title" in schema:
        return str(schema["title"])
    if "enum" in schema:
        return listing(schema["enum"], "or")
    return listing((text for kind, text in _KINDS.items() if kind in schema.get("type", ())), "or")


def _subject(path: KeyPath) -> str:
    steps = (f"[{step + 1}]" if isinstance(step, int) else f".{shorten(step)}" for step in path)
    return "".join(steps).lstrip(".") or "the file"

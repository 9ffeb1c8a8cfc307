"""Turns a YAML parser's complaint into its likely cause."""

import re

from compiler.findings import Finding
from compiler.reading.document import COLUMN_BITS, Document

_CAUSES = (
    (r"^ *\t", "this line is indented with a tab", "YAML needs spaces"),
    ("^ *\xa0", "this line is indented with non-breaking spaces", "retype the indentation"),
    (r"^[ -]*[\w-]+:\xa0", "a non-breaking space follows this key", "retype the space"),
    (r"^(<{7}|={7}|>{7})", "an unfinished git merge left a conflict marker", "settle the conflict"),
)
_HINTS = (
    ("mapping values are not allowed", "check the indentation, and quote text that holds ': '"),
    ("escape", "use single quotes around text with a backslash"),
    ("cannot start any token", "put text that starts with this character in quotes"),
    ("quoted scalar", "a closing quote is missing"),
    ("flow sequence", "a comma or a closing ] is missing"),
    ("flow mapping", "a comma or a closing } is missing"),
    ("simple key", "a key needs a colon and a space after it"),
    ("block", "check the indentation and the quotes"),
)


def explain_syntax_error(document: Document, error: Exception) -> Finding:
    problem_mark = getattr(error, "problem_mark", None)
    context_mark = getattr(error, "context_mark", None)
    problem = str(getattr(error, "problem", None) or error).split("\n")[0]
    context = str(getattr(error, "context", None) or "")
    marks = [mark for mark in (problem_mark, context_mark) if mark is not None]
    places = [document.position(mark.line << COLUMN_BITS | mark.column) for mark in marks]
    # A line that should have been a key is noticed only on the line after it.
    above = [document.position(mark.line - 1 << COLUMN_BITS) for mark in marks if mark.line]
    for place in places + above:
        for pattern, cause, fix in _CAUSES:
            if re.match(pattern, place.text):
                return Finding("yaml-syntax", place._replace(column=1), cause, fix)
    # Something left open is noticed far below the line that opened it.
    left_open = any(word in context for word in ("quoted", "flow", "simple key"))
    position = places[-1 if left_open else 0] if places else document.position(0)
    hint = next((hint for clue, hint in _HINTS if clue in f"{problem} {context}"), "")
    return Finding("yaml-syntax", position, f"this is not valid YAML: {problem}", hint)

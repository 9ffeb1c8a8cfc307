"""What runcard has to say about its input, and the catalogue of rules that say it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

Severity = Literal["error", "warning", "note"]

ERRORS = {
    "unreadable-file": "A file cannot be opened, or is not text in a known encoding.",
    "yaml-syntax": "The YAML is malformed, indented with tabs, empty or more than one document.",
    "limit": "The input is past one of the stated limits.",
    "outside-project": "A path or link leads out of the project or the output folder.",
    "unsupported-format": "The file was written for a newer runcard.",
    "duplicate-key": "A key appears twice in one mapping.",
    "unknown-key": "A key is not part of the language.",
    "missing-key": "A required key is absent.",
    "bad-value": "A value is empty, or not of the kind that its key takes.",
    "duplicate-id": "Two codes, ids or values are the same, or differ only by letter case.",
    "duplicate-agency": "Two plans have the same agency id.",
    "bad-extends": "`extends` names no plan, or `drop` names a code that is not inherited.",
    "extends-cycle": "Plans extend each other in a circle.",
    "bad-notation": "Unit notation cannot be read.",
    "hidden-condition": "A choice such as `1E or 5E` names one type twice; write a rule.",
    "ambiguous-unit": "A unit's or type's id could be read as something else in unit notation.",
    "unknown-unit-type": "A unit type or unit is not declared.",
    "unknown-priority": "A priority is not declared.",
    "unknown-response": "A named response is not declared.",
    "unknown-policy": "A dispatch policy is not declared.",
    "unknown-condition": "A condition is not declared.",
    "unknown-value": "A value is not in its condition's list.",
    "unknown-station": "A station, or the agency that should have it, does not exist.",
    "unknown-agency": "Units are asked of an agency that has no plan and is not a neighbour.",
    "unknown-minutes": "A box has `stations: nearest`, but some station's time is not known.",
    "unknown-code": "A box has a card for a code or response that does not exist.",
    "group-cycle": "A group holds itself.",
    "bad-alarm": "Alarm levels skip a number, share a label, mix amounts, or repeat too soon.",
    "upgrade-cycle": "Codes upgrade to each other in a circle.",
    "unknown-type": "An NFIRS or NERIS type does not exist.",
    "reportable-conflict": "A code is both mapped and marked not reportable.",
    "cancelled-action": "Action taken 93 is paired with an incident type other than 611.",
    "standard-not-met": "A response falls short of a standard, or goes over its ceiling.",
    "unknown-staffing": "A standard in people counts a unit whose staffing is not given.",
    "empty-standard": "A standard selects no code.",
    "bad-waiver": "A waiver names an error, or a rule that does not exist.",
    "unknown-target": "No target has that name.",
    "bad-setting": "A target's setting is unknown, missing or has a wrong value.",
    "bad-target": "A target's description or template is faulty, or a column is not settled.",
    "target-value": "A value is too long for a target, or holds text that it cannot take.",
    "key-collision": "Two different rows have one key, so the CAD would keep only one of them.",
    "target-loss": "A target cannot express part of the plan, and the loss is not accepted.",
    "cannot-write": "Output cannot be written, or would replace a file that is not runcard's.",
    "bad-revision": "A side of a diff is no file, folder or git revision.",
    "bad-table": "A table cannot be read, or lacks a column that is needed.",
    "committed-export": "A file in git under `history/` is not a tally, so it may hold addresses.",
}
WARNINGS = {
    "cut-by-comment": "An unquoted ` #` has probably cut text short, as in `Engine #2`.",
    "pasted-character": "A dash, quote, space or invisible character is from a word processor.",
    "skipped-file": "A file among the plans ends in `.yaml.txt` or the like, so it is not read.",
    "letter-case": "A path differs from its file in letter case, so only Windows finds it.",
    "missing-id": "A code or the like has no id in a target's settings, so `build` will fail.",
    "missing-code": "A reference names a code that the plan does not define.",
    "rule-never-matches": "A rule selects no code, or its `when` can never hold.",
    "rule-changes-nothing": "Every dispatch would be the same without the rule.",
    "unknown-tag": "No code has a tag or category that a rule or standard selects.",
    "nothing-to-send": "A rule removes the last unit.",
    "add-without-send": "Units are added to a code that does not say what it sends.",
    "rule-passes-named-unit": "A rule takes out a type, but a named unit of that type still goes.",
    "rule-sends-on-none": "A shared rule sends units to a code that has `send: none`.",
    "send-wipes-rule": "A rule's `send` wipes out an earlier rule, or a box's card.",
    "dropped-rules": "A member's `rules` replace its base's, for want of the word `inherited`.",
    "box-without-card": "A code leaves it to the cards to say what goes, and a box has none.",
    "near-miss": "A tag or a crew is one letter from another, or `inherited` is out of place.",
    "unit-still-goes": "A unit has `staffing: 0`, or is listed under `out_of_service`.",
    "starred-alias": "An alias holds a `*`, which is no pattern there.",
    "no-such-day": "A date is not in the calendar.",
    "alarm-total-lower": "An alarm level's `total` leaves out units of the level before it.",
    "alarm-adds-nothing": "An alarm level asks only for units that are already on their way.",
    "unread-response": "Part of an imported response is still text, under `unread`.",
    "base-standard-not-met": "A member plan replaces its base's standards, and breaks one of them.",
    "idle-standard": "A standard asks only for advice, or part of it cannot be proved.",
    "shadowed-response": "An inherited `send` overrides the response that a member plan names.",
    "unused-declaration": "A unit type, priority, condition, response, policy or group is unused.",
    "unused-waiver": "A waiver matches no finding.",
    "unlisted-code": "A property-use or actions-taken code is outside runcard's partial lists.",
    "cancelled-only": "Incident type 611 has an action taken other than 93.",
    "first-alarm-unfilled": "The roster cannot fill a code's first alarm in a box.",
    "nearer-station": "A unit is a minute or more nearer than the first of its type that is sent.",
    "far-location": "A location is far from the rest, as when a minus sign is missing.",
    "stray-time": "A box has minutes or miles from a station that does not exist.",
    "unlisted-station": "A station has units, but no box lists it.",
    "unit-id-collision": "Agencies that aid each other use the same unit id.",
    "aid-type-mismatch": "Agencies that aid each other disagree on the id or name of a unit type.",
    "left-out": "A target leaves a code out, such as one with no NERIS type.",
    "edited-output": "A stale output file was changed by hand, so it is left in place.",
    "doubtful-history": "An export may have been misread, so its figures may be wrong.",
    "unignored-export": "A file under `history/` is not a tally, and git does not ignore it.",
    "unreviewed-code": "Codes were drafted from past calls, and nobody has reviewed them.",
    "table-row": "A table row holds something that needs a person's attention.",
}
NOTES = {
    "no-send": "Codes do not say what they send. Reported once for a plan.",
    "alarm-runs-out": "The roster runs out at a higher alarm level.",
}
SEVERITY: dict[str, Severity] = {
    **dict.fromkeys(ERRORS, "error"),
    **dict.fromkeys(WARNINGS, "warning"),
    **dict.fromkeys(NOTES, "note"),
}


class Position(NamedTuple):
    """A place in a file, counted from 1, with the line's text for quoting."""

    file: str
    line: int = 1
    column: int = 1
    width: int = 1
    text: str = ""

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"


@dataclass(frozen=True, slots=True)
class Finding:
    rule: str
    position: Position
    message: str
    hint: str = ""
    code: str = ""

    @property
    def severity(self) -> Severity:
        return SEVERITY[self.rule]

    @property
    def full_message(self) -> str:
        return f"{self.message}; {self.hint}" if self.hint else self.message

    def __str__(self) -> str:
        where = f"{self.position}:{self.position.column}"
        return f"{where}: {self.severity}[{self.rule}]: {self.full_message}"


class InputError(Exception):
    """Input that cannot be used. `findings` says where and why."""

    def __init__(self, *findings: Finding) -> None:
        super().__init__(*findings)
        self.findings = in_order(findings)

    def __str__(self) -> str:
        return "\n".join(map(str, self.findings))


class UnknownNameError(LookupError):
    """A caller asked for an agency, code, condition or the like that does not exist."""

    def __init__(self, message: str, hint: str = "") -> None:
        super().__init__(f"{message}; {hint}" if hint else message)


def refusal(rule: str, where: Position | str, message: str, hint: str = "") -> InputError:
    position = Position(where) if isinstance(where, str) else where
    return InputError(Finding(rule, position, message, hint))


def in_order(findings: Iterable[Finding]) -> list[Finding]:
    """By file and line, without the repeats that a shared base plan produces."""
    return sorted(dict.fromkeys(findings), key=lambda finding: finding.position[:3])


def errors_in(findings: Iterable[Finding]) -> list[Finding]:
    return [finding for finding in findings if finding.severity == "error"]


def raise_errors(findings: Iterable[Finding]) -> None:
    if errors := errors_in(findings):
        raise InputError(*errors)

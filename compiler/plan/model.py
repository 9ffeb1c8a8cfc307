"""A plan as the rest of runcard sees it. Every id in it is spelled as it was declared.

`at` is the path of an item in its plan's YAML; `plan.source` turns it into a file and line.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from compiler.findings import UnknownNameError
from compiler.plan.needs import Needs, Swaps
from compiler.plan.notation import Notation
from compiler.plan.source import Source
from compiler.reading.document import KeyPath
from compiler.words import did_you_mean

Situation = Mapping[str, str]
When = tuple[tuple[str, tuple[str, ...]], ...]
STANDARDS = ("nfirs", "neris")


class Term(NamedTuple):
    """Something declared with a name: a unit type, priority, policy or out-of-service reason."""

    id: str
    at: KeyPath
    name: str = ""
    description: str = ""
    hold_minutes: int | None = None
    neris: str = ""


class Condition(NamedTuple):
    id: str
    values: tuple[str, ...]
    description: str = ""


class Outcome(NamedTuple):
    """What happens for one code, situation and alarm level. `needs` is None if it is not stated."""

    needs: Needs | None = None
    priority: str | None = None
    notify: tuple[str, ...] = ()
    mode: str | None = None
    policy: str | None = None

    @property
    def dispatch(self) -> Literal["units", "none", "unspecified"]:
        if self.needs is None:
            return "unspecified"
        return "none" if all(need.advice for need in self.needs) else "units"


class Effect(NamedTuple):
    """What a rule or an alarm level does to an outcome."""

    send: Needs | None = None
    add: Needs = ()
    remove: Needs = ()
    swap: Swaps = ()
    notify: tuple[str, ...] = ()
    priority: str | None = None
    mode: str | None = None
    policy: str | None = None


class Selection(NamedTuple):
    """Which codes an agency-wide rule or a standard is for, as written. Any match selects."""

    codes: tuple[str, ...] = ()
    tags: tuple[str, ...] = ()

    def selects(self, code: str, tags: Iterable[str]) -> bool:
        return _shared(self.codes, (code,)) or _shared(self.tags, tags)


@dataclass(frozen=True, slots=True, eq=False)
class Rule:
    at: KeyPath
    when: When
    effect: Effect
    selection: Selection | None = None


@dataclass(frozen=True, slots=True, eq=False)
class Alarm:
    at: KeyPath
    level: int
    name: str
    effect: Effect
    repeat: bool


class Recipe(NamedTuple):
    """All that decides a code's outcomes. Codes with equal recipes can share their results."""

    start: Outcome
    rules: tuple[Rule, ...] = ()
    alarms: tuple[Alarm, ...] = ()

    @property
    def top_level(self) -> int:
        return len(self.alarms) + 1

    @property
    def repeats(self) -> bool:
        return bool(self.alarms) and self.alarms[-1].repeat


class Reference(NamedTuple):
    code: str
    when: str
    at: KeyPath


class Code(NamedTuple):
    id: str
    name: str
    recipe: Recipe
    response: str | None
    own_keys: frozenset[str]
    description: str
    category: str
    tags: tuple[str, ...]
    aliases: tuple[str, ...]
    timer_minutes: int | None
    instructions: str
    use_instead: tuple[Reference, ...]
    upgrade_to: tuple[Reference, ...]
    notes: tuple[str, ...]
    nfirs: tuple[str, ...]
    neris: tuple[str, ...]
    unreviewed: tuple[str, ...]
    not_reportable: str
    property_use: str
    actions_taken: tuple[str, ...]

    @property
    def at(self) -> KeyPath:
        return ("codes", self.id)

    def origin(self, key: str) -> KeyPath:
        """Where a key that a response can supply is written."""
        if key in self.own_keys or self.response is None:
            return (*self.at, key)
        return ("responses", self.response, key)

    def types(self, standard: str) -> tuple[str, ...]:
        return self.nfirs if standard == "nfirs" else self.neris


class Standard(NamedTuple):
    at: KeyPath
    name: str
    selection: Selection
    priorities: tuple[str, ...]
    nfirs: tuple[str, ...]
    when: When
    alarm: str
    at_least: Needs


class Station(NamedTuple):
    id: str
    name: str
    street: str
    city: str
    state: str
    zip: str


class Unit(NamedTuple):
    id: str
    name: str
    station: str | None
    types: tuple[str, ...]
    capabilities: tuple[str, ...]
    staffing: int | None
    crew: str
    neris: str


class Stop(NamedTuple):
    """A place in a box's station order. `agency` is empty for the plan's own stations."""

    agency: str
    station: str

    def __str__(self) -> str:
        return f"{self.agency}/{self.station}" if self.agency else self.station


class Box(NamedTuple):
    id: str
    name: str
    stations: tuple[Stop, ...]
    conditions: When


class Exemption(NamedTuple):
    """A waived warning or an accepted gap. Without subjects it covers the whole kind."""

    at: KeyPath
    kind: str
    subjects: tuple[str, ...]
    reason: str

    def covers(self, kind: str, *subjects: str) -> bool:
        return kind == self.kind and (not self.subjects or _shared(self.subjects, subjects))


class TargetChoice(NamedTuple):
    at: KeyPath
    settings: Mapping[str, str | Mapping[str, str]]
    accepted_losses: tuple[str, ...]


@dataclass(frozen=True, eq=False, repr=False)
class Plan:
    id: str
    name: str
    source: Source
    is_base: bool
    description: str
    provenance: Mapping[str, str]
    effective: str
    notes: tuple[str, ...]
    notation: Notation
    unit_types: Mapping[str, Term]
    priorities: Mapping[str, Term]
    policies: Mapping[str, Term]
    conditions: Mapping[str, Condition]
    out_of_service: Mapping[str, Term]
    rules: tuple[Rule, ...]
    codes: Mapping[str, Code]
    standards: tuple[Standard, ...]
    stations: Mapping[str, Station]
    units: Mapping[str, Unit]
    boxes: Mapping[str, Box]
    waivers: tuple[Exemption, ...]
    accepted_gaps: tuple[Exemption, ...]
    targets: Mapping[str, TargetChoice]
    unused: tuple[tuple[str, str, KeyPath], ...]
    # The first two steps of each path that has an error; empty for a usable plan.
    damaged: frozenset[KeyPath]

    @cached_property
    def defaults(self) -> Situation:
        return {name: condition.values[0] for name, condition in self.conditions.items()}

    @cached_property
    def domains(self) -> Mapping[str, tuple[str, ...]]:
        return {name: condition.values for name, condition in self.conditions.items()}

    @cached_property
    def _spellings(self) -> Mapping[str, Code]:
        codes = self.codes.values()
        aliases = {alias.casefold(): code for code in codes for alias in code.aliases}
        return aliases | {code.id.casefold(): code for code in codes}

    def find_code(self, spelling: str) -> Code | None:
        """By id or alias, in any letter case."""
        return self._spellings.get(spelling.casefold())

    def code(self, spelling: str) -> Code:
        return self.find_code(spelling) or self.codes[self.pick("code", spelling, self.codes)]

    def pick(self, noun: str, spelling: str, declared: Iterable[str]) -> str:
        """The declared spelling of an id that a caller typed."""
        choices = list(declared)
        for choice in choices:
            if choice.casefold() == spelling.strip().casefold():
                return choice
        message = f'{self.id} has no {noun} "{spelling}"'
        raise UnknownNameError(message, did_you_mean(spelling, choices))

    def is_shared(self, at: KeyPath) -> bool:
        """Whether a line is in a base plan, where other agencies may have a use for it."""
        return self.is_base or self.source.is_inherited(at)

    def is_sound(self, code: Code) -> bool:
        """Whether nothing that shapes the code's outcomes has an error."""
        if not self.damaged:
            return True
        parts = (code.at, ("responses", code.response), *(r.at[:2] for r in code.recipe.rules))
        return self.damaged.isdisjoint(parts)


def by_recipe(codes: Iterable[Code]) -> dict[Recipe, list[Code]]:
    sharing: dict[Recipe, list[Code]] = {}
    for code in codes:
        sharing.setdefault(code.recipe, []).append(code)
    return sharing


def _shared(left: tuple[str, ...], right: Iterable[str]) -> bool:
    return bool(left) and not set(map(str.casefold, left)).isdisjoint(map(str.casefold, right))

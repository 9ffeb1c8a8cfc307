"""A plan as the rest of runcard sees it. Every id in it is spelled as it was declared.

`at` is the path of an item in its plan's YAML; `plan.source` turns it into a file and line.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from compiler.findings import Position
from compiler.plan.needs import Needs, Option
from compiler.plan.notation import Notation
from compiler.plan.recipe import ALWAYS, Recipe, Rule, Selection, Situation, When, shares_a_word
from compiler.plan.source import Source
from compiler.reading.document import KeyPath

STANDARDS = ("nfirs", "neris")
# Unit types, each with the most that may go.
Ceiling = tuple[tuple[str, int], ...]


class Term(NamedTuple):
    """Something declared with a name: a unit type, priority, policy, neighbour or the like."""

    id: str
    at: KeyPath
    name: str = ""
    description: str = ""
    hold_minutes: int | None = None
    neris: str = ""
    staffing: int | None = None
    aliases: tuple[str, ...] = ()


class Group(NamedTuple):
    id: str
    name: str
    description: str
    needs: Needs


class Condition(NamedTuple):
    id: str
    values: tuple[str, ...]
    description: str = ""
    name: str = ""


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
    use_instead: tuple[Reference, ...]
    upgrade_to: tuple[Reference, ...]
    same_as: tuple[str, ...]
    notes: tuple[str, ...]
    nfirs: tuple[str, ...]
    neris: tuple[str, ...]
    unreviewed: tuple[str, ...]
    # What `draft` wrote under `unreviewed`.
    draft_note: str
    not_reportable: str
    property_use: str
    actions_taken: tuple[str, ...]

    @property
    def at(self) -> KeyPath:
        return ("codes", self.id)

    def origin(self, key: str, box: "Box | None" = None) -> KeyPath:
        """Where a key that a response or a box's card can supply is written."""
        cards = {card.subject: card for card in box.cards if key in card.keys} if box else {}
        if self.at in cards:
            return (*cards[self.at].at, key)
        if key in self.own_keys or self.response is None:
            return (*self.at, key)
        response = ("responses", self.response)
        return (*(cards[response].at if response in cards else response), key)

    def recipe_in(self, box: "Box | None") -> Recipe:
        return box.recipes.get(self.id, self.recipe) if box else self.recipe

    def types(self, standard: str) -> tuple[str, ...]:
        return self.nfirs if standard == "nfirs" else self.neris


class Standard(NamedTuple):
    at: KeyPath
    name: str
    selection: Selection
    priorities: tuple[str, ...]
    nfirs: tuple[str, ...]
    when: When
    # Empty for the first level, whatever that is called.
    alarm: str
    at_least: Needs
    people: int = 0
    units_out: int = 0
    at_most: Ceiling = ()


class Location(NamedTuple):
    latitude: float
    longitude: float


class Station(NamedTuple):
    id: str
    name: str
    street: str
    city: str
    state: str
    zip: str
    location: Location | None = None


class Unit(NamedTuple):
    id: str
    name: str
    station: str | None
    types: tuple[str, ...]
    capabilities: tuple[str, ...]
    staffing: int | None
    crew: str
    neris: str
    aliases: tuple[str, ...] = ()
    # The situations in which it can go. None if there are none.
    available: When | None = ALWAYS


class Stop(NamedTuple):
    """A place in a box's station order. `agency` is empty for the plan's own stations."""

    agency: str
    station: str

    def __str__(self) -> str:
        return f"{self.agency}/{self.station}" if self.agency else self.station

    def folded(self, own: str) -> "Stop":
        """As the fleet spells it: in lower case, and with the id of its agency, `own` or other."""
        return Stop((self.agency or own).casefold(), self.station.casefold())


class Card(NamedTuple):
    """A box's own keys for a code or a response, whose path is `subject`."""

    at: KeyPath
    subject: KeyPath
    keys: frozenset[str]


@dataclass(frozen=True, slots=True, eq=False)
class Box:
    """`recipes` has one for each code that its cards change."""

    id: str
    at: KeyPath
    name: str
    stations: tuple[Stop, ...]
    conditions: When
    cards: tuple[Card, ...]
    recipes: Mapping[str, Recipe]
    location: Location | None
    # By folded station.
    minutes: Mapping[Stop, float]
    miles: Mapping[Stop, float]
    # Whether its order follows from its travel times.
    is_nearest: bool

    @property
    def time_source(self) -> str:
        """The key that its travel times come from, if it has any."""
        return (
            "minutes"
            if self.minutes
            else "miles"
            if self.miles
            else "location"
            if self.location
            else ""
        )


class Exemption(NamedTuple):
    """A waived warning or an accepted gap. Without subjects it covers the whole kind."""

    at: KeyPath
    kind: str
    subjects: tuple[str, ...]
    reason: str

    def covers(self, kind: str, *subjects: str) -> bool:
        return kind == self.kind and (not self.subjects or shares_a_word(self.subjects, subjects))


class TargetChoice(NamedTuple):
    at: KeyPath
    settings: Mapping[str, str | Mapping[str, str]]
    accepted_losses: tuple[str, ...]
    system: str = ""
    prefix: str = ""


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
    neighbours: Mapping[str, Term]
    aid_from: Mapping[str, KeyPath]
    groups: Mapping[str, Group]
    responses: tuple[str, ...]
    rules: tuple[Rule, ...]
    codes: Mapping[str, Code]
    standards: tuple[Standard, ...]
    # Those of a base plan that this plan's own list replaced, each with its line.
    replaced_standards: tuple[tuple[Standard, Position], ...]
    stations: Mapping[str, Station]
    units: Mapping[str, Unit]
    boxes: Mapping[str, Box]
    # Each station that some box lists, with the first place that does so.
    stops: Mapping[Stop, KeyPath]
    waivers: tuple[Exemption, ...]
    accepted_gaps: tuple[Exemption, ...]
    targets: Mapping[str, TargetChoice]
    # Each unit or type that is asked of a particular agency, with the first place that does so.
    aid: Mapping[Option, KeyPath]
    named_units: frozenset[str]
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
    def priorities_ahead(self) -> Mapping[str, tuple[str, ...]]:
        """For each priority, the more urgent ones."""
        order = tuple(self.priorities)
        return {priority: order[:rank] for rank, priority in enumerate(order)}

    @cached_property
    def _spellings(self) -> Mapping[str, Code]:
        codes = self.codes.values()
        aliases = {alias.casefold(): code for code in codes for alias in code.aliases}
        return aliases | {code.id.casefold(): code for code in codes}

    def find_code(self, spelling: str) -> Code | None:
        """By id or alias, in any letter case."""
        return self._spellings.get(spelling.casefold())

    @property
    def inherits(self) -> bool:
        return len(self.source.documents) > 1

    def hold_minutes(self, policy: str | None) -> int:
        minutes = self.policies[policy].hold_minutes if policy else None
        return minutes or 0

    def staffing_of(self, unit: Unit) -> int | None:
        if unit.staffing is None and unit.types:
            return self.unit_types[unit.types[0]].staffing
        return unit.staffing

    def is_shared(self, at: KeyPath) -> bool:
        """Whether a line is in a base plan, where other agencies may have a use for it."""
        return self.is_base or self.source.is_inherited(at)

    @cached_property
    def aiding(self) -> Mapping[str, KeyPath]:
        """The agencies whose stations or units it names, in lower case, each with a place."""
        found: dict[str, KeyPath] = {}
        for stop, at in self.stops.items():
            found.setdefault(stop.agency.casefold(), at)
        for agency, at in self.aid_from.items():
            found.setdefault(agency.casefold(), at)
        for option, at in self.aid.items():
            found.setdefault(option.agency.casefold(), at)
        return {
            agency: at for agency, at in found.items() if agency not in ("", self.id.casefold())
        }

    def is_sound(self, code: Code) -> bool:
        """Whether nothing that shapes the code's outcomes has an error."""
        if not self.damaged:
            return True
        parts = (code.at, ("responses", code.response), *(r.at[:2] for r in code.recipe.rules))
        return self.damaged.isdisjoint(parts) and not any(
            at[:1] == ("groups",) for at in self.damaged
        )


def spell_ceiling(ceiling: Ceiling) -> str:
    return " ".join(f"{most}{kind}" for kind, most in ceiling)


def by_recipe(codes: Iterable[Code], box: Box | None = None) -> dict[Recipe, list[Code]]:
    sharing: dict[Recipe, list[Code]] = {}
    for code in codes:
        sharing.setdefault(code.recipe_in(box), []).append(code)
    return sharing

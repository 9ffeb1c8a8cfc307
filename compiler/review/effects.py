"""What a change can do. Each effect knows whether it `reduces`, and has no words of its own.

Equal effects are told together. Needs are summed, and in the order that their plan prints them.
"""

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, NamedTuple

from compiler.crosswalk.gaps import Gap
from compiler.findings import Finding
from compiler.plan.needs import Needs
from compiler.plan.recipe import When

# What a call asks for


@dataclass(frozen=True, slots=True)
class ResponseChanged:
    """`before` and `after` are the whole response or cover, and None if it is not stated.

    `no_fallback_for` has the options that must be busy for the call to get less.
    """

    lost: Needs
    gained: Needs
    reduces: bool
    before: Needs | None = field(compare=False)
    after: Needs | None = field(compare=False)
    is_cover: bool = False
    is_regrouped: bool = False
    is_unstated: bool = False
    no_fallback_for: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class ValueChanged:
    """A priority, a mode, a timer or the like."""

    key: str
    before: Any
    after: Any
    reduces: bool


@dataclass(frozen=True, slots=True)
class TextChanged:
    """Instructions, or a response that is still unread."""

    key: str
    before: str
    after: str
    reduces: bool


@dataclass(frozen=True, slots=True)
class PolicyChanged:
    before: str | None
    after: str | None
    hold_minutes: int
    reduces: bool


@dataclass(frozen=True, slots=True)
class HoldChanged:
    before: int
    after: int

    @property
    def reduces(self) -> bool:
        return self.after > self.before


@dataclass(frozen=True, slots=True)
class Overtaken:
    """The call keeps its priority, but these others now go ahead of it."""

    priorities: tuple[str, ...]
    reduces = True


@dataclass(frozen=True, slots=True)
class NotifyChanged:
    lost: tuple[str, ...]
    gained: tuple[str, ...]

    @property
    def reduces(self) -> bool:
        return bool(self.lost)


@dataclass(frozen=True, slots=True)
class LevelChanged:
    """An alarm level is gained or lost. If it `goes_on`, so are all the levels above it."""

    label: str
    goes_on: bool
    reduces: bool


@dataclass(frozen=True, slots=True)
class LevelNameLost:
    name: str
    reduces = True


@dataclass(frozen=True, slots=True)
class LevelNameMoved:
    """`before` and `after` are the labels of the levels that the name leads to."""

    name: str
    before: str
    after: str
    effect: "Effect"

    @property
    def reduces(self) -> bool:
        return self.effect.reduces


# Who goes


@dataclass(frozen=True, slots=True)
class UnitsLost:
    """Units went for these needs, and none that goes now can stand in."""

    needs: Needs
    is_cover: bool = False
    reduces = True


@dataclass(frozen=True, slots=True)
class Unfilled:
    """As UnitsLost, and more slots than before stay empty."""

    needs: Needs
    is_cover: bool = False
    reduces = True


@dataclass(frozen=True, slots=True)
class Farther:
    """Unless it `is_placed`, the box no longer says where its units come from."""

    needs: Needs
    is_placed: bool = True
    reduces = True


@dataclass(frozen=True, slots=True)
class NearestSlowed:
    """A unit is as near as before, but runs in a weaker mode."""

    needs: Needs
    reduces = True


@dataclass(frozen=True, slots=True)
class RunsOut:
    """A new box cannot fill these, and the plan could not be sure of them before."""

    needs: Needs
    reduces = False


@dataclass(frozen=True, slots=True)
class OtherUnits:
    """Other units go, and are no worse."""

    reduces = False


@dataclass(frozen=True, slots=True)
class RolesMoved:
    reduces = False


@dataclass(frozen=True, slots=True)
class PeopleChanged:
    """It `is_partial` if the units without a known crew differ. `unstaffed` are the new ones."""

    gain: int
    reduces: bool
    before: int = field(compare=False)
    is_partial: bool = False
    unstaffed: tuple[str, ...] = ()


class Ability(NamedTuple):
    """A crew has it if one of its units is of any of the types, and has all the rest."""

    types: tuple[str, ...]
    capabilities: tuple[str, ...] = ()
    people: int = 0


@dataclass(frozen=True, slots=True)
class FewerCrews:
    ability: Ability
    fewer: int
    reduces = True


# What there is to ask for


class Detail(NamedTuple):
    """One value of a new code. `label` is empty for the first alarm."""

    key: str
    value: Any
    label: str = ""
    when: When = ()


@dataclass(frozen=True, slots=True)
class CodeAdded:
    """`send` is its first alarm, if that is the same in every situation."""

    send: Needs | None
    details: tuple[Detail, ...] = field(compare=False)
    reduces = False


@dataclass(frozen=True, slots=True)
class CodeRemoved:
    reduces = True


@dataclass(frozen=True, slots=True)
class AliasLost:
    meant: str
    reduces = True


@dataclass(frozen=True, slots=True)
class LeadsToLess:
    """`upgrade_to` or `use_instead` led to some codes, and now leads to these others or to none."""

    key: str
    before: tuple[str, ...]
    after: tuple[str, ...]
    reduces = True


@dataclass(frozen=True, slots=True)
class AliasMoved:
    """A word of the agency's tables and past calls is read as another type, unit or neighbour."""

    alias: str
    before: str
    after: str
    reduces = True


@dataclass(frozen=True, slots=True)
class CodeRenamed:
    """If it `is_merged`, an existing code has taken the old id as an alias."""

    before: str
    is_merged: bool = False
    reduces = False


@dataclass(frozen=True, slots=True)
class Renamed:
    """If it `is_reuse`, the id stands for something else now, and `after` is its old meaning."""

    noun: str
    before: str
    after: str
    is_reuse: bool = False
    reduces = False


@dataclass(frozen=True, slots=True)
class AgencyChanged:
    """It is removed if that reduces, and otherwise new."""

    reduces: bool


# The rest of a plan, and its files


@dataclass(frozen=True, slots=True)
class EntryChanged:
    """`path` starts at the plan, or at the code if the effect is of one."""

    path: tuple[str, ...]
    before: Any = field(hash=False)
    after: Any = field(hash=False)
    reduces: bool = False

    @property
    def is_whole(self) -> bool:
        """Whether a unit, a box or the like is added or removed."""
        return len(self.path) == 2 and isinstance(self.before, dict) != isinstance(self.after, dict)


@dataclass(frozen=True, slots=True)
class PrioritiesReordered:
    reduces: bool


class StandardEdit(Enum):
    ADDED = auto()
    DELETED = auto()
    RENAMED = auto()
    EDITED = auto()


class Weakness(Enum):
    """How a call is held to less."""

    RELEASED = auto()
    FEWER_UNITS = auto()
    FEWER_PEOPLE = auto()
    NO_UNIT_OUT = auto()
    HIGHER_CEILING = auto()
    LATER_ALARM = auto()
    FEWER_SITUATIONS = auto()


@dataclass(frozen=True, slots=True)
class StandardChanged:
    """`codes` are those with the weakness. `after` is the standard's new name or, if new, text."""

    name: str
    edit: StandardEdit
    after: str = ""
    weakness: Weakness | None = None
    codes: tuple[str, ...] = ()

    @property
    def reduces(self) -> bool:
        return self.weakness is not None


@dataclass(frozen=True, slots=True)
class GapChanged:
    """Gaps of one kind are told together. `type` is set for a gap that is of no code."""

    is_opened: bool
    kind: str
    standard: str | None
    type: str | None
    gap: Gap = field(compare=False)
    reduces = False


@dataclass(frozen=True, slots=True)
class FilesChanged:
    """An edit to a target's folder changes these of its files."""

    target: str
    files: tuple[str, ...]
    reduces: bool


@dataclass(frozen=True, slots=True)
class FilesNotCompared:
    """`problem` is None if the target is faulty or gone."""

    target: str
    problem: Finding | None = field(compare=False)
    reduces = True


@dataclass(frozen=True, slots=True)
class SystemChanged:
    """The rows with these keys differ in the files of a CAD that agencies share."""

    target: str
    keys: tuple[str, ...]
    reduces = False


@dataclass(frozen=True, slots=True)
class SystemNotBuilt:
    target: str
    problem: Finding
    reduces = True


@dataclass(frozen=True, slots=True)
class NotCompared:
    """It reduces, because a gate must not pass what it could not see."""

    problem: Finding
    is_in_plan: bool
    reduces = True


Effect = (
    ResponseChanged
    | ValueChanged
    | TextChanged
    | PolicyChanged
    | HoldChanged
    | Overtaken
    | NotifyChanged
    | LevelChanged
    | LevelNameLost
    | LevelNameMoved
    | UnitsLost
    | Unfilled
    | Farther
    | NearestSlowed
    | RunsOut
    | OtherUnits
    | RolesMoved
    | PeopleChanged
    | FewerCrews
    | CodeAdded
    | CodeRemoved
    | AliasLost
    | LeadsToLess
    | AliasMoved
    | CodeRenamed
    | Renamed
    | AgencyChanged
    | EntryChanged
    | PrioritiesReordered
    | StandardChanged
    | GapChanged
    | FilesChanged
    | FilesNotCompared
    | SystemChanged
    | SystemNotBuilt
    | NotCompared
)

"""What a diff finds. A change is an edit with its consequences: effects, each with a scope."""

from collections import Counter
from collections.abc import Iterable
from enum import Enum, auto
from typing import Any, Literal, NamedTuple

from compiler.findings import Position
from compiler.plan.model import Stop
from compiler.plan.recipe import ALWAYS, When
from compiler.review.effects import Effect, FewerCrews, GapChanged

Kind = Literal["added", "removed", "renamed", "changed"]
# A unit that is later by no more than this is as near as it was.
MARGIN_MINUTES = 0.5
# These are the same at every level, so a change to them names none.
_WHOLE_CODE = ("timer_minutes", "instructions")


class Topic(Enum):
    DISPATCH = auto()
    RENAMES = auto()
    GAPS = auto()
    SETTINGS = auto()
    WORDING = auto()


class Scope(NamedTuple):
    """Which calls. Without `codes`, it is of the plan as a whole.

    It holds at `only_levels` if there are any, and otherwise `from_level` up, where an empty label
    is the first alarm.
    """

    agency: str = ""
    codes: tuple[str, ...] = ()
    box: str | None = None
    situations: tuple[When, ...] = (ALWAYS,)
    from_level: str = ""
    only_levels: tuple[str, ...] = ()
    # The target that sends less, because it cannot carry all of the plan.
    target: str = ""
    # For a spelling that leads to another code now: the code that it meant, and the one it means.
    meanings: tuple[str, str] | None = None


def common_to(whens: Iterable[When]) -> When:
    """The tests that each of them has."""
    first, *others = set(whens)
    return tuple(sorted(test for test in first if all(test in other for other in others)))


class Difference(NamedTuple):
    """One exact value, old and new, as the JSON gives it.

    `level` and `label` are the new plan's unless the level is gone, and 0 if it is of no level.
    """

    field: str
    before: Any
    after: Any
    effect: Effect
    level: int = 0
    label: str = ""
    old_level: int = 0
    when: When = ALWAYS
    cause: Position | None = None
    kind: Kind = "changed"

    @property
    def alarm(self) -> int | None:
        # Unread text of the first alarm holds at every level too.
        is_of_all = self.level == 1 if self.field == "unread" else self.field in _WHOLE_CODE
        return None if is_of_all else self.level or None

    @property
    def swapped_units(self) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """For a difference in who goes: the units that no longer go, and those that now do."""
        before, after = Counter(self.before), Counter(self.after)
        return tuple(sorted((before - after).elements())), tuple(
            sorted((after - before).elements())
        )


class Consequence(NamedTuple):
    """One effect on some calls, with its exact values and the `lines` that cause it.

    For a reduction, `answers` is a fingerprint of all that those calls get on both sides.
    """

    effect: Effect
    scope: Scope
    differences: tuple[Difference, ...]
    lines: tuple[Position, ...] = ()
    topic: Topic = Topic.DISPATCH
    answers: str = ""

    @property
    def reduces(self) -> bool:
        return self.effect.reduces

    @property
    def is_of_dispatch(self) -> bool:
        return self.topic is Topic.DISPATCH or self.effect.reduces

    @property
    def is_edit(self) -> bool:
        """Whether it is an edit to the roster or the like, and not what that does to calls."""
        return not (self.scope.codes or isinstance(self.effect, FewerCrews | GapChanged))

    @property
    def is_about_calls(self) -> bool:
        """An edit to a unit or the like is not: the calls are counted where it has its effect."""
        is_of_all = any(difference.field in ("agency", "plan") for difference in self.differences)
        return is_of_all or bool(self.scope.codes)


def stated(scope: Scope, difference: Difference, topic: Topic = Topic.DISPATCH) -> Consequence:
    """A consequence of one value, whose cause is known."""
    lines = (difference.cause,) if difference.cause else ()
    return Consequence(difference.effect, scope, (difference,), lines, topic)


class OrderEdit(NamedTuple):
    """What became of a box's order of stations.

    `station` has its owner's id, and is None unless one station left or came and that is all.
    `first` is the station that is now first, if that changed. The `line` of a box that
    `is_nearest` was not edited.
    """

    agency: str
    box: str
    line: Position
    station: Stop | None
    has_left: bool
    first: Stop | None
    is_nearest: bool


class Edit(NamedTuple):
    """What somebody did. It has many lines if a `station` leaves or joins the `orders` of boxes."""

    lines: tuple[Position, ...]
    station: Stop | None = None
    has_left: bool = False
    orders: tuple[OrderEdit, ...] = ()


class Change(NamedTuple):
    edit: Edit
    consequences: tuple[Consequence, ...]

    @property
    def reduces(self) -> bool:
        return any(consequence.reduces for consequence in self.consequences)

    @property
    def topic(self) -> Topic:
        return min((each.topic for each in self.consequences), key=lambda topic: topic.value)


class Arrival(NamedTuple):
    """The minutes of a first alarm's first unit of one type, or of any type of a choice."""

    kinds: tuple[str, ...]
    before: float
    after: float

    @property
    def delay(self) -> float:
        return self.after - self.before

    @property
    def severity(self) -> tuple[bool, float]:
        """Highest for the longest delay. If there is none, for the largest gain."""
        return self.delay > 0, abs(self.delay)


class Travel(NamedTuple):
    """The change of one type's arrival in a box. `source` is the key that the times come from.

    It is never later, or never sooner, outside `when`.
    """

    agency: str
    box: str
    arrival: Arrival
    source: str
    when: When = ALWAYS

    @property
    def key(self) -> tuple[str, str, tuple[str, ...]]:
        return self.agency, self.box, self.arrival.kinds


class Drawing(NamedTuple):
    """An agency newly asks a `lender` for units. `answers` stands for which, and when.

    It `is_offered` if all that happens is that the lender has put a unit where it is next due.
    """

    agency: str
    lender: str
    codes: tuple[str, ...] = ()
    boxes: tuple[str, ...] = ()
    answers: str = ""
    is_offered: bool = False


class FileRole(Enum):
    WORKFLOW = auto()
    CODE_OWNERS = auto()
    TALLY = auto()
    APPROVAL = auto()


class FileEdit(NamedTuple):
    """Of a file that the review itself relies on."""

    role: FileRole
    name: str
    kind: Kind


class Caveat(Enum):
    """What the reader should know about the comparison itself, and the names that it has."""

    UNCOMMITTED_FILES = auto()
    TARGETS_DROPPED = auto()
    BOXES_WITH_LOST_TIMES = auto()
    BOXES_WITH_OLD_TIMES = auto()


class Note(NamedTuple):
    """`subject` is an agency or, for uncommitted files, the old side."""

    caveat: Caveat
    subject: str
    names: tuple[str, ...]


Fact = Consequence | Travel | Drawing | Note | FileEdit

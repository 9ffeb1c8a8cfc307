"""All that a diff has found, ready to be told in any format."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from compiler.dispatch.fleet import Fleet
from compiler.plan.model import Plan
from compiler.review.causes.grouping import as_changes
from compiler.review.model import Change, Consequence, Drawing, Fact, Note, OrderEdit, Topic, Travel
from compiler.review.sides.orders import order_edits
from compiler.review.sides.projects import Projects

if TYPE_CHECKING:
    from compiler.review.price import Price


class Versions(NamedTuple):
    """An agency that only one side has has that plan for both. `old` is read in the new ids."""

    old: Plan
    new: Plan


class Review(NamedTuple):
    """`changes` has the `consequences` by their edits. `sides` says what was compared."""

    consequences: Sequence[Consequence] = ()
    changes: Sequence[Change] = ()
    travel: Sequence[Travel] = ()
    drawings: Sequence[Drawing] = ()
    notes: Sequence[Note] = ()
    orders: Sequence[OrderEdit] = ()
    plans: Mapping[str, Versions] = {}
    fleets: tuple[Fleet, Fleet] = Fleet([]), Fleet([])
    sides: tuple[str, str] = ("", "")
    editors: Mapping[str, str] = {}
    price: "Price | None" = None

    @property
    def reductions(self) -> int:
        return sum(change.reduces for change in self.changes)

    @property
    def touches_dispatch(self) -> bool:
        """Whether some call is handled differently, as against only described differently."""
        return bool(self.travel) or any(c.topic is Topic.DISPATCH for c in self.consequences)


def reviewed(
    facts: Iterable[Fact], projects: Projects, sides: tuple[str, str] = ("", "")
) -> Review:
    listed, plans = list(facts), {}
    for agency in projects.agencies:
        present = [side.plan for side in (agency.old, agency.new) if side]
        plans[present[-1].id] = Versions(present[0], present[-1])
    consequences = [fact for fact in listed if isinstance(fact, Consequence)]
    orders = [edit for old, new in plans.values() for edit in order_edits(old, new)]
    return Review(
        consequences=consequences,
        changes=as_changes(consequences, orders),
        travel=[fact for fact in listed if isinstance(fact, Travel)],
        drawings=_by_lender(fact for fact in listed if isinstance(fact, Drawing)),
        notes=[fact for fact in listed if isinstance(fact, Note)],
        orders=orders,
        plans=plans,
        fleets=(projects.roster_edits.old, projects.roster_edits.new),
        sides=sides,
        editors=projects.editors,
    )


def _by_lender(drawings: Iterable[Drawing]) -> list[Drawing]:
    """One for each agency that asks and each that it asks."""
    alike: dict[tuple[str, str], list[Drawing]] = {}
    for drawing in drawings:
        alike.setdefault((drawing.agency, drawing.lender), []).append(drawing)
    return [
        Drawing(
            agency,
            lender,
            codes=tuple(dict.fromkeys(code for drawing in listed for code in drawing.codes)),
            boxes=tuple(dict.fromkeys(box for drawing in listed for box in drawing.boxes)),
        )
        for (agency, lender), listed in alike.items()
    ]

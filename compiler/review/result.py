"""All that a diff has found, ready to be told in any format."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from compiler.dispatch.fleet import Fleet
from compiler.plan.model import Plan
from compiler.review.approvals.records import Records
from compiler.review.approvals.signers import Approval
from compiler.review.causes.grouping import as_changes
from compiler.review.model import (
    Change,
    Consequence,
    Drawing,
    Fact,
    FileEdit,
    Note,
    OrderEdit,
    Topic,
    Travel,
)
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
    file_edits: Sequence[FileEdit] = ()
    # Those with something to sign, all that have a plan, and the records that this change adds.
    signers: Sequence[Approval] = ()
    agencies: Sequence[str] = ()
    records: Records = Records()
    # What `approve` must be given to see the same change, and the folder that it writes in.
    arguments: tuple[str, ...] = ()
    project: Path | None = None

    @property
    def approvals(self) -> list[Approval]:
        """Those that the gate asks for."""
        return [signer for signer in self.signers if signer.has_plan]

    @property
    def unapproved(self) -> list[Approval]:
        return [approval for approval in self.approvals if not approval.record]

    def changes_of(self, approval: Approval) -> dict[int, Change]:
        """The reductions that an agency signs for, by their numbers."""
        own = set(map(id, approval.reductions))
        numbered = enumerate(self.changes, 1)
        return {
            n: change for n, change in numbered if not own.isdisjoint(map(id, change.consequences))
        }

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
        drawings=[fact for fact in listed if isinstance(fact, Drawing)],
        notes=[fact for fact in listed if isinstance(fact, Note)],
        file_edits=[fact for fact in listed if isinstance(fact, FileEdit)],
        orders=orders,
        plans=plans,
        fleets=(projects.roster_edits.old, projects.roster_edits.new),
        sides=sides,
        editors=projects.editors,
    )


def by_lender(drawings: Iterable[Drawing]) -> list[Drawing]:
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

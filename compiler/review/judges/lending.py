"""Finds the agencies that a call newly draws on, and what it asks of each."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from compiler.dispatch.dispatcher import Answer
from compiler.dispatch.ladders import Ladder
from compiler.dispatch.situations import Cell, Grid
from compiler.dispatch.slots import Slot
from compiler.plan.model import Stop
from compiler.review.fingerprints import by_situation
from compiler.review.sides.pairs import BoxPair
from compiler.review.sides.roster_edits import RosterEdits


class Loan(NamedTuple):
    """`units` stands for the lender's slots. It `is_offered` if its own edits put them there."""

    units: str
    is_offered: bool


def declared_slots(answers: Sequence[Answer], ladder: Ladder) -> list[Slot]:
    """Repeating levels are left out, since in the end they draw on everybody."""
    declared = answers[: ladder.declared]
    return [*declared[-1].slots, *[slot for answer in declared for slot in answer.covering]]


def lenders(slots: list[Slot]) -> set[str]:
    """The agencies that are asked for by name, or send a unit."""
    return set().union(*[slot.agencies for slot in slots])


def loan(
    lender: str, slots: list[Slot], boxes: BoxPair, old_order: list[Stop], edits: RosterEdits
) -> Loan:
    def is_offered(slot: Slot) -> bool:
        if not (slot.unit and all(option.is_generic for option in slot.need.options)):
            return False
        is_edited = bool(edits.of_unit(slot.unit)) or slot.unit.station in edits.moved
        return is_edited and (boxes.is_nearest or slot.unit.station in old_order)

    own = [slot for slot in slots if lender in slot.agencies]
    units = sorted(f"{slot.level} {slot.label or slot.option.unit}" for slot in own)
    return Loan(", ".join(units), all(map(is_offered, own)))


def joined(loans: Mapping[Loan, list[Cell]], grid: Grid) -> Loan:
    """One for all of a call's situations."""
    units = by_situation(grid, ((each.units, cells) for each, cells in loans.items()))
    return Loan(units, is_offered=all(each.is_offered for each in loans))

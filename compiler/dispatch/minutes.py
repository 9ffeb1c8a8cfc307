"""When the units of an answer arrive."""

from compiler.dispatch.dispatcher import Answer
from compiler.dispatch.fleet import Fleet
from compiler.dispatch.slots import Slot
from compiler.plan.model import Box


def minutes_of(slot: Slot, box: Box | None, fleet: Fleet) -> float | None:
    return fleet.minutes(box, slot.unit.station) if box and slot.unit else None


def first_minutes(answer: Answer, box: Box, fleet: Fleet) -> dict[str, float]:
    """For each type that the first alarm sends, the minutes of its first unit, if known."""
    slots = [slot for slot in answer.slots if slot.level == 1 and slot.sent]
    sent_as = (
        slot.unit.unit.types[:1] if slot.option.named and slot.unit else (slot.option.kind,)
        for slot in slots
    )
    timed = [
        (minutes, slot.sent.answers_to)
        for slot in slots
        if slot.sent and (minutes := minutes_of(slot, box, fleet)) is not None
    ]
    found = {}
    for kind in dict.fromkeys(kind for kinds in sent_as for kind in kinds):
        folded = kind.casefold()
        if times := [minutes for minutes, answers_to in timed if folded in answers_to]:
            found[kind] = min(times)
    return found

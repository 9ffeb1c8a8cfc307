"""A slot: one unit's place in a response, and what the unit that fills it can count as."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from compiler.dispatch.fleet import FleetUnit, Roster
from compiler.plan.needs import Need, Needs, Option, merged
from compiler.plan.notation import spell_option


class SentUnit(NamedTuple):
    """What a unit that is sent can count as. Two with the same `crew` cannot both count."""

    answers_to: frozenset[str]
    capabilities: frozenset[str]
    crew: str | None = None
    role: str = ""
    mode: str = ""
    at: str = ""


@dataclass(frozen=True, eq=False)
class Slot:
    """It is unfilled if nothing is `sent`, and has no `unit` if no roster says which that is."""

    level: int
    need: Need
    option: Option
    unit: FleetUnit | None = None
    sent: SentUnit | None = None
    label: str = ""
    staffing: int | None = 0

    @cached_property
    def crew(self) -> str | None:
        return self.sent.crew if self.sent else None

    @cached_property
    def who(self) -> str:
        """Equal for the same unit, from the same station and on the same task, in any plan."""
        if self.sent is None:
            return ""
        kinds, capabilities = sorted(self.sent.answers_to), sorted(self.sent.capabilities)
        task = self.sent.crew, self.sent.role, self.sent.mode, self.sent.at
        # Text, because a large diff compares millions of these, and text keeps its hash.
        return repr((kinds, capabilities, task, self.unit and self.unit.station))

    @cached_property
    def agencies(self) -> set[str]:
        """Those that it asks for by name, or gets its unit from."""
        named = {option.agency for option in self.need.options if option.agency}
        return named | {self.unit.agency} if self.unit else named


def sent_unit(need: Need, option: Option, roster: Roster, unit: FleetUnit | None) -> SentUnit:
    task = need.role.casefold(), need.mode, need.at
    if unit:
        return SentUnit(unit.answers_to, frozenset(unit.unit.capabilities), unit.crew, *task)
    key, capabilities = roster.key(option), frozenset(need.capabilities)
    if option.named:
        return SentUnit(frozenset([key]), capabilities, key, *task)
    return SentUnit(frozenset([key, option.kind.casefold()]), capabilities, None, *task)


def filled_slot(
    level: int, need: Need, option: Option, roster: Roster, unit: FleetUnit | None
) -> Slot:
    label = unit.label(roster.plan.id) if unit else spell_option(option)
    staffing = unit.staffing if unit else roster.usual_staffing(option)
    sent = sent_unit(need, option, roster, unit)
    return Slot(level, need, option, unit, sent, label, staffing)


def unfilled(slots: Iterable[Slot]) -> Needs:
    return merged(slot.need for slot in slots if slot.sent is None)

"""Looks for a call that breaks a standard: in any situation and box, and with any unit out."""

import itertools
import math
import operator
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from compiler.checks.boxes import can_name_units
from compiler.dispatch.demand import Want
from compiler.dispatch.dispatcher import Answer, Dispatcher, Ladder, most_of
from compiler.dispatch.fleet import ANYBODY
from compiler.dispatch.standards import Duty, duties, selects_outright, weak_card, weak_way
from compiler.dispatch.zone import Zone
from compiler.plan.model import Box, Code, Standard
from compiler.plan.needs import Needs, take
from compiler.plan.recipe import Recipe, When

_Group = tuple[Recipe, bool]
_MOST_LOSSES = 64


class Breach(NamedTuple):
    """With `unstaffed`, the standard may hold, but the staffing that would show it is missing."""

    duty: Duty
    how: str
    box: Box | None = None
    absent: str = ""
    unstaffed: tuple[str, ...] = ()
    by_roster: bool = False


class Proof:
    def __init__(self, dispatcher: Dispatcher, standard: Standard) -> None:
        self.dispatcher, self.standard, self.plan = dispatcher, standard, dispatcher.plan
        self.selects = False
        self._groups: dict[_Group, list[Code]] = {}
        self._outright: dict[str, bool] = {}
        for code in dispatcher.sound_codes:
            outright = selects_outright(standard, code)
            if outright or standard.priorities:
                self._outright[code.id] = outright
                self._groups.setdefault((code.recipe, outright), []).append(code)
        self._by_conditions: dict[When, tuple[dict[_Group, list[Duty]], Counter[Want]]] = {}
        self._plain: dict[When, list[Duty] | None] = {}
        self._counted: set[tuple[object, ...]] = set()
        self._weak: dict[tuple[Needs | None, str | None], str] = {}
        self._staffings: dict[Want, list[tuple[int, int]]] = {}

    def breaches(self) -> dict[str, Breach]:
        """The first that is found for each code."""
        found: dict[str, Breach] = {}
        has_boxes = bool(self.plan.boxes)
        for group, codes in self._groups.items():
            listed = duties(self.dispatcher, self.standard, *group)
            self.selects |= bool(listed)
            broken = (self._anywhere(duty, count_people=not has_boxes) for duty in listed)
            if breach := next(filter(None, broken), None):
                found |= dict.fromkeys((code.id for code in codes), breach)
        for box in (
            self.plan.boxes.values() if has_boxes and can_name_units(self.dispatcher) else ()
        ):
            for codes, listed, is_filled in self._in(box):
                if found and all(code.id in found for code in codes):
                    continue
                for duty in listed:
                    if breach := self._in_box(duty, box, is_filled):
                        found = dict.fromkeys((code.id for code in codes), breach) | found
                        break
        return found

    def _in(self, box: Box) -> Iterator[tuple[list[Code], list[Duty], bool]]:
        """Codes, their duties in a box, and whether counting has shown all their slots filled."""
        dispatcher, standard = self.dispatcher, self.standard
        if box.conditions not in self._by_conditions:
            usual = {g: duties(dispatcher, standard, *g, box.conditions) for g in self._groups}
            every = (duty for listed in usual.values() for duty in listed)
            reached = {(duty.ladder.demand, duty.level or 1) for duty in every}
            most = most_of([operator.add(*demand.by_level[level - 1]) for demand, level in reached])
            self._by_conditions[box.conditions] = usual, most
            self.selects |= any(usual.values())
        usual, most = self._by_conditions[box.conditions]
        is_filled = dispatcher.zone(box).has_plenty(most, standard.units_out)
        if is_filled and self._is_proved(box, usual):
            usual = {}
        for group, listed in usual.items():
            codes = self._groups[group]
            if codes := [c for c in codes if c.id not in box.recipes] if box.cards else codes:
                yield codes, listed, is_filled
        carded: dict[_Group, list[Code]] = {}
        for name, recipe in box.recipes.items():
            if name in self._outright and recipe not in dispatcher.too_large:
                carded.setdefault((recipe, self._outright[name]), []).append(self.plan.codes[name])
        for group, codes in carded.items():
            listed = duties(dispatcher, standard, *group, box.conditions)
            self.selects |= bool(listed)
            yield codes, listed, False

    def _is_proved(self, box: Box, usual: dict[_Group, list[Duty]]) -> bool:
        """For a box in which every slot of the usual duties is filled."""
        if box.conditions not in self._plain:
            every = [duty for listed in usual.values() for duty in listed]
            distinct = {(duty.ladder.demand, duty.level): duty for duty in every}
            self._plain[box.conditions] = (
                list(distinct.values()) if all(map(self._is_plain, every)) else None
            )
        zone, plain = self.dispatcher.zone(box), self._plain[box.conditions]
        return (
            plain is not None
            and bool(zone.houses)
            and all(self._has_people(zone, duty) for duty in plain if self.standard.people)
        )

    def _is_plain(self, duty: Duty) -> bool:
        """Whether it asks for enough, and for the same slots whoever fills them."""
        _, ladder, level = duty
        return level is not None and not (
            self._as_asked(ladder, level) or any(one.total for one in ladder.levels[:level])
        )

    def _anywhere(self, duty: Duty, count_people: bool) -> Breach | None:
        if duty.level is None:
            return Breach(duty, f"it has no alarm level {self.standard.alarm}")
        if how := self._as_asked(duty.ladder, duty.level):
            return Breach(duty, how)
        if count_people and self.standard.people:
            return self._too_few(duty, self.dispatcher.answers(duty.ladder)[duty.level - 1])
        return None

    def _as_asked(self, ladder: Ladder, level: int) -> str:
        asked = ladder.levels[level - 1].outcome
        if (how := self._weak.get(key := (asked.needs, asked.mode))) is None:
            way = weak_way(asked, self.standard, self.dispatcher.roster)
            how = self._weak[key] = "" if way is None else self._short("can send", way)
        return how

    def _short(self, verb: str, way: Needs) -> str:
        describe = self.plan.notation.describe
        sent = describe(way) if way else "nothing"
        return f"it {verb} {sent}, short of {describe(self.standard.at_least)}"

    def _too_few(self, duty: Duty, answer: Answer) -> Breach | None:
        known, unstaffed = answer.people
        if known >= self.standard.people and not unstaffed:
            return None
        how = f"it can send {known} people, short of {self.standard.people}"
        return Breach(duty, how, unstaffed=unstaffed)

    def _in_box(self, duty: Duty, box: Box, is_filled: bool) -> Breach | None:
        dispatcher, standard, (_, ladder, level) = self.dispatcher, self.standard, duty
        if level is None:
            return Breach(duty, f"it has no alarm level {standard.alarm}", box)
        zone = dispatcher.zone(box)
        if zone.houses and self._is_plain(duty):
            # Codes that share a card differ mostly in priority, which counting does not look at.
            key = box, ladder.demand, level, ladder.levels[level - 1].outcome.mode
            if key in self._counted or self._holds_by_counting(zone, duty, is_filled):
                self._counted.add(key)
                return None
        if not zone.houses and (how := self._as_asked(ladder, level)):
            return Breach(duty, how, box)
        answers = dispatcher.answers(ladder, box)
        # A unit that goes at no level makes no difference by being out.
        going = [s.label for s in answers[-1].slots if s.resource or (s.offer and s.option.named)]
        for absent in ("", *(going if standard.units_out else ())):
            answer = (dispatcher.answers(ladder, box, {absent.casefold()}) if absent else answers)[
                level - 1
            ]
            way = weak_card(answer, standard, dispatcher.roster) if standard.at_least else None
            breach = None if way is None else Breach(duty, self._short("gets", way))
            if breach := breach or (self._too_few(duty, answer) if standard.people else None):
                by_roster = bool(absent) or not (way is not None and self._as_asked(ladder, level))
                return breach._replace(box=box, absent=absent, by_roster=by_roster)
        return None

    def _holds_by_counting(self, zone: Zone, duty: Duty, is_filled: bool) -> bool:
        """For a plain duty. False proves nothing."""
        standard, ladder, level = self.standard, duty.ladder, duty.level or 1
        levels = [] if is_filled else ladder.demand.by_level[:level]
        at_risk = [zone.scarce(*one, standard.units_out) for one in levels]
        if any(risky and zone.scarce(*one) for risky, one in zip(at_risk, levels, strict=True)):
            return False
        # Every slot is filled while all units are in, so one unit out empties one of each level.
        losses = [
            [need for need, want in map(ladder.demands.single, order.add) if want in risky]
            for order, risky in zip(ladder.demand.orders, at_risk, strict=False)
            if risky
        ]
        if losses and (
            math.prod(map(len, losses)) > _MOST_LOSSES
            or any(need.is_counted_choice for one in ladder.levels[:level] for need in one.add)
        ):
            return False
        asked, roster = ladder.levels[level - 1].outcome, self.dispatcher.roster
        for lost in itertools.product(*losses):
            wants = [ladder.demands.single(need)[1] for need in lost]
            if standard.people and not self._has_people(zone, duty, wants):
                return False
            if lost and standard.at_least:
                left, unmatched = take(asked.needs or (), lost)
                if unmatched or weak_way(asked._replace(needs=left), standard, roster) is not None:
                    return False
        return True

    def _has_people(self, zone: Zone, duty: Duty, lost: Sequence[Want] = ()) -> bool:
        """Whether the smallest crews that could fill every slot but those lost are enough."""
        people = 0
        for want, count in duty.ladder.demand.least[(duty.level or 1) - 1]:
            crews = zone.eligible(want)
            sizes = [size for size, able in self._staffing(want) if able & crews]
            if not sizes or sizes[0] < 0:
                return False
            people += sizes[0] * (count - lost.count(want))
        return people >= self.standard.people

    def _staffing(self, want: Want) -> list[tuple[int, int]]:
        """Each size of crew that can meet a want, smallest first, with those crews."""
        if want not in self._staffings:
            roster, sizes = self.dispatcher.roster, dict[int, int]()
            for option, supply in zip(want.options, want.supplies, strict=True):
                found = (
                    supply.by_staffing if supply else {roster.usual_staffing(option): 1 << ANYBODY}
                )
                for staffing, crews in found.items():
                    size = -1 if staffing is None else staffing
                    sizes[size] = sizes.get(size, 0) | crews
            self._staffings[want] = sorted(sizes.items())
        return self._staffings[want]

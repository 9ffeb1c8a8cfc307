"""Answers the same calls on both sides, in every situation, and gathers what differs."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import cache, cached_property, partial
from typing import NamedTuple

from compiler.dispatch.dispatcher import Dispatcher
from compiler.dispatch.ladders import Ladder
from compiler.dispatch.resolver import highest_level
from compiler.dispatch.situations import Cell, Grid
from compiler.findings import Position
from compiler.plan.model import Code, Plan
from compiler.plan.recipe import Recipe, Situation
from compiler.review import fingerprints
from compiler.review.judges.differences import Judge
from compiler.review.judges.lending import Loan, declared_slots, joined, lenders, loan
from compiler.review.judges.levels import LevelPairs
from compiler.review.judges.scopes import scoped
from compiler.review.judges.second_look import AtHand, SecondLook
from compiler.review.judges.travel import arrivals
from compiler.review.judges.units import UnitJudge, is_same_card
from compiler.review.model import Arrival, Consequence, Difference, Drawing
from compiler.review.sides.pairs import NO_BOX, BoxPair, CodePair, code_pairs, is_written_alike
from compiler.review.sides.renames import pair_codes
from compiler.review.sides.roster_edits import RosterEdits
from compiler.review.sides.situations import CommonSituations

# What a target keeps of a ladder.
Fallback = Callable[[Dispatcher, Ladder], Ladder]


class LadderPair(NamedTuple):
    old: Ladder
    new: Ladder

    @property
    def ask_only_for_types(self) -> bool:
        return self.old.asks_only_for_types and self.new.asks_only_for_types


class Answered(NamedTuple):
    """How two ladders' answers differ, and the agencies that only the new ones draw on.

    `fingerprint` stands for both answers, if the new one is less.
    """

    differences: list[Difference]
    newly_drawn: Mapping[str, Loan]
    arrivals: Sequence[Arrival] = ()
    fingerprint: str = ""


class ForAnyAgency(NamedTuple):
    """What holds for every agency with the same grounds, of ladders that ask only for types."""

    levels: dict[LadderPair, LevelPairs]
    in_no_box: dict[LadderPair, Answered]


# By the two sides' grounds.
Shared = dict[Hashable, ForAnyAgency]


class Compared(NamedTuple):
    """The consequences have no agency, code or cause yet, since codes share them."""

    consequences: list[Consequence]
    newly_drawn: Mapping[str, Loan]

    def drawings(self, agency: str, codes: Iterable[str], box: str | None = None) -> list[Drawing]:
        return [
            Drawing(agency, lender, tuple(codes), (box,) if box else (), *loan)
            for lender, loan in sorted(self.newly_drawn.items())
        ]


class Comparison:
    """Of one agency's two plans."""

    def __init__(
        self,
        old: Dispatcher,
        new: Dispatcher,
        roster_edits: RosterEdits,
        fallback: Fallback | None = None,
        shared: Shared | None = None,
    ) -> None:
        self.dispatchers, self.roster_edits, self.fallback = (old, new), roster_edits, fallback
        self.old, self.new, self.judge = old.plan, new.plan, Judge(old, new)
        self.situations = CommonSituations(old, new)
        self.at_hand = AtHand(old, new, roster_edits)
        self._levels: dict[LadderPair, LevelPairs] = {}
        self._grounds = _ground(self.old), _ground(self.new)
        self._in_no_box: dict[LadderPair, Answered] = {}
        self._for_any_agency = ({} if shared is None else shared).setdefault(
            self._grounds, ForAnyAgency({}, {})
        )
        self.dispatcher_without = cache(partial(roster_edits.dispatcher_without, old, new))
        self._ladder_pairs: dict[object, tuple[Grid, dict[LadderPair, list[Cell]]]] = {}
        self._compared: dict[tuple[Recipe, Recipe], Compared] = {}

    @cached_property
    def renamed(self) -> dict[str, str]:
        """For each new code that has an earlier self, that code's id."""
        return pair_codes(self.old, self.new)

    @cached_property
    def code_pairs(self) -> list[CodePair]:
        return code_pairs(self.old, self.new, self.renamed)

    @cached_property
    def has_same_ground(self) -> bool:
        """Whether a recipe gets the same answers on both sides, outside any box."""
        names_units = any(plan.aid or plan.named_units for plan in (self.old, self.new))
        return self._grounds[0] == self._grounds[1] and not (names_units and self.roster_edits)

    def is_untouched(self, old: Recipe, new: Recipe) -> bool:
        return self.has_same_ground and is_written_alike(old, new)

    def order_line(self, boxes: BoxPair) -> Position:
        if boxes.new:
            return self.new.source.locate(
                (*boxes.new.at, "stations") if boxes.old else boxes.new.at
            )
        return self.old.source.locate(boxes.old.at if boxes.old else ("units",))

    def compare(self, old: Recipe, new: Code) -> Compared:
        """In no box."""
        if self.is_untouched(old, new.recipe):
            return Compared([], {})
        if (recipes := (old, new.recipe)) not in self._compared:
            self._compared[recipes] = self.compare_in(NO_BOX, new, recipes, self.in_no_box)
        return self._compared[recipes]

    def in_no_box(self, ladders: LadderPair) -> Answered:
        """The members of a county inherit the same edits, which are then compared once."""
        answered = self._for_any_agency.in_no_box.get(ladders) or self._in_no_box.get(ladders)
        if answered is None:
            known = (
                self._for_any_agency.in_no_box if ladders.ask_only_for_types else self._in_no_box
            )
            units = self.unit_judge(NO_BOX, not self.has_same_ground)
            answered = known[ladders] = self.answered(ladders, units)
        return answered

    def level_pairs(self, ladders: LadderPair) -> LevelPairs:
        pairs = self._for_any_agency.levels.get(ladders) or self._levels.get(ladders)
        if pairs is None:
            known = self._for_any_agency.levels if ladders.ask_only_for_types else self._levels
            pairs = known[ladders] = LevelPairs(self.judge, *ladders)
        return pairs

    def compare_in(
        self,
        boxes: BoxPair,
        code: Code,
        recipes: tuple[Recipe, Recipe],
        answer: Callable[[LadderPair], Answered],
    ) -> Compared:
        grid, pairs = self.ladder_pairs(boxes, code, recipes)
        differing: dict[Difference, list[Cell]] = {}
        reduced: dict[str, list[Cell]] = {}
        lent: dict[str, dict[Loan, list[Cell]]] = {}
        for ladders, cells in pairs.items():
            answered = answer(ladders)
            for lender, asked in answered.newly_drawn.items():
                lent.setdefault(lender, {}).setdefault(asked, []).extend(cells)
            for difference in answered.differences:
                differing.setdefault(difference, []).extend(cells)
            if answered.fingerprint:
                reduced.setdefault(answered.fingerprint, []).extend(cells)
        drawn = {lender: joined(loans, grid) for lender, loans in lent.items()}
        if not differing:
            return Compared([], drawn)
        answers = fingerprints.by_situation(grid, reduced.items())
        return Compared(scoped(grid, differing, recipes[1], answers), drawn)

    def unit_judge(self, boxes: BoxPair, has_moved: bool = True) -> UnitJudge:
        old, new = self.dispatchers
        return UnitJudge(old.roster, new.roster, boxes, has_moved, self.roster_edits.retimed(boxes))

    def answered(self, ladders: LadderPair, units: UnitJudge, only_sent: bool = False) -> Answered:
        (old, new), boxes = self.dispatchers, units.boxes
        after = new.answers(ladders.new, boxes.new)
        if self.has_same_ground and not (units.has_moved or self.old.aid):
            # The sides have one lineup here, and what it has solved for one serves the other.
            before = new.answers(ladders.old, boxes.new)
        else:
            before = old.answers(ladders.old, boxes.old)
        levels = self.level_pairs(ladders)
        differences = [] if only_sent else levels.asked(before, after)
        differences += levels.sent(before, after, units, SecondLook(self.at_hand, *ladders, boxes))
        went, goes = declared_slots(before, ladders.old), declared_slots(after, ladders.new)
        drawn = {
            lender: loan(lender, goes, boxes, old.roster.order(boxes.old), self.roster_edits)
            for lender in lenders(goes) - lenders(went) - {self.new.id}
        }
        fleets = old.roster.fleet, new.roster.fleet
        is_same = is_same_card(before[0], after[0]) and not units.retimed
        later = () if is_same else arrivals(boxes, before[0], after[0], fleets)
        if not any(difference.effect.reduces for difference in differences):
            return Answered(differences, drawn, later)
        facts = fingerprints.change_in_who_goes(
            fingerprints.Going(before, boxes.old, fleets[0]),
            fingerprints.Going(after, boxes.new, fleets[1]),
            units.retimed,
        )
        if not only_sent:
            facts += map(fingerprints.what_is_asked, (before, after))
        return Answered(differences, drawn, later, fingerprints.fingerprint(facts))

    def ladder_pairs(
        self, boxes: BoxPair, code: Code, recipes: tuple[Recipe, Recipe]
    ) -> tuple[Grid, dict[LadderPair, list[Cell]]]:
        """The cells in which the two sides have each pair of ladders."""
        if (known := self._ladder_pairs.get(key := (recipes, boxes.conditions))) is None:
            whens = [
                [*(rule.when for rule in recipe.every_rule()), *side.roster.duty.whens]
                for recipe, side in zip(recipes, self.dispatchers, strict=True)
            ]
            grid, pairs = self.situations.grid(boxes, code, whens), dict[LadderPair, list[Cell]]()
            for cell, situation in grid:
                ladders = self.ladders(recipes, self.situations.as_read(situation, boxes))
                pairs.setdefault(ladders, []).append(cell)
            known = self._ladder_pairs[key] = grid, pairs
        return known

    def ladders(self, recipes: Sequence[Recipe], situations: Sequence[Situation]) -> LadderPair:
        found = []
        for side, recipe, situation in zip(self.dispatchers, recipes, situations, strict=True):
            ladder = side.ladder(recipe, situation, highest_level(recipe))
            found.append(self.fallback(side, ladder) if self.fallback else ladder)
        return LadderPair(*found)


class Unexplained(NamedTuple):
    """A consequence for some codes, whose cause is still to be found."""

    consequence: Consequence
    sides: Comparison
    codes: Sequence[CodePair]
    boxes: BoxPair = NO_BOX


def _ground(plan: Plan) -> Hashable:
    """All besides a recipe and the units that it names that an answer in no box depends on."""
    staffing = tuple((name, term.staffing) for name, term in plan.unit_types.items())
    holds = frozenset((name, term.hold_minutes) for name, term in plan.policies.items())
    # Only a plan without orders of stations counts its own crews there.
    units = None if plan.stops else frozenset(plan.units.values())
    return frozenset(plan.domains.items()), staffing, holds, tuple(plan.priorities), units

"""Compares the calls in each box of either side, and keeps what is not true of every box."""

from collections.abc import Hashable, Iterator
from functools import cached_property

from compiler.plan.recipe import ALWAYS, Recipe, When
from compiler.review.fingerprints import fingerprint
from compiler.review.judges.calls import Answered, Comparison, LadderPair, Unexplained
from compiler.review.judges.codes import drawings_of_new_codes
from compiler.review.judges.reach import Reach
from compiler.review.judges.travel import doubts, worst
from compiler.review.judges.units import UnitJudge
from compiler.review.model import Arrival, Difference, Drawing, Fact, Travel, common_to
from compiler.review.sides.pairs import NO_BOX, BoxPair, CodePair, box_pairs, steps_of

# The types whose first unit has other minutes, and whether it is later.
_Shift = tuple[tuple[str, ...], bool]


def compare_boxes(sides: Comparison) -> Iterator[Fact | Unexplained]:
    pairs = sides.code_pairs
    usual = _by_units(pairs) if sides.old.boxes or sides.new.boxes else []
    edited = [codes for codes in usual if not sides.is_untouched(*codes[0].recipes())]
    reach, agency = Reach(sides), sides.new.id
    every_box = box_pairs(sides.old, sides.new)
    yield from doubts(agency, every_box, sides.roster_edits)
    yield from drawings_of_new_codes(sides)
    for boxes in every_box:
        box = _BoxComparison(sides, reach, boxes)
        groups = usual if box.has_moved or not box.has_same_conditions else edited
        if not box.has_same_conditions:
            groups = _by_recipes(pairs, boxes)
        elif boxes.carded:
            plain = ([pair for pair in codes if not pair.has_card(boxes)] for codes in groups)
            carded = _by_recipes([pair for pair in pairs if pair.has_card(boxes)], boxes)
            groups = [*filter(None, plain), *carded]
        for codes in groups:
            yield from box.compare(codes)
        for arrival in worst(box.arrivals):
            when = box.whens[arrival.kinds, arrival.delay > 0]
            yield Travel(agency, boxes.id or "", arrival, boxes.time_source, when)
        if boxes.new and not boxes.old:
            order = fingerprint(boxes.new.stations)
            for lender in sorted({stop.agency for stop in boxes.new.stations} - {"", agency}):
                yield Drawing(agency, lender, boxes=(boxes.new.id,), answers=order)


def _by_recipes(pairs: list[CodePair], boxes: BoxPair) -> list[list[CodePair]]:
    groups: dict[tuple[Recipe, Recipe], list[CodePair]] = {}
    for pair in pairs:
        groups.setdefault(pair.recipes(boxes), []).append(pair)
    return list(groups.values())


def _by_units(pairs: list[CodePair]) -> list[list[CodePair]]:
    """Joins the codes that differ only in what no roster affects, such as priority."""
    groups: dict[Hashable, list[CodePair]] = {}
    for codes in _by_recipes(pairs, NO_BOX):
        key = tuple(
            (recipe.start.needs, recipe.start.cover, recipe.start.mode, steps_of(recipe))
            for recipe in codes[0].recipes()
        )
        groups.setdefault(key, []).extend(codes)
    return list(groups.values())


class _BoxComparison:
    def __init__(self, sides: Comparison, reach: Reach, boxes: BoxPair) -> None:
        self.sides, self.reach, self.boxes = sides, reach, boxes
        self.kept = reach.kept(boxes)
        self.has_moved = not self.kept.is_whole
        self.has_same_conditions = boxes.conditions[0] == boxes.conditions[1]
        self.arrivals: set[Arrival] = set()
        self.whens: dict[_Shift, When] = {}

    @cached_property
    def units(self) -> UnitJudge:
        return self.sides.unit_judge(self.boxes, self.has_moved)

    def compare(self, codes: list[CodePair]) -> Iterator[Fact | Unexplained]:
        first, boxes = codes[0], self.boxes
        recipes = first.recipes(boxes)
        is_usual = self.has_same_conditions and recipes == first.recipes()
        shifts: dict[_Shift, set[LadderPair]] = {}

        def answer(ladders: LadderPair) -> Answered:
            answered = self._answer(ladders, is_usual)
            self.arrivals.update(answered.arrivals)
            for arrival in answered.arrivals:
                shifts.setdefault((arrival.kinds, arrival.delay > 0), set()).add(ladders)
            return answered

        compared = self.sides.compare_in(boxes, first.new, recipes, answer)
        for shift, ladders in shifts.items():
            if self.whens.get(shift) != ALWAYS:
                grid, cells = self.sides.ladder_pairs(boxes, first.new, recipes)
                whens = grid.describe([cell for pair in ladders for cell in cells[pair]])
                self.whens[shift] = common_to([*whens, self.whens.get(shift, whens[0])])
        if compared.newly_drawn:
            spellings = [pair.spelling for pair in codes]
            yield from compared.drawings(self.sides.new.id, spellings, boxes.id)
        for consequence in compared.consequences:
            yield Unexplained(consequence, self.sides, codes, boxes)

    def _answer(self, ladders: LadderPair, is_usual: bool) -> Answered:
        """A call that has its usual ladders is told here only where it differs from no box."""
        if self._cannot_differ(ladders):
            return Answered([], {})
        answered = self.sides.answered(ladders, self.units, only_sent=is_usual)
        if not (is_usual and answered.differences):
            return answered
        told = set(map(_gist, self.sides.in_no_box(ladders).differences))
        news = [difference for difference in answered.differences if _gist(difference) not in told]
        return answered._replace(differences=news)

    def _cannot_differ(self, ladders: LadderPair) -> bool:
        sides = self.sides
        if (
            ladders.old.levels is not ladders.new.levels
            or ladders.old.declared != ladders.new.declared
        ):
            return False
        # What an edit to a unit does is for `reach` to say. Any other absence may matter anywhere.
        if not self.reach.edited_labels.issuperset(ladders.old.away ^ ladders.new.away):
            return False
        asks_the_same = sides.has_same_ground or not sides.in_no_box(ladders).differences
        return asks_the_same and self.reach.spares(ladders.new, self.kept)


def _gist(difference: Difference) -> Hashable:
    return difference.field, difference.level, difference.effect

"""What stands for the same thing on the two sides of a diff: a spelling, or a box."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from compiler.plan.model import Box, Code, Plan
from compiler.plan.recipe import Recipe, When


@dataclass(frozen=True, eq=False)
class BoxPair:
    """A side that lacks the box has None, and answers as it does in no box."""

    old: Box | None = None
    new: Box | None = None

    @property
    def id(self) -> str | None:
        box = self.new or self.old
        return box.id if box else None

    @cached_property
    def conditions(self) -> tuple[When, When]:
        """What a new box says of its place was true there before it was drawn."""
        after = self.new.conditions if self.new else ()
        return self.old.conditions if self.old else after, after

    @cached_property
    def time_source(self) -> str:
        """Empty unless both sides have travel times, from one source."""
        is_one = self.old and self.new and self.old.time_source == self.new.time_source
        return self.new.time_source if is_one and self.new else ""

    @property
    def has_other_times(self) -> bool:
        """Whether the value that its travel times come from was edited."""
        times = [box and (box.minutes or box.miles or box.location) for box in (self.old, self.new)]
        return times[0] != times[1]

    @property
    def is_nearest(self) -> bool:
        """Then its order changes though nobody edits it."""
        return all(box and box.is_nearest for box in (self.old, self.new))

    @cached_property
    def carded(self) -> set[str]:
        """The codes that a card changes on either side."""
        return {code for box in (self.old, self.new) if box for code in box.recipes}


NO_BOX = BoxPair()


class CodePair(NamedTuple):
    """A spelling, the code that it meant, and the code that it means now."""

    spelling: str
    old: Code
    new: Code

    def recipes(self, boxes: BoxPair = NO_BOX) -> tuple[Recipe, Recipe]:
        return self.old.recipe_in(boxes.old), self.new.recipe_in(boxes.new)

    def has_card(self, boxes: BoxPair) -> bool:
        return self.old.id in boxes.carded or self.new.id in boxes.carded


def box_pairs(old: Plan, new: Plan) -> list[BoxPair]:
    return [
        BoxPair(old.boxes.get(name), new.boxes.get(name)) for name in {**new.boxes, **old.boxes}
    ]


def code_pairs(old: Plan, new: Plan, renamed: dict[str, str]) -> list[CodePair]:
    """Each code with its earlier self, and each spelling that now means some other code."""
    pairs = [CodePair(name, old.codes[was], new.codes[name]) for name, was in renamed.items()]
    for code in old.codes.values():
        for spelling in (code.id, *code.aliases):
            if (now := new.find_code(spelling)) and renamed.get(now.id) != code.id:
                pairs.append(CodePair(spelling, code, now))
    return pairs


def steps_of(recipe: Recipe) -> Hashable:
    """Equal for recipes whose rules and levels are written alike, wherever their lines are."""
    rules = tuple([(rule.when, rule.effect) for rule in recipe.every_rule()])
    alarms = tuple([(a.label, a.name, a.effect, a.repeat, len(a.rules)) for a in recipe.alarms])
    return recipe.first_label, rules, alarms


def is_written_alike(old: Recipe, new: Recipe) -> bool:
    return old is new or (old.start == new.start and steps_of(old) == steps_of(new))

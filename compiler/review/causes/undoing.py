"""Finds the cause of a difference: the edit whose reversal would undo it."""

from collections.abc import Iterator
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

from compiler.dispatch.dispatcher import Answer
from compiler.dispatch.labels import find_level
from compiler.dispatch.resolver import highest_level
from compiler.findings import Position
from compiler.plan.model import Box, Stop
from compiler.plan.recipe import Recipe, Situation
from compiler.review.causes.recipe_edits import RecipeEdit, RecipeEdits
from compiler.review.effects import Effect, Farther, OtherUnits
from compiler.review.judges.calls import Comparison, Unexplained
from compiler.review.judges.differences import ROSTER_FIELDS
from compiler.review.judges.units import labels
from compiler.review.model import Consequence, Difference
from compiler.review.sides.pairs import NO_BOX, BoxPair, CodePair, is_written_alike
from compiler.review.sides.roster_edits import RosterEdit

_WRITTEN_AS = {"units": "send", "people": "send", "cover_units": "cover"}
# Undoing a roster edit builds a fleet. Past this many, the first unit that the call lost is blamed.
_MOST_ROSTERS_TRIED = 40


class _Undoing(IntEnum):
    """What is left of a difference once an edit is undone."""

    NOTHING = 0
    NO_REDUCTION = 1
    PART = 2
    ALL = 3


class _Trial(NamedTuple):
    """The new side's call, with one edit undone."""

    recipe: Recipe
    situation: Situation
    box: Box | None
    roster_edit: RosterEdit | None = None

    @property
    def is_of_a_gain(self) -> bool:
        return bool(self.roster_edit and self.roster_edit.adds_a_unit)

    def answer(self, sides: Comparison, difference: Difference) -> Answer:
        side, top = sides.dispatcher_without(self.roster_edit), highest_level(self.recipe)
        level = find_level(self.recipe, difference.label) or min(difference.level, top)
        return side.answers(side.ladder(self.recipe, self.situation, level), self.box, top=level)[
            -1
        ]


class _Suspect(NamedTuple):
    line: Position
    trial: _Trial | None


def with_causes(unexplained: Unexplained) -> Iterator[Consequence]:
    """One consequence for each set of codes whose causes are the same."""
    consequence, sides, codes, boxes = unexplained
    first, differences = codes[0], consequence.differences
    is_unedited = all(pair.old.id == pair.new.id for pair in codes)
    # Codes that were not edited differ for the same reason, which is looked for once.
    is_shared = is_unedited and is_written_alike(*first.recipes(boxes))
    by_causes: dict[tuple[Position, ...], list[str]] = {}
    for alike in [codes] if is_shared else [[pair] for pair in codes]:
        lines = tuple(map(Causes(sides, alike[0], boxes).of, differences))
        by_causes.setdefault(lines, []).extend(pair.spelling for pair in alike)
    for lines, spellings in by_causes.items():
        scope = consequence.scope._replace(
            agency=sides.new.id, codes=tuple(spellings), box=boxes.id
        )
        caused = zip(differences, lines, strict=True)
        yield consequence._replace(
            scope=scope,
            differences=tuple(difference._replace(cause=line) for difference, line in caused),
            lines=tuple(dict.fromkeys(lines)),
        )


class Causes:
    """For one spelling, in one box or in none."""

    def __init__(self, sides: Comparison, codes: CodePair, boxes: BoxPair = NO_BOX) -> None:
        self.sides, self.codes, self.boxes = sides, codes, boxes
        self.before, self.after = codes.recipes(boxes)

    def of(self, difference: Difference) -> Position:
        return self._stated(difference) or self._tried(difference)

    def _now(self, *at: str | int) -> Position:
        return self.sides.new.source.locate(at)

    def _stated(self, difference: Difference) -> Position | None:
        """For the differences that only one line can cause."""
        spelling, old, new = self.codes
        if old.id.casefold() != new.id.casefold() and spelling != new.id:
            return self._now(*self.sides.new.source.item_path((*new.at, "aliases"), spelling))
        if difference.field in ("alarm", "alarm_name"):
            return self._level_line(difference)
        if difference.field == "priorities_ahead":
            return self._now("priorities")
        if difference.field == "hold_minutes":
            policy = self._answers(difference)[1].asked.policy
            return self._now("policies", str(policy), "hold_minutes")
        return None

    def _level_line(self, difference: Difference) -> Position:
        level = difference.level
        if difference.field == "alarm" and difference.effect.reduces:
            if level > self.before.top_level and self.after.alarms:
                return self._now(*self.after.alarms[-1].at)
            edits = RecipeEdits(self.sides.old, self.sides.new, self.codes, self.boxes)
            return edits.lost(self.before.alarm(level))
        if level == 1 or not self.after.alarms:
            return self._now(*self.codes.new.origin("first_level", self.boxes.new))
        return self._now(*self.after.alarm(level).at)

    def _tried(self, difference: Difference) -> Position:
        """Where no edit undoes it alone, the one that undoes most, and else the first."""
        is_of_units = difference.field in ROSTER_FIELDS
        if line := self._only_roster_edit if is_of_units else self._only_edit:
            return line
        suspects, retimed = list(self._suspects(difference)), self._retimed_most(difference)
        if not suspects:
            key = _WRITTEN_AS.get(difference.field, difference.field)
            return retimed or self._now(*self.codes.new.origin(key, self.boxes.new))
        suspects.sort(key=lambda suspect: bool(suspect.trial and suspect.trial.is_of_a_gain))
        best, least_left = suspects[0].line, _Undoing.ALL
        if not retimed and all(suspect.line == best for suspect in suspects):
            return best
        answers = self._answers(difference)
        for line, trial in suspects:
            left = self._left(difference, *answers, trial) if trial else _Undoing.ALL
            if left is _Undoing.NOTHING:
                return line
            if left is _Undoing.PART and difference.effect.reduces and trial and trial.is_of_a_gain:
                continue
            if left < least_left:
                best, least_left = line, left
        return retimed if retimed and least_left > _Undoing.NO_REDUCTION else best

    def _left(self, difference: Difference, old: Answer, new: Answer, trial: _Trial) -> _Undoing:
        undone = trial.answer(self.sides, difference)
        units = self.sides.unit_judge(self.boxes)

        def effect(before: Answer, after: Answer) -> Effect | None:
            differences = self.sides.judge.differences(before, after, units)
            return next((d.effect for d in differences if d.field == difference.field), None)

        reduces = difference.effect.reduces
        # Past the first alarm, a swap of units is told apart from the losses below it.
        is_swap = isinstance(difference.effect, OtherUnits) and difference.field == "units"
        if is_swap and labels(undone.added) == labels(old.added):
            return _Undoing.NOTHING
        if (still := effect(old, undone)) is None:
            return _Undoing.NOTHING
        if reduces and not still.reduces:
            return _Undoing.NO_REDUCTION
        # An edit has a part in a reduction only if it makes the call worse by itself.
        own = effect(undone, new)
        return _Undoing.PART if own and (own.reduces or not reduces) else _Undoing.ALL

    def _suspects(self, difference: Difference) -> Iterator[_Suspect]:
        box, (was, now) = self.boxes.new, self._situations(difference)
        as_edited = _Trial(self.after, now, box)
        # What a minimum adds depends on what the named units can count as.
        names_units = self.sides.new.named_units or self.sides.new.aid
        if difference.field in ROSTER_FIELDS or (difference.field == "send" and names_units):
            can_try = len(self.sides.roster_edits.edits) <= _MOST_ROSTERS_TRIED
            for edit in self._roster_edits(difference):
                trial = as_edited._replace(roster_edit=edit)
                yield _Suspect(edit.line, trial if can_try else None)
        if difference.field in ROSTER_FIELDS:
            follows_times = self.boxes.is_nearest and self.sides.roster_edits.retimed(self.boxes)
            if _stations(self.boxes.old) != _stations(box) and not follows_times:
                trial = as_edited._replace(box=self.boxes.old)
                yield _Suspect(self.sides.order_line(self.boxes), trial)
        for line, undone in self._recipe_edits:
            yield _Suspect(line, as_edited._replace(recipe=undone))
        for name in (name for name in now if name in was and was[name] != now[name]):
            trial = as_edited._replace(situation={**now, name: was[name]})
            yield _Suspect(self._condition_line(name), trial)

    @cached_property
    def _only_edit(self) -> Position | None:
        """If one line of the recipe is all that bears on what the call asks for."""
        lines, (was, now) = {edit.line for edit in self._recipe_edits}, self.boxes.conditions
        is_alone = (
            len(lines) == 1 and was == now and self.sides.old.defaults == self.sides.new.defaults
        )
        return lines.pop() if is_alone and not self.sides.roster_edits else None

    @cached_property
    def _only_roster_edit(self) -> Position | None:
        """If one edit to a unit is all that bears on who goes."""
        roster, (was, now) = self.sides.roster_edits, self.boxes.conditions
        is_alone = (
            len(roster.edits) == 1
            and not (self._recipe_edits or roster.retimed(self.boxes))
            and (was, self.sides.old.defaults) == (now, self.sides.new.defaults)
            and _stations(self.boxes.old) == _stations(self.boxes.new)
        )
        return roster.edits[0].line if is_alone else None

    @cached_property
    def _recipe_edits(self) -> list[RecipeEdit]:
        if is_written_alike(self.before, self.after):
            return []
        return list(RecipeEdits(self.sides.old, self.sides.new, self.codes, self.boxes))

    def _roster_edits(self, difference: Difference) -> list[RosterEdit]:
        """An edit to a unit bears on a call only if the unit goes, or went."""
        edits = self.sides.roster_edits
        if not edits or (len(edits.edits) == 1 and difference.field != "send"):
            return edits.edits
        old, new = self._answers(difference)
        went, goes = ([s for s in (*one.slots, *one.covering) if s.unit] for one in (old, new))
        stay = {slot.label for slot in went} & {slot.label for slot in goes}
        slots = sorted((*went, *goes), key=lambda slot: slot.label in stay)
        found = [edit for slot in slots if slot.unit for edit in edits.of_unit(slot.unit)]
        # Where no roster says who goes, any crew or type may have set the number of people.
        if difference.field == "people" and not all(s.unit for s in (*old.slots, *new.slots)):
            found += edits.edits[:_MOST_ROSTERS_TRIED]
        return list(dict.fromkeys(found))

    def _retimed_most(self, difference: Difference) -> Position | None:
        """The edit to a location or to minutes that does most to make a unit of the call later.

        Where the nearest stations only change places, it is the one that moves a unit most.
        """
        edits, (old, new) = self.sides.roster_edits, (self.boxes.old, self.boxes.new)
        is_reordered = self.boxes.is_nearest and difference.field in ROSTER_FIELDS
        may_matter = is_reordered or isinstance(difference.effect, Farther)
        if not (may_matter and old and new and (retimed := edits.retimed(self.boxes))):
            return None
        delays: list[tuple[float, Position]] = []
        slots = (slot for answer in self._answers(difference) for slot in answer.slots)
        for station in retimed.intersection(slot.unit.station for slot in slots if slot.unit):
            now = edits.new.minutes(new, station) or 0
            in_old_box, from_old_place = (
                edits.new.minutes(old, station),
                edits.old.minutes(new, station),
            )
            if self.boxes.has_other_times and in_old_box is not None:
                delays.append((now - in_old_box, self._now(*new.at, self.boxes.time_source)))
            if station in edits.moved and from_old_place is not None:
                at = "stations", edits.new.station_ids[station].station, "location"
                delays.append(
                    (now - from_old_place, edits.new.plans[station.agency].source.locate(at))
                )
        if not isinstance(difference.effect, Farther):
            delays = [(abs(delay), line) for delay, line in delays]
        delay, line = max(delays, default=(0, None))
        return line if delay > 0 else None

    def _condition_line(self, name: str) -> Position:
        before, after = (dict(fixed).get(name) for fixed in self.boxes.conditions)
        if before == after:
            return self._now("conditions", name)
        if self.boxes.new:
            return self._now(*self.boxes.new.at, "conditions", name)
        return self.sides.order_line(self.boxes)

    def _situations(self, difference: Difference) -> list[Situation]:
        """On each side, a situation that shows the difference."""
        given = {name: values[0] for name, values in difference.when}
        return self.sides.situations.as_read(given, self.boxes)

    def _answers(self, difference: Difference) -> tuple[Answer, Answer]:
        old, new = self.sides.dispatchers
        ladders = self.sides.ladders((self.before, self.after), self._situations(difference))
        return (
            old.answers(ladders.old, self.boxes.old, top=difference.old_level)[-1],
            new.answers(ladders.new, self.boxes.new, top=difference.level)[-1],
        )


def _stations(box: Box | None) -> tuple[Stop, ...]:
    return box.stations if box else ()

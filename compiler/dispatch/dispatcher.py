"""The one function that says what a call gets."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from compiler import limits
from compiler.dispatch.assignment import Assigner, crews_of, variant_count
from compiler.dispatch.demand import Demand, Demands, Order, Slot, Want
from compiler.dispatch.fleet import Fleet, House, Roster
from compiler.dispatch.labels import pick_level
from compiler.dispatch.people import People, fewest_people, people_in
from compiler.dispatch.resolver import Level, levels
from compiler.dispatch.situations import Cell, Grid
from compiler.dispatch.sizes import oversize
from compiler.dispatch.variants import Resolutions
from compiler.dispatch.zone import Zone
from compiler.findings import InputError
from compiler.plan.loader import Project
from compiler.plan.model import Box, Code, Plan, Stop
from compiler.plan.recipe import Outcome, Recipe, Situation, When


class Call(NamedTuple):
    """Conditions that `situation` leaves out take their defaults, and the box's override it."""

    spelling: str
    situation: Situation
    box: Box | None = None
    alarm: str = ""


class Answer(NamedTuple):
    """All that a call gets. `added` are those of the `slots` that this level adds."""

    position: int
    level: Level
    hold_minutes: int
    slots: tuple[Slot, ...]
    added: tuple[Slot, ...]
    covering: tuple[Slot, ...]
    people: People

    @property
    def asked(self) -> Outcome:
        return self.level.outcome


@dataclass(frozen=True, eq=False)
class Ladder:
    """A recipe's levels in one situation. Calls with the same ladder get the same answers."""

    levels: tuple[Level, ...]
    declared: int
    demands: Demands

    @cached_property
    def demand(self) -> Demand:
        orders = (Order(n, level.total, level.add) for n, level in enumerate(self.levels, 1))
        return self.demands.of(tuple(orders), self.declared)

    @cached_property
    def covers(self) -> list[Demand | None]:
        return [
            self.demands.of((Order(n, (), level.outcome.cover),), 1)
            if level.outcome.cover
            else None
            for n, level in enumerate(self.levels, 1)
        ]

    @cached_property
    def most(self) -> Counter[Want]:
        """At most how many units it takes for each want, cover included."""
        covers = [cover.most for cover in self.covers if cover]
        return self.demand.most + most_of(covers) if covers else self.demand.most


def most_of(demands: Iterable[Mapping[Want, int]]) -> Counter[Want]:
    """A demand that is no smaller than any of these."""
    most: Counter[Want] = Counter()
    for demand in {id(demand): demand for demand in demands}.values():
        for want, count in demand.items():
            most[want] = max(most.get(want, 0), count)
    return most


class Variant(NamedTuple):
    cell: Cell
    situation: Situation
    ladder: Ladder


class Dispatcher:
    def __init__(self, plan: Plan, fleet: Fleet, resolutions: Resolutions) -> None:
        self.plan, self.roster = plan, Roster(plan, fleet)
        self._resolutions, self._number = resolutions, resolutions.number(self.roster)
        self._demands = Demands(self.roster)
        self._ladders: dict[tuple[int, int], Ladder] = {}
        self._variants: dict[tuple[Recipe, When], list[Variant]] = {}
        self._assigners: dict[Box | None, Assigner] = {}
        self._answers: dict[object, tuple[Answer, ...]] = {}
        self._measured: set[Ladder] = set()

    def answer(self, call: Call, absent: Collection[str] = ()) -> Answer:
        """`absent` has the labels, in lower case, of the units that are out of service."""
        code = self.plan.code(call.spelling)
        recipe = code.recipe_in(call.box)
        level = pick_level(code.id, recipe, call.alarm)
        ladder = self.ladder(recipe, self.situation(call), level)
        return self.answers(ladder, call.box, absent)[level - 1]

    def situation(self, call: Call) -> Situation:
        fixed = {name: values[0] for name, values in call.box.conditions} if call.box else {}
        return {**self.plan.defaults, **call.situation, **fixed}

    def answers(
        self, ladder: Ladder, box: Box | None = None, absent: Collection[str] = ()
    ) -> tuple[Answer, ...]:
        """The answer at each level, for every call in a box that has this ladder."""
        if box and ladder not in self._measured:
            self._measure(ladder, box)
        assigner = Assigner(self._zone(box, absent)) if absent else self._assigner(box)
        is_open = not (assigner.zone.houses or absent)
        card, policies = assigner.fill(ladder.demand), self.plan.policies
        # Most calls get the same few units in many boxes.
        key = (ladder, card) if box and not (is_open or any(ladder.covers)) else None
        if known := self._answers.get(key):
            return known
        found: list[Answer] = []
        slots, people = tuple[Slot, ...](), People()
        for level, added, cover in zip(ladder.levels, card, ladder.covers, strict=True):
            slots += added
            asked = level.outcome
            people = (
                fewest_people(asked.needs or (), self.roster)
                if is_open
                else people_in(added, people)
            )
            covering = assigner.fill(cover, crews_of(slots))[0] if cover else ()
            hold = policies[asked.policy].hold_minutes or 0 if asked.policy else 0
            found.append(Answer(len(found) + 1, level, hold, slots, added, covering, people))
        return self._answers.setdefault(key, tuple(found)) if key else tuple(found)

    def ladder(self, recipe: Recipe, situation: Situation, top: int = 1) -> Ladder:
        """The declared levels and, if the last repeats, those up to `top`."""
        found = levels(recipe, situation, self.roster, max(top, recipe.top_level))
        return self.ladder_of(found, recipe.top_level)

    def ladder_of(self, found: tuple[Level, ...], declared: int) -> Ladder:
        return self._ladder(self._resolutions.one(found), declared)

    def _ladder(self, shared: tuple[Level, ...], declared: int) -> Ladder:
        if (ladder := self._ladders.get((id(shared), declared))) is None:
            ladder = self._ladders[id(shared), declared] = Ladder(shared, declared, self._demands)
        return ladder

    def grid(self, recipe: Recipe, within: When = ()) -> Grid:
        """The situations of one recipe, limited to those where `within` holds."""
        return self._resolutions.grid(self.roster, self._number, recipe, within)

    def variants(self, recipe: Recipe, within: When = ()) -> list[Variant]:
        """One for each cell of the recipe's grid, the default's first."""
        if (found := self._variants.get((recipe, within))) is None:
            found = self._variants[recipe, within] = [
                Variant(cell, situation, self._ladder(shared, len(shared)))
                for cell, situation, shared in self._resolutions.of(
                    self.roster, self._number, recipe, within
                )
            ]
        return found

    @cached_property
    def too_large(self) -> dict[Recipe, InputError]:
        """The recipes that are past a limit. Nothing may list their situations or ways."""
        return oversize(self.plan)

    @cached_property
    def sound_codes(self) -> list[Code]:
        """Those that can be worked out: no error and no limit touches them."""
        codes = list(self.plan.codes.values())
        if self.plan.damaged or self.too_large:
            return [c for c in codes if self.plan.is_sound(c) and c.recipe not in self.too_large]
        return codes

    def require_sizes(self) -> "Dispatcher":
        for error in self.too_large.values():
            raise error
        return self

    def zone(self, box: Box | None) -> Zone:
        return self._assigner(box).zone

    def forget(self, box: Box) -> None:
        """Frees what was worked out for a box."""
        self._assigners.pop(box, None)

    @cached_property
    def houses(self) -> Mapping[Stop, House]:
        return {stop: self.roster.house(*stop) for stop in self.plan.stops}

    def _assigner(self, box: Box | None) -> Assigner:
        if (assigner := self._assigners.get(box)) is None:
            assigner = self._assigners[box] = Assigner(self._zone(box, ()))
        return assigner

    def _zone(self, box: Box | None, absent: Collection[str]) -> Zone:
        houses = list(map(self.houses.__getitem__, box.stations)) if box else []
        return Zone(self.roster, houses, absent)

    def _measure(self, ladder: Ladder, box: Box) -> None:
        orders = ladder.demand.orders[: ladder.declared]
        sizes = [
            sum(max(o.number for o in n.options) for n in (*total, *add))
            for _, total, add in orders
        ]
        units = max(sum(size for size, o in zip(sizes, orders, strict=True) if not o.total), *sizes)
        if units > limits.RUN_CARD_SLOTS or variant_count(orders) > limits.CHOICES:
            message = (
                f"a run card in box {box.id} has more than {limits.RUN_CARD_SLOTS} units "
                f"or {limits.CHOICES} ways to choose"
            )
            raise InputError(self.plan.source.finding("limit", box.at, message))
        self._measured.add(ladder)


class Dispatchers:
    """One for each plan of a project, all on one fleet."""

    def __init__(self, project: Project) -> None:
        self.fleet = Fleet(project.by_id.values())
        self._resolutions = Resolutions()

    def of(self, plan: Plan) -> Dispatcher:
        is_listed = self.fleet.plans.get(plan.id.casefold()) is plan
        fleet = self.fleet if is_listed else Fleet([*self.fleet.plans.values(), plan])
        # Only inherited recipes come up again in another plan.
        inherits = len(plan.source.documents) > 1
        return Dispatcher(plan, fleet, self._resolutions if inherits else Resolutions())


def first_dispatcher(project: Project) -> Dispatcher:
    """For a project that was loaded for one agency."""
    return Dispatchers(project).of(project.plans[0]).require_sizes()

"""The one function that says what a call gets."""

from collections.abc import Collection, Hashable
from functools import cache, cached_property, partial
from itertools import starmap
from typing import NamedTuple

from compiler.dispatch.duty import NOBODY_AWAY, Away
from compiler.dispatch.fleet import Fleet, Roster
from compiler.dispatch.labels import pick_level
from compiler.dispatch.ladders import Case, Ladder, Ladders
from compiler.dispatch.lineup import NOTHING_FILLED, Lineup
from compiler.dispatch.parts import Layout, Layouts
from compiler.dispatch.people import People, fewest_people
from compiler.dispatch.resolver import Level
from compiler.dispatch.situations import Grid
from compiler.dispatch.sizes import oversize, require_card_size
from compiler.dispatch.slots import Slot
from compiler.findings import InputError
from compiler.plan.loader import Project
from compiler.plan.lookup import pick_code
from compiler.plan.model import Box, Code, Plan
from compiler.plan.needs import required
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
    priorities_ahead: tuple[str, ...]
    slots: tuple[Slot, ...]
    added: tuple[Slot, ...]
    covering: tuple[Slot, ...]
    people: People

    @property
    def asked(self) -> Outcome:
        return self.level.outcome


class LevelLayout(NamedTuple):
    """In the order of filling. `closer` has the units that go only if they are closer."""

    scene: Layout
    top_ups: tuple[Layout, ...]
    closer: Layout | None
    cover: Layout

    @property
    def to_the_scene(self) -> list[Layout]:
        return [self.scene, *self.top_ups, *filter(None, [self.closer])]


# Ladders that differ only in what no roster affects, such as priority, have equal layouts.
LadderLayout = tuple[LevelLayout, ...]


class Dispatcher:
    def __init__(self, plan: Plan, fleet: Fleet, ladders: Ladders) -> None:
        self.plan, self.roster, self.ladders = plan, Roster(plan, fleet), ladders
        self._conditions_key = ladders.conditions_key(self.roster)
        self._layouts = Layouts(self.roster)
        self._laid_out: dict[Ladder, LadderLayout] = {}
        self._levels: dict[Hashable, LevelLayout] = {}
        self._fit_for_cards: set[Ladder] = set()
        self._last_box: Box | None = None
        self._lineups: dict[Away, Lineup] = {}
        self.fewest_people = cache(partial(fewest_people, roster=self.roster))

    def answer(self, call: Call, absent: Collection[str] = ()) -> Answer:
        """`absent` has the labels, in lower case, of the units that are out of service."""
        code = pick_code(self.plan, call.spelling)
        recipe = code.recipe_in(call.box)
        level = pick_level(code.id, recipe, call.alarm)
        ladder = self.ladder(recipe, self.situation(call), level)
        return self.answers(ladder, call.box, absent, level)[-1]

    def answers(
        self,
        ladder: Ladder,
        box: Box | None = None,
        absent: Collection[str] = (),
        top: int | None = None,
    ) -> list[Answer]:
        """The answer at each level up to `top`, for every call in a box that has this ladder."""
        lineup = self.lineup(box, ladder.away)
        if absent:
            lineup = Lineup(self.roster, box, {*absent, *ladder.away})
        found, filled, plan = [], NOTHING_FILLED, self.plan
        laid_out = zip(ladder.levels[:top], self.layouts(ladder, box), strict=False)
        for position, (level, layout) in enumerate(laid_out, 1):
            filled, asked = lineup.fill(layout.scene, filled), level.outcome
            for top_up in layout.top_ups:
                filled = lineup.top_up(top_up, filled)
            if layout.closer:
                filled = lineup.fill_if_closer(layout.closer, filled)
            covering = lineup.fill(layout.cover, filled).added if level.cover else ()
            people = filled.people
            if not (lineup.order or absent):
                people = self.fewest_people(self.roster.able(asked.needs, ladder.away))
            hold = plan.hold_minutes(asked.policy)
            ahead = plan.priorities_ahead[asked.priority] if asked.priority else ()
            found.append(
                Answer(position, level, hold, ahead, filled.slots, filled.added, covering, people)
            )
        return found

    def situation(self, call: Call) -> Situation:
        fixed = {name: values[0] for name, values in call.box.conditions} if call.box else {}
        return {**self.plan.defaults, **call.situation, **fixed}

    def ladder(self, recipe: Recipe, situation: Situation, top: int = 1) -> Ladder:
        """The declared levels and, if the last repeats, those up to `top`."""
        ladder = self.ladders.resolved(self.roster, recipe, situation, max(top, recipe.top_level))
        return self.ladders.with_away(ladder, self.roster.duty.away(situation))

    def grid(self, recipe: Recipe, within: When = ()) -> Grid:
        """The situations of one recipe, limited to those where `within` holds."""
        return self.ladders.grid(self.roster, self._conditions_key, recipe, within)

    def cases(self, recipe: Recipe, within: When = ()) -> list[Case]:
        """One for each cell of the recipe's grid, the default's first."""
        cases = self.ladders.cases(self.roster, self._conditions_key, recipe, within)
        if not (duty := self.roster.duty):
            return cases
        with_away = self.ladders.with_away
        return [c._replace(ladder=with_away(c.ladder, duty.away(c.situation))) for c in cases]

    def lineup(self, box: Box | None, away: Away = NOBODY_AWAY) -> Lineup:
        """Only the last box's are kept, so ask about one box at a time."""
        if self._last_box is not box:
            self._last_box, self._lineups = box, {}
        if away not in self._lineups:
            self._lineups[away] = Lineup(self.roster, box, away)
        return self._lineups[away]

    def layouts(self, ladder: Ladder, box: Box | None = None) -> LadderLayout:
        """One for each level. With a box, a ladder that is too large for a card is refused."""
        if (found := self._laid_out.get(ladder)) is None:
            levels = enumerate(ladder.levels, 1)
            found = self._laid_out[ladder] = tuple(starmap(self._lay_out, levels))
        if box and ladder not in self._fit_for_cards:
            steps = (step for level in found for step in (*level.to_the_scene, level.cover))
            parts = [part for step in steps for part in step.parts]
            require_card_size(self.plan, box, ladder, parts)
            self._fit_for_cards.add(ladder)
        return found

    def _lay_out(self, position: int, level: Level) -> LevelLayout:
        key = position, level.total, level.add, level.top_ups, level.cover
        if (found := self._levels.get(key)) is None:
            found = self._levels[key] = self._level_layout(position, level)
        return found

    def _level_layout(self, position: int, level: Level) -> LevelLayout:
        of = partial(self._layouts.of, position)
        closer = tuple(need for need in level.add if need.if_closer)
        return LevelLayout(
            scene=of(level.total, required(level.add)),
            top_ups=tuple(of(least, ()) for least in level.top_ups),
            closer=of((), closer) if closer else None,
            cover=of((), level.cover),
        )

    @cached_property
    def too_large(self) -> dict[Recipe, InputError]:
        """The recipes that are past a limit. Nothing may list their situations or ways."""
        return oversize(self.plan, self.roster.duty.whens)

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


class Dispatchers:
    """One for each plan of a project, all on one fleet."""

    def __init__(self, project: Project, ladders: Ladders | None = None) -> None:
        self.fleet = Fleet(project.by_id.values())
        self._given, self._inherited = ladders, Ladders()

    def of(self, plan: Plan) -> Dispatcher:
        is_listed = self.fleet.plans.get(plan.id.casefold()) is plan
        fleet = self.fleet if is_listed else Fleet([*self.fleet.plans.values(), plan])
        # Only inherited recipes come up again in another plan.
        ladders = self._inherited if plan.inherits else Ladders()
        return Dispatcher(plan, fleet, self._given or ladders)


def first_dispatcher(project: Project) -> Dispatcher:
    """For a project that was loaded for one agency."""
    return Dispatchers(project).of(project.plans[0]).require_sizes()

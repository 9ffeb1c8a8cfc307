"""Prices a change: which past calls it touches, and what it does to each unit's runs."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

from compiler.dispatch.dispatcher import Answer
from compiler.findings import Finding, UnknownNameError
from compiler.history.model import History, Past
from compiler.history.placing import Placed, Placer, left_out, unmatched
from compiler.history.runs import Run, planned_runs
from compiler.plan.model import Code, Plan
from compiler.plan.recipe import Situation
from compiler.review.judges.calls import Comparison
from compiler.review.judges.travel import arrivals
from compiler.review.model import Consequence, Difference, Scope, Travel
from compiler.review.sides.pairs import BoxPair
from compiler.review.sides.projects import Projects
from compiler.review.sides.situations import NOT_GIVEN
from compiler.words import listing, natural_key


class _Like(NamedTuple):
    """Past calls that both plans treat alike."""

    number: int
    calls: int
    situation: Situation
    position: int
    # Whether a box's own card shields them from an edit to the code.
    is_shielded: bool


class Shift(NamedTuple):
    agency: str
    name: str
    before: int
    after: int


@dataclass
class Price:
    """`price` fills it in."""

    days: int | None
    calls: int = 0
    changed_calls: int = 0
    runs: tuple[Counter[Run], Counter[Run]] = field(default_factory=lambda: (Counter(), Counter()))
    type_names: dict[tuple[str, str], str] = field(default_factory=dict)
    # What was assumed in placing the calls, by agency. That is empty if only one was compared.
    assumptions: list[tuple[str, str]] = field(default_factory=list)
    # Calls with no code or no plan.
    unplaced: int = 0
    warnings: list[Finding] = field(default_factory=list)
    # By agency, spelling and box. None stands for any.
    likes: dict[tuple[str, str | None, str | None], list[_Like]] = field(default_factory=dict)

    # The ids of the agencies that have history, and of those whose history names their boxes.
    priced: set[str] = field(default_factory=set)
    priced_by_box: set[str] = field(default_factory=set)
    # Calls of no known box, in plans where the box decides who goes.
    boxless: int = 0
    # By agency, box and type, and by whether its first unit is later.
    retimed: Counter[tuple[tuple[str, str, tuple[str, ...]], bool]] = field(default_factory=Counter)

    def delayed(self, travel: Sequence[Travel]) -> int | None:
        """How many calls' own first unit is later or sooner. None if no history can say."""
        if self.priced_by_box.isdisjoint(one.agency for one in travel):
            return None
        return sum(self.retimed[one.key, one.arrival.delay > 0] for one in travel)

    def unpriced(self, consequences: Iterable[Consequence]) -> list[str]:
        scopes = (consequence.scope for consequence in consequences)
        return sorted({scope.agency for scope in scopes if not self._is_priced(scope)})

    def _is_priced(self, scope: Scope) -> bool:
        return scope.agency in (self.priced_by_box if scope.box else self.priced)

    def touched(self, consequences: Sequence[Consequence]) -> int | None:
        """How many calls any of these touches. None if no history can say."""
        about_calls = [each for each in consequences if each.is_about_calls]
        if not any(self._is_priced(each.scope) for each in about_calls or consequences):
            return None
        calls: dict[int, int] = {}
        for consequence in about_calls:
            scope = consequence.scope
            for code in scope.codes or [None]:
                for like in self.likes.get((scope.agency, code and code.casefold(), scope.box), ()):
                    if any(_touches(each, scope, like) for each in consequence.differences):
                        calls[like.number] = like.calls
        return sum(calls.values())

    def shifts(self, part: str) -> list[Shift]:
        """By `type` or by `unit`, the largest change first."""
        sides = [Counter[tuple[str, str]](), Counter[tuple[str, str]]()]
        for side, runs in zip(sides, self.runs, strict=True):
            for run, count in runs.items():
                side[run.agency, getattr(run, part)] += count
        found = [Shift(*key, sides[0][key], sides[1][key]) for key in sides[0] + sides[1] if key[1]]
        return sorted(
            found, key=lambda s: (-abs(s.after - s.before), s.agency, natural_key(s.name))
        )


def _touches(difference: Difference, scope: Scope, like: _Like) -> bool:
    is_shielded = like.is_shielded and difference.alarm and not scope.box
    if is_shielded or (difference.alarm or 1) > like.position:
        return False
    return all(like.situation.get(name) in values for name, values in difference.when)


def price(read_history: Callable[[Sequence[Plan]], History], projects: Projects) -> Price:
    comparisons = [
        Comparison(agency.old, agency.new, projects.roster_edits)
        for agency in projects.agencies
        if agency.old and agency.new
    ]
    history = read_history([plan for sides in comparisons for plan in (sides.old, sides.new)])
    totals, pricers = Price(history.days), [_Pricer(sides) for sides in comparisons]
    unassigned = [past for past in history.calls if not past.agency]
    takers = [one for one in pricers if any(any(one.codes(past)) for past in unassigned)]
    if takers[1:]:
        names = listing((one.sides.new.id for one in takers), "or", most=4)
        hint = "give --history AGENCY=FILE, or a column of agencies"
        raise UnknownNameError(f"the history does not say whose calls these are: {names}", hint)
    by_id = {plan.id.casefold(): one for one in pricers for plan in (one.sides.old, one.sides.new)}
    by_id.update(("", one) for one in takers or pricers[:1])
    causes: dict[tuple[str, str], list[Past]] = {}
    for index, (past, units) in enumerate(history.calls.items()):
        pricer = by_id.get(past.agency.casefold())
        totals.calls += units.total()
        totals.priced.update([pricer.sides.new.id] if pricer else ())
        if not (pricer and pricer.add(totals, index, past, units.total())):
            causes.setdefault(unmatched(past, bool(pricer)), []).append(past)
    for pricer in pricers:
        plan = pricer.sides.new
        owner = plan.id if pricers[1:] else ""
        totals.assumptions += [(owner, note) for note in pricer.placers[1].notes()]
        for kind, term in {**pricer.sides.old.unit_types, **plan.unit_types}.items():
            totals.type_names[plan.id, kind] = totals.type_names["", kind] = term.name
    totals.unplaced = sum(history.calls[past].total() for past in chain(*causes.values()))
    totals.warnings = list(left_out(history, causes))
    return totals


class _Pricer:
    def __init__(self, sides: Comparison) -> None:
        self.sides = sides
        self.earlier = {now: was for now, was in sides.renamed.items() if now != was}
        self.later = {was: now for now, was in self.earlier.items()}
        self.placers = Placer(sides.old), Placer(sides.new)

    def codes(self, past: Past) -> tuple[Code | None, Code | None]:
        """A code that was renamed keeps its calls, under either name."""
        was, now = (placer.code(past) for placer in self.placers)
        return (
            was or (now and self.sides.old.codes.get(self.earlier.get(now.id, ""))),
            now or (was and self.sides.new.codes.get(self.later.get(was.id, ""))),
        )

    def add(self, totals: Price, index: int, past: Past, count: int) -> bool:
        agency, sides = (
            self.sides.new.id,
            zip(self.placers, self.sides.dispatchers, self.codes(past), strict=True),
        )
        placed = [code and placer.place(side, past, code, count) for placer, side, code in sides]
        if not any(placed):
            return False
        situation, given, spellings = (
            dict[str, str](),
            set[str](),
            {None, *map(str.casefold, past.spellings)},
        )
        for one, runs, side in zip(placed, totals.runs, self.sides.dispatchers, strict=True):
            if one:
                for run in planned_runs(one.answer, agency):
                    runs[run] += count
                situation |= side.situation(one.call)
                given.update(
                    one.call.situation, dict(one.call.box.conditions if one.call.box else ())
                )
                spellings.add(one.code.id.casefold())
        situation |= {
            n: NOT_GIVEN
            for n, v in self.sides.situations.domains.items()
            if v[0] == NOT_GIVEN and n not in given
        }
        differs = _outcome(placed[0]) != _outcome(placed[1])
        totals.changed_calls += count * differs
        if placed[0] and placed[1]:
            self._add_arrivals(totals, placed[0], placed[1], count)
        last = next(one for one in reversed(placed) if one)
        box = last.call.box
        if box:
            totals.priced_by_box.add(agency)
        elif self.sides.new.stops:
            totals.boxless += count
        is_shielded = bool(box and last.code.id in box.recipes) and not differs
        like = _Like(index, count, situation, last.answer.position, is_shielded)
        for spelling in spellings:
            for place in {None, box.id if box else None}:
                totals.likes.setdefault((agency, spelling, place), []).append(like)
        return True

    def _add_arrivals(self, totals: Price, was: Placed, now: Placed, count: int) -> None:
        boxes, (old, new) = BoxPair(was.call.box, now.call.box), self.sides.dispatchers
        for one in arrivals(boxes, was.answer, now.answer, (old.roster.fleet, new.roster.fleet)):
            totals.retimed[(new.plan.id, boxes.id or "", one.kinds), one.delay > 0] += count


def _outcome(placed: Placed | None) -> object:
    if placed is None:
        return None
    answer: Answer = placed.answer
    slots = Counter(
        (
            s.label,
            s.staffing,
            s.need.role,
            s.need.mode,
            s.need.at,
            () if s.unit else s.need.capabilities,
        )
        for s in (*answer.slots, *answer.covering)
    )
    asked = answer.asked
    choices = Counter(
        frozenset(s.need.options) for s in answer.slots if not s.unit and s.need.options[1:]
    )
    return slots, choices, asked._replace(needs=asked.needs and None, cover=()), answer.hold_minutes

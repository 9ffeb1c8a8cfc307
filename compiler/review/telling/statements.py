"""Turns consequences into statements: one for all the codes, boxes and agencies that fare alike."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import NamedTuple

from compiler.findings import Position
from compiler.review.effects import Effect, Farther, FewerCrews, OtherUnits, RolesMoved
from compiler.review.model import Consequence, Scope
from compiler.review.result import Review, Versions
from compiler.review.telling.wording import Totals, Wording
from compiler.words import listing

# The wording of each agency's plan.
Wordings = Callable[[str], Wording]
_Units = tuple[str, ...]


class Statement(NamedTuple):
    """`facts` are equal for statements that differ only in their agency and codes."""

    facts: Hashable
    what: str
    where: str
    codes: tuple[str, ...]
    consequences: tuple[Consequence, ...]

    @property
    def reduces(self) -> bool:
        return self.consequences[0].reduces

    @property
    def is_edit(self) -> bool:
        return self.consequences[0].is_edit

    @property
    def agencies(self) -> list[str]:
        return list(dict.fromkeys(consequence.scope.agency for consequence in self.consequences))

    @property
    def lines(self) -> tuple[Position, ...]:
        lines = (line for consequence in self.consequences for line in consequence.lines)
        return tuple({(line.file, line.line): line for line in lines}.values())


class Gist(NamedTuple):
    """What happens in a box, without its units. `alarm` is empty unless it is about who goes."""

    effect: Effect | None
    alarm: str = ""
    is_higher: bool = False
    is_farther: bool = False
    totals: Totals = ()


def statements(
    consequences: Iterable[Consequence], review: Review, wordings: Wordings
) -> list[Statement]:
    by_agency: dict[Hashable, list[Statement]] = {}
    by_teller: dict[tuple[str, _Teller], list[Consequence]] = {}
    for consequence in consequences:
        by_teller.setdefault(_agency_and_teller(consequence), []).append(consequence)
    for (agency, teller), listed in by_teller.items():
        for statement in teller(listed, review.plans.get(agency), wordings(agency)):
            by_agency.setdefault((agency, statement.facts), []).append(statement)
    # A base plan's edit reads the same in each agency that inherits it.
    inherited: dict[Hashable, list[Statement]] = {}
    for statement in map(_joined, by_agency.values()):
        inherited.setdefault((statement.facts, statement.lines), []).append(statement)
    return [each for alike in inherited.values() for each in _across_agencies(alike, review)]


def _across_agencies(alike: list[Statement], review: Review) -> list[Statement]:
    """One statement if it holds for each of its codes in each agency that has the code."""
    whole = _joined(alike)

    def is_true_of(statement: Statement) -> bool:
        plans = review.plans.get(statement.agencies[0], ())
        others = set(whole.codes).difference(statement.codes)
        return all(others.isdisjoint(plan.codes) for plan in plans)

    if all(map(is_true_of, alike)):
        return [whole]
    by_codes: dict[Hashable, list[Statement]] = {}
    for statement in alike:
        by_codes.setdefault((statement.codes, frozenset(lowest_values(statement))), []).append(
            statement
        )
    return list(map(_joined, by_codes.values()))


def lowest_values(statement: Statement) -> Iterator[tuple[str, str]]:
    """For what calls ask for, the old and new response at the lowest level that differs."""
    for consequence in statement.consequences:
        if not consequence.scope.box:
            for each in consequence.differences:
                is_lowest = each.level == consequence.differences[0].level
                if is_lowest and each.field in ("send", "alarm", "alarm_name"):
                    yield each.before, each.after


def _joined(alike: list[Statement]) -> Statement:
    return alike[0]._replace(
        codes=tuple(dict.fromkeys(code for statement in alike for code in statement.codes)),
        consequences=tuple(each for statement in alike for each in statement.consequences),
    )


_Teller = Callable[[list[Consequence], Versions | None, Wording], Iterable[Statement]]


def _agency_and_teller(consequence: Consequence) -> tuple[str, _Teller]:
    if isinstance(consequence.effect, FewerCrews):
        return consequence.scope.agency, _of_depth
    return consequence.scope.agency, _of_boxes if consequence.scope.box else _of_no_box


def _of_no_box(
    consequences: list[Consequence], _: Versions | None, words: Wording
) -> Iterator[Statement]:
    for consequence in consequences:
        effect, scope = consequence.effect, consequence.scope
        own_names = tuple(name in scope.codes for name in scope.meanings or ())
        totals = words.totals(consequence)
        facts = effect, totals, scope._replace(agency="", codes=()), own_names
        what = words.because(scope) + words.effect(effect, totals)
        yield Statement(facts, what, words.where(scope), scope.codes, (consequence,))


def _of_depth(
    consequences: list[Consequence], plans: Versions | None, words: Wording
) -> Iterator[Statement]:
    by_effect: dict[FewerCrews, list[Consequence]] = {}
    for consequence in consequences:
        if isinstance(consequence.effect, FewerCrews):
            by_effect.setdefault(consequence.effect, []).append(consequence)
    # A unit of several types is one statement.
    alike: dict[Hashable, list[FewerCrews]] = {}
    for effect, listed in by_effect.items():
        places = tuple((each.scope.box, each.scope.situations, each.lines) for each in listed)
        alike.setdefault((effect.fewer, places), []).append(effect)
    for key, effects in alike.items():
        scopes = [consequence.scope for consequence in by_effect[effects[0]]]
        situations = list(dict.fromkeys(when for scope in scopes for when in scope.situations))
        boxes = [scope.box for scope in scopes if scope.box]
        where = (
            words.situations(situations),
            words.in_boxes(boxes, of=plans.new.boxes if plans else ()),
        )
        what = words.fewer_crews([effect.ability for effect in effects], effects[0].fewer)
        listed = [consequence for effect in effects for consequence in by_effect[effect]]
        yield Statement((key, *effects), what, " ".join(filter(None, where)), (), tuple(listed))


def gist_of(consequence: Consequence) -> Gist:
    effect, first = consequence.effect, consequence.differences[0]
    if first.field != "units":
        return Gist(effect)
    if first.level == 1:
        return Gist(effect, "1", is_farther=isinstance(effect, Farther))
    if isinstance(effect, Farther | OtherUnits | RolesMoved):
        return Gist(None, is_higher=True, is_farther=isinstance(effect, Farther))
    return Gist(effect, first.label, is_higher=True)


def in_general(gist: Gist, words: Wording) -> str:
    if gist.effect is None:
        subject = "higher alarms get" if gist.is_higher else "first alarm gets"
        if gist.is_farther:
            return f"{subject} units from farther away"
        return "higher alarms draw on other units"
    if gist.alarm:
        subject = f"alarm {gist.alarm}" if gist.is_higher else "first alarm"
        return f"{subject} {words.effect(gist.effect)}"
    return (
        "other units cover"
        if isinstance(gist.effect, OtherUnits)
        else words.effect(gist.effect, gist.totals)
    )


class _Swap(NamedTuple):
    """On a first alarm, the units that go in place of others."""

    came: _Units
    left: _Units

    @property
    def ends(self) -> list[Hashable]:
        if self.came and self.left:
            return [("came", self.came), ("left", self.left)]
        return [self]


def swap_in(consequence: Consequence, plans: Versions | None, words: Wording) -> _Swap | None:
    first = consequence.differences[0]
    if not (plans and first.field == "units" and first.level == 1):
        return None
    left, came = first.swapped_units
    if not words.can_name((*left, *came)):
        return None
    boxes = (plan.boxes.get(consequence.scope.box or "") for plan in plans)
    names_units = all(box and box.stations for box in boxes)
    if isinstance(consequence.effect, OtherUnits):
        return _Swap(came, left) if left or came else None
    return _Swap(came, left) if left and came and names_units else None


class _Circumstances(NamedTuple):
    """What consequences in boxes must have in common to share a statement."""

    reduces: bool
    is_farther: bool
    scope: Scope


def _of_boxes(
    consequences: list[Consequence], plans: Versions | None, words: Wording
) -> list[Statement]:
    by_circumstances: dict[_Circumstances, list[Consequence]] = {}
    for consequence in consequences:
        scope = consequence.scope._replace(agency="", codes=(), box=None)
        if consequence.differences[0].field in ("units", "cover_units"):
            scope = Scope(situations=scope.situations)
        key = _Circumstances(consequence.reduces, isinstance(consequence.effect, Farther), scope)
        by_circumstances.setdefault(key, []).append(consequence)
    told = []
    for circumstances, listed in by_circumstances.items():
        for facts, what, alike in _alike_in_boxes(listed, plans, words):
            told.append(
                _in_boxes((circumstances, facts), what, circumstances.scope, alike, plans, words)
            )
    return sorted(told, key=lambda statement: gist_of(statement.consequences[0]).effect is None)


def _alike_in_boxes(
    consequences: list[Consequence], plans: Versions | None, words: Wording
) -> Iterator[tuple[Hashable, str, list[Consequence]]]:
    swaps = [swap_in(consequence, plans, words) for consequence in consequences]
    families = _families(list(dict.fromkeys(filter(None, swaps))))
    alike: dict[tuple[Gist, tuple[_Swap, ...]], list[Consequence]] = {}
    for consequence, swap in zip(consequences, swaps, strict=True):
        gist = gist_of(consequence)._replace(totals=words.totals(consequence))
        key = (gist._replace(effect=None), families[swap]) if swap else (gist, ())
        alike.setdefault(key, []).append(consequence)
    for (gist, family), listed in alike.items():
        what = (
            _swaps_in_words(family, gist.is_farther, words) if family else in_general(gist, words)
        )
        yield (gist, family), what, listed


def _families(swaps: list[_Swap]) -> dict[_Swap, tuple[_Swap, ...]]:
    """Swaps with one side in common are told together, so one unit's move reads as one thing."""
    families: dict[_Swap, tuple[_Swap, ...]] = {}
    while swaps:
        ends = Counter(end for swap in swaps for end in swap.ends)
        (commonest, _), *_ = ends.most_common(1)
        family = tuple(swap for swap in swaps if commonest in swap.ends)
        families |= dict.fromkeys(family, family)
        swaps = [swap for swap in swaps if commonest not in swap.ends]
    return families


def _swaps_in_words(family: tuple[_Swap, ...], is_farther: bool, words: Wording) -> str:
    came, left = (
        listing(sorted(set(map(words.units, end))), "or", most=8)
        for end in zip(*family, strict=True)
    )
    if not (came and left):
        return f"first alarm {f'gains {came}' if came else f'goes without {left}'}"
    return f"first alarm has {came}{', from farther away,' * is_farther} in place of {left}"


def _in_boxes(
    facts: Hashable,
    what: str,
    scope: Scope,
    consequences: list[Consequence],
    plans: Versions | None,
    words: Wording,
) -> Statement:
    boxes: dict[str, set[str]] = {}
    for consequence in consequences:
        boxes.setdefault(consequence.scope.box or "", set()).update(consequence.scope.codes)
    reached, known = set().union(*boxes.values()), plans.new.codes if plans else {}
    where = f"{words.where(scope)} {words.in_boxes(boxes, of=plans.new.boxes if plans else ())}"
    if any(codes != reached for codes in boxes.values()):
        where += " (not every code in each)"
    codes = *(code for code in known if code in reached), *sorted(reached - known.keys())
    return Statement((facts, *boxes), what, where.strip(), codes, tuple(consequences))

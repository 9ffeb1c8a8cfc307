"""What a ladder of alarm levels demands of a roster, laid out once for use in every box."""

import itertools
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from compiler.dispatch.fleet import ANYBODY, Resource, Roster, Supply
from compiler.dispatch.shortfall import Offer, offer
from compiler.plan.needs import Need, Needs, Option
from compiler.plan.notation import spell_option

# Who fills a slot: the place of a unit in the fleet, or None, and which option it meets.
Pick = tuple[int | None, int] | None


@dataclass(frozen=True, slots=True, eq=False)
class Want:
    """What a slot asks of a unit. An option that no roster can answer has no supply."""

    options: tuple[Option, ...]
    supplies: tuple[Supply | None, ...]
    # Crews that cannot cover a station because they are already there.
    barred: int
    crews: int


@dataclass(frozen=True, slots=True, eq=False)
class Slot:
    """One unit's place in a response. Without an offer it is unfilled.

    It is filled without a `resource` where no roster says which unit that will be.
    """

    level: int
    need: Need
    option: Option
    resource: Resource | None
    offer: Offer | None
    label: str
    staffing: int | None


class Row(dict[Pick, Slot]):
    """The slots of one need at one level, by who fills them."""

    def __init__(self, roster: Roster, level: int, need: Need, want: Want) -> None:
        self.roster, self.level, self.need, self.want = roster, level, need, want

    def __missing__(self, pick: Pick) -> Slot:
        roster, need = self.roster, self.need
        if pick is None:
            slot = Slot(self.level, need, need.options[0], None, None, "", 0)
        else:
            option = need.options[pick[1]]
            unit = None if pick[0] is None else roster.fleet.resources[pick[0]]
            label = unit.label(roster.plan.id) if unit else spell_option(option)
            staffing = unit.staffing if unit else roster.usual_staffing(option)
            sent = offer(need, option, roster, unit)
            slot = Slot(self.level, need, option, unit, sent, label, staffing)
        self[pick] = slot
        return slot


class Order(NamedTuple):
    level: int
    total: Needs
    add: Needs


@dataclass(frozen=True, slots=True, eq=False)
class Part:
    """Wants that compete for crews with no others, and how many each level has of each."""

    wants: tuple[Want, ...]
    counts: tuple[tuple[int, ...], ...]
    declared: int
    size: int
    # By the kinds of crew that a box has, the ways to split each level among them.
    splits: dict[object, list[Any]] = field(default_factory=dict)


class Share(NamedTuple):
    """Which of a part's picks for one want go to one row."""

    row: Row
    part: int
    want: int
    picks: slice


class Place(NamedTuple):
    row: Row
    is_total: bool


class Variant(NamedTuple):
    """Places of one unit each, for one way to settle choices such as `2E or 1T`.

    `passed_over` counts, for each level, the options that it takes no units from.
    """

    places: list[Place]
    passed_over: dict[int, int]


class Demands:
    """One plan's wants, rows and demands. Equal ones are one object, and so quick to look up."""

    def __init__(self, roster: Roster) -> None:
        self.roster = roster
        self._wants: dict[Need, Want] = {}
        self._rows: dict[tuple[int, Need], Row] = {}
        self._parts: dict[tuple[object, ...], Part] = {}
        self._demands: dict[tuple[object, ...], Demand] = {}
        self._singles: dict[Need, tuple[Need, Want]] = {}

    def of(self, orders: tuple[Order, ...], declared: int) -> "Demand":
        if (demand := self._demands.get((orders, declared))) is None:
            demand = self._demands[orders, declared] = Demand(self, orders, declared)
        return demand

    def want(self, need: Need) -> Want:
        """For a need of one unit."""
        key = Need(need.options, capabilities=need.capabilities, at=need.at)
        if key not in self._wants:
            roster = self.roster
            supplies = tuple(
                None
                if roster.is_outside(option)
                else roster.fleet.supply(roster.key(option), need.capabilities)
                for option in need.options
            )
            crews = 0
            for supply in filter(None, supplies):
                crews |= supply.crews
            barred = roster.house("", need.at).crews if need.at else 0
            self._wants[key] = Want(need.options, supplies, barred, crews & ~(1 << ANYBODY))
        return self._wants[key]

    def single(self, need: Need) -> tuple[Need, Want]:
        """One unit of a need, and what that asks for."""
        if (found := self._singles.get(need)) is None:
            one = need.singles()[0]
            found = self._singles[need] = one, self.want(one)
        return found

    def rows(self, level: int, need: Need) -> list[Row]:
        """One for each unit of a need that is not a counted choice."""
        singles = need.singles()
        if (row := self._rows.get((level, singles[0]))) is None:
            row = Row(self.roster, level, singles[0], self.want(singles[0]))
            self._rows[level, singles[0]] = row
        return [row] * len(singles)

    def part(
        self, wants: tuple[Want, ...], counts: tuple[tuple[int, ...], ...], declared: int
    ) -> Part:
        if (key := (wants, counts, declared)) not in self._parts:
            self._parts[key] = Part(*key, sum(map(sum, counts)))
        return self._parts[key]


class Demand:
    """Only the first `declared` levels settle each other's ties; the rest repeat the last."""

    def __init__(self, demands: Demands, orders: tuple[Order, ...], declared: int) -> None:
        self.demands, self.orders, self.declared = demands, orders, declared

    @cached_property
    def by_level(self) -> list[tuple[Counter[Want], Counter[Want]]]:
        """At most how many units each level takes for each want, and all levels before it."""
        found, before = [], Counter[Want]()
        for _, total, add in self.orders:
            counts: Counter[Want] = Counter()
            for need in (*total, *add):
                forms = [need.of(o) for o in need.options] if need.is_counted_choice else [need]
                for form in forms:
                    counts[self.demands.single(form)[1]] += form.options[0].number
            found.append((counts, before))
            before = before + counts
        return found

    @cached_property
    def most(self) -> Counter[Want]:
        last, before = self.by_level[-1]
        return before + last

    @cached_property
    def rounds(self) -> list[list[Variant]]:
        """Levels that are filled together. A total depends on who has gone, so it starts anew."""
        rounds: list[list[Order]] = []
        for index, order in enumerate(self.orders):
            if order.total or index >= self.declared or not rounds:
                rounds.append([])
            rounds[-1].append(order)
        return [list(self._variants(orders)) for orders in rounds]

    def _variants(self, orders: list[Order]) -> Iterator[Variant]:
        ordered = self.demands.roster.plan.notation.ordered
        needs = [
            (level, is_total, need)
            for level, total, add in orders
            for is_total, listed in ((True, total), (False, add))
            for need in ordered(listed)
        ]
        forms = [[n.of(o) for o in n.options] if n.is_counted_choice else [n] for _, _, n in needs]
        for picks in itertools.product(*(range(len(form)) for form in forms)):
            places, passed_over = [], {order.level: 0 for order in orders}
            for (level, is_total, _), form, pick in zip(needs, forms, picks, strict=True):
                places += [Place(row, is_total) for row in self.demands.rows(level, form[pick])]
                passed_over[level] += pick
            yield Variant(places, passed_over)

    @cached_property
    def least(self) -> list[list[tuple[Want, int]]]:
        """By each level, how many units it is sure to have asked for, for each want."""
        counts, found = Counter[Want](), []
        for order in self.orders:
            for need in (need for need in order.add if not need.is_counted_choice):
                counts[self.demands.single(need)[1]] += need.options[0].number
            found.append(list(counts.items()))
        return found

    @cached_property
    def layout(self) -> tuple[list[Part], list[list[Share]]] | None:
        """Its independent parts, and each level's shares in printing order.

        None if counting units by kind cannot settle it.
        """
        if any(o.total or any(need.is_counted_choice for need in o.add) for o in self.orders):
            return None
        groups = competing(list(self.most))
        places = {w: (p, i) for p, group in enumerate(groups) for i, w in enumerate(group)}
        counts, shares = [], []
        for level, _, add in self.orders:
            listed = [
                self.demands.rows(level, n) for n in self.demands.roster.plan.notation.ordered(add)
            ]
            if _roles_compete([rows[0] for rows in listed]):
                return None
            taken, spans = Counter[Want](), {}
            # Slots without a role are at the scene, and get the nearest units.
            for index in sorted(range(len(listed)), key=lambda i: bool(listed[i][0].need.role)):
                want, size = listed[index][0].want, len(listed[index])
                spans[index] = slice(taken[want], taken[want] + size)
                taken[want] += size
            counts.append(taken)
            shares.append([Share(r[0], *places[r[0].want], spans[i]) for i, r in enumerate(listed)])
        parts = [
            self.demands.part(g, tuple(tuple(one[w] for w in g) for one in counts), self.declared)
            for g in groups
        ]
        return parts, shares


def _roles_compete(rows: list[Row]) -> bool:
    return any(
        one.need.role and other.want is not one.want and other.want.crews & one.want.crews
        for one in rows
        for other in rows
    )


def competing(wants: list[Want]) -> list[tuple[Want, ...]]:
    """In groups that have no crew in common."""
    groups: list[tuple[int, list[Want]]] = []
    for want in wants:
        crews, members = want.crews, [want]
        for group in [group for group in groups if group[0] & want.crews]:
            groups.remove(group)
            crews, members = crews | group[0], group[1] + members
        groups.append((crews, members))
    return [tuple(members) for _, members in groups]

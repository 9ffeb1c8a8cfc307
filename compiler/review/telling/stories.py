"""Tells a change with many consequences as one story: what was done, who goes now, and where."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import TypeGuard

from compiler.plan.model import Stop
from compiler.plan.recipe import When
from compiler.review.causes.grouping import station_of
from compiler.review.effects import (
    Effect,
    EntryChanged,
    FewerCrews,
    OtherUnits,
    RolesMoved,
    Unfilled,
)
from compiler.review.model import Consequence, Difference, Edit, common_to
from compiler.review.result import Review
from compiler.review.telling.statements import Statement, Wordings, gist_of, in_general, swap_in
from compiler.words import boxes_named, capital, listing, plural

_SHOWN = 4
# An agency, and one of its boxes.
_Place = tuple[str, str]


class Story:
    """`edits` are the statements of what was done, as against what that does to calls."""

    def __init__(
        self, edit: Edit, edits: Sequence[Statement], review: Review, wordings: Wordings
    ) -> None:
        self.edit, self.review, self.wordings = edit, review, wordings
        self.entries = [each for statement in edits for each in statement.consequences]
        self.has_many_edits = len(edits) > 1
        self.editor = edits[0].agencies[0] if edits else ""
        if edit.station:
            self.editor = edit.station.agency
        self.words = wordings(self.editor)

    def title(self) -> tuple[list[str], str] | None:
        """For an edit of many lines: the agency that made it, and what it did."""
        if not self.has_many_edits:
            return None
        if station := self.edit.station:
            return [station.agency], self._of_station(station)
        effects = [entry.effect for entry in self.entries]
        entries = [effect for effect in effects if isinstance(effect, EntryChanged)]
        if len(entries) < len(effects) or any(entry.path[0] != "boxes" for entry in entries):
            return None
        boxes = zip(self.entries, entries, strict=True)
        where = self._boxes((entry.scope.agency, effect.path[1]) for entry, effect in boxes)
        return [self.editor], self.words.many_boxes(entries[0], where)

    def _of_station(self, station: Stop) -> str:
        effects = [entry.effect for entry in self.entries if station_of(entry)]
        paths = [effect.path for effect in effects if isinstance(effect, EntryChanged)]
        words, has_left = self.wordings(station.agency), self.edit.has_left
        units = listing((words.units([path[1]]) for path in paths if path[0] == "units"), most=6)
        subject, orders = words.station(station.station), self.edit.orders
        where = self._boxes((order.agency, order.box) for order in orders) if orders else ""
        if any(path[0] == "stations" for path in paths):
            return words.opens_or_closes(subject, units, has_left, where)
        subject += f" {'loses' if has_left else 'gains'} {units}, and" if units else ""
        return f"{subject} {'leaves' if has_left else 'joins'} the order of {where}"

    def sentences(self, told: Sequence[Statement], told_of: Sequence[str]) -> Iterator[str]:
        yield from self._first_due(told)
        yield from self._effects(told)
        agencies = dict.fromkeys(agency for statement in told for agency in statement.agencies)
        if agencies.keys() - told_of and self.words.is_for_editors:
            yield f"This reaches {self.words.agencies(list(agencies))}."

    def _first_due(self, told: Sequence[Statement]) -> Iterator[str]:
        stations: dict[str, list[_Place]] = {}
        for order in self.edit.orders:
            if order.first and self.edit.station:
                is_own = order.first.agency == self.edit.station.agency
                name = order.first.station if is_own else str(order.first)
                stations.setdefault(name, []).append((order.agency, order.box))
        news = [
            (f"{capital(self.words.station(name))} is now first", places)
            for name, places in stations.items()
        ]
        if not stations:
            for (left, came), places in self._replacements(told).items():
                swap = f"{self.words.units([came])} goes in place of {self.words.units([left])}"
                news.append((swap, places))
        news.sort(key=lambda item: -len(item[1]))
        shown = _SHOWN + (len(news) == _SHOWN + 1)
        for what, places in news[:shown]:
            yield f"{what} in {self._boxes(places)}."
        if rest := [place for _, places in news[shown:] for place in places]:
            yield f"Others take over in {self._boxes(rest)}."

    def _replacements(self, told: Sequence[Statement]) -> dict[tuple[str, str], list[_Place]]:
        """The boxes in which one unit left a first alarm and another came.

        Only the smallest calls count, since they show who is first due. A call that can take
        another type of unit counts only if all can.
        """
        firsts = [
            (consequence.scope, difference, self._swap(consequence.scope.agency, difference))
            for statement in told
            for consequence in statement.consequences
            for difference in consequence.differences
            if difference.field == "units" and difference.level == 1 and consequence.scope.box
        ]
        ranks = [
            (swap is not None and not self._share_a_type(*swap), len(difference.before))
            for _, difference, swap in firsts
        ]
        best = min(ranks, default=None)
        by_place: dict[_Place, tuple[str, str]] = {}
        for (scope, difference, swap), rank in zip(firsts, ranks, strict=True):
            if swap and rank == best and not isinstance(difference.effect, Unfilled):
                left, came = (unit.removeprefix(f"{self.editor or scope.agency}/") for unit in swap)
                by_place[scope.agency, scope.box or ""] = left, came
        places: dict[tuple[str, str], list[_Place]] = {}
        for place, units in by_place.items():
            places.setdefault(units, []).append(place)
        return places

    def _swap(self, agency: str, difference: Difference) -> tuple[str, str] | None:
        """If one unit left and one came: that one and its stand-in, each with its owner's id.

        Where a quint becomes the truck and an engine takes its place, the stand-in is the quint.
        """
        left, came = difference.swapped_units
        if not len(left) == len(came) == 1:
            return None
        in_its_slot = difference.after[difference.before.index(left[0])]
        gone, new, heir = (_with_owner(agency, unit) for unit in (*left, *came, in_its_slot))
        return gone, new if self._share_a_type(gone, new) else heir

    def _share_a_type(self, one: str, other: str) -> bool:
        return not set(self._types.get(one, ())).isdisjoint(self._types.get(other, ()))

    @cached_property
    def _types(self) -> dict[str, Sequence[str]]:
        return {u.label(""): u.unit.types for fleet in self.review.fleets for u in fleet.units}

    def _effects(self, told: Sequence[Statement]) -> Iterator[str]:
        """All that are reductions, and the first few others."""
        alike: dict[Hashable, tuple[str, list[Consequence]]] = {}
        for statement in told:
            for key, what, consequences in self._in_general(statement):
                alike.setdefault((statement.reduces, key), (what, []))[1].extend(consequences)
        reductions = [item for item in alike.values() if item[1][0].reduces]
        others = [item for item in alike.values() if not item[1][0].reduces]
        swaps = [item for item in others if isinstance(item[1][0].effect, OtherUnits | RolesMoved)]
        if reductions:
            others = [item for item in others if not any(item is swap for swap in swaps)]
        # What is said of the same codes and boxes is one sentence.
        said: dict[Hashable, list[tuple[str, list[Consequence]]]] = {}
        for what, consequences in (*reductions, *others[:_SHOWN]):
            calls = frozenset((c.scope.agency, c.scope.box) for c in consequences if c.scope.box)
            key = tuple(_codes(consequences)), calls, _shared_conditions(consequences)
            said.setdefault(key, []).append((what, consequences))
        for together in said.values():
            yield self._sentence(together)
        if reductions and swaps:
            yield "Some other calls get other units, but no less."
        if others[_SHOWN:]:
            yield f"The other {len(others) - _SHOWN:,} effects are no reductions."

    def _in_general(
        self, statement: Statement
    ) -> Iterator[tuple[Hashable, str, list[Consequence]]]:
        """Without the units and boxes, so that more of them are alike."""
        first = statement.consequences[0]
        words = self.wordings(first.scope.agency)
        if isinstance(first.effect, FewerCrews):
            for consequence in statement.consequences:
                yield consequence.effect, words.effect(consequence.effect), [consequence]
        elif not first.scope.box:
            what = words.qualified(statement.what, statement.where)
            yield statement.facts, what, list(statement.consequences)
        elif swap_in(first, self.review.plans.get(first.scope.agency), words):
            gist = gist_of(first)
            gist = gist._replace(effect=None) if gist.is_farther else gist
            yield gist, in_general(gist, words), list(statement.consequences)
        else:
            yield (gist_of(first), statement.what), statement.what, list(statement.consequences)

    def _sentence(self, together: list[tuple[str, list[Consequence]]]) -> str:
        consequences = together[0][1]
        what = "; ".join(what for what, _ in together)
        crews = [listed[0].effect for _, listed in together]
        if _are_as_many_fewer(crews):
            what = self.words.fewer_crews([each.ability for each in crews], crews[0].fewer)
        what = self.words.qualified(what, self._circumstances(consequences))
        codes, words = _codes(consequences), self.wordings(consequences[0].scope.agency)
        is_verb = words.is_verb(consequences[0])
        if len(codes) > _SHOWN and not is_verb:
            return f"{words.count_of_codes(codes)}: {what}."
        return f"{words.sentence((), codes, what, is_verb)}."

    def _circumstances(self, consequences: list[Consequence]) -> str:
        """The conditions that all of them share, and their boxes."""
        places = {(c.scope.agency, c.scope.box) for c in consequences if c.scope.box}
        if not places:
            return ""
        parts = [self.words.situations([_shared_conditions(consequences)])]
        parts.append(f"in {self._boxes(places)}")
        calls = {
            (code, c.scope.agency, c.scope.box) for c in consequences for code in c.scope.codes
        }
        codes = _codes(consequences)
        if len(codes) <= _SHOWN and len(calls) < len(codes) * len(places):
            parts.append("(not every code in each)")
        return " ".join(filter(None, parts))

    def _boxes(self, places: Iterable[_Place]) -> str:
        listed = sorted(set(places), key=lambda place: (place[0], len(place[1]), place[1]))
        agencies = sorted({agency for agency, _ in listed})
        if len(listed) == sum(len(self.review.plans[a].new.boxes) for a in agencies) > _SHOWN:
            return f"every box of {self.words.agencies(agencies)}"
        names = [
            self.wordings(agency).box(box, with_agency=agency if agencies[1:] else "")
            for agency, box in listed[:_SHOWN]
        ]
        if len(listed) <= _SHOWN:
            return boxes_named(names, most=_SHOWN)
        return f"{plural(len(listed), 'box', 'boxes')}, such as {listing(names[:2])}"


def _with_owner(agency: str, label: str) -> str:
    return label if "/" in label else f"{agency}/{label}"


def _are_as_many_fewer(effects: list[Effect]) -> TypeGuard[list[FewerCrews]]:
    counts = {effect.fewer if isinstance(effect, FewerCrews) else 0 for effect in effects}
    return len(counts) == 1 and 0 not in counts


def _codes(consequences: list[Consequence]) -> list[str]:
    return list(dict.fromkeys(code for each in consequences for code in each.scope.codes))


def _shared_conditions(consequences: list[Consequence]) -> When:
    return common_to(when for each in consequences for when in each.scope.situations)

"""A box's run cards as template variables: the units that each code gets there, by name."""

import itertools
from typing import NamedTuple

from compiler.dispatch.dispatcher import Answer
from compiler.dispatch.explanation import unread_since, with_unread
from compiler.dispatch.ladders import Ladder
from compiler.dispatch.situations import Cell, Grid
from compiler.dispatch.slots import Slot, unfilled
from compiler.plan.model import Box, Stop, by_recipe
from compiler.plan.recipe import Outcome, When
from compiler.targets.cases import Cases, situation_view
from compiler.targets.variables import View


class _LikeCodes(NamedTuple):
    """Codes that get the same units in a box, and their ladders there."""

    codes: tuple[str, ...]
    grid: Grid
    ladders: tuple[tuple[Ladder, tuple[Cell, ...]], ...]


class _Split(NamedTuple):
    """A card's cases, with a number that equal ones share. Without `columns` it shows nothing."""

    identity: int
    cases: list[View]
    columns: list[str] | None


_Alike = dict[tuple[int, ...], tuple[list[View], tuple[Cell, ...]]]


class RunCards:
    """Equal things come back as the same object, in every box of the plan."""

    def __init__(self, cases: Cases) -> None:
        self.cases, self.dispatcher, self.plan = cases, cases.dispatcher, cases.plan
        self._order = {code: place for place, code in enumerate(self.plan.codes)}
        self._entries: dict[When, list[_LikeCodes]] = {}
        self._ladders: dict[tuple[object, ...], Ladder] = {}
        self._splits: dict[tuple[object, ...], _Split] = {}
        self._identities: dict[tuple[object, ...], int] = {}
        self._situations: dict[tuple[Grid, tuple[Cell, ...]], dict[When, View]] = {}
        self._slots: dict[Slot, View] = {}
        self._levels: dict[tuple[object, ...], View] = {}
        self._codes: dict[tuple[tuple[str, ...], ...], list[str]] = {}

    def of(self, box: Box) -> list[View]:
        filled: dict[Ladder, tuple[tuple[int, ...], list[View]]] = {}
        cards: dict[int, tuple[list[tuple[str, ...]], _Split]] = {}
        for codes, grid, ladders in self._entries_in(box):
            alike: _Alike = {}
            for ladder, cells in ladders:
                if ladder not in filled:
                    filled[ladder] = self._filled(self.dispatcher.answers(ladder, box))
                key, levels = filled[ladder]
                alike[key] = levels, alike[key][1] + cells if key in alike else cells
            shape = (grid, *[(key, cells) for key, (_, cells) in alike.items()])
            if (split := self._splits.get(shape)) is None:
                split = self._splits[shape] = self._split(grid, alike)
            if split.columns is not None:
                cards.setdefault(split.identity, ([], split))[0].append(codes)
        return [self._card(tuple(codes), split) for codes, split in cards.values()]

    def _filled(self, answers: list[Answer]) -> tuple[tuple[int, ...], list[View]]:
        earlier = ["", *(answer.asked.unread for answer in answers)]
        levels = list(map(self._level, answers, earlier))
        return tuple(map(id, levels)), levels

    def _split(self, grid: Grid, alike: _Alike) -> _Split:
        whens, cases, used, shows = [], [], set[str](), False
        for key, (levels, cells) in alike.items():
            if (grid, cells) not in self._situations:
                found = self.cases.whens(grid, sorted(cells))
                self._situations[grid, cells] = {when: situation_view(when) for when in found}
            for when, situation in self._situations[grid, cells].items():
                whens.append((when, key))
                cases.append({**situation, "levels": levels})
            for level in levels:
                used.update([slot["type"] for slot in level["slots"]])
                shows = shows or bool(level["slots"] or level["cover"] or level["unfilled"])
        columns = [kind for kind in (*self.plan.unit_types, "") if kind in used]
        number = self._identities.setdefault(tuple(whens), len(self._identities))
        return _Split(number, cases, columns if shows else None)

    def _entries_in(self, box: Box) -> list[_LikeCodes]:
        has_cards = bool(box.cards) and "box-cards" not in self.cases.lost
        if not has_cards and box.conditions in self._entries:
            return self._entries[box.conditions]
        sharing: dict[tuple[Grid, tuple[tuple[Ladder, tuple[Cell, ...]], ...]], list[str]] = {}
        for recipe, codes in by_recipe(
            self.plan.codes.values(), box if has_cards else None
        ).items():
            found = self.cases.ladders(recipe, box.conditions).items()
            ladders = tuple((self._alike(ladder), tuple(cells)) for ladder, cells in found)
            key = self.dispatcher.grid(recipe, box.conditions), ladders
            sharing.setdefault(key, []).extend(code.id for code in codes)
        entries = [_LikeCodes(tuple(codes), *key) for key, codes in sharing.items()]
        return entries if has_cards else self._entries.setdefault(box.conditions, entries)

    def _alike(self, ladder: Ladder) -> Ladder:
        """One ladder for all that differ only in what no run card shows, such as priority."""
        shown = [one._replace(outcome=Outcome(unread=one.outcome.unread)) for one in ladder.levels]
        return self._ladders.setdefault((ladder.away, *shown), ladder)

    def _card(self, sharing: tuple[tuple[str, ...], ...], split: _Split) -> View:
        if (codes := self._codes.get(sharing)) is None:
            listed = itertools.chain.from_iterable(sharing)
            codes = self._codes[sharing] = sorted(listed, key=self._order.__getitem__)
        return {"codes": codes, "columns": split.columns, "cases": split.cases}

    def _level(self, answer: Answer, unread_before: str) -> View:
        position, level = answer.position, answer.level
        added, covering = answer.added, answer.covering
        unread = unread_since(unread_before, level.outcome)
        key = position, level.label, level.name, added, covering, unread
        if (view := self._levels.get(key)) is None:
            slots = [self._slots.get(slot) or self._slot(slot) for slot in added]
            units = [slot.label for slot in added if slot.sent]
            missing = (
                self.plan.notation.describe(unfilled(added)) if len(units) < len(added) else ""
            )
            if unread:
                missing = with_unread(missing, Outcome(unfilled(added), unread=unread))
            view = self._levels[key] = {
                "level": position,
                "label": level.label,
                "name": level.name,
                "slots": slots,
                "units": units,
                "unfilled": missing,
                "cover": [self._cover(slot) for slot in covering],
            }
        return view

    def _cover(self, slot: Slot) -> str:
        unit = slot.label or f"UNFILLED {slot.option.unit}"
        return f"{unit} to station {slot.need.at}" if slot.need.at else unit

    def _slot(self, slot: Slot) -> View:
        unit, option = slot.unit, slot.option
        owner = unit.agency if unit and unit.agency != self.plan.id else ""
        kind = option.kind
        if option.named:
            # A named unit is listed under its usual type, if this plan has that.
            named = self.dispatcher.roster.named(option)
            kind = next(iter(named.unit.types), "") if named else ""
        view = self._slots[slot] = {
            "unit": slot.label or None,
            "station": unit and (str(Stop(owner, unit.unit.station)) if unit.unit.station else ""),
            "type": kind if kind in self.plan.unit_types else "",
            "role": slot.need.role,
        }
        return view

"""Decides whether each call that a standard held is still held to as much, by any standard."""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from compiler.dispatch.fleet import Roster
from compiler.dispatch.labels import find_level
from compiler.dispatch.ladders import Ladder
from compiler.dispatch.parts import apart
from compiler.dispatch.shortfall import as_stated, no_less, shortfall
from compiler.dispatch.situations import spell_when
from compiler.dispatch.standards import has_its_priority, selects_outright
from compiler.dispatch.ways import too_many_ways
from compiler.findings import Position
from compiler.plan.model import Code, Plan, Standard, spell_ceiling
from compiler.plan.needs import Need, Needs, required
from compiler.plan.recipe import Recipe, Situation, holds
from compiler.review.effects import StandardChanged, StandardEdit, Weakness
from compiler.review.fingerprints import fingerprint
from compiler.review.judges.calls import Comparison, LadderPair
from compiler.review.model import Consequence, Difference, Kind, Scope, Topic, stated
from compiler.review.sides.pairs import NO_BOX, BoxPair, CodePair, box_pairs, is_written_alike
from compiler.words import listing

_KINDS: dict[StandardEdit, Kind] = {
    StandardEdit.ADDED: "added",
    StandardEdit.DELETED: "removed",
    StandardEdit.RENAMED: "renamed",
    StandardEdit.EDITED: "changed",
}


class _Stated(NamedTuple):
    """A base's standard that a member replaces is still proved, but only as a warning."""

    standard: Standard
    line: Position
    is_replaced: bool


def compare_standards(sides: Comparison) -> Iterator[Consequence]:
    old, new = sides.old, sides.new
    earlier, later = _stated(old), _stated(new)
    fresh = [one for one in later if not one.is_replaced]
    for before in earlier:
        heirs = [one for one in later if before.is_replaced or not one.is_replaced]
        heir = _heir(before, heirs, {one.standard.name.casefold() for one in earlier})
        fresh = [one for one in fresh if one is not heir]
        weakened = _Weakening(sides, before.standard, heirs, heir).of(sides.code_pairs)
        if consequence := _what_became_of(sides, before, heir, weakened):
            yield consequence._replace(answers=_what_still_holds(new, weakened))
    for added, line, _ in fresh:
        text = _spell(new, added)
        effect = StandardChanged(added.name, StandardEdit.ADDED, text)
        yield _consequence(new, effect, None, text, line)


def _stated(plan: Plan) -> list[_Stated]:
    own = [_Stated(one, plan.source.locate(one.at), False) for one in plan.standards]
    return own + [_Stated(one, line, True) for one, line in plan.replaced_standards]


def _heir(before: _Stated, heirs: list[_Stated], old_names: set[str]) -> _Stated | None:
    """The standard that a reader takes for the same one. It only shapes the wording."""
    name, meaning = before.standard.name.casefold(), _meaning(before.standard)
    namesakes = [one for one in heirs if one.standard.name.casefold() == name]
    namesakes.sort(key=lambda one: one.is_replaced != before.is_replaced)
    renamed = (one for one in heirs if one.standard.name.casefold() not in old_names)
    twins = (one for one in renamed if _meaning(one.standard) == meaning)
    return next(iter(namesakes), None) or next(twins, None)


def _what_became_of(
    sides: Comparison,
    before: _Stated,
    heir: _Stated | None,
    weakened: dict[Weakness, list[CodePair]],
) -> Consequence | None:
    name, was = before.standard.name, _spell(sides.old, before.standard)
    weakness, pairs = next(iter(weakened.items()), (None, []))
    codes = tuple(dict.fromkeys(pair.spelling for pair in pairs))
    if heir is None:
        effect = StandardChanged(name, StandardEdit.DELETED, "", weakness, codes)
        return _consequence(sides.new, effect, was, None, before.line)
    is_edited, line = _meaning(before.standard) != _meaning(heir.standard), heir.line
    if weakness:
        edit = StandardEdit.EDITED
        if not is_edited:
            line = sides.new.source.locate(pairs[0].new.at)
    elif name != heir.standard.name:
        edit = StandardEdit.RENAMED
    elif is_edited:
        edit = StandardEdit.EDITED
    else:
        return None
    effect = StandardChanged(name, edit, heir.standard.name, weakness, codes)
    return _consequence(sides.new, effect, was, _spell(sides.new, heir.standard), line)


def _what_still_holds(new: Plan, weakened: dict[Weakness, list[CodePair]]) -> str:
    """A fingerprint of the codes that are held to less, each with the standards that it has now."""
    holding = {}
    for pair in (pair for pairs in weakened.values() for pair in pairs):
        own = (s for s in new.standards if s.priorities or selects_outright(s, pair.new))
        holding[pair.spelling] = sorted(_spell(new, standard) for standard in own)
    return fingerprint(holding)


def _consequence(
    plan: Plan, effect: StandardChanged, before: str | None, after: str | None, line: Position
) -> Consequence:
    field, kind = f"standards.{effect.name}", _KINDS[effect.edit]
    difference = Difference(field, before, after, effect, cause=line, kind=kind)
    return stated(
        Scope(plan.id), difference, Topic.RENAMES if kind == "renamed" else Topic.SETTINGS
    )


class _Weakening:
    """Of one old standard."""

    def __init__(
        self, sides: Comparison, before: Standard, heirs: list[_Stated], heir: _Stated | None
    ) -> None:
        self.sides, self.before = sides, before
        self.standards = [one.standard for one in heirs]
        self.heir = heir.standard if heir else None
        self._is_kept = self.heir and _meaning(self.heir) == _meaning(before)

    def of(self, pairs: list[CodePair]) -> dict[Weakness, list[CodePair]]:
        """The codes with a call that is held to less, by how."""
        found: dict[Weakness, list[CodePair]] = {}
        known: dict[Hashable, Weakness | None] = {}
        held = [p for p in pairs if self.before.priorities or selects_outright(self.before, p.old)]
        for boxes in (NO_BOX, *box_pairs(self.sides.old, self.sides.new)):
            is_all = boxes is NO_BOX or boxes.conditions[0] != boxes.conditions[1]
            for pair in held if is_all or boxes.carded else ():
                if is_all or pair.has_card(boxes):
                    selected = [selects_outright(self.before, pair.old)]
                    selected += [selects_outright(one, pair.new) for one in self.standards]
                    key = pair.recipes(boxes), boxes.conditions, *selected
                    if key not in known:
                        known[key] = next(self._weaknesses(pair, boxes), None)
                    if weakness := known[key]:
                        found.setdefault(weakness, []).append(pair)
        return found

    def _weaknesses(self, pair: CodePair, boxes: BoxPair) -> Iterator[Weakness]:
        sides, before, recipes = self.sides, self.before, pair.recipes(boxes)
        if self._is_held_alike(pair, boxes):
            return
        whens = [
            [*(rule.when for rule in recipe.every_rule()), *(one.when for one in standards)]
            for recipe, standards in zip(recipes, ([before], self.standards), strict=True)
        ]
        for _, situation in sides.situations.grid(boxes, pair.new, whens):
            was, now = sides.situations.as_read(situation, boxes)
            old, new = sides.ladders(recipes, (was, now))
            level = _level_held(before, pair.old, recipes[0], was, old)
            if level is None:
                continue
            level = sides.level_pairs(LadderPair(old, new)).partners.get(level, level)
            levels = {
                one: _level_held(one, pair.new, recipes[1], now, new) for one in self.standards
            }
            holding = [one for one, at in levels.items() if at and at <= level]
            # A ceiling holds the levels below its own too.
            capping = [one for one, at in levels.items() if at and at >= level]
            if not _caps(capping, before):
                yield Weakness.HIGHER_CEILING if self.heir in capping else Weakness.RELEASED
            if not (short := _shortcoming(before, holding, sides.dispatchers[1].roster)):
                continue
            if self.heir in holding:
                yield short
            elif self.heir and levels[self.heir]:
                yield Weakness.LATER_ALARM
            elif self.heir and not holds(self.heir.when, now):
                yield Weakness.FEWER_SITUATIONS
            else:
                yield Weakness.RELEASED

    def _is_held_alike(self, pair: CodePair, boxes: BoxPair) -> bool:
        """Most standards are kept as they are, for codes that they still select."""
        was, now = (selects_outright(self.before, code) for code in (pair.old, pair.new))
        if not self._is_kept or was != now:
            return False
        if now and not (self.before.alarm or self.before.when):
            return True
        has_same_situations = self.sides.old.domains == self.sides.new.domains
        has_same_situations &= boxes.conditions[0] == boxes.conditions[1]
        return has_same_situations and is_written_alike(*pair.recipes(boxes))


def _level_held(
    standard: Standard, code: Code, recipe: Recipe, situation: Situation, ladder: Ladder
) -> int | None:
    """The level at which a standard holds a call, if it does."""
    level = find_level(recipe, standard.alarm)
    if level is None and not (standard.at_least or standard.people):
        level = recipe.top_level
    if level is None or not holds(standard.when, situation):
        return None
    is_selected = selects_outright(standard, code) or has_its_priority(standard, ladder, level)
    return level if is_selected else None


def _shortcoming(before: Standard, holding: Sequence[Standard], roster: Roster) -> Weakness | None:
    """How some standards, taken together, ask for less than an old one."""
    sturdy = [one for one in holding if one.units_out >= before.units_out]
    for standards, units, people in (
        (holding, Weakness.FEWER_UNITS, Weakness.FEWER_PEOPLE),
        (sturdy, Weakness.NO_UNIT_OUT, Weakness.NO_UNIT_OUT),
    ):
        for part in apart((need, _rivalry(need, roster)) for need in required(before.at_least)):
            if not any(
                _implies(one.at_least, before.at_least, tuple(part), roster) for one in standards
            ):
                return units
        if before.people > max((one.people for one in standards), default=0):
            return people
    return None


def _caps(standards: Sequence[Standard], before: Standard) -> bool:
    ceilings = [dict(one.at_most) for one in standards]
    return all(any(one.get(k, most + 1) <= most for one in ceilings) for k, most in before.at_most)


def _rivalry(need: Need, roster: Roster) -> frozenset[Hashable]:
    """Needs that no one unit could both meet may be held by separate standards."""
    found: set[Hashable] = set()
    for option in need.options:
        able = roster.fleet.answering.get(roster.key(option), ())
        found |= {option.kind.casefold(), *(unit.crew for unit in able)}
    return frozenset(found)


def _implies(new: Needs, old: Needs, part: Needs, roster: Roster) -> bool:
    """Whether a new minimum asks for no less than a part of the old one."""
    if new == old:
        return True
    if too_many_ways(new) or too_many_ways(old):
        return False
    return all(shortfall(new, part, roster, fits) is None for fits in (no_less, as_stated))


def _meaning(standard: Standard) -> Hashable:
    """Equal for standards that differ only in their names and spelling."""

    def folded(values: tuple[str, ...]) -> frozenset[str]:
        return frozenset(value.casefold() for value in values)

    selectors = tuple(map(folded, (*standard.selection, standard.priorities, standard.nfirs)))
    when = frozenset((name, folded(values)) for name, values in standard.when)
    return (
        selectors,
        when,
        standard.alarm or "1",
        standard.at_least,
        standard.people,
        standard.units_out,
        standard.at_most,
    )


def _spell(plan: Plan, standard: Standard) -> str:
    """As the JSON gives a standard."""
    selectors = {
        "codes": standard.selection.codes,
        "tags": standard.selection.tags,
        "category": standard.selection.categories,
        "priority": standard.priorities,
        "nfirs": standard.nfirs,
    }.items()
    chosen = " or ".join(f"{label} {', '.join(sorted(ids))}" for label, ids in selectors if ids)
    least = [plan.notation.describe(standard.at_least)] if standard.at_least else []
    least += [f"{standard.people} people"] if standard.people else []
    bounds = [f"at least {listing(least)}"] if least else []
    bounds += [f"at most {spell_ceiling(standard.at_most)}"] if standard.at_most else []
    text = f"{listing(bounds)} for {chosen}{' with a unit out' * standard.units_out}"
    text += f" when {spell_when(standard.when)}" if standard.when else ""
    return text + (f" at alarm {standard.alarm}" if standard.alarm not in ("", "1") else "")

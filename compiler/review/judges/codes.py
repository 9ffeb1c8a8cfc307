"""Compares what each code and each of its other spellings gets, before and after."""

from collections.abc import Iterable, Iterator
from functools import partial

from compiler.dispatch.dispatcher import Dispatcher
from compiler.dispatch.fleet import Fleet
from compiler.plan.model import Box, Code, Plan, Reference
from compiler.plan.needs import Needs
from compiler.plan.recipe import ALWAYS, Outcome, Recipe
from compiler.review.effects import (
    AgencyChanged,
    AliasLost,
    CodeAdded,
    CodeRemoved,
    CodeRenamed,
    Detail,
    LeadsToLess,
    ResponseChanged,
)
from compiler.review.fingerprints import fingerprint
from compiler.review.judges.calls import Answered, Comparison, LadderPair, Unexplained
from compiler.review.judges.differences import ROSTER_FIELDS
from compiler.review.judges.lending import declared_slots, lenders, loan
from compiler.review.judges.plan_edits import code_edits
from compiler.review.model import (
    Consequence,
    Difference,
    Drawing,
    Fact,
    Kind,
    Scope,
    Topic,
    stated,
)
from compiler.review.sides.entries import code_entry
from compiler.review.sides.pairs import BoxPair, CodePair
from compiler.review.sides.roster_edits import RosterEdits


def compare_codes(sides: Comparison) -> Iterator[Fact | Unexplained]:
    old, new, renamed = sides.old, sides.new, sides.renamed
    kept = set(renamed.values())
    for code in old.codes.values():
        if code.id not in kept and not new.find_code(code.id):
            yield _removed_code(sides, code)
        else:
            yield from _lost_aliases(old, new, code)
    for code in new.codes.values():
        if code.id not in renamed:
            yield from _added_code(sides, code)
    for pair in sides.code_pairs:
        if renamed.get(pair.new.id) != pair.old.id:
            yield from _moved_spelling(sides, pair)
            continue
        if pair.old.id != pair.new.id:
            yield _renamed(new, pair, is_merged=False)
        yield from _answers(sides, pair)
        for edit in code_edits(new, pair.old, pair.new):
            yield _led_to_less(sides, pair, edit)


def _answers(
    sides: Comparison, pair: CodePair, meanings: tuple[str, str] | None = None
) -> Iterator[Fact | Unexplained]:
    compared = sides.compare(pair.old.recipe, pair.new)
    yield from compared.drawings(sides.new.id, [pair.spelling])
    for consequence in compared.consequences:
        scope = consequence.scope._replace(meanings=meanings)
        yield Unexplained(consequence._replace(scope=scope), sides, [pair])


def _led_to_less(sides: Comparison, pair: CodePair, edit: Consequence) -> Consequence:
    """A call that was led to another code must be led to as much, or get as much as it is."""
    (difference,) = edit.differences
    if difference.field not in ("upgrade_to", "use_instead"):
        return edit
    before = _pointers(sides.old, getattr(pair.old, difference.field))
    after = _pointers(sides.new, getattr(pair.new, difference.field))
    kept = {sides.renamed.get(name) for name in after}
    fresh = [name for name in after if sides.renamed.get(name) not in before]
    lost, heirs, answers = [], [], []
    for name in (name for name in before if name not in kept):
        own_heirs = [heir for heir in fresh if after[heir] == before[name]] or fresh
        led_to = [sides.new.codes[heir] for heir in own_heirs] or [pair.new]
        losses = [_losses(sides, sides.old.codes[name], code) for code in led_to]
        if all(losses):
            lost.append(name)
            heirs += own_heirs
            answers += losses
    if not lost:
        return edit
    effect = LeadsToLess(difference.field, tuple(lost), tuple(dict.fromkeys(heirs)))
    judged = stated(edit.scope, difference._replace(effect=effect))
    return judged._replace(answers=fingerprint(sorted(answers)))


def _pointers(plan: Plan, references: Iterable[Reference]) -> dict[str, str]:
    """The id of each code that is pointed to, with the words that say when."""
    return {code.id: each.when for each in references if (code := plan.find_code(each.code))}


def _losses(sides: Comparison, old: Code, new: Code) -> list[str]:
    """The fingerprints of the answers in which one code gets less than another did."""
    consequences = sides.compare(old.recipe, new).consequences
    return sorted({each.answers for each in consequences if each.reduces})


def _moved_spelling(sides: Comparison, pair: CodePair) -> Iterator[Fact | Unexplained]:
    spelling, old, new = pair
    if sides.compare(old.recipe, new).consequences:
        yield from _answers(sides, pair, meanings=(old.id, new.id))
    elif spelling == old.id != new.id:
        yield _renamed(sides.new, pair, is_merged=True)


def _renamed(plan: Plan, pair: CodePair, is_merged: bool) -> Consequence:
    _, old, new = pair
    cause = plan.source.locate((*new.at, "aliases") if is_merged else new.at)
    effect = CodeRenamed(old.id, is_merged)
    difference = Difference("code", old.id, new.id, effect, cause=cause, kind="renamed")
    return stated(Scope(plan.id, (new.id,)), difference, Topic.RENAMES)


def _lost_aliases(old: Plan, new: Plan, code: Code) -> Iterator[Consequence]:
    for alias in code.aliases:
        if not new.find_code(alias):
            cause = old.source.locate(old.source.item_path((*code.at, "aliases"), alias))
            effect = AliasLost(code.id)
            difference = Difference("alias", code.id, None, effect, cause=cause, kind="removed")
            yield stated(Scope(new.id, (alias,)), difference)


def whole_agency(dispatcher: Dispatcher, is_new: bool) -> Iterator[Fact]:
    """For an agency that only one side has."""
    plan, effect = dispatcher.require_sizes().plan, AgencyChanged(reduces=not is_new)
    kind: Kind = "added" if is_new else "removed"
    before, after = (None, plan.name) if is_new else (plan.name, None)
    cause = plan.source.locate(("agency",))
    yield stated(
        Scope(plan.id), Difference("agency", before, after, effect, cause=cause, kind=kind)
    )
    sides = Comparison(dispatcher, dispatcher, RosterEdits(Fleet([]), Fleet([])))
    for code in plan.codes.values():
        for fact in _added_code(sides, code) if is_new else [_removed_code(sides, code)]:
            # The agency's coming or going is one change, however many codes it has.
            yield fact._replace(lines=(cause,)) if isinstance(fact, Consequence) else fact
    if is_new:
        orders = fingerprint({box.id: box.stations for box in plan.boxes.values()})
        for lender in sorted(plan.aiding):
            yield Drawing(plan.id, lender, answers=orders)


def _removed_code(sides: Comparison, code: Code) -> Consequence:
    cause = sides.old.source.locate(code.at)
    difference = Difference("code", code.name, None, CodeRemoved(), cause=cause, kind="removed")
    return stated(Scope(sides.new.id, (code.id,)), difference)


def _added_code(sides: Comparison, code: Code) -> Iterator[Fact]:
    compared = sides.compare(Recipe(Outcome()), code)
    consequences = compared.consequences
    yield from compared.drawings(sides.new.id, [code.id])
    effect = CodeAdded(_only_send(consequences), tuple(_details(code, consequences)))
    cause = sides.new.source.locate(code.at)
    difference = Difference("code", None, code.name, effect, cause=cause, kind="added")
    yield stated(Scope(sides.new.id, (code.id,)), difference)


def drawings_of_new_codes(sides: Comparison) -> Iterator[Drawing]:
    """In the boxes, where a neighbour's unit may be next due though the code names none."""
    plan, dispatcher = sides.new, sides.dispatchers[1]
    codes = [code for code in plan.codes.values() if code.id not in sides.renamed]

    def lent(box: Box, ladders: LadderPair) -> Answered:
        goes = declared_slots(dispatcher.answers(ladders.new, box), ladders.new)
        asked = lenders(goes) - {plan.id}
        boxes, edits = BoxPair(None, box), sides.roster_edits
        return Answered([], {lender: loan(lender, goes, boxes, [], edits) for lender in asked})

    for box in plan.boxes.values():
        if any(stop.agency not in ("", plan.id) for stop in box.stations) or box.cards:
            for code in codes:
                recipes = Recipe(Outcome()), code.recipe_in(box)
                compared = sides.compare_in(BoxPair(None, box), code, recipes, partial(lent, box))
                yield from compared.drawings(plan.id, [code.id], box.id)


def _only_send(consequences: list[Consequence]) -> Needs | None:
    """The first alarm of a new code, unless something about the code varies."""
    for scope in (consequence.scope for consequence in consequences):
        if scope.situations != (ALWAYS,) or scope.from_level or scope.only_levels:
            return None
    for effect in (consequence.effect for consequence in consequences):
        if isinstance(effect, ResponseChanged) and not effect.is_cover:
            return effect.after
    return None


def _details(code: Code, consequences: list[Consequence]) -> Iterator[Detail]:
    """Everything that must be keyed in."""
    for key, value in code_entry(code).items():
        if value:
            yield Detail(key, value)
    differences = [each for consequence in consequences for each in consequence.differences]
    for difference in sorted(differences, key=lambda difference: difference.level):
        if difference.field not in ROSTER_FIELDS:
            key = "send" if difference.field == "alarm" else difference.field
            label = difference.label if difference.level > 1 else ""
            yield Detail(key, difference.after, label, difference.when)

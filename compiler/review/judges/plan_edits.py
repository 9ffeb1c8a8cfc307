"""The edits to a plan that are not answers to calls: wording, roster, settings and gaps."""

from collections.abc import Iterator, Mapping, Set

from compiler.crosswalk.gaps import Gap, find_gaps
from compiler.findings import Position
from compiler.plan.model import Code, Plan, Term, Unit
from compiler.plan.recipe import Outcome, Recipe
from compiler.review.effects import (
    AliasMoved,
    EntryChanged,
    GapChanged,
    PrioritiesReordered,
    Renamed,
)
from compiler.review.model import Consequence, Difference, Kind, Scope, Topic, stated
from compiler.review.sides.entries import EntryEdit, code_entry, edits, plan_entry
from compiler.review.sides.respelling import SECTIONS, Rename
from compiler.words import squashed

_WORDING = ("name", "description", "category", "notes", "source", "use_instead", "alarm_names")
_DISPATCH = ("upgrade_to", "hold_minutes", "default", "staffing", "aid_from")
_ANY_RECIPE = Recipe(Outcome())
_ROSTER = ("stations", "units", "boxes")
_ADDRESS = ("street", "city", "state", "zip", "neris")


def renamed_ids(new: Plan, old_id: str, renames: list[Rename]) -> Iterator[Consequence]:
    if old_id != new.id:
        effect, cause = Renamed("agency id", old_id, new.id), new.source.locate(("agency", "id"))
        difference = Difference("agency", old_id, new.id, effect, cause=cause, kind="renamed")
        yield stated(Scope(new.id), difference, Topic.RENAMES)
    for rename in renames:
        noun, was, now = rename
        if rename.condition:
            at, field = ("conditions", rename.condition), f"conditions.{rename.condition}"
        else:
            at, field = (SECTIONS[noun], was if rename.is_reuse else now), SECTIONS[noun]
        effect, cause = Renamed(noun, was, now, rename.is_reuse), new.source.locate(at)
        difference = Difference(field, was, now, effect, cause=cause, kind="renamed")
        yield stated(Scope(new.id), difference, Topic.RENAMES)


def plan_edits(old: Plan, new: Plan, blamed: Set[Position]) -> Iterator[Consequence]:
    """An edit to the roster or the priorities is a reduction if it is `blamed` for one."""
    for edit in edits(plan_entry(old), plan_entry(new)):
        yield _plan_edit(old, new, edit, blamed)
    before = [name for name in old.priorities if name in new.priorities]
    after = [name for name in new.priorities if name in old.priorities]
    if before != after:
        cause = new.source.locate(("priorities",))
        effect = PrioritiesReordered(reduces=cause in blamed)
        yield stated(Scope(new.id), Difference("priorities", before, after, effect, cause=cause))


def code_edits(plan: Plan, old: Code, new: Code) -> Iterator[Consequence]:
    for path, before, after in edits(code_entry(old), code_entry(new)):
        (key,) = path
        at = new.origin("alarms") if key == "alarm_names" else (*new.at, key)
        effect = EntryChanged(path, before, after)
        difference = Difference(key, before, after, effect, cause=plan.source.locate(at))
        yield stated(Scope(plan.id, (new.id,)), difference, _topic(path))


def moved_aliases(old: Plan, new: Plan) -> Iterator[Consequence]:
    for section in ("unit_types", "units", "neighbours"):
        sides = getattr(old, section), getattr(new, section)
        before, after = map(_meanings, sides)
        aliases = {
            squashed(a): a for side in sides for entry in side.values() for a in entry.aliases
        }
        for word, alias in aliases.items():
            was, now = before.get(word), after.get(word)
            if was and now and was.casefold() != now.casefold():
                effect = AliasMoved(alias, was, now)
                cause = new.source.locate((section, now, "aliases"))
                difference = Difference(f"aliases.{alias}", was, now, effect, cause=cause)
                yield stated(Scope(new.id), difference)


def _meanings(entries: Mapping[str, Term | Unit]) -> dict[str, str]:
    """The id that each word means. As in an import, an id wins, then an alias, then a name."""
    words = [(entry.name, entry.id) for entry in entries.values() if entry.name]
    words += [(alias, entry.id) for entry in entries.values() for alias in entry.aliases]
    words += [(entry.id, entry.id) for entry in entries.values()]
    return {squashed(word): meaning for word, meaning in words}


def _topic(path: tuple[str, ...]) -> Topic:
    key = path[-1] if len(path) == 3 or path[0] == "agency" else path[0]
    if key in _WORDING:
        return Topic.WORDING
    is_dispatch = key in _DISPATCH or (path[0] in _ROSTER and key not in _ADDRESS)
    return Topic.DISPATCH if is_dispatch else Topic.SETTINGS


def _plan_edit(old: Plan, new: Plan, edit: EntryEdit, blamed: Set[Position]) -> Consequence:
    path, before, after = edit
    if path[0] == "units" and path[2:] == ("available",):
        # An entry leaves the usual value out, and nothing would read as never available.
        before, after = before or "yes", after or "yes"
    kind: Kind = "changed"
    if EntryChanged(path, before, after).is_whole:
        kind = "added" if before is None else "removed"
    is_deleted = kind == "removed" or not (after or path[1:])
    cause = (old if is_deleted else new).source.locate(path)
    reduces = path[0] in _ROSTER and kind != "added" and cause in blamed
    effect = EntryChanged(path, before, after, reduces)
    difference = Difference(".".join(path), before, after, effect, cause=cause, kind=kind)
    return stated(Scope(new.id), difference, _topic(path))


def compare_gaps(old: Plan, new: Plan, renamed: dict[str, str]) -> Iterator[Consequence]:
    had, has = (
        [code._replace(recipe=_ANY_RECIPE) for code in plan.codes.values()] for plan in (old, new)
    )
    # Gaps are slow to find, and what a code sends has no bearing on them.
    if (had, old.accepted_gaps, old.out_of_service) == (has, new.accepted_gaps, new.out_of_service):
        return
    before, after = _open_gaps(old, {}), _open_gaps(new, renamed)
    for is_opened, ours, theirs in ((True, after, before), (False, before, after)):
        for gap in (gap for key, gap in ours.items() if key not in theirs):
            effect = GapChanged(is_opened, gap.kind, gap.standard, _own_type(gap), gap)
            scope = Scope(new.id, (gap.code,) if gap.code else ())
            yield Consequence(effect, scope, (), (_gap_line(old, new, gap),), Topic.GAPS)


def _open_gaps(plan: Plan, renamed: dict[str, str]) -> dict[object, Gap]:
    return {
        (gap.kind, gap.standard, renamed.get(gap.code or "", gap.code), _own_type(gap)): gap
        for gap in find_gaps([plan])
        if gap.accepted is None
    }


def _own_type(gap: Gap) -> str | None:
    """A gap is of a code, or else of a type."""
    return None if gap.code else gap.type


def _gap_line(old: Plan, new: Plan, gap: Gap) -> Position:
    for plan in (new, old):
        for code in plan.codes.values():
            if code.id == gap.code or (not gap.code and gap.type in (*code.nfirs, *code.neris)):
                return plan.source.locate((*code.at, gap.standard or ""))
    return (new if new.accepted_gaps else old).source.locate(("accepted_gaps",))

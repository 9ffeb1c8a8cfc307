"""What a change does to the built files, beyond what it does to the plan's own answers."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from compiler.findings import InputError
from compiler.plan.model import Plan
from compiler.review.effects import EntryChanged
from compiler.review.judges.calls import Comparison, Unexplained
from compiler.review.model import Caveat, Consequence, Difference, Kind, Note, Scope, Topic, stated
from compiler.review.sides.entries import Entry, edits
from compiler.review.sides.respelling import SECTIONS, Rename
from compiler.targets.catalogue import Catalogue
from compiler.targets.description import Target
from compiler.targets.losses import fallen_back, lost_from_responses

# By kind of id, then by old id in lower case, the new id.
NewIds = Mapping[str, Mapping[str, str]]

_BARE: Entry = {"accept_losses": [], "system": "", "prefix": ""}


def chosen(catalogue: Catalogue, plan: Plan) -> dict[str, Target]:
    """Without a target that is faulty, which `check` reports."""
    found = {}
    for name in plan.targets or catalogue.folders(plan):
        try:
            target = catalogue.get(name, plan)
        except InputError:
            continue
        if plan.targets or target.is_default:
            found[name] = target
    return found


def compare_settings(
    sides: Comparison, targets: Mapping[str, Target], renames: list[Rename]
) -> Iterator[Consequence]:
    old, new = sides.old, sides.new
    renamed = {"codes": {was.casefold(): now for now, was in sides.renamed.items()}}
    for noun, old_id, new_id in renames:
        renamed.setdefault(SECTIONS.get(noun, noun), {})[old_id.casefold()] = new_id
    before, after = _settings(old, targets, renamed), _settings(new, targets, {})
    for name in targets.keys() & after.keys() - before.keys() if not old.targets else ():
        # It was built by default, so only its settings are new.
        before |= {name: _BARE} if targets[name].is_default else {}
    for path, was, now in edits({"targets": before}, {"targets": after}):
        kind: Kind = "changed"
        if len(path) == 2:
            kind = "added" if was is None else "removed"
        cause = (old if now is None else new).source.locate(path)
        reduces = _could_mislead(new, targets.get(path[1]), path, was, now)
        reduces |= _is_handed_on(targets.get(path[1]), path, before, now)
        effect = EntryChanged(path, was, now, reduces)
        difference = Difference(".".join(path), was, now, effect, cause=cause, kind=kind)
        yield stated(Scope(new.id), difference, Topic.SETTINGS)


def dropped_defaults(catalogue: Catalogue, old: Plan, new: Plan) -> Iterator[Note]:
    is_first_list = new.targets and not old.targets
    if is_first_list and (lost := chosen(catalogue, old).keys() - chosen(catalogue, new)):
        yield Note(Caveat.TARGETS_DROPPED, new.id, tuple(sorted(lost)))


def _settings(plan: Plan, targets: Mapping[str, Target], renamed: NewIds) -> Entry:
    entry = {}
    for name, choice in plan.targets.items():
        settings: Entry = {}
        for key, value in choice.settings.items():
            setting = targets[name].settings.get(key) if name in targets else None
            ids = renamed.get(setting.keys if setting else "", {})
            settings[key] = (
                value
                if isinstance(value, str)
                else {ids.get(k.casefold(), k): v for k, v in value.items()}
            )
        shared = {"system": choice.system, "prefix": choice.prefix}
        entry[name] = settings | shared | {"accept_losses": sorted(choice.accepted_losses)}
    return entry


def _could_mislead(
    plan: Plan, target: Target | None, path: tuple[str, ...], was: Any, now: Any
) -> bool:
    """runcard cannot know what a CAD's ids mean, so it trusts only those that are merely added."""
    if len(path) == 2:
        return now is None and target is None
    setting = target.settings.get(path[2]) if target else None
    if path[2] == "accept_losses" or (setting and setting.type == "color"):
        return False
    if setting and setting.keys:
        is_gone = (
            len(path) == 4
            and setting.keys != "categories"
            and path[3] not in getattr(plan, setting.keys)
        )
        return was is not None and not (now is None and is_gone)
    return not (path[2] == "system" and not was)


def _is_handed_on(target: Target | None, path: tuple[str, ...], old: Entry, now: Any) -> bool:
    """Whether an id that is added stood for something else in the CAD until now."""
    if target is None or len(path) != 4:
        return False
    _, name, key, _ = path
    setting = target.settings.get(key)
    return bool(setting and setting.unique) and now in old[name][key].values()


def compare_fallbacks(sides: Comparison, targets: Mapping[str, Target]) -> Iterator[Unexplained]:
    """A target that drops part of a plan may send less where the plan itself does not."""
    for target in targets.values():
        if not (lost := lost_from_responses(target)):
            continue
        lossy = Comparison(*sides.dispatchers, sides.roster_edits, partial(fallen_back, lost=lost))
        for pair in sides.code_pairs:
            in_the_plan = sides.compare(pair.old.recipe, pair.new).consequences
            losses = filter(_loses_units, in_the_plan)
            told = {difference.level for loss in losses for difference in loss.differences}
            for loss in filter(_loses_units, lossy.compare(pair.old.recipe, pair.new).consequences):
                if loss.differences[0].level not in told:
                    scope = loss.scope._replace(target=target.name)
                    yield Unexplained(loss._replace(scope=scope), lossy, [pair])


def _loses_units(consequence: Consequence) -> bool:
    return consequence.reduces and consequence.differences[0].field == "send"

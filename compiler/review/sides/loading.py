"""Loads the agencies that a change can reach, and says which of them cannot be compared."""

from itertools import chain
from typing import NamedTuple

from compiler.findings import Finding, raise_errors
from compiler.review.effects import NotCompared
from compiler.review.fingerprints import fingerprint
from compiler.review.model import Consequence, Difference, Scope, stated
from compiler.review.sides.agencies import members, pair_agencies, reached
from compiler.review.sides.opening import Side
from compiler.review.sides.projects import PlanPair


class Loaded(NamedTuple):
    """`lone_bases` are the base plans that were named, if they have no members."""

    pairs: list[PlanPair]
    not_compared: list[Consequence]
    lone_bases: set[str]


def load_pairs(old: Side, new: Side, everyone: bool) -> Loaded:
    wanted = {*old.sources, *new.sources} if everyone else reached(old, new)
    wanted |= {old.named, new.named}
    ids = [pair for pair in pair_agencies(old, new) if not wanted.isdisjoint(pair)]
    old.load({agency for agency, _ in ids if agency})
    new.load({agency for _, agency in ids if agency})
    raise_errors(chain(*new.unreadable.values(), *new.errors.values()))
    not_compared = [_not_compared("", doubt, new) for doubt in old.doubts]
    unreadable = {path.stem.casefold(): errors for path, errors in old.unreadable.items()}
    pairs: list[PlanPair] = []
    for old_id, new_id in ids:
        was, now = old.project.by_id.get(old_id or ""), new.project.by_id.get(new_id or "")
        errors = old.errors.get(old_id or "")
        if now and not old_id:
            errors = unreadable.pop(now.source.path.stem.casefold(), None)
        if errors:
            not_compared.append(_not_compared(now.id if now else old_id or "", errors[0], new))
        else:
            pairs.append((was, now))
    if old.is_file or not new.is_file:
        not_compared += [_not_compared(name, errors[0], new) for name, errors in unreadable.items()]
    named = {side.named for side in (old, new) if side.named}
    has_members = members(old, named) & members(new, named)
    return Loaded(pairs, not_compared, set() if has_members else named)


def _not_compared(agency: str, problem: Finding, new: Side) -> Consequence:
    """With nothing to compare, whoever signs does so for the new plans as they stand."""
    effect = NotCompared(problem, is_in_plan=bool(agency))
    difference = Difference("plan", problem.message, None, effect, cause=problem.position)
    own = [source for name, source in new.sources.items() if agency.casefold() in ("", name)]
    plans = sorted(fingerprint([each.data for each in source.documents]) for source in own)
    return stated(Scope(agency), difference)._replace(answers=fingerprint([plans, problem.code]))

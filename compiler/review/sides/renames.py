"""Pairs the codes of two versions of a plan, through renames."""

from collections import Counter
from collections.abc import Callable, Hashable

from compiler.plan.model import Code, Plan
from compiler.review.sides.pairs import steps_of
from compiler.review.sides.respelling import reused_ids


def pair_codes(old: Plan, new: Plan) -> dict[str, str]:
    """For each new code that has an earlier self, that code's id."""
    reused = reused_ids(*({code.id: code.name for code in p.codes.values()} for p in (old, new)))
    by_id = {name.casefold(): name for name in old.codes if name not in reused}
    pairs = {name: by_id[name.casefold()] for name in new.codes if name.casefold() in by_id}
    clues: list[Callable[[Code], list[Hashable]]] = [
        # An id that has changed its meaning keeps its aliases, so those show nothing either.
        lambda code: [] if code.id in reused else [s.casefold() for s in (code.id, *code.aliases)],
        lambda code: [(code.name.casefold(), code.recipe.start, steps_of(code.recipe))],
        lambda code: [code.name.casefold()],
        lambda code: [code.id.casefold()],
    ]
    for clue in clues:
        gone, fresh = _unpaired(old, new, pairs)
        owners: dict[Hashable, list[str]] = {}
        for code in gone:
            for key in clue(code):
                owners.setdefault(key, []).append(code.id)
        links = [(c.id, o) for c in fresh for key in clue(c) for o in owners.get(key, ())[:2]]
        pairs |= _one_to_one(links)
    return pairs


def _unpaired(old: Plan, new: Plan, pairs: dict[str, str]) -> tuple[list[Code], list[Code]]:
    taken = set(pairs.values())
    gone = [code for code in old.codes.values() if code.id not in taken]
    return gone, [code for code in new.codes.values() if code.id not in pairs]


def _one_to_one(links: list[tuple[str, str]]) -> dict[str, str]:
    """A doubtful rename stays a removal, which is the safer thing to be wrong about."""
    news, olds = Counter(new for new, _ in set(links)), Counter(old for _, old in set(links))
    return {new: old for new, old in links if news[new] == olds[old] == 1}

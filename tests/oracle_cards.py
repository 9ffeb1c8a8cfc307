"""The oracle's run cards: every way to fill a ladder in a box, found by trying them all."""

from tests.oracle import anybody, can_fill, fleet, is_named


def candidates(project, box, slot, absent=""):
    """(unit, fallbacks, distance, option) for each unit that could fill a slot in a box."""
    order = project["town"]["boxes"][box]["stations"]
    for place, option in enumerate(slot.options):
        fallbacks = place * slot.strict
        if option.startswith("alder/"):
            yield anybody(project, option, slot.tools, object()), fallbacks, len(order), place
        for unit in fleet(project).values():
            is_near = unit.station in order
            is_able = option in unit.names and {*slot.tools} <= unit.tools and unit.label != absent
            if (
                is_able
                and (is_near or "/" in option or is_named(option))
                and unit.station != slot.at
            ):
                yield unit, fallbacks, order.index(unit.station) if is_near else len(order), place


def best_fillings(project, box, level, sent, absent=""):
    """The best score for a level after (unit, slot) pairs were sent, and each way to reach it."""
    partial = {(): ((0, 0, 0, 0, 0), (), frozenset())}
    for slot, is_total in [*((s, True) for s in level.total), *((s, False) for s in level.add)]:
        grown = {}
        for score, going, counted in partial.values():
            busy = {unit.crew for unit, _ in (*sent, *going)}
            steps = [((1, 0, 0, 0, 0), (), ())]
            steps += [
                ((0, is_total, *cost), ((u, slot),), ())
                for u, *cost in candidates(project, box, slot, absent)
                if u.crew not in busy
            ]
            steps += [
                ((0,) * 5, (), (i,))
                for i, one in enumerate(sent)
                if is_total and i not in counted and can_fill([one], [slot])
            ]
            for cost, more, reused in steps:
                state = (
                    tuple(map(sum, zip(score, cost, strict=True))),
                    going + more,
                    counted | {*reused},
                )
                grown[state[0], tuple(sorted((u.label, s) for u, s in state[1])), state[2]] = state
        partial = grown
    best = min(score for score, _, _ in partial.values())
    return best, [[*sent, *going] for score, going, _ in partial.values() if score == best]


def possible_cards(project, box, levels, absent=""):
    """At each level, every set of (unit, slot) pairs that the rules of assignment allow."""
    cards = [[]]
    for level in levels:
        found = (
            card for sent in cards for card in best_fillings(project, box, level, sent, absent)[1]
        )
        cards = list(
            {tuple(sorted((u.label, s) for u, s in card)): card for card in found}.values()
        )
        yield cards

import json
import os
import random
import shlex

from compiler.checks import boxes, margins
from compiler.checks.proofs import Proof
from compiler.checks.suite import check_project
from compiler.dispatch.dispatcher import first_dispatcher
from tests.oracle import (
    as_asked,
    can_fill,
    every_situation,
    fleet,
    ladder,
    selects,
    slots,
    ways,
)
from tests.oracle_cards import cards, weakest_crews
from tests.random_plans import random_project, random_standard
from tests.support import make_project

ROUNDS = int(os.environ.get("RUNCARD_FUZZ_ROUNDS", "300")) // 2


def test_the_counterexample_can_be_pasted(town):
    town.edit("[centre, hills, docks]", "[centre, the hills, docks]")
    town.edit("[hills, docks]}", "[the hills]}")
    town.append("standards: [{name: Two trucks, codes: [HOME], alarm: 2, at_least: 2T}]\n")
    (found,) = town.json("check")["diagnostics"]
    assert found["line"] == town.line_of("when: {zone")
    command = shlex.split(found["message"].partition("see: runcard ")[2])
    assert json.loads(town.ok(*command, "--format", "json"))["send"] == "5E 1T 1M 1BC"


def verdicts(project, standard, name):
    """For each call under a standard: whether it meets it, or None if the oracle cannot tell."""
    town = project["town"]
    code, least = town["codes"][name], ways(slots(town, standard.get("at_least", "none")))
    outright = selects(standard, name, code) or ("nfirs" in standard and "nfirs" in code)

    def is_enough(going, mode, count_people=True):
        def fits(sent, slot):
            return slot.role in ("", sent.role) and slot.mode in (
                "",
                sent.mode or mode or "emergency",
            )

        going = [(unit, slot) for unit, slot in going if not slot.closer]
        people = sum(unit.people for unit, _ in going) >= int(standard.get("people", 0))
        return any(can_fill(going, goal, fits) for goal in least) and (people or not count_people)

    for box in (None, *town["boxes"]):
        for situation in every_situation(town):
            situation |= town["boxes"][box].get("conditions", {}) if box else {}
            levels = ladder(project, name, situation, box)
            place = next(
                (i for i, one in enumerate(levels) if one.label == standard.get("alarm")), 0
            )
            is_urgent = "priority" in standard and any(
                one.facts["priority"] == "1" for one in levels[: place + 1]
            )
            if not (outright or is_urgent) or any(
                situation[n] not in v for n, v in standard.get("when", {}).items()
            ):
                continue
            level, mode = levels[place], levels[place].facts["mode"]
            cards_for = {name, code.get("response")}
            if not (box or levels[0].is_stated) and any(
                cards_for & {*one.get("cards", ())} for one in town["boxes"].values()
            ):
                continue
            if "at_most" in standard:
                reached = levels[: place + 1] if place or "alarm" not in standard else levels
                yield from within_ceiling(project, standard["at_most"], box, reached)
                continue
            if "alarm" in standard and not place:
                yield False
                continue
            if level.away & {o for way in level.ways for slot in way for o in slot.options}:
                # A choice passes over a named unit that is away, which a top-up's ways cannot show.
                if level.asked is None:
                    yield None
                    continue
                left = ([o for o in s.options if o not in level.away] for s in level.asked)
                able = [
                    s._replace(options=tuple(o))
                    for s, o in zip(level.asked, left, strict=True)
                    if o
                ]
                level = level._replace(ways=ways(able))
            written = [[*filter(None, (as_asked(project, s, True) for s in w))] for w in level.ways]
            is_met = all(is_enough(going, mode, count_people=False) for going in written)
            # A top-up promises only what is sure, which may be less than any way that it goes.
            yield None if level.asked is None and is_met else is_met
            if box and "stations" in town["boxes"][box]:
                for absent in ("", *(fleet(project) if "units_out" in standard else ())):
                    yield is_enough(cards(project, box, levels[: place + 1], absent)[-1], mode)
                if "people" in standard and (len(level.ways) > 1 or level.asked is None):
                    yield None
                continue
            for absent in fleet(project) if box and "units_out" in standard else ():
                yield is_enough(cards(project, box, levels[: place + 1], absent)[-1], mode) and None
            if box and level.asked is None:
                yield None
            if "people" in standard:
                weakest = min(weakest_crews(project, way) for way in level.ways)
                yield None if level.asked is None else weakest >= int(standard["people"])


def within_ceiling(project, ceiling, box, levels):
    most, kind = int(ceiling[0]), ceiling[1:]

    def count(way):
        return sum(
            any(kind in as_asked(project, s._replace(options=(o,)))[0].names for o in s.options)
            for s in way
        )

    closer = count([slot for level in levels for slot in level.closer])
    counts = [count(way) + closer for way in levels[-1].ways]
    is_exact = not any(level.total or level.top_ups for level in levels)
    yield max(counts) <= most if is_exact else None
    if box:
        sent = cards(project, box, levels)[-1]
        yield (
            sum(
                kind in unit.names and all(kind == o[-1] for o in slot.options)
                for unit, slot in sent
            )
            <= most
        )


def test_a_standard_fails_exactly_where_the_oracle_finds_a_call_that_breaks_it():
    rng, seen = random.Random(11), set()
    for _ in range(ROUNDS):
        project, standard = random_project(rng), random_standard(rng)
        project["town"]["standards"] = [standard]
        dispatcher = first_dispatcher(make_project(project))
        breaches = Proof(dispatcher, dispatcher.plan.standards[0]).breaches()
        for name in project["town"]["codes"]:
            found = set(verdicts(project, standard, name))
            if False in found or None not in found:
                assert (name in breaches) == (False in found), (name, project)
                seen.add(name in breaches)
    assert seen == {True, False}


def roomy_plan(rng):
    """Rosters large enough for counting to prove things, with named units and shared crews."""
    kinds = rng.choices(["E", "E", "T", "T, E", "M"], k=rng.randint(5, 11))
    units = {
        f"U{n}": {"station": str(n % 3), "types": types.split(", "), "staffing": rng.randint(1, 4)}
        | ({"crew": f"c{n % 3}"} if rng.random() < 0.15 else {})
        for n, types in enumerate(kinds)
    }

    def send():
        return " ".join(
            rng.sample(["1E", "2E", "1T", "1M", "U0", "U1", "1E or 1T", "U2 else 1E"], 2)
        )

    least = rng.choice(
        [{"people": rng.randint(2, 9)}, {"at_least": rng.choice(["1E", "2E", "1T"])}]
    )
    code = {"name": "A", "send": send(), "alarms": [{"level": 2, "add": send()}]}
    return {
        "unit_types": {"E": {}, "T": {}, "M": {}},
        "stations": {str(n): {} for n in range(3)},
        "units": units,
        "boxes": {"1": {"stations": rng.sample("012", rng.randint(2, 3))}},
        "codes": {"A": code},
        "standards": [
            {"name": "S", "codes": "A", "alarm": rng.choice("12"), "units_out": rng.choice("011")}
            | least
        ],
    }


def test_counting_proves_only_what_trying_every_unit_out_confirms(monkeypatch):
    def findings(plan):
        found = check_project(make_project({"town": plan}))
        return [(one.rule, one.message) for one in found]

    rng = random.Random(12)
    plans = [roomy_plan(rng) for _ in range(ROUNDS * 3)]
    quick = list(map(findings, plans))
    for module in (boxes, margins):
        monkeypatch.setattr(
            module, "at_risk", lambda levels, *_: {p for one in levels for p in one}
        )
    assert list(map(findings, plans)) == quick
    assert {any(rule == "standard-not-met" for rule, _ in found) for found in quick} == {
        True,
        False,
    }

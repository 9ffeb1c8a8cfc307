"""The gate fails whenever the oracle finds that a call gets less, and not on harmless edits."""

import itertools
import json
import os
import random

from compiler import bundled
from compiler.review.changes import Report, Section
from compiler.review.report import compare_projects
from compiler.targets.catalogue import Catalogue
from tests import oracle, random_plans
from tests.oracle import MODE_RANK, as_asked, can_fill, ladder, values_of
from tests.oracle_cards import possible_cards
from tests.support import make_project

ROUNDS = int(os.environ.get("RUNCARD_FUZZ_ROUNDS", "300")) // 2


def report_on(old, new):
    before, after, report = make_project(old), make_project(new), Report()
    compare_projects(
        before, after, list(zip(before.plans, after.plans, strict=True)), Catalogue(), report
    )
    return report


def lesser_facts(old, new, before, after):
    def hold(project, facts):
        return int(project["town"]["policies"].get(facts["policy"], {}).get("hold_minutes", 0))

    def timer(facts):
        return int(facts["timer_minutes"] or 9999)

    return (
        (after["priority"] or "9") > (before["priority"] or "9")
        or before["notify"] - after["notify"]
        or MODE_RANK[after["mode"]] < MODE_RANK[before["mode"]]
        or hold(new, after) > hold(old, before)
        or timer(after) > timer(before)
        or any(before[key] and before[key] != after[key] for key in ("instructions", "unread"))
    )


def asks_less(new, before, after):
    def fits(sent, slot):
        have, want = sent.mode or after.facts["mode"], slot.mode or before.facts["mode"]
        return slot.role in ("", sent.role) and MODE_RANK[have] >= MODE_RANK[want]

    if before.ways == after.ways:
        return False
    return any(
        not any(can_fill([as_asked(new, slot) for slot in way], goal, fits) for goal in before.ways)
        for way in after.ways
    )


def covers_less(new, before, after):
    at_scene = [slot.options for slot in after.ways[0]]
    owed = [
        slot for slot in before.cover if "/" not in slot.options[0] or slot.options not in at_scene
    ]
    offers = [as_asked(new, slot) for slot in after.cover]
    return not can_fill(offers, owed, lambda sent, slot: slot.at in ("", sent.at))


def sends_less(before, after):
    """However each side's ties are settled."""
    return all(
        sum(unit.people for unit, _ in now) < sum(unit.people for unit, _ in was)
        or not can_fill(now, [slot for _, slot in was])
        for was, now in itertools.product(before, after)
    )


def some_call_gets_less(old, new):
    conditions = {name: [None, *values_of(old["town"], name)] for name in old["town"]["conditions"]}
    meanings, seen = oracle.spellings(new["town"]), set()
    for spelling, code in oracle.spellings(old["town"]).items():
        if spelling not in meanings:
            return f"{spelling} gets nothing"
        for box, *given in itertools.product([None, *old["town"]["boxes"]], *conditions.values()):
            was, now = (
                ladder(
                    side,
                    name,
                    {
                        n: v or values_of(side["town"], n)[0]
                        for n, v in zip(conditions, given, strict=True)
                    },
                    box,
                    repeats=2,
                )
                for side, name in ((old, code), (new, meanings[spelling]))
            )
            if (case := repr((box, was, now))) not in seen and (
                why := lesser_ladder(old, new, box, was, now)
            ):
                return spelling, box, given, why
            seen.add(case)
    return None


def lesser_ladder(old, new, box, was, now):
    cards = (
        [list(possible_cards(side, box, levels)) for side, levels in ((old, was), (new, now))]
        if box
        else None
    )
    places = {
        word: place for place, level in enumerate(now) for word in (level.label, level.name) if word
    }
    for place, before in enumerate(was):
        asked_for = (
            {places[word] for word in (before.label, before.name) if word in places}
            if place
            else {0}
        )
        if not asked_for and len(now) < len(was):
            return f"no alarm {before.label}"
        for other in asked_for:
            after = now[other]
            if lesser_facts(old, new, before.facts, after.facts):
                return "facts", before.label
            if asks_less(new, before, after) or covers_less(new, before, after):
                return "units", before.label
            if cards and sends_less(cards[0][place], cards[1][other]):
                return "roster", before.label
    return None


def test_the_gate_fails_whenever_some_call_gets_less():
    rng, verdicts = random.Random(12), []
    for number in range(ROUNDS):
        old = random_plans.random_project(rng)
        new = random_plans.random_edit(rng, old)
        report, less = report_on(old, new), some_call_gets_less(old, new)
        reduces = any(change.reduces for change in report.changes)
        assert reduces or not less, (number, less, old, new)
        assert reduces == (Section.REDUCTIONS in report.sections())
        assert all(row.causes for row in report.rows)
        assert old != new or not report.rows
        verdicts.append((reduces, bool(less)))
    # The oracle leaves out what is only doubtful, but most reductions are sure.
    assert verdicts.count((True, True)) > 2 * verdicts.count((True, False))
    assert verdicts.count((False, False)) > ROUNDS // 5


def test_a_rename_is_one_line_and_no_reduction():
    rng = random.Random(13)
    for _ in range(ROUNDS // 2):
        old = random_plans.random_project(rng)
        new = random_plans.random_rename(rng, old)
        sections = report_on(old, new).sections()
        assert list(sections) == [Section.RENAMES], (old, new)
        assert len({row.what for row in sections[Section.RENAMES]}) == 1


def test_an_addition_is_no_reduction():
    rng = random.Random(14)
    for _ in range(ROUNDS // 2):
        old = random_plans.random_project(rng)
        new = random_plans.random_addition(rng, old)
        report = report_on(old, new)
        assert report.rows
        assert [change for change in report.changes if change.reduces] == [], (old, new)


# Keys that only describe, or that the reader of files settles before any call is looked at.
DESCRIBING = {
    *("format", "agency", "extends", "drop", "base", "source", "effective", "out_of_service"),
    *("waive", "accepted_gaps", "targets", "description", "notes", "category", "use_instead"),
    *("upgrade_to", "same_as", "neris", "nfirs_unreviewed", "neris_unreviewed", "not_reportable"),
    *("property_use", "actions_taken", "street", "city", "state", "zip"),
}


def test_the_generators_use_every_key_that_can_affect_a_dispatch():
    schema = json.loads((bundled.SCHEMAS / "plan.schema.json").read_bytes())

    def resolved(node):
        return schema["$defs"][node["$ref"].rpartition("/")[2]] if "$ref" in node else node

    def declared(node, path):
        node = resolved(node)
        for key, child in node.get("properties", {}).items():
            if key not in DESCRIBING and (key != "name" or path[-1:] == ("alarms",)):
                yield (id(node), key), (*path, key)
                yield from declared(child, (*path, key))
        for child in (node.get("items"), node.get("additionalProperties")):
            yield from declared(child, path) if isinstance(child, dict) else ()

    def used(node, data):
        node = resolved(node)
        for key, value in enumerate(data) if isinstance(data, list) else data.items():
            child = (
                node["items"]
                if isinstance(data, list)
                else node.get("properties", {}).get(key) or node["additionalProperties"]
            )
            yield id(node), key
            yield from used(child, value) if isinstance(value, dict | list) else ()

    rng, seen = random.Random(15), set()
    for _ in range(300):
        town = random_plans.random_project(rng)["town"]
        seen.update(used(schema, town | {"standards": [random_plans.random_standard(rng)]}))
    assert [path for key, path in declared(schema, ()) if key not in seen] == []

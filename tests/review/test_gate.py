"""The gate fails whenever the oracle finds that a call gets less, and not on harmless edits."""

import json
import os
import random

from compiler import bundled
from compiler.review.diff import diff, diff_plans
from compiler.review.judges import boxes
from compiler.review.judges.calls import Comparison
from compiler.review.telling.json_rows import as_json
from compiler.review.telling.report import Report, Section
from tests import random_plans
from tests.oracle_gate import some_call_gets_less
from tests.support import make_project

ROUNDS = int(os.environ.get("RUNCARD_FUZZ_ROUNDS", "300")) // 2


def report_on(old, new):
    before, after = make_project(old), make_project(new)
    return diff_plans(before, after, list(zip(before.plans, after.plans, strict=True)))


def reduces(review):
    return any(consequence.reduces for consequence in review.consequences)


def test_the_gate_fails_exactly_when_some_call_gets_less():
    rng, verdicts = random.Random(12), []
    for number in range(ROUNDS):
        old = random_plans.random_project(rng)
        new = random_plans.random_edit(rng, old)
        report, less = report_on(old, new), some_call_gets_less(old, new)
        assert reduces(report) == bool(less), (number, less, old, new)
        assert reduces(report) == (Section.REDUCTIONS in Report(report).sections)
        assert all(each.lines for each in report.consequences)
        assert json.dumps(old) != json.dumps(new) or not report.consequences
        verdicts.append(bool(less))
    assert min(verdicts.count(True), verdicts.count(False)) > ROUNDS // 5


def test_a_rename_hides_no_other_edit():
    rng, seen = random.Random(16), 0
    for _ in range(ROUNDS // 2):
        old = random_plans.random_project(rng)
        edited = random_plans.random_edit(rng, old)
        if less := some_call_gets_less(old, edited):
            new = random_plans.random_rename(rng, edited)
            assert reduces(report_on(old, new)), (less, old, new)
            seen += 1
    assert seen


def test_naming_the_edited_file_finds_what_naming_the_project_does(here):
    def changes(*sides):
        return as_json(diff(*sides))["changes"]

    rng, named = random.Random(17), set()
    for _ in range(max(ROUNDS // 2, 75)):
        old = random_plans.random_project(rng)
        sides = {"old": old, "new": random_plans.random_edit(rng, old)}
        before, after = (random_plans.as_files(project) for project in sides.values())
        for side, files in (("old", before), ("new", after)):
            for name, text in files.items():
                here.write(f"{side}/agencies/{name}", text)
        whole = changes("old", "new")
        for name in (name for name in before if before[name] != after[name]):
            path = f"agencies/{name}"
            assert changes(f"old/{path}", f"new/{path}") == changes("old", f"new/{path}") == whole
            named.add(name)
    assert named == before.keys()


def test_the_shortcuts_leave_the_report_as_it_is(monkeypatch):
    def records(old, new):
        changes = as_json(report_on(old, new))["changes"]
        return sorted(repr(row | {"file": None, "line": None}) for row in changes)

    rng = random.Random(18)
    projects = [random_plans.random_project(rng, spare_units=12) for _ in range(ROUNDS // 2)]
    edits = [(old, random_plans.random_edit(rng, old)) for old in projects]
    quick = [records(*edit) for edit in edits]
    monkeypatch.setattr(Comparison, "has_same_ground", False)
    monkeypatch.setattr(boxes._BoxComparison, "_cannot_differ", lambda *_: False)
    monkeypatch.setattr(boxes, "_by_units", lambda pairs: [[pair] for pair in pairs])
    assert [records(*edit) for edit in edits] == quick


def test_a_rename_is_one_line_and_no_reduction():
    rng = random.Random(13)
    for _ in range(ROUNDS // 2):
        old = random_plans.random_project(rng)
        new = random_plans.random_rename(rng, old)
        sections = Report(report_on(old, new)).sections
        assert list(sections) == [Section.RENAMES], (old, new)
        assert len({row.what for row in sections[Section.RENAMES]}) == 1


def test_more_at_hand_is_no_reduction():
    rng = random.Random(19)
    for _ in range(ROUNDS):
        old = random_plans.random_project(rng)
        new = random_plans.random_gain(rng, old)
        assert not reduces(report_on(old, new)), (old, new)


def test_a_cut_is_not_blamed_on_a_unit_that_is_added_beside_it():
    rng, seen = random.Random(20), 0
    for _ in range(ROUNDS):
        old = random_plans.random_project(rng)
        cut = random_plans.random_edit(rng, old)
        new = json.loads(json.dumps(cut))
        new["town"]["units"]["ADDED"] = {"station": "s1", "types": [rng.choice("ETM")]}
        if reduces(report_on(old, cut)):
            losses = [each for each in report_on(old, new).consequences if each.reduces]
            assert not [line for each in losses for line in each.lines if "ADDED" in line.text]
            seen += bool(losses)
    assert seen


def test_an_addition_is_no_reduction():
    rng = random.Random(14)
    for _ in range(ROUNDS // 2):
        old = random_plans.random_project(rng)
        new = random_plans.random_addition(rng, old)
        report = report_on(old, new)
        assert report.consequences
        assert not reduces(report), (old, new)


# Keys that only describe, or that the reader of files settles before any call is looked at.
DESCRIBING = {
    *("format", "agency", "extends", "drop", "base", "source", "effective", "out_of_service"),
    *("waive", "accepted_gaps", "targets", "description", "notes", "use_instead"),
    *("upgrade_to", "same_as", "neris", "nfirs_unreviewed", "neris_unreviewed", "not_reportable"),
    *("property_use", "actions_taken", "street", "city", "state", "zip", "unreviewed"),
}


def test_the_generators_use_every_key_that_can_affect_a_dispatch():
    schema = json.loads((bundled.SCHEMAS / "plan.schema.json").read_bytes())

    def resolved(node):
        return schema["$defs"][node["$ref"].rpartition("/")[2]] if "$ref" in node else node

    def declared(node, path):
        node = resolved(node)
        for key, child in node.get("properties", {}).items():
            # A call is found by a level's name and by a code's aliases, but by no others.
            is_wording = (key == "name" and path[-1:] != ("alarms",)) or (
                key == "aliases" and path != ("codes",)
            )
            if key not in DESCRIBING and not is_wording:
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

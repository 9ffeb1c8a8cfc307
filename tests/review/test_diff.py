import pytest

from compiler.review.judges.differences import _JUDGES


@pytest.fixture
def base(town):
    town.append("standards: [{name: Full box, codes: [HOME, SHOP], at_least: 2E}]\n")
    town.commit()
    return town


def changes(project, *keys):
    return [tuple(one[key] for key in keys) for one in project.json("diff", "HEAD")["changes"]]


def test_a_refactor_changes_nothing(base):
    base.edit("send: 2E 1T 1M 1BC", "send: BC, M, 1 t, 1E 1E  # the same")
    base.edit("    send: 1E or 1T 1M", "    response: aid")
    base.edit("responses:", "responses:\n  aid: {send: 1M 1E or 1T}")
    base.edit("{zone: [hills, docks]}", "{zone: [docks, hills]}")
    base.edit("    name: Shop fire\n    priority: 1", "    priority: 1\n    name: Shop fire")
    assert base.ok("diff", "HEAD", "--fail-on", "change") == "There is no change in any dispatch.\n"


def test_a_shared_edit_is_one_row_with_its_codes_and_its_line(base):
    base.edit("add: 3WT", "add: 1WT")
    lines = base.ok("diff", "HEAD").splitlines()
    assert lines[2:4] == ["Reductions", "  town HOME, SHOP: loses 2WT when hydrants = no"]
    assert lines[4].strip() == f"agencies/town.yaml:{base.line_of('add: 1WT')}"


def test_the_json_has_exact_values(base):
    base.edit("add: 1T\n", "add: 1T 1BC\n")
    keys = ("code", "kind", "field", "when", "alarm", "before", "after", "reduces")
    assert changes(base, *keys) == [
        ("010", "changed", "send", {"highway": ["yes"]}, 1, "1E 1T", "1E 1T 1BC", False)
    ]


@pytest.mark.parametrize(
    ("old", "new", "reduces"),
    [
        ("    send: 1E\n", "    send: 1E or 1T\n", True),
        ("1E or 1T 1M", "1E 1M", False),
        ("1E or 1T 1M", "1T or 1E 1M", False),
        ("    send: 1E\n", "", True),
        ("    send: none\n", "", False),
        ("    priority: 2", "    priority: 3", True),
        ("    priority: 2", "    priority: 1", False),
        ("notify: [Chief]", "notify: [Mayor]", True),
        ("notify: [Chief]", "notify: [Chief, Mayor]", False),
        ("      - {level: 3, add: 1E 1BC}\n", "", True),
        ("add: 1E 1BC}", "add: 1E 1BC, repeat: true}", False),
        ("  NO:\n    name: Information only\n    priority: 3\n    send: none\n", "", True),
        ("codes:\n", "codes:\n  NEW: {name: New}\n", False),
        ("[centre, hills, docks]", "[hills, centre, docks]", True),
        ("hydrants: [yes, no]", "hydrants: [no, yes]", False),
        ("at_least: 2E", "at_least: 1E", True),
        ("at_least: 2E", "at_least: 2E 1BC", False),
        ("at_least: 2E", "at_least: 2E, alarm: 2", True),
        ("at_least: 2E", "at_least: 2E, when: {zone: centre}", True),
        ("codes: [HOME, SHOP]", "codes: [HOME]", True),
        ("standards: [", "x-standards: [", True),
        ("name: Full box", "name: Whole box", False),
        ("name: Shop fire", "name: Store fire", False),
        ("name: Shop fire", "name: Shop fire\n    timer_minutes: 10", False),
        ("name: working", "name: all hands", False),
        ("[111, 113]", "[113, 111]", False),
        ("{name: Medic}", "{name: Ambulance}", False),
        ("codes:\n", "targets: {tickets: {severity: {1: 2, 2: 1, 3: 0}}}\ncodes:\n", False),
    ],
)
def test_every_edit_is_reported_and_only_some_reduce(base, old, new, reduces):
    base.edit(old, new)
    assert (
        base.run("diff", "HEAD", "--fail-on", "change").err
        == "Failed: there is at least one change.\n"
    )
    assert base.run("diff", "HEAD", "--fail-on", "reduction").status == reduces
    assert ("\nReductions\n" in base.ok("diff", "HEAD")) == reduces


def test_a_rename_is_not_a_removal(base):
    base.edit("  9E1:", "  ARREST:")
    assert changes(base, "kind", "before", "after", "reduces") == [
        ("renamed", "9E1", "ARREST", False)
    ]


def test_a_rename_does_not_hide_a_reduction(base):
    base.edit("  9E1:", "  ARREST:")
    base.edit("1E or 1T 1M", "1M")
    assert changes(base, "code", "kind", "reduces") == [
        ("ARREST", "changed", True),
        ("ARREST", "renamed", False),
    ]


def test_gaps_open_and_close(base):
    base.edit("[111, 113]", "[111, 114]")
    report = base.json("diff", "HEAD")
    assert [[g["type"] for g in report[k]] for k in ("gaps_opened", "gaps_closed")] == [
        ["113"],
        ["114"],
    ]


def test_a_base_plan_reaches_each_member(county):
    county.commit()
    county.edit("send: 1E or 1T 1M", "send: 1M", "agencies/county.yaml")
    assert set(changes(county, "agency", "code", "file")) == {
        (agency, code, "agencies/county.yaml")
        for agency in ("millbrook", "north-valley", "lakeshore")
        for code in ("CARDIAC", "BREATH")
    }
    lines = county.ok("diff", "HEAD").splitlines()
    assert lines[0] == "Dispatch changes for 6 codes in 3 agencies: 1 reduction."
    assert lines[3] == "  lakeshore, millbrook and north-valley CARDIAC, BREATH: loses 1E or 1T"


def test_reordered_priorities_reduce(base):
    base.edit("  - {id: 1, name: Hot}\n", "")
    base.edit("name: Cold}\n", "name: Cold}\n  - {id: 1, name: Hot}\n")
    assert changes(base, "code", "field", "after", "reduces") == [
        (None, "priorities", ["2", "3", "1"], True),
        *((code, "priorities_ahead", ["2", "3"], True) for code in ("HOME", "SHOP", "9E1")),
    ]


def test_a_new_agency_id_is_a_rename(base):
    base.edit("id: town", "id: borough")
    assert changes(base, "kind", "before", "after") == [("renamed", "town", "borough")]


@pytest.mark.parametrize(
    ("name", "kinds"),
    [("Cardiac Arrest", {"renamed", "changed"}), ("Cardiac arrests", {"removed", "added"})],
)
def test_a_code_is_renamed_only_if_it_keeps_its_name(base, name, kinds):
    base.edit("9E1:\n    name: Cardiac arrest", f"NEW:\n    name: {name}")
    assert {kind for (kind,) in changes(base, "kind")} == kinds


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("[hills, docks]}", "[hills, docks, centre]}", "{zone: [hills"),
        ("{hydrants: no}", "{hydrants: no, highway: yes}", "{hydrants: no"),
        ("tags: [road]\n    send", "tags: [rail]\n    send", "tags: [rail]"),
        ("send: 1E or 1T 1M", "response: box\n    tags: []", "response: box\n    tags"),
        ("add: 2E 1T}", "total: 9E 9T 1M 3WT 1BC}", "total: 9E"),
        ("hydrants: [yes, no]", "hydrants: [no, yes]", "hydrants: [no"),
    ],
)
def test_a_change_names_the_line_that_caused_it(base, old, new, cause):
    base.edit(old, new)
    lines = {line for field, line in changes(base, "field", "line") if field == "send"}
    assert lines == {base.line_of(cause)}


def test_a_field_that_nobody_has_judged_counts_as_a_reduction(base, monkeypatch):
    monkeypatch.delitem(_JUDGES, "timer_minutes")
    base.edit("name: Shop fire", "name: Shop fire\n    timer_minutes: 10")
    assert changes(base, "field", "before", "after", "reduces") == [
        ("timer_minutes", None, 10, True)
    ]
    assert "SHOP: timer_minutes (none) becomes 10" in base.ok("diff", "HEAD")


@pytest.mark.parametrize("in_a_box", [False, True])
def test_two_versions_with_too_many_situations_between_them_are_refused(here, in_a_box):
    def write(tested):
        conditions = ", ".join(f"c{n}: [no, yes]" for n in range(15))
        rules = f"rules: [{', '.join(f'{{when: {{c{n}: yes}}, notify: P}}' for n in tested)}]"
        card, own = (rules, "send: none") if in_a_box else ("send: none", rules)
        boxes = f"boxes: {{1: {{cards: {{A: {{{card}}}}}}}}}\n" * in_a_box
        here.plan(f"codes: {{A: {{name: A, {own}}}}}\n{boxes}conditions: {{{conditions}}}")

    write(range(8))
    here.commit()
    write(range(8, 15))
    first, _, pointer = here.refused("diff", "HEAD", rule="limit").split("\n")[:3]
    assert first.startswith("agencies/town.yaml:3:9: ")
    assert first.endswith("the two versions of A have 32,768 situations between them")
    assert pointer.endswith("^ change its conditions in smaller steps")


def test_long_instructions_are_shortened_in_words_and_whole_in_values(base):
    old, new = "a" * 300, "b" * 300
    base.edit("name: Shop fire", f"name: Shop fire\n    instructions: {old}")
    base.commit()
    base.edit(old, new)
    assert changes(base, "before", "after") == [(old, new)]
    assert f"instructions: {old[:197]}... -> {new[:197]}... " in base.gate("HEAD")[1]


def test_two_versions_may_have_four_times_the_situations_of_one(here):
    def write(tested):
        conditions = ", ".join(f"c{n}: [no, yes]" for n in range(14))
        rules = ", ".join(f"{{when: {{c{n}: yes}}, send: none}}" for n in tested)
        code = f"{{name: A, send: none, rules: [{rules}]}}"
        here.plan(f"codes: {{A: {code}}}\nconditions: {{{conditions}}}")

    write(range(7))
    here.commit()
    write(range(7, 14))
    assert "no change in any dispatch" in here.ok("diff", "HEAD")


def test_members_that_inherit_an_edit_each_count_their_own_people(here):
    types = "unit_types: {E: {staffing: 4}, T: {staffing: 3}}"
    here.plan(f"base: true\n{types}\ncodes: {{A: {{name: A, send: 1E or 1T}}}}", "county")
    here.plan("extends: county.yaml", "plain")
    here.plan("extends: county.yaml\nunits: {E1: {types: E, staffing: 1}}", "small")
    here.commit()
    here.edit("staffing: 3", "staffing: 2", "agencies/county.yaml")
    people = [one for one in changes(here, "agency", "field", "after") if one[1] == "people"]
    assert people == [("plain", "people", 2)]

import shutil

import pytest

import compiler
from compiler.review.diff import diff
from tests.support import TOWN, make_link


def summary(project, *sides):
    return [(one["code"], one["kind"]) for one in project.json("diff", *sides)["changes"]]


def test_files_folders_and_revisions_agree(town):
    town.commit()
    shutil.copytree(town.path / "agencies", town.path / "old/agencies")
    town.edit("1E or 1T 1M", "1M")
    town.commit()
    for sides in (["HEAD~"], ["HEAD~", "HEAD"], ["HEAD~..HEAD"], ["old"], [f"old/{TOWN}", TOWN]):
        assert summary(town, *sides) == [("9E1", "changed")]


def test_three_dots_start_from_the_merge_base(town):
    town.commit()
    town.git("branch", "topic")
    town.edit("Shop fire", "Store fire")
    town.commit()
    town.git("switch", "--quiet", "topic")
    town.edit("1E or 1T 1M", "1M")
    town.commit()
    assert summary(town, "main...HEAD") == [("9E1", "changed")]
    assert len(summary(town, "main", "HEAD")) == 2


def test_nothing_in_the_repository_is_touched(town):
    town.commit()
    town.edit("Shop fire", "Store fire")
    before = town.files(".")
    town.ok("diff", "HEAD")
    assert town.files(".") == before


def test_a_new_agency_adds_and_a_deleted_one_reduces(town):
    town.commit()
    town.plan("codes: {A: {name: A}}", "next")
    added = town.commit()
    assert summary(town, "HEAD~") == [(None, "added"), ("A", "added")]
    (town.path / "agencies/next.yaml").unlink()
    assert summary(town, added) == [(None, "removed"), ("A", "removed")]
    assert town.run("diff", added, "--fail-on", "reduction").status == 1


@pytest.mark.parametrize("fault", ["send: 1X", "send: [1E"])
def test_an_invalid_old_side_cannot_pass_a_gate(town, fault):
    town.edit("send: none", fault)
    town.commit()
    town.edit(fault, "send: none")
    assert "the old plan has errors" in town.ok("diff", "HEAD")
    assert town.run("diff", "HEAD", "--fail-on", "reduction").status == 1


def test_an_invalid_new_side_is_an_error(town):
    town.commit()
    town.edit("send: none", "send: 1X")
    town.refused("diff", "HEAD", rule="unknown-unit-type")


def test_an_unknown_revision_and_a_missing_repository_say_what_to_do(town):
    town.git("--version")
    assert "not a git repository" in town.refused("diff", "main", rule="bad-revision")
    town.commit()
    assert "git fetch" in town.refused("diff", "mian", rule="bad-revision")


def test_a_shallow_clone_says_how_to_deepen_it(town, monkeypatch):
    town.commit()
    town.commit()
    town.git("clone", "--quiet", "--depth=1", town.path.as_uri(), "../shallow")
    monkeypatch.chdir(town.path / "../shallow")
    assert "git fetch --unshallow" in town.refused("diff", "HEAD~", rule="bad-revision")


@pytest.mark.parametrize("revision", ["--output=made", "HEAD...--output=made", "-h..HEAD"])
def test_a_revision_cannot_become_an_option(town, revision):
    town.commit()
    assert "cannot be the name" in town.refused("diff", "--", revision, rule="bad-revision")
    assert not (town.path / "made").exists()


def test_a_link_in_a_revision_cannot_leave_it(town):
    secret = town.write("../secret.yaml", town.read(TOWN).replace("town", "secret"))
    town.commit()
    make_link(town.path / "agencies/link.yaml", secret)
    town.commit()
    town.refused("diff", "HEAD~", "HEAD", rule="outside-project")


@pytest.mark.parametrize("folder", ["plans", "Agencies", "."])
def test_plans_that_moved_are_compared_with_where_they_were(town, folder):
    text = town.read(TOWN)
    shutil.rmtree(town.path / "agencies")
    old = town.write(f"{folder}/town.yaml", text)
    town.commit()
    old.unlink()
    town.write(TOWN, text)
    assert town.gate("main") == (0, "There is no change in any dispatch.")
    town.edit("1E or 1T 1M", "1M")
    assert "town 9E1: loses 1E or 1T" in town.gate("main")[1]
    town.edit("id: town", "id: borough")
    status, said = town.gate("main")
    assert (
        status,
        f"main keeps plans in {folder}, which were not compared; give --plans main:1" in said,
    ) == (1, True)


def test_one_plan_that_moved_in_beside_others_is_not_new(town):
    town.write("drafts/next.yaml", town.read(TOWN).replace("id: town", "id: next"))
    town.commit()
    town.git("mv", "drafts/next.yaml", "agencies")
    town.edit("1E or 1T 1M", "1M", "agencies/next.yaml")
    assert "next 9E1: loses" in town.gate("main")[1]


def test_a_repositorys_first_plan_passes(here):
    here.write("mkdocs.yml", "site_name: Plans\n")
    here.commit()
    here.plan("codes: {A: {name: A}}")
    assert here.gate("main")[0] == 0


def test_an_empty_or_ignored_old_side_does_not_pass(town):
    (town.path / "old").mkdir()
    status, said = town.gate("old")
    assert (status, "old holds no plan, so nothing was compared; check its name old:1" in said) == (
        1,
        True,
    )
    town.write(".gitignore", "agencies/\n")
    town.commit()
    status, said = town.gate("main")
    assert (status, "git ignores agencies/town.yaml" in said) == (1, True)


def test_plans_in_a_submodule_do_not_pass_as_new(town):
    town.git("init", "--quiet", "--initial-branch", "main")
    town.git("update-index", "--add", "--cacheinfo", f"160000,{'1' * 40},agencies")
    town.git("commit", "--quiet", "--message", "Link")
    status, said = town.gate("main")
    assert (status, "agencies is a link or a submodule; compare two folders main:1" in said) == (
        1,
        True,
    )


def test_a_folder_named_like_the_branch(town):
    town.commit()
    town.edit("1E or 1T 1M", "1M")
    (town.path / "main").mkdir()
    assert "loses" in town.gate("main")[1]
    town.write("main/town.yaml", town.read(TOWN))
    said = town.refused("diff", "main", rule="bad-revision")
    assert ": this is both a git revision and a folder or file; write ./main or main~0" in said
    assert (town.gate("./main")[0], town.gate("main~0")[0]) == (0, 1)


def test_a_proposal_folder_is_compared_with_the_committed_plans(town):
    town.commit()
    town.write("proposal/town.yaml", town.read(TOWN).replace("1E or 1T 1M", "1M"))
    assert summary(town, "main", "proposal") == [("9E1", "changed")]


def test_uncommitted_edits_that_are_left_out_are_mentioned(town):
    town.commit()
    assert town.json("diff", "main...HEAD")["notes"] == []
    town.edit("1E or 1T 1M", "1M")
    note = f"Uncommitted edits are left out: {TOWN}. To include them, run `runcard diff main`."
    assert town.json("diff", "main...HEAD")["notes"] == [note]
    for form in ("text", "markdown", "worksheet"):
        assert "Uncommitted edits are left out" in town.ok("diff", "main...HEAD", "--format", form)


def test_a_doubt_about_the_old_side_is_a_change_that_reduces(town):
    town.write(".gitignore", "agencies/\n")
    town.commit()
    doubt = f"git ignores {TOWN}, so main cannot have its old version"
    first = town.json("diff", "main")["changes"][0]
    assert {key: value for key, value in first.items() if value} == {
        "kind": "changed",
        "field": "plan",
        "before": doubt,
        "reduces": True,
        "file": TOWN,
        "line": 1,
        "change": 1,
    }
    assert first["agency"] == ""
    assert f"Reductions {doubt}; take it out of .gitignore and commit it " in town.gate("main")[1]


def test_two_files_for_one_agency_are_an_error_on_the_new_side_only(town):
    town.commit()
    town.write("agencies/twin.yaml", town.read(TOWN))
    said = town.refused("diff", "main", rule="duplicate-agency")
    assert said.startswith("agencies/twin.yaml:4:")
    town.commit()
    (town.path / "agencies/twin.yaml").unlink()
    assert "town: the old plan has errors" in town.gate("main")[1]


def test_a_neighbour_that_cannot_be_read_stops_the_comparison(town):
    town.append("boxes: {10: {stations: [lake/1]}}\n")
    lake = town.write("agencies/lake.yaml", "- not a plan\n")
    town.commit()
    lake.unlink()
    town.plan("stations: {1: {}}\ncodes: {A: {name: A}}", "lake")
    changes = town.json("diff", "main")["changes"]
    assert [(one["agency"], one["field"]) for one in changes] == [
        ("lake", "plan"),
        ("town", "plan"),
    ]


def test_an_agency_that_no_change_reaches_is_not_even_checked(town):
    town.plan("codes: {A: {name: A, send: 1X}}", "far")
    town.commit()
    town.edit("Shop fire", "Store fire")
    assert [one["field"] for one in compiler.diff("main")] == ["name"]


def test_a_file_is_compared_with_its_own_agency_alone(town):
    town.plan("codes: {A: {name: A}}", "next")
    town.write("agencies/broken.yaml", "- not a plan\n")
    town.commit()
    town.write("draft.yaml", town.read(TOWN).replace("Shop fire", "Store fire"))
    assert summary(town, "main", "draft.yaml") == [("SHOP", "changed")]
    town.edit("id: town", "id: borough", "draft.yaml")
    assert summary(town, TOWN, "draft.yaml") == [(None, "renamed"), ("SHOP", "changed")]


def test_progress_names_each_stage(town):
    town.commit()
    town.edit("Shop fire", "Store fire")
    stages = []
    diff("main", progress=lambda *stage: stages.append(stage))
    assert stages == [("Reading", 0, 1)] * 4 + [("Comparing", 0, 1)]


def test_an_error_in_a_neighbours_old_plan_fails_the_gate_of_those_it_aids(here):
    roster = "unit_types: {E: {}}\nstations: {1: {}}\nunits: {E1: {station: 1, types: E}}\n"
    here.plan(f"{roster}codes: {{A: {{name: A, send: 1X}}}}", "lake")
    here.plan("unit_types: {E: {}}\ncodes: {A: {name: A, send: lake/E1}}")
    here.commit()
    here.edit("1X", "1E", "agencies/lake.yaml")
    blocked = {one["agency"] for one in here.json("diff", "HEAD")["changes"] if one["reduces"]}
    assert blocked == {"lake", "town"}


def test_a_base_plans_file_stands_for_its_members_and_those_they_aid(county):
    county.plan("codes: {A: {name: A}}", "far")
    county.commit()
    county.edit("send: 1E or 1T 1M", "send: 1M", "agencies/county.yaml")
    county.edit("name: A}", "name: B}", "agencies/far.yaml")
    changes = county.json("diff", "main", "agencies/county.yaml")["changes"]
    assert {one["agency"] for one in changes} == {"millbrook", "north-valley", "lakeshore"}
    assert all(one["reduces"] for one in changes)


@pytest.mark.parametrize("copy", ["draft.yaml", "agencies/county-new.yaml"])
def test_a_copy_of_a_base_plan_that_no_member_extends_is_compared_itself(county, copy):
    county.commit()
    county.write(copy, county.read("agencies/county.yaml").replace("1E or 1T 1M", "1M"))
    for old in ("main", "agencies/county.yaml"):
        assert "county CARDIAC, BREATH: loses 1E or 1T" in county.gate(old, copy)[1]


def test_a_member_that_cannot_be_read_stops_the_diff_of_its_base(county):
    county.commit()
    county.append("codes: [", "agencies/millbrook.yaml")
    ran = county.run("diff", "main", "agencies/county.yaml")
    assert (ran.status, ran.err.startswith("agencies/millbrook.yaml:")) == (1, True)

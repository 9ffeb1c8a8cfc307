import shutil

import pytest

from tests.support import TOWN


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
    (town.path / "agencies/link.yaml").symlink_to(secret)
    town.commit()
    town.refused("diff", "HEAD~", "HEAD", rule="outside-project")

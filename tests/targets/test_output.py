import errno
import hashlib
import itertools
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import TOWN, make_link

CODES = "out/town/tables/codes.csv"

# Runs a command, and dies without any clean-up just before its Nth rename.
KILLED = """
import itertools, os, sys
from compiler.cli import main
calls, last, replace = itertools.count(), int(sys.argv.pop(1)), os.replace
os.replace = lambda *paths: os._exit(9) if next(calls) == last else replace(*paths)
main()
"""


def killed(step, *arguments):
    command = [sys.executable, "-c", KILLED, str(step), *arguments]
    return subprocess.run(command, capture_output=True, check=False).returncode == 9


def fill_disk(monkeypatch, owner, name, step=0):
    calls, real = itertools.count(), getattr(owner, name)

    def failing(*arguments):
        if next(calls) == step:
            raise OSError(errno.ENOSPC, "No space left on device")
        return real(*arguments)

    monkeypatch.setattr(owner, name, failing)


@pytest.fixture
def built(town):
    town.ok("build")
    return town


@pytest.mark.parametrize(
    "spoil",
    [
        lambda p: p.edit("Shop fire", "Store fire"),
        lambda p: p.edit("Shop fire", "Store fire", CODES),
        lambda p: (p.path / CODES).unlink(),
        lambda p: p.append("targets: [json]\n"),
    ],
    ids=["plan edited", "output edited", "output deleted", "target dropped"],
)
def test_check_finds_stale_output_and_writes_nothing(built, spoil):
    built.ok("build", "--check")
    spoil(built)
    before = built.files()
    ran = built.run("build", "--check")
    assert (ran.status, CODES in ran.out, built.files()) == (1, True, before)
    built.ok("build")
    built.ok("build", "--check")


def test_a_failed_build_changes_nothing(built):
    before = built.files()
    built.edit("Shop fire", "Store fire")
    built.plan("codes: {A: {name: ≥}}", "zulu")
    built.refused("build", rule="target-value")
    assert built.files() == before


def test_only_our_own_unedited_stale_files_go(built):
    built.write("out/town/tables/notes.txt", "mine")
    built.append("edited", CODES)
    built.append("targets: [json]\n")
    assert "warning[edited-output]" in built.run("build").err
    assert set(built.files("out/town")) == {
        ".gitattributes",
        ".runcard-files",
        "json/plan.json",
        "tables/notes.txt",
        "tables/codes.csv",
    }


def test_a_partial_build_leaves_the_rest_alone(built):
    built.plan("codes: {A: {name: A}}", "next")
    built.ok("build")
    before = built.files()
    built.ok("build", TOWN, "--target", "json")
    assert built.files() == before
    (built.path / "agencies/next.yaml").unlink()
    built.ok("build")
    assert not (built.path / "out/next").exists()


def test_someone_elses_file_is_never_replaced(town):
    town.write(CODES, "mine")
    town.refused("build", rule="cannot-write")
    assert town.files() == {CODES[4:]: b"mine"}


@pytest.mark.parametrize(
    "link",
    [
        *("out", "out/town", CODES, "out/town/.runcard-files"),
        *("out/.runcard-manifest", "out/.runcard-staging"),
    ],
)
def test_a_link_in_the_output_is_not_followed(town, link):
    away = town.write("../away/file", "kept")
    (town.path / link).parent.mkdir(parents=True, exist_ok=True)
    make_link(
        town.path / link, away if link.endswith(("csv", "manifest", "files")) else away.parent
    )
    town.refused("build", rule="outside-project")
    assert town.files("../away") == {"file": b"kept"}


@pytest.mark.parametrize("manifest", ["out/.runcard-manifest", "out/town/.runcard-files"])
def test_a_manifest_cannot_delete_outside_the_output(built, manifest):
    digest = hashlib.sha256((built.path / TOWN).read_bytes()).hexdigest()
    names = (f"../{TOWN}", f"town/../../{TOWN}", built.path / TOWN)
    built.write(manifest, "".join(f"{digest}  {name}\n" for name in names))
    built.ok("build")
    assert (built.path / TOWN).exists()


@pytest.mark.parametrize("agency", ["../up", "/top", "a\\b", "."])
def test_an_agency_id_cannot_be_a_path(town, agency):
    town.edit("id: town", f"id: {agency}")
    town.refused("build", rule="bad-value")
    assert town.run("import", TOWN, "--agency", agency).status == 2


@pytest.mark.parametrize(
    ("owner", "name", "step"),
    [
        (Path, "write_bytes", 1),
        (os, "fsync", 0),
        (Path, "write_bytes", 3),
        *((os, "replace", n) for n in range(9)),
    ],
)
def test_a_full_disk_leaves_the_old_output(built, monkeypatch, owner, name, step):
    before = built.files()
    built.edit("Shop fire", "Store fire")
    fill_disk(monkeypatch, owner, name, step)
    assert "No space left" in built.refused("build", rule="cannot-write")
    assert built.files() == before


# One rename for the top manifest, and two each for the three changed files and their manifest.
@pytest.mark.parametrize("step", range(9))
def test_a_killed_build_is_noticed_and_the_next_recovers(built, step):
    before = built.files()
    built.edit("Shop fire", "Store fire")
    built.ok("build", "--out", "clean")
    after = built.files("clean")
    assert killed(step, "build")
    for name, content in built.files().items():
        assert name.startswith(".") or content in (before[name], after[name])
    assert built.run("build", "--check").status == 1
    built.ok("build")
    assert built.files() == after


def test_no_file_is_forgotten_wherever_a_build_is_killed(here):
    plan = "codes: {A: {name: A, send: none}}\ntargets: "
    for step in itertools.count():
        here.plan(plan + "{tickets: {system: county}}")
        here.ok("build")
        here.plan(plan + "[book]")
        was_killed = killed(step, "build")
        here.plan(plan + "[json]")
        assert "edited-output" not in here.run("build").err
        assert set(here.files()) == {
            f"town/{name}" for name in (".gitattributes", ".runcard-files", "json/plan.json")
        }
        if not was_killed:
            break


@pytest.mark.parametrize(
    "arguments", [("suggest", "town", "--write"), ("import", "t.csv", "--agency=town", "--force")]
)
def test_a_plan_is_replaced_whole_or_not_at_all(town, monkeypatch, arguments):
    town.write("t.csv", "Code,Name\nA,First\n")
    before = town.read(TOWN)
    assert killed(0, *arguments)
    town.ok("check")
    fill_disk(monkeypatch, os, "fsync")
    town.refused(*arguments, rule="cannot-write")
    assert town.read(TOWN) == before
    town.ok(*arguments)
    assert list(town.files("agencies")) == ["town.yaml"]
    assert town.read(TOWN) != before

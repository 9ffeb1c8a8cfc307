"""`check` keeps everything but tallies out of history/ in git."""

import pytest

import compiler
from tests.support import make_link
from tests.workbooks import zipped

PLAN = """
    unit_types: {E: {}}
    conditions: {time: [day, night]}
    codes:
      CAR: {name: Car fire, send: 1E, aliases: [2 CARS ON HWY]}
"""
EXPORT = "Incident,Call Type,Address,Time,Unit\n1001,CAR,12 Elm St,night,E1\n"
TALLY = "agency,code,time,unit,calls,days\ntown,CAR,day,E1 (Engine); E2,40,90\n"
FILE = "history/town.csv"


@pytest.fixture
def repository(here):
    here.plan(PLAN)
    here.commit()
    return here


def found(here, *paths):
    return [one for one in here.findings(*paths) if one[0].endswith("-export")]


@pytest.mark.parametrize(
    ("name", "content", "line"),
    [
        ("town.csv", EXPORT, 1),
        ("2026/May calls.TXT", EXPORT.encode("utf-16"), 1),
        ("calls.json", '[{"address": "12 Elm St"}]', 1),
        ("calls.xlsx", zipped({"sheet.xml": "12 Elm St"}), 1),
        ("calls.zip", zipped({"town.csv": EXPORT}), 1),
        ("notes.md", "Went to 12 Elm St\n", 1),
        ("town.csv", "agency,code,Address,calls,days\ntown,CAR,Elm,1,90\n", 1),
        ("town.csv", "agency,code,Elm,calls,days\ntown,CAR,,1,90\n", 1),
        ("town.csv", "agency,code,calls,days,Address\ntown,CAR,1,90,12 Elm St\n", 1),
        ("town.csv", TALLY + "town,CAR,day,E1,1,90,Elm\n", 3),
        ("town.csv", TALLY + "town,Fire at 12 Elm St,day,E1,1,90\n", 3),
        ("town.csv", TALLY + "town,CAR,day,E1 (12 Elm St),1,90\n", 3),
        ("town.csv", TALLY + EXPORT, 3),
        ("town.csv", TALLY + 'town,"12 Elm St\n', 3),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_what_is_no_tally_fails_and_is_never_quoted(repository, name, content, line):
    repository.write(f"history/{name}", content)
    repository.commit()
    assert found(repository) == [("committed-export", line)]
    said = repository.refused("check", rule="committed-export")
    assert f"history/{name}:{line}" in said
    assert "stays in git's history" in said
    for form in ("text", "json", "github"):
        assert "Elm" not in repository.run("check", "--format", form).said


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("town.2026.csv", TALLY),
        ("town.csv", TALLY.replace("\n", ",,\r\n").encode("utf-8-sig") + b",,,\r\n"),
        ("town.csv", '"agency";"code";"unit";"calls";"days"\n"town";"CAR";"E1; E2";"40";"90"\n'),
        ("town.csv", "sep=;\nagency;code;calls;days\ntown;CAR;40;90\n"),
        ("town.txt", TALLY.replace(",", "\t").encode("utf-16")),
        # The first tallies kept call types, boxes and values as the export spelled them.
        ("town.csv", "agency,code,time,box,alarm,calls,days\ntown,Wires down,N,Z 4,2nd,1,0\n"),
        ("town.csv", TALLY.replace("CAR", "2 Cars on Hwy")),
        ("town.csv", TALLY.replace("time", "shift")),
        ("README.md", "Tallied on 2026-05-01.\n"),
        (".gitkeep", ""),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_a_tally_passes_however_it_was_saved(repository, name, content):
    repository.write(f"history/{name}", content)
    repository.commit()
    assert found(repository) == []


def test_what_tally_writes_passes_and_the_county_too(county):
    county.write("../calls.csv", "Incident,Call Type,Address,Unit\n1001,HOUSE,12 Elm St,E31\n")
    county.ok("tally", "../calls.csv", "--agency", "lakeshore")
    county.commit()
    assert found(county) == []


def test_an_export_on_its_way_into_git(here):
    here.plan(PLAN)
    here.write(FILE, EXPORT)
    assert found(here) == []
    here.git("init", "--quiet")
    assert found(here) == [("unignored-export", 1)]
    here.ok("check")
    here.write(".gitignore", f"{FILE}\n")
    assert found(here) == []
    here.git("add", "--force", FILE)
    assert found(here) == [("committed-export", 1)]
    assert "committed-export" in [finding.rule for finding in compiler.check()]
    here.ok("build")
    here.git("rm", "--cached", FILE)
    assert found(here) == []


def test_the_copy_that_git_holds_counts_too(repository):
    repository.write(FILE, EXPORT)
    repository.git("add", FILE)
    repository.write(FILE, TALLY)
    assert "the copy that git holds" in repository.refused("check", rule="committed-export")
    (repository.path / FILE).unlink()
    repository.refused("check", rule="committed-export")
    repository.write(FILE, TALLY)
    repository.git("add", FILE)
    (repository.path / FILE).unlink()
    assert found(repository) == []


def test_a_project_in_a_folder_of_its_repository_under_a_commit_hook(repository, monkeypatch):
    repository.write("fire/agencies/town.yaml", repository.read("agencies/town.yaml"))
    repository.write(f"fire/{FILE}", EXPORT)
    repository.git("add", "--all")
    monkeypatch.setenv("GIT_DIR", ".git")
    monkeypatch.setenv("GIT_INDEX_FILE", ".git/index")
    assert found(repository, "fire") == [("committed-export", 1)]


def test_a_tally_is_not_blamed_for_a_plan_that_was_not_read(repository):
    repository.write(FILE, TALLY)
    repository.plan("codes: {A: {name: A}}", "lake")
    repository.commit()
    assert found(repository, "agencies/lake.yaml") == []
    repository.append("\t[")
    assert found(repository) == []


def test_a_link_is_not_followed(repository):
    (repository.path / "history").mkdir()
    make_link(repository.path / FILE, repository.write("../away.csv", TALLY))
    repository.commit()
    assert "it is a link" in repository.refused("check", rule="committed-export")


def test_without_git_an_export_is_still_a_warning(repository, monkeypatch):
    repository.write(FILE, EXPORT)
    monkeypatch.setenv("PATH", "")
    assert found(repository) == [("unignored-export", 1)]

"""What people do on Windows, and in a repository that holds more than plans."""

import json
import os
import subprocess
import sys

import pytest

from compiler import bundled
from compiler.checks import slips
from compiler.findings import NOTES, WARNINGS
from compiler.plan.loader import load_agency
from compiler.reference.lists import code_list, incident_types
from tests.support import RUNCARD, TOWN

CAR = "unit_types: {E: {}, T: {}}\ncodes:\n  CAR: {name: Feu ≥ 2, send: 1E}\n"
only_unix = pytest.mark.skipif(sys.platform == "win32", reason="needs Unix")


@only_unix
@pytest.mark.parametrize("entry", ["", "."])
def test_a_git_that_lies_in_the_project_is_not_run(town, monkeypatch, entry):
    town.commit()
    town.write("git", "#!/bin/sh\n: > planted\n").chmod(0o755)
    monkeypatch.setenv("PATH", entry + os.pathsep + os.environ["PATH"])
    assert "no change" in town.ok("diff", "HEAD")
    assert not (town.path / "planted").exists()


@pytest.mark.parametrize(
    "command",
    [
        "check",
        "explain town",
        "gaps --format csv",
        "suggest town",
        "types chimney --format json",
        "compare town town",
        "targets",
        "audit town --history past.csv --format html",
        "diff agencies agencies --format worksheet",
    ],
)
def test_out_gets_what_would_be_printed(here, command):
    here.plan(CAR)
    here.write("past.csv", "Call Type,Units\nCAR,E1\n")
    assert here.ok(*command.split(), "--out", "reports/one.txt") == ""
    written = here.read("reports/one.txt").splitlines()
    assert written == here.ok(*command.split()).removeprefix("\ufeff").splitlines()


def test_out_is_written_when_a_gate_fails_and_kept_when_there_is_no_result(here):
    here.plan(CAR)
    assert here.run("gaps", "--fail-on", "any", "--out", "gaps.txt").status == 1
    report = here.read("gaps.txt")
    here.edit("send: 1E", "send: [")
    assert here.run("gaps", "--out", "gaps.txt").status == 1
    assert "Feu ≥ 2" in report == here.read("gaps.txt")


KEPT = ["history/town.csv", "out/town/tables/codes.csv", "templates/cad/a.j2", ".gitattributes"]


@pytest.mark.parametrize("out", [TOWN, "past.csv", "agencies", "new/", "NUL", *KEPT])
def test_out_replaces_no_input_and_no_file_of_the_project(here, out):
    here.plan(CAR)
    for name in KEPT:
        here.write(name, "Kept")
    here.write("past.csv", "Call Type,Units\nCAR,E1\n")
    before = here.files(".")
    here.refused("audit", "town", "--history", "town=p*.csv", "--out", out, rule="cannot-write")
    assert here.files(".") == before


@pytest.mark.parametrize(
    "command",
    [
        "tally past.csv --agency town --out past.csv",
        "tally past.csv --agency town --out lake.csv",
        "draft past.csv --agency new --out past.csv --force",
        "import past.csv --agency new --out past.csv --force",
        "targets --out past.csv new cad --from lake.csv",
    ],
)
def test_no_command_writes_over_an_export_or_the_tally_of_another(here, command):
    for agency in ("town", "lake"):
        here.plan(CAR, agency)
    here.write("calls.csv", "Call Type,Units\nCAR,E1\n")
    here.ok("tally", "calls.csv", "--agency", "lake", "--out", "lake.csv")
    here.write("past.csv", "agency,code,date,units\ntown,CAR,2026-03-20,E1\n")
    before = here.files(".")
    assert (here.run(*command.split()).status > 0, here.files(".")) == (True, before)


@only_unix
@pytest.mark.parametrize("form", ["text", "csv"])
def test_output_that_is_cut_short_fails(town, form):
    import resource

    with open("result", "wb") as result:
        done = subprocess.run(
            [*RUNCARD, "gaps", "--format", form],
            stdout=result,
            stderr=subprocess.PIPE,
            env=os.environ | {"PYTHONUNBUFFERED": "1", "PYTHONDONTWRITEBYTECODE": "1"},
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
        )
    assert (done.returncode, done.stderr) == (1, b"Error: File too large\n")


def test_history_takes_a_pattern(here):
    here.plan(CAR)
    for number, name in enumerate(("a.csv", "b.csv", "~$a.csv")):
        here.write(f"past [old]/{name}", f"Incident,Call Type\n{number},CAR\n")
    for files in (["past [old]/*.csv"], ["past [old]/a.csv", "past [old]/b.csv"]):
        command = ["audit", "--history", *files, "town", "--out", "audit.json"]
        subprocess.run([*RUNCARD, *command], capture_output=True, check=True)
        assert json.loads(here.read("audit.json"))["calls"] == 2
    said = here.refused("audit", "town", "--history", "none/*.csv", rule="unreadable-file")
    assert "no file matches" in said


def test_a_path_in_the_wrong_letter_case_is_pointed_out_on_any_disk(here):
    here.plan("base: true\n" + CAR, "county")
    here.plan("extends: County.yaml")
    assert "write it as county.yaml" in here.run("check").said


def test_a_disk_that_forgives_letter_case_gives_a_warning(here):
    base = here.plan("base: true\n" + CAR, "county")
    here.plan("extends: county.yaml")
    plan = load_agency("town").plans[0]
    base.rename(base.with_name("between")).rename(base.with_name("County.yaml"))
    (finding,) = slips.miscased_paths(plan)
    assert (finding.rule, finding.severity, finding.position.line) == ("letter-case", "warning", 3)


def test_line_ends_survive_git_in_any_output_folder(here, monkeypatch):
    here.plan(CAR.replace("≥", ">"))
    here.write(".gitattributes", "* text=auto eol=lf\n")
    here.write("cad/notes.txt", b"Not runcard's\r\n")
    here.ok("build", "--out", "cad")
    here.commit()
    here.git("clone", "--quiet", ".", "../clone")
    monkeypatch.chdir(here.path / "../clone")
    assert "up to date" in here.ok("build", "--check", "--out", "cad")
    assert here.read("../clone/cad/notes.txt") == "Not runcard's\n"


def test_plans_in_a_folder_of_a_repository(here, monkeypatch):
    here.commit()
    here.ok("init", "depts/fire")
    assert 'working-directory: "depts/fire"' in here.read(".github/workflows/runcard.yml")
    assert not (here.path / "depts/fire/.github").exists()
    assert "has other as its working-directory" in here.ok("init", "other")
    monkeypatch.chdir(here.path / "depts/fire")
    here.append("slip: 1\n", "depts/fire/agencies/example.yaml")
    assert "file=depts/fire/agencies/example.yaml," in here.run("check", "--format", "github").out


def test_check_warns_of_just_those_ids_that_build_will_miss(here):
    here.plan(CAR + "targets: {resgrid: {call_types: {CAR: 101}, unit_types: {E: 1}}}")
    assert "missing-id" not in dict(here.findings())
    here.edit("codes:\n", "codes:\n  BIN: {name: Bin fire, send: 1E}\n")
    assert dict(here.findings())["missing-id"] == here.line_of("BIN")
    here.ok("check")
    here.refused("build", rule="bad-setting")


def test_an_unreviewed_type_does_not_reach_neris_in_silence(here):
    here.plan("codes: {FLUE: {name: Chimney fire}}")
    here.ok("suggest", "town", "--write")
    said = here.run("build", "--target", "neris").said
    assert ("FLUE's type is not reviewed" in said, "no NERIS type" in said) == (True, False)
    assert len(here.rows("out/town/neris/dispatch-codes.csv")) == 1


def test_the_schema_offers_what_runcard_knows():
    schema = json.loads((bundled.SCHEMAS / "plan.schema.json").read_bytes())
    targets = sorted(path.name for path in bundled.TEMPLATES.iterdir())
    known = {
        "nfirs_type": incident_types("nfirs"),
        "neris_type": incident_types("neris"),
        "neris_unit_type": code_list("neris-unit-types"),
        "waivable": WARNINGS | NOTES,
        "built_in_target": targets,
    }
    for name, values in known.items():
        offered = schema["$defs"][name]["anyOf"][1]["enum"]
        assert list(map(str, offered)) == list(values), name
    assert list(schema["properties"]["targets"]["properties"]) == targets


def test_a_report_is_not_written_as_text_under_the_name_of_another_format(here):
    here.plan(CAR)
    assert "no html format" in here.refused("gaps", "--out", "gaps.html", rule="cannot-write")
    assert not (here.path / "gaps.html").exists()


def test_a_targets_description_is_found_in_any_letter_case(here):
    here.plan(CAR)
    files = "files: [{name: ids.csv, rows: codes, columns: [{header: Id, field: code.id}]}]"
    here.write("templates/mine/Target.yaml", f"format: 1\ndescription: Mine.\n{files}\n")
    here.ok("build", "--target", "mine")
    assert here.read("out/town/mine/ids.csv").split() == ["Id", "CAR"]


def test_a_tally_beside_its_own_export_is_doubted_and_gives_no_yearly_rate(here):
    here.plan(CAR)
    days = [f"2024-{month:02}-{day:02}" for month in (1, 2, 3) for day in range(1, 29)]
    rows = (f"{number},{day},CAR\n" for number, day in enumerate(days, 100))
    here.write("calls.csv", "Incident,Date,Call Type\n" + "".join(rows))
    here.ok("tally", "calls.csv", "--agency", "town")
    here.commit()
    here.edit("send: 1E", "send: 2E")
    alone = here.run("diff", "HEAD", "--history", "history/town.csv").said
    both = here.run("diff", "HEAD", "--history", "history/town.csv", "--history", "calls.csv").said
    assert ("a year" in alone, "count twice" in alone) == (True, False)
    assert ("a year" in both, "count twice" in both) == (False, True)

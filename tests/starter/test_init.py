"""`runcard init`, and its workflow's own shell commands, with a stand-in for `gh`."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from compiler.reading.yaml_loader import load_yaml
from compiler.starter.repository import WORKFLOW, workflow
from tests.support import CHECKOUT

PLAN = "agencies/example.yaml"
FAKE_GH = """#!/bin/sh
if [ "$2" = --paginate ]; then jq -r "$5" "$RUNNER_TEMP/comments.json"
else echo "$4 $5" >> "$RUNNER_TEMP/calls"; fi
"""


def test_the_starter_is_clean_and_nothing_is_overwritten(here):
    here.write(".gitattributes", "mine\n")
    assert "kept   .gitattributes" in here.ok("init")
    here.ok("check", "--strict")
    here.append("# mine\n", PLAN)
    before = here.files(".")
    here.ok("init")
    assert here.files(".") == before
    assert before[".gitattributes"] == b"mine\n"
    assert (here.path / "agencies" / here.read(PLAN).split("\n")[0].partition("=")[2]).is_file()


def test_a_plan_that_came_before_init_is_led_to_the_schema(here):
    here.write("types.csv", "Code,Description,Response\nCAR,Car fire,1E\n")
    here.ok("import", "types.csv", "--agency", "town")
    here.write("agencies/north/lake.yaml", "format: 1\n")
    before, said = here.files("agencies"), here.ok("init")
    assert here.files("agencies") == before
    assert "agencies/town.yaml  # yaml-language-server: $schema=../schemas/plan.schema.json" in said
    assert "lake.yaml  # yaml-language-server: $schema=../../schemas/plan.schema.json" in said
    ((schema, patterns),) = json.loads(here.read(".vscode/settings.json"))["yaml.schemas"].items()
    assert (here.path / schema).is_file()
    assert len([plan for pattern in patterns for plan in here.path.glob(pattern)]) == 2
    assert "yaml-language-server" not in here.ok("init", "fresh")


def test_output_survives_a_windows_checkout(here, monkeypatch):
    here.ok("init")
    here.ok("build")
    here.commit()
    here.git("clone", "--quiet", "--config", "core.autocrlf=true", ".", "../windows")
    monkeypatch.chdir(here.path / "../windows")
    assert "up to date" in here.ok("build", "--check")


def test_this_repository_uses_the_same_workflow():
    assert (CHECKOUT / WORKFLOW).read_text(encoding="utf-8") == workflow(".")


def test_the_pre_commit_hooks_pass_and_fail(here):
    here.ok("init")
    here.ok("build")
    hooks = load_yaml((CHECKOUT / ".pre-commit-hooks.yaml").read_bytes(), "hooks").data
    commands = [hook["entry"].split()[1:] for hook in hooks]
    assert {here.run(*command).status for command in commands} == {0}
    here.edit("add: 2WT", "add: 2X", PLAN)
    assert {here.run(*command).status for command in commands} == {1}


@pytest.fixture
def step(here):
    if sys.platform == "win32" or not (shutil.which("bash") and shutil.which("jq")):
        pytest.skip("the workflow runs on Linux, with bash and jq")
    here.ok("init")
    here.ok("build")
    here.commit()
    runner = here.write("../runner/gh", FAKE_GH).parent
    (runner / "gh").chmod(0o755)
    steps = load_yaml((here.path / WORKFLOW).read_bytes(), WORKFLOW).data["jobs"]["review"]["steps"]
    environment = os.environ | {
        "PATH": os.pathsep.join(
            [str(runner), str(Path(sys.executable).parent), os.environ["PATH"]]
        ),
        "NUMBER": "5",
        "RUNCARD_SOURCE": "runcard",
        "RUNNER_TEMP": str(runner),
        "GITHUB_STEP_SUMMARY": str(runner / "summary"),
        "GITHUB_REPOSITORY": "town/plans",
    }

    def step(name):
        (script,) = (one["run"] for one in steps if one.get("name", "").startswith(name))
        command = ["bash", "-eo", "pipefail", "-c", script]
        return subprocess.run(command, env=environment, capture_output=True, text=True, check=False)

    return step


def test_the_workflow_never_installs_by_bare_name(step):
    done = step("Install")
    assert (done.returncode, "Set RUNCARD_SOURCE" in done.stdout) == (1, True)


def test_the_workflow_describes_a_change(here, step):
    here.edit("add: 2WT", "add: 1WT", PLAN)
    here.commit()
    names = ("Check the plans", "Check that out/", "Describe", "Summarise")
    assert [step(name).returncode for name in names] == [0, 1, 0, 0]
    summary = here.read("../runner/summary")
    assert "| example | HOUSE | loses 1WT" in summary
    assert "## Crosswalk gaps" in summary


def test_the_workflow_annotates_errors(here, step):
    here.edit("add: 2WT", "add: 2X", PLAN)
    here.commit()
    assert f"::error file={PLAN},line={here.line_of('2X', PLAN)}," in step("Check the plans").stdout
    assert step("Describe").returncode == 1
    assert "cannot be described" in here.read("../runner/summary")


def test_the_workflow_keeps_one_comment(here, step):
    step("Describe")
    body = here.read("../runner/runcard.md")
    comments = [{"id": 1, "user": {"login": "someone"}, "body": body}]
    for _ in range(2):
        here.write("../runner/comments.json", json.dumps(comments))
        assert step("Keep one comment").returncode == 0
        comments.append({"id": 2, "user": {"login": "github-actions[bot]"}, "body": body})
    assert here.read("../runner/calls").splitlines() == [
        "POST repos/town/plans/issues/5/comments",
        "PATCH repos/town/plans/issues/comments/2",
    ]

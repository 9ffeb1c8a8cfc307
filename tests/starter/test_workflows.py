"""The workflows' own shell commands, in a scratch repository, with a stand-in for `gh`."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from compiler.reading.yaml_loader import load_yaml
from compiler.starter.repository import UPDATE_WORKFLOW, WORKFLOW

PLAN = "agencies/example.yaml"
UPDATE = ("Bring the branch", "Rebuild out/", "Put the approval", "Commit and push")
FAKE_GH = """#!/bin/sh
if [ "$2" = --paginate ]; then jq -r "$5" "$RUNNER_TEMP/comments.json"
else echo "$4 $5" >> "$RUNNER_TEMP/calls"; fi
"""


@pytest.fixture
def step(here):
    if sys.platform == "win32" or not (shutil.which("bash") and shutil.which("jq")):
        pytest.skip("the workflows run on Linux, with bash and jq")
    here.ok("init")
    here.ok("build")
    here.commit()
    runner = here.write("../runner/gh", FAKE_GH).parent
    (runner / "gh").chmod(0o755)
    workflows = [
        load_yaml((here.path / n).read_bytes(), n).data for n in (WORKFLOW, UPDATE_WORKFLOW)
    ]
    steps = [step for each in workflows for job in each["jobs"].values() for step in job["steps"]]
    programs = [str(runner), str(Path(sys.executable).parent), os.environ["PATH"]]
    environment = os.environ | {
        "PATH": os.pathsep.join(programs),
        "NUMBER": "5",
        "BASE": "main",
        "RUNCARD_SOURCE": "runcard",
        "RUNNER_TEMP": str(runner),
        "GITHUB_STEP_SUMMARY": str(runner / "summary"),
        "GITHUB_REPOSITORY": "town/plans",
        "GITHUB_BASE_REF": "main",
        "GITHUB_REF": "refs/heads/cut",
        "GITHUB_REF_TYPE": "branch",
        "GITHUB_TRIGGERING_ACTOR": "clerk",
    }

    def step(name, **variables):
        script = next(one["run"] for one in steps if one.get("name", "").startswith(name))
        command, env = ["bash", "-eo", "pipefail", "-c", script], environment | variables
        return subprocess.run(command, env=env, capture_output=True, text=True, check=False)

    return step


def test_the_workflow_never_installs_by_bare_name(step):
    done = step("Install")
    assert (done.returncode, "Set RUNCARD_SOURCE" in done.stdout) == (1, True)


def test_the_workflow_describes_a_change(here, step):
    here.edit("add: 2WT", "add: 1WT", PLAN)
    here.commit()
    names = ("Check the plans", "Check that out/", "Describe", "Summarise")
    assert [step(name).returncode for name in names] == [0, 1, 1, 0]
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
    here.commit()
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


def test_the_gate_says_who_must_sign_and_passes_once_they_have(here, step):
    here.edit("add: 2WT", "add: 1WT", PLAN)
    here.commit()
    assert step("Describe").returncode == 1
    comment = here.read("../runner/runcard.md")
    assert "- example must sign for 1 reduction." in comment
    assert "runcard approve origin/main --agency example" in comment
    assert "actions/workflows/runcard-update.yml" in comment
    here.ok("approve", "origin/main", "--agency", "example", "--by", "Chief", "--reason", "Order 4")
    here.git("add", "--all")
    here.git("commit", "--quiet", "--amend", "--no-edit")
    assert step("Describe").returncode == 0
    assert "Order 4" in here.read("../runner/change.html")


def test_a_queue_that_rebases_is_compared_from_its_base(here, step):
    base = here.git("rev-parse", "HEAD")
    here.edit("add: 2WT", "add: 1WT", PLAN)
    here.commit()
    here.commit()
    assert step("Describe").returncode == 0
    assert step("Describe", QUEUE_BASE=base, GITHUB_BASE_REF="").returncode == 1


@pytest.mark.parametrize(
    ("tally", "said"),
    [("agency,code,calls,days\nexample,HOUSE,37,\n", "Of 37 past calls"), ("", "has no price")],
)
def test_any_tally_of_the_base_sets_the_price_and_a_bad_one_stops_nothing(here, step, tally, said):
    here.write("history/2026/our town.v2.CSV", tally)
    here.commit()
    here.edit("add: 2WT", "add: 3WT", PLAN)
    here.commit()
    assert step("Describe").returncode == 0
    assert said in here.read("../runner/summary")


@pytest.fixture
def branch(here, step):
    """A pushed branch that cuts a tender and was not built, while main has moved on."""
    here.git("init", "--quiet", "--bare", "../origin")
    here.git("remote", "add", "origin", str(here.path.parent / "origin"))
    here.git("branch", "cut")
    here.plan("codes: {A: {name: A}}", "lake")
    here.ok("build")
    here.commit()
    here.git("switch", "--quiet", "cut")
    here.edit("add: 2WT", "add: 1WT", PLAN)
    here.commit()
    here.git("push", "--quiet", "origin", "main", "cut")
    return here


def test_a_browser_user_gets_a_rebuild_and_a_record_whose_words_stay_text(branch, step):
    typed = {
        "AGENCY": "example ",
        "BY": "--help",
        "REASON": "$(touch ran) `id`\n::error:: it's: #4",
    }
    assert [step(name, **typed).returncode for name in UPDATE] == [0, 0, 0, 0]
    assert branch.git("status", "--porcelain") == ""
    assert branch.git("rev-parse", "origin/cut") == branch.git("rev-parse", "HEAD")
    branch.ok("build", "--check")
    (approval,) = branch.json("diff", "origin/main", "origin/cut")["approvals"]
    assert approval["by"] == "--help (entered by clerk)"
    assert approval["reason"] == "$(touch ran) `id` ::error:: it's: #4"
    assert [step(name).returncode for name in UPDATE] == [0, 0, 0, 0]
    assert "nothing to sign" in branch.read("../runner/summary")


@pytest.mark.parametrize(("file", "status"), [("out/example/tables/codes.csv", 0), (PLAN, 1)])
def test_only_a_conflict_in_built_files_is_settled_by_the_update(branch, step, file, status):
    for name, tenders in (("main", "3WT"), ("cut", "1WT")):
        branch.git("switch", "--quiet", name)
        if file == PLAN and name == "main":
            branch.edit("add: 2WT", f"add: {tenders}", PLAN)
        elif file != PLAN:
            branch.append(f"{name}\n", file)
        branch.commit()
    branch.git("push", "--quiet", "origin", "main", "cut")
    assert step(UPDATE[0]).returncode == status
    if status == 0:
        assert [step(name).returncode for name in UPDATE[1:]] == [0, 0, 0]
        branch.ok("build", "--check")


def test_the_update_refuses_the_main_branch_and_half_a_signature(branch, step):
    assert "pull request's branch" in step(UPDATE[0], GITHUB_REF="refs/heads/main").stdout
    done = step("Put the approval", AGENCY="example", BY=" ", REASON="Order 4")
    assert (done.returncode, "fill in all three" in done.stdout) == (1, True)

"""What `runcard init` writes."""

import json

from compiler.reading.yaml_loader import load_yaml
from compiler.starter.repository import UPDATE_WORKFLOW, WORKFLOW, workflow
from tests.support import CHECKOUT

PLAN = "agencies/example.yaml"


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
    assert (CHECKOUT / UPDATE_WORKFLOW).read_text("utf-8") == workflow(".", name="update.yml")


def test_the_pre_commit_hooks_pass_and_fail(here):
    here.ok("init")
    here.ok("build")
    hooks = load_yaml((CHECKOUT / ".pre-commit-hooks.yaml").read_bytes(), "hooks").data
    commands = [hook["entry"].split()[1:] for hook in hooks]
    assert {here.run(*command).status for command in commands} == {0}
    here.edit("add: 2WT", "add: 2X", PLAN)
    assert {here.run(*command).status for command in commands} == {1}


def test_the_code_owners_example_names_each_agency_and_hides_no_other_list(here):
    here.git("init", "--quiet")
    here.write("fire plans/agencies/lake.yaml", "")
    here.ok("init", "fire plans")
    example = here.read(".github/CODEOWNERS")
    assert "# /fire\\ plans/approvals/lake/ @OWNER/lake-chiefs\n" in example
    assert all(line.startswith("#") for line in example.splitlines())
    (here.path / ".github/CODEOWNERS").rename(here.path / "CODEOWNERS")
    here.ok("init", "fire plans")
    assert not (here.path / ".github/CODEOWNERS").exists()

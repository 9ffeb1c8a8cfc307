"""What tests share: a scratch project, and plans made from text."""

import contextlib
import csv
import io
import json
import os
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path
from typing import NamedTuple

import pytest
from click.testing import CliRunner

from compiler.cli import runcard
from compiler.dispatch.dispatcher import first_dispatcher
from compiler.findings import raise_errors
from compiler.plan.loader import Project, parse_plan
from compiler.plan.sections import build_plan
from compiler.plan.source import Source

CHECKOUT = Path(__file__).parent.parent
RUNCARD = [sys.executable, "-m", "compiler"]
TOWN = "agencies/town.yaml"


class Ran(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def said(self):
        return self.out + self.err


def with_header(body, agency="town"):
    """The body starts on line 3."""
    header = f"format: 1\nagency: {{id: {agency}, name: {agency.title()}}}\n"
    return header + textwrap.dedent(body).lstrip("\n")


def make_project(plans):
    """Plans without errors, by agency id: each its keys, or YAML that lacks only the header."""
    project = Project()
    for agency, data in plans.items():
        header = {"format": 1, "agency": {"id": agency, "name": agency.title()}}
        text = (
            json.dumps(header | data, indent=1)
            if isinstance(data, dict)
            else with_header(data, agency)
        )
        name = f"{agency}.yaml"
        plan, findings = build_plan(Source(Path(name), (parse_plan(text.encode(), name),)))
        raise_errors(findings)
        project.plans.append(plan)
        project.found[plan], project.by_id[agency] = findings, plan
    project.order_by_minutes()
    return project


def assert_golden(path, text):
    """The file must hold this text. `make golden` first writes it there."""
    if os.environ.get("RUNCARD_WRITE_GOLDEN"):
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(text.encode())
    assert text == path.read_text(encoding="utf-8")


def make_link(path, target):
    """Windows allows these only to some users."""
    with contextlib.suppress(OSError):
        path.symlink_to(target, target_is_directory=target.is_dir())
    if not path.is_symlink():
        pytest.skip("needs symbolic links")


def make_dispatcher(data):
    return first_dispatcher(make_project({"town": data}))


class Workspace:
    def __init__(self, path):
        self.path = path

    def write(self, name, content):
        path = self.path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        is_text = isinstance(content, str)
        path.write_bytes(textwrap.dedent(content).lstrip("\n").encode() if is_text else content)
        return path

    def plan(self, body, agency="town"):
        return self.write(f"agencies/{agency}.yaml", with_header(body, agency))

    def read(self, name):
        return (self.path / name).read_bytes().decode("utf-8-sig")

    def rows(self, name):
        return list(csv.DictReader(io.StringIO(self.read(name), newline="")))

    def edit(self, old, new, name=TOWN):
        text = self.read(name)
        assert text.count(old) == 1, f"{old!r} is in {name} {text.count(old)} times"
        (self.path / name).write_bytes(text.replace(old, new).encode())

    def append(self, text, name=TOWN):
        (self.path / name).write_bytes((self.read(name) + text).encode())

    def line_of(self, text, name=TOWN):
        content = self.read(name)
        return content[: content.index(text)].count("\n") + 1

    def files(self, folder="out"):
        top = self.path / folder
        paths = sorted(path for path in top.rglob("*") if path.is_file())
        return {path.relative_to(top).as_posix(): path.read_bytes() for path in paths}

    def run(self, *arguments):
        result = CliRunner().invoke(runcard, list(map(str, arguments)), catch_exceptions=False)
        return Ran(result.exit_code, result.stdout, result.stderr)

    def ok(self, *arguments):
        ran = self.run(*arguments)
        assert ran.status == 0, ran.said
        return ran.out

    def json(self, *arguments):
        return json.loads(self.run(*arguments, "--format", "json").out)

    def refused(self, *arguments, rule):
        ran = self.run(*arguments)
        assert (ran.status, f"error[{rule}]" in ran.said) == (1, True), ran.said
        return ran.said

    def gate(self, *sides):
        ran = self.run("diff", *sides, "--fail-on", "reduction")
        return ran.status, " ".join(ran.said.split())

    def findings(self, *paths):
        return [(one["rule"], one["line"]) for one in self.json("check", *paths)["diagnostics"]]

    def sends(self, *arguments, agency="town"):
        return self.json("explain", agency, *arguments)["send"]

    def git(self, *arguments):
        if not shutil.which("git"):
            pytest.skip("needs git")
        done = subprocess.run(["git", *arguments], cwd=self.path, capture_output=True, check=True)
        return done.stdout.decode().strip()

    def commit(self):
        if not (self.path / ".git").exists():
            self.git("init", "--quiet", "--initial-branch", "main")
        self.git("add", "--all")
        self.git("commit", "--quiet", "--allow-empty", "--message", "Edit")
        return self.git("rev-parse", "HEAD")

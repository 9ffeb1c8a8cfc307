"""Runs the manual's examples.

A comment before a block says what to do with it: `write: FILE`, or `edit: FILE` for a diff. `in:`
names the files to start from, and `excel:` a cell to edit in the built workbook. In a console
block, each `$` command must print what follows it, where `...` stands for any text. One with
nothing after it must only succeed.
"""

import re
import shlex
import shutil

import openpyxl
import pytest

from compiler import limits
from compiler.dispatch.dispatcher import first_dispatcher
from compiler.findings import ERRORS, NOTES, WARNINGS
from compiler.plan.loader import load_agency
from compiler.targets.losses import FEATURES
from compiler.targets.views import plan_view
from tests.support import CHECKOUT

PAGES = [CHECKOUT / "README.md", *sorted(CHECKOUT.glob("docs/*.md"))]
STEP = re.compile(
    r"<!-- in: (.*?) -->|<!-- excel: (.*?) -->"
    r"|(?:<!-- (write|edit): (\S+) -->\n)?```(\w+)\n(.*?)```",
    re.S,
)


def page(name):
    return (CHECKOUT / "docs" / name).read_text(encoding="utf-8")


def run_command(here, line, expected):
    program, *arguments = shlex.split(line)
    if program == "runcard":
        printed = here.run(*arguments).out if expected else here.ok(*arguments)
    else:
        printed = {"git": here.git, "cat": here.read}[program](*arguments).replace("\r\n", "\n")
    pattern = ".*".join(map(re.escape, re.split(r"\n?\.\.\.\n?", expected)))
    assert not expected or re.fullmatch(pattern, printed, re.S), f"$ {line}\n{printed}"


def edit_in_excel(here, code, response):
    book = openpyxl.load_workbook(next(here.path.glob("*/town/xlsx/*.xlsx")))
    headings, *rows = book["Codes"].iter_rows()
    (row,) = (row for row in rows if row[0].value == code)
    row[[cell.value for cell in headings].index("Response")].value = response
    book.save(here.path / "edits.xlsx")


@pytest.mark.parametrize("path", [p for p in PAGES if p.name != "limits.md"], ids=lambda p: p.name)
def test_examples(here, path):
    ran = 0
    for start, cell, action, name, language, block in STEP.findall(path.read_text("utf-8")):
        if start:
            if "county" in start:
                shutil.copytree(CHECKOUT / "docs/examples/county", here.path, dirs_exist_ok=True)
            elif "the same" not in start:
                shutil.copytree(CHECKOUT / "agencies", here.path / "agencies")
            if "committed" in start:
                here.commit()
        elif cell:
            edit_in_excel(here, *cell.split(" gets "))
        elif action == "write":
            here.write(name, block)
        elif action == "edit":
            lines = block.splitlines(keepends=True)
            here.edit(*("".join(one[1:] for one in lines if one[0] != skip) for skip in "+-"), name)
        elif language == "python":
            exec(block)
            ran += 1
        elif language == "console":
            for line, expected in re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", block):
                run_command(here, line, expected)
                ran += 1
    assert ran


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_links(path):
    for target, _, heading in re.findall(r"\]\(([^):#]+)(#([\w-]+))?\)", path.read_text("utf-8")):
        assert (path.parent / target).exists()
        if heading:
            titles = re.findall(r"(?m)^#+ (.*)", (path.parent / target).read_text("utf-8").lower())
            assert heading in [title.replace(" ", "-") for title in titles]


def test_the_tables_are_those_of_the_code(here):
    def rows(name):
        return dict(re.findall(r"(?m)^\| `([a-z-]+)` \| (.*) \|$", page(name)))

    assert rows("findings.md") == ERRORS | WARNINGS | NOTES
    assert rows("targets.md") == FEATURES
    assert here.ok("targets", "--format", "markdown") in page("targets.md")


def test_every_limit_is_stated():
    for name, limit in vars(limits).items():
        if name.isupper() and name != "MEGABYTE":
            forms = (f"{limit:,}", f"{limit / 1024:g} KB", f"{limit / limits.MEGABYTE:g} MB")
            assert any(f" {form}" in page("limits.md") for form in forms), name


def test_the_template_variables_are_those_documented(county):
    county.append("policies: {HUF: {}}\nout_of_service: {FUEL: {}}\n", "agencies/millbrook.yaml")
    plan = plan_view(first_dispatcher(load_agency("millbrook")))
    code, card = plan["codes"][0], plan["boxes"][0]["cards"][0]
    lists = {
        "case": code["cases"],
        "level": code["levels"],
        "requirement": code["levels"][0]["requirements"],
        "reference": code["use_instead"],
        "unit type": plan["unit_types"],
        "priority": plan["priorities"],
        "policy": plan["policies"],
        "reason": plan["out_of_service"],
        "box": plan["boxes"],
        "card level": card["cases"][0]["levels"],
        "slot": card["cases"][0]["levels"][0]["slots"],
        "coverage": plan["coverage"],
    } | {name: plan[f"{name}s"] for name in ("code", "condition", "standard", "station", "unit")}
    objects = {"plan": plan, "card": card} | {name: items[0] for name, items in lists.items()}
    documented = re.findall(r"(?m)^\| ([a-z ]+) \| (.*) \|$", page("templates.md"))
    assert {name: set(re.findall(r"`(\w+)`", text)) for name, text in documented} == {
        name: set(fields) for name, fields in objects.items()
    }

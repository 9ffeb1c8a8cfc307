"""Lays out a new plans repository."""

import json
import os
from pathlib import Path

from compiler import bundled
from compiler.findings import refusal
from compiler.reading.files import absolute, repository_top, require_inside
from compiler.starter.editors import SCHEMA, VS_CODE_SETTINGS, vs_code_settings
from compiler.whole_file import write_whole

_STARTER = Path(__file__).parent / "files"
WORKFLOW = ".github/workflows/runcard.yml"
UPDATE_WORKFLOW = ".github/workflows/runcard-update.yml"
CODE_OWNERS = ".github/CODEOWNERS"
# GitHub reads only the first of these that exists.
_OTHER_CODE_OWNERS = ("CODEOWNERS", "docs/CODEOWNERS")


def workflow(source: str, folder: str = ".", name: str = "workflow.yml") -> str:
    """`folder` holds the plans, and is counted from the top of the repository."""
    text = (_STARTER / name).read_text(encoding="utf-8")
    text = text.replace('RUNCARD_SOURCE: ""', f"RUNCARD_SOURCE: {json.dumps(source)}")
    return text.replace('working-directory: "."', f"working-directory: {json.dumps(folder)}")


def _code_owners(folder: str, agencies: list[str]) -> str:
    start = "" if folder == "." else "/" + folder.replace(" ", "\\ ")
    lines = []
    for line in (_STARTER / "CODEOWNERS").read_text(encoding="utf-8").splitlines(keepends=True):
        for agency in agencies if "AGENCY" in line else [""]:
            lines.append(line.replace("AGENCY", agency).replace("FOLDER", start))
    return "".join(lines)


def workflow_place(folder: Path) -> tuple[str, str]:
    """The workflow's name as seen from `folder`, and `folder` as seen from the repository's top.

    GitHub reads workflows only at the top.
    """
    top = repository_top(absolute(folder)) or absolute(folder)
    inside = absolute(folder).relative_to(top)
    return "../" * len(inside.parts) + WORKFLOW, inside.as_posix()


def start_repository(folder: Path, agency: str, source: str) -> dict[str, bool]:
    """Each file, and whether it was written. One that exists is left as it is."""
    workflow_name, inside = workflow_place(folder)
    if "${{" in inside:
        raise refusal("cannot-write", inside, "GitHub would run this name", "rename the folder")
    plan = (_STARTER / "plan.yaml").read_text(encoding="utf-8")
    plan_name = f"agencies/{agency}.yaml"
    plans = sorted(path.stem for path in (folder / "agencies").glob("*.y*ml"))
    top = workflow_name.removesuffix(WORKFLOW)
    files = {
        plan_name: plan.replace("id: example", f"id: {json.dumps(agency)}"),
        SCHEMA: (bundled.SCHEMAS / "plan.schema.json").read_text(encoding="utf-8"),
        VS_CODE_SETTINGS: vs_code_settings(),
        ".gitattributes": (_STARTER / "gitattributes").read_text(encoding="utf-8"),
        workflow_name: workflow(source, inside),
        top + UPDATE_WORKFLOW: workflow(source, inside, "update.yml"),
        top + CODE_OWNERS: _code_owners(inside, plans or [agency]),
    }
    if plans and not (folder / plan_name).exists():
        del files[plan_name]
    if any((folder / (top + name)).exists() for name in _OTHER_CODE_OWNERS):
        del files[top + CODE_OWNERS]
    paths = {name: Path(os.path.normpath(folder / name)) for name in files}
    written = {name: not os.path.lexists(path) for name, path in paths.items()}
    for name in filter(written.get, files):
        require_inside(paths[name], repository_top(absolute(folder)) or folder)
        write_whole(paths[name], files[name].encode())
    return written

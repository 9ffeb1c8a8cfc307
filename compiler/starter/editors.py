"""Leads editors to the schema of plans that were there before `init`, without touching them."""

import json
import os
from pathlib import Path

from compiler.reading.files import Disk, read_file

SCHEMA = "schemas/plan.schema.json"
VS_CODE_SETTINGS = ".vscode/settings.json"
_MARK = "yaml-language-server"


def vs_code_settings() -> str:
    plans = ["agencies/**/*.yaml", "agencies/**/*.yml"]
    return json.dumps({"yaml.schemas": {f"./{SCHEMA}": plans}}, indent=2) + "\n"


def missing_schema_lines(folder: Path) -> dict[Path, str]:
    """Each plan that names no schema, with the line that would."""
    missing = {}
    for plan in Disk().plans_in(folder / "agencies"):
        # Without its zeros, UTF-16 spells the mark as UTF-8 does.
        if plan.is_file() and _MARK.encode() not in read_file(plan).replace(b"\0", b""):
            schema = Path(os.path.relpath(folder / SCHEMA, plan.parent)).as_posix()
            missing[plan] = f"# {_MARK}: $schema={schema}"
    return missing

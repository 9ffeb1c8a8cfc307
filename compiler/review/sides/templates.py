"""A side's own target folders, and which of them were edited."""

import contextlib
import tempfile
from pathlib import Path

from compiler.findings import Position
from compiler.reading.files import Tree, project_root
from compiler.reading.git import Revision
from compiler.targets.catalogue import Catalogue
from compiler.targets.description import DESCRIPTION
from compiler.targets.output import unsafe_name

# By path within `templates`.
Templates = dict[Path, bytes]


def read_templates(
    tree: Tree, folder: Path, stack: contextlib.ExitStack
) -> tuple[Templates, Catalogue]:
    if not isinstance(tree, Revision):
        files = sorted(path for path in folder.rglob("*") if path.is_file())
        root = project_root(folder.parent)
        return {p.relative_to(folder): tree.read(p, root) for p in files}, Catalogue(folder)
    found = {p.relative_to(folder): tree.read(p, tree.top) for p in tree.files_in(folder)}
    copy = Path(stack.enter_context(tempfile.TemporaryDirectory()), "templates")
    for path, content in found.items():
        if not unsafe_name(path.as_posix()):
            (copy / path).parent.mkdir(parents=True, exist_ok=True)
            (copy / path).write_bytes(content)
    return found, Catalogue(copy)


def edited_templates(old: Templates, new: Templates) -> dict[str, Position]:
    """Each target whose folder differs, with the first line that does."""
    edited: dict[str, Position] = {}
    paths = old.keys() | new.keys()
    for path in sorted(paths, key=lambda one: (one.name.lower() != DESCRIPTION, one)):
        before, after = (side.get(path, b"").splitlines() for side in (old, new))
        if before != after and len(path.parts) > 1:
            pairs = enumerate(zip(before, after, strict=False), 1)
            line = next((n for n, (a, b) in pairs if a != b), min(len(before), len(after)) or 1)
            edited.setdefault(
                path.parts[0].lower(), Position(Path("templates", path).as_posix(), line)
            )
    return edited

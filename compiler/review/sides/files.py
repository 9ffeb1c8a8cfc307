"""The files beside the plans that a review relies on: approvals, tallies and the workflow."""

from collections.abc import Iterator
from pathlib import Path

from compiler.findings import InputError
from compiler.reading.files import project_folder, repository_top
from compiler.reading.git import Revision, ignored
from compiler.review.model import FileEdit, FileRole
from compiler.review.sides.opening import Side

_CODE_OWNERS = (".github/CODEOWNERS", "CODEOWNERS", "docs/CODEOWNERS")


class _Folder:
    """The files at or under one place of a side, by their names from `root`."""

    def __init__(self, side: Side, root: Path, place: str) -> None:
        self.side, self.root, self.path = side, root, root / place
        if isinstance(tree := side.loader.tree, Revision):
            paths = tree.files_in(self.path)
        else:
            paths = [p for p in (self.path, *self.path.rglob("*")) if p.is_file() or p.is_symlink()]
        self.names = {path.relative_to(root).as_posix() for path in paths}

    @property
    def is_left_out(self) -> bool:
        """A copy of the plans alone says nothing of the files that it lacks."""
        is_copy = not self.side.is_revision and self.side.root != project_folder()
        return is_copy and not self.path.exists()

    def content(self, name: str) -> bytes:
        """A file that cannot be read is taken to be empty, which approves nothing."""
        try:
            return self.side.loader.tree.read(self.root / name, self.root)
        except InputError:
            return b""

    def is_ignored(self, name: str) -> bool:
        return not self.side.is_revision and bool(ignored([self.root / name]))


def approval_files(side: Side) -> dict[str, bytes]:
    folder = _Folder(side, side.root, "approvals")
    return {name: folder.content(name) for name in sorted(folder.names)}


def edited_files(old: Side, new: Side) -> Iterator[FileEdit]:
    def at_the_top(place: str) -> list[_Folder]:
        return [_Folder(side, repository_top(side.root) or side.root, place) for side in (old, new)]

    def beside_the_plans(place: str) -> list[_Folder]:
        return [_Folder(side, side.root, place) for side in (old, new)]

    workflows = at_the_top(".github/workflows")
    for edit in _edits(FileRole.WORKFLOW, *workflows):
        if any(b"runcard" in folder.content(edit.name) for folder in workflows):
            yield edit
    for name in _CODE_OWNERS:
        yield from _edits(FileRole.CODE_OWNERS, *at_the_top(name))
    yield from _edits(FileRole.TALLY, *beside_the_plans("history"))
    for edit in _edits(FileRole.APPROVAL, *beside_the_plans("approvals")):
        # A new approval is what the gate asks for.
        if edit.kind != "added":
            yield edit


def _edits(role: FileRole, old: _Folder, new: _Folder) -> Iterator[FileEdit]:
    if old.is_left_out or new.is_left_out:
        return
    for name in sorted(old.names | new.names):
        if name not in new.names:
            yield FileEdit(role, name, "removed")
        elif name not in old.names:
            if not new.is_ignored(name):
                yield FileEdit(role, name, "added")
        elif old.content(name).splitlines() != new.content(name).splitlines():
            yield FileEdit(role, name, "changed")

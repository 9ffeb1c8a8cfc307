"""The files beside the plans that a review relies on: approvals, tallies and the workflow."""

from collections.abc import Iterator
from pathlib import Path

from compiler.findings import InputError
from compiler.reading.files import project_folder, repository_top
from compiler.reading.git import Revision, files_to_commit
from compiler.review.model import FileEdit, FileRole, Kind
from compiler.review.sides.opening import Side

_CODE_OWNERS = (".github/CODEOWNERS", "CODEOWNERS", "docs/CODEOWNERS")


def approval_files(side: Side) -> dict[str, bytes]:
    return {name: _content(side, side.root, name) for name in _names(side, side.root, "approvals")}


def edited_files(old: Side, new: Side) -> Iterator[FileEdit]:
    """A new approval is no edit: it is what the gate asks for."""
    roots = old.root, new.root
    tops = tuple(repository_top(root) or root for root in roots)
    for role, folder, (was, now) in (
        (FileRole.WORKFLOW, ".github/workflows", tops),
        *((FileRole.CODE_OWNERS, name, tops) for name in _CODE_OWNERS),
        (FileRole.TALLY, "history", roots),
        (FileRole.APPROVAL, "approvals", roots),
    ):
        if _is_left_out(old, was / folder) or _is_left_out(new, now / folder):
            continue
        before, after = _names(old, was, folder), _names(new, now, folder)
        if role is FileRole.TALLY:
            after -= _ignored(new, now, folder, after) - before
        for name in sorted(before if role is FileRole.APPROVAL else before | after):
            kind: Kind = (
                "added" if name not in before else "changed" if name in after else "removed"
            )
            if role is FileRole.TALLY and kind != "changed":
                yield FileEdit(role, name, kind)
                continue
            had = _content(old, was, name).splitlines() if name in before else None
            has = _content(new, now, name).splitlines() if name in after else None
            is_ours = role is not FileRole.WORKFLOW or b"runcard" in b"".join(
                [*(had or ()), *(has or ())]
            )
            if had != has and is_ours:
                yield FileEdit(role, name, kind)


def _is_left_out(side: Side, path: Path) -> bool:
    """A copy of the plans alone says nothing of the files that it lacks."""
    is_copy = not side.is_revision and side.root != project_folder()
    return is_copy and not path.exists()


def _names(side: Side, root: Path, folder: str) -> set[str]:
    place, tree = root / folder, side.loader.tree
    if isinstance(tree, Revision):
        paths = tree.files_in(place)
    else:
        paths = [path for path in (place, *place.rglob("*")) if path.is_file() or path.is_symlink()]
    return {path.relative_to(root).as_posix() for path in paths}


def _ignored(side: Side, root: Path, folder: str, names: set[str]) -> set[str]:
    if side.is_revision or not names:
        return set()
    return names - {
        file.path.relative_to(root).as_posix() for file in files_to_commit(root / folder)
    }


def _content(side: Side, root: Path, name: str) -> bytes:
    """A file that cannot be read is taken to be empty, which approves nothing."""
    try:
        return side.loader.tree.read(root / name, root)
    except InputError:
        return b""

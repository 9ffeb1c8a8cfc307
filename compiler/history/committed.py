"""Keeps exports of past calls, which hold addresses, out of git. history/ is for tallies."""

import os
from collections.abc import Iterator
from pathlib import Path

from compiler import limits
from compiler.findings import Finding, InputError, Position
from compiler.history.tally_proof import Flaw, PlanWords, flaw_in
from compiler.plan.loader import Project, load_project
from compiler.reading import git
from compiler.reading.files import Disk, display_name

_NO_DATA = ("readme", "readme.md", "readme.txt", ".gitkeep", ".gitignore", ".gitattributes")
_TALLY = "commit only what `runcard tally` writes"


def exports_in(folder: Path, checked: Project) -> Iterator[Finding]:
    """`folder` is the history/ of a project that is in a git repository."""
    words = PlanWords(_with_every_plan(folder.parent / "agencies", checked))
    for file in git.files_to_commit(folder):
        if file.path.name.casefold() in _NO_DATA:
            continue
        flaw = _flaw_on_disk(file.path, words) if os.path.lexists(file.path) else None
        if flaw is None and file.staged_apart:
            flaw = _flaw_in_git(file.path, words)
        if flaw:
            yield _finding(file, flaw)


def _with_every_plan(agencies: Path, checked: Project) -> Project:
    """A tally may be of an agency whose plan was not asked for."""
    try:
        unread = set(Disk().plans_in(agencies)) - {plan.source.path for plan in checked.plans}
        return load_project([agencies]) if unread else checked
    except InputError:
        return checked


def _flaw_on_disk(path: Path, words: PlanWords) -> Flaw | None:
    if path.is_symlink() or not path.is_file():
        return Flaw(1, "it is a link or a repository, and not a file")
    try:
        with path.open("rb") as stream:
            return _flaw(stream.read(limits.TALLY_BYTES + 1), words)
    except OSError as error:
        return Flaw(1, f"it cannot be read ({error.strerror})")


def _flaw_in_git(path: Path, words: PlanWords) -> Flaw | None:
    content = git.staged_content(path)
    flaw = Flaw(1, "it cannot be read") if content is None else _flaw(content, words)
    return flaw and flaw._replace(cause=f"in the copy that git holds, {flaw.cause}")


def _flaw(content: bytes, words: PlanWords) -> Flaw | None:
    if len(content) > limits.TALLY_BYTES:
        return Flaw(1, f"it is larger than {limits.TALLY_BYTES // limits.MEGABYTE} MB")
    return flaw_in(content, words)


def _finding(file: git.FileToCommit, flaw: Flaw) -> Finding:
    position = Position(display_name(file.path), flaw.line)
    doubt = f"may hold addresses or names. It is not a tally: {flaw.cause}"
    if file.is_tracked:
        hint = (
            f"run `git rm --cached` on it, move it out of the repository, and {_TALLY}. "
            "If it was pushed, it stays in git's history, so tell whoever runs the repository"
        )
        return Finding("committed-export", position, f"this file is in git, and {doubt}", hint)
    hint = f"move it out of the repository or list it in .gitignore, and {_TALLY}"
    message = f"this file could be committed, and {doubt}"
    return Finding("unignored-export", position, message, hint)

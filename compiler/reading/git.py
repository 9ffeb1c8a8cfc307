"""Reads plans from a git revision, touching neither the working tree nor the index."""

import os
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import IO, NamedTuple, cast

from compiler import limits
from compiler.findings import InputError, refusal
from compiler.reading.files import is_plan_name, outside_project, repository_top, too_large

_DEEPEN = "this is a shallow clone: run `git fetch --unshallow`, or check out with fetch-depth: 0"
_PLACE_VARIABLES = ("GIT_DIR", "GIT_WORK_TREE")


def _installed() -> str | None:
    """Windows looks in the current folder first, where a pull request could put a git.exe."""
    name = "git.exe" if os.name == "nt" else "git"
    paths = (Path(folder.strip('"'), name) for folder in os.get_exec_path())
    found = (path for path in paths if path.is_absolute() and os.path.isfile(path))
    return next((str(path) for path in found if os.access(path, os.X_OK)), None)


def _program() -> str:
    if program := _installed():
        return program
    raise refusal("bad-revision", "git", "git is not installed, or not on PATH")


def _git(*arguments: str) -> str | None:
    done = subprocess.run([_program(), *arguments], capture_output=True, check=False)
    return os.fsdecode(done.stdout).removesuffix("\n") if done.returncode == 0 else None


def _unknown(revision: str, message: str, hint: str) -> InputError:
    shallow = _git("rev-parse", "--is-shallow-repository") == "true"
    return refusal("bad-revision", revision, message, _DEEPEN if shallow else hint)


def _commit_of(revision: str) -> str | None:
    return _git("rev-parse", "--verify", "--quiet", "--end-of-options", f"{revision}^{{commit}}")


def commit_id(revision: str) -> str:
    if revision.startswith("-") or not revision.isprintable():
        raise refusal("bad-revision", ascii(revision), "this cannot be the name of a revision")
    if _git("rev-parse", "--git-dir") is None:
        message = "no such file or folder, and this is not a git repository that git will read"
        raise refusal("bad-revision", revision, message, "run `git status` to see why")
    found = _commit_of(revision)
    if not found or not found.isalnum():
        hint = f"check the spelling, or run `git fetch` and try origin/{revision}"
        raise _unknown(revision, "no such file, folder or git revision", hint)
    return found


def is_revision(name: str) -> bool:
    if name.startswith(("-", ".")) or _installed() is None:
        return False
    return bool(_commit_of(name))


def ignored(paths: list[Path]) -> list[Path]:
    return [path for path in paths if _git("check-ignore", "--", str(path))]


class FileToCommit(NamedTuple):
    """It is `staged_apart` if git holds other content for it than the disk does."""

    path: Path
    is_tracked: bool = False
    staged_apart: bool = False


def _placeless_environment() -> dict[str, str]:
    """A commit hook's variables count from the top of its repository, and from no other folder."""
    return {key: value for key, value in os.environ.items() if key not in _PLACE_VARIABLES}


def _output_in(folder: Path, *arguments: str) -> bytes | None:
    if (program := _installed()) is None:
        return None
    command = [program, "--literal-pathspecs", "-C", str(folder), *arguments]
    done = subprocess.run(command, capture_output=True, check=False, env=_placeless_environment())
    return done.stdout if done.returncode == 0 else None


def files_to_commit(folder: Path) -> list[FileToCommit]:
    """Those under a folder that git tracks or does not ignore. If git cannot say, all of them."""
    which = ("--cached", "--modified", "--others", "--exclude-standard")
    listing = _output_in(folder.parent, "ls-files", "-z", "-t", *which, "--", folder.name)
    if listing is None:
        return [FileToCommit(path) for path in sorted(folder.rglob("*")) if not path.is_dir()]
    tags: dict[str, set[str]] = {}
    for entry in filter(None, os.fsdecode(listing).split("\0")):
        tags.setdefault(entry[2:], set()).add(entry[0])
    # ? is untracked, C is changed or deleted on disk, and S is left out of a sparse checkout.
    return [
        FileToCommit(folder.parent / name, "?" not in own, not own.isdisjoint("CS"))
        for name, own in sorted(tags.items())
    ]


def staged_content(path: Path) -> bytes | None:
    top = repository_top(path.parent) or path.parent
    return _output_in(top, "cat-file", "blob", f":0:{path.relative_to(top).as_posix()}")


def merge_base(left: str, right: str) -> str:
    found = _git("merge-base", commit_id(left), commit_id(right))
    if not found:
        message = f"{left} and {right} have no commit in common"
        raise _unknown(f"{left}...{right}", message, f"compare them directly: diff {left} {right}")
    return found


class Revision:
    """A commit's files, addressed by the paths that they would have if it were checked out."""

    def __init__(self, revision: str, label: str = "", submodule: Path | None = None) -> None:
        self.commit = revision if submodule else commit_id(revision)
        self.label = label or revision
        self.top = submodule or Path(os.path.abspath(_git("rev-parse", "--show-cdup") or "."))
        self._git = [
            _program(),
            "--literal-pathspecs",
            *(["-C", str(submodule)] if submodule else []),
        ]
        self._environment = _placeless_environment() if submodule else None
        self._submodules: dict[Path, Revision] = {}
        self._reader: subprocess.Popen[bytes] | None = None

    def name(self, path: Path) -> str:
        # On Windows no relative path leads to another drive.
        shown = Path(os.path.relpath(path)) if path.drive == Path.cwd().drive else path
        return f"{self.label}:{shown.as_posix()}"

    def uncommitted(self, *folders: Path) -> list[str]:
        """The files under these folders that differ from this revision, if it is checked out."""
        inside = [str(folder) for folder in folders if folder.is_relative_to(self.top)]
        if not inside or _git("rev-parse", "HEAD") != self.commit:
            return []
        status = _git(
            *("--no-optional-locks", "--literal-pathspecs", "status", "--porcelain", "-z"),
            *("--no-renames", "--untracked-files=all", "--", *inside),
        )
        return [entry[3:] for entry in (status or "").split("\0") if entry]

    def files_in(self, folder: Path) -> list[Path]:
        """With those of each submodule that this clone has. Any other stands as one file."""
        paths = []
        for path, commit in self._entries(folder):
            inner = self._submodule(path, commit) if commit else None
            paths += inner.files_in(path) if inner else [path]
        return sorted(paths, key=Path.as_posix)

    def missing_submodules(self, folder: Path) -> dict[Path, str]:
        """Those under a folder whose files this clone does not have, each with its commit."""
        missing: dict[Path, str] = {}
        for path, commit in self._entries(folder):
            if commit:
                inner = self._submodule(path, commit)
                missing |= inner.missing_submodules(path) if inner else {path: commit}
        return missing

    def _entries(self, folder: Path) -> Iterator[tuple[Path, str]]:
        """Each path, with its commit if it is a submodule."""
        if not folder.is_relative_to(self.top):
            return
        inside = folder.relative_to(self.top).as_posix()
        command = [*self._git, "ls-tree", "-r", "-z", "--full-tree", self.commit, "--", inside]
        done = subprocess.run(command, capture_output=True, check=False, env=self._environment)
        if done.returncode:
            raise refusal("bad-revision", self.label, "git cannot list its files", "run `git fsck`")
        for entry in filter(None, os.fsdecode(done.stdout).split("\0")):
            facts, _, name = entry.partition("\t")
            _, kind, commit = facts.split()
            yield self.top / name, commit if kind == "commit" else ""

    def _submodule(self, path: Path, commit: str) -> "Revision | None":
        if path not in self._submodules:
            is_here = os.path.lexists(path / ".git") and not path.is_symlink()
            if not is_here or _output_in(path, "cat-file", "-e", commit) is None:
                return None
            self._submodules[path] = Revision(commit, self.label, path)
        return self._submodules[path]

    def plans_in(self, folder: Path) -> list[Path]:
        return [
            path
            for path in self.files_in(folder)
            if is_plan_name(path.name)
            and not any(part.startswith(".") for part in path.relative_to(folder).parts)
        ]

    def read(self, path: Path, root: Path) -> bytes:
        if not path.is_relative_to(self.top) or "\n" in str(path):
            raise outside_project(self.name(path))
        for inner in self._submodules.values():
            if path.is_relative_to(inner.top):
                return inner.read(path, root)
        if self._reader is None:
            command = [*self._git, "cat-file", "--batch", "--follow-symlinks"]
            self._reader = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=self._environment
            )
        ask, answer = cast(IO[bytes], self._reader.stdin), cast(IO[bytes], self._reader.stdout)
        ask.write(os.fsencode(f"{self.commit}:{path.relative_to(self.top).as_posix()}\n"))
        ask.flush()
        *words, size = answer.readline().split() or [b"missing"]
        if size.isdigit():
            if int(size) > limits.FILE_BYTES:
                self.close()
                raise too_large(self.name(path))
            content = answer.read(int(size) + 1)[:-1]
            if words[-1] == b"blob":
                return content
            if words[-1] == b"symlink":
                raise outside_project(self.name(path))
        raise refusal("unreadable-file", self.name(path), "this revision has no such file")

    def close(self) -> None:
        for inner in self._submodules.values():
            inner.close()
        if self._reader is not None:
            self._reader.kill()
            self._reader.communicate()
            self._reader = None

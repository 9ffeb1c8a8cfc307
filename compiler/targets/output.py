"""Updates the output folder all at once or not at all, touching only files that runcard wrote."""

import contextlib
import os
import re
import shutil
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from compiler.findings import Finding, Position, refusal
from compiler.reading.files import display_name
from compiler.targets.attributes import attribute_files, is_users_own, places_of_attributes
from compiler.targets.manifests import TOP_MANIFEST, Ledger, read_ledger
from compiler.whole_file import make_writable, write_failure, write_whole

_STAGING = ".runcard-staging"
_RESERVED = re.compile(r"(?i)(con|prn|aux|nul|com[0-9]|lpt[0-9]) *(\..*)?")


def is_reserved(name: str) -> bool:
    """Whether Windows takes a name for a device."""
    return bool(_RESERVED.fullmatch(name))


def unsafe_name(path: str) -> str:
    """What keeps a relative path from being used on every system. Empty if nothing does."""
    for part in path.split("/"):
        if not part or part.startswith("."):
            return "must stay inside the output folder, and no part may start with a dot"
        if re.search(r'[\x00-\x1f<>:"\\|?*]|[. ]$', part) or is_reserved(part) or len(part) > 120:
            return "is not allowed on Windows"
    return ""


class _Move(NamedTuple):
    source: Path
    destination: Path


class Output:
    """Collects a build's files. Nothing in the folder changes before `commit`."""

    def __init__(self, folder: Path, dry_run: bool) -> None:
        self.folder, self.dry_run = folder, dry_run
        self.staging = folder / _STAGING
        self.produced: list[str] = []
        self.changed: list[str] = []
        self._folded: set[str] = set()
        self._staged: dict[str, Path] = {}
        listed, self._old_manifests = read_ledger(folder, self._read)
        # Manifests arrive in pull requests, so their paths get the same checks as a target's.
        self._old = listed.only(lambda name: not unsafe_name(name))
        self._new = Ledger()
        # Old and new together: if this run is killed, the next still knows its own files.
        self._both = Ledger({name: set(hashes) for name, hashes in self._old.hashes.items()})
        self._ours = {name.casefold() for name in self._old.names}
        self._clear_staging()

    def add(self, name: str, content: bytes, is_shared: bool) -> None:
        where = display_name(self.folder / name)
        if problem := unsafe_name(name):
            raise refusal("cannot-write", where, f"this name {problem}")
        if name.casefold() in self._folded:
            raise refusal("cannot-write", where, "two files of the build have this name")
        self._folded.add(name.casefold())
        self.produced.append(name)
        self._new.add(name, content, is_shared)
        self._both.add(name, content)
        present = self._read(name)
        if present == content:
            return
        self.changed.append(name)
        if self.dry_run:
            return
        if present is not None and name.casefold() not in self._ours:
            message = "runcard did not write this file, so it will not replace it"
            raise refusal("cannot-write", where, message, "move it or delete it")
        self._stage(name, content)

    def leftovers(self, in_scope: Callable[[str], bool]) -> tuple[list[str], list[Finding]]:
        """Files of earlier builds that should go, and warnings for those edited since."""
        stale, edited = [], []
        for name in sorted(self._old.names - self._new.names):
            content = self._read(name) if in_scope(name) else None
            if content is not None and self._old.is_unedited(name, content):
                stale.append(name)
            elif content is not None:
                message = "this file is no longer built, but it was edited, so it stays"
                position = Position(display_name(self.folder / name))
                edited.append(Finding("edited-output", position, message, "delete it yourself"))
        return stale, edited

    def bookkeeping(self, in_scope: Callable[[str], bool]) -> dict[str, bytes | None]:
        """The manifests and attributes that must change. Those that must go have no content."""
        produced = self._new.names

        def stays(name: str) -> bool:
            top = self.folder / name.partition("/")[0]
            is_there = os.path.isdir(top) if "/" in name else os.path.lexists(top)
            return is_there and name not in produced and not in_scope(name)

        ledger, changes = self._old.only(stays) | self._new, dict[str, bytes | None]()
        attributes, manifests = attribute_files(ledger), ledger.manifests()
        for name in (*places_of_attributes(self._old), *sorted(attributes)):
            present = self._read_as_unix(name)
            if present != attributes.get(name) and (present is None or not is_users_own(present)):
                changes[name] = attributes.get(name)
        for name in (TOP_MANIFEST, *self._old_manifests, *manifests):
            if self._read_as_unix(name) != manifests.get(name):
                changes[name] = manifests.get(name)
        return changes

    def commit(self, stale: list[str], bookkeeping: dict[str, bytes | None]) -> None:
        if not (self.changed or stale or bookkeeping):
            return
        top, before = self.folder / TOP_MANIFEST, self._read(TOP_MANIFEST)
        after, leaving = bookkeeping.get(TOP_MANIFEST, before), list(stale)
        for name, content in bookkeeping.items():
            if name != TOP_MANIFEST and content is None:
                leaving.append(name)
            elif name != TOP_MANIFEST and content is not None:
                self._stage(name, content)
        write_whole(top, self._both.listing(self._both.hashes))
        moves: list[_Move] = []
        try:
            self._swap(leaving, moves)
            _write_or_remove(top, after)
        except BaseException:
            with contextlib.suppress(OSError):
                for source, destination in reversed(moves):
                    os.replace(destination, source)
                self._prune(list(self._staged))
                _write_or_remove(top, before)
            raise
        self._prune(leaving)

    def close(self) -> None:
        if not self.dry_run:
            self._clear_staging()

    def _stage(self, name: str, content: bytes) -> None:
        self._staged[name] = self.staging / str(len(self._staged))
        try:
            self.staging.mkdir(parents=True, exist_ok=True)
            self._staged[name].write_bytes(content)
        except OSError as error:
            raise write_failure(Path(display_name(self.folder / name)), error) from error

    def _swap(self, leaving: list[str], moves: list[_Move]) -> None:
        def move(source: Path, destination: Path) -> None:
            destination.parent.mkdir(parents=True, exist_ok=True)
            os.replace(source, destination)
            moves.append(_Move(source, destination))

        # A name that changed only in letter case is one file on Windows, already up to date.
        staying = (*self.produced, *attribute_files(self._new))
        spelled = {name.casefold(): self.folder / name for name in staying}
        path = self.folder
        try:
            for number, name in enumerate(leaving):
                path, twin = self.folder / name, spelled.get(name.casefold())
                if not (twin and twin.exists() and twin.samefile(path)):
                    move(path, self.staging / f"stale-{number}")
            for name, staged in self._staged.items():
                path = self.folder / name
                if path.is_file():
                    move(path, self.staging / f"old-{staged.name}")
                move(staged, path)
        except OSError as error:
            raise write_failure(Path(display_name(path)), error) from error

    def _prune(self, names: list[str]) -> None:
        for name in names:
            for folder in Path(name).parents[:-1]:
                with contextlib.suppress(OSError):
                    (self.folder / folder).rmdir()

    def _clear_staging(self) -> None:
        if self.staging.is_symlink():
            self._refuse_link(self.staging)
        if not self.dry_run and self.staging.is_dir():
            for path in self.staging.iterdir():
                make_writable(path)
            shutil.rmtree(self.staging, ignore_errors=True)

    def _read(self, name: str) -> bytes | None:
        path = self.folder / name
        if Path(os.path.realpath(path)) != Path(os.path.realpath(self.folder), name):
            self._refuse_link(path)
        try:
            return path.read_bytes()
        except FileNotFoundError:
            return None
        except OSError as error:
            raise write_failure(Path(display_name(path)), error) from error

    def _read_as_unix(self, name: str) -> bytes | None:
        """Git may give the bookkeeping the line ends of Windows."""
        content = self._read(name)
        return content and content.replace(b"\r\n", b"\n")

    def _refuse_link(self, path: Path) -> None:
        message = "a link in the output folder leads somewhere else"
        raise refusal("outside-project", display_name(path), message, "remove the link")


def _write_or_remove(path: Path, content: bytes | None) -> None:
    if content is not None:
        write_whole(path, content)
        return
    try:
        make_writable(path)
        path.unlink()
    except OSError as error:
        raise write_failure(Path(display_name(path)), error) from error

"""Remembers which files of an output folder runcard wrote, in a form that git can merge.

Each agency's folder has a manifest of its own, with a hash for each file. A file that agencies
share has a hash for each line, so its manifest merges whenever the file itself does.
"""

import hashlib
import os
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

# It lists every file while a build replaces them. Earlier releases kept no other manifest.
TOP_MANIFEST = ".runcard-manifest"
_FOLDER_MANIFEST = ".runcard-files"
_SHARED_MANIFESTS = ".runcard-shared"
_LINE_HASH_LENGTH = 8


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _line_hashes(content: bytes) -> list[str]:
    return [_hash(line)[:_LINE_HASH_LENGTH] for line in content.split(b"\n")]


def _folder_manifest(name: str) -> str:
    top, is_in_a_folder, _ = name.partition("/")
    return f"{top}/{_FOLDER_MANIFEST}" if is_in_a_folder else TOP_MANIFEST


def _shared_manifest(name: str) -> str:
    return f"{_SHARED_MANIFESTS}/{Path(name).name.lower()}-{_hash(name.encode())[:8]}"


@dataclass
class Ledger:
    """Files by name. One may have several `hashes`, after a build that was killed."""

    hashes: dict[str, set[str]] = field(default_factory=dict)
    line_hashes: dict[str, list[str]] = field(default_factory=dict)

    @property
    def names(self) -> set[str]:
        return self.hashes.keys() | self.line_hashes.keys()

    def add(self, name: str, content: bytes, is_shared: bool = False) -> None:
        if is_shared:
            self.line_hashes[name] = _line_hashes(content)
        else:
            self.hashes.setdefault(name, set()).add(_hash(content))

    def is_unedited(self, name: str, content: bytes) -> bool:
        if _hash(content) in self.hashes.get(name, ()):
            return True
        return _line_hashes(content) == self.line_hashes.get(name)

    def only(self, is_wanted: Callable[[str], bool]) -> "Ledger":
        return Ledger(
            {name: hashes for name, hashes in self.hashes.items() if is_wanted(name)},
            {name: hashes for name, hashes in self.line_hashes.items() if is_wanted(name)},
        )

    def __or__(self, other: "Ledger") -> "Ledger":
        hashes = dict(self.hashes)
        for name, more in other.hashes.items():
            hashes[name] = hashes.get(name, set()) | more
        return Ledger(hashes, self.line_hashes | other.line_hashes)

    def manifests(self) -> dict[str, bytes]:
        """The content of each, by its name in the output folder."""
        listed: dict[str, list[str]] = {}
        for name in self.hashes:
            listed.setdefault(_folder_manifest(name), []).append(name)
        found = {manifest: self.listing(names) for manifest, names in listed.items()}
        for name, hashes in self.line_hashes.items():
            found[_shared_manifest(name)] = "\n".join([f"# {name}", *hashes, ""]).encode()
        return found

    def listing(self, names: Iterable[str]) -> bytes:
        lines = []
        for name in sorted(names):
            lines += [f"{digest}  {name}\n" for digest in sorted(self.hashes[name])]
        return "".join(lines).encode()


def read_ledger(folder: Path, read: Callable[[str], bytes | None]) -> tuple[Ledger, list[str]]:
    """What the manifests say, and their names. Marks of a merge conflict are passed over."""

    def text_of(manifest: str) -> str:
        return (read(manifest) or b"").decode("utf-8", "replace").replace("\r\n", "\n")

    ledger, manifests = Ledger(), dict[str, None]()
    for manifest in (TOP_MANIFEST, *_folder_manifests_in(folder)):
        for digest, name in re.findall(r"(?m)^([0-9a-f]{64})  (.+)", text_of(manifest)):
            # A copy of an agency's folder has a manifest too, which speaks of the original.
            is_at_home = manifest.casefold() == _folder_manifest(name).casefold()
            if is_at_home or manifest == TOP_MANIFEST:
                ledger.hashes.setdefault(name, set()).add(digest)
                manifests[_folder_manifest(name) if is_at_home else manifest] = None
    for path in _listed(folder / _SHARED_MANIFESTS):
        manifest = f"{_SHARED_MANIFESTS}/{path.name}"
        text = text_of(manifest) if os.path.isfile(path) else ""
        for name in re.findall(r"(?m)^# (.+)", text):
            if manifest == _shared_manifest(name):
                ledger.line_hashes[name] = re.findall(r"(?m)^[0-9a-f]+$", text)
                manifests[manifest] = None
    return ledger, list(manifests)


def _folder_manifests_in(folder: Path) -> Iterator[str]:
    for path in _listed(folder):
        if not os.path.islink(path) and os.path.lexists(path / _FOLDER_MANIFEST):
            yield f"{path.name}/{_FOLDER_MANIFEST}"


def _listed(folder: Path) -> list[Path]:
    try:
        return sorted(folder.iterdir())
    except OSError:
        return []

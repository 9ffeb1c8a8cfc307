"""Keeps git from changing the line ends of built files, since a CAD may need its own.

Each agency's folder has its own .gitattributes, so that no two agencies edit one.
"""

from pathlib import PurePosixPath

from compiler.targets.manifests import Ledger

_NAME = ".gitattributes"
_START = b"# Written by runcard, so that git keeps the line ends of import files.\n"


def attribute_files(ledger: Ledger) -> dict[str, bytes]:
    """The content of each, by its name in the output folder."""
    patterns: dict[str, set[str]] = {}
    for name in ledger.names:
        top, is_in_a_folder, inside = name.partition("/")
        path = PurePosixPath((inside or name).replace("[", "[[]"))
        if is_in_a_folder and name in ledger.line_hashes:
            # A system may have a file for each code, and a list of those would not merge.
            path = path.with_name(f"*{path.suffix}")
        home = f"{top}/{_NAME}" if is_in_a_folder else _NAME
        patterns.setdefault(home, set()).add(f'"/{path}" -text\n')
    return {home: _START + "".join(sorted(lines)).encode() for home, lines in patterns.items()}


def places_of_attributes(ledger: Ledger) -> list[str]:
    """Where an earlier build may have left some."""
    return sorted({_NAME, *attribute_files(ledger)})


def is_users_own(content: bytes) -> bool:
    return not content.startswith(_START)

"""Opens the two sides of a diff, and loads only the agencies that a change can reach."""

import contextlib
import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from compiler.findings import Finding, InputError, Position, errors_in, refusal
from compiler.plan.inherited import Store
from compiler.plan.loader import (
    Loader,
    Progress,
    Project,
    agency_id,
    default_folder,
    duplicate_agency,
    plans_folder,
)
from compiler.plan.scope import is_true
from compiler.plan.source import Source
from compiler.reading.document import Document
from compiler.reading.files import Disk, Tree, absolute, agencies_folder, display_name, is_plan_name
from compiler.reading.git import Revision, ignored, is_revision, merge_base
from compiler.review.model import Caveat, Note
from compiler.review.sides.templates import Templates, read_templates
from compiler.targets.catalogue import Catalogue


class _SharingLoader(Loader):
    """Parses a file once, and builds its codes once, if both sides have the same bytes."""

    def __init__(
        self, tree: Tree, shared: tuple[dict[bytes, Document], Store], progress: Progress
    ) -> None:
        super().__init__(tree, progress)
        self._parsed, self.store = shared

    def parse(self, content: bytes, name: str) -> Document:
        known = self._parsed.get(content)
        if known is None or known.findings:
            known = self._parsed[content] = super().parse(content, name)
        return replace(known, name=name)


@dataclass
class Side:
    loader: Loader
    place: Path
    is_file: bool
    # Where the current project keeps its plans.
    usual: Path
    # The agency of the file that was named, if one was.
    named: str = ""
    catalogue: Catalogue = field(default_factory=Catalogue)
    templates: Templates = field(default_factory=dict)
    sources: dict[str, Source] = field(default_factory=dict)
    # By file, for those that cannot be read far enough to have an agency id.
    unreadable: dict[Path, list[Finding]] = field(default_factory=dict)
    errors: dict[str, list[Finding]] = field(default_factory=dict)
    # Reasons to think that it has plans which were not found.
    doubts: list[Finding] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    project: Project = field(default_factory=Project)

    @property
    def title(self) -> str:
        """Enough to find this very version again."""
        if isinstance(tree := self.loader.tree, Revision):
            return f"{tree.label}, commit {tree.commit[:12]}"
        texts = [source.documents[0].text for _, source in sorted(self.sources.items())]
        digest = hashlib.sha256("\0".join(texts).encode("utf-8", "replace")).hexdigest()
        place = Path(display_name(self.place))
        name = place.name if place.is_absolute() else place.as_posix()
        return f"the files in {name}, with the fingerprint {digest[:12]}"

    def scan(self) -> None:
        files = self.loader.tree.plans_in(self.place)
        for done, path in enumerate(files):
            self.loader.progress("Reading", done, len(files))
            self.add(path)
        if self.is_file and self.sources:
            (self.named,) = self.sources
            self._add_project()

    def _add_project(self) -> None:
        """The plans beside a file, which takes the place of any other for its agency."""
        folder = agencies_folder(self.place)
        beside = (path for path in self.place.parent.iterdir() if is_plan_name(path.name))
        for path in Disk().plans_in(folder) if folder else sorted(beside):
            try:
                source = self.loader.source(path)
            except InputError as error:
                if folder and self._might_depend(path):
                    self.unreadable[path] = error.findings
                continue
            if agency := agency_id(source.documents[0]):
                self.sources.setdefault(agency.casefold(), source)

    def _might_depend(self, path: Path) -> bool:
        text = self.loader.folded_text(path)
        return text is None or self.named in text or self.place.name.casefold() in text

    def add(self, path: Path) -> None:
        try:
            source = self.loader.source(path)
        except InputError as error:
            self.unreadable[path] = error.findings
            return
        agency = (agency_id(source.documents[0]) or path.stem).casefold()
        first = self.sources.setdefault(agency, source)
        if first is not source:
            self.errors.setdefault(agency, []).append(duplicate_agency(source, first))

    def load(self, agencies: set[str]) -> None:
        chosen = {s.path: agency for agency, s in self.sources.items() if agency in agencies}
        project = self.project = self.loader.load(list(chosen))
        for plan in project.plans:
            neighbours = [project.by_id.get(agency, plan) for agency in plan.aiding]
            found = [
                finding for one in (plan, *neighbours) for finding in project.found.get(one, ())
            ]
            if errors := errors_in([*found, *(project.failures if plan.aiding else ())]):
                self.errors.setdefault(chosen[plan.source.path], []).extend(errors)

    def doubt(self, name: str, message: str, hint: str, commit: str = "") -> None:
        self.doubts.append(Finding("bad-revision", Position(name), message, hint, code=commit))

    @property
    def is_revision(self) -> bool:
        return isinstance(self.loader.tree, Revision)

    @property
    def root(self) -> Path:
        """The folder that holds its plans' folder. Plans that are kept apart have the project's."""
        return (agencies_folder(self.place) or self.usual).parent

    @property
    def agencies(self) -> dict[str, str]:
        """The id of each plan that is no base, by that id in lower case."""
        documents = {name: source.documents[0] for name, source in self.sources.items()}
        return {
            name: agency_id(document) or name
            for name, document in documents.items()
            if not is_true(str(document.data.get("base")))
        }


@contextlib.contextmanager
def open_sides(
    old: str, new: str | None, plans: str, progress: Progress
) -> Iterator[tuple[Side, Side]]:
    labels = [old, new or ""]
    on_disk: list[Path | None]
    if new is None and ".." in old and not Path(old).exists() and not old.startswith("."):
        left, dots, right = old.partition("..." if "..." in old else "..")
        old, new = merge_base(left, right or "HEAD") if dots == "..." else left, right or "HEAD"
        labels, on_disk = [left, new], [None, None]
    else:
        on_disk = [_on_disk(old), _on_disk(new) if new is not None else default_folder(plans)]
    usual = default_folder(plans)
    shared: tuple[dict[bytes, Document], Store] = {}, {}
    with contextlib.ExitStack() as stack:
        sides = []
        for name, label, path in zip((old, new or ""), labels, on_disk, strict=True):
            if path is None:
                revision = stack.enter_context(contextlib.closing(Revision(name, label)))
                folders = [
                    one for one in on_disk if one and one.is_dir() and revision.plans_in(one)
                ]
                side = Side(
                    _SharingLoader(revision, shared, progress), [*folders, usual][0], False, usual
                )
            else:
                side = Side(_SharingLoader(Disk(), shared, progress), path, path.is_file(), usual)
            folder = side.root / "templates"
            if path and not folder.is_dir():
                # A side with no targets of its own is built with the current project's.
                folder = usual.parent / "templates"
            side.templates, side.catalogue = read_templates(side.loader.tree, folder, stack)
            side.scan()
            sides.append(side)
        before, after = sides
        _seek_missing_plans(before, after, labels[0])
        _doubt_missing_submodules(before, after)
        if not any(side.sources or side.unreadable for side in sides):
            hint = "run this from the folder that holds agencies/, or give --plans"
            raise refusal(
                "unreadable-file", display_name(after.place), "neither side has a plan", hint
            )
        tree = after.loader.tree
        if isinstance(tree, Revision) and (
            edited := tree.uncommitted(after.place, after.place.parent / "templates")
        ):
            after.notes.append(Note(Caveat.UNCOMMITTED_FILES, labels[0], tuple(edited)))
        yield before, after


def _on_disk(name: str) -> Path | None:
    """None for a revision. A folder without plans gives way to a branch of the same name."""
    if not (name and name.isprintable()):
        return None
    path = plans_folder(absolute(name))
    with contextlib.suppress(OSError):
        if path.exists():
            if not is_revision(name):
                return path
            if path.is_file() or Disk().plans_in(path):
                message = "this is both a git revision and a folder or file"
                raise refusal("bad-revision", name, message, f"write ./{name} or {name}~0")
    return None


def _doubt_missing_submodules(old: Side, new: Side) -> None:
    """One that this clone lacks is harmless only if both sides have it at the same commit."""
    if not isinstance(tree := old.loader.tree, Revision):
        return
    before = tree.missing_submodules(old.place)
    if isinstance(new.loader.tree, Revision):
        after = new.loader.tree.missing_submodules(new.place)
    else:
        # In the working tree it is an empty folder, which stands for the commit checked out.
        after = Revision("HEAD").missing_submodules(new.place) if before else {}
    for path in sorted(before.keys() | after.keys()):
        if before.get(path) != after.get(path) and path != old.place:
            name = display_name(path)
            message = f"{name} is a submodule that this clone lacks, so its plans were not compared"
            old.doubt(name, message, "run `git submodule update --init`", after.get(path, ""))


def _seek_missing_plans(old: Side, new: Side, label: str) -> None:
    """A plan is new only if the old side really lacks it."""
    tree, is_empty = old.loader.tree, not (old.sources or old.unreadable)
    fresh = {agency: source for agency, source in new.sources.items() if agency not in old.sources}
    if new.is_file:
        fresh = {agency: source for agency, source in fresh.items() if agency == new.named}
    if not isinstance(tree, Revision):
        if is_empty:
            old.doubt(label, f"{label} holds no plan, so nothing was compared", "check its name")
        return
    if not fresh:
        return
    strays = {}
    for path in tree.plans_in(tree.top):
        with contextlib.suppress(InputError):
            if not path.is_relative_to(old.place) and (
                agency := agency_id(old.loader.document(path, tree.top))
            ):
                strays[path] = agency.casefold()
    moved = {path.parent for path, agency in strays.items() if agency in fresh}
    for path, agency in strays.items():
        if agency in fresh or (is_empty and path.parent in moved):
            old.add(path)
    if is_empty and strays and not moved:
        folder = display_name(next(iter(strays)).parent)
        old.doubt(
            label, f"{label} keeps plans in {folder}, which were not compared", "give --plans"
        )
    if is_empty and old.place in tree.files_in(old.place):
        old.doubt(
            label,
            f"in {label}, {display_name(old.place)} is a link or a submodule",
            "compare two folders",
        )
    unknown = [source.path for agency, source in fresh.items() if agency not in old.sources]
    for path in ignored(unknown) if isinstance(new.loader.tree, Disk) else ():
        message = f"git ignores {display_name(path)}, so {label} cannot have its old version"
        old.doubt(display_name(path), message, "take it out of .gitignore and commit it")

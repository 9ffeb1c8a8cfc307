"""Finds target folders."""

from pathlib import Path

from compiler import bundled
from compiler.findings import Position, refusal
from compiler.plan.model import Plan
from compiler.reading.files import agencies_folder, project_folder
from compiler.targets.description import DESCRIPTION, Target, load_target
from compiler.words import did_you_mean


class Catalogue:
    """The targets that a project can use. Its own `templates/` hide runcard's of the same name."""

    def __init__(self, templates: Path | None = None) -> None:
        """`templates` stands in for the project's own folder."""
        self._templates = templates
        self._folders: dict[Path, dict[str, Path]] = {}
        self._targets: dict[Path, Target] = {}

    def folders(self, plan: Plan | None = None) -> dict[str, Path]:
        agencies = agencies_folder(plan.source.path) if plan else None
        project = agencies.parent if agencies else project_folder()
        if project not in self._folders:
            own = (Path.cwd() / "templates", project / "templates")
            places = (bundled.TEMPLATES, *([self._templates] if self._templates else own))
            self._folders[project] = {
                path.parent.name.lower(): path.parent
                for place in places
                for path in sorted(place.glob("*/*"))
                # In any letter case, so that Linux finds what Windows does.
                if path.name.lower() == DESCRIPTION
            }
        return self._folders[project]

    def get(self, name: str, plan: Plan | None = None, named_at: Position | None = None) -> Target:
        folders = self.folders(plan)
        if name.lower() not in folders:
            message = f'there is no target "{name}"'
            raise refusal(
                "unknown-target", named_at or "templates", message, did_you_mean(name, folders)
            )
        folder = folders[name.lower()]
        if folder not in self._targets:
            self._targets[folder] = load_target(folder)
        return self._targets[folder]

    def all(self, plan: Plan | None = None) -> list[Target]:
        return [self.get(name, plan) for name in sorted(self.folders(plan))]

    def chosen_by(self, plan: Plan) -> list[Target]:
        if not plan.targets:
            return [target for target in self.all(plan) if target.is_default]
        return [
            self.get(name, plan, plan.source.locate(choice.at, key=True))
            for name, choice in plan.targets.items()
        ]

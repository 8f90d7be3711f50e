"""Makes workspaces from the templates and example data in this package."""

from importlib import resources
from pathlib import Path

from bottomfish.console import progress
from dagster_project.marts.empty_database import empty_database
from warehouse.atomic import write_text
from warehouse.config.template import settings_template
from warehouse.permissions import make_folder
from warehouse.transaction import transaction
from warehouse.workspace import Workspace


def package_files(folder: str, pattern: str) -> list[Path]:
    return sorted((Path(str(resources.files("bottomfish"))) / folder).glob(pattern))


def create(folder: Path) -> Workspace:
    """Add what an empty workspace has and the folder lacks. No file is overwritten."""
    workspace = Workspace(folder.resolve())
    is_new = not workspace.settings_file.exists()
    for path in (
        workspace.assessments,
        workspace.inbox,
        workspace.archive,
        workspace.runs,
        workspace.reports,
    ):
        make_folder(path)
    if is_new:
        add_templates(workspace, "own")
        write_text(workspace.settings_file, settings_template())
    # An empty database beside a filled archive would hide the loss: that takes `bottomfish rebuild`.
    if not workspace.database.exists() and not any(workspace.archive.iterdir()):
        with progress() as show:
            empty = empty_database(workspace, show)
        with transaction(workspace, "bottomfish init", start=empty) as current:
            if not workspace.database.exists():
                current.publish()
    return workspace


def add_templates(workspace: Workspace, group: str) -> list[str]:
    """Returns the names of the group's assessments."""
    templates = package_files(f"templates/{group}", "*.toml")
    for template in templates:
        if not (workspace.assessments / template.name).exists():
            write_text(workspace.assessments / template.name, template.read_text(encoding="utf-8"))
    return [template.stem for template in templates]

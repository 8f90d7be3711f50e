"""`bottomfish demo`."""

from pathlib import Path

import click

from bottomfish.console import progress
from bottomfish.options import chosen_folder, new_workspace_folder


@click.command("demo")
@click.option("--full", is_flag=True, help="Add sensitivities, retrospectives and hindcasts.")
@new_workspace_folder
def command(folder: Path | None, named: Path | None, full: bool) -> None:
    """Make a workspace from the published tables and run the bundled assessments."""
    from bottomfish.assessing import assess_and_tell
    from bottomfish.new_workspace import add_templates, create, package_files
    from dagster_project.marts import launch
    from warehouse.load_request import LoadRequest

    workspace = create(chosen_folder(folder, named))
    # The Deep 7 first, so that the main report can be read while the others run.
    names = sorted(add_templates(workspace, "bundled"), key=lambda name: not name.startswith("deep7"))
    with progress() as show:
        launch.load(
            workspace, LoadRequest(files=[str(path) for path in package_files("data", "*.csv")]), show
        )
    assess_and_tell(workspace, names, full=full)
    click.echo(f"\nOpen {workspace.reports / 'index.html'}")

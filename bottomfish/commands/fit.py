"""`bottomfish fit`."""

from pathlib import Path

import click

from bottomfish.console import say
from bottomfish.options import folder_before_command
from warehouse.workspace import Workspace

_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


@click.command("fit")
@click.argument("name")
@click.option("--catch", type=_FILE, required=True, help="Year and catch. Several catch columns are summed.")
@click.option("--cpue", type=_FILE, help="Year and a column for each index, if the catch file has none.")
@click.option("--se", type=_FILE, help="Year and the log-scale standard errors of each index.")
@click.option(
    "--model",
    type=click.Choice(["schaefer", "fox", "pella"]),
    help="The production curve. Default: schaefer.",
)
@click.option(
    "-w",
    "--workspace",
    "folder",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="The workspace, which is made if DIR is new or empty. Default: the current folder.",
)
def command(
    name: str, catch: Path, cpue: Path | None, se: Path | None, model: str | None, folder: Path | None
) -> None:
    """Assess any stock from its catch and indices, as JABBA's files hold them.

    Loads the files, writes assessments/NAME.toml with default priors that scale with the catch, and runs it.
    Run again, it replaces the data and keeps any edits to that file.
    """
    from bottomfish.any_stock.loading import set_up
    from bottomfish.assessing import assess_and_tell
    from bottomfish.new_workspace import create

    folder = folder or folder_before_command() or Path.cwd()
    if not folder.exists() or not any(folder.iterdir()):
        say(f"Made the workspace {create(folder).root}.")
    workspace = Workspace.open(folder)
    files = {role: path for role, path in {"catch": catch, "cpue": cpue, "se": se}.items() if path}
    set_up(workspace, name, files, model)
    assess_and_tell(workspace, [name])

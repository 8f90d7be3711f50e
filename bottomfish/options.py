"""Options that several commands share."""

from collections.abc import Callable
from pathlib import Path

import click

from warehouse.workspace import Workspace


def folder_before_command() -> Path | None:
    """The DIR of `bottomfish -w DIR COMMAND`."""
    return click.get_current_context().find_root().params.get("workspace")


def _open(context: click.Context, parameter: click.Parameter, folder: Path | None) -> Workspace:
    return Workspace.open(folder or folder_before_command() or Path.cwd())


workspace_option = click.option(
    "-w",
    "--workspace",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    callback=_open,
    help="The workspace. Default: the current folder.",
)
"""Gives the command `workspace: Workspace`."""


def new_workspace_folder(command: Callable[..., None]) -> Callable[..., None]:
    """Gives the command `folder` and `named`: DIR as an argument, and as -w."""
    kind = click.Path(file_okay=False, path_type=Path)
    option = click.option("-w", "--workspace", "named", type=kind, metavar="DIR", help="The same as DIR.")
    return click.argument("folder", metavar="DIR", type=kind, required=False)(option(command))


def chosen_folder(folder: Path | None, named: Path | None) -> Path:
    chosen = folder or named or folder_before_command()
    if chosen is None:
        raise click.UsageError("Name the folder of the workspace, such as `.` for this one.")
    return chosen


format_option = click.option(
    "--format", "output", type=click.Choice(["table", "csv", "json"]), default="table", help="Default: table."
)

"""Options that several commands share."""

from pathlib import Path

import click

from warehouse.workspace import Workspace


def _open(context: click.Context, parameter: click.Parameter, folder: Path | None) -> Workspace:
    return Workspace.open(folder or context.find_root().params.get("workspace") or Path.cwd())


workspace_option = click.option(
    "-w",
    "--workspace",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    callback=_open,
    help="The workspace. Default: the current folder.",
)
"""Gives the command `workspace: Workspace`."""

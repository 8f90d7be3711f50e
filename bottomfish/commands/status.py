"""`bottomfish status`."""

import click

from bottomfish.options import workspace_option
from warehouse.workspace import Workspace


@click.command("status")
@workspace_option
@click.option(
    "--all", "unfolded", is_flag=True, help="List every warning and every file of a load, however many."
)
def command(workspace: Workspace, unfolded: bool) -> None:
    """Show what is loaded, what is stale and why."""
    from bottomfish.workspace_status import status_lines

    for line in status_lines(workspace, unfolded):
        click.echo(line)

"""`bottomfish status`."""

import click

from bottomfish.options import workspace_option
from warehouse.workspace import Workspace


@click.command("status")
@workspace_option
def command(workspace: Workspace) -> None:
    """Show what is loaded, what is stale and why."""
    from bottomfish.workspace_status import status_lines

    for line in status_lines(workspace):
        click.echo(line)

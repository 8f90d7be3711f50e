"""bottomfish rebuild"""

import click

from bottomfish.console import progress
from bottomfish.options import workspace_option
from warehouse.workspace import Workspace


@click.command("rebuild")
@workspace_option
def command(workspace: Workspace) -> None:
    """Make the database again from archive/ and runs/."""
    from dagster_project.marts import launch

    with progress() as show:
        result = launch.rebuild(workspace, show)
    for message in result.outcome.messages:
        click.echo(message)
    click.echo(f"Rebuilt {workspace.database}.")

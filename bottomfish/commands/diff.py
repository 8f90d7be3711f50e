"""`bottomfish diff`."""

import click

from bottomfish.console import progress
from bottomfish.options import workspace_option
from warehouse.workspace import Workspace


@click.command("diff")
@click.argument("before", metavar="RUN", type=int)
@click.argument("after", metavar="RUN", type=int)
@click.option("--bridge", "stepwise", is_flag=True, help="Refit step by step to show what moved the results.")
@workspace_option
def command(workspace: Workspace, before: int, after: int, stepwise: bool) -> None:
    """Show what changed between two runs, and why."""
    from bottomfish.changes import bridge_lines, comparison_lines
    from dagster_project.runs.bridge import bridge
    from warehouse.runs.compare import compare, stored_moves

    ids = before, after
    click.echo("\n".join(comparison_lines(compare(workspace, *ids), stored_moves(workspace, *ids), ids)))
    if stepwise:
        with progress() as show:
            steps = bridge(workspace, before, after, show)
        click.echo("\n".join(bridge_lines(steps, after)))

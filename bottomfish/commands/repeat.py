"""`bottomfish repeat`."""

import click

from bottomfish.console import progress
from bottomfish.options import workspace_option
from warehouse.workspace import Workspace


@click.command("repeat")
@click.argument("run", type=int)
@workspace_option
def command(workspace: Workspace, run: int) -> None:
    """Compute a past run again from its stored inputs, and say whether it matches.

    Nothing is stored. Exits with 1 if any result differs.
    """
    from bottomfish.changes import results_table, setting_lines
    from dagster_project.runs.repeat import repeat
    from warehouse.runs.compare import moved_results

    with progress() as show:
        repetition = repeat(workspace, run, show)
    if not repetition.differences:
        rows = sum(map(len, repetition.stored.values()))
        click.echo(
            f"Run {run} matches: all {rows:,} rows of its {len(repetition.stored)} result tables came out the same."
        )
        return
    click.echo(f"Run {run} does not match.")
    click.echo("\n".join(f"  {difference}" for difference in repetition.differences))
    click.echo("\n".join(setting_lines("Software", repetition.software)))
    click.echo("\nResults")
    click.echo(results_table(moved_results(repetition.stored, repetition.again), ("stored", "again")))
    raise click.exceptions.Exit(1)

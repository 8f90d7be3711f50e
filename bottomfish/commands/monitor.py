"""`bottomfish monitor`."""

import click

from bottomfish.console import progress, say
from bottomfish.options import workspace_option
from warehouse.workspace import Workspace


@click.command("monitor")
@workspace_option
def command(workspace: Workspace) -> None:
    """Hold the catch against the adopted limits.

    Writes reports/monitoring.html and the `monitoring` tables: the Deep 7 season with its forecast closure date, each
    territory's three-year mean, and what is missing, late or set aside. No stock is fitted. Load the limits first, as
    a file with the columns stock, year, ACL and ACT.
    """
    from dagster_project.monitoring import monitor
    from reports.monitoring.figures import Figures
    from reports.monitoring.findings import findings
    from warehouse import database

    with progress() as show:
        path = monitor(workspace, show)
    with database.read(workspace) as con:
        figures = Figures(con)
        if figures.synthetic:
            click.echo("SYNTHETIC DATA")
        for sentence in findings(figures):
            click.echo(sentence)
        for row in figures.table("data_state").itertuples():
            say(f"{row.subject}, {row.topic}: {row.message}")
    click.echo(f"Report: {path}")

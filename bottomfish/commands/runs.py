"""`bottomfish runs`."""

import click

from bottomfish.options import format_option, workspace_option
from warehouse.workspace import Workspace

_RUNS = """
select run_id, assessment, status, started_at as started_at_utc, seed, is_full, synthetic,
    round(total_seconds, 1) as seconds,
    coalesce(run_id = max(run_id) filter (status = 'accepted') over (partition by assessment), false) as is_advice
from history.runs where $1 is null or assessment = $1 order by run_id
"""


@click.command("runs")
@click.argument("name", required=False)
@format_option
@workspace_option
def command(workspace: Workspace, name: str | None, output: str) -> None:
    """List the runs of every assessment, or of NAME."""
    from bottomfish.printing import print_rows
    from warehouse import database

    with database.read(workspace) as con:
        result = con.execute(_RUNS, [name])
        print_rows([column[0] for column in result.description], result.fetchall(), output)

"""`bottomfish sql`."""

import sys

import click

from bottomfish.options import format_option, workspace_option
from warehouse.workspace import Workspace


@click.command("sql")
@click.argument("query")
@format_option
@workspace_option
def command(workspace: Workspace, query: str, output: str) -> None:
    """Run one read-only query on the published warehouse.

    A QUERY of `-` is read from standard input. `show all tables` lists what there is.
    """
    from bottomfish.printing import print_rows
    from warehouse.query import read_only_query

    text = sys.stdin.read() if query == "-" else query
    with read_only_query(workspace, text) as (columns, rows):
        print_rows(columns, rows, output)

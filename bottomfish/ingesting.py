"""Runs a load or an undo, and tells the user what it did."""

from __future__ import annotations

import click
from duckdb import DuckDBPyConnection

from bottomfish.console import progress, say, table
from dagster_project.marts import launch
from warehouse import database
from warehouse.intake.summary import Summary, summarise
from warehouse.load_request import LoadRequest
from warehouse.workspace import Workspace


def load_and_tell(workspace: Workspace, request: LoadRequest) -> None:
    summaries: list[Summary] = []

    def inspect(after: DuckDBPyConnection) -> None:
        latest = "select coalesce(max(load_id), 0) from ledger.loads"
        [(load_id,)] = after.execute(latest).fetchall()
        with database.read(workspace) as before:
            if before.execute(latest).fetchall() != [(load_id,)]:
                summaries.extend(summarise(before, after, load_id))

    with progress() as show:
        result = launch.load(workspace, request, show, inspect)
    outcome = result.outcome
    for message in outcome.messages:
        click.echo(message)
    for summary in summaries:
        click.echo(f"\n{summary.kind}, as reported, in the years that changed:")
        click.echo(table(summary.header, summary.rows, "  ") + "\n")
    for warning in result.new_warnings:
        say(f"Warning: {warning}")
    if request.dry_run:
        click.echo("This was a dry run: nothing was changed, and no file was written.")
    elif outcome.load_id is None:
        click.echo("Nothing new was loaded.")
    elif request.undo is None:
        click.echo(f"Published as load {outcome.load_id}. `bottomfish undo {outcome.load_id}` withdraws it.")

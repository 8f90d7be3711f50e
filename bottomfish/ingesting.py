"""Runs a load, a correction or an undo, and tells the user what it does."""

from __future__ import annotations

from contextlib import ExitStack, suppress

import click
from duckdb import DuckDBPyConnection

from bottomfish.console import progress, say, table
from dagster_project.marts import launch
from warehouse import database
from warehouse.intake.summary import summarise
from warehouse.load_request import LoadOutcome, LoadRequest
from warehouse.workspace import Workspace


def load_and_tell(workspace: Workspace, request: LoadRequest) -> None:
    spinner = ExitStack()

    def tell_before_publishing(after: DuckDBPyConnection, outcome: LoadOutcome) -> None:
        if outcome.load_id is None:
            return
        spinner.close()
        with database.read(workspace) as before:
            summaries = summarise(before, after, outcome.load_id)
        # A reader that has seen enough, such as `head`, must not stop a load that it was told of.
        with suppress(BrokenPipeError):
            click.echo("\n".join(outcome.messages))
            for summary in summaries:
                click.echo(f"\n{summary.kind}, as reported, in the years that changed:")
                click.echo(table(summary.header, summary.rows, "  ") + "\n")

    with spinner:
        result = launch.load(workspace, request, spinner.enter_context(progress()), tell_before_publishing)
    load_id = result.outcome.load_id
    if load_id is None:
        click.echo("\n".join(result.outcome.messages))
    for warning in result.new_warnings:
        say(f"Warning: {warning}")
    if request.dry_run:
        click.echo("This was a dry run: nothing was changed, and no file was written.")
    elif load_id is None:
        click.echo("Nothing new was loaded.")
    elif request.action == "ingest":
        click.echo(f"Published as load {load_id}. `bottomfish undo {load_id}` withdraws it.")
    elif request.undo is None or request.undo_files:
        click.echo(f"Published as load {load_id}. `bottomfish undo {load_id}` takes it back.")

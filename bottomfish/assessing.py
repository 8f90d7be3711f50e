"""Runs assessments for a command and tells the user how each came out."""

from collections.abc import Sequence
from textwrap import indent

import click

from bottomfish.console import progress, say
from dagster_project.runs.reassess import Outcome, assess
from warehouse import database
from warehouse.workspace import Workspace


def assess_and_tell(
    workspace: Workspace,
    names: Sequence[str],
    *,
    full: bool = False,
    seed: int | None = None,
    force: bool = False,
) -> None:
    """Exits with 1 if any failed, or if one that was asked for by name has no data."""
    failed = []
    outcomes = assess(workspace, names, lambda message: show(message), full=full, seed=seed, force=force)
    while True:
        # The spinner must be off the screen while results are printed.
        with progress() as show:
            outcome = next(outcomes, None)
        if outcome is None:
            break
        if outcome.state == "failed" or (outcome.state == "no data" and outcome.assessment in names):
            failed.append(outcome.assessment)
            say(f"Error: {outcome.assessment}: {outcome.message}")
        elif outcome.state == "no data":
            say(f"{outcome.assessment}: passed over, since {outcome.message}")
        else:
            _tell(workspace, outcome)
    if failed:
        say(f"No new advice from: {', '.join(failed)}.")
        raise click.exceptions.Exit(1)


def _tell(workspace: Workspace, outcome: Outcome) -> None:
    with database.read(workspace) as con:
        run = [outcome.run_id]
        [(synthetic,)] = con.execute("select synthetic from history.runs where run_id = ?", run).fetchall()
        sentences = con.execute(
            "select kind, text from history.notes where run_id = ? order by position", run
        ).fetchall()
    state = (
        f"run {outcome.run_id} accepted"
        if outcome.state == "accepted"
        else f"unchanged since run {outcome.run_id}"
    )
    click.echo(f"{outcome.assessment}: {state}{' (SYNTHETIC DATA)' if synthetic else ''}")
    for kind, text in sentences:
        if kind == "headline":
            click.echo(indent(text, "  "))
        elif outcome.state == "accepted":
            say(indent(f"Note: {text}", "  "))
    click.echo(f"  Report: {workspace.reports / outcome.assessment}.html")

"""The text of `bottomfish status`."""

import json
from collections.abc import Iterator

from duckdb import DuckDBPyConnection

from bottomfish.console import table
from dagster_project.runs.staleness import why_marts_are_stale
from dagster_project.runs.states import state_of
from methods.assessment import assessment_names
from warehouse import database, inbox
from warehouse.data_warnings import folded, open_warnings
from warehouse.intake.remedies import line_ranges
from warehouse.intake.set_aside import file_name
from warehouse.migrations import stored_version
from warehouse.runs.history import latest_run_id
from warehouse.workspace import Workspace

_LOADS = """
select load_id, date_trunc('second', loaded_at), action, rows_accepted, rows_set_aside,
    concat_ws(', ', case when synthetic then 'synthetic' end, 'undone by ' || undone_by),
    case when length(files) > 70 and not $unfolded then left(files, 67) || '...' else files end
from ledger.loads order by load_id
"""


def status_lines(workspace: Workspace, unfolded: bool = False) -> Iterator[str]:
    with database.read(workspace) as con:
        yield f"Workspace {workspace.root} (format {stored_version(con)})"
        yield from _data(con, workspace, unfolded)
        stale_marts = why_marts_are_stale(con, workspace)
        yield f"\nMarts: {'stale, since ' + '; '.join(stale_marts) if stale_marts else 'current'}"
        if warnings := open_warnings(con):
            yield from (f"  Warning: {text}" for text in (warnings if unfolded else folded(warnings)))
            yield "  A warning that needs nothing done goes with `bottomfish dismiss --warning ID --reason TEXT`."
        yield "\nAssessments"
        names = assessment_names(workspace)
        for name in names:
            run_id = latest_run_id(con, name, accepted=True)
            state = state_of(con, workspace, name, stale_marts).text
            yield f"  {name}{f' (run {run_id})' if run_id else ''}: {state}"
        for (name,) in con.execute("select distinct assessment from history.runs order by 1").fetchall():
            if name not in names:
                yield f"  {name}: its runs are kept, but assessments/{name}.toml is gone"


def _data(con: DuckDBPyConnection, workspace: Workspace, unfolded: bool) -> Iterator[str]:
    loads = con.execute(_LOADS, {"unfolded": unfolded}).fetchall()
    yield "\nLoads" if loads else "\nNothing is loaded."
    if loads:
        yield table(("load", "when (UTC)", "action", "accepted", "set aside", "", "files"), loads, "  ")
    yield from _decisions(con)
    yield from _set_aside(con, workspace)
    if files := inbox.waiting_files(workspace):
        yield f"\nWaiting in inbox/: {', '.join(path.name for path in files)}"
    if files := inbox.refused_files(workspace):
        yield f"\nRefused, in inbox/refused/ beside the reason: {', '.join(path.name for path in files)}"


def _decisions(con: DuckDBPyConnection) -> Iterator[str]:
    for (journal,) in con.execute("select journal from ledger.loads order by load_id").fetchall():
        step = json.loads(journal)
        if step.get("reason"):
            yield f"  Reason for {step['load_id']}: {step['reason']}"


def _set_aside(con: DuckDBPyConnection, workspace: Workspace) -> Iterator[str]:
    waiting = con.execute(
        "select file_id, name, tag, list(line) from raw.set_aside join ledger.files using (file_id) "
        "group by all order by all"
    ).fetchall()
    if not waiting:
        return
    rows = sum(len(lines) for *_, lines in waiting)
    yield (
        f"\n{rows:,} {'row is' if rows == 1 else 'rows are'} set aside; they wait in {workspace.set_aside} to be "
        "fixed and loaded, or given up with `bottomfish dismiss FILE --reason TEXT`."
    )
    for file_id, name, tag, lines in waiting:
        yield f"  {file_name(file_id, name, tag)}: {name}, {line_ranges(lines)}"

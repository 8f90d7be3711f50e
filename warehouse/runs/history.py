"""Enters the runs of runs/ in the database."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import astuple
from typing import TYPE_CHECKING, Any

from duckdb import DuckDBPyConnection

from warehouse.runs.record import RunRecord, read_record, run_folder, stored_run_ids
from warehouse.runs.schema import RUNS, result_tables
from warehouse.tables import identifier
from warehouse.workspace import Workspace

if TYPE_CHECKING:
    import pandas as pd


def next_run_id(con: DuckDBPyConnection, workspace: Workspace) -> int:
    return max([0, *_entered_run_ids(con), *stored_run_ids(workspace)]) + 1


def as_declared(con: DuckDBPyConnection, name: str, frame: pd.DataFrame) -> pd.DataFrame:
    """A method's rows in the columns and types of their table, with null for NaN. Any connection will do."""
    types = {column.name: column.type for column in result_tables()[name].columns}
    if undeclared := set(frame.columns) - set(types):
        raise KeyError(f"results.{name} does not declare {sorted(undeclared)}")
    casts = ", ".join(
        f"cast({identifier(column) if column in frame else 'null'} as {kind}) as {identifier(column)}"
        for column, kind in types.items()
    )
    return con.from_df(frame).project(casts).df()


def enter_stored_runs(con: DuckDBPyConnection, workspace: Workspace) -> None:
    """Enter each folder that `history` lacks: a new run, one cut off before it was published, or all in a rebuild."""
    from pyarrow.parquet import ParquetFile

    con.begin()
    for run_id in sorted(set(stored_run_ids(workspace)) - _entered_run_ids(con)):
        record = read_record(workspace, run_id)
        _enter_record(con, run_id, record)
        for path in (run_folder(workspace, run_id) / "results").glob("*.parquet"):
            # Not by DuckDB, which takes `[` and `*` in a folder's name for a pattern.
            con.register("stored_rows", ParquetFile(path).read())
            con.execute(
                f"insert into history.{identifier(path.stem)} by name "
                "select *, ? as run_id, ? as assessment, ? as synthetic from stored_rows",
                [run_id, record.assessment, record.synthetic],
            )
            con.unregister("stored_rows")
        if record.status == "accepted":
            _show_latest(con, record.assessment)
    con.commit()


def latest_run_id(con: DuckDBPyConnection, assessment: str, *, accepted: bool = False) -> int | None:
    run_id: int | None = con.execute(
        "select max(run_id) from history.runs where assessment = ? and (status = 'accepted' or not ?)",
        [assessment, accepted],
    ).fetchall()[0][0]
    return run_id


def _entered_run_ids(con: DuckDBPyConnection) -> set[int]:
    return {run_id for (run_id,) in con.execute("select run_id from history.runs").fetchall()}


def _enter_record(con: DuckDBPyConnection, run_id: int, record: RunRecord) -> None:
    def insert(table: str, rows: Sequence[tuple[Any, ...]]) -> None:
        if rows:
            placeholders = ", ?" * len(rows[0])
            con.executemany(f"insert into history.{table} values ({run_id}{placeholders})", rows)

    sentences = [("headline", text) for text in record.headline] + [("note", text) for text in record.notes]
    insert("runs", [tuple(getattr(record, column.name) for column in RUNS.columns[1:])])
    insert("checks", [astuple(check) for check in record.checks])
    insert("notes", [(position, *sentence) for position, sentence in enumerate(sentences, start=1)])
    insert("run_files", [(checksum,) for checksum in record.file_checksums])
    insert("run_inputs", [(name, kept.row_count, kept.checksum) for name, kept in record.inputs.items()])


def _show_latest(con: DuckDBPyConnection, assessment: str) -> None:
    run_id = latest_run_id(con, assessment, accepted=True)
    for name in map(identifier, result_tables()):
        con.execute(f"delete from results.{name} where assessment = ?", [assessment])
        con.execute(f"insert into results.{name} by name from history.{name} where run_id = ?", [run_id])

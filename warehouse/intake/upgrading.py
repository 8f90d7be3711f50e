"""Gives the rows that an earlier release stored what this one would have stored, without changing which count."""

from __future__ import annotations

import tempfile
from collections.abc import Callable
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from duckdb import DuckDBPyConnection

from warehouse.file_kind import FileKind, all_kinds
from warehouse.intake import archive, ledger, superseded
from warehouse.intake.performing import read_table, tables_of
from warehouse.intake.schema import ensure_intake_tables, loaded_table, series_sql
from warehouse.intake.step import Step
from warehouse.reading.headers import headings_of, plain
from warehouse.tables import identifier
from warehouse.workspace import Workspace


def to_format_2(con: DuckDBPyConnection) -> None:
    """Format 1 worked out anew each time which rows were superseded. Format 2 marks them, and undone files too."""
    ensure_intake_tables(con)
    con.execute("update ledger.loads set format = 1")
    con.execute(
        "update ledger.files as f set uncompared = [], undone_by = loads.undone_by "
        "from ledger.loads where loads.load_id = f.load_id"
    )
    for (name,) in con.execute("select distinct kind from ledger.files where undone_by is null").fetchall():
        superseded.mark(con, all_kinds()[name], "true")


def missing_columns(con: DuckDBPyConnection) -> dict[str, list[str]]:
    """By table of `raw`, the columns that are now read from files and that it does not have yet."""
    stored = dict(
        con.execute(
            "select table_name, list(column_name) from duckdb_columns() "
            "where database_name = current_database() and schema_name = 'raw' group by all"
        ).fetchall()
    )
    declared = {name: [column.name for column in kind.columns] for name, kind in all_kinds().items()}
    return {
        name: lacking
        for name, columns in (declared | {"set_aside": ["month"]}).items()
        if (lacking := [column for column in columns if column not in stored.get(f"{name}_loaded", columns)])
    }


def fill_from_archive(
    con: DuckDBPyConnection,
    workspace: Workspace,
    missing: dict[str, list[str]],
    progress: Callable[[str], None],
) -> None:
    """Reads again each file that has such a column, as its load did, and copies the values over line by line."""
    found = con.execute(
        """select file_id, file_id in (select file_id from raw.set_aside_loaded)
        from ledger.files join ledger.loads using (load_id) where loads.undone_by is null"""
    ).fetchall()
    with_set_aside = {file_id for file_id, any_rows in found if any_rows and "set_aside" in missing}
    wanted = [
        file
        for file in ledger.files(con, [file_id for file_id, _ in found])
        if file.file_id in with_set_aside
        or _may_fill(all_kinds()[file.kind], file, missing.get(file.kind, []))
    ]
    for load_id, files in groupby(wanted, key=lambda file: file.load_id):
        [(journal, first)] = con.execute(
            "select any_value(journal), min(file_id) from ledger.loads join ledger.files using (load_id) "
            "where load_id = ?",
            [load_id],
        ).fetchall()
        step, numbers = Step.model_validate_json(journal), {file.file_id for file in files}
        progress(f"Bringing load {load_id} up to date from archive/")
        sources = [archive.archived(workspace, *file) for file in step.files]
        with tempfile.TemporaryDirectory(dir=workspace.build) as folder:
            for _, incoming in tables_of(step, sources, Path(folder), first - 1):
                if incoming.file_id in numbers:
                    con.begin()
                    read_table(con, replace(incoming, file_id=-incoming.file_id), lambda message: None)
                    _copy_over(con, incoming.kind, incoming.file_id, missing.get(incoming.kind.name, []))
                    con.commit()


def _may_fill(kind: FileKind, file: ledger.File, columns: list[str]) -> bool:
    fields = {field.name: set(map(plain, headings_of(field))) for field in kind.fields}
    header = set(map(plain, file.header))
    return any(name not in fields or fields[name] & header for name in columns)


def _copy_over(con: DuckDBPyConnection, kind: FileKind, file_id: int, columns: list[str]) -> None:
    """The second reading is stored under the file's number with a minus sign."""
    for table, names, part in (
        (loaded_table(kind), columns, series_sql(kind)),
        ("raw.set_aside_loaded", ["month"], "''"),
    ):
        if names:
            values = ", ".join(f"{identifier(name)} as _{at}" for at, name in enumerate(names))
            changes = ", ".join(f"{identifier(name)} = _{at}" for at, name in enumerate(names))
            con.execute(
                f"""update {table} set {changes}
                from (select line as _line, {part} as _part, {values} from {table} where file_id = {-file_id})
                where file_id = {file_id} and line = _line and {part} = _part"""
            ).fetchall()
        con.execute(f"delete from {table} where file_id = {-file_id}").fetchall()
    con.execute("delete from ledger.series_columns where file_id = ?", [-file_id]).fetchall()

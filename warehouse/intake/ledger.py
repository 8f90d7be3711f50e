"""Entries in the ledger, and questions put to it."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from duckdb import DuckDBPyConnection

from warehouse.errors import Refused
from warehouse.file_kind import FileKind
from warehouse.intake.schema import loaded_table
from warehouse.tables import identifier

if TYPE_CHECKING:
    from warehouse.intake.step import Step


def files_in_force(con: DuckDBPyConnection, kinds: Iterable[str]) -> tuple[tuple[str, ...], bool]:
    """The checksums of the files that give these kinds their rows, and whether any is synthetic."""
    files = con.execute(
        "select checksum, bool_or(synthetic) from ledger.files "
        "where rows_in_force > 0 and list_contains(?::varchar[], kind) group by all order by all",
        [list(kinds)],
    ).fetchall()
    return tuple(checksum for checksum, _ in files), any(synthetic for _, synthetic in files)


def enter_row(con: DuckDBPyConnection, table: str, **values: Any) -> None:
    columns, marks = ", ".join(map(identifier, values)), ", ".join("?" * len(values))
    con.execute(f"insert into ledger.{table} ({columns}) values ({marks})", list(values.values())).fetchall()


def enter_load(con: DuckDBPyConnection, step: Step) -> None:
    """Once its files are entered."""
    con.execute(
        """insert into ledger.loads by name
        select load_id, ? as loaded_at, ? as action, ? as journal, string_agg(name, ', ' order by file_id) as files,
            sum(rows_read) as rows_read, sum(rows_accepted) as rows_accepted,
            sum(rows_set_aside) as rows_set_aside, bool_or(synthetic) as synthetic
        from ledger.files where load_id = ? group by load_id""",
        [step.at, "replace" if step.replace else "load", step.model_dump_json(indent=2), step.load_id],
    ).fetchall()


def require_standing(con: DuckDBPyConnection, load_id: int) -> str:
    """The load's files, by name."""
    found = con.execute(
        "select files, action, undone_by from ledger.loads where load_id::varchar = ?", [str(load_id)]
    ).fetchall()
    if not found:
        raise Refused(f"There is no load {load_id}. `bottomfish status` lists the loads.")
    [(files, action, undone_by)] = found
    if action == "undo" or undone_by is not None:
        problem = "is itself an undo" if action == "undo" else "has already been undone"
        raise Refused(
            f"Load {load_id} {problem}. To bring back {files}, load it again with `bottomfish ingest`."
        )
    return files


def enter_undo(con: DuckDBPyConnection, step: Step, load_id: int) -> None:
    con.execute(
        "insert into ledger.loads by name select ? as load_id, ? as loaded_at, 'undo' as action, ? as journal, "
        "files, synthetic from ledger.loads where load_id = ?",
        [step.load_id, step.at, step.model_dump_json(indent=2), load_id],
    ).fetchall()
    con.execute("update ledger.loads set undone_by = ? where load_id = ?", [step.load_id, load_id]).fetchall()
    con.execute(
        "delete from ledger.file_partitions where file_id in (select file_id from ledger.files where load_id = ?)",
        [load_id],
    ).fetchall()


def partitions_of(con: DuckDBPyConnection, load_id: int) -> dict[str, set[str]]:
    """By kind, the partitions that a load bears on. A correction may overrule one in any other partition."""
    found = con.execute(
        """select own.kind, list(distinct p."partition") from ledger.files as own
        join ledger.files as f
            on f.file_id = own.file_id or (own.corrections and f.corrections and f.kind = own.kind)
        left join ledger.file_partitions as p on p.file_id = f.file_id
        where own.load_id = ? group by all order by all""",
        [load_id],
    ).fetchall()
    return {kind: set(partitions) - {None} for kind, partitions in found}


def partitions_given(con: DuckDBPyConnection, kind: FileKind, load_id: int) -> set[str]:
    """The partitions in which a load has rows in force."""
    found = con.execute(
        f'select distinct "partition" from {loaded_table(kind)} where load_id = ? and in_force', [load_id]
    ).fetchall()
    return {partition for (partition,) in found}


def enter_revisions(con: DuckDBPyConnection, kind: FileKind, revised: set[str], revision: int) -> None:
    """Counts the rows in force again, and gives the revised partitions their new number."""
    values = {"kind": kind.name, "revised": sorted(revised)}
    con.execute(
        f"""create or replace temporary table counts as
        select file_id, "partition", count(*) as row_count from {loaded_table(kind)} where in_force group by all"""
    ).fetchall()
    con.execute(
        "update ledger.files as f set rows_in_force = "
        "(select coalesce(sum(row_count), 0) from counts where counts.file_id = f.file_id) where kind = ?",
        [kind.name],
    ).fetchall()
    con.execute(
        'delete from ledger.partitions where kind = $kind and "partition" in (select unnest($revised::varchar[]))',
        values,
    ).fetchall()
    con.execute(
        f"""insert into ledger.partitions by name
        select $kind as kind, "partition", {revision} as revision, coalesce(sum(row_count), 0) as row_count
        from (select unnest($revised::varchar[]) as "partition") left join counts using ("partition")
        group by "partition" order by "partition" """,
        values,
    ).fetchall()
    con.execute("drop table counts")

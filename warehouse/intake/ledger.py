"""Entries in the ledger, and questions put to it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from duckdb import DuckDBPyConnection

from warehouse.file_kind import FileKind
from warehouse.intake.schema import loaded_table
from warehouse.tables import identifier

if TYPE_CHECKING:
    from warehouse.intake.step import Step


@dataclass(frozen=True)
class File:
    """Part of a row of `ledger.files`."""

    file_id: int
    load_id: int
    name: str
    checksum: str
    kind: str
    label: str | None
    header: list[str]
    undone_by: int | None


def files(con: DuckDBPyConnection, numbers: Iterable[int] | None = None) -> list[File]:
    """Those with these numbers, or all."""
    found = con.execute(
        "select file_id, load_id, name, checksum, kind, label, header, undone_by from ledger.files "
        "where $1::integer[] is null or list_contains($1::integer[], file_id) order by file_id",
        [None if numbers is None else list(numbers)],
    ).fetchall()
    return [File(*row) for row in found]


def file(con: DuckDBPyConnection, file_id: int) -> File:
    return files(con, [file_id])[0]


def handle(con: DuckDBPyConnection, one: File, numbered: bool = False) -> str:
    """What a command calls the file: its name, with its number where another has had that name."""
    [(namesakes,)] = con.execute("select count(*) from ledger.files where name = ?", [one.name]).fetchall()
    # A leading hyphen would read as an option.
    if one.name.startswith("-"):
        return f"@{one.file_id}"
    return one.name if namesakes == 1 and not numbered else f"{one.name}@{one.file_id}"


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


def enter_step(con: DuckDBPyConnection, step: Step, file_ids: Iterable[int]) -> None:
    """`file_ids` are the files that the step loaded or bears on. Only those that it loaded give row counts."""
    con.execute(
        """insert into ledger.loads by name
        select $load as load_id, $at as loaded_at, $action as action, $journal as journal, $reason as reason,
            $format as format, string_agg(name, ', ' order by file_id) as files,
            sum(rows_read) filter (load_id = $load) as rows_read,
            sum(rows_accepted) filter (load_id = $load) as rows_accepted,
            sum(rows_set_aside) filter (load_id = $load) as rows_set_aside,
            coalesce(bool_or(synthetic), false) as synthetic
        from ledger.files where list_contains($files::integer[], file_id)""",
        {
            "load": step.load_id,
            "at": step.at,
            "action": step.action,
            "journal": step.model_dump_json(indent=2),
        }
        | {"reason": step.reason, "format": step.format, "files": list(file_ids)},
    ).fetchall()


def partitions_of(con: DuckDBPyConnection, file_ids: Iterable[int]) -> dict[str, set[str]]:
    """By kind, the partitions that these files bear on.

    Those of the files that they take the place of count too, and a correction may overrule one in any partition.
    """
    found = con.execute(
        """with own as (
            select *, file_id in (select file_id from ledger.supersessions where "partition" is null) as reaches
            from ledger.files where list_contains(?::integer[], file_id)
        )
        select own.kind, list(distinct p."partition") from own
        left join ledger.supersessions as s on s.file_id = own.file_id and s."partition" is null
        join ledger.files as f on f.kind = own.kind
            and (f.file_id in (own.file_id, s.old_file_id) or (f.corrections and (own.corrections or reaches)))
        left join ledger.file_partitions as p on p.file_id = f.file_id
        group by all order by all""",
        [list(file_ids)],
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


def give_own_layout(con: DuckDBPyConnection, file_id: int) -> None:
    """The file is then compared with others only in the columns that are read."""
    con.execute("update ledger.files set layout = layout || tag where file_id = ?", [file_id]).fetchall()

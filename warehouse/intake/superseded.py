"""Marks the rows that a later step has superseded. It depends only on the steps that stand, so an undo is exact."""

from __future__ import annotations

from duckdb import DuckDBPyConnection

from warehouse.file_kind import FileKind
from warehouse.intake.months import month_or_undated
from warehouse.intake.schema import listed, loaded_table
from warehouse.kinds.records import RECORDS
from warehouse.tables import identifier, literal

STANDING = "(from ledger.files where undone_by is null)"
ORIGIN = "split_part(fixes, '-', 1)"
"""The tag of the file from which a corrected row was set aside."""


def matched_by(kind: FileKind) -> tuple[str, ...]:
    """The columns by which a row is known for a new version of another. None where many rows may share them."""
    # A logbook's identity only serves to notice revisions: a boat's tows of one day may all have the same.
    names = kind.key or (() if kind is RECORDS else kind.identity)
    return kind.with_territory(names) if names else ()


def supersessions(kind: FileKind) -> str:
    """SQL for all that the standing files of a kind supersede, whole partitions included."""
    return f"""(
        select load_id, s.* from (
            from ledger.supersessions union all by name
            select file_id, "partition", false as matching from ledger.file_partitions where replaces
        ) as s join {STANDING} as f using (file_id) where f.kind = {literal(kind.name)}
    )"""


def mark(con: DuckDBPyConnection, kind: FileKind, where: str) -> None:
    """Sets `superseded_by` in the rows that meet the condition."""
    table, month = loaded_table(kind), month_or_undated(kind)
    con.execute(
        f"""update {table} as r set superseded_by = verdicts.step from (
            with stored as not materialized (
                select *, rowid as row_number, {month} as _month, coalesce({ORIGIN}, '') as _origin
                from {table} where {where}
            ),
            facts as materialized (from {supersessions(kind)}),
            blocks as materialized (select distinct load_id, file_id, "partition", _month, _origin from stored),
            by_block as (
                select b.*, f.load_id as step from blocks as b join facts as f using ("partition")
                where f.load_id > b.load_id and not f.matching
                    and coalesce(f.month = b._month, true) and coalesce(f.old_file_id = b.file_id, true)
                union all
                select b.*, f.load_id from blocks as b, facts as f
                join ledger.files as old on old.file_id = f.old_file_id
                where f."partition" is null
                    and (old.file_id = b.file_id or (old.tag = b._origin and f.load_id > b.load_id))
                union all
                select b.*, undone_by from blocks as b join ledger.files using (file_id) where undone_by is not null
            ),
            by_row as (
                select row_number, step from stored join (
                    select * exclude (step), min(step) as step from by_block group by all
                ) using (load_id, file_id, "partition", _month, _origin)
                union all
                select r.row_number, later.load_id from stored as r join (
                    select fixes, file_id, f.load_id from {table} join {STANDING} as f using (file_id)
                    where fixes is not null
                ) as later using (fixes) where later.file_id > r.file_id
                {_by_match(kind)}
            )
            select row_number, step from stored
            left join (select row_number, min(step) as step from by_row group by all) using (row_number)
            where superseded_by is distinct from step
        ) as verdicts where r.rowid = verdicts.row_number"""
    ).fetchall()
    if kind.key:
        _mark_moved_keys(con, kind, where)


def _by_match(kind: FileKind) -> str:
    if not (columns := matched_by(kind)):
        return ""
    # A blank may be part of a key. Two reports without a licence or a date, though, are not known to be one.
    equals = "is not distinct from" if kind.key else "="
    same = " and ".join(f"r.{name} {equals} later.{name}" for name in map(identifier, columns))
    return f"""union all
        select r.row_number, later.load_id from stored as r join (
            select distinct {listed(columns)}, f.load_id from {loaded_table(kind)} as new
            join (select file_id, load_id, "partition" as _partition, month as _month from facts where matching) as f
                using (file_id)
            where amended_by is null and coalesce(_partition = new."partition", true)
                and coalesce(_month = {month_or_undated(kind)}, true)
        ) as later on {same} and later.load_id > r.load_id"""


def _mark_moved_keys(con: DuckDBPyConnection, kind: FileKind, where: str) -> None:
    """A key counts from its last `--replace` on, in whichever partition it was before."""
    table = loaded_table(kind)
    con.execute(
        f"""update {table} as r set superseded_by = verdicts.step from (
            select rowid as row_number, load_id as own, max(load_id) filter (
                load_id in (select load_id from ledger.loads where action = 'replace')
            ) over (partition by {listed(matched_by(kind))}) as step
            from {table} where superseded_by is null
        ) as verdicts where r.rowid = verdicts.row_number and verdicts.step > verdicts.own and {where}"""
    ).fetchall()

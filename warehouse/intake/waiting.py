"""Which set-aside rows still wait, and which can no longer be corrected."""

from __future__ import annotations

from duckdb import DuckDBPyConnection

from warehouse.errors import Refused
from warehouse.file_kind import FileKind
from warehouse.intake.months import month_sql
from warehouse.intake.schema import loaded_table
from warehouse.intake.step import Incoming
from warehouse.intake.superseded import ORIGIN, STANDING, supersessions

_FORMAT_2 = "(select load_id from ledger.loads where format > 1)"
_DISMISSALS = (
    "(from ledger.dismissals where load_id in (select load_id from ledger.loads where undone_by is null))"
)


def reconcile_set_aside(con: DuckDBPyConnection, kind: FileKind) -> bool:
    """A set-aside row waits until it is corrected, dismissed, superseded or undone. True if any changed."""
    if not con.execute("select 1 from raw.set_aside_loaded where kind = ? limit 1", [kind.name]).fetchall():
        return False
    rows = """(
        select *, rowid as row_number, split_part(row_id, '-', 1) as origin from raw.set_aside_loaded where kind = $kind
    )"""
    [(changed,)] = con.execute(
        f"""update raw.set_aside_loaded as t set in_force = verdicts.waits, dismissed_by = verdicts.dismissal from (
            with stale as (from {_stale(kind, rows)} where load_id in {_FORMAT_2}),
            unreplaced as (
                select file_id from ledger.file_partitions as p join {STANDING} using (file_id) where p.kind = $kind
                qualify load_id >= max(if(replaces, load_id, 0)) over (partition by "partition")
            ),
            open as (
                select row_number from {rows} as s where file_id in (select file_id from {STANDING})
                qualify file_id = max(file_id) over (partition by row_id)
                    and row_id not in (select row_id from stale)
                    and not exists (
                        from {loaded_table(kind)} as r
                        where r.fixes is not null and r.fixes = s.row_id and (r.in_force or r.file_id > s.file_id)
                            and r.file_id in (select file_id from {STANDING})
                    )
                    and not exists (
                        from ledger.file_partitions as p join {STANDING} as f using (file_id)
                        where p.kind = $kind and replaces and p."partition" = s."partition" and f.load_id > s.load_id
                    )
                    and (
                        file_id in (from unreplaced) or file_id not in (select file_id from ledger.file_partitions)
                    )
            ),
            named as (
                select d.load_id, row_id, origin, cells from {_DISMISSALS} as d join {rows} using (row_id)
            ),
            -- The same row in the next extract needs no second dismissal.
            dismissed as (
                select row_number, min(load_id) as dismissal from (
                    select row_number, d.load_id from {rows} join named as d using (row_id)
                    union all
                    select row_number, d.load_id from {rows} as s join named as d using (cells)
                    where s.origin <> d.origin
                ) semi join open using (row_number) group by all
            )
            select row_number, dismissal, row_number in (from open) and dismissal is null as waits
            from {rows} left join dismissed using (row_number)
        ) as verdicts
        where t.rowid = verdicts.row_number
            and (t.in_force <> verdicts.waits or t.dismissed_by is distinct from verdicts.dismissal)""",
        {"kind": kind.name},
    ).fetchall()
    return bool(changed)


def _stale(kind: FileKind, rows: str) -> str:
    """SQL for the rows whose own file was undone, or superseded where they belong: `row_id, load_id, undone`.

    `rows` has `row_id, origin, partition, month`.
    """
    return f"""(
        with origins as (
            select tag as origin, max(file_id) filter (undone_by is null) as origin_file,
                max(load_id) filter (undone_by is null) as origin_load, max(undone_by) as undone_by
            from ledger.files group by tag
        ),
        traced as (select row_id, "partition", month, origins.* from {rows} join origins using (origin)),
        emptied as (
            select file_id as origin_file, max(superseded_by) as load_id from {loaded_table(kind)}
            where amended_by is null and file_id in (select origin_file from traced)
            group by all having count(superseded_by) = count(*)
        )
        select row_id, undone_by as load_id, true as undone from traced where origin_file is null
        union all
        select row_id, f.load_id, false from traced as t join {supersessions(kind)} as f
            on f.load_id > t.origin_load and f."partition" = t."partition"
        where not f.matching and (f.month is null or f.month = t.month)
            and coalesce(f.old_file_id = t.origin_file, true)
        union all
        select row_id, f.load_id, false from traced join {supersessions(kind)} as f on f.old_file_id = origin_file
        where f."partition" is null
        union all
        select row_id, load_id, false from traced join emptied using (origin_file) where month is null
    )"""


def refuse_stale_corrections(con: DuckDBPyConnection, incoming: Incoming) -> None:
    """The file that took the place of a row's own has its own version of that row."""
    kind = incoming.kind
    mended = f"""(
        select line, fixes as row_id, {ORIGIN} as origin, "partition", {month_sql(kind) or "null::varchar"} as month
        from {loaded_table(kind)} where file_id = {incoming.file_id}
    )"""
    before_and_after = f"""(
        select row_id, origin, "partition", month from {mended}
        union all
        select row_id, origin, s."partition", s.month from {mended} join raw.set_aside_loaded as s using (row_id)
    )"""
    for line, load_id, undone in con.execute(
        f"""select line, load_id, undone from {mended} join {_stale(kind, before_and_after)} using (row_id)
        order by all limit 1"""
    ).fetchall():
        fate = (
            f"was set aside from a file that load {load_id} has since undone. Correct the row in the file that "
            "stands in its place, or load the whole file again"
            if undone
            else f"belongs to rows that load {load_id} has since replaced. Remove the row, or correct that load's "
            "own set-aside file"
        )
        raise Refused(f"{incoming.sheet.name}, line {line}: this row is stale. It {fate}.")
    for line, load_id in con.execute(
        f"""select m.line, dismissed_by from {mended} as m join raw.set_aside_loaded using (row_id)
        where dismissed_by is not null order by all limit 1"""
    ).fetchall():
        raise Refused(
            f"{incoming.sheet.name}, line {line}: this row was dismissed by load {load_id}. Remove it, or first take "
            f"back that dismissal with `bottomfish undo {load_id}`."
        )

"""Sets a new file beside those already loaded: what it supersedes, and whether it looks like a revision."""

from __future__ import annotations

from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from warehouse.errors import Refused
from warehouse.intake.in_force import LIVE, among, listed, shared_columns
from warehouse.intake.schema import loaded_table, row_hash
from warehouse.intake.step import Incoming
from warehouse.reading.sheet import counted, shown

STRAY_SHARE = 0.05
"""Rows this few, beside both their file and what is loaded for their year, are strays that replace nothing."""
WHOLESALE_ROWS = 10
"""With this many near matches, and most of the overlap, two files are versions of the same records."""


def enter_partitions(con: DuckDBPyConnection, incoming: Incoming, replaces: bool) -> list[str]:
    """Records the partitions that the file has rows in, and returns notes on what it replaces."""
    kind = incoming.kind
    found = con.execute(
        f"""select "partition", new.row_count, coalesce(old.row_count, 0)
        from (select "partition", count(*) as row_count from {loaded_table(kind)} where file_id = ? group by all) as new
        left join (from ledger.partitions where kind = ?) as old using ("partition") order by all""",
        [incoming.file_id, kind.name],
    ).fetchall()
    total = sum(new for _, new, _ in found)
    strays = {
        partition
        for partition, new, old in found
        if new < STRAY_SHARE * min(old, total) and not incoming.step.datasets
    }
    con.execute(
        "insert into ledger.file_partitions by name select ? as file_id, ? as kind, "
        'unnest(?::varchar[]) as "partition", unnest(?::bigint[]) as row_count, unnest(?::boolean[]) as replaces',
        [
            incoming.file_id,
            kind.name,
            [partition for partition, _, _ in found],
            [new for _, new, _ in found],
            [replaces and partition not in strays for partition, _, _ in found],
        ],
    ).fetchall()
    if not replaces:
        return []
    notes = []
    for partition, new, old in found:
        if partition in strays:
            notes.append(
                f"{shown(partition)} was added to, not replaced: the file has only {counted(new, 'row')} "
                f"there, against {old:,} loaded."
            )
        elif new < 0.75 * old:
            notes.append(
                f"{counted(new, 'row')} of {shown(partition)} take the place of {old:,}. Is the file complete?"
            )
    return notes[:10] + ([f"likewise for {len(notes) - 10:,} more."] if notes[10:] else [])


def replace_rest_of_dataset(con: DuckDBPyConnection, incoming: Incoming) -> None:
    """The file also supersedes the years of its dataset in which it has no rows."""
    con.execute(
        f"""insert into ledger.file_partitions by name
        select $file as file_id, $kind as kind, "partition", 0 as row_count, true as replaces
        from {loaded_table(incoming.kind)} where dataset = $dataset
        group by "partition" having not bool_or(file_id = $file)""",
        {"file": incoming.file_id, "kind": incoming.kind.name, "dataset": incoming.dataset},
    ).fetchall()


def refuse_stale_corrections(con: DuckDBPyConnection, incoming: Incoming) -> None:
    """The extract that superseded a row's file has its own version of that row."""
    for line, partition, load_id in con.execute(
        f"""select r.line, "partition", later.load_id from {loaded_table(incoming.kind)} as r
        join (select tag, max(load_id) as load_id from ledger.files group by tag) as origin
            on origin.tag = split_part(r.fixes, '-', 1)
        join ledger.file_partitions as p using ("partition")
        join ledger.files as later on later.file_id = p.file_id
        where r.file_id = ? and p.kind = ? and p.replaces and later.load_id > origin.load_id order by all limit 1""",
        [incoming.file_id, incoming.kind.name],
    ).fetchall():
        raise Refused(
            f"{incoming.sheet.name}, line {line}: this corrects a row of {shown(partition)}, which load {load_id} "
            "has since replaced. Remove the row, or correct that load's own set-aside file."
        )


@dataclass(frozen=True)
class _Difference:
    """Between the new file and an older one, in the partitions that both have."""

    only_new: int
    only_old: int
    revised: int
    """Rows only in the new file that have the identity of a row only in the old, and other values."""
    annotated: int
    """Likewise, but different only in columns that are not read."""
    first_line: int


def compare_with_loaded(con: DuckDBPyConnection, incoming: Incoming) -> list[str]:
    """For kinds without a key, where a revised row would otherwise count beside its old version."""
    others = con.execute(
        f"""select old.file_id, old.name, old.layout = new.layout, list("partition"),
            least(sum(old.row_count), sum(new.row_count))
        from {LIVE} as new join {LIVE} as old using (kind, "partition")
        where new.file_id = ? and old.file_id < new.file_id and not old.corrections
        group by all order by all""",
        [incoming.file_id],
    ).fetchall()
    notes = []
    remedy = "If this file corrects that one, load it again with --replace."
    for file_id, name, same_layout, partitions, size in others:
        found = _difference(con, incoming, file_id, partitions, same_layout)
        wholesale = max(WHOLESALE_ROWS, size / 2)
        if found.revised >= wholesale:
            raise Refused(
                f"{incoming.sheet.name} looks like a revision of {name}: {found.revised:,} rows, the first on "
                f"line {found.first_line}, have the same {', '.join(_identity(incoming))} but other values, "
                "and would count twice. Load the right file alone, with --replace."
            )
        near = found.revised + found.annotated
        if found.annotated >= wholesale:
            con.execute(
                "update ledger.files set layout = layout || tag where file_id = ?", [incoming.file_id]
            ).fetchall()
            notes.append(
                f"{found.annotated:,} rows differ from {name} only in unused columns, and count once."
            )
            if found.revised:
                notes.append(
                    f"other values than in {name} in {counted(found.revised, 'row')}; both count. {remedy}"
                )
        elif near:
            notes.append(
                f"near repeats of {name} in {counted(near, 'row')}, the first on line {found.first_line}; "
                f"both versions count. {remedy}"
            )
        elif found.only_new and 0 < found.only_old < size / 2:
            notes.append(
                f"it repeats {name} but for {counted(found.only_old, 'row')}, still counted. {remedy}"
            )
    return notes


def _identity(incoming: Incoming) -> tuple[str, ...]:
    kind = incoming.kind
    return kind.with_territory(kind.identity or tuple(field.name for field in kind.fields if field.required))


def _difference(
    con: DuckDBPyConnection, incoming: Incoming, other: int, partitions: list[str], same_layout: bool
) -> _Difference:
    rows = f"""(
        select *, file_id as layout from {loaded_table(incoming.kind)}
        where file_id in ({other}, {incoming.file_id}) and {among(partitions)}
    )"""
    values = f"hash({listed(['partition', *shared_columns(con, incoming.kind, rows)])})"
    hashed = f"""select hash({listed(_identity(incoming))}) as identity, {values} as read, line,
        {row_hash(incoming.kind) if same_layout else values} as whole from {rows}"""
    [found] = con.execute(
        f"""with new as not materialized ({hashed} where file_id = {incoming.file_id}),
        old as not materialized ({hashed} where file_id = {other}),
        only_new as materialized (from new anti join old using (whole)),
        only_old as materialized (from old anti join new using (whole)),
        near as (
            select line, read in (select read from only_old) as annotated
            from only_new semi join only_old using (identity)
        )
        select (select count(*) from only_new), (select count(*) from only_old),
            count(*) filter (not annotated), count(*) filter (annotated), min(line)
        from near"""
    ).fetchall()
    return _Difference(*found)

"""How a new file differs from one that is loaded."""

from __future__ import annotations

from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from warehouse.file_kind import FileKind
from warehouse.intake.in_force import shared_columns
from warehouse.intake.months import date_column, time_sql
from warehouse.intake.schema import LIVE_ROW, compared_columns, listed, loaded_table, series_sql
from warehouse.intake.step import RowName
from warehouse.tables import identifier

WHO_AND_WHERE = ("license", "seller", "sample_id", "interview_pk", "interview_fk", "port_fk", "shift")
"""With the date, these say whose record a row is. Rows that differ in one of them are mostly two records."""
SMALL_FILE = 5
"""A file of so few rows may well be a correction, even of such a column."""


@dataclass(frozen=True)
class Difference:
    """Rows are counted as often as they occur. Those of the old file are named only if they count now."""

    new_rows: int
    old_rows: int
    equal: int
    annotated: int
    """Rows that are equal but for columns that are not read."""
    revised: int
    """New rows that have the identity of one old row, and other values."""
    near_lines: list[int]
    """New rows that have the identity of an old one, or differ from it in a single field."""
    corrected: list[RowName]
    """The old rows that those are near to."""
    missing: list[RowName]
    """Other old rows that the new file lacks, though it repeats those around them."""
    covers_all: bool
    """Whether every row of the old file is equal, corrected or missing."""


def identity_of(kind: FileKind) -> tuple[str, ...]:
    return kind.with_territory(kind.key or kind.identity or tuple(f.name for f in kind.fields if f.required))


def worth_comparing(con: DuckDBPyConnection, kind: FileKind, new: int, others: list[int]) -> set[int]:
    """Leaves out, in one pass over them all, files in which `difference` can find no row equal or near to a new one.

    It looks only at columns without a blank, since `difference` compares those whichever two files it is given.
    A new way for `_near` to match rows needs its counterpart here.
    """
    if len(others) < 2:
        return set(others)
    rows = (
        f"(from {loaded_table(kind)} where file_id in ({new}, {', '.join(map(str, others))}) and {LIVE_ROW})"
    )
    columns = compared_columns(kind)
    filled = ", ".join(f"count({identifier(name)}) = count(*)" for name in columns)
    [(new_rows, *is_full)] = con.execute(
        f"select count(*) filter (file_id = {new}), {filled} from {rows}"
    ).fetchall()
    full = [name for name, yes in zip(columns, is_full, strict=True) if yes]
    whose = f"hash({listed([name for name in full if name in _anchors(kind) and name in identity_of(kind)]) or 0})"
    query = f"""select distinct file_id from {rows}
        where {whose} in (select {whose} from {rows} where file_id = {new})"""
    if new_rows <= SMALL_FILE and full:
        unlike = " + ".join(f"(a.{name} <> b.{name})::integer" for name in map(identifier, full))
        query += (
            f" union select a.file_id from {rows} as a, {rows} as b where b.file_id = {new} and {unlike} < 2"
        )
    return {file_id for (file_id,) in con.execute(query).fetchall()} - {new}


def difference(con: DuckDBPyConnection, kind: FileKind, new: int, old: int, same_layout: bool) -> Difference:
    table = loaded_table(kind)
    [(new_rows, old_rows)] = con.execute(
        f"select count(*) filter (file_id = {new}), count(*) filter (file_id = {old}) from {table} "
        f"where file_id in ({old}, {new}) and {LIVE_ROW}"
    ).fetchall()
    # A much larger file matters only in the new one's partitions.
    within = ("partition",) if old_rows > 2 * new_rows + 2 else _owners(kind)
    part = f"hash({listed(within) or 0})"
    compared = f"""file_id in ({old}, {new}) and {LIVE_ROW}
        and {part} in (select {part} from {table} where file_id = {new})"""
    columns = shared_columns(con, kind, f"(select *, file_id as layout from {table} where {compared})")
    read = f"hash({listed(['partition', *columns])})"
    whole = f"hash({read}, extra_hash)" if same_layout else read
    con.execute(
        f"""create or replace temporary table pair as
        select * exclude (whole), row_number() over (partition by whole, is_new order by line)
            <= count(*) over (partition by whole) - count(*) over (partition by whole, is_new) as equal
        from (
            select rowid as row_number, file_id = {new} as is_new, line, {series_sql(kind)} as part, in_force,
                "partition", {time_sql(kind)} as time, {read} as read, {whole} as whole,
                hash({listed(identity_of(kind))}) as identity, hash({listed(_anchors(kind)) or 0}) as anchor
            from {table} where {compared}
        )"""
    ).fetchall()
    [(equal, annotated, revised)] = con.execute(
        """with only_old as (from pair where not is_new and not equal),
        telling as (select identity from only_old group by all having count(*) = 1)
        select count(*) filter (equal), count(*) filter (not equal and annotated),
            count(*) filter (near and not annotated)
        from (
            select equal, not equal and identity in (from telling) as near,
                read in (select read from only_old) as annotated
            from pair where is_new
        )"""
    ).fetchall()
    near = _near(con, kind, columns, free=False)
    if not near and not equal and date_column(kind) and new_rows <= min(SMALL_FILE, old_rows / 3):
        near = _near(con, kind, columns, free=True)
        if 2 * sum(is_new for _, is_new, *_ in near) != len(near):
            near = []
    missing = _missing(con, [row[0] for row in near], equal) if equal else []
    con.execute("drop table pair")
    old_near = [row for row in near if not row[1]]
    return Difference(
        new_rows,
        old_rows,
        equal,
        annotated,
        revised,
        sorted(line for _, is_new, line, _, _ in near if is_new),
        sorted((line, series) for _, _, line, series, in_force in old_near if in_force),
        sorted((line, series) for line, series, in_force in missing if in_force),
        equal + len(old_near) + len(missing) == old_rows,
    )


def _owners(kind: FileKind) -> tuple[str, ...]:
    return tuple(column.name for column in kind.columns if column.name in ("territory", "dataset"))


def _anchors(kind: FileKind) -> list[str]:
    return [c.name for c in kind.columns if c.name in (*WHO_AND_WHERE, *_owners(kind), date_column(kind))]


def _near(
    con: DuckDBPyConnection, kind: FileKind, columns: list[str], free: bool
) -> list[tuple[int, bool, int, str, bool]]:
    """The unequal rows of either file that are near one of the other's. If `free`, an anchor may be what differs."""
    signs = [f"hash(-1, {listed(identity_of(kind))})"]
    if not kind.key:
        own = [name for name in columns if name not in kind.scope or name in _anchors(kind)]
        fixed = _owners(kind) if free else _anchors(kind)
        signs += [
            f"hash({at}, {listed([other for other in columns if other != name])})"
            for at, name in enumerate(own)
            if name not in fixed and columns[1:]
        ]
    both = "qualify bool_or(is_new) over (partition by {0}) and not bool_and(is_new) over (partition by {0})"
    selected = ", ".join(f"r.{identifier(name)}" for name in {*columns, *identity_of(kind)})
    return con.execute(
        f"""with unequal as (from pair where not equal {"" if free else both.format("anchor")}),
        signed as (
            select _row, unnest([{", ".join(signs)}]) as sign, _is_new as is_new from (
                select u.row_number as _row, u.is_new as _is_new, {selected}
                from unequal as u join {loaded_table(kind)} as r on r.rowid = u.row_number
            )
        )
        select row_number, is_new, line, part, in_force from pair
        where row_number in (select _row from signed {both.format("sign")})"""
    ).fetchall()


def _missing(con: DuckDBPyConnection, near: list[int], equal: int) -> list[tuple[int, str, bool]]:
    """Of the old rows that the new file lacks, those where it is a new version and not merely an overlap.

    It must repeat at least as many rows as it lacks between its first day and its last. The few rows beyond those
    days count as lacking too, if they are all the rest of the old file, or of its rows in these months.
    """
    con.execute(
        """create or replace temporary table lacking as
        with span as (select min(time) as first, max(time) as last from pair where is_new)
        select line, part, in_force, "partition" in (select "partition" from pair where is_new) as shared,
            case when time is null or time between first and last then 0
                when left(time, 7) between left(first, 7) and left(last, 7) then 1 else 2 end as distance
        from pair, span where not is_new and not equal and row_number not in (select unnest(?::bigint[]))""",
        [near],
    ).fetchall()
    repeated = equal + len(near) // 2
    found: list[tuple[int, str, bool]] = []
    for scope in ("true", "distance < 2", "distance = 0", "distance = 0 and shared"):
        [(lacking, beyond)] = con.execute(
            f"select count(*), count(*) filter (distance > 0) from lacking where {scope}"
        ).fetchall()
        if lacking <= repeated and beyond <= max(2, repeated / 10):
            found = con.execute(f"select line, part, in_force from lacking where {scope}").fetchall()
            break
    con.execute("drop table lacking")
    return found

"""Decides which stored rows count. The answer depends only on the loads that stand, so an undo is exact."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from duckdb import DuckDBPyConnection

from warehouse.errors import Refused
from warehouse.file_kind import FileKind
from warehouse.intake.schema import compared_columns, loaded_table, row_hash
from warehouse.intake.step import Step
from warehouse.reading.sheet import shown
from warehouse.tables import identifier, literal

ROWS_AT_A_TIME = 1_000_000
LIVE = """(
    select file_id, "partition", row_count, p.kind, load_id, name, layout, tag, corrections
    from ledger.file_partitions as p join ledger.files using (file_id)
    qualify load_id >= max(if(replaces, load_id, 0)) over (partition by p.kind, "partition")
)"""
"""The files' partitions that no later `--replace` has superseded."""


def among(partitions: list[str]) -> str:
    return f'"partition" in ({", ".join(map(literal, partitions))})' if partitions else "false"


def listed(columns: tuple[str, ...] | list[str]) -> str:
    return ", ".join(map(identifier, columns))


def reconcile(con: DuckDBPyConnection, kind: FileKind, partitions: set[str], step: Step) -> set[str]:
    """Sets `in_force` in these partitions, and returns those where rows of earlier steps changed sides."""
    table, changed = loaded_table(kind), set()
    for group in _groups(con, kind, partitions, step):
        candidates = f"""(
            select r.*, r.rowid as row_number, layout, tag
            from {table} as r join {LIVE} as live using (file_id, "partition")
            where {among(group)} and (fixes is null or (fixes, file_id) in (
                select (fixes, max(file_id)) from {table} where fixes is not null group by fixes
            ))
        )"""
        winners = (
            _by_key(con, kind, candidates, step) if kind.key else _by_values(con, kind, candidates, group)
        )
        con.execute(
            f"""create or replace temporary table flips as
            select r.rowid as row_number, "partition", load_id
            from {table} as r left join ({winners}) as winners on winners.row_number = r.rowid
            where {among(group)} and in_force <> (winners.row_number is not null)"""
        ).fetchall()
        con.execute(
            f"update {table} set in_force = not in_force where rowid in (select row_number from flips)"
        ).fetchall()
        flipped = con.execute(
            'select distinct "partition" from flips where load_id <> ?', [step.load_id]
        ).fetchall()
        changed |= {partition for (partition,) in flipped}
    con.execute("drop table if exists flips")
    return changed


def _groups(con: DuckDBPyConnection, kind: FileKind, partitions: set[str], step: Step) -> Iterator[list[str]]:
    """The partitions that need a decision, a bounded number of rows at a time."""
    sizes = con.execute(
        """select "partition", sum(row_count), count(*) = 1 and bool_and(load_id = ? and not corrections)
        from ledger.file_partitions as p join ledger.files using (file_id) where p.kind = ? group by all order by all""",
        [step.load_id, kind.name],
    ).fetchall()
    if kind.key:
        # A key may move between partitions, so they are decided together.
        yield [partition for partition, _, _ in sizes]
        return
    groups, rows = defaultdict(list), 0
    for partition, size, new_and_alone in sizes:
        if partition in partitions and not new_and_alone:
            groups[rows // ROWS_AT_A_TIME].append(partition)
            rows += size
    yield from groups.values()


def _by_values(con: DuckDBPyConnection, kind: FileKind, candidates: str, group: list[str]) -> str:
    """A row counts as often as the file that has it most often. Corrections belong to the file they came from.

    Files of different layouts can only be compared in the columns that they share. Where they agree in
    those, the layout that tells most rows apart gives the rows.
    """
    [(layouts, contested)] = con.execute(
        f"""select max(layouts), max(files) > 1 from (
            select count(distinct layout) as layouts, count(*) as files from {LIVE}
            where kind = ? and {among(group)} group by "partition"
        )""",
        [kind.name],
    ).fetchall()
    if not contested:
        return f"select row_number from {candidates}"
    shared = shared_columns(con, kind, candidates) if layouts > 1 else []
    once = f"""select * from (
            select row_number, file_id, layout, {row_hash(kind)} as whole,
                hash({listed(["partition", *shared])}) as shared, row_number() over (
                    partition by layout, whole, coalesce(split_part(fixes, '-', 1), tag) order by file_id, line
                ) as copy
            from {candidates}
        ) qualify row_number() over (partition by layout, whole, copy order by file_id) = 1"""
    if layouts == 1:
        return once
    return f"""with once as materialized ({once})
        select row_number from once semi join (
            select shared, arg_max(layout, standing) as layout from (
                select shared, layout, (count(*) filter (copy = 1), count(*), -min(file_id)) as standing
                from once group by shared, layout
            ) group by shared
        ) using (shared, layout)"""


def shared_columns(con: DuckDBPyConnection, kind: FileKind, rows: str) -> list[str]:
    """The columns in which every layout among these rows has a value somewhere."""
    columns = compared_columns(kind)
    counts = con.execute(
        f"select {', '.join(f'count({identifier(name)})' for name in columns)} from {rows} group by layout"
    ).fetchall()
    return [name for at, name in enumerate(columns) if all(count[at] for count in counts)]


def _by_key(con: DuckDBPyConnection, kind: FileKind, candidates: str, step: Step) -> str:
    """A key counts once, from its last `--replace` on. Files that disagree about it are refused."""
    key, compared = kind.with_territory(kind.key), compared_columns(kind)
    rivals = f"""(
        select *, hash({listed(compared)}) as whole from {candidates}
        qualify load_id >= max(if(load_id in (select load_id from ledger.loads where action = 'replace'), load_id, 0))
            over (partition by {listed(key)})
    )"""
    first = f"first_value(whole) over (partition by {listed(key)} order by file_id, line)"
    values = f"[{', '.join(f'{identifier(name)}::varchar' for name in compared)}]"
    conflicts = con.execute(
        f"""select (_name, r.load_id, line, {values}) as one,
            first_value(one) over (partition by {listed(key)} order by file_id, line)
        from {rivals} as r join (select file_id, name as _name from ledger.files) using (file_id)
        qualify whole <> {first} order by file_id, line"""
    ).fetchall()
    if conflicts:
        new, old = conflicts[0]
        raise _conflict(key, compared, new, old, len(conflicts), step)
    return f"""select row_number from {rivals}
        qualify row_number() over (partition by {listed(key)} order by file_id, line) = 1"""


Place = tuple[str, int, int, list[str | None]]
"""A row's file, load, line and values."""


def _conflict(
    key: tuple[str, ...], columns: list[str], new: Place, old: Place, count: int, step: Step
) -> Refused:
    now, before = (
        {name: shown(value or "blank") for name, value in zip(columns, row[3], strict=True)}
        for row in (new, old)
    )
    differing = [name for name in columns if now[name] != before[name]] or columns
    if step.undo is not None:
        remedy = f"Without load {step.undo} both would count. Undo load {new[1]} first."
    elif new[1] == old[1]:
        remedy = "Load only the right one."
    else:
        remedy = "If the new file is a correction, load it with --replace."
    return Refused(
        f"{new[0]}, line {new[2]}: {', '.join(f'{name} {now[name]}' for name in key)} has "
        f"{', '.join(f'{name} {now[name]}' for name in differing)}, but {old[0]}, line {old[2]} (load {old[1]}) has "
        f"{', '.join(before[name] for name in differing)}."
        + (f" {count - 1:,} more differ." if count > 1 else "")
        + f" {remedy}"
    )


def reconcile_set_aside(con: DuckDBPyConnection, kind: FileKind) -> bool:
    """A set-aside row waits until it is corrected or superseded. True if any changed sides."""
    [(flipped,)] = con.execute(
        f"""update raw.set_aside_loaded set in_force = not in_force where rowid in (
            select rowid from raw.set_aside_loaded as s where kind = $kind
            qualify in_force <> (
                file_id = max(file_id) over (partition by row_id)
                and not exists (
                    from {loaded_table(kind)} as r
                    where r.fixes is not null and r.fixes = s.row_id and (r.in_force or r.file_id > s.file_id)
                )
                and not exists (
                    from ledger.file_partitions as p join ledger.files as f using (file_id)
                    where p.kind = $kind and replaces and p."partition" = s."partition" and f.load_id > s.load_id
                )
                and (
                    file_id in (select file_id from {LIVE})
                    or file_id not in (select file_id from ledger.file_partitions)
                )
            )
        )""",
        {"kind": kind.name},
    ).fetchall()
    return bool(flipped)

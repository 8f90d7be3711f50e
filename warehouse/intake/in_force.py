"""Decides which stored rows count. The answer depends only on the loads that stand, so an undo is exact."""

from __future__ import annotations

from collections import defaultdict

from duckdb import DuckDBPyConnection

from warehouse.file_kind import FileKind
from warehouse.intake.schema import LIVE_ROW, among, compared_columns, listed, loaded_table, row_hash
from warehouse.intake.step import Step
from warehouse.tables import identifier

ROWS_AT_A_TIME = 1_000_000
_FILES = """(
    select file_id, layout, if(
        file_id < max(file_id) filter (format > 1 and f.undone_by is null) over (partition by tag), file_id::varchar, tag
    ) as tag
    from ledger.files as f join ledger.loads using (load_id)
)"""
"""Rows under one tag are counted as one file's. Where the same bytes were loaded again, the tag is the last load's."""

Place = tuple[int, int, list[str | None]]
"""A row's file, line and values."""


class Conflict(Exception):
    """Rows that would both count have one key and other values."""

    def __init__(self, kind: FileKind, new: Place, old: Place, count: int) -> None:
        self.kind, self.new, self.old, self.count = kind, new, old, count


def reconcile(con: DuckDBPyConnection, kind: FileKind, groups: list[list[str]], step: Step) -> set[str]:
    """Sets `in_force` in these partitions, and returns those where rows changed sides."""
    table, changed = loaded_table(kind), set()
    for group in groups:
        candidates = f"""(
            select r.*, r.rowid as row_number, layout, tag
            from {table} as r join {_FILES} using (file_id)
            where {among(group)} and {LIVE_ROW}
        )"""
        winners = _by_key(con, kind, candidates, step) if kind.key else _by_values(con, kind, candidates)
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


def undecided(
    con: DuckDBPyConnection, kind: FileKind, partitions: set[str], edited: set[str], step: Step
) -> list[list[str]]:
    """Those of the partitions that need a decision, in groups of a bounded number of rows."""
    sizes = con.execute(
        """select "partition", sum(row_count), count(*) = 1 and bool_and(load_id = ? and not corrections)
        from ledger.file_partitions as p join ledger.files using (file_id) where p.kind = ? group by all order by all""",
        [step.load_id, kind.name],
    ).fetchall()
    # An amendment may have moved a row to where no file has any, and an undo may have left none.
    sizes += [(partition, 0, False) for partition in sorted(partitions - {row[0] for row in sizes})]
    if kind.key:
        # A key may move between partitions, so they are decided together.
        return [[partition for partition, _, _ in sizes]]
    groups, rows = defaultdict(list), 0
    for partition, size, new_and_alone in sizes:
        if partition in partitions and (partition in edited or not new_and_alone):
            groups[rows // ROWS_AT_A_TIME].append(partition)
            rows += size
    return list(groups.values())


def _by_values(con: DuckDBPyConnection, kind: FileKind, candidates: str) -> str:
    """A row counts as often as the file that has it most often. Corrections belong to the file they came from.

    Files of different layouts can only be compared in the columns that they share. Where they agree in
    those, the layout that tells most rows apart gives the rows.
    """
    [(layouts, contested)] = con.execute(
        f"""select max(layouts), max(files) > 1 from (
            select count(distinct layout) as layouts, count(*) as files
            from (select distinct "partition", file_id, layout from {candidates}) group by "partition"
        )"""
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
    """The columns in which every layout among these rows has a value somewhere, as its files were read."""
    columns = compared_columns(kind)
    counts = con.execute(
        f"select {', '.join(f'count({identifier(name)})' for name in columns)} from {rows} "
        "where amended_by is null group by layout"
    ).fetchall()
    return [name for at, name in enumerate(columns) if all(count[at] for count in counts)]


def _by_key(con: DuckDBPyConnection, kind: FileKind, candidates: str, step: Step) -> str:
    """A key counts once. Files that disagree about it are refused."""
    first = f"over (partition by {listed(kind.with_territory(kind.key))} order by file_id, line)"
    values = f"[{', '.join(f'{identifier(column.name)}::varchar' for column in kind.columns)}]"
    whole = f"hash({listed(compared_columns(kind))})"
    differences = [f"{whole} <> first_value({whole}) {first}"]
    if step.format > 1:
        # Earlier releases did not read these, and their loads must not come to disagree over them.
        differences += [
            f"(load_id = {step.load_id} and {name} <> first_value({name}) {first})"
            for name in (identifier(field.name) for field in kind.fields if field.later)
        ]
    conflicts = con.execute(
        f"""select (file_id, line, {values}) as one, first_value(one) {first} from {candidates}
        qualify {" or ".join(differences)} order by file_id, line"""
    ).fetchall()
    if conflicts:
        new, old = conflicts[0]
        raise Conflict(kind, new, old, len(conflicts))
    return f"select row_number from {candidates} qualify row_number() {first} = 1"

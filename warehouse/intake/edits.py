"""Withdrawn and amended rows.

An edit names a row by its values, so it also holds for that row in any other file, loaded before or after. The row
that was read is kept and marked, and an amendment stands beside it under the same file and line.
"""

from __future__ import annotations

from collections import defaultdict

from duckdb import DuckDBPyConnection

from warehouse.errors import Refused
from warehouse.file_kind import SQL_TYPES, FileKind
from warehouse.intake import storing, superseded
from warehouse.intake.schema import LIVE_ROW, compared_columns, listed, loaded_table, row_hash, series_sql
from warehouse.intake.step import Edit, Step
from warehouse.reading.headers import headings_of
from warehouse.tables import identifier, literal

STANDING_EDITS = (
    "(from raw.edits where load_id in (select load_id from ledger.loads where undone_by is null))"
)


def enter(
    con: DuckDBPyConnection, kind: FileKind, step: Step, edit: Edit, changes: dict[str, str | None]
) -> None:
    """Records the values of the rows that the step names. Without changes they are withdrawn."""
    columns = compared_columns(kind)
    cells = ", ".join(f"{literal(name)}: {identifier(name)}::varchar" for name in columns)
    lines, series = zip(*edit.rows, strict=True)
    con.execute(
        f"""insert into raw.edits by name
        select $load as load_id, $kind as kind, file_id, line, "partition", extra_hash, map {{{cells}}} as cells,
            map($names::varchar[], $values::varchar[]) as changes,
            count(*) over (partition by {row_hash(kind)}) as copies
        from {loaded_table(kind)} where file_id = $file and {LIVE_ROW}
        qualify (line, {series_sql(kind)}) in (select (unnest($lines::integer[]), unnest($series::varchar[])))""",
        {"load": step.load_id, "kind": kind.name, "file": edit.file_id, "lines": lines, "series": series}
        | {"names": list(changes), "values": list(changes.values())},
    ).fetchall()


def partitions(con: DuckDBPyConnection, kind: FileKind) -> set[str]:
    """Where the kind's edits have taken rows from, or put them."""
    if not con.execute("from raw.edits where kind = ? limit 1", [kind.name]).fetchall():
        return set()
    found = con.execute(
        f"""select "partition" from raw.edits where kind = ?
        union select "partition" from {loaded_table(kind)} where amended_by is not null""",
        [kind.name],
    ).fetchall()
    return {partition for (partition,) in found}


def apply(con: DuckDBPyConnection, kind: FileKind, step: Step) -> None:
    """The step's own edit to every file, or every standing edit to the step's files."""
    new_files = f"file_id in (select file_id from ledger.files where load_id = {step.load_id})"
    if step.edit:
        _apply(con, kind, step.load_id, "true", judge=step)
        return
    for (load_id,) in con.execute(
        f"""select distinct load_id from {STANDING_EDITS} where kind = ? order by all""", [kind.name]
    ).fetchall():
        _apply(con, kind, load_id, new_files if step.files else "true")


def take_back(con: DuckDBPyConnection, kind: FileKind) -> None:
    """Leaves the rows as they were read, for the edits that stand to be applied again."""
    table = loaded_table(kind)
    con.execute(f"delete from {table} where amended_by is not null").fetchall()
    con.execute(f"update {table} set edited_by = null where edited_by is not null").fetchall()


def _apply(
    con: DuckDBPyConnection, kind: FileKind, load_id: int, where: str, judge: Step | None = None
) -> None:
    table, chosen = loaded_table(kind), _chosen(con, kind, load_id, where)
    if not chosen:
        return
    among = f"rowid in ({', '.join(map(str, chosen))})"
    [(changes,)] = con.execute(
        "select changes from raw.edits where load_id = ? limit 1", [load_id]
    ).fetchall()
    con.execute(f"update {table} set edited_by = {load_id} where {among}").fetchall()
    if not changes:
        return
    edited = f"(from {table} where edited_by = {load_id} and {where})"
    amended = _amended(kind, edited, changes)
    if judge:
        _refuse_faults(con, kind, amended, changes, judge)
    con.execute(
        f"""insert into {table} by name
        select {listed([column.name for column in kind.columns])}, greatest(load_id, {load_id}) as load_id,
            file_id, line, synthetic, {storing.partition_sql(kind)} as "partition", extra_hash, fixes,
            false as in_force, {load_id} as amended_by
        from {amended}"""
    ).fetchall()
    superseded.mark(con, kind, f"amended_by = {load_id}")


def _chosen(con: DuckDBPyConnection, kind: FileKind, load_id: int, where: str) -> list[int]:
    """The rows that an edit holds for. Of several equal ones, as many stay in any file as stayed in its own."""
    required = [field.name for field in kind.fields if field.required]
    same = {
        name: f"r.{identifier(name)}::varchar is not distinct from e.cells[{literal(name)}]"
        for name in compared_columns(kind)
    }
    # Another layout can be compared only in the columns that both fill.
    alike = [
        test
        if name in required
        else f"({test} or (other and (r.{identifier(name)} is null or e.cells[{literal(name)}] is null)))"
        for name, test in same.items()
    ]
    found = con.execute(
        f"""with e as (
            select row_number() over () as number, cells, extra_hash, "partition", copies, file_id as own_file,
                list(line) as own_lines, layout as own_layout
            from raw.edits join (select file_id, layout from ledger.files) using (file_id) where load_id = $load
            group by cells, extra_hash, "partition", copies, file_id, layout
        )
        select number, file_id, copies, len(own_lines), row_number, layout <> own_layout as other
        from (
            select r.*, r.rowid as row_number, layout
            from {loaded_table(kind)} as r join (select file_id, layout from ledger.files) using (file_id)
            where edited_by is null and coalesce(superseded_by > $load, true) and {where}
        ) as r join e using ("partition")
        where {" and ".join(alike)} and (other or r.extra_hash is not distinct from e.extra_hash)
        order by number, file_id = own_file and list_contains(own_lines, line) desc, line""",
        {"load": load_id},
    ).fetchall()
    candidates = defaultdict(list)
    for number, file_id, copies, named, row, _ in found:
        candidates[number, file_id, copies, named].append(row)
    return sorted(
        {
            row
            for (_, _, copies, named), rows in candidates.items()
            for row in rows[: max(0, min(len(rows), copies) - (copies - named))]
        }
    )


def _amended(kind: FileKind, rows: str, changes: dict[str, str | None]) -> str:
    """SQL for these rows with the changes made, and their computed columns worked out again."""
    values = {name: "null" if text is None else literal(text) for name, text in changes.items()}
    fields = ", ".join(
        f"cast({values.get(f.name, identifier(f.name))} as {SQL_TYPES[f.type]}) as {identifier(f.name)}"
        for f in kind.fields
    )
    computed = ", ".join(f"({c.sql})::{c.type} as {identifier(c.name)}" for c in kind.computed)
    typed = f"(select * replace ({fields}) from {rows})"
    return f"(select * replace ({computed}) from {typed})" if computed else typed


def _refuse_faults(
    con: DuckDBPyConnection, kind: FileKind, amended: str, changes: dict[str, str | None], step: Step
) -> None:
    """An amended row must be one that a load would accept."""
    for field in kind.fields:
        if field.needs_value and changes.get(field.name, "") is None:
            raise Refused(
                f"{headings_of(field)[0]} cannot be blank. To take the row out, use `bottomfish withdraw`."
            )
    for line, reason in con.execute(
        f"select line, {storing.verdict_sql(kind, step.at.date(), 'null')} as reason from {amended} "
        "where reason is not null limit 1"
    ).fetchall():
        raise Refused(f"Line {line} would be set aside with these values: {reason}. Nothing was amended.")

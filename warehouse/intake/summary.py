"""What the latest step did to each year."""

from __future__ import annotations

from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from warehouse.file_kind import FileKind, all_kinds
from warehouse.intake.schema import among, loaded_table

Totals = dict[tuple[str | int | None, ...], list[float]]


@dataclass(frozen=True)
class Summary:
    kind: str
    header: list[str]
    rows: list[list[str]]


def summarise(before: DuckDBPyConnection, after: DuckDBPyConnection, load_id: int) -> list[Summary]:
    """For each kind that changed: its totals now, and their change, in the years that the step touched."""
    touched = after.execute(
        'select kind, list("partition") from ledger.partitions where revision = ? group by all order by all',
        [load_id],
    ).fetchall()
    summaries = []
    for name, partitions in touched:
        kind = all_kinds()[name]
        if kind.year is None:
            continue
        old, new = _totals(before, kind, partitions), _totals(after, kind, partitions)
        headings = ["rows", *(heading for heading, _ in kind.totals)]
        none = [0.0] * len(headings)
        rows = [
            [
                *("" if part is None else str(part) for part in group),
                *(f"{value:,.0f}" for value in new.get(group, none)),
                *(
                    f"{round(a - b):+,}"
                    for a, b in zip(new.get(group, none), old.get(group, none), strict=True)
                    if old
                ),
            ]
            for group in sorted(old | new, key=str)
        ]
        year = kind.year.replace("_", " ") if kind.year.isidentifier() else "year"
        changes = [f"change in {heading}" for heading in headings if old]
        summaries.append(Summary(name, [*kind.with_territory((year,)), *headings, *changes], rows))
    return summaries


def _totals(con: DuckDBPyConnection, kind: FileKind, partitions: list[str]) -> Totals:
    table = loaded_table(kind)
    if not con.execute("from duckdb_tables() where table_name = ?", [f"{kind.name}_loaded"]).fetchall():
        return {}
    groups = kind.with_territory((str(kind.year),))
    figures = ", ".join(
        f"coalesce({sql}, 0)::double" for sql in ("count(*)", *(sql for _, sql in kind.totals))
    )
    rows = con.execute(
        f"select {', '.join(groups)}, {figures} from {table} where in_force and {among(partitions)} group by all"
    ).fetchall()
    return {row[: len(groups)]: list(row[len(groups) :]) for row in rows}

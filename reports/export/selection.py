"""Which tables an export holds, and with which rows and columns."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import pandas as pd
from duckdb import DuckDBPyConnection

from reports.confidentiality.marts import published_marts, published_monitoring
from reports.confidentiality.rules import MARTS, MONITORING, RESULTS, RUN_COLUMNS
from reports.dictionary import for_analysts
from reports.frame.run import Run
from warehouse.runs.schema import SYNTHETIC
from warehouse.tables import Column, Table, identifier

SUPPRESSED = Column("suppressed", "boolean", "Whether figures of the row are withheld, to protect fishers.")
_BOOKKEEPING = (
    "ledger.loads",
    "ledger.files",
    "history.runs",
    "history.run_files",
    "history.checks",
    "history.notes",
)


@dataclass(frozen=True)
class Exported:
    table: Table
    query: str
    row_count: int
    synthetic: bool


def exportable(tables: Mapping[str, Table]) -> dict[str, Table]:
    """Never `raw`, which holds fishers' names."""
    return {
        name: table
        for name, table in for_analysts(tables).items()
        if name.startswith(("marts.", "results.", "monitoring.")) or name in _BOOKKEEPING
    }


def private_tables(con: DuckDBPyConnection, tables: Mapping[str, Table]) -> list[Exported]:
    every = []
    for name, table in exportable(tables).items():
        marked = _marked(table)
        mark = (
            ""
            if marked is table
            else ", run_id in (select run_id from history.runs where synthetic) as synthetic"
        )
        every.append(_exported(con, marked, f"select *{mark} from {_quoted(name)}"))
    return [exported for exported in every if exported.row_count]


def _marked(table: Table) -> Table:
    """A run's notes and checks say whether it is synthetic, since a file may travel without the others."""
    names = {column.name for column in table.columns}
    unmarked = "run_id" in names and "synthetic" not in names
    return replace(table, columns=(*table.columns, SYNTHETIC)) if unmarked else table


def public_tables(con: DuckDBPyConnection, tables: Mapping[str, Table]) -> list[Exported]:
    chosen = []
    for name, rows in _public_rows(con, tables):
        if rows.empty:
            continue
        columns = tuple(
            column for column in (*_marked(tables[name]).columns, SUPPRESSED) if column.name in rows
        )
        con.register(f"public {name}", rows)
        # Blanking made floats of whole numbers, and pandas has no dates.
        casts = ", ".join(f"{identifier(c.name)}::{c.type} as {identifier(c.name)}" for c in columns)
        query = f"select {casts} from {identifier(f'public {name}')}"
        chosen.append(_exported(con, replace(tables[name], columns=columns), query))
    return chosen


def _public_rows(con: DuckDBPyConnection, tables: Mapping[str, Table]) -> Iterator[tuple[str, pd.DataFrame]]:
    for schema, rules, release in (
        ("marts", MARTS, published_marts(con)),
        ("monitoring", MONITORING, published_monitoring(con)),
    ):
        for name in sorted(rules):
            if f"{schema}.{name}" in tables:
                yield f"{schema}.{name}", release.table(name)
    latest = "select max(run_id) from history.runs where status = 'accepted' group by assessment order by assessment"
    runs = [Run.open(con, run_id) for (run_id,) in con.execute(latest).fetchall()]
    for name in sorted(RESULTS):
        if f"results.{name}" in tables:
            yield f"results.{name}", _joined([(run, run.table(name)) for run in runs])
    yield "history.notes", _joined([(run, run.table("notes", kind="note")) for run in runs])
    yield (
        "history.runs",
        con.execute(f"select {', '.join(RUN_COLUMNS)} from history.runs order by run_id").df(),
    )


def _joined(parts: list[tuple[Run, pd.DataFrame]]) -> pd.DataFrame:
    frames = [
        rows.assign(assessment=run.assessment, run_id=run.run_id, synthetic=run.record["synthetic"])
        for run, rows in parts
        if len(rows)
    ]
    return pd.concat(frames, ignore_index=True) if frames else pd.DataFrame()


def _exported(con: DuckDBPyConnection, table: Table, query: str) -> Exported:
    marked = any(column.name == "synthetic" for column in table.columns)
    counts = f"select count(*), {'bool_or(synthetic)' if marked else 'false'} from ({query})"
    row_count, synthetic = con.execute(counts).fetchall()[0]
    return Exported(table, query, row_count, bool(synthetic))


def _quoted(name: str) -> str:
    return ".".join(map(identifier, name.split(".", 1)))

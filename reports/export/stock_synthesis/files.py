"""Writes a folder for each source, with three files for each species."""

from __future__ import annotations

import json
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import pandas as pd
from duckdb import DuckDBPyConnection

from reports.export import flat_files
from reports.export.selection import Exported
from reports.export.stock_synthesis.layout import laid_out, plain_name
from reports.export.stock_synthesis.stocks import stocks
from reports.frame.standing import SYNTHETIC
from warehouse.database import has_table

FOLDER = "stock-synthesis"
FILES = tuple(
    f"{FOLDER}/{schema}.*/*.{suffix}"
    for schema in ("marts", "results")
    for suffix in ("data.ss", "catch.csv", "indices.csv")
)


def write_stocks(con: DuckDBPyConnection, tables: Sequence[Exported], notice: str, folder: Path) -> int:
    """Gives the number of stocks written. `notice` says whether the export may be shared."""
    queries = {exported.table.name: exported.query for exported in tables}

    @cache
    def read(name: str) -> pd.DataFrame:
        return con.execute(queries[name]).df() if name in queries else pd.DataFrame()

    taken: set[str] = set()
    for stock in stocks(read, _partial_years(con), _whole_stocks(con)):
        layout = laid_out(stock, [notice, *([SYNTHETIC] if stock.synthetic else [])])
        if layout.catch["catch"].isna().all() and layout.indices["obs"].isna().all():
            continue
        # A species' name comes from a user's file, and two may differ only in what a file's name cannot hold.
        schema, _, source = stock.source.partition(".")
        stem = f"{schema}.{plain_name(source)}/{plain_name(stock.species)}"
        while stem.casefold() in taken:
            stem += "_"
        taken.add(stem.casefold())
        (folder / FOLDER / stem).parent.mkdir(parents=True, exist_ok=True)
        (folder / FOLDER / f"{stem}.data.ss").write_text(layout.text, encoding="utf-8")
        for name, rows in (("catch", layout.catch), ("indices", layout.indices)):
            if len(rows):
                flat_files.write_frame(rows, folder / FOLDER / f"{stem}.{name}.csv")
    return len(taken)


def _partial_years(con: DuckDBPyConnection) -> set[int]:
    if not has_table(con, "marts", "hawaii_years"):
        return set()
    return {
        year
        for (year,) in con.execute("select fishing_year from marts.hawaii_years where is_partial").fetchall()
    }


def _whole_stocks(con: DuckDBPyConnection) -> dict[str, str]:
    """What each assessment's whole catch is of: its chosen species, `deep7` or `all`, as an index would name them."""
    query = "select assessment, arg_max(settings_json, run_id) from history.runs where status = 'accepted' group by 1"
    named = {}
    for assessment, settings in con.execute(query).fetchall():
        [latest] = json.loads(settings).get("catch", [])[-1:] or [{}]
        chosen = "+".join(sorted({str(name).lower() for name in latest.get("species", ())}))
        named[assessment] = chosen or ("deep7" if latest.get("source") == "trip_reports" else "all")
    return named

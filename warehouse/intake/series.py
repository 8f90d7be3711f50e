"""Stores a sheet of annual series."""

from __future__ import annotations

import json

import pyarrow as pa
from duckdb import DuckDBPyConnection

from warehouse.errors import Refused
from warehouse.intake import storing
from warehouse.intake.ledger import enter_row
from warehouse.intake.step import Incoming, Reading
from warehouse.reading.annual_table import all_rows
from warehouse.reading.conventions import Conventions
from warehouse.reading.series import STORED, is_synthetic, read_series
from warehouse.reading.sheet import counted
from warehouse.reading.stock_table import mapped_rows
from warehouse.series_map import SeriesMap


def read_annual(con: DuckDBPyConnection, incoming: Incoming) -> Reading:
    sheet = incoming.sheet
    if incoming.dataset in incoming.step.series_maps:
        return _read_mapped(con, incoming, incoming.dataset, incoming.step.series_maps[incoming.dataset])
    table, rows = read_series(sheet, incoming.step.settings, incoming.dataset)
    synthetic = is_synthetic(sheet, table.batch) or incoming.step.synthetic
    storing.store(con, incoming, pa.Table.from_pylist(rows, STORED), synthetic)
    notes = [*sheet.notes.values(), *table.evidence.notes()]
    label = ", ".join(sorted({row["dataset"] for row in rows}))
    return Reading(len(table.lines), 0, synthetic, label, "series", table.evidence.decide(), notes)


def _read_mapped(con: DuckDBPyConnection, incoming: Incoming, dataset: str, series_map: SeriesMap) -> Reading:
    sheet, batch = incoming.sheet, all_rows(incoming.sheet)
    lines = {line for one in series_map.series for line in one.lines}
    if not lines <= set(batch.lines.to_pylist()):
        raise Refused(f"{sheet.name} has changed since its columns were judged. Run the command again.")
    synthetic = is_synthetic(sheet, batch) or incoming.step.synthetic
    rows = list(mapped_rows(sheet, batch, series_map, dataset))
    storing.store(con, incoming, pa.Table.from_pylist(rows, STORED), synthetic)
    for position, column in enumerate(series_map.columns):
        enter_row(con, "series_columns", file_id=incoming.file_id, position=position, **dict(column))
    others = len(batch.lines) - len(lines)
    notes = [f"passed over, as of another stock or not in use: {counted(others, 'row')}."] if others else []
    commas = frozenset(sheet.header[one.column] for one in series_map.series if one.decimal_comma)
    return Reading(len(lines), 0, synthetic, dataset, "series", Conventions(decimal_comma=commas), notes)


def mapped_alike(con: DuckDBPyConnection, load_id: int, dataset: str | None, series_map: str) -> bool:
    """Whether that load read the dataset's file by this map. The same bytes may hold another stock."""
    [(journal,)] = con.execute("select journal from ledger.loads where load_id = ?", [load_id]).fetchall()
    return json.loads(journal).get("series_maps", {}).get(dataset) == json.loads(series_map)

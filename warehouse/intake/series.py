"""Stores a sheet of annual series."""

from __future__ import annotations

import json

import pyarrow as pa
from duckdb import DuckDBPyConnection

from warehouse.errors import Refused
from warehouse.intake import storing
from warehouse.intake.step import Incoming, Reading
from warehouse.reading.series import STORED, read_series
from warehouse.reading.typist import marked_synthetic


def read_annual(con: DuckDBPyConnection, incoming: Incoming) -> Reading:
    sheet = incoming.sheet
    table, layout, rows = read_series(sheet, incoming.step.settings, incoming.dataset)
    marks = marked_synthetic(sheet, layout, table.batch)
    if len(marks) > 1:
        raise Refused(f"{sheet.name} holds both synthetic and real rows. Put them in separate files.")
    synthetic = incoming.step.synthetic or True in marks
    storing.store(con, incoming, pa.Table.from_pylist(rows, STORED), synthetic)
    notes = [*sheet.notes.values(), *table.evidence.notes()]
    label = ", ".join(sorted({row["dataset"] for row in rows}))
    return Reading(len(table.lines), 0, synthetic, label, "series", table.evidence.decide(), notes)


def mapped_alike(con: DuckDBPyConnection, load_id: int, dataset: str | None, series_map: str) -> bool:
    """Whether that load read the dataset's file by this map. The same bytes may hold another stock."""
    [(journal,)] = con.execute("select journal from ledger.loads where load_id = ?", [load_id]).fetchall()
    return json.loads(journal).get("series_maps", {}).get(dataset) == json.loads(series_map)

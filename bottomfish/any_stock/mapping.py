"""Turns the judged tables into maps for the load, and into the marts that a load would make of them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import duckdb
import pyarrow as pa
from duckdb import DuckDBPyConnection

from bottomfish.any_stock.rows import Divided
from bottomfish.any_stock.series import Series
from bottomfish.any_stock.weights import label_of
from warehouse import database
from warehouse.reading.series import STORED, is_synthetic
from warehouse.reading.stock_table import mapped_rows
from warehouse.series_map import ColumnRole, MappedSeries, SeriesMap

_COLUMN_ROLES = pa.schema(
    {"file_id": pa.int32(), "position": pa.int32()}
    | dict.fromkeys(("dataset", "file", *ColumnRole.model_fields), pa.string())
)


def series_map(divided: Divided) -> SeriesMap:
    """Every series that can be read is loaded, so that an edit of the settings can bring in one that was left out."""
    loaded = {one: _mapped(one) for one in divided.series if len(one.rows) and not one.fault()}
    columns = []
    for column in divided.table.columns:
        if column in divided.roles:
            role, detail = divided.roles[column]
            columns.append(ColumnRole(name=column.name, role=role, detail=detail))
        columns += [
            ColumnRole(
                name=one.name if one.keys else column.name,
                role=one.role,
                unit=label_of(one.stated),
                detail=one.detail,
                series=one.name.lower() if one in loaded else None,
            )
            for one in divided.series
            if one.column is column
        ]
    return SeriesMap(sheet=divided.table.position, series=tuple(loaded.values()), columns=tuple(columns))


def _mapped(one: Series) -> MappedSeries:
    is_weight = one.role.endswith("catch") or (
        one.stated.is_weight and one.role not in ("index", "standard error")
    )
    unit, factor = one.stated.stored() if is_weight else (label_of(one.stated), 1.0)
    beside = one.table.column("se") if one.column.is_called("value") and one.table.column("series") else None
    return MappedSeries(
        name=one.name.lower(),
        column=one.column.at,
        lines=one.table.lines[one.rows].tolist(),
        years=one.time.years[one.rows].astype(int).tolist(),
        unit=unit,
        factor=factor,
        decimal_comma=one.column.decimal_comma,
        se_column=beside.at if beside else None,
    )


@contextmanager
def as_marts(tables: Sequence[Divided]) -> Iterator[DuckDBPyConnection]:
    """A database in memory with `marts.annual_series` and `marts.annual_columns` of these tables alone."""
    values, columns = [], []
    for file_id, divided in enumerate(tables):
        table, mapped = divided.table, series_map(divided)
        about = {"synthetic": is_synthetic(table.sheet, table.batch), "file_checksum": table.checksum}
        values += [
            row | about | {"source": f"{table.label}, {table.place(row['_line'])}"}
            for row in mapped_rows(table.sheet, table.batch, mapped, table.dataset)
        ]
        file = {"dataset": table.dataset, "file_id": file_id, "file": table.label}
        columns += [file | dict(column) | {"position": at} for at, column in enumerate(mapped.columns)]
    extra = {"synthetic": pa.bool_(), "file_checksum": pa.string(), "source": pa.string()}
    with duckdb.connect(config=database.OFFLINE) as con:
        con.execute("create schema marts")
        schema = pa.schema([*STORED, *extra.items()])
        con.from_arrow(pa.Table.from_pylist(values, schema)).create("marts.annual_series")
        con.from_arrow(pa.Table.from_pylist(columns, _COLUMN_ROLES)).create("marts.annual_columns")
        yield con

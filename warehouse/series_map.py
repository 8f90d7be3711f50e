"""Which cells of a stock's table are which series. `fit` works it out once, and the load keeps it."""

from __future__ import annotations

from pydantic import BaseModel, ConfigDict

from warehouse.tables import Column, Table


class _Part(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class MappedSeries(_Part):
    name: str
    column: int
    lines: tuple[int, ...]
    years: tuple[int, ...]
    """The year of each line."""
    unit: str | None = None
    factor: float = 1.0
    """What the cells are multiplied by to be in `unit`."""
    decimal_comma: bool = False
    se_column: int | None = None
    """The column of standard errors that a long table gives beside its values."""


class ColumnRole(_Part):
    """What a column, or one series in it, was taken to be."""

    name: str
    role: str
    unit: str | None = None
    detail: str = ""
    series: str | None = None


class SeriesMap(_Part):
    sheet: int = 0
    """The position of the table among those of its file."""
    series: tuple[MappedSeries, ...]
    columns: tuple[ColumnRole, ...]


SERIES_COLUMNS = Table(
    "series_columns",
    "One row per column of a file that `fit` loaded; in a long table, per series.",
    (
        Column("file_id", "integer", "The file, as in `ledger.files`."),
        Column("position", "integer", "The order of the columns."),
        Column("name", "varchar", "The column's heading, after the fleet or survey in a long table."),
        Column("role", "varchar", "What `fit` took it to be."),
        Column("unit", "varchar", "The unit of its values, where one is named."),
        Column("detail", "varchar", "How it is used, or why it is left out."),
        Column("series", "varchar", "The series that it was loaded as, if any."),
    ),
)

"""Reads loaded annual series, for any method."""

from __future__ import annotations

import difflib
from typing import TYPE_CHECKING

from analysis.errors import DataError
from analysis.settings import Settings
from methods.method import NoData

if TYPE_CHECKING:
    import pandas as pd
    from duckdb import DuckDBPyConnection

SERIES_MART = "annual_series"
COLUMNS_MART = "annual_columns"


class SeriesRef(Settings):
    """One loaded annual series."""

    dataset: str
    """The dataset, as in `marts.annual_series`: by default the loaded file's name without its ending."""
    series: str
    """The series: a column heading of a wide file, or a name in the `series` column of a long one."""
    first_year: int | None = None
    """Leave out the years before this."""
    last_year: int | None = None
    """Leave out the years after this."""


def read_series(con: DuckDBPyConnection, ref: SeriesRef) -> pd.DataFrame:
    """Columns year, value, se, unit, synthetic, source and file_checksum, by year. Blanks stay, as NaN."""
    loaded = series_names(con, ref.dataset)
    if ref.series.lower() not in loaded:
        near = difflib.get_close_matches(ref.series.lower(), loaded, n=8, cutoff=0)
        raise DataError(
            f"Dataset `{ref.dataset}` has no series `{ref.series}`. Correct the name; the nearest are: "
            f"{', '.join(near)}."
        )
    return con.execute(
        "select year, value, se, unit, synthetic, source, file_checksum from marts.annual_series "
        "where lower(dataset) = lower(?) and series = lower(?) "
        "and year between coalesce(?, year) and coalesce(?, year) order by year",
        [ref.dataset, ref.series, ref.first_year, ref.last_year],
    ).df()


def series_names(con: DuckDBPyConnection, dataset: str) -> list[str]:
    names = con.execute(
        "select distinct series from marts.annual_series where lower(dataset) = lower(?) order by 1",
        [dataset],
    ).fetchall()
    if not names:
        raise NoData(
            f"no dataset `{dataset}` is loaded; load its annual series with "
            f"`bottomfish ingest FILE --dataset {dataset}`"
        )
    return [name for (name,) in names]

"""Reads a caller's data frame as annual series."""

from __future__ import annotations

import numpy as np
import pandas as pd

from analysis.errors import DataError
from bottomfish.any_stock.layout import SeriesTable
from warehouse.kinds.series import YEAR_HEADERS


def table_from_frame(frame: pd.DataFrame | pd.Series, argument: str) -> SeriesTable:
    """A column for each series, and the years in a column or in the index."""
    if isinstance(frame, pd.Series):
        frame = frame.to_frame(frame.name or argument)
    if not isinstance(frame, pd.DataFrame):
        raise TypeError(f"`{argument}` must be a pandas DataFrame or Series, not {type(frame).__name__}.")
    label = f"`{argument}`"
    frame = frame.rename(columns=lambda heading: str(heading).strip())
    if frame.columns.has_duplicates:
        raise DataError(f"{label} has two columns named `{frame.columns[frame.columns.duplicated()][0]}`.")
    year = next((name for name in frame if name.lower() in YEAR_HEADERS), None)
    years = _years(frame.index.to_series() if year is None else frame[year], label)
    source = [f"{label}, row {row}" for row in frame.index]
    rows = pd.DataFrame({"year": years, "se": np.nan, "unit": None, "source": source})
    series = {
        name: rows.assign(value=_numbers(frame[name], label)).sort_values("year", ignore_index=True)
        for name in frame
        if name != year
    }
    return SeriesTable(label, argument, series)


def _numbers(column: pd.Series, label: str) -> np.ndarray:
    values = pd.to_numeric(column, errors="coerce").to_numpy(dtype=float, na_value=np.nan)
    for row, found in column[column.notna().to_numpy() & ~np.isfinite(values)].items():
        raise DataError(
            f"{label}, row {row}: `{column.name}` is {found!r}. Give a number, or NaN if it is missing."
        )
    return values


def _years(column: pd.Series, label: str) -> np.ndarray:
    years = pd.to_numeric(column, errors="coerce").astype(float)
    if years.empty or not (years.between(1000, 9999) & (years % 1 == 0)).all():
        raise DataError(
            f"{label} needs a year such as 1990 on every row, in a `year` column or as its index."
        )
    if years.duplicated().any():
        raise DataError(
            f"{label} repeats {years[years.duplicated()].iloc[0]:.0f}. Keep one row for each year."
        )
    return years.to_numpy(dtype=int)

"""Takes a caller's data frame as a table, just as its file would be."""

from __future__ import annotations

import pandas as pd

from analysis.errors import DataError
from bottomfish.any_stock import words
from bottomfish.any_stock.table import Table, table_of
from warehouse.config.sections.intake import Settings
from warehouse.reading.sheet import Sheet
from warehouse.reading.stock_table import split_lines
from warehouse.reading.typed_values import batch_of, mixed_column
from warehouse.reading.units_in_prose import with_units_row


def table_from_frame(frame: pd.DataFrame | pd.Series, argument: str) -> Table:
    label = f"`{argument}`"
    if isinstance(frame, pd.Series):
        # An index that was computed from the catch often keeps its name.
        is_misnamed = argument != "catch" and words.heading_of(str(frame.name)).only(words.CATCH)
        frame = frame.to_frame(argument if frame.name is None or is_misnamed else frame.name)
    if not isinstance(frame, pd.DataFrame):
        raise TypeError(
            f"`{argument}` must be a pandas DataFrame or Series, or a path, not {type(frame).__name__}."
        )
    if frame.empty:
        raise DataError(f"{label} is empty. Give a row for each year.")
    header = [" ".join(map(str, name)) if isinstance(name, tuple) else str(name) for name in frame.columns]
    columns = [frame.iloc[:, at] for at in range(len(header))]
    sheet = _unsplit(label, header, columns) or _sheet(label, *_with_index(frame.index, header, columns))
    return table_of(sheet, argument, Settings(), row_labels=[str(row) for row in frame.index])


def _with_index(
    index: pd.Index, header: list[str], columns: list[pd.Series]
) -> tuple[list[str], list[pd.Series]]:
    """An index without a name counts only where no column is headed as the year."""
    has_year = any(words.heading_of(name).only(words.YEAR | {"time"}) for name in header)
    has_time = has_year or any(words.heading_of(name).has({"time"}) for name in header)
    for level in reversed(range(index.nlevels)):
        name, values = index.names[level], pd.Series(index.get_level_values(level))
        counts_from_zero = isinstance(index, pd.RangeIndex) and index.start < 1000
        if name is None and not has_time and not counts_from_zero:
            is_years = values.astype(str).str.match(r"(18|19|20|21)\d\d").all()
            header, columns = ["year" if is_years else "", *header], [values, *columns]
        elif name is not None and str(name) not in header:
            header, columns = [str(name), *header], [values, *columns]
    return header, columns


def _sheet(label: str, header: list[str], columns: list[pd.Series]) -> Sheet:
    cells = [[None if pd.isna(value) else _plain(value) for value in column.tolist()] for column in columns]
    first = ["" if column[0] is None else str(column[0]) for column in cells]
    with_units = with_units_row(header, first)
    start = 1 if with_units else 0
    batch = batch_of(range(start, len(cells[0])), [mixed_column(column[start:]) for column in cells])
    return Sheet(label, label, with_units or header, 0, lambda: iter([batch]))


def _plain(value: object) -> object:
    return value.item() if hasattr(value, "item") else value


def _unsplit(label: str, header: list[str], columns: list[pd.Series]) -> Sheet | None:
    """`pd.read_csv` leaves a file in one column if it is split by semicolons, tabs or spaces."""
    if len(header) > 1 or pd.api.types.is_numeric_dtype(columns[0]):
        return None
    delimiter = next((mark for mark in ";\t" if mark in header[0] and not header[0].startswith("#")), None)
    return split_lines(
        label, list(enumerate([header[0], *columns[0].fillna("").astype(str)], start=-1)), delimiter
    )

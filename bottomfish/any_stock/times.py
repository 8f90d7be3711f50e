"""Finds a table's year, and the times of columns that have their own."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from analysis.errors import DataError
from bottomfish.any_stock import words
from bottomfish.any_stock.choices import Answer, Choices, Doubt
from bottomfish.any_stock.table import Column, Table, tables_in
from warehouse.config.sections.intake import Settings
from warehouse.reading.annual_table import FIRST_YEAR, LAST_YEAR
from warehouse.reading.sheet import shown

_PLAIN_YEAR = [("year",), ("fishing", "year"), ("yr",)]


@dataclass(frozen=True, eq=False)
class Time:
    column: Column
    values: np.ndarray
    """In years, with any fraction. NaN where the cell holds no time."""

    @property
    def years(self) -> np.ndarray:
        return np.floor(self.values)

    @property
    def reading(self) -> str:
        """How a cell that is not a plain year was read."""
        for text, value, year in zip(self.column.text, self.values, self.years, strict=True):
            if not np.isnan(value) and text.removesuffix(".0") != f"{year:.0f}":
                return f"{text} counts as {year:.0f}"
        return ""


def table_in(path: Path, dataset: str, settings: Settings) -> Table:
    """The file's one table by year."""
    tables = tables_in(path, dataset, settings)
    by_year = [table for table in tables if any(_is_time(_time(column)) for column in table.columns)]
    if by_year[1:] or not tables:
        raise DataError(
            f"{path.name} holds {len(by_year)} tables by year. Save the one that is meant on its own."
        )
    return (by_year or tables)[0]


def times_of(table: Table, choices: Choices) -> list[Time]:
    """Every column of times. The first is the table's year."""
    usable = [c for c in table.columns if not any(map(c.is_called, choices.ignore_columns))]
    times = [time for time in map(_time, usable) if _is_time(time)]
    if asked := choices.year_column and table.column(choices.year_column):
        main = _time(asked)
    elif times:
        main = min(times, key=_rank)
    else:
        raise _no_year(table)
    shadows = [time for time in map(_time, usable) if _follows(time, main) and not _is_time(time)]
    return [main, *(time for time in (*times, *shadows) if time.column is not main.column)]


def time_of(column: Column, times: list[Time], measures: list[Column], table: Table) -> Time:
    """The time that is named for the column, or else the one that leads its block of columns."""
    main, own = times[0], set(column.heading.words) - words.VALUE
    named = [time for time in times if _subject(time) and _subject(time) <= own]
    best = [time for time in named if len(_subject(time)) == max(len(_subject(one)) for one in named)]
    if len(best) == 1:
        return best[0]
    leading = [time for time in best or times if measures[0].at < time.column.at < column.at]
    if not leading:
        return best[0] if best else main
    time, filled = max(leading, key=lambda time: time.column.at), ~np.isnan(column.numbers)
    if (time.years == main.years)[filled].all():
        return main
    if time.column.heading.has(words.TIME) and not np.isnan(time.values[filled]).any():
        return time
    raise Doubt(
        f"{table.label}: cannot tell whether `{main.column.name}` or `{time.column.name}` gives the years of "
        f"`{column.name}`. If it is the second, fill it in on every row that has a value.",
        [Answer(f"it is `{main.column.name}`", {"ignore_columns": (time.column.name,)})],
    )


def refuse_stray_times(times: list[Time], used: set[Column], measures: list[Column], table: Table) -> None:
    """A time at the right that disagrees with the year may belong to the column before it."""
    main = times[0]
    for time in times[1:]:
        differs = np.nanmax(np.abs(time.years - main.years), initial=0) > 1
        if time.column not in used and differs and time.column.at > measures[0].at:
            raise Doubt(
                f"{table.label}: `{time.column.name}` holds other years than `{main.column.name}`, and its heading "
                "does not say whose. If they are a column's own, move it to just before that column.",
                [Answer("it is not needed", {"ignore_columns": (time.column.name,)})],
            )


def _subject(time: Time) -> frozenset[str]:
    return time.column.heading.without(words.TIME | words.VALUE)


def _time(column: Column) -> Time:
    values = column.numbers.copy()
    for row in np.flatnonzero(np.isnan(values) & (column.text != "")):
        values[row] = _written_year(column.text[row])
    return Time(column, np.where((values >= FIRST_YEAR) & (values < LAST_YEAR + 1), values, np.nan))


def _written_year(text: str) -> float:
    """`1995-07-01`, `1995Q3`, `7/1/1995`, `FY1995`, `1995*`, or `1995/96`, which counts as its first year."""
    if date := re.fullmatch(r"(\d{4})-(\d\d)-\d\d([ T].*)?", text):
        return int(date[1]) + (int(date[2]) - 1) / 12
    if quarter := re.fullmatch(r"(\d{4})[- ]?[qQ]([1-4])", text):
        return int(quarter[1]) + (int(quarter[2]) - 1) / 4
    found = re.fullmatch(
        r"(?:FY ?|\d\d?[/.]\d\d?[/.])?(\d{4})(?:[-/–](\d\d|\d{4}))?\*{0,3}", text, re.IGNORECASE
    )
    if not found or (found[2] and len(found[2]) == 4 and int(found[2]) != int(found[1]) + 1):
        return np.nan
    return int(found[1])


def _is_time(time: Time) -> bool:
    heading, known = time.column.heading, time.values[~np.isnan(time.values)]
    written = np.count_nonzero(time.column.text)
    if heading.words in _PLAIN_YEAR:
        return bool(len(known))
    if len(set(known)) < 2 or len(known) < 0.6 * written:
        return False
    steps = np.diff(np.unique(known))
    advances = bool(np.median(steps) < 1.2)
    if heading.has(words.CATCH | words.INDEX | words.EFFORT):
        # `Catch (t/year)` is no time, though it lie between 1800 and 2200.
        return heading.has(words.TIME) and len(known) == written and bool(np.median(steps) < 5.5)
    in_order = np.mean(np.diff(known) >= 0) > 0.8 or np.mean(np.diff(known) <= 0) > 0.8
    return heading.has(words.TIME) or (
        advances and bool(in_order) and len(known) == written and len(steps) > 1
    )


def _follows(time: Time, main: Time) -> bool:
    """Whatever its heading, a column that keeps within a year of the year is a time."""
    filled = ~np.isnan(time.column.numbers) & ~np.isnan(main.values)
    return len(set(main.years[filled])) > 4 and bool((np.abs(time.years - main.years)[filled] <= 1).all())


def _rank(time: Time) -> tuple[int, int]:
    heading = time.column.heading
    if heading.words in _PLAIN_YEAR:
        return _PLAIN_YEAR.index(heading.words), time.column.at
    tests = (heading.only(words.TIME), heading.has(words.CATCH), heading.has(words.TIME), True)
    return len(_PLAIN_YEAR) + tests.index(True), time.column.at


def _no_year(table: Table) -> DataError:
    names = [column.name for column in table.columns]
    if sum(bool(re.fullmatch(r"\D{0,2}(18|19|20)\d\d\D?", name)) for name in names) > 2:
        return DataError(
            f"{table.label} has its years as headings. Transpose it, so that each year is a row."
        )
    place = "in a column" if table.row_labels is None else "in a column or as its index"
    return DataError(
        f"{table.label} needs a year such as 1990 on every row, {place}. "
        f"Its columns are {shown(', '.join(names), 300)}."
    )

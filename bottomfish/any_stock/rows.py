"""Chooses the rows of one stock, and divides a long table into series."""

from __future__ import annotations

import difflib
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from analysis.errors import DataError
from bottomfish.any_stock import words
from bottomfish.any_stock.choices import Answer, Choices, Doubt
from bottomfish.any_stock.series import Key, Series
from bottomfish.any_stock.table import Column, Table, same_label
from bottomfish.any_stock.times import Time, refuse_stray_times, time_of, times_of
from methods.production.column_roles import LEFT_OUT
from reports.frame.formats import listed
from warehouse.reading.sheet import counted, shown

Group = tuple[tuple[Key, ...], np.ndarray]
_SUMMARY = words.TOTAL | {"mean", "average", "avg", "median", "min", "max"}
_KEY_WORDS = words.STOCK | words.FLEET | words.SURVEY | words.VARIABLE | words.CODE | words.WITHIN_YEAR
_MEASURED = words.CATCH | words.EFFORT | words.ERROR | (words.INDEX - words.SURVEY)
_MOST_PERIODS = 12


@dataclass
class Divided:
    """A table's series, and the roles of its other columns."""

    table: Table
    choices: Choices
    name: str | None
    """That of the assessment, which may be that of a stock in the table."""
    series: list[Series] = field(default_factory=list)
    roles: dict[Column, tuple[str, str]] = field(default_factory=dict)
    stock: str | None = None
    other_stocks: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.times = times_of(self.table, self.choices)
        self.year = self.times[0]
        self.rows = np.arange(len(self.table.lines))
        self._place_times()
        self._select()
        self._pass_over_rows()
        self._choose_stock()
        groups = self._groups()
        self._place_labels()
        self._make_series(groups)

    @property
    def _free(self) -> list[Column]:
        return [column for column in self.table.columns if column not in self.roles]

    def _place_times(self) -> None:
        for column in self._free:
            if any(map(column.is_called, self.choices.ignore_columns)):
                self.roles[column] = LEFT_OUT, "as you asked"
            elif column.heading.only(words.REMARK):
                self.roles[column] = LEFT_OUT, "remarks"
        for time in self.times[1:]:
            self.roles[time.column] = "time", "not needed beside the year"
        self.roles[self.year.column] = "year", self.year.reading

    def _keep(self, column: Column, value: str, role: str) -> None:
        kept = np.array([same_label(cell, value) for cell in column.text[self.rows]])
        if (column.text[self.rows] == value).any():
            kept = column.text[self.rows] == value
        others = f"; {counted((~kept).sum(), 'other row')} left out" if not kept.all() else ""
        self.rows = self.rows[kept]
        self.roles[column] = role, f"the rows of `{shown(column.text[self.rows[0]])}`{others}"

    def _select(self) -> None:
        for name, _, value in (choice.partition("=") for choice in self.choices.select):
            if column := self.table.column(name):
                if not self._holds(column, value):
                    raise DataError(
                        f"{self.table.label}: no row has `{value}` in `{column.name}`. "
                        f"It has {_some(column.distinct(self.rows))}."
                    )
                self._keep(column, value, "selection")

    def _holds(self, column: Column, value: str | None) -> bool:
        return bool(value) and any(same_label(cell, value or "") for cell in column.distinct(self.rows))

    def _pass_over_rows(self) -> None:
        """Totals at the foot, and what Stock Synthesis marks as unused: a negative year, fleet or `Use`."""
        year = self.year.column
        unused = np.array([words.heading_of(cell).only(_SUMMARY) for cell in year.text])
        if any(column.heading.only(words.FLEET | words.SURVEY) for column in self._free):
            unused |= year.numbers < 0
        for column in self._free:
            if column.heading.only(words.FLEET | words.SURVEY) and self._is_key(column):
                unused |= column.numbers < 0
            elif column.heading.only({"use", "used", "include"}):
                unused |= (column.numbers <= 0) | np.isin(
                    [t.lower() for t in column.text], ["false", "no", "n"]
                )
                self.roles[column] = "selection", "marks the rows in use"
        if len(dropped := self.rows[unused[self.rows]]):
            self.rows = self.rows[~unused[self.rows]]
            first = self.table.place(self.table.lines[dropped[0]])
            note = (
                f"{counted(len(dropped), 'row')} of totals or marked as unused left out, the first on {first}"
            )
            self.roles[year] = "year", "; ".join(filter(None, (self.year.reading, note)))
        if not len(self.rows):
            raise DataError(f"{self.table.label}: every row is a total or is marked as unused.")

    def _repeats(self, rows: np.ndarray) -> int:
        times = self.year.values[rows]
        times = times[~np.isnan(times)]
        return len(times) - len(set(times))

    def _is_key(self, column: Column) -> bool:
        """Whether it holds labels or codes, and no measurements."""
        heading, distinct = column.heading, column.distinct(self.rows)
        if column.is_text or not distinct:
            return bool(distinct) and not (heading.only(_MEASURED) or heading.stated.is_weight)
        if heading.has(_MEASURED) or heading.stated.says_something or heading.is_rate:
            return False
        numbers = column.numbers[self.rows]
        if np.isnan(numbers).all():  # such as `27.7a`
            return heading.has(_KEY_WORDS) or len(distinct) <= len(self.rows) / 3
        if not heading.only(_KEY_WORDS | words.YEAR | {"assessment", "number"}):
            return False
        if heading.only(words.SURVEY):  # which may as well head the index itself
            has_values = any(c.heading.has(words.VALUE | {"cpue"}) for c in self._free if not c.is_text)
            return has_values and bool((numbers % 1 == 0).all()) and len(distinct) <= (len(self.rows) + 1) / 2
        return len(distinct) <= (len(self.rows) + 1) / 2

    def _choose_stock(self) -> None:
        asked = self.choices.stock
        keys = [
            c for c in self._free if self._is_key(c) and not any(map(c.is_called, self.choices.fleet_columns))
        ]
        stocks = [column for column in keys if self._names_stocks(column)]
        others = [c for c in keys if not c.heading.has(words.FLEET | words.SURVEY | words.VARIABLE)]
        wanted = asked or self.name
        for column in stocks + (others if asked or self._repeats(self.rows) else []):
            if wanted and self._holds(column, wanted):
                self.other_stocks = [one for one in column.distinct(self.rows) if not same_label(one, wanted)]
                self._keep(column, wanted, "stock")
                self.stock = wanted
                break
        for column in stocks:
            found = column.distinct(self.rows)
            if len(found) > 1 or (asked and not self.stock and len(stocks) == 1):
                raise self._which_stock(column, found)
            if found and column not in self.roles:
                self.roles[column] = "stock", f"every row is of `{shown(found[0])}`"
        if not self.stock and stocks:
            if asked:
                raise self._which_stock(stocks[0], stocks[0].distinct(self.rows))
            self.stock = stocks[0].distinct(self.rows)[0]

    def _names_stocks(self, column: Column) -> bool:
        if column.heading.has(words.FLEET | words.SURVEY | words.VARIABLE):
            return column.heading.has(words.STOCK)
        species = {
            words.SPECIES.intersection(words.heading_of(cell).words) for cell in column.distinct(self.rows)
        }
        return column.heading.has(words.STOCK) or (column.is_text and len(species - {frozenset()}) > 1)

    def _which_stock(self, column: Column, found: list[str], may_be_fleets: bool = False) -> Doubt:
        wanted = self.choices.stock or self.name or ""
        nearest = sorted(
            found, key=lambda one: -difflib.SequenceMatcher(None, one.lower(), wanted.lower()).ratio()
        )
        by_stock = not may_be_fleets and not self.stock
        answers = [
            Answer(f"`{one}` is meant", {"stock": one} if by_stock else {"select": (f"{column.name}={one}",)})
            for one in nearest[:3]
        ]
        where = f"{self.table.label}: `{column.name}` has {_some(nearest)}"
        if may_be_fleets:
            parts = Answer("they are fleets or surveys of one stock", {"fleet_columns": (column.name,)})
            return Doubt(f"{where}. Cannot tell whether these are separate stocks.", [*answers, parts])
        missing = f", but not `{wanted}`" if wanted and not self.stock else ""
        return Doubt(f"{where}{missing}. Stocks are never added up: say which one to assess.", answers)

    def _groups(self) -> list[Group]:
        """A fleet's rows are a series of their own, even where its years are no other fleet's."""
        groups: list[Group] = [((), self.rows)]
        for column in sorted(self._free, key=lambda column: not column.is_text):
            heading = column.heading
            is_plain = heading.only(_KEY_WORDS - words.WITHIN_YEAR)
            names_series = is_plain and heading.has(words.FLEET | words.SURVEY | words.VARIABLE)
            asked = any(map(column.is_called, self.choices.fleet_columns))
            if asked or (names_series and self._is_key(column)):
                self.roles[column] = "fleet", "names the series of each row"
                divided = [part for group in groups for part in self._split(group, column)]
                if len(divided) > len(groups) or (len(groups) == 1 and heading.has(words.VARIABLE)):
                    groups = divided
        return [part for group in groups for part in self._without_repeats(group)]

    def _split(self, group: Group, column: Column, is_period: bool = False) -> list[Group]:
        keys, rows = group
        for row in rows[column.text[rows] == ""] if column.distinct(rows) else []:
            raise DataError(
                f"{self.table.where(row)}: `{column.name}` is blank. It names the row's series, so fill it in."
            )
        labels = np.array([cell.lower() for cell in column.text[rows]])
        return [
            ((*keys, Key(column, column.text[rows[labels == label][0]], is_period)), rows[labels == label])
            for label in dict.fromkeys(labels)
            if label
        ] or [group]

    def _without_repeats(self, group: Group) -> Iterator[Group]:
        rows = group[1]
        if not (repeats := self._repeats(rows)):
            yield group
            return

        def left(column: Column) -> int:
            return sum(self._repeats(rows[column.text[rows] == value]) for value in set(column.text[rows]))

        free = [c for c in self.table.columns if self.roles.get(c, ("period",))[0] == "period"]
        dividing = [c for c in free if self._is_key(c) and len(c.distinct(rows)) <= (len(rows) + 1) / 2]
        dividing = [c for c in dividing if c.text[rows].all() and left(c) < repeats]
        if not dividing:
            yield group  # its series will name the repeated year
            return
        column = min(dividing, key=lambda column: (column.heading.only(words.WITHIN_YEAR), left(column)))
        is_period = column.heading.only(words.WITHIN_YEAR)
        if not is_period and not _names_quantities(column.distinct(rows)):
            raise self._which_stock(column, column.distinct(rows), may_be_fleets=True)
        self.roles[column] = "period", "divides the year" if is_period else "names the series of each row"
        for part in self._split(group, column, is_period):
            yield from self._without_repeats(part)

    def _place_labels(self) -> None:
        for column, (role, detail) in self.roles.items():
            if role == "period" and not column.heading.only(words.WITHIN_YEAR):
                self.roles[column] = "fleet", detail
        for column in self._free:
            if (
                column.heading.has(words.UNIT)
                and not column.heading.is_rate
                and np.isnan(column.numbers).all()
            ):
                self.roles[column] = "unit", ""
            elif self._is_key(column):
                within = column.heading.only(words.WITHIN_YEAR)
                self.roles[column] = LEFT_OUT, "a time within the year" if within else "labels or codes"

    def _make_series(self, groups: list[Group]) -> None:
        measures = self._free
        if not measures:
            raise DataError(
                f"{self.table.label}: no column beside the year holds numbers. Add one for each series."
            )
        times = {column: time_of(column, self.times, measures, self.table) for column in measures}
        refuse_stray_times(self.times, {time.column for time in times.values()}, measures, self.table)
        for time in set(times.values()) - {self.year}:
            own = listed(f"`{column.name}`" for column in measures if times[column] is time)
            self.roles[time.column] = "time", "; ".join(filter(None, (f"of {own}", time.reading)))
        shared = _shared_columns(measures, groups, self.year)
        for column, time in times.items():
            parts = [((), shared[column])] if column in shared else groups
            made = [one for group in parts for one in self._series(column, time, group)]
            self.series += [one for one in made if column.text[one.rows].any()] or made[:1]

    def _series(self, column: Column, time: Time, group: Group) -> list[Series]:
        keys, rows = group
        rows = rows[~np.isnan(time.values[rows]) | (column.text[rows] != "")]
        fractions = np.round(time.values[rows] % 1, 2)
        years, periods = time.years[rows], sorted(set(fractions))
        is_regular = 1 < len(periods) <= min(_MOST_PERIODS, len(rows) / 2) and not np.isnan(years).any()
        if is_regular and len(set(years)) < 0.75 * len(years):
            return [
                Series(
                    self.table,
                    column,
                    time,
                    rows[fractions == at],
                    (*keys, Key(time.column, f"{at:.2f}", True)),
                )
                for at in periods
            ]
        return [Series(self.table, column, time, rows, keys)]


def _shared_columns(measures: list[Column], groups: list[Group], year: Time) -> dict[Column, np.ndarray]:
    """Columns that a join repeated, with a row for each year: the index beside each fleet, the catch by each survey."""
    keys = {key for keys, _ in groups for key in keys}
    by_survey = all(key.column.heading.has(words.SURVEY) for key in keys)
    rows, shared = np.concatenate([rows for _, rows in groups]), {}
    for column in measures if len(groups) > 1 else []:
        cells = pd.DataFrame({"year": year.years[rows], "value": column.numbers[rows], "row": rows}).dropna()
        by_year = cells.groupby("year")
        if len(cells) - by_year.ngroups > 1 and (by_year["value"].nunique() == 1).all():
            shared[column] = by_year["row"].first().to_numpy()
    wanted = words.CATCH if by_survey else words.INDEX
    repeated = [
        column for column in shared if column.heading.has(wanted) and not column.heading.has(words.ERROR)
    ]
    errors = [column for column in shared if column.heading.has(words.ERROR) and repeated and not by_survey]
    return {column: shared[column] for column in repeated + errors}


def _names_quantities(values: list[str]) -> bool:
    """Such as `landings`, `discards` and `cpue`, under a heading like `type`."""
    known = words.CATCH | words.INDEX | words.EFFORT | words.GEAR
    headings = [words.heading_of(value) for value in values]
    named = sum(heading.has(known) for heading in headings)
    return named > len(values) / 2 and not any(heading.has(words.SPECIES) for heading in headings)


def _some(values: list[str], most: int = 10) -> str:
    more = [f"{len(values) - most} more"] if len(values) > most else []
    return listed([*(f"`{shown(value)}`" for value in values[:most]), *more])

"""One value a year from one column of a stock's table, and what it was taken to be."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property

import numpy as np
import pandas as pd

from analysis.errors import DataError
from bottomfish.any_stock import words
from bottomfish.any_stock.table import Column, Table, same_name
from bottomfish.any_stock.times import Time
from bottomfish.any_stock.words import Heading, heading_of
from methods.production.column_roles import LEFT_OUT
from reports.frame.formats import listed
from warehouse.reading.sheet import shown
from warehouse.reading.units import Stated


class Kind(Enum):
    """What a series appears to be, by its heading and its values."""

    CATCH = auto()
    INDEX = auto()
    EFFORT = auto()
    ERROR = auto()
    NAMED = auto()
    """Headed by a mere name, such as that of a fleet or a survey."""
    DOUBTFUL = auto()
    OTHER = auto()


@dataclass(frozen=True)
class Key:
    """What the rows of one series of a long table have in common."""

    column: Column
    value: str
    is_period: bool = False

    @property
    def label(self) -> str:
        if not self.value.replace(".", "").isdigit():
            return self.value
        return f"{'fleet' if self.column.heading.only(words.SURVEY) else self.column.name}_{self.value}"


@dataclass(eq=False)
class Series:
    table: Table
    column: Column
    time: Time
    rows: np.ndarray
    keys: tuple[Key, ...] = ()
    stated: Stated = field(default_factory=lambda: Stated(""))
    """Its unit."""
    kind: Kind = Kind.NAMED
    role: str = LEFT_OUT
    detail: str = ""
    """How it is used, or why it is not."""
    loaded_as: str | None = None
    """The name by which an edited settings file knows it, where that is not `name`."""

    @property
    def name(self) -> str:
        parts = [key.value for key in self.keys]
        if not (self.column.is_called("value") and any(key.column.is_called("series") for key in self.keys)):
            parts.append(self.column.name)
        name = self.loaded_as or "/".join(parts)
        return name.lower() if self.table.row_labels is None else name

    @cached_property
    def heading(self) -> Heading:
        """Its column's, unless that says only `value` and the rows name the quantity."""
        own, labels = self.column.heading, [key for key in self.keys if not key.is_period]
        if not labels or own.is_rate or own.without(words.VALUE):
            return own
        told = ["index" for key in labels if key.column.heading.has(words.SURVEY)][:1]
        return heading_of(" ".join([*told, *(key.label for key in labels)]))

    @cached_property
    def words(self) -> frozenset[str]:
        """Those of its keys and of its column."""
        of_keys = (word for key in self.keys for word in heading_of(key.label).words)
        return frozenset((*of_keys, *self.column.heading.words)) - words.FILLER

    @property
    def values(self) -> pd.Series:
        """By year, without blanks."""
        values = pd.Series(self.column.numbers[self.rows], self.time.years[self.rows]).dropna()
        return values[values.index.notna() & ~values.index.duplicated()].sort_index()

    @property
    def is_seasonal(self) -> bool:
        return any(key.is_period for key in self.keys)

    def leave_out(self, reason: str) -> None:
        self.kind, self.role, self.detail = Kind.OTHER, LEFT_OUT, reason

    def use_as(self, role: str, detail: str = "") -> None:
        if fault := self.fault():
            raise DataError(fault)
        self.role, self.detail = role, detail

    def keep_years(self, first: float, last: float) -> list[int]:
        """Returns the years that had a value and were dropped."""
        years = self.values.index
        self.rows = self.rows[(self.time.years[self.rows] >= first) & (self.time.years[self.rows] <= last)]
        return [int(year) for year in years if not first <= year <= last]

    def fault(self) -> str | None:
        """What keeps it from being read. That matters only if it is used."""
        table, column = self.table, self.column
        seen: dict[float, int] = {}
        for row in self.rows:
            year, when = self.time.years[row], self.time.column
            if np.isnan(year):
                found = repr(shown(when.text[row])) if when.text[row] else "blank"
                return f"{table.where(row)}: `{when.name}` is {found}. Give a year of four digits, or remove the row."
            if column.text[row] and np.isnan(column.numbers[row]):
                return (
                    f"{table.where(row)}: `{column.name}` is {shown(column.text[row])!r}. Write a number with a "
                    f"decimal {'comma' if column.decimal_comma else 'point'}, or leave it blank if it is missing."
                )
            if seen.setdefault(year, row) != row:
                return (
                    f"{table.where(row)}: the year {year:.0f} is repeated for `{self.name}`; it is also on "
                    f"{table.place(table.lines[seen[year]])}. Keep one row for each year."
                )
        return None


def names(series: Iterable[Series]) -> tuple[str, ...]:
    return tuple(one.name for one in series)


def quoted(series: Sequence[Series], most: int = 12) -> str:
    more = [f"{len(series) - most} more"] if len(series) > most else []
    return listed([*(f"`{one.name}`" for one in series[:most]), *more])


def of_kind(series: Iterable[Series], *kinds: Kind) -> list[Series]:
    return [one for one in series if one.kind in kinds]


def called(series: Sequence[Series], name: str) -> list[Series]:
    """The series of that name, or all those of the column or of the fleet of that name."""
    for found in (
        [one for one in series if same_name(one.name, name)],
        [one for one in series if one.column.is_called(name) and len(one.values)],
        [
            one
            for one in series
            if one.keys and same_name(one.keys[0].value, name) and one.kind is not Kind.ERROR
        ],
    ):
        if found:
            return found
    return []


def picked(series: Sequence[Series], wanted: Sequence[str], what: str) -> list[Series]:
    for name in wanted:
        if not called(series, name):
            raise DataError(
                f"{series[0].table.label} has no column of numbers called `{name}`, which was named as {what}. "
                f"It has {quoted(series, 30)}."
            )
    return list(dict.fromkeys(one for name in wanted for one in called(series, name)))


def pair(text: str, series: Sequence[Series]) -> tuple[str | None, str]:
    """The two names of `OWNER=COLUMN`. A heading may itself hold `=`."""
    owner, mark, column = text.partition("=")
    return (owner, column) if mark and not called(series, text) else (None, text)

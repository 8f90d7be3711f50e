"""An index of abundance from loaded annual series."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Literal, Self

from pydantic import Field, model_validator

from analysis.errors import DataError
from analysis.settings import Settings
from methods.method import Inputs
from methods.production.source import INDEX_COLUMNS, SeriesSource, inputs_from
from methods.production.units import unit_of

if TYPE_CHECKING:
    import pandas as pd
    from duckdb import DuckDBPyConnection


class Amendment(Settings):
    """One year of an index, taken as other than it was loaded. It is meant for a sensitivity."""

    year: int
    """The year."""
    value: float | None = Field(None, gt=0)
    """The index value in place of the loaded one. Its CV stays."""
    cv_factor: float = Field(1.0, gt=0)
    """A factor on the year's CV."""
    leave_out: bool = False
    """Take the year as missing."""


class SeriesIndex(SeriesSource):
    """One index from a loaded dataset. Without `se` or `cv`, it has the standard errors loaded with it."""

    source: Literal["series"]
    """Where the index comes from."""
    series: str
    """The series of index values. A blank is a missing year."""
    name: str | None = Field(None, min_length=1)
    """The name of the index in results and in `[model]`. Left out, that of the series."""
    effort: str | None = None
    """The series of effort. `series` is then a catch, and the index is the one divided by the other."""
    effort_dataset: str | None = None
    """The dataset of `effort`, where it is not that of the catch."""
    se: str | None = None
    """The series of standard errors, in the unit of the index."""
    cv: str | None = None
    """The series of coefficients of variation, or of standard errors on the log scale, as JABBA takes."""
    se_dataset: str | None = None
    """The dataset of `se` or `cv`, where it is not that of the index."""
    se_scale: float = Field(1.0, gt=0)
    """A factor on `se` or `cv`: 0.5 for a column of two standard errors, 0.01 for percentages."""
    unit: str | None = None
    """The unit of the index, for labels, such as "lb per trip"."""
    amend: tuple[Amendment, ...] = ()
    """Years to change or leave out, such as `[{ year = 1993, leave_out = true }]`."""

    @model_validator(mode="after")
    def _errors_are_named_once(self) -> Self:
        if self.se and self.cv:
            raise ValueError("give `se` or `cv`, and not both")
        if self.se_dataset and not (self.se or self.cv):
            raise ValueError("`se_dataset` needs `se` or `cv`, to name a series in it")
        if self.effort_dataset and not self.effort:
            raise ValueError("`effort_dataset` needs `effort`, to name a series in it")
        return self

    @property
    def index_name(self) -> str:
        return self.name or self.series

    def read(self, con: DuckDBPyConnection) -> Inputs:
        values = self.rows(con, self.series)
        notes: list[str] = []
        used = [values]
        if self.effort:
            used.append(effort := self.rows(con, self.effort, self.effort_dataset))
            values, notes = self._per_effort(values, effort)
        named = self.se or self.cv
        errors = self.rows(con, named, self.se_dataset) if named else None
        used += [] if errors is None else [errors]
        return replace(inputs_from({"index": self.index(values, errors)}, used), notes=notes)

    def _per_effort(self, catch: pd.DataFrame, effort: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
        for bad in effort[effort["value"] < 0].itertuples():
            raise DataError(
                f"{bad.source}: the effort for {bad.year} is {bad.value:g}. It cannot be negative: correct it, or "
                "leave it blank."
            )
        spent = catch["year"].map(effort.set_index("year")["value"])
        is_zero = (spent == 0) | ((catch["value"] == 0) & spent.notna())
        notes = [
            f"Index {self.index_name} is `{self.series}` divided by `{self.effort}`. It is not standardised, so any "
            "gain in fishing power passes for abundance."
        ]
        if is_zero.any():
            years = ", ".join(map(str, catch.loc[is_zero, "year"]))
            notes.append(
                f"Index {self.index_name} is missing in {years}, where the catch or the effort is 0."
            )
        weight, time = unit_of(catch, f"series `{self.series}`"), unit_of(effort, f"series `{self.effort}`")
        unit = f"{weight} per {time or 'unit of effort'}" if weight else None
        return catch.assign(value=(catch["value"] / spent).mask(is_zero), se=float("nan"), unit=unit), notes

    def index(self, values: pd.DataFrame, errors: pd.DataFrame | None) -> pd.DataFrame:
        """Errors are joined on the year. A year without one gets a blank CV."""
        rows = values.dropna(subset="value")
        if rows.empty:
            raise DataError(
                f"Index {self.index_name} has no value{self.in_years}. Correct its years, or remove it."
            )
        errors = rows.assign(value=rows["se"]) if errors is None else errors
        for bad in errors[errors["year"].isin(rows["year"]) & (errors["value"] < 0)].itertuples():
            raise DataError(
                f"{bad.source}: the standard error of index {self.index_name} for {bad.year} is {bad.value}. "
                "It cannot be negative: correct it, or leave it blank."
            )
        error = rows["year"].map(errors.set_index("year")["value"]) * self.se_scale
        rows = rows.assign(
            series=self.index_name,
            cv=error if self.cv else error / rows["value"].where(rows["value"] > 0),
            unit=self.unit or unit_of(rows, f"index {self.index_name}"),
        )[INDEX_COLUMNS]
        return self._amended(rows).reset_index(drop=True)

    def _amended(self, rows: pd.DataFrame) -> pd.DataFrame:
        for change in self.amend:
            here = rows["year"] == change.year
            if not here.any():
                raise DataError(
                    f"Index {self.index_name} has no value for {change.year} to amend. Correct `amend`."
                )
            rows = rows.assign(
                value=rows["value"].mask(here, change.value or rows["value"]),
                cv=rows["cv"].mask(here, rows["cv"] * change.cv_factor),
            )[~(here & change.leave_out)]
        return rows

    def tables(self, frames: Mapping[str, pd.DataFrame]) -> Mapping[str, pd.DataFrame]:
        rows = frames["index"][frames["index"]["series"] == self.index_name]
        rows = rows.assign(cpue=rows["value"], se=rows["cv"] * rows["value"])
        return {"cpue_index": rows[["series", "year", "cpue", "se", "unit"]]}

"""Catch from loaded annual series."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from analysis.errors import DataError
from methods.method import Inputs
from methods.production.source import CATCH_COLUMNS, SeriesSource, inputs_from
from methods.production.units import factor, unit_of
from methods.sources.series import COLUMNS_MART, SERIES_MART, series_names

if TYPE_CHECKING:
    import pandas as pd
    from duckdb import DuckDBPyConnection


class SeriesCatch(SeriesSource):
    """Years of catch from a loaded dataset of annual series."""

    source: Literal["series"]
    """Where the catch comes from."""
    reported: tuple[str, ...] = Field(min_length=1)
    """The series of reported catch, or a list of series to add up."""
    unreported: tuple[str, ...] = ()
    """The series of unreported catch, or a list of series to add up."""
    unit: str | None = None
    """The unit of these series, where their file names none."""
    blank_as_zero: bool = False
    """Whether a series that is blank in a year caught nothing, so long as another has a figure for that year."""
    breakdowns: dict[str, str] = Field(default_factory=dict)
    """Datasets that divide this catch, for the report alone, such as `{ species = "catch_by_species" }`.
    Their series are named `PART/SERIES`, after `reported` and `unreported`."""

    @field_validator("reported", "unreported", mode="before")
    @classmethod
    def _one_name_or_many(cls, given: Any) -> Any:
        return (given,) if isinstance(given, str) else given

    @model_validator(mode="after")
    def _nothing_is_counted_twice(self) -> Self:
        names = [name.lower() for name in self.reported + self.unreported]
        if twice := [name for name in names if names.count(name) > 1]:
            raise ValueError(f"series `{twice[0]}` is named twice, and would be counted twice")
        return self

    def marts(self) -> tuple[str, ...]:
        return SERIES_MART, COLUMNS_MART

    def read(self, con: DuckDBPyConnection) -> Inputs:
        import pandas as pd

        series = {name: self.rows(con, name) for name in self.reported + self.unreported}
        frames = {"catch": self.catch(series)}
        used = list(series.values())
        parts = []
        for breakdown, dataset in self.breakdowns.items():
            for part, pieces in self._parts(con, dataset).items():
                rows = self._summed(pieces).assign(breakdown=breakdown, part=part)
                if rows["unit"].isna().all():
                    rows["unit"] = frames["catch"]["unit"].iloc[0]
                parts.append(rows[rows["year"].isin(frames["catch"]["year"])].drop(columns="source"))
                used += pieces.values()
        if parts:
            frames["catch_breakdown"] = pd.concat(parts, ignore_index=True)
        return replace(inputs_from(frames, used), notes=list(self._notes_on_blanks(series, frames["catch"])))

    def _notes_on_blanks(self, series: dict[str, pd.DataFrame], catch: pd.DataFrame) -> Iterator[str]:
        from warehouse.runs.input_changes import year_ranges

        for name, rows in series.items() if self.blank_as_zero else ():
            if blank := sorted(set(catch["year"]) - set(rows.dropna(subset="value")["year"])):
                yield f"The catch of `{name}` is blank in {year_ranges(tuple(blank))}, and is taken to be 0."

    def catch(self, series: dict[str, pd.DataFrame]) -> pd.DataFrame:
        """The sums of the named series. A blank in any of them leaves that year's sum blank."""
        rows = self._summed(series).assign(origin=self.dataset)
        self.require_years(rows, f"the catch of dataset `{self.dataset}`")
        return (rows if self.unreported else rows.assign(unreported=0.0))[CATCH_COLUMNS]

    def _summed(self, series: dict[str, pd.DataFrame]) -> pd.DataFrame:
        import pandas as pd

        units = {name: unit_of(rows, f"series `{name}`", self.unit) for name, rows in series.items()}
        unit = next(iter(units.values()))
        values = pd.DataFrame(
            {
                name: rows.set_index("year")["value"] * factor(units[name], unit, f"series `{name}`")
                for name, rows in series.items()
            }
        ).sort_index()
        if self.blank_as_zero:
            values = values.fillna(0).where(values.notna().any(axis=1), axis=0)

        def total(names: tuple[str, ...]) -> Any:
            columns = values.filter(names)
            # A negative figure must reach the checks, not hide in a sum.
            lowest = columns.min(axis=1)
            return columns.sum(axis=1, skipna=False, min_count=1).mask(lowest < 0, lowest)

        sources = pd.concat(series.values()).sort_values("value", na_position="first", kind="stable")
        return pd.DataFrame(
            {
                "reported": total(self.reported),
                "unreported": total(self.unreported),
                "unit": unit,
                "source": sources.groupby("year")["source"].first(),
            }
        ).reset_index(names="year")

    def _parts(self, con: DuckDBPyConnection, dataset: str) -> dict[str, dict[str, pd.DataFrame]]:
        wanted = {name.lower(): name for name in self.reported + self.unreported}
        parts: dict[str, dict[str, pd.DataFrame]] = {}
        for name in series_names(con, dataset):
            part, _, series = name.rpartition("/")
            if part and series in wanted:
                parts.setdefault(part, {})[wanted[series]] = self.rows(con, name, dataset)
        if not parts:
            raise DataError(
                f"Dataset `{dataset}` has no series named like `PART/{self.reported[0]}`, so it cannot divide "
                "the catch. Remove it from `breakdowns`, or load it with a column of text that names each part."
            )
        return parts

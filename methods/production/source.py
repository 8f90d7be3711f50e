"""What a source of catch, of indices or of absolute biomass gives the production method.

A source is the settings of one table of the assessment file, with the code that reads what they name.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Self

from pydantic import model_validator

from analysis.errors import DataError
from analysis.settings import Settings
from expectations.suite import Suite
from methods.method import Inputs, RunOptions, Stage
from methods.sources.series import SERIES_MART, SeriesRef, read_series

if TYPE_CHECKING:
    import pandas as pd
    from duckdb import DuckDBPyConnection

CATCH_COLUMNS = ["year", "reported", "unreported", "unit", "origin", "source"]
INDEX_COLUMNS = ["series", "year", "value", "cv", "unit", "source"]
SURVEY_COLUMNS = ["year", "biomass", "cv", "unit", "source"]


class Source(Settings):
    first_year: int | None = None
    """The first year to take. Left out, it is the first that is loaded."""
    last_year: int | None = None
    """The last year to take. Left out, it is the last that is loaded."""

    @model_validator(mode="after")
    def _years_are_in_order(self) -> Self:
        if self.first_year is not None and self.last_year is not None and self.first_year > self.last_year:
            raise ValueError(f"first_year {self.first_year} is after last_year {self.last_year}. Swap them")
        return self

    def within_years(self, frame: pd.DataFrame, column: str = "year") -> pd.DataFrame:
        if self.first_year is not None:
            frame = frame[frame[column] >= self.first_year]
        if self.last_year is not None:
            frame = frame[frame[column] <= self.last_year]
        return frame.reset_index(drop=True)

    @property
    def in_years(self) -> str:
        """The chosen years, for a message."""
        limits = {"first_year": self.first_year, "last_year": self.last_year}
        chosen = " and ".join(f"{key} = {year}" for key, year in limits.items() if year is not None)
        return f" with {chosen}" if chosen else ""

    def marts(self) -> Sequence[str]:
        """The dbt models that `read` queries."""
        return ()

    def after(self) -> Sequence[str]:
        """The assessments whose results `read` queries."""
        return ()

    def suites(self) -> Sequence[Suite]:
        """Checks of this source's own frames. The joined `catch` and `index` frames have theirs."""
        return ()

    def read(self, con: DuckDBPyConnection) -> Inputs:
        """Frames named `catch`, `index`, `survey` and `catch_breakdown` are joined across sources.

        The first three have the columns above, and the last those of its result table. Any other frame is
        the source's own, and comes back to it in `tables` and `prepare`.
        """
        raise NotImplementedError

    def tables(self, frames: Mapping[str, pd.DataFrame]) -> Mapping[str, pd.DataFrame]:
        """Rows for this source's own result tables, where they take no work."""
        return {}

    def stage(self) -> tuple[str, str] | None:
        """The name and description of the stage that `prepare` runs before the fit, if there is one."""
        return None

    def prepare(self, frames: Mapping[str, pd.DataFrame], options: RunOptions) -> tuple[Stage, pd.DataFrame]:
        """That stage, and the rows of `index` that it made. It stores its own rows of `cpue_index`."""
        raise NotImplementedError


class SeriesSource(Source):
    dataset: str
    """The dataset, as in `marts.annual_series`: by default the loaded file's name without its ending."""

    def marts(self) -> Sequence[str]:
        return (SERIES_MART,)

    def rows(self, con: DuckDBPyConnection, series: str, dataset: str | None = None) -> pd.DataFrame:
        return self.within_years(read_series(con, SeriesRef(dataset=dataset or self.dataset, series=series)))

    def require_years(self, rows: pd.DataFrame, label: str) -> None:
        """A catch series that stops short of the years asked for must not pass for a whole one."""
        asked = [year for year in (self.first_year, self.last_year) if year is not None]
        if missing := [year for year in asked if year not in set(rows["year"])]:
            raise DataError(
                f"There is no year {missing[0]} in {label}, which is asked for{self.in_years}. "
                "Load that year, or correct the key."
            )


def inputs_from(frames: Mapping[str, pd.DataFrame], series: Sequence[pd.DataFrame]) -> Inputs:
    """Frames that were made from these annual series."""
    return Inputs(
        frames,
        synthetic=any(rows["synthetic"].any() for rows in series),
        file_checksums=sorted({checksum for rows in series for checksum in rows["file_checksum"]}),
    )

"""Catch that is written in the assessment file itself."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

from pydantic import Field

from analysis.settings import Settings
from methods.method import Inputs
from methods.production.source import CATCH_COLUMNS, Source

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_ORIGIN = "the assessment file"


class StatedYear(Settings):
    """The catch of one year."""

    year: int
    """The year."""
    reported: float = Field(ge=0)
    """The reported catch."""
    unreported: float = Field(0.0, ge=0)
    """The estimate of unreported catch."""


class StatedCatch(Source):
    """A few years of catch that no loaded file holds, such as a provisional last year."""

    source: Literal["stated"]
    """Where the catch comes from."""
    years: tuple[StatedYear, ...] = Field(min_length=1)
    """The years, such as `[{ year = 2019, reported = 177_051 }]`."""
    unit: str | None = None
    """The unit of these figures."""

    def read(self, con: DuckDBPyConnection) -> Inputs:
        import pandas as pd

        rows = pd.DataFrame([dict(year) for year in self.years]).sort_values("year")
        rows = rows.assign(unit=self.unit, origin=_ORIGIN, source=_ORIGIN)
        return Inputs({"catch": self.within_years(rows)[CATCH_COLUMNS]})

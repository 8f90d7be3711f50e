"""Standardised CPUE of Deep 7 in the main Hawaiian Islands, from the audited trips."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Literal

from analysis.cpue.settings import NOMINAL, SINGLE_SERIES, Standardisation
from expectations.cpue import TRIPS_FRAME, trips_suite
from expectations.suite import Suite
from methods.cpue.standardising import stage_of, within_catch_years
from methods.method import Inputs, RunOptions, Stage
from methods.production.source import Source
from methods.sources.hawaii import PARTIAL_ENDS, reports_loaded

if TYPE_CHECKING:
    import pandas as pd
    from duckdb import DuckDBPyConnection

UNIT = "lb per trip"
_PARTIAL_FRAME = "cpue_partial_years"
_TOO_FEW = "Load the reports of more years, or change `periods` in the [[index]] table."

_TRIPS = """
    select fishing_year as year, quarter, area, license, deep7_lb
    from marts.{mart}
    order by year, fished_date, license
"""


class TripIndex(Source, Standardisation):
    """An index for each period, standardised from the trips in the years of the catch."""

    source: Literal["trip_reports"]
    """Take the trips from `marts.hawaii_cpue_trips`, or `marts.hawaii_handline_trips` for delta-lognormal."""

    @property
    def _mart(self) -> str:
        return "hawaii_handline_trips" if self.delta_lognormal else "hawaii_cpue_trips"

    def marts(self) -> Sequence[str]:
        return (self._mart, "hawaii_years")

    def suites(self) -> Sequence[Suite]:
        return (trips_suite(zeros_allowed=self.delta_lognormal),)

    def read(self, con: DuckDBPyConnection) -> Inputs:
        synthetic, checksums = reports_loaded(con)
        return Inputs(
            frames={
                TRIPS_FRAME: self.within_years(con.execute(_TRIPS.format(mart=self._mart)).df()),
                _PARTIAL_FRAME: con.execute(PARTIAL_ENDS).df(),
            },
            synthetic=synthetic,
            file_checksums=checksums,
        )

    def stage(self) -> tuple[str, str]:
        return "cpue", "Standardised CPUE of each period, with the models that it was chosen from."

    def prepare(self, frames: Mapping[str, pd.DataFrame], options: RunOptions) -> tuple[Stage, pd.DataFrame]:
        from analysis.cpue.periods import standardise_periods

        trips, notes = within_catch_years(
            frames[TRIPS_FRAME], frames, partial_years=frames[_PARTIAL_FRAME]["year"]
        )
        evidence = standardise_periods(trips.rename(columns={"deep7_lb": "catch"}), self, options.progress)
        evidence.notes[:0] = notes
        units = dict.fromkeys([*evidence.indexed, NOMINAL, SINGLE_SERIES], UNIT)
        return stage_of(evidence, units, frames, source="trip reports", remedy=_TOO_FEW, stage="cpue")

"""Standardised CPUE of Deep 7 in the main Hawaiian Islands, from the audited trips."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Literal

from analysis.cpue.settings import Standardisation
from expectations.cpue import TRIPS_FRAME, trips_suite
from expectations.suite import Suite
from methods.method import Inputs, RunOptions, Stage
from methods.production.source import INDEX_COLUMNS, Source
from methods.sources.hawaii import ORIGIN, PARTIAL_ENDS, reports_loaded
from warehouse.checks import Check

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
        from analysis.cpue.standardise import standardise

        trips, notes = _in_catch_years(frames)
        result = standardise(trips.rename(columns={"deep7_lb": "catch"}), self, options.progress)
        tables = {f"cpue_{name}": table for name, table in result.tables.items()}
        if "cpue_index" in tables:
            tables["cpue_index"] = tables["cpue_index"].assign(unit=UNIT)
        rows = result.indices
        index = rows.assign(
            value=rows["cpue"], cv=rows["se"] / rows["cpue"], unit=UNIT, source="trip reports"
        )
        notes += result.notes
        check = Check(
            "cpue",
            "the trips give an index",
            passed=len(index) > 0,
            detail=f"{len(index)} years have a value." if len(index) else " ".join([*notes, _TOO_FEW]),
            blocking=not len(frames.get("index", ())),
        )
        return Stage("cpue", tables, [check], notes if len(index) else ()), index[INDEX_COLUMNS]


def _in_catch_years(frames: Mapping[str, pd.DataFrame]) -> tuple[pd.DataFrame, list[str]]:
    """A partial year at either end stays only where the catch's own settings kept it."""
    from analysis.cpue.standardise import spans

    trips, catch = frames[TRIPS_FRAME], frames["catch"]
    kept = catch.loc[catch["origin"] == ORIGIN, "year"]
    partial = trips["year"].isin(frames[_PARTIAL_FRAME]["year"]) & ~trips["year"].isin(kept)
    outside = ~trips["year"].isin(catch["year"]) & ~partial
    notes = [
        f"The trips of {spans(trips['year'][left_out])} are not in the CPUE index: {reason}."
        for left_out, reason in (
            (partial, "the reports are partial"),
            (outside, "the catch does not cover them"),
        )
        if left_out.any()
    ]
    return trips[~partial & ~outside], notes

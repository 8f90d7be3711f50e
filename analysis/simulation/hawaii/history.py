"""The simulator's front: extracts and their truth, a year at a time, so that memory stays small."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import pandas as pd
import pyarrow as pa

from analysis.simulation.hawaii.changing_fleet import ChangingFleet
from analysis.simulation.hawaii.design import Design
from analysis.simulation.hawaii.faults import added_row_counts, with_faults
from analysis.simulation.hawaii.layouts import extract
from analysis.simulation.hawaii.rows import DEEP7, report_rows
from analysis.simulation.hawaii.stock import stock_path
from analysis.simulation.hawaii.trips import bottomfish_trips


@dataclass(frozen=True)
class SimulatedYear:
    year: int
    reports: pa.Table
    truth: dict[str, float]
    """The main islands' stock and catch, then what the reports of all zones hold."""


def simulate_years(design: Design) -> Iterator[SimulatedYear]:
    stock = stock_path(design)
    duplicate_count, spoilt_count = added_row_counts(design.rows_per_year)
    sound_count = design.rows_per_year - duplicate_count - spoilt_count
    for year, trips in _trips_by_year(design, stock):
        state = stock.loc[year]
        rows = report_rows(design, year, trips, sound_count)
        faulty = with_faults(design.random("faults", year), rows, design.rows_per_year)
        truth = {
            "fishing_year": year,
            **state.to_dict(),
            "row_count": len(faulty),
            "duplicate_count": duplicate_count,
            "set_aside_count": spoilt_count,
            "all_zones_deep7_lb": rows.loc[rows["species"].isin(DEEP7["code"]), "weight_lb"].sum().round(1),
        }
        yield SimulatedYear(year, extract(design, year, faulty), truth)


def _trips_by_year(design: Design, stock: pd.DataFrame) -> Iterator[tuple[int, pd.DataFrame]]:
    fleet = ChangingFleet(design) if design.changing_fleet else None
    for year in stock.index if fleet else design.years:
        pounds = stock["biomass_lb"][year], stock["reported_lb"][year]
        trips = fleet.fish(year, *pounds) if fleet else bottomfish_trips(design, year, *pounds)
        if year in design.years:
            yield year, trips

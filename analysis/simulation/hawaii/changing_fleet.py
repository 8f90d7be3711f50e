"""A fleet whose catch per trip misleads: trips lengthen, fishers learn, and a name outlives its licences."""

from __future__ import annotations

import numpy as np
import pandas as pd

from analysis.simulation.hawaii import fleet, trips
from analysis.simulation.hawaii.design import FIRST_POSSIBLE_YEAR, Design

FIRST_INTAKE = FIRST_POSSIBLE_YEAR - 4 * fleet.MEAN_CAREER_YEARS
MEDIAN_HOURS = {2002: 6.0, 2024: 11.0}
HOURS_SD = 0.3
STANDARD_HOURS = 8.0
"""The length of a trip that takes `trips.CATCHABILITY` of the stock. Catch is in proportion to hours."""
HOURS_REPORTED_FROM = pd.Timestamp("2002-10-01")
LEARNING = 0.1
"""Catch per hour goes as the fisher's trips so far, to this power."""
YEARS_TO_NEW_LICENSE = 10
FIRST_NEW_LICENSE, FIRST_MONTHLY_LICENSE = 200_000, 400_000
BYCATCH_STOCK_LB = 10e6


class ChangingFleet:
    """Remembers each fisher's trips, so `fish` must be called for every year in turn, from 1949."""

    def __init__(self, design: Design) -> None:
        self.design = design
        intakes = [self._intake(year) for year in range(FIRST_INTAKE, design.last_year + 1)]
        self.people = pd.concat(intakes, ignore_index=True)
        self.trips_made = np.zeros(len(self.people))

    def fish(self, year: int, biomass_lb: float, reported_lb: float) -> pd.DataFrame:
        """As `trips.bottomfish_trips`, with each trip's `person` and its `hours` where they are reported."""
        random = self.design.random("changing fleet", year)
        count = int(self.design.rows_per_year * trips.HANDLINE_TRIPS_PER_ROW)
        days = self._days(random, year, biomass_lb, count - count // 10)
        # Dropping trips only lowers the experience of the rest, so their catch stays within this bound.
        most = (days["deep7_lb"] * self._learnt(days)).where(days["area"].isin(trips.MHI_AREAS), 0)
        days = days[most.cumsum() <= trips.SINGLE_DAY_SHARE_OF_CATCH * reported_lb]
        days = days.assign(deep7_lb=days["deep7_lb"] * self._learnt(days))
        np.add.at(self.trips_made, days["person"].to_numpy(), 1)
        rest = reported_lb - days.loc[days["area"].isin(trips.MHI_AREAS), "deep7_lb"].sum()
        licensed = days.assign(license=self._licenses(random, year).loc[days["person"]].to_numpy())
        return pd.concat([licensed, _monthly_reports(random, year, rest, count // 10)], ignore_index=True)

    def _intake(self, year: int) -> pd.DataFrame:
        """Newcomers are as skilled in one year as in another."""
        people = fleet.intake(self.design, year, fleet.ENTRANTS_PER_YEAR, "entry", mean_skill=0)
        wait = self.design.random("new licences", year).geometric(1 / YEARS_TO_NEW_LICENSE, len(people))
        return people.assign(
            first_year=year, new_license_year=max(year, fleet.PERMANENT_LICENSES_FROM) + wait
        )

    def _active(self, year: int) -> pd.DataFrame:
        return self.people[(self.people["first_year"] <= year) & (year <= self.people["last_year"])]

    def _days(self, random: np.random.Generator, year: int, biomass_lb: float, count: int) -> pd.DataFrame:
        """Single-day trips, with the catch that a fisher's first trip would take."""
        active = self._active(year)
        fishers = active.assign(license=active.index, activity=active["activity"] / active["activity"].sum())
        days = trips.outings(random, year, fishers, count).rename(columns={"license": "person"})
        median = np.interp(year, list(MEDIAN_HOURS), list(MEDIAN_HOURS.values()))
        hours = np.maximum(1, (2 * median * random.lognormal(0, HOURS_SD, len(days))).round() / 2)
        days = trips.fish(self.design, random, days, biomass_lb)
        dates = pd.Timestamp(year - 1, 7, 1) + pd.to_timedelta(days["day"], unit="D")
        return days.assign(
            deep7_lb=days["deep7_lb"] * hours / STANDARD_HOURS,
            # Uku is a covariate of the 2018 model, so it must not follow the Deep 7 stock.
            other_lb=days["other_lb"] * BYCATCH_STOCK_LB / biomass_lb,
            hours=np.where(dates >= HOURS_REPORTED_FROM, hours, np.nan),
        )

    def _learnt(self, days: pd.DataFrame) -> pd.Series:
        return (self.trips_made[days["person"]] + days.groupby("person")["day"].rank()) ** LEARNING

    def _licenses(self, random: np.random.Generator, year: int) -> pd.Series:
        """By person: dealt anew each year at first, then kept until the one time that it lapses."""
        active = self._active(year)
        if year < fleet.PERMANENT_LICENSES_FROM:
            return pd.Series(random.permutation(len(active)) + 1, active.index)
        return active.index.to_series() + 1 + FIRST_NEW_LICENSE * (year >= active["new_license_year"])


def _monthly_reports(random: np.random.Generator, year: int, catch_lb: float, most: int) -> pd.DataFrame:
    """The rest of the catch, from fishers who report a month as its first day and give no hours."""
    count = int(np.clip(catch_lb / trips.MULTIDAY_LB, 1, most))
    months = pd.date_range(f"{year - 1}-07-01", periods=12, freq="MS")
    month, who = np.divmod(np.arange(count), -(-count // 12))
    shares = random.uniform(0.8, 1.2, count)
    return pd.DataFrame(
        {
            "license": FIRST_MONTHLY_LICENSE + who,
            "person": FIRST_MONTHLY_LICENSE + who,
            "day": (months - months[0]).days.to_numpy()[month],
            "area": random.choice(trips.MHI_AREAS, count),
            "gear": trips.HANDLINE,
            "deep7_lb": catch_lb * shares / shares.sum(),
            "other_lb": 0.0,
        }
    )

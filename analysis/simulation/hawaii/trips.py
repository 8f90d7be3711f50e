"""One fishing year's trips: who fished where and when, and the pounds landed."""

from __future__ import annotations

import numpy as np
import pandas as pd

from analysis.simulation.hawaii.design import Design
from analysis.simulation.hawaii.fleet import active_fishers

HANDLINE = 3
OTHER_GEARS = np.array([1, 2, 4, 6, 11, 22, 61])
MHI_AREAS = np.array([
    100, 101, 102, 105, 108, 120, 121, 122, 125, 128, 301, 304, 311, 320, 321, 322, 324, 327, 331, 332, 351,
    400, 403, 408, 420, 423, 427, 429, 452, 500, 503, 506, 520, 523, 526, 528, 579, 594, 445, 16123,
])  # fmt: skip
NORTHWEST_AREAS = np.array([16223, 16423, 16624, 17025])
NORTHWEST_SHARE = 0.04
BUSY_MONTHS = np.array([1.0, 1.0, 1.2, 1.3, 1.5, 2.6, 1.8, 1.4, 1.2, 1.0, 0.9, 0.9])  # July first
QUARTER_EFFECTS = np.array([-0.1, 0.15, 0.05, -0.1])

CATCHABILITY = 1.4e-5  # the median day's share of the stock
TRIP_SD = 0.55
EMPTY_SHARE, INCIDENTAL_SHARE, OTHER_GEAR_SHARE = 0.1, 0.06, 0.02
SINGLE_DAY_SHARE_OF_CATCH = 0.92
MULTIDAY_LB = 2_500
HANDLINE_TRIPS_PER_ROW = 0.22
OTHER_FISHERS, FIRST_OTHER_LICENSE = 2_500, 500_000


def bottomfish_trips(design: Design, year: int, biomass_lb: float, reported_lb: float) -> pd.DataFrame:
    """Trips whose Deep 7 catch in the main islands adds up to `reported_lb`.

    What the single days do not take comes as a few large multi-day reports, which count as catch but not as CPUE.
    """
    random = design.random("bottomfish trips", year)
    trips = outings(
        random, year, active_fishers(design, year), int(design.rows_per_year * HANDLINE_TRIPS_PER_ROW)
    )
    trips = fish(design, random, trips, biomass_lb)
    reserved = len(trips) // 10
    spare, days = trips.iloc[:reserved], trips.iloc[reserved:]
    in_mhi = days["deep7_lb"].where(days["area"].isin(MHI_AREAS), 0)
    wanted = in_mhi.cumsum() <= SINGLE_DAY_SHARE_OF_CATCH * reported_lb
    rest = reported_lb - in_mhi[wanted].sum()
    long = spare[spare["area"].isin(MHI_AREAS)].iloc[: max(1, int(rest / MULTIDAY_LB))]
    shares = random.uniform(0.8, 1.2, len(long))
    long = long.assign(deep7_lb=rest * shares / shares.sum(), other_lb=0.0)
    return pd.concat([days[wanted], long], ignore_index=True)


def other_trips(design: Design, year: int, count: int) -> pd.DataFrame:
    """About `count` trips of the trolling, net and inshore fisheries, which fill most of the real files."""
    random = design.random("other trips", year)
    size = round(OTHER_FISHERS * design.crowding)
    fishers = pd.DataFrame(
        {"license": FIRST_OTHER_LICENSE + np.arange(size), "skill": 0, "activity": 1 / size}
    )
    trips = outings(random, year, fishers, count)
    return trips.assign(
        area=random.choice(MHI_AREAS, len(trips)),
        gear=random.choice(OTHER_GEARS, len(trips)),
        deep7_lb=0.0,
        other_lb=random.lognormal(4.3, 1, len(trips)),
    )


def outings(random: np.random.Generator, year: int, fishers: pd.DataFrame, count: int) -> pd.DataFrame:
    """No fisher goes out twice on one day."""
    calendar = pd.date_range(f"{year - 1}-07-01", f"{year}-06-30")
    month = (calendar.month.to_numpy() - 7) % 12
    who = random.choice(len(fishers), count, p=fishers["activity"].to_numpy())
    day = random.choice(len(calendar), count, p=BUSY_MONTHS[month] / BUSY_MONTHS[month].sum())
    trips = pd.DataFrame(
        {
            "license": fishers["license"].to_numpy()[who],
            "skill": fishers["skill"].to_numpy()[who],
            "day": day,
            "quarter": month[day] // 3,
        }
    )
    return trips.drop_duplicates(["license", "day"], ignore_index=True)


def fish(design: Design, random: np.random.Generator, trips: pd.DataFrame, biomass_lb: float) -> pd.DataFrame:
    count = len(trips)
    areas = np.concatenate([MHI_AREAS, NORTHWEST_AREAS])
    area_effects = design.random("areas").normal(0, 0.2, len(areas))
    where = np.where(
        random.random(count) < NORTHWEST_SHARE,
        random.integers(len(MHI_AREAS), len(areas), count),
        random.integers(len(MHI_AREAS), size=count),
    )
    effects = trips["skill"].to_numpy() + area_effects[where] + QUARTER_EFFECTS[trips["quarter"]]
    haul = CATCHABILITY / design.crowding * biomass_lb * np.exp(effects + random.normal(0, TRIP_SD, count))
    luck = random.random(count)
    deep7_share = np.select(
        [luck < EMPTY_SHARE, luck < EMPTY_SHARE + INCIDENTAL_SHARE],
        [0, random.uniform(0.03, 0.14, count)],
        np.minimum(1, random.uniform(0.6, 1.4, count)),
    )
    return trips.assign(
        area=areas[where],
        gear=np.where(random.random(count) < OTHER_GEAR_SHARE, random.choice(OTHER_GEARS, count), HANDLINE),
        deep7_lb=haul * deep7_share,
        other_lb=haul * (1 - deep7_share),
    )

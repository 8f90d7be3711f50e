"""One fishing year's report rows: a row for each species of each trip."""

from __future__ import annotations

import numpy as np
import pandas as pd

from analysis.simulation.hawaii.design import Design
from analysis.simulation.hawaii.trips import other_trips


def _species(*rows: tuple[int, float, float, float, float]) -> pd.DataFrame:
    return pd.DataFrame(rows, columns=["code", "chance", "bulk", "fish_lb", "usd_per_lb"])


# `chance` is how often a trip has the species; `bulk` is its weight, when it does, relative to the others.
DEEP7 = _species(
    (19, 0.70, 3.0, 4.0, 6.5),
    (22, 0.40, 2.8, 5.5, 8.5),
    (21, 0.40, 1.3, 2.0, 6.0),
    (17, 0.25, 1.0, 1.3, 4.5),
    (15, 0.20, 1.5, 10.0, 5.5),
    (58, 0.12, 1.5, 9.0, 4.5),
    (97, 0.15, 0.5, 1.8, 4.5),
)
HANDLINE_BYCATCH = _species(
    (20, 0.5, 3.0, 8.0, 4.0),
    (16, 0.2, 2.0, 15.0, 1.0),
    (114, 0.2, 1.0, 0.8, 1.5),
    (200, 0.05, 1.0, 12.0, 3.0),
    (202, 0.02, 1.0, 8.0, 3.0),
    (205, 0.05, 1.0, 20.0, 2.5),
    (208, 0.02, 1.0, 1.0, 3.0),
    (3, 0.1, 2.0, 30.0, 3.5),
)
NOT_BOTTOMFISH = _species(
    (3, 0.6, 3.0, 30.0, 3.5),
    (2, 0.4, 2.0, 8.0, 2.0),
    (13, 0.4, 1.5, 15.0, 4.0),
    (14, 0.3, 1.5, 22.0, 4.0),
    (28, 0.2, 2.0, 0.5, 3.0),
    (81, 0.1, 2.0, 0.4, 2.5),
)
FEWEST_ROWS_PER_OTHER_TRIP = 1.6
PRICE_YEAR, INFLATION = 2012, 0.03
KEPT_FOR_HOME_SHARE = 0.12


def report_rows(design: Design, year: int, trips: pd.DataFrame, count: int) -> pd.DataFrame:
    """`count` faultless rows, of these trips and of other fisheries.

    `report` numbers the trips, and `day` counts from 1 July.
    """
    random = design.random("rows", year)
    landed = [
        _landings(random, trips, "deep7_lb", DEEP7),
        _landings(random, trips, "other_lb", HANDLINE_BYCATCH),
    ]
    room = count - sum(map(len, landed))
    others = other_trips(design, year, int(room / FEWEST_ROWS_PER_OTHER_TRIP))
    others.index += len(trips)
    rows = pd.concat([*landed, _landings(random, others, "other_lb", NOT_BOTTOMFISH).iloc[:room]])
    sold = random.random(len(rows)) > KEPT_FOR_HOME_SHARE
    price = rows["usd_per_lb"] * (1 + INFLATION) ** (year - PRICE_YEAR) * random.lognormal(0, 0.15, len(rows))
    return rows.reset_index(names="report").assign(
        sold_lb=np.where(sold, rows["weight_lb"], 0),
        value_usd=np.where(sold, (rows["weight_lb"] * price).round(2), 0),
    )


def _landings(
    random: np.random.Generator, trips: pd.DataFrame, column: str, species: pd.DataFrame
) -> pd.DataFrame:
    trips = trips[trips[column] > 0]
    caught = random.random((len(trips), len(species))) < species["chance"].to_numpy()
    caught[:, 0] |= ~caught.any(axis=1)
    bulk = caught * species["bulk"].to_numpy() * random.uniform(0.3, 1.7, caught.shape)
    pounds = bulk / bulk.sum(axis=1, keepdims=True) * trips[column].to_numpy()[:, None]
    trip, kind = np.nonzero(caught)
    weight_lb = np.maximum(0.1, pounds[trip, kind].round(1))
    fish_lb = species["fish_lb"].to_numpy()[kind] * random.lognormal(0, 0.35, len(kind))
    return (
        trips.iloc[trip]
        .filter(["license", "person", "day", "area", "gear", "hours"])
        .assign(
            species=species["code"].to_numpy()[kind],
            weight_lb=weight_lb,
            fish_count=np.maximum(1, (weight_lb / fish_lb).round()).astype(int),
            usd_per_lb=species["usd_per_lb"].to_numpy()[kind],
        )
    )

"""An invented frame: a ring of cells around each of four islands that do not exist."""

from __future__ import annotations

import numpy as np
import pandas as pd

CELL_KM = 0.5
KM_PER_DEGREE = 111.2
DEPTH_EDGES_M = np.array([70, 110, 170, 220, 330, 400])
SHELF_KM = 4.0
# Latitude, longitude and radius in km.
ISLANDS = {
    "Synthetic A": (21.25, -158.05, 11.0),
    "Synthetic B": (21.05, -157.55, 17.0),
    "Synthetic C": (20.70, -157.15, 8.0),
    "Synthetic D": (20.62, -156.60, 24.0),
}


def make_frame(rng: np.random.Generator) -> pd.DataFrame:
    """In the columns of psu_frame."""
    cells = pd.concat([_ring(name, *place, rng) for name, place in ISLANDS.items()], ignore_index=True)
    depth = cells["Depth_MEDIAN_m"]
    depth_class = np.searchsorted(DEPTH_EDGES_M, depth, side="right")
    hard, steep = rng.random(len(cells)) < 0.6, rng.random(len(cells)) < 0.5
    bottom = np.select([~hard, steep], ["SB_A_", "HB_H_"], "HB_L_")
    return cells.assign(
        PSU=np.arange(1, len(cells) + 1),
        inDomain="Y",
        STRATA=bottom + np.select([depth < 200, depth < 300], ["S", "M"], "D"),
        STRATA_2020=[f"S{number:02d}" for number in 2 * depth_class - 1 + hard],
        depthstrat=[f"D{number}" for number in depth_class],
        acrstrat=np.where(steep, "MA3", "MA1"),
        hbstrat=np.where(hard, "HB3", "HB1"),
    )


def _ring(
    name: str, latitude: float, longitude: float, radius_km: float, rng: np.random.Generator
) -> pd.DataFrame:
    steps = np.arange(-2 * radius_km, 2 * radius_km, CELL_KM)
    east, north = (axis.ravel() for axis in np.meshgrid(steps, steps))
    bearing, turn = np.arctan2(north, east), rng.uniform(0, 2 * np.pi, 2)
    coast = radius_km * (1 + 0.15 * np.sin(2 * bearing + turn[0]) + 0.07 * np.sin(5 * bearing + turn[1]))
    offshore = (np.hypot(east, north) - coast) / SHELF_KM
    on_shelf = (offshore >= 0) & (offshore < 1)
    return pd.DataFrame(
        {
            "Island": name,
            "lat_deg": (latitude + north / KM_PER_DEGREE).round(5),
            "lon_deg": (longitude + east / KM_PER_DEGREE / np.cos(np.radians(latitude))).round(5),
            "Depth_MEDIAN_m": np.floor(np.interp(offshore, [0, 1], DEPTH_EDGES_M[[0, -1]])),
        }
    )[on_shelf]

"""The invented stock: how many fish each cell holds, and how long they are."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from analysis.survey.cohort import per_recruit
from analysis.survey.life_history import LifeHistory

FISHING_MORTALITY = 0.12
# The shape of the gamma that spreads fish over like cells. Less is patchier.
EVENNESS = 0.6
SMALLEST_SEEN_CM = 15


class Habit(NamedTuple):
    fish_per_unit: float
    depth_m: float
    depth_spread_m: float
    asymptotic_length_cm: float


HABITS = {
    "PRFI": Habit(0.9, 140, 45, 67.5),
    "ETCA": Habit(0.6, 280, 55, 48.0),
    "ETCO": Habit(0.2, 270, 50, 75.0),
    "PRSI": Habit(0.6, 220, 45, 40.0),
    "PRZO": Habit(0.15, 230, 50, 42.0),
    "HYQU": Habit(0.06, 200, 80, 85.0),
    "APRU": Habit(0.08, 130, 45, 75.0),
}


@dataclass(frozen=True)
class Population:
    code: str
    name: str
    gear_factor: float
    life: LifeHistory
    fish_per_unit: np.ndarray
    """For each cell of the frame, in a year of average abundance."""
    length_shares: pd.Series
    """By whole centimetre."""

    def weight_kg(self, length_cm: np.ndarray) -> np.ndarray:
        return self.life.weight_a * length_cm**self.life.weight_b


def make_populations(
    frame: pd.DataFrame, species: pd.DataFrame, rng: np.random.Generator
) -> list[Population]:
    """`species` has the columns of the species list: codes, names, gear factors and weight curves."""
    populations = []
    for row in species.itertuples():
        habit = HABITS[row.species_code]
        life = LifeHistory(
            asymptotic_length_cm=habit.asymptotic_length_cm,
            first_capture_cm=min(LifeHistory().first_capture_cm, 0.7 * habit.asymptotic_length_cm),
            weight_a=row.weight_a,
            weight_b=row.weight_b,
        )
        density = _density(frame, habit, rng)
        populations.append(
            Population(row.species_code, row.species, row.gear_factor, life, density, _length_shares(life))
        )
    return populations


def _density(frame: pd.DataFrame, habit: Habit, rng: np.random.Generator) -> np.ndarray:
    suitability = np.exp(-0.5 * ((frame["Depth_MEDIAN_m"] - habit.depth_m) / habit.depth_spread_m) ** 2)
    suitability *= np.where(frame["hbstrat"] == "HB3", 1.0, 0.35)
    density = suitability.to_numpy() * rng.gamma(EVENNESS, size=len(frame))
    return density * habit.fish_per_unit / density.mean()


def _length_shares(life: LifeHistory) -> pd.Series:
    stock = per_recruit(life, FISHING_MORTALITY)
    fish = stock["fish"].groupby(stock["length_cm"].round()).sum().loc[SMALLEST_SEEN_CM:]
    return fish / fish.sum()

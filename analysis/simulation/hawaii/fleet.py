"""Fishers who come and go. Each intake is more skilled than the last, so nominal CPUE hides a decline."""

from __future__ import annotations

import numpy as np
import pandas as pd

from analysis.simulation.hawaii.design import Design

PERMANENT_LICENSES_FROM = 1994
FIRST_INTAKE = 1970
ENTRANTS_PER_YEAR = 50
MEAN_CAREER_YEARS = 7
SKILL_SD = 0.35
MEAN_SKILL_OF_INTAKE = {1990: -0.3, 2015: 0.45}


def active_fishers(design: Design, year: int) -> pd.DataFrame:
    """The year's bottomfish fishers: `license`, `skill` (log scale) and `activity` (share of trips)."""
    if year < PERMANENT_LICENSES_FROM:
        # Licences were issued anew each year, so a number says nothing about last year's holder.
        fishers = intake(design, year, ENTRANTS_PER_YEAR * MEAN_CAREER_YEARS, "yearly licences")
        fishers["license"] = np.arange(1, len(fishers) + 1)
    else:
        intakes = [
            intake(design, start, ENTRANTS_PER_YEAR, "entry") for start in range(FIRST_INTAKE, year + 1)
        ]
        fishers = pd.concat(intakes, ignore_index=True)
        fishers["license"] = np.arange(1, len(fishers) + 1)
        fishers = fishers[fishers["last_year"] >= year].reset_index(drop=True)
    return fishers.assign(activity=fishers["activity"] / fishers["activity"].sum())


def intake(
    design: Design, year: int, count: int, purpose: str, mean_skill: float | None = None
) -> pd.DataFrame:
    random = design.random(purpose, year)
    count = round(count * design.crowding)
    if mean_skill is None:
        mean_skill = float(np.interp(year, list(MEAN_SKILL_OF_INTAKE), list(MEAN_SKILL_OF_INTAKE.values())))
    return pd.DataFrame(
        {
            "skill": random.normal(mean_skill, SKILL_SD, count),
            "activity": random.lognormal(0, 0.9, count),
            "last_year": year + random.geometric(1 / MEAN_CAREER_YEARS, count) - 1,
        }
    )

"""A population in equilibrium, with variable length at age and fishing that begins at a length."""

from __future__ import annotations

import numpy as np
import pandas as pd
from scipy.special import ndtri

from analysis.survey.life_history import LifeHistory

GROWTH_GROUPS = 101
STEPS_PER_YEAR = 24


def per_recruit(life: LifeHistory, fishing_mortality: float) -> pd.DataFrame:
    """The standing `fish` at each `length_cm` and `weight_kg`, for one recruit of age zero a year.

    Recruits fall into equal groups, each with its own asymptotic length, so fast growers are fished sooner.
    """
    quantiles = ndtri((np.arange(GROWTH_GROUPS) + 0.5) / GROWTH_GROUPS)
    asymptote = life.asymptotic_length_cm * (1 + life.length_cv * quantiles)
    ages, step = np.linspace(0, life.oldest_age, int(life.oldest_age * STEPS_PER_YEAR) + 2, retstep=True)
    middles = ages[:-1] + step / 2
    length = -np.outer(asymptote, np.expm1(-life.growth_rate * (middles - life.age_at_zero_length)))

    mortality = life.natural_mortality + fishing_mortality * (length >= life.first_capture_cm)
    entering = np.exp(-step * (np.cumsum(mortality, axis=1) - mortality)) / GROWTH_GROUPS
    fish = -entering * np.expm1(-mortality * step) / mortality
    return pd.DataFrame(
        {
            "length_cm": length.ravel(),
            "weight_kg": life.weight_a * length.ravel() ** life.weight_b,
            "fish": fish.ravel(),
        }
    )

"""Total mortality from the mean length of the exploited phase (Ehrhardt and Ault 1992)."""

from __future__ import annotations

import math

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from analysis.errors import DataError
from analysis.survey.expansion import LB_PER_KG
from analysis.survey.life_history import LifeHistory

MORTALITY_RANGE = (1e-6, 50.0)
# A record that implies a longer fish is a miscount, such as a whole catch entered as one fish.
LONGEST_OVER_ASYMPTOTE = 1.5


def equilibrium_mean_length(life: LifeHistory, total_mortality: float) -> float:
    """Ehrhardt and Ault's equation, solved for the mean length. In this form it has no false root at Z = 0."""
    z, k = total_mortality, life.growth_rate
    years_fished = life.oldest_age - life.age_at_zero_length
    years_fished += math.log1p(-life.first_capture_cm / life.asymptotic_length_cm) / k
    growth_left = z / (z + k) * math.expm1(-(z + k) * years_fished) / math.expm1(-z * years_fished)
    return life.asymptotic_length_cm - (life.asymptotic_length_cm - life.first_capture_cm) * growth_left


def total_mortality(life: LifeHistory, mean_length_cm: float) -> float:
    longest, shortest = (equilibrium_mean_length(life, z) for z in MORTALITY_RANGE)
    if not shortest < mean_length_cm < longest:
        raise DataError(
            f"No mortality gives a mean length of {mean_length_cm:.1f} cm: with this life history it lies "
            f"between {shortest:.1f} and {longest:.1f} cm. Check the unit and the life history."
        )
    return float(brentq(lambda z: equilibrium_mean_length(life, z) - mean_length_cm, *MORTALITY_RANGE))


def commercial_mean_length(life: LifeHistory, records: pd.DataFrame) -> float:
    """The mean length of commercial records in the exploited phase.

    Each record's `weight_per_fish_lb` becomes a length, and `record_count` records share it.
    """
    longest_cm = life.asymptotic_length_cm * LONGEST_OVER_ASYMPTOTE
    length = (records["weight_per_fish_lb"] / LB_PER_KG / life.weight_a) ** (1 / life.weight_b)
    counts = records["record_count"].where(length.between(life.first_capture_cm, longest_cm), 0)
    if counts.sum() == 0:
        raise DataError(
            f"No commercial record has a weight per fish that matches {life.first_capture_cm:g} to "
            f"{longest_cm:.0f} cm. Check the columns LBS and CAUGHT."
        )
    return float(np.average(length, weights=counts))

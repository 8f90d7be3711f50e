"""Synthetic catches from known parameters, to test the fit against."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from analysis.production.dynamics import next_biomass
from analysis.zone_msy.data import OPENING_YEARS, power
from analysis.zone_msy.model import catch_from_effort
from analysis.zone_msy.settings import Parameters, Zone


def simulate(
    effort: pd.DataFrame, zones: Sequence[Zone], truth: Parameters, cv: float, seed: int
) -> pd.DataFrame:
    """Add `catch` and `biomass` to rows of `zone, year, days`. Every zone needs its `q`.

    Each year's catch is its expected value times a lognormal error of mean 1, and is what leaves the stock.
    """
    rng = np.random.default_rng(seed)
    log_sd = np.sqrt(np.log1p(cv**2))
    parts = []
    for zone in zones:
        rows = effort[effort["zone"] == zone.name]
        q = zone.q * power(zone, rows["year"].to_numpy())
        errors = rng.lognormal(-(log_sd**2) / 2, log_sd, len(rows))
        biomass, catch = _zone(truth.r, truth.k * zone.habitat, q, rows["days"].to_numpy(), errors)
        parts.append(rows.assign(catch=catch, biomass=biomass))
    return pd.concat(parts, ignore_index=True)


def _zone(
    r: float, k: float, q: np.ndarray, days: np.ndarray, errors: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    def path(first: float, errors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        biomass, catch = np.full(len(errors) + 1, first), np.zeros(len(errors))
        for age, error in enumerate(errors):
            catch[age] = catch_from_effort(biomass[age], q[age], days[age]) * error
            biomass[age + 1] = next_biomass(biomass[age], catch[age], r, k)
        return biomass[:-1], catch

    def misread(first: float) -> float:
        return float(np.mean(path(first, np.ones(OPENING_YEARS))[1] / (q * days)[:OPENING_YEARS]) - first)

    # The model reads the first biomass from CPUE. Begin at the one biomass for which that reading is right.
    return path(brentq(misread, 1e-6 * k, k), errors)

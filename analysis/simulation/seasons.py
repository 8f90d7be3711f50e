"""Synthetic Deep 7 seasons with closures and late reports, and a backtest of the closure forecast on them."""

from __future__ import annotations

import numpy as np
import pandas as pd
from scipy.signal import lfilter

from analysis.monitoring.forecast import forecast

DAYS = 365
_WEATHER_MEMORY, _WEATHER_SD = 0.8, 0.6


def daily_catch(count: int, random: np.random.Generator) -> np.ndarray:
    """Seasons by day, of about 250,000 lb: a New Year peak whose size varies, spells of weather, and wandering effort."""
    day = np.arange(DAYS)
    peak = random.lognormal(1, 0.3, (count, 1)) * np.exp(-0.5 * ((day - 118) / 14) ** 2)
    shape = 1 + 0.45 * np.cos(2 * np.pi * (day - 125) / DAYS) + peak
    shocks = random.normal(0, _WEATHER_SD * np.sqrt(1 - _WEATHER_MEMORY**2), (count, DAYS))
    weather = lfilter([1], [1, -_WEATHER_MEMORY], shocks, axis=1)
    effort = random.normal(0, 0.2, (count, 1)) + random.normal(0, 0.012, (count, DAYS)).cumsum(axis=1)
    trips = random.poisson(5 * shape * np.exp(weather + effort))
    return random.gamma(1.2 * trips + 1e-9, 75)


def backtest(
    *, trials: int, past_seasons: int, lag_days: int, mean_delay_days: float, seed: int = 1
) -> pd.DataFrame:
    """A row for each new fishery, forecast once between October and May: whether each 80% interval held the truth.

    Reports come after an exponential delay, and a third of past seasons closed in spring. The limit is a share of
    the past seasons' mean, so it is reached in some seasons and not in others. `date_held` is null unless the
    forecast gave a median date and reports had not yet reached the limit.
    """
    random, day, rows = np.random.default_rng(seed), np.arange(DAYS), []
    for _ in range(trials):
        seasons = daily_catch(past_seasons + 1, random)
        past, truth = seasons[:-1], seasons[-1]
        limit = past.sum(axis=1).mean() * random.uniform(0.7, 1.1)
        closed_from = np.where(
            random.random(past_seasons) < 1 / 3, random.integers(200, 330, past_seasons), DAYS
        )
        today = int(random.integers(30, 270))
        arrived = -np.expm1(-np.maximum(today - day + 1, 0) / mean_delay_days)
        reported = truth * random.binomial(10, arrived) / 10
        ahead = forecast(
            reported, day <= today - lag_days, np.where(day < closed_from[:, None], past, np.nan)
        )
        early, middle, late = (
            DAYS if (found := ahead.day_of_reaching(limit, chance)) is None else found
            for chance in (0.1, 0.5, 0.9)
        )
        reached = int(np.searchsorted(truth.cumsum(), limit))
        rows.append(
            {
                "total_held": ahead.catch_to_date(0.1)[-1] <= truth.sum() <= ahead.catch_to_date(0.9)[-1],
                "date_held": float(early <= reached <= late)
                if middle < DAYS and reported.sum() < limit
                else np.nan,
                "total_error": ahead.catch_to_date(0.5)[-1] / truth.sum() - 1,
            }
        )
    return pd.DataFrame(rows)

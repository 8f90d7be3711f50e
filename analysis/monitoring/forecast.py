"""A season's catch to each later day, from its catch so far and the shapes of past seasons.

For each day ahead, past seasons say how the catch still to come went with the catch of the days already seen. That is a
regression in logs, and its prediction interval is the forecast's. Nothing is sampled.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import stats
from scipy.ndimage import uniform_filter1d

FEWEST_SEASONS = 3
FEWEST_FOR_A_SLOPE = 6
LEAST_KNOWN_SHARE = 0.5
"""A past season is used only if this share of its days were open and reported."""
_SMOOTHED_DAYS = 31


@dataclass(frozen=True)
class Forecast:
    """Arrays by day of the season. The catch to come, plus `offset`, has a log that is t-distributed."""

    known: np.ndarray
    """The catch to each day, over the days whose reports are all in."""
    reported: np.ndarray
    """The catch to each day that is already reported, which no forecast goes below."""
    centre: np.ndarray
    spread: np.ndarray
    offset: float
    degrees_of_freedom: int

    def catch_to_date(self, chance: float) -> np.ndarray:
        """The quantile of the catch to each day."""
        logs = self.centre + self.spread * stats.t.ppf(chance, self.degrees_of_freedom)
        catch = np.maximum(self.known + np.exp(logs) - self.offset, self.reported)
        # No quantile can fall as days pass. A day with a wide spread yields to its neighbours, not they to it.
        return np.minimum.accumulate(catch[::-1])[::-1] if chance > 0.5 else np.maximum.accumulate(catch)

    def day_of_reaching(self, limit: float, chance: float) -> int | None:
        """The first day by which the limit is reached with this chance. None where the season ends first."""
        reached = np.flatnonzero(self.catch_to_date(1 - chance) >= limit)
        return int(reached[0]) if len(reached) else None

    def chance_of_reaching(self, limit: float) -> float:
        if self.reported[-1] >= limit:
            return 1.0
        gap = np.log(limit - self.known[-1] + self.offset) - self.centre[-1]
        return float(stats.t.sf(gap / max(self.spread[-1], 1e-12), self.degrees_of_freedom))


def usable(past: np.ndarray) -> np.ndarray:
    """Which rows of daily catch can lend their shape. NaN is a day that was closed or has no reports."""
    return (np.isfinite(past).mean(axis=1) >= LEAST_KNOWN_SHARE) & (np.nansum(past, axis=1) > 0)


def forecast(reported: np.ndarray, is_known: np.ndarray, past: np.ndarray) -> Forecast:
    """`reported` is this season's catch by day, final only where `is_known`. `past` has a usable season in each row."""
    past = filled(past)
    count, offset = len(past), float(past.mean())
    seen, seen_now = np.log(past[:, is_known].sum(axis=1) + offset), np.log(reported[is_known].sum() + offset)
    to_come = np.log(np.cumsum(past * ~is_known, axis=1) + offset)
    x, x_now, y = seen - seen.mean(), seen_now - seen.mean(), to_come - to_come.mean(axis=0)
    if count >= FEWEST_FOR_A_SLOPE and np.ptp(x) > 1e-9:
        slope, leverage, freedom = x @ y / (x @ x), x_now**2 / (x @ x), count - 2
    else:
        # Too few seasons to learn a slope: the rest of this one is as far above the usual as its start.
        slope, leverage, freedom = (np.cumsum(~is_known) > 0).astype(float), 0.0, count - 1
    variance = ((y - np.outer(x, slope)) ** 2).sum(axis=0) / freedom
    return Forecast(
        known=np.cumsum(reported * is_known),
        reported=np.cumsum(reported),
        centre=to_come.mean(axis=0) + slope * x_now,
        spread=np.sqrt(variance * (1 + 1 / count + leverage)),
        offset=offset,
        degrees_of_freedom=freedom,
    )


def filled(past: np.ndarray) -> np.ndarray:
    """A closed or unreported day takes what its season would have caught, from the seasons that were open then.

    Where none was open within two weeks, it takes its season's mean day.
    """
    is_open, catch = np.isfinite(past), np.nan_to_num(past)
    shape = np.ones(past.shape[1])
    for _ in range(20):
        level = catch.sum(axis=1) / (is_open * shape).sum(axis=1)
        caught, expected = (
            uniform_filter1d(values.sum(axis=0), _SMOOTHED_DAYS)
            for values in (catch, is_open * level[:, None])
        )
        informed = expected > 1e-9 * expected.max()
        shape = np.maximum(caught, 0) / np.where(informed, expected, 1)
        shape = np.where(informed, shape / shape[informed].mean(), 1)
    return np.where(is_open, past, np.outer(catch.sum(axis=1) / (is_open * shape).sum(axis=1), shape))

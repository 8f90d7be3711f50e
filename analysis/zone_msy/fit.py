"""Least squares on catch, over all zones at once, from many starts."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.stats import qmc

from analysis.errors import DataError
from analysis.zone_msy.data import ZoneData
from analysis.zone_msy.model import opening_cpue, parameter_names, predict
from analysis.zone_msy.search import Solutions, minimise

# The search's limits, then the range of its starts. k is in units of the largest catch per unit of habitat,
# and q in units of the inverse of the zone's greatest effort.
R_LIMITS, R_STARTS = (0.01, 2.0), (0.05, 1.0)
K_LIMITS, K_STARTS = (1.0, 1e4), (3.0, 100.0)
Q_LIMITS, Q_STARTS = (1e-4, 10.0), (0.01, 1.0)
SAME_OPTIMUM_WITHIN = 1e-3


@dataclass(frozen=True)
class Fit:
    data: ZoneData
    log_parameters: np.ndarray
    biomass: np.ndarray
    predicted: np.ndarray
    starts: Solutions
    """Where each start ended, best first."""

    @property
    def agreeing_starts(self) -> int:
        return int(
            (np.abs(self.starts.parameters - self.log_parameters).max(axis=1) < SAME_OPTIMUM_WITHIN).sum()
        )


def fit(data: ZoneData, starts: int, seed: int) -> Fit:
    names = parameter_names(data.zones)
    # Each zone's first biomass is set by its own catches, which costs it a degree of freedom.
    if data.observed.sum() <= len(names) + len(data.zones):
        raise DataError(
            f"{data.observed.sum()} years of catch cannot give {', '.join(names)} and each zone's first biomass. "
            "Load more years, or fix each zone's q."
        )
    low, high = _box(data, R_STARTS, K_STARTS, Q_STARTS)
    points = qmc.scale(qmc.LatinHypercube(len(names), rng=seed).random(starts), low, high)
    cpue = opening_cpue(data, data.catch)
    found = solve(data, np.repeat(data.catch[None], starts, axis=0), np.tile(cpue, (starts, 1)), points)
    order = np.argsort(found.sse, kind="stable")
    ranked = Solutions(found.parameters[order], found.sse[order], found.converged[order])
    biomass, predicted = predict(ranked.parameters[:1], data, cpue)
    return Fit(data, ranked.parameters[0], biomass[0], predicted[0], ranked)


def solve(data: ZoneData, targets: np.ndarray, cpue: np.ndarray, starts: np.ndarray) -> Solutions:
    """One problem for each start, with its own catches to match and its own opening CPUE."""

    def residuals(log_parameters: np.ndarray, problems: np.ndarray) -> np.ndarray:
        return data.rows(predict(log_parameters, data, cpue[problems])[1] - targets[problems])

    return minimise(residuals, starts, *limits(data))


def limits(data: ZoneData) -> np.ndarray:
    """The lower and upper bound of each log parameter."""
    return _box(data, R_LIMITS, K_LIMITS, Q_LIMITS)


def at_limits(log_parameters: np.ndarray, data: ZoneData) -> np.ndarray:
    return (np.abs(log_parameters[..., None, :] - limits(data)) < SAME_OPTIMUM_WITHIN).any(axis=-2)


def _box(
    data: ZoneData, r: tuple[float, float], k: tuple[float, float], q: tuple[float, float]
) -> np.ndarray:
    catch = (data.catch / [zone.habitat for zone in data.zones]).max()
    effort = (data.days * data.power).max(axis=0)[[zone.q is None for zone in data.zones]]
    return np.log([r, np.multiply(k, catch), *(np.divide(q, days) for days in effort)]).T

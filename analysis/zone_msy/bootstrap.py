"""Uncertainty, by refitting to catches remade from the fit and its resampled errors."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from analysis.zone_msy.fit import Fit, at_limits, solve
from analysis.zone_msy.model import opening_cpue, predict

REPLICATES_PER_BLOCK = 500  # bounds the memory
# Depletion ends in a cliff, where the stock collapses and the sum of squares goes flat. A replicate may begin
# beyond it, so each is also started from a larger stock.
LARGER_STOCK = np.log(1.5)


@dataclass(frozen=True)
class Replicates:
    log_parameters: np.ndarray
    biomass: np.ndarray
    settled: np.ndarray
    """Whether each converged inside the search's limits. The others stay in: they are the interval's tails."""


def bootstrap(best: Fit, count: int, seed: int) -> Replicates:
    """Errors are ratios of observed to predicted catch, resampled within each zone.

    They disturb the catches to be matched and the opening CPUE. The catches taken from the stock stay as
    observed, as they do in the fit.
    """
    data = best.data
    errors = _errors(best, count, np.random.default_rng(seed))
    cpue = opening_cpue(data, data.catch * errors)
    parts = [
        _refit(best, best.predicted * errors[block], cpue[block])
        for block in np.array_split(np.arange(count), -(-count // REPLICATES_PER_BLOCK))
    ]
    parameters, converged = (np.concatenate(values) for values in zip(*parts, strict=True))
    settled = converged & ~at_limits(parameters, data).any(axis=1)
    return Replicates(parameters, predict(parameters, data, cpue)[0], settled)


def _errors(best: Fit, count: int, rng: np.random.Generator) -> np.ndarray:
    observed = best.data.observed
    errors = np.ones((count, *observed.shape))
    for zone, years in enumerate(observed.sum(axis=0)):
        ratios = best.data.catch[:years, zone] / best.predicted[:years, zone]
        # Residuals are smaller than errors, by the zone's mean and its share of the fitted parameters.
        freedom = (years - 1) * (1 - len(best.log_parameters) / observed.sum())
        widened = 1 + (ratios / ratios.mean() - 1) * np.sqrt(years / freedom)
        errors[:, :years, zone] = rng.choice(np.maximum(widened, 1e-3), (count, years))
    return errors


def _refit(best: Fit, targets: np.ndarray, cpue: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    starts = np.tile(best.log_parameters, (len(targets), 1))
    near = solve(best.data, targets, cpue, starts)
    starts[:, 1] += LARGER_STOCK
    far = solve(best.data, targets, cpue, starts)
    keep = near.sse <= far.sse
    return np.where(keep[:, None], near.parameters, far.parameters), np.where(
        keep, near.converged, far.converged
    )

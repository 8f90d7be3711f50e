"""Densities, quantiles and draws of a prior, within its bounds."""

import numpy as np
from numpy.typing import ArrayLike

from analysis.errors import DataError
from analysis.production.families import family_of
from analysis.production.priors import Prior


def _mass_at_bounds(prior: Prior) -> tuple[float, float]:
    with np.errstate(all="ignore"):
        low, high = family_of(prior).cdf(np.array(prior.bounds, dtype=float))
    if not high > low:
        raise DataError(f"The prior {prior} has no probability between its bounds. Widen or remove them.")
    return low, high


def quantiles(prior: Prior, shares: ArrayLike) -> np.ndarray:
    """A prior's quantiles; given uniform random numbers, draws from it. NaN for an improper prior."""
    if prior.is_fixed or not prior.is_proper:
        return np.full(np.shape(shares), prior.value if prior.is_fixed else np.nan)
    low, high = _mass_at_bounds(prior)
    with np.errstate(divide="ignore", over="ignore"):
        return family_of(prior).quantile(low + (high - low) * np.asarray(shares))


def density(prior: Prior, values: np.ndarray) -> np.ndarray:
    """NaN for an improper prior."""
    if not prior.is_proper:
        return np.full(values.shape, np.nan)
    low, high = _mass_at_bounds(prior)
    inside = (values >= prior.bounds[0]) & (values <= prior.bounds[1])
    with np.errstate(all="ignore"):
        return np.where(inside, family_of(prior).density(values), 0.0) / (high - low)

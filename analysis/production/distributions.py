"""Densities, quantiles and draws of a prior, within its bounds."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from analysis.errors import DataError
from analysis.production.priors import Prior


def _scipy(prior: Prior) -> tuple[Any, tuple[float, ...]]:
    """SciPy's family with its arguments; freezing one would take a millisecond."""
    a, b = prior.parameters
    return {
        "lognormal": lambda: (stats.lognorm, (b, 0, math.exp(a))),
        "normal": lambda: (stats.norm, (a, b)),
        "beta": lambda: (stats.beta, (a, b)),
        "gamma": lambda: (stats.gamma, (a, 0, 1 / b)),
        "inverse_gamma": lambda: (stats.invgamma, (a, 0, b)),
        "uniform": lambda: (stats.uniform, (a, b - a)),
        "log_uniform": lambda: (stats.loguniform, prior.bounds),
    }[prior.family]()


def _mass_at_bounds(prior: Prior) -> tuple[float, float]:
    family, arguments = _scipy(prior)
    low, high = family.cdf(prior.bounds, *arguments)
    if not high > low:
        raise DataError(f"The prior {prior} has no probability between its bounds. Widen or remove them.")
    return low, high


def quantiles(prior: Prior, shares: ArrayLike) -> np.ndarray:
    """A prior's quantiles; given uniform random numbers, draws from it. NaN for an improper prior."""
    if prior.is_fixed or not prior.is_proper:
        return np.full(np.shape(shares), prior.value if prior.is_fixed else np.nan)
    family, arguments = _scipy(prior)
    low, high = _mass_at_bounds(prior)
    with np.errstate(divide="ignore", over="ignore"):
        return family.ppf(low + (high - low) * np.asarray(shares), *arguments)


def density(prior: Prior, values: np.ndarray) -> np.ndarray:
    """NaN for an improper prior."""
    if not prior.is_proper:
        return np.full(values.shape, np.nan)
    family, arguments = _scipy(prior)
    low, high = _mass_at_bounds(prior)
    inside = (values >= prior.bounds[0]) & (values <= prior.bounds[1])
    return np.where(inside, family.pdf(values, *arguments), 0.0) / (high - low)

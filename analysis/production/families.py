"""The distribution of each family of prior, without its bounds.

They are built on `scipy.special`, since `scipy.stats` takes a second to import. A test holds them equal to its.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import special

from analysis.production.priors import Prior

Curve = Callable[[np.ndarray], np.ndarray]


class Family(NamedTuple):
    cdf: Curve
    quantile: Curve
    density: Curve
    """Within the family's range."""


def family_of(prior: Prior) -> Family:
    if prior.family == "log_uniform":
        return _exponential_of(_uniform(*np.log(prior.bounds)))
    return _FAMILIES[prior.family](*prior.parameters)


def _normal(mean: float, sd: float) -> Family:
    return Family(
        lambda x: special.ndtr((x - mean) / sd),
        lambda share: mean + sd * special.ndtri(share),
        lambda x: np.exp(-0.5 * ((x - mean) / sd) ** 2) / (sd * math.sqrt(2 * math.pi)),
    )


def _uniform(low: float, high: float) -> Family:
    return Family(
        lambda x: np.clip((x - low) / (high - low), 0, 1),
        lambda share: low + (high - low) * share,
        lambda x: np.full(np.shape(x), 1 / (high - low)),
    )


def _beta(a: float, b: float) -> Family:
    return Family(
        lambda x: special.betainc(a, b, np.clip(x, 0, 1)),
        lambda share: special.betaincinv(a, b, share),
        lambda x: np.exp(special.xlogy(a - 1, x) + special.xlog1py(b - 1, -x) - special.betaln(a, b)),
    )


def _gamma(shape: float, rate: float) -> Family:
    return Family(
        lambda x: special.gammainc(shape, rate * np.maximum(x, 0)),
        lambda share: special.gammaincinv(shape, share) / rate,
        lambda x: rate * np.exp(special.xlogy(shape - 1, rate * x) - rate * x - special.gammaln(shape)),
    )


def _inverse_gamma(shape: float, scale: float) -> Family:
    def density(x: np.ndarray) -> np.ndarray:
        logarithm = shape * np.log(scale / x) - np.log(x) - scale / x - special.gammaln(shape)
        return np.where(x > 0, np.exp(logarithm), 0.0)

    return Family(
        lambda x: special.gammaincc(shape, scale / np.maximum(x, 0)),
        lambda share: scale / special.gammainccinv(shape, share),
        density,
    )


def _exponential_of(logarithm: Family) -> Family:
    return Family(
        lambda x: logarithm.cdf(np.log(np.maximum(x, 0))),
        lambda share: np.exp(logarithm.quantile(share)),
        lambda x: np.where(x > 0, logarithm.density(np.log(x)) / x, 0.0),
    )


_FAMILIES: dict[str, Callable[[float, float], Family]] = {
    "lognormal": lambda mean, sd: _exponential_of(_normal(mean, sd)),
    "normal": _normal,
    "beta": _beta,
    "gamma": _gamma,
    "inverse_gamma": _inverse_gamma,
    "uniform": _uniform,
}

"""The surplus-production step and its reference points.

`shape` is the M of Brodziak et al. (2014): 1 is Schaefer's curve, and the number 0 stands for Fox's.
Arguments broadcast. They may be NumPy arrays or PyTensor tensors, so the PyMC model takes this same step.
"""

import math
from typing import Any

import numpy as np

Values = Any

FOX = 0.0
SCHAEFER = 1.0
DEPLETION_FLOOR = 1e-4
"""The least B/K that a step can leave, which keeps its logarithm finite."""
MAX_HARVEST_RATE = 0.999
NEAREST_TO_FOX = 1e-7
"""How near an estimated shape comes to 0, where the general formulas divide by it."""


def _is_fox(shape: Values) -> bool:
    if isinstance(shape, np.ndarray):
        return not (shape.flat[0] or shape.any())  # The first draw mostly tells.
    return isinstance(shape, int | float) and not shape


def surplus_production(biomass: Values, r: Values, k: Values, shape: Values = SCHAEFER) -> Values:
    """A year's growth, in the unit of `biomass`."""
    if _is_fox(shape):
        return -r * biomass * np.log(biomass / k)
    return r * biomass * (1 - (biomass / k) ** shape)


def next_biomass(biomass: Values, catch: Values, r: Values, k: Values, shape: Values = SCHAEFER) -> Values:
    """Biomass a year later, without process error. It is negative where the catch cannot be taken."""
    return biomass + surplus_production(biomass, r, k, shape) - catch


def next_depletion(
    depletion: Values,
    catch_over_k: Values,
    r: Values,
    shape: Values = SCHAEFER,
    floor: float = DEPLETION_FLOOR,
) -> Values:
    """The median of next year's B/K, held above the floor."""
    return next_biomass(depletion, catch_over_k, r, 1.0, shape).clip(floor, np.inf)


def harvest_rate(catch: Values, biomass: Values) -> Values:
    return np.minimum(catch / biomass, MAX_HARVEST_RATE)


def b_msy(k: Values, shape: Values = SCHAEFER) -> Values:
    return k / math.e if _is_fox(shape) else k * np.exp(-np.log1p(shape) / shape)


def h_msy(r: Values, shape: Values = SCHAEFER) -> Values:
    return r if _is_fox(shape) else r * shape / (shape + 1)


def msy(r: Values, k: Values, shape: Values = SCHAEFER) -> Values:
    return b_msy(k, shape) * h_msy(r, shape)


def overfishing_threshold(h_msy: Values, b_over_bmsy: Values, slope_below: float | None) -> Values:
    """The harvest rate above which there is overfishing."""
    return h_msy if slope_below is None else h_msy * np.minimum(1, b_over_bmsy / slope_below)


def shape_from_m(m: Values) -> Values:
    """Our shape for an estimate of JABBA's."""
    return m - 1 + 2 * NEAREST_TO_FOX * (abs(m - 1) < NEAREST_TO_FOX)


def r_from_jabba(r: Values, shape: Values) -> Values:
    """Our r for JABBA's, whose production is (r / M) B (1 - (B/K)^M). They agree for Schaefer and Fox."""
    return r if _is_fox(shape) else r / shape


def shape_for(b_msy_over_k: float) -> float:
    """The shape whose production peaks at this share of K. It is negative below Fox's 1/e."""
    from scipy.optimize import brentq

    if math.isclose(b_msy_over_k, 1 / math.e, abs_tol=1e-6):
        return FOX
    return float(brentq(lambda shape: b_msy(1.0, shape) - b_msy_over_k, -1 + 1e-9, 1e6, xtol=1e-14))

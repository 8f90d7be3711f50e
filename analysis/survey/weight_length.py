"""Weight = a x length^b by nonlinear least squares (Ault et al. 2018, equation T-4)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import curve_fit

from analysis.errors import DataError

FEWEST_PAIRS = 10
# Real fish of one length differ in weight by about a tenth. Scatter far below that is rounding.
COMPUTED_BELOW = 0.005


@dataclass(frozen=True)
class WeightLength:
    fish_count: int
    a: float
    a_se: float
    b: float
    b_se: float
    residual_sd_kg: float
    weights_are_computed: bool
    """The weights lie on the curve, so they were worked out from the lengths and the fit shows nothing new."""


def fit_weight_length(length_cm: ArrayLike, weight_kg: ArrayLike) -> WeightLength:
    """Pairs with a missing or zero value are no measurements, and are passed over."""
    length, weight = np.asarray(length_cm, dtype=float), np.asarray(weight_kg, dtype=float)
    paired = (length > 0) & (weight > 0)
    length, weight = length[paired], weight[paired]
    if len(length) < FEWEST_PAIRS or len(np.unique(length)) < 3:
        raise DataError(
            f"{len(length)} fish have both a weight and a length. "
            f"A fit needs {FEWEST_PAIRS}, of three lengths or more."
        )

    # The logarithm of a is fitted, since a itself is five orders of magnitude smaller than b.
    def curve(x: np.ndarray, b: float, log_a: float) -> np.ndarray:
        return np.exp(log_a) * x**b

    try:
        start = np.polyfit(np.log(length), np.log(weight), 1)
        (b, log_a), covariance = curve_fit(curve, length, weight, p0=start)
    except RuntimeError as error:
        raise DataError("The weights follow no power of length. Check their units.") from error
    fitted = curve(length, b, log_a)
    b_se, log_a_se = np.sqrt(np.diag(covariance))
    return WeightLength(
        fish_count=len(length),
        a=float(np.exp(log_a)),
        a_se=float(np.exp(log_a) * log_a_se),
        b=float(b),
        b_se=float(b_se),
        residual_sd_kg=float(np.sqrt(np.sum((weight - fitted) ** 2) / (len(length) - 2))),
        weights_are_computed=bool(np.median(np.abs(weight / fitted - 1)) < COMPUTED_BELOW),
    )

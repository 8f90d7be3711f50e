"""Two classical tests. `scipy.stats` has them, and takes a second to import; a test holds these equal to its."""

import math

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike
from scipy import special

# The constants here and below are those of Royston's (1995) algorithm AS R94.
_LAST_WEIGHTS = (
    (0, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056),
    (0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633),
)


def correlation_p(x: ArrayLike, y: ArrayLike) -> float:
    """Two-sided, by Student's t. It is also that of a regression's slope and, on ranks, Spearman's."""
    with np.errstate(divide="ignore", invalid="ignore"):
        r = np.corrcoef(np.asarray(x, dtype=float), np.asarray(y, dtype=float))[0, 1]
    return float(special.betainc(np.size(x) / 2 - 1, 0.5, 1 - r**2))


def shapiro_p(values: np.ndarray) -> float:
    """Shapiro and Wilk's test of normality, for four values or more."""
    n, centred = len(values), np.sort(values) - np.mean(values)
    if np.ptp(values) == 0:
        return 1.0
    scores = special.ndtri((np.arange(1, n + 1) - 3 / 8) / (n + 1 / 4))
    weights, ends = scores / np.linalg.norm(scores), 2 if n > 5 else 1
    for place in range(ends):
        weights[-1 - place] += polyval(n**-0.5, _LAST_WEIGHTS[place])
        weights[place] = -weights[-1 - place]
    middle = scores[ends:-ends]
    weights[ends:-ends] = middle * math.sqrt((1 - 2 * np.sum(weights[:ends] ** 2)) / np.sum(middle**2))
    misfit = np.log(np.maximum(1 - (weights @ centred) ** 2 / (centred @ centred), 1e-300))
    if n < 12:
        misfit = -np.log(np.maximum(0.459 * n - 2.273 - misfit, 1e-300))
        mean = polyval(n, (0.544, -0.39978, 0.025054, -0.0006714))
        log_sd = polyval(n, (1.3822, -0.77857, 0.062767, -0.0020322))
    else:
        mean = polyval(math.log(n), (-1.5861, -0.31082, -0.083751, 0.0038915))
        log_sd = polyval(math.log(n), (-0.4803, -0.082676, 0.0030302))
    return float(special.ndtr((mean - misfit) / math.exp(log_sd)))

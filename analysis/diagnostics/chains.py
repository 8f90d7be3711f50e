"""The classical convergence tests, defined as in R's coda (Plummer et al. 2006).

They rest on means and variances, which one far draw of a heavy tail can upset. `on_ranks` is proof against that.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import linalg, special

from analysis.production.chain_statistics import normal_scores

STATIONARITY_LEVEL = 0.05


@dataclass(frozen=True)
class Stationarity:
    passed: bool
    p_value: float
    start: int | None = None
    """The first draw that is kept, counting from 1."""
    halfwidth_ratio: float = math.nan
    halfwidth: float = math.nan


def spectrum_at_zero(draws: np.ndarray) -> float:
    """n times the variance of a chain's mean, from the Yule-Walker autoregression with the lowest AIC."""
    n = len(draws)
    if np.ptp(draws) == 0:
        return 0.0
    centred = draws - draws.mean()
    longest = min(n - 2, int(10 * math.log10(n)))
    covariance = np.array([centred[: n - lag] @ centred[lag:] for lag in range(longest + 1)]) / n
    # The diagonal of this factor holds the innovation SD of every order at once.
    variances = np.diag(np.linalg.cholesky(linalg.toeplitz(covariance))) ** 2
    order = int(np.argmin(n * np.log(variances) + 2 * np.arange(longest + 1)))
    weights = linalg.solve_toeplitz(covariance[:order], covariance[1 : order + 1]).sum() if order else 0.0
    return float(variances[order] * n / (n - order - 1) / (1 - weights) ** 2)


def geweke(draws: np.ndarray) -> float:
    """The z-score of the mean of one chain's first 10% against that of its last 50%."""
    n = len(draws)
    early, late = draws[: math.ceil(1 + 0.1 * (n - 1))], draws[math.floor(n - 0.5 * (n - 1)) - 1 :]
    variance = spectrum_at_zero(early) / len(early) + spectrum_at_zero(late) / len(late)
    return float((early.mean() - late.mean()) / math.sqrt(variance)) if variance > 0 else math.nan


def gelman_rubin(draws: np.ndarray) -> float:
    """The scale reduction factor of draws by (chain, draw), with Brooks and Gelman's (1998) correction."""
    chains, n = draws.shape
    means, variances = draws.mean(axis=1), draws.var(axis=1, ddof=1)
    within = variances.mean()
    if chains < 2 or within == 0:
        return math.nan
    between = n * means.var(ddof=1)
    inflation = 1 + 1 / chains
    pooled = ((n - 1) * within + inflation * between) / n
    covariance = n / chains * np.cov(variances, (means - means.mean()) ** 2)[0, 1]
    variance_of_pooled = (
        (n - 1) ** 2 * variances.var(ddof=1) / chains
        + inflation**2 * 2 * between**2 / (chains - 1)
        + 2 * (n - 1) * inflation * covariance
    ) / n**2
    freedom = 2 * pooled**2 / variance_of_pooled
    return math.sqrt((freedom + 3) / (freedom + 1) * pooled / within)


def cramer_von_mises_tail(statistic: float) -> float:
    """The upper tail of the limiting distribution, by Anderson and Darling's (1952) series.

    coda stops at four terms, which lets a statistic above about 30 pass. Forty are exact up to 10, and
    beyond that the tail is under 1e-20.
    """
    if statistic > 10:
        return 0.0
    if statistic <= 0:
        return 1.0
    k = np.arange(40)
    u = (4 * k + 1) ** 2 / (16 * statistic)
    weights = special.gamma(k + 0.5) / special.gamma(k + 1) * np.sqrt(4 * k + 1)
    below = np.sum(weights * np.exp(-u) * special.kv(0.25, u)) / (math.pi**1.5 * math.sqrt(statistic))
    return max(0.0, 1 - float(below))


def heidelberger_welch(draws: np.ndarray) -> Stationarity:
    """Drop tenths from the start of one chain until the rest is stationary or half would be gone."""
    n = len(draws)
    spectrum = spectrum_at_zero(draws[math.ceil(n / 2) - 1 :])
    if spectrum == 0:
        return Stationarity(False, 0.0)
    for tenths in range(5):
        dropped = math.ceil(tenths * n / 10)
        kept = draws[dropped:]
        bridge = np.cumsum(kept - kept.mean())
        p_value = cramer_von_mises_tail(float(bridge @ bridge) / (len(kept) ** 2 * spectrum))
        if p_value > STATIONARITY_LEVEL:
            halfwidth = 1.96 * math.sqrt(spectrum_at_zero(kept) / len(kept))
            return Stationarity(True, p_value, dropped + 1, float(abs(halfwidth / kept.mean())), halfwidth)
    return Stationarity(False, p_value)


def on_ranks(draws: np.ndarray) -> np.ndarray:
    """Draws by (chain, draw) as normal scores of their ranks among all chains, as R-hat takes them."""
    return normal_scores(draws)


def chain_tests(draws: np.ndarray) -> list[dict[str, float | None]]:
    """Geweke's and Heidelberger and Welch's tests of each chain's ranks, from draws by (chain, draw)."""
    rows: list[dict[str, float | None]] = []
    for number, scores in enumerate(on_ranks(draws), start=1):
        test = heidelberger_welch(scores)
        rows.append(
            {
                "chain": number,
                "geweke_z": geweke(scores),
                "stationary": test.passed,
                "stationarity_p": test.p_value,
                "stationary_from": test.start,
                "halfwidth_ratio": _relative(test.halfwidth, draws) if test.passed else math.nan,
            }
        )
    return rows


def _relative(halfwidth: float, draws: np.ndarray) -> float:
    """A half-width of normal scores as a share of the median. For normal draws it is coda's ratio."""
    low, median, high = np.quantile(draws, special.ndtr([-halfwidth, 0, halfwidth]))
    return float(abs((high - low) / 2 / median))

"""Rank-normalised R-hat and effective sample sizes (Vehtari et al. 2021), for many quantities at once.

ArviZ takes them one at a time, which lasts longer than the sampling does. A test holds these equal to its.
"""

from functools import lru_cache, partial

import numpy as np
import pandas as pd
from scipy import fft, special

from analysis.threads import in_threads

_DRAWS_AT_A_TIME = 100_000
"""So many stay in the processor's cache."""


def chain_statistics(draws: np.ndarray, *, tails: bool = True) -> pd.DataFrame:
    """`r_hat`, `ess_bulk` and `ess_tail` for each quantity of draws by chain, draw and quantity.

    A quantity that never varies gets NaN. Without `tails` there is no `ess_tail`, which saves time.
    """
    pieces = np.array_split(draws, max(1, min(draws.shape[-1], draws.size // _DRAWS_AT_A_TIME)), axis=-1)
    return pd.concat(in_threads(partial(_statistics, tails=tails), pieces), ignore_index=True)


def _statistics(draws: np.ndarray, tails: bool) -> pd.DataFrame:
    whole = np.ascontiguousarray(np.moveaxis(draws, -1, 0))
    half = whole.shape[-1] // 2
    split = np.concatenate([whole[..., :half], whole[..., -half:]], axis=1)
    with np.errstate(divide="ignore", invalid="ignore"):
        scores, folded = _scores_and_folded(split)
        table = pd.DataFrame({"r_hat": np.fmax(_r_hat(scores), _r_hat(folded)), "ess_bulk": _ess(scores)})
        if tails:
            cuts = np.quantile(whole, [0.05, 0.95], axis=(1, 2), keepdims=True)
            table["ess_tail"] = np.fmin(*(_ess((split <= cut).astype(float)) for cut in cuts))
    return table.where(pd.Series(np.ptp(whole, axis=(1, 2)) > 0), axis=0)


def normal_scores(draws: np.ndarray) -> np.ndarray:
    """Each draw's normal quantile by rank. Ties, which a rejected move makes, share their mean rank."""
    values = draws.ravel()
    order, scores = np.argsort(values), np.empty(values.size)
    scores[order] = _scored(values[order])
    return scores.reshape(draws.shape)


def _scores_and_folded(draws: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each quantity's normal scores, and those of its distances from the median."""
    count = draws.shape[1] * draws.shape[2]
    scores, folded = np.empty((2, len(draws), count))
    for row, values in enumerate(draws.reshape(-1, count)):
        order = np.argsort(values)
        ordered = values[order]
        scores[row][order] = _scored(ordered)
        # These fall and then rise, which a stable sort merges in one pass.
        distances = np.abs(ordered - (ordered[(count - 1) // 2] + ordered[count // 2]) / 2)
        outward = np.argsort(distances, kind="stable")
        folded[row][order[outward]] = _scored(distances[outward])
    return scores.reshape(draws.shape), folded.reshape(draws.shape)


def _scored(ordered: np.ndarray) -> np.ndarray:
    by_half_rank = _scores_by_half_rank(len(ordered))
    scores = by_half_rank[::2].copy()
    ties = np.flatnonzero(ordered[1:] == ordered[:-1])
    tied = np.concatenate([ties, ties + 1])
    first, beyond = ordered.searchsorted(ordered[tied]), ordered.searchsorted(ordered[tied], "right")
    scores[tied] = by_half_rank[first + beyond - 1]
    return scores


@lru_cache(maxsize=4)
def _scores_by_half_rank(count: int) -> np.ndarray:
    return special.ndtri((np.arange(2, 2 * count + 1) / 2 - 3 / 8) / (count + 1 / 4))


def _r_hat(draws: np.ndarray) -> np.ndarray:
    length = draws.shape[-1]
    between = draws.mean(axis=-1).var(axis=-1, ddof=1)
    within = draws.var(axis=-1, ddof=1).mean(axis=-1)
    return np.sqrt(between / within + (length - 1) / length)


def _ess(draws: np.ndarray) -> np.ndarray:
    quantities, chains, length = draws.shape
    means, padded = draws.mean(axis=-1, keepdims=True), fft.next_fast_len(2 * length, real=True)
    spectrum = fft.rfft((draws - means).astype(np.float32), padded)
    power = (spectrum.real**2 + spectrum.imag**2).mean(axis=1, dtype=float)
    autocovariance = fft.irfft(power, padded)[:, :length] / length
    within = autocovariance[:, :1] * length / (length - 1)
    correlation = 1 - (within - autocovariance) / (autocovariance[:, :1] + means.var(axis=1, ddof=1))
    correlation[:, 0] = 1
    # Geyer's rule: sum pairs of lags while they stay positive, and never let a pair exceed the one before.
    count = (length - 1) // 2
    pairs = correlation[:, : 2 * count].reshape(quantities, count, 2).sum(axis=-1)
    ended = pairs <= 0
    ended[:, -1] = True
    end = ended.argmax(axis=1)
    summed = (np.minimum.accumulate(pairs, axis=1) * (np.arange(count) < end[:, None])).sum(axis=1)
    time = -1 + 2 * summed + np.maximum(correlation[np.arange(quantities), 2 * end], 0)
    return chains * length / np.maximum(time, 1 / np.log10(chains * length))

"""The stratified random estimator, for any design and any number of variables (Ault et al. 2018, Table 2)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from analysis.errors import DataError

NORMAL_975 = 1.959963984540054


@dataclass(frozen=True)
class Strata:
    """What a sample says of each stratum. Every frame has a row per stratum and a column per variable."""

    cells: pd.Series
    """The number of sampling units in the frame."""
    count: pd.DataFrame
    """The number of sampled units that have a value."""
    mean: pd.DataFrame
    """Missing where no unit has a value."""
    variance: pd.DataFrame
    """Among units. Borrowed where fewer than two have a value."""
    finite: bool = True
    """False where `cells` is a size such as an area, so that no finite-population correction applies."""

    @property
    def weights(self) -> pd.Series:
        return self.cells / self.cells.sum()

    @property
    def variance_of_mean(self) -> pd.DataFrame:
        """Equation T-6. Assignment by observed depth can give a stratum more samples than it has cells."""
        unsampled = (1 - self.count.div(self.cells, axis=0)).clip(lower=0) if self.finite else 1
        return unsampled * self.variance / self.count.where(self.count > 0)

    @property
    def unsampled_share(self) -> pd.Series:
        """The share of the frame that lies in strata without a value."""
        return (self.count == 0).mul(self.weights, axis=0).sum()


def summarise(values: pd.DataFrame, stratum: pd.Series, cells: pd.Series) -> Strata:
    """Summarise sampled units by stratum. `values` has a row per unit; a missing value is not a zero.

    A stratum with one unit keeps its value. Its variance is the larger of the pooled variance within the
    other strata and that unit's squared distance from the mean of all units. One with none takes the pooled
    variance, for planning the next survey.
    """
    _check_frame(stratum, cells)
    groups = values.groupby(stratum.to_numpy())
    count = groups.count().reindex(cells.index, fill_value=0)
    mean = groups.mean().reindex(cells.index)
    variance = groups.var().reindex(cells.index)

    pooled = pooled_variance(variance, count).fillna(values.var())
    borrowed = np.maximum((mean - values.mean()).pow(2).fillna(0), pooled.to_numpy())
    return Strata(cells, count, mean, variance.where(count > 1, borrowed))


def pooled_variance(variance: pd.DataFrame, count: pd.DataFrame) -> pd.Series:
    freedom = (count - 1).clip(lower=0)
    return (variance * freedom).sum() / freedom.sum()


def _check_frame(stratum: pd.Series, cells: pd.Series) -> None:
    if cells.empty or not (cells > 0).all():
        raise DataError("The frame needs at least one stratum, and every stratum at least one cell.")
    unknown = sorted(map(str, set(stratum.unique()) - set(cells.index)))
    if unknown:
        raise DataError(
            f"Samples lie in strata that the frame lacks: {', '.join(unknown)}. "
            "Add them to the frame, or correct the samples."
        )


def frame_mean(strata: Strata) -> pd.DataFrame:
    """The `mean` per unit over the frame and its `variance`, with a row per variable (T-8, T-9).

    Strata without a value take the mean of the rest of the frame. How far off that may be is taken from the
    spread of the sampled strata's means, and added to the variance.
    """
    weights = (strata.count > 0).mul(strata.weights, axis=0)
    weights = weights / weights.sum()
    mean = (weights * strata.mean).sum(min_count=1)
    sampling = (weights**2 * strata.variance_of_mean).sum(min_count=1)
    spread = (weights * (strata.mean - mean) ** 2).sum()
    return pd.DataFrame({"mean": mean, "variance": sampling + strata.unsampled_share**2 * spread})


def with_total(estimates: pd.DataFrame) -> pd.DataFrame:
    """Add the row `total`. Species are taken as independent, so their variances add as their means do."""
    return pd.concat([estimates, estimates.sum(skipna=False).to_frame("total").T])


def ratio_of_means(
    numerator: pd.DataFrame, denominator: pd.DataFrame, stratum: pd.Series, cells: pd.Series
) -> pd.DataFrame:
    """The `mean` ratio and its linearised `variance`, for each variable and in `total` (T-11)."""

    def over_frame(values: pd.DataFrame) -> pd.DataFrame:
        return with_total(frame_mean(summarise(values, stratum, cells)))

    base = over_frame(denominator)["mean"].where(lambda mean: mean > 0)
    ratio = over_frame(numerator)["mean"] / base
    residual = over_frame(numerator - denominator * ratio.drop("total"))["variance"]
    residual["total"] = over_frame(numerator - denominator * ratio["total"]).loc["total", "variance"]
    return pd.DataFrame({"mean": ratio, "variance": residual / base**2})


def interval(mean: pd.Series, se: pd.Series) -> tuple[pd.Series, pd.Series]:
    """The lognormal 95% interval. Catches are skewed, and a symmetric interval would reach below zero."""
    factor = np.exp(NORMAL_975 * np.sqrt(np.log1p((se / mean.where(mean > 0)) ** 2)))
    return mean / factor, mean * factor

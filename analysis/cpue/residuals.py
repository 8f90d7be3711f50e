"""Residuals in groups of trips, since a single trip is confidential."""

from __future__ import annotations

import numpy as np
import pandas as pd
from scipy.special import ndtri

from analysis.cpue.fit import Fit

GROUPS = {"fitted": 20, "normal_score": 100}
FEWEST_TRIPS_PER_GROUP = 10
TRIPS_PER_BLOCK = 5_000  # bounds the memory that leverages take


def studentised(model: Fit) -> np.ndarray:
    """Residuals over their standard errors. NaN where the fit is forced, as for a licence's only trip."""
    matrix = model.design.matrix
    blocks = range(0, matrix.shape[0], TRIPS_PER_BLOCK)
    leverage = np.concatenate([model.inverse.quadratic(matrix[at : at + TRIPS_PER_BLOCK]) for at in blocks])
    return model.residuals / np.sqrt(model.mse * np.where(leverage < 1 - 1e-7, 1 - leverage, np.nan))


def residuals(model: Fit, trips: pd.DataFrame) -> pd.DataFrame:
    """Studentised residuals summarised by year, by fitted value and by normal score."""
    each = trips.assign(residual=studentised(model), fitted=model.response - model.residuals)
    each = each.dropna(subset="residual")
    each["normal_score"] = ndtri((each["residual"].rank(method="first") - 0.5) / len(each))
    tables = [_summary(each, "year", each["year"])]
    for name, most in GROUPS.items():
        count = int(np.clip(len(each) // FEWEST_TRIPS_PER_GROUP, 1, most))
        tables.append(_summary(each, name, (each[name].rank(method="first") - 1) * count // len(each)))
    return pd.concat(tables, ignore_index=True)


def _summary(each: pd.DataFrame, name: str, groups: pd.Series) -> pd.DataFrame:
    grouped = each.groupby(groups.to_numpy())
    return pd.DataFrame(
        {
            "grouped_by": name,
            "position": grouped[name].mean(),
            "trip_count": grouped.size(),
            "fisher_count": grouped["license"].nunique(),
            "mean": grouped["residual"].mean(),
            "q10": grouped["residual"].quantile(0.1),
            "median": grouped["residual"].median(),
            "q90": grouped["residual"].quantile(0.9),
        }
    )

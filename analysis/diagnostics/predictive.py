"""The fit against what it would itself generate: replicate indices and process deviations."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
from scipy import special

if TYPE_CHECKING:
    from analysis.production.posterior import Posterior


def predictive_checks(observations: pd.DataFrame, expected: np.ndarray, log_sd: np.ndarray) -> pd.DataFrame:
    """For each index, the chi-square p-value and the share of years inside their 95% predictive interval.

    `expected` and `log_sd` are by (draw, observation). A replicate's discrepancy is chi-square whatever the
    draw, so its tail is taken exactly and nothing is simulated.
    """
    z = np.log(observations["value"].to_numpy() / expected) / log_sd
    inside = abs(special.ndtr(z).mean(axis=0) - 0.5) <= 0.475
    rows = []
    for name in observations.loc[observations["used"], "series"].unique():
        own = ((observations["series"] == name) & observations["used"]).to_numpy()
        p_value = special.chdtrc(own.sum(), (z[:, own] ** 2).sum(axis=1)).mean()
        rows.append((name, p_value, inside[own].mean()))
    return pd.DataFrame(rows, columns=["series", "p_value", "coverage"])


def process_deviations(fit: Posterior) -> pd.DataFrame:
    q10, median, q90 = np.quantile(fit.flat("process_deviation"), [0.1, 0.5, 0.9], axis=0)
    return pd.DataFrame({"year": fit.data.state_years[1:], "median": median, "q10": q10, "q90": q90})

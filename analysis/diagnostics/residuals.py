"""Tests of an index's residuals."""

from __future__ import annotations

import math

import numpy as np
import pandas as pd
from scipy import special

from analysis.diagnostics.p_values import correlation_p, shapiro_p

FEWEST_YEARS = 5


def runs_test(residuals: np.ndarray) -> float:
    """Wald and Wolfowitz's p-value for too few runs about zero, by the normal approximation."""
    above = residuals[residuals != 0] > 0
    n = len(above)
    if n < FEWEST_YEARS:
        return math.nan
    pairs = 2 * int(above.sum()) * int((~above).sum())
    if pairs == 0:
        # The approximation has no variance here, and one run is the worst case: give its exact chance.
        return 0.5 ** (n - 1)
    runs = 1 + np.count_nonzero(above[1:] != above[:-1])
    variance = pairs * (pairs - n) / (n**2 * (n - 1))
    return float(special.ndtr((runs - 1 - pairs / n) / math.sqrt(variance)))


def residual_tests(index_fits: pd.DataFrame) -> pd.DataFrame:
    """One row per index, from its rows of `index_fits`."""
    by_index = index_fits.sort_values("year").groupby("series")
    return pd.DataFrame(
        [{"series": name, **_tests(by_index.get_group(name))} for name in index_fits["series"].unique()]
    )


def _tests(fits: pd.DataFrame) -> dict[str, float]:
    residuals, standardised = fits["log_residual"].to_numpy(), fits["standardised_residual"].to_numpy()
    spread = fits["standardised_residual"].abs().rank()
    enough = len(fits) >= FEWEST_YEARS
    return {
        "year_count": len(fits),
        "rmse": math.sqrt(np.mean(residuals**2)),
        "trend_p": correlation_p(fits["year"], standardised) if enough else math.nan,
        "normality_p": shapiro_p(standardised) if enough else math.nan,
        "variance_p": correlation_p(fits["fitted"].rank(), spread) if enough else math.nan,
        "runs_p": runs_test(residuals),
    }

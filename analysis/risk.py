"""From a curve of risk against catch to the catch limit for an accepted risk."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from analysis.errors import DataError

# A risk is a count over a count; one that equals the accepted risk must not exceed it by rounding.
_ROUNDING = 1e-12


@dataclass(frozen=True)
class Limit:
    catch: float | None
    """None where the grid holds no answer."""
    note: str | None = None
    """Why there is no answer, and the remedy."""


def limit_for_risk(catches: ArrayLike, curve: ArrayLike, risk: float) -> Limit:
    """The largest of the rising `catches` up to which the risk in `curve` never exceeds `risk`."""
    grid, risks = np.asarray(catches, dtype=float), np.asarray(curve, dtype=float)
    if grid.ndim != 1 or grid.size == 0 or grid.shape != risks.shape or not np.all(np.diff(grid) > 0):
        raise DataError("A risk curve needs one risk for each catch, and catches in rising order.")
    if not np.all((risks >= 0) & (risks <= 1 + _ROUNDING)):
        raise DataError("A risk curve holds a value that is missing or outside 0 to 1.")
    if not 0 <= risk < 1:
        raise DataError(
            f"The accepted risk is {risk:g}. Give a share from 0 to below 1, such as 0.4 for 40%."
        )
    too_risky = np.flatnonzero(risks > risk + _ROUNDING)
    if too_risky.size == 0:
        return Limit(
            None,
            f"The grid ends at a catch of {grid[-1]:,.10g}, where the risk is only {risks[-1]:.1%}, so the "
            f"limit for {risk * 100:g}% lies beyond it. Raise the largest catch of the grid.",
        )
    if too_risky[0] == 0:
        remedy = "No catch meets it." if grid[0] == 0 else "Lower the smallest catch of the grid."
        return Limit(
            None,
            f"Even a catch of {grid[0]:,.10g} has a risk of {risks[0]:.1%}, above {risk * 100:g}%. {remedy}",
        )
    return Limit(float(grid[too_risky[0] - 1]))


def catch_limits(catches: ArrayLike, curve: ArrayLike, risks: Sequence[float]) -> pd.DataFrame:
    """One row per accepted risk: `risk`, `catch_limit`, and a `note` where the limit is missing."""
    limits = [limit_for_risk(catches, curve, risk) for risk in risks]
    return pd.DataFrame(
        {
            "risk": np.asarray(risks, dtype=float),
            "catch_limit": np.array([limit.catch for limit in limits], dtype=float),
            "note": pd.Series([limit.note for limit in limits], dtype="str"),
        }
    )

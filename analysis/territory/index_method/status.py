"""Each year's standing against the reference points, and among the other years."""

import numpy as np
import pandas as pd

from analysis.territory.index_method.reference_points import ReferencePoints, standard_effort


def yearly_status(series: pd.DataFrame, points: ReferencePoints) -> pd.DataFrame:
    """One row per effort rule and year. A verdict is missing, not false, where its ratio is."""
    cpue, effort = series["cpue"], standard_effort(series)
    frames = []
    for threshold in points.thresholds:
        effort_ratio = effort / threshold.effort_msy if threshold.effort_msy > 0 else effort * np.nan
        frames.append(
            pd.DataFrame(
                {
                    "rule": threshold.rule,
                    "year": series["year"],
                    "cpue_over_cpue_msy": cpue / points.cpue_msy,
                    "effort_over_effort_msy": effort_ratio,
                    "overfished": (cpue < points.cpue_msst).astype("boolean").mask(cpue.isna()),
                    "overfishing": (effort_ratio > 1).astype("boolean").mask(effort_ratio.isna()),
                }
            )
        )
    return pd.concat(frames, ignore_index=True)


def quintiles(values: pd.Series) -> pd.Series:
    """1 for the lowest fifth of the observed values, up to 5 for the highest. Equal values share a fifth."""
    position = (values.rank() - 0.5) / values.count()
    return (np.floor(5 * position) + 1).astype("Int64")

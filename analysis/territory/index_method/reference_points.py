"""CPUE and effort at MSY. A series is a frame of `year`, `landings` and `cpue`, blank where not observed."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from analysis.errors import DataError
from analysis.territory.index_method.settings import IndexMethodSettings


@dataclass(frozen=True)
class EffortThreshold:
    """One way to estimate effort at MSY. The effort is NaN where the series gives none, and the basis says why."""

    rule: str
    effort_msy: float
    basis: str
    years: tuple[int, ...] = ()
    """The years whose effort was averaged."""


@dataclass(frozen=True)
class ReferencePoints:
    cpue_msy: float
    cpue_msst: float
    peak_years: tuple[int, int]
    """The first and last year of the window with the highest mean CPUE."""
    thresholds: tuple[EffortThreshold, ...]


def standard_effort(series: pd.DataFrame) -> pd.Series:
    return series["landings"] / series["cpue"]


def reference_points(
    series: pd.DataFrame, settings: IndexMethodSettings, outside_msy: float | None = None
) -> ReferencePoints:
    """`outside_msy` is an independent estimate of MSY, in pounds like the landings."""
    observed = _observed(series, settings.window_years)
    running = observed["cpue"].rolling(settings.window_years).mean()
    last = int(running.idxmax())
    cpue_msy = settings.msy_fraction * float(running[last])
    cpue_msst = settings.msst_fraction * cpue_msy
    # The margin keeps a CPUE that lies exactly on the edge of the band inside it.
    near = (observed["cpue"] / cpue_msy - 1).abs() <= settings.near_msy_fraction + 1e-12
    return ReferencePoints(
        cpue_msy,
        cpue_msst,
        (int(observed["year"][last - settings.window_years + 1]), int(observed["year"][last])),
        (
            _mean_effort("all_years", observed, "in the series"),
            _before_overfished(observed, cpue_msst),
            _mean_effort(
                "near_msy",
                observed[near],
                f"with CPUE within {settings.near_msy_fraction:.0%} of CPUE at MSY",
            ),
            _from_outside_msy(outside_msy, cpue_msy),
        ),
    )


def _observed(series: pd.DataFrame, least: int) -> pd.DataFrame:
    repeated = series["year"][series["year"].duplicated()]
    if len(repeated):
        raise DataError(f"The year {repeated.iloc[0]} is in the series twice. Keep one row for each year.")
    observed = series.dropna(subset="cpue").sort_values("year", ignore_index=True)
    unusable = observed[~(np.isfinite(observed["cpue"]) & (observed["cpue"] > 0))]
    if len(unusable):
        raise DataError(
            f"CPUE in {unusable['year'].iloc[0]} is {unusable['cpue'].iloc[0]:g}, and must be above zero. "
            "Leave a year without a qualifying trip blank."
        )
    if len(observed) < least:
        raise DataError(
            f"The index method needs {least} years of CPUE and has {len(observed)}. "
            "Load more years, or lower index_method.window_years."
        )
    return observed


def _mean_effort(rule: str, years: pd.DataFrame, which: str) -> EffortThreshold:
    effort = standard_effort(years.set_index("year")).dropna()
    if effort.empty:
        return EffortThreshold(rule, np.nan, f"No year of effort {which}")
    basis = f"{len(effort)} year{'s' * (len(effort) > 1)} {which}"
    return EffortThreshold(rule, float(effort.mean()), basis, tuple(effort.index))


def _before_overfished(observed: pd.DataFrame, cpue_msst: float) -> EffortThreshold:
    under = observed["year"][observed["cpue"] < cpue_msst]
    if under.empty:
        return _mean_effort("before_overfished", observed, "in the series, as CPUE never fell under MSST")
    first = under.iloc[0]
    earlier = observed[observed["year"] < first]
    return _mean_effort("before_overfished", earlier, f"before {first}, when CPUE was first under MSST")


def _from_outside_msy(outside_msy: float | None, cpue_msy: float) -> EffortThreshold:
    if outside_msy is None:
        return EffortThreshold("outside_msy", np.nan, "No outside MSY applies")
    return EffortThreshold(
        "outside_msy", outside_msy / cpue_msy, f"An MSY of {outside_msy:,.0f} lb over CPUE at MSY"
    )

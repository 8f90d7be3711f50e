"""Retrospective peels with Mohn's rho, and hindcasts with their mean absolute scaled error (MASE)."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from analysis.diagnostics.variants import Variant
from analysis.production.data import StockData
from analysis.production.settings import ModelSettings

QUANTITIES = ("biomass", "harvest_rate", "b_over_bmsy", "h_over_hmsy")


@dataclass(frozen=True)
class Peel:
    """A fit that sees nothing after `last_year`. It keeps one more year of state, so it is a hindcast too."""

    number: int
    last_year: int
    variant: Variant


def peels(data: StockData, model: ModelSettings, count: int) -> list[Peel]:
    """Peels go back by catch year, whether or not that year has an observation."""
    return [_peel(data, model, number) for number in range(1, min(count, len(data.years) - 2) + 1)]


def _peel(data: StockData, model: ModelSettings, number: int) -> Peel:
    last_year = int(data.years[-1]) - number
    # A prior on final depletion belongs to the true last year, so that year's state must stay.
    kept = data if model.priors.final_depletion else data.through(last_year + 1)
    rows = kept.observations
    rows = rows.assign(used=rows["used"] & (_data_year(rows, data) <= last_year))
    return Peel(
        number,
        last_year,
        Variant(
            f"peel_{number}",
            "peel",
            f"Data to {last_year}",
            replace(kept, observations=rows),
            model,
            obstacle=None if rows["used"].any() else "No index observation is left.",
        ),
    )


def _data_year(rows: pd.DataFrame, data: StockData) -> pd.Series:
    """A survey that runs a year ahead of the catch did so at the time of each peel as well."""
    return rows["year"] - rows["absolute"] * (len(data.state_years) - len(data.years))


def retrospectives(full: pd.DataFrame, peeled: Mapping[int, pd.DataFrame]) -> pd.DataFrame:
    """Each peel's trajectory, and its relative error in its last year. Frames are `quantity, year, median`."""
    final_year = full["year"].max()
    reference = full.set_index(["quantity", "year"])["median"]
    frames = [full.assign(peel=0, error=np.nan)]
    for number, estimates in peeled.items():
        rows = estimates[estimates["year"] <= final_year - number]
        # A year without catch has a harvest rate of 0 in both fits, and no relative error.
        theirs = reference.reindex(pd.MultiIndex.from_frame(rows[["quantity", "year"]])).replace(0, np.nan)
        error = rows["median"] / theirs.to_numpy() - 1
        frames.append(rows.assign(peel=number, error=error.where(rows["year"] == final_year - number)))
    return pd.concat(frames, ignore_index=True)


def mohns_rho(retrospectives: pd.DataFrame) -> pd.DataFrame:
    errors = retrospectives.groupby("quantity", sort=False)["error"]
    return errors.agg(rho="mean", peel_count="count").reset_index()


def hindcasts(peel: Peel, expected: np.ndarray, data: StockData) -> pd.DataFrame:
    """The peel's forecasts of the next year's observations. `expected` has a value for each of its rows."""
    rows = peel.variant.data.observations.assign(forecast=expected)
    naive = rows[rows["used"]].groupby("series")["value"].last()
    # An index that the peel has never seen has no catchability, and no naive forecast either.
    rows = rows[(_data_year(rows, data) == peel.last_year + 1) & rows["series"].isin(naive.index)]
    rows = rows.assign(observed=rows["value"], naive=naive.reindex(rows["series"]).to_numpy())
    return rows[["series", "year", "observed", "forecast", "naive"]]


def hindcast_skill(hindcasts: pd.DataFrame) -> pd.DataFrame:
    """MASE for each index. It is missing where the index never changed, as the naive error is then 0."""
    errors = hindcasts[["forecast", "naive"]].div(hindcasts["observed"], axis=0).map(np.log).abs()
    by_series = errors.groupby(hindcasts["series"], sort=False)
    means = by_series.mean()
    mase = means["forecast"] / means["naive"].replace(0, np.nan)
    return pd.DataFrame({"mase": mase, "forecast_count": by_series.size()}).reset_index()

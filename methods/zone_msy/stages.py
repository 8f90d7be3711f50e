"""The stages of a `zone_msy` run."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict

import numpy as np
import pandas as pd

from analysis.zone_msy.bootstrap import bootstrap
from analysis.zone_msy.data import OPENING_YEARS, zone_data
from analysis.zone_msy.fit import fit
from analysis.zone_msy.reference_points import by_period, by_stock, by_year, given
from analysis.zone_msy.sanity import Verdict, check_fit, check_replicates
from expectations.zone_msy import ZONES_FRAME
from methods.method import Inputs, RunOptions, Stage
from methods.zone_msy import findings
from methods.zone_msy.settings import ZoneMsySettings
from reports.confidentiality.cells import FEWEST_FISHERS
from warehouse.checks import Check


def run(settings: ZoneMsySettings, inputs: Inputs, options: RunOptions) -> Iterator[Stage]:
    if settings.parameters is None:
        yield from _fitted(settings, inputs.frames[ZONES_FRAME], options)
        return
    point, unit = given(settings.parameters, settings.zones), settings.parameters.unit
    stock = by_stock(point, settings.zones, unit).assign(scenario="base")
    tables = {"estimates": stock, "zone_periods": by_period(point, settings.zones, unit)}
    yield Stage("reference_points", tables, headline=findings.derived(stock))


def _fitted(settings: ZoneMsySettings, rows: pd.DataFrame, options: RunOptions) -> Iterator[Stage]:
    options.progress("fitting the zones")
    data = zone_data(rows, settings.zones)
    best = fit(data, settings.fit.starts, options.seed)
    catches = rows.drop(columns="source").rename(columns={"zone": "series"})
    yield Stage("fit", {"zone_catches": catches}, [_check(verdict) for verdict in check_fit(best)])

    options.progress("bootstrapping")
    replicates = bootstrap(best, settings.fit.replicates, options.seed)
    parameters = np.vstack([best.log_parameters, replicates.log_parameters])
    unit = next(iter(rows["unit"].dropna()), None)
    years = by_year(parameters, np.concatenate([best.biomass[None], replicates.biomass]), data, unit)
    years = years.merge(_fewest_fishers(catches), how="left")
    # `estimates` is public, and has no count of fishers to be suppressed by.
    public = years[
        years["quantity"].isin(["biomass", "b_over_bmsy"]) & ~(years["fisher_count"] < FEWEST_FISHERS)
    ]
    stock = by_stock(parameters, settings.zones, unit)
    yield Stage(
        "reference_points",
        tables={
            "estimates": pd.concat([stock, public.drop(columns="fisher_count")]).assign(scenario="base"),
            "zone_periods": by_period(parameters, settings.zones, unit),
            "zone_trajectories": years,
        },
        checks=[_check(check_replicates(replicates))],
        headline=findings.fitted(stock, years),
        draws={"log_parameters": replicates.log_parameters},
    )


def _fewest_fishers(catches: pd.DataFrame) -> pd.DataFrame:
    """The model has no process error, so a biomass gives away the catches before it, and the opening CPUE."""
    parts = []
    for _, zone in catches.groupby("series"):
        fewest = zone["fisher_count"].astype(float).cummin()
        parts.append(
            zone[["series", "year"]].assign(fisher_count=fewest.clip(upper=fewest.iloc[OPENING_YEARS - 1]))
        )
    return pd.concat(parts)


def _check(verdict: Verdict) -> Check:
    return Check("zone_msy", **asdict(verdict))

"""The catch limits and the projections under each model that a full run compares."""

from __future__ import annotations

from collections.abc import Mapping

import pandas as pd

from analysis.diagnostics.variants import reference_of
from analysis.production.posterior import Posterior
from analysis.production.settings import ProjectionSettings
from methods.method import RunOptions
from methods.production.projection_stage import limit_tables
from reports.frame.formats import exact_quantity

_STORED_AS = {"catch_limits_by_year": "sensitivity_limits", "limit_projections": "sensitivity_projections"}


def sensitivity_tables(
    models: Mapping[str, Posterior], settings: ProjectionSettings, options: RunOptions
) -> dict[str, pd.DataFrame]:
    """Each model is projected with its own ratio of unreported catch, and all with the same seed."""
    options.progress("projecting the sensitivities")
    parts = [_projected(name, model, settings, options.seed) for name, model in models.items()]
    tables = {name: pd.concat([part[name] for part in parts], ignore_index=True) for name in parts[0]}
    rows, keys = tables["sensitivity_limits"], ["bridge", "year", "risk"]
    reference = rows.loc[rows["scenario"] == reference_of(models), [*keys, "catch_limit"]]
    against = rows[keys].merge(reference, how="left")["catch_limit"]
    rows["change"] = rows["catch_limit"] / against.where(against > 0) - 1
    return tables


def _projected(
    name: str, model: Posterior, settings: ProjectionSettings, seed: int
) -> dict[str, pd.DataFrame]:
    tables = limit_tables(model, settings, seed)
    if name != "base" and settings.catch_max and tables["catch_limits_by_year"]["catch_limit"].isna().any():
        # The grid of catches was set for the base model, and the largest changes must not fall off its end.
        tables = limit_tables(
            model, settings.model_copy(update={"catch_max": None, "catch_step": None}), seed
        )
    return {
        _STORED_AS[table]: rows.rename(columns={"scenario": "bridge"}).assign(scenario=name)
        for table, rows in tables.items()
    }


def range_sentences(limits: pd.DataFrame, fits: pd.DataFrame) -> list[str]:
    """The lowest and the highest of the sensitivities' limits, in the first year and at an even risk."""
    year, departures = (
        limits["year"].min(),
        ~limits["scenario"].isin(["base", reference_of(fits["scenario"])]),
    )
    rows = limits[departures & (limits["year"] == year)].query("bridge == 'base' and risk == 0.5")
    ranked = (
        rows.dropna(subset="catch_limit").sort_values("catch_limit").merge(fits[["scenario", "description"]])
    )
    if ranked.empty:
        return []
    lowest, highest = (
        f"{exact_quantity(row.catch_limit, row.unit)} ({row.description})"
        for row in ranked.iloc[[0, -1]].itertuples()
    )
    subject = f"the limit for {year} at 50% risk"
    if len(ranked) == 1:
        return [f"Under the one sensitivity, {subject} is {lowest}."]
    return [f"Under {len(ranked)} sensitivities, {subject} runs from {lowest} to {highest}."]

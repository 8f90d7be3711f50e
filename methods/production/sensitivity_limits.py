"""The catch limit and the projections under each model that a full run compares."""

from __future__ import annotations

from collections.abc import Mapping

import pandas as pd

from analysis.diagnostics.variants import reference_of
from analysis.production.posterior import Posterior
from analysis.production.projection import project
from analysis.production.settings import ProjectionSettings
from methods.method import RunOptions
from methods.production.findings import main_limit
from reports.frame.formats import exact_quantity


def sensitivity_tables(
    models: Mapping[str, Posterior], settings: ProjectionSettings, options: RunOptions
) -> dict[str, pd.DataFrame]:
    """Each model is projected with its own ratio of unreported catch, and all with the same seed."""
    options.progress("projecting the sensitivities")
    rows = pd.concat(
        [
            project(model, settings, seed=options.seed)
            .limits.rename(columns={"scenario": "bridge"})
            .assign(scenario=name)
            for name, model in models.items()
        ],
        ignore_index=True,
    )
    keys = ["bridge", "risk", "year"]
    reference = rows.loc[rows["scenario"] == reference_of(models), [*keys, "catch_limit"]]
    against = rows[keys].merge(reference, how="left")["catch_limit"]
    return {"sensitivity_limits": rows.assign(change=rows["catch_limit"] / against.where(against > 0) - 1)}


def range_sentences(limits: pd.DataFrame, fits: pd.DataFrame) -> list[str]:
    """The lowest and the highest limit of all sensitivities, at the risk that the findings lead with."""
    limits = limits[limits["bridge"] == "base"].merge(fits[["scenario", "description"]])
    reference = reference_of(limits["scenario"])
    main = main_limit(limits[limits["scenario"] == reference])
    if main is None:
        return []
    rows = limits[(limits["risk"] == main["risk"]) & ~limits["scenario"].isin(["base", reference])]
    ranked = rows.dropna(subset="catch_limit").sort_values("catch_limit", kind="stable")
    if ranked.empty:
        return []
    ends = [
        f"{exact_quantity(row.catch_limit, row.unit)} ({row.description})"
        for row in ranked.iloc[[0, -1]].itertuples()
    ]
    subject = f"the limit at {main['risk'] * 100:g}% risk"
    if len(ranked) == 1:
        return [f"Under the one sensitivity, {subject} is {ends[0]}."]
    return [f"Under {len(ranked)} sensitivities, {subject} runs from {ends[0]} to {ends[1]}."]

"""From a posterior to projections and catch limits."""

from __future__ import annotations

from analysis.production.posterior import Posterior
from analysis.production.projection import project
from analysis.production.settings import ProjectionSettings
from methods.method import RunOptions, Stage
from methods.production import findings


def projection_stage(posterior: Posterior, settings: ProjectionSettings, options: RunOptions) -> Stage:
    options.progress("projecting the stock")
    projection = project(posterior, settings, seed=options.seed)
    limits, bridge = (rows[rows["scenario"] == "base"] for rows in (projection.limits, projection.bridge))
    notes = [
        f"The stock cannot yield the {row.year} catch of scenario `{row.scenario}` in full, with probability "
        f"{row.p_shortfall:.0%}. The projection takes what there is."
        for row in projection.bridge[projection.bridge["p_shortfall"] >= 0.01].itertuples()
    ]
    return Stage(
        "projection",
        {
            "catch_limits": projection.limits,
            "projections": projection.table,
            "bridge_catches": projection.bridge[["scenario", "year", "catch", "unit"]].rename(
                columns={"catch": "reported"}
            ),
        },
        notes=[*notes, *limits["note"].dropna()],
        headline=findings.limit_sentences(limits, bridge, posterior),
    )

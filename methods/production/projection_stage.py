"""From a posterior to projections, catch limits and advice."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import pandas as pd

from analysis.advice.measures import measures
from analysis.advice.rebuilding import needs_rebuilding, rebuilding
from analysis.advice.settings import AdviceSettings
from analysis.production.future import Scenario
from analysis.production.posterior import Posterior
from analysis.production.projection import Projection, YearlyLimits, project, yearly_limits
from analysis.production.settings import ProjectionSettings
from methods.method import RunOptions, Stage
from methods.production import advice_findings

Tables = dict[str, pd.DataFrame]
_NO_DECISIONS = AdviceSettings()


def projection_stage(
    posterior: Posterior,
    settings: ProjectionSettings,
    options: RunOptions,
    advice: AdviceSettings = _NO_DECISIONS,
    others: Mapping[str, Posterior] | None = None,
) -> Stage:
    """`others` are further models, each stored as a scenario of that name after the `base` bridge catch."""
    options.progress("projecting the stock")
    projection = project(posterior, settings, seed=options.seed)
    bridge = projection.bridge[["scenario", "year", "catch", "unit"]].rename(columns={"catch": "reported"})
    parts = [
        {"projections": projection.table, "bridge_catches": bridge},
        _advice(projection, settings, advice),
    ]
    for name, other in (others or {}).items():
        own = settings.model_copy(
            update={"bridge_catches": {name: settings.scenarios["base"]}, "harvest_rates": ()}
        )
        parts.append(_advice(project(other, own, seed=options.seed), settings, advice))
    tables = _joined(parts)
    base = {name: rows[rows["scenario"] == "base"] for name, rows in tables.items()}
    return Stage(
        "projection",
        tables,
        notes=[*advice_findings.shortfall_notes(projection.bridge), *advice_findings.gap_notes(base)],
        headline=advice_findings.sentences(base, is_reported=posterior.unreported_ratio > 0),
    )


def limit_tables(posterior: Posterior, settings: ProjectionSettings, seed: int) -> Tables:
    """Only `catch_limits_by_year` and `limit_projections`, for each bridge scenario."""
    return _named(yearly_limits(posterior, settings, seed=seed))


def _named(yearly: YearlyLimits) -> Tables:
    return {"catch_limits_by_year": yearly.limits, "limit_projections": yearly.outlooks}


def _advice(projection: Projection, settings: ProjectionSettings, advice: AdviceSettings) -> Tables:
    decided = [_decisions(projection, scenario, settings, advice) for scenario in projection.scenarios]
    return {"catch_limits": projection.limits} | _named(projection.by_year()) | _joined(decided)


def _decisions(
    projection: Projection, scenario: Scenario, settings: ProjectionSettings, advice: AdviceSettings
) -> Tables:
    posterior, is_base = scenario.future.posterior, scenario.name == "base"
    period = advice.period(settings, posterior.data.years[-1])
    found = measures(scenario, projection.risk_curves(scenario), period, advice, binding=is_base)
    tables = {"advice": found.assign(unit=posterior.data.unit)}
    if needs_rebuilding(posterior, advice):
        catches = found.set_index("measure")["catch"].dropna().to_dict()
        plan = rebuilding(scenario, projection.grid, advice, catches)
        names = ("" if is_base else f"{scenario.name}:") + plan.strategies["strategy"]
        tables["rebuilding"] = plan.strategies.assign(strategy=names, unit=posterior.data.unit)
        tables["rebuilding_times"] = plan.times
    return {name: rows.assign(scenario=scenario.name) for name, rows in tables.items()}


def _joined(parts: Sequence[Tables]) -> Tables:
    names = dict.fromkeys(name for part in parts for name in part)
    return {name: pd.concat([p[name] for p in parts if name in p], ignore_index=True) for name in names}

"""The index method's tables."""

from __future__ import annotations

import pandas as pd

from analysis.territory.index_method.reference_points import (
    ReferencePoints,
    reference_points,
    standard_effort,
)
from analysis.territory.index_method.status import quintiles, yearly_status
from methods.method import Stage
from methods.territory.series import cpue_unit, effort_unit, rows_of
from methods.territory.settings import TerritorySettings


def index_stage(settings: TerritorySettings, frame: pd.DataFrame) -> Stage:
    parts = []
    for name in frame["series"].unique():
        rows, outside = rows_of(frame, name), settings.model_of(name).outside_msy
        points = reference_points(rows, settings.index_method, outside.value if outside else None)
        parts.append({table: part.assign(series=name) for table, part in _tables(name, rows, points).items()})
    tables = {table: pd.concat([part[table] for part in parts], ignore_index=True) for table in parts[0]}
    return Stage("index_method", tables)


def _tables(name: str, rows: pd.DataFrame, points: ReferencePoints) -> dict[str, pd.DataFrame]:
    counts = rows.set_index("year")[["landings_fisher_count", "cpue_fisher_count"]]
    fishers = counts.where(counts > 0).min(axis=1)
    effort, status = standard_effort(rows), yearly_status(rows, points)
    observed = rows.dropna(subset="cpue")
    return {
        "estimates": pd.DataFrame(
            {"quantity": ["cpue_msy", "cpue_msst"], "mean": [points.cpue_msy, points.cpue_msst]}
        ).assign(scenario="base", unit=cpue_unit(name)),
        "cpue_index": observed[["year", "cpue"]].assign(
            se=observed["cpue_se"], unit=cpue_unit(name), fisher_count=observed["cpue_fisher_count"]
        ),
        "index_series": rows[["year", "cpue"]].assign(
            landings_lb=rows["landings"],
            landings_se_lb=rows["landings_se"],
            effort=effort,
            effort_unit=effort_unit(name),
            landings_quintile=quintiles(rows["landings"]),
            cpue_quintile=quintiles(rows["cpue"]),
            effort_quintile=quintiles(effort),
            fisher_count=rows["year"].map(fishers),
        ),
        "effort_thresholds": pd.DataFrame(
            {
                "rule": threshold.rule,
                "effort_msy": threshold.effort_msy,
                "effort_unit": effort_unit(name),
                "basis": threshold.basis,
                # The same sellers may be behind every year, so the best year is all that is sure.
                "fisher_count": fishers[list(threshold.years)].max(skipna=False),
            }
            for threshold in points.thresholds
        ),
        "index_status": status.assign(fisher_count=status["year"].map(fishers)),
    }

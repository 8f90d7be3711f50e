"""Estimates from a survey's published summaries."""

from __future__ import annotations

from collections.abc import Callable

import pandas as pd

from analysis.survey.estimate import expand_biomass
from analysis.survey.expansion import LB_PER_KG
from analysis.survey.settings import Summaries, Summary
from analysis.survey.stratified import Strata, frame_mean, pooled_variance


def _to_lb(summaries: Summaries) -> float:
    return LB_PER_KG if summaries.unit == "kg" else 1.0


def published_strata(summaries: Summaries) -> Strata:
    """Pounds per unit of the species that are given by stratum."""
    cells = pd.Series(summaries.cells)

    def table(figure: Callable[[Summary], float]) -> pd.DataFrame:
        by_species = {
            species: {name: figure(summary) for name, summary in strata.items()}
            for species, strata in summaries.by_stratum.items()
        }
        return pd.DataFrame(by_species, index=cells.index, dtype=float)

    count = table(lambda summary: summary.psu_count).fillna(0).astype(int)
    # Equation T-6, solved for the variance among units.
    variance = table(lambda summary: summary.variance_of_mean) * count / (1 - count.div(cells, axis=0))
    variance = variance.fillna(pooled_variance(variance, count))
    lb = _to_lb(summaries)
    return Strata(cells, count, table(lambda summary: summary.mean) * lb, variance * lb**2)


def estimate_published(summaries: Summaries, units: float) -> pd.DataFrame:
    strata, lb = published_strata(summaries), _to_lb(summaries)
    per_unit, psus = frame_mean(strata), strata.count.sum()
    for species, summary in summaries.by_species.items():
        per_unit.loc[species] = [summary.mean * lb, summary.variance_of_mean * lb**2]
        psus[species] = summary.psu_count
    psus["total"] = psus.max()
    unsampled = strata.unsampled_share.reindex(psus.index, fill_value=0.0)
    unsampled["total"] = unsampled.max()
    return expand_biomass(per_unit.astype(float), units).assign(psu_count=psus, unsampled_share=unsampled)

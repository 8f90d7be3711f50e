"""Project every posterior draw under future catches, and find the catch limit for each risk."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain, islice

import numpy as np
import pandas as pd

from analysis import risk
from analysis.production.catch_grid import CatchGrid, catch_grid
from analysis.production.future import FishedYear, Scenario, scenarios_of, share
from analysis.production.posterior import Posterior
from analysis.production.settings import ProjectionSettings
from analysis.summary import QUANTILES
from analysis.threads import in_threads

RISKS = tuple(percent / 100 for percent in range(1, 51))
# Levels are projected in blocks of about this many paths, which stay in the processor's cache.
_BLOCK = 50_000
_COLUMNS = (
    "scenario catch target_harvest_rate year p_overfishing p_overfished p_green harvest_rate biomass "
    "catch_taken p_shortfall unit"
)
_OF_THE_CATCH = ["p_overfishing", "p_green", "harvest_rate", "catch_taken", "p_shortfall"]
Figures = dict[str, np.ndarray]


@dataclass(frozen=True, eq=False)
class YearlyLimits:
    limits: pd.DataFrame
    """`scenario, year, risk, catch_limit, unit, note` for each of `RISKS`. A limit beyond the grid is NaN."""
    outlooks: pd.DataFrame
    """Risks and quantiles of biomass by `scenario`, `catch` and `year`, under no catch and under each limit."""


@dataclass(frozen=True, eq=False)
class Projection:
    limits: pd.DataFrame
    """`scenario, risk, catch_limit, unit, year, note`, judged in the first year. One beyond the grid is NaN."""
    table: pd.DataFrame
    """Means and probabilities by `scenario`, `catch` or `target_harvest_rate`, and `year`. Biomass is at the
    start of the year, and the year after the last catch has nothing else. `p_shortfall` is the probability
    that the stock is too small for the catch, of which `catch_taken` is then the mean that it yields."""
    bridge: pd.DataFrame
    """The same for the bridge years; `catch` is the year's own."""
    scenarios: list[Scenario]
    grid: CatchGrid

    def risk_curves(self, scenario: Scenario) -> pd.DataFrame:
        """The risk of overfishing, with a row for each catch and a column for each year."""
        return _risk_curves(self.table[self.table["scenario"] == scenario.name])

    def by_year(self) -> YearlyLimits:
        return _yearly_limits({scenario: self.risk_curves(scenario) for scenario in self.scenarios})


def project(posterior: Posterior, settings: ProjectionSettings, *, seed: int = 1) -> Projection:
    """Every scenario and strategy meets the same random numbers, so they differ by their catches alone."""
    scenarios = scenarios_of(posterior, settings, seed)
    grid = catch_grid(scenarios, settings)
    catches, years = grid.up_to(grid.steps), settings.years
    bridges, tables, limits = [], [], []
    for scenario in scenarios:
        name, first = scenario.name, scenario.first_year
        for catch, fished in zip(scenario.bridge_catches, scenario.bridge, strict=True):
            bridges.append(pd.DataFrame(_means(fished)).assign(scenario=name, catch=catch, year=fished.year))
        by_catch = _table(scenario, "catch", catches, scenario.under_catches, years + 1, _means)
        tables.append(_ended(by_catch))
        if settings.harvest_rates:
            rates = np.sort(settings.harvest_rates)
            by_rate = _table(scenario, "target_harvest_rate", rates, scenario.under_rates, years + 1, _means)
            tables.append(_ended(by_rate))
        curve = by_catch.loc[by_catch["year"] == first, "p_overfishing"]
        limits.append(risk.catch_limits(catches, curve, settings.risks).assign(scenario=name, year=first))

    def joined(frames: list[pd.DataFrame], columns: str) -> pd.DataFrame:
        table = pd.concat(frames, ignore_index=True) if frames else pd.DataFrame()
        return table.assign(unit=posterior.data.unit).reindex(columns=columns.split())

    first_limits = joined(limits, "scenario risk catch_limit unit year note")
    return Projection(first_limits, joined(tables, _COLUMNS), joined(bridges, _COLUMNS), scenarios, grid)


def yearly_limits(posterior: Posterior, settings: ProjectionSettings, *, seed: int = 1) -> YearlyLimits:
    """What `project(...).by_year()` gives, without the work of the rest."""
    scenarios = scenarios_of(posterior, settings, seed)
    grid = catch_grid(scenarios, settings)
    catches = grid.up_to(grid.limit_steps)
    return _yearly_limits(
        {
            s: _risk_curves(_table(s, "catch", catches, s.under_catches, settings.years, _risk))
            for s in scenarios
        }
    )


def _yearly_limits(curves: dict[Scenario, pd.DataFrame]) -> YearlyLimits:
    limits, outlooks = [], []
    for scenario, by_year in curves.items():
        unit = scenario.future.posterior.data.unit
        own = pd.concat(
            risk.catch_limits(by_year.index, curve, RISKS).assign(year=year)
            for year, curve in by_year.items()
        )
        limits.append(own.assign(scenario=scenario.name, unit=unit))
        catches = np.union1d([0.0], own["catch_limit"].dropna())
        outlooks.append(_outlooks(scenario, catches, len(by_year.columns)).assign(unit=unit))
    return YearlyLimits(pd.concat(limits, ignore_index=True), pd.concat(outlooks, ignore_index=True))


def _outlooks(scenario: Scenario, catches: np.ndarray, years: int) -> pd.DataFrame:
    def path(levels: np.ndarray) -> Iterator[FishedYear]:
        return chain(scenario.bridge, scenario.under_catches(levels))

    return _ended(_table(scenario, "catch", catches, path, len(scenario.bridge) + years + 1, _spread))


def _table(
    scenario: Scenario,
    kind: str,
    levels: np.ndarray,
    path: Callable[[np.ndarray], Iterator[FishedYear]],
    years: int,
    figures: Callable[[FishedYear], Figures],
) -> pd.DataFrame:
    """Figures by level and year. `kind` names the column of the levels."""
    blocks = min(len(levels), math.ceil(levels.size * scenario.future.k.size / _BLOCK))

    def project_block(block: np.ndarray) -> list[Figures]:
        return [
            {
                name: np.broadcast_to(values, block.shape)
                for name, values in ({kind: block, "year": np.array(fished.year)} | figures(fished)).items()
            }
            for fished in islice(path(block), years)
        ]

    # The first goes alone, since it draws the random numbers that all the others use.
    first, *others = np.array_split(levels, blocks)
    rows = [*project_block(first), *chain.from_iterable(in_threads(project_block, others))]
    table = pd.DataFrame({name: np.concatenate([row[name] for row in rows]) for name in rows[0]})
    return table.assign(scenario=scenario.name).sort_values([kind, "year"], ignore_index=True)


def _ended(table: pd.DataFrame) -> pd.DataFrame:
    """The last year is there for its biomass alone."""
    fished = table["year"] < table["year"].max()
    return table.assign(**{name: table[name].where(fished) for name in _OF_THE_CATCH if name in table})


def _risk_curves(table: pd.DataFrame) -> pd.DataFrame:
    rows = table.dropna(subset=["catch", "p_overfishing"])
    return rows.pivot(index="catch", columns="year", values="p_overfishing")


def _risk(fished: FishedYear) -> Figures:
    return {"p_overfishing": share(fished.overfishing)}


def _means(fished: FishedYear) -> Figures:
    overfished = fished.overfished
    return _risk(fished) | {
        "p_overfished": share(overfished),
        "p_green": share(~fished.overfishing & ~overfished),
        "harvest_rate": fished.rate.mean(axis=1),
        "biomass": (fished.p * fished.future.k).mean(axis=1),
        "catch_taken": (fished.rate / fished.future.rate_per_reported(fished.p, fished.year)).mean(axis=1),
        "p_shortfall": share(fished.shortfall),
    }


def _spread(fished: FishedYear) -> Figures:
    figures = _risk(fished) | {"p_overfished": share(fished.overfished)}
    future = fished.future
    for quantity, draws in (
        ("biomass", fished.p * future.k),
        ("b_over_bmsy", fished.p / future.b_msy_over_k),
    ):
        # Sorting is several times faster than `np.quantile`.
        ordered = np.sort(draws, axis=1)
        for name, quantile in QUANTILES.items():
            figures[f"{quantity}_{name}"] = ordered[:, round(quantile * (future.k.size - 1))].copy()
    return figures

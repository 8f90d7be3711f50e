"""When an overfished stock is back at B_MSY, and the times that 50 CFR 600.310(j) allows for it."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from itertools import takewhile

import numpy as np
import pandas as pd

from analysis.advice.settings import REBUILDING_YEARS, AdviceSettings
from analysis.production.catch_grid import CatchGrid
from analysis.production.future import FishedYear, Scenario
from analysis.production.posterior import Posterior

_USUAL_T_MAX = 10
_THRESHOLD_SHARE = 0.75
_NEVER = math.inf
_Row = tuple[str, str, float, float, float]


@dataclass(frozen=True, eq=False)
class Rebuilding:
    strategies: pd.DataFrame
    """`strategy, kind, catch, rebuilt_year, target_year, first_year, last_year, note`."""
    times: pd.DataFrame
    """`rule, years, year, applies, note`."""


def needs_rebuilding(posterior: Posterior, settings: AdviceSettings) -> bool:
    last = posterior.flat("b_over_bmsy")[:, len(posterior.data.years) - 1]
    overfished = np.mean(last < posterior.model.overfished_below) > 0.5
    return bool(overfished) or settings.under_rebuilding_plan or settings.rebuild_by is not None


def rebuilding(
    scenario: Scenario, grid: CatchGrid, settings: AdviceSettings, measures: Mapping[str, float]
) -> Rebuilding:
    """`measures` are named catches to try beside those of the grid."""
    first, last = scenario.first_year, scenario.first_year + REBUILDING_YEARS
    soonest = _rebuilt_year(scenario.under_catches(0), last)
    at_threshold = _rebuilt_year(scenario.under_threshold(_THRESHOLD_SHARE), last)
    times = _times(first, soonest - first, at_threshold - first, settings.generation_time)
    allowed = times.loc[times["applies"] & (times["rule"] != "t_min"), "year"].dropna()
    targets = sorted({*map(int, allowed), *filter(None, [settings.rebuild_by])})
    last = max([last, *targets])
    rows: list[_Row] = [("zero_catch", "constant_catch", 0, soonest, np.nan)]
    # A stock that is rebuilt before any strategy acts on it tells them nothing apart.
    if soonest > first:
        rows += _constant_catches(scenario, grid, targets, last)
        rows.append(("threshold_75", "harvest_rate", np.nan, at_threshold, np.nan))
        for name, catch in measures.items():
            rows.append((name, "measure", catch, _rebuilt_year(scenario.under_catches(catch), last), np.nan))
    table = pd.DataFrame(rows, columns=["strategy", "kind", "catch", "rebuilt_year", "target_year"])
    note = pd.Series(f"Not within {last - first} years.", table.index).where(table["rebuilt_year"] == _NEVER)
    unmet = (table["kind"] == "target_year") & table["catch"].isna()
    table = table.assign(first_year=first, last_year=last, note=note.mask(unmet, "Not even with no catch."))
    return Rebuilding(table.replace({"rebuilt_year": {_NEVER: np.nan}}), times)


def _rebuilt_year(path: Iterator[FishedYear], last_year: int) -> float:
    """The first that starts with at least an even chance of B >= B_MSY.

    A draw that could not yield a year's catch has been fished out, whatever its growth then makes of it.
    """
    fished_out = np.zeros((1, 1), dtype=bool)
    for fished in takewhile(lambda fished: fished.year <= last_year, path):
        rebuilt = (fished.p >= fished.future.b_msy_over_k * (1 - 1e-12)) & ~fished_out
        if 2 * np.count_nonzero(rebuilt) >= rebuilt.size:
            return fished.year
        fished_out = fished_out | fished.shortfall
        if 2 * np.count_nonzero(fished_out) > fished_out.size:
            break
    return _NEVER


def _times(first_year: int, t_min: float, at_threshold: float, generation: float | None) -> pd.DataFrame:
    is_long = t_min > _USUAL_T_MAX
    table = pd.DataFrame(
        [
            ("t_min", t_min, True),
            ("t_max_ten_years", _USUAL_T_MAX, not is_long),
            ("t_max_generation", t_min + (generation or np.nan), is_long),
            ("t_max_threshold_75", at_threshold, is_long),
            ("t_max_twice", 2 * t_min, is_long),
        ],
        columns=["rule", "years", "applies"],
    )
    note = pd.Series(f"Not within {REBUILDING_YEARS} years.", table.index).where(table["years"] == _NEVER)
    note = note.mask(table["years"].isna(), "It needs `advice.generation_time`.")
    years = table["years"].astype(float).replace(_NEVER, np.nan)
    return table.assign(years=years, year=first_year + np.floor(years), note=note)


def _constant_catches(scenario: Scenario, grid: CatchGrid, targets: list[int], last_year: int) -> list[_Row]:
    """A larger catch never rebuilds sooner, so bisection finds where each year's run of catches ends."""

    @cache
    def rebuilt(steps: int) -> float:
        return _rebuilt_year(scenario.under_catches(grid.catch(steps)), last_year)

    too_many = grid.steps
    while rebuilt(too_many) < _NEVER:
        too_many *= 2
    years = range(scenario.first_year, last_year + 1)
    in_time = {year: bisect_right(range(too_many), float(year), key=rebuilt) for year in years}
    rows: list[_Row] = []
    for steps in range(1, grid.steps + 1):
        year = next((year for year in years if steps < in_time[year]), _NEVER)
        rows.append((f"catch_{grid.catch(steps):.12g}", "constant_catch", grid.catch(steps), year, np.nan))
    for target in targets:
        steps = in_time[target] - 1
        catch, year = (grid.catch(steps), rebuilt(steps)) if steps >= 0 else (np.nan, np.nan)
        rows.append((f"by_{target}", "target_year", catch, year, target))
    return rows

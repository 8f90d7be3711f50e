"""The constant catches that are projected."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from analysis.errors import DataError
from analysis.production.future import Scenario
from analysis.production.settings import ProjectionSettings

MAX_GRID_POINTS = 10_000
HIGHEST_RISK = 0.5
"""As much as a US council may accept."""


@dataclass(frozen=True)
class CatchGrid:
    step: float
    steps: int
    """It ends at this many steps."""
    limit_steps: int
    """No limit up to `HIGHEST_RISK`, in any year, lies beyond this many."""

    def catch(self, steps: int) -> float:
        return float(f"{self.step * steps:.12g}")

    def up_to(self, steps: int) -> np.ndarray:
        return np.array([self.catch(count) for count in range(steps + 1)])


def catch_grid(scenarios: Sequence[Scenario], settings: ProjectionSettings) -> CatchGrid:
    """The first year sets the step. A growing stock's later limits may carry the grid further."""
    largest = settings.catch_max or max(_ample_catch(scenario, settings) for scenario in scenarios)
    power = 10.0 ** math.floor(math.log10(largest / 200))
    step = settings.catch_step or max(
        size * power for size in (1, 2, 5) if size * power <= largest / 200 * (1 + 1e-9)
    )
    steps = math.floor(largest / step + 1e-9) if settings.catch_max else math.ceil(largest / step)
    if steps >= MAX_GRID_POINTS:
        raise DataError(
            f"The projection grid has {steps + 1:,} catches (0 to {largest:,.10g} by {step:,.10g}); "
            f"the limit is {MAX_GRID_POINTS:,}. Raise `catch_step`, in the unit of the catch."
        )
    most, needed = steps if settings.catch_max else MAX_GRID_POINTS - 1, math.ceil(steps / 8)
    for scenario in scenarios:
        while needed < most and scenario.risks(step * needed, settings.years).min() <= HIGHEST_RISK + 1e-9:
            needed = min(math.ceil(1.15 * needed), most)
    return CatchGrid(step, max(steps, needed), needed)


def _ample_catch(scenario: Scenario, settings: ProjectionSettings) -> float:
    """A reported catch whose risk in the first year is well above every accepted one."""
    future, p = scenario.future, scenario.start
    years = range(future.first_year, scenario.first_year + settings.years)
    least_total = np.min([future.total_per_reported(year) for year in years], axis=0)
    at_threshold = future.threshold(p) * p * future.k / least_total
    return 1.05 * float(np.quantile(at_threshold, max(0.9, (1 + max(settings.risks)) / 2)))

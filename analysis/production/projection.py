"""Project every posterior draw under future catches, and find the catch limit for each risk."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from analysis import risk
from analysis.errors import DataError
from analysis.production import dynamics
from analysis.production.posterior import Posterior
from analysis.production.settings import ProjectionSettings

MAX_GRID_POINTS = 10_000
# Levels are projected in blocks of about this many paths, which stay in the processor's cache.
_BLOCK = 50_000
_COLUMNS = (
    "scenario catch target_harvest_rate year p_overfishing p_overfished p_green harvest_rate biomass "
    "catch_taken p_shortfall unit"
)
Means = dict[str, np.ndarray]


@dataclass(frozen=True, eq=False)
class Projection:
    limits: pd.DataFrame
    """`scenario, risk, catch_limit, unit, year, note`. A limit that the grid does not hold is NaN."""
    table: pd.DataFrame
    """Means and probabilities by `scenario`, `catch` or `target_harvest_rate`, and `year`. Biomass is at the
    start of the year, and the year after the last catch has nothing else. `p_shortfall` is the probability
    that the stock is too small for the catch, of which `catch_taken` is then the mean that it yields."""
    bridge: pd.DataFrame
    """The same for the bridge years; `catch` is the year's own."""


def project(posterior: Posterior, settings: ProjectionSettings, *, seed: int = 1) -> Projection:
    """Every scenario and strategy meets the same random numbers, so they differ by their catches alone."""
    scenarios = settings.bridge_catches or {"base": ()}
    bridge_years = len(scenarios["base"])
    future = _Future(posterior, settings, bridge_years + settings.years, seed)
    starts, bridges, tables, limits = {}, [], [], []
    for scenario, catches in scenarios.items():
        starts[scenario] = future.start
        for step, catch in enumerate(catches):
            means, starts[scenario] = future.year(starts[scenario], step, np.array([[catch]]), by_rate=False)
            bridges.append(
                pd.DataFrame(means).assign(scenario=scenario, catch=catch, year=future.first + step)
            )
    grid = _catch_grid(settings, max(future.ample_catch(p, max(settings.risks)) for p in starts.values()))
    year = future.first + bridge_years
    for scenario, start in starts.items():
        by_catch = future.strategy(start, bridge_years, grid, "catch")
        by_rate = future.strategy(
            start, bridge_years, np.array(settings.harvest_rates), "target_harvest_rate"
        )
        tables += [table.assign(scenario=scenario) for table in (by_catch, by_rate) if len(table)]
        curve = by_catch.loc[by_catch["year"] == year, "p_overfishing"]
        limits.append(risk.catch_limits(grid, curve, settings.risks).assign(scenario=scenario, year=year))

    def joined(frames: list[pd.DataFrame], columns: str) -> pd.DataFrame:
        table = pd.concat(frames, ignore_index=True) if frames else pd.DataFrame()
        return table.assign(unit=posterior.data.unit).reindex(columns=columns.split())

    limit_columns = "scenario risk catch_limit unit year note"
    return Projection(joined(limits, limit_columns), joined(tables, _COLUMNS), joined(bridges, _COLUMNS))


class _Future:
    """The draws and their random numbers. B/K and catches have the axes level and draw."""

    def __init__(self, posterior: Posterior, settings: ProjectionSettings, years: int, seed: int) -> None:
        self.first = int(posterior.data.years[-1]) + 1
        self._years = settings.years
        self._k, self._r, self._h_msy = (
            posterior.flat("k"),
            posterior.curve_r.ravel(),
            posterior.flat("h_msy"),
        )
        shape = posterior.flat("shape")
        self._shape = float(shape[0]) if np.ptp(shape) == 0 else shape
        self._threshold = posterior.model.overfished_below * dynamics.b_msy(1.0, self._shape)
        # A stream each, so that projecting further leaves the earlier years as they were.
        process, reporting = np.random.default_rng([seed % 2**64, 1]).spawn(2)
        sigma = np.sqrt(posterior.flat("sigma2")) * settings.process_error
        self._shock = np.exp(sigma * process.standard_normal((years + 1, len(sigma))))
        error = 1 + posterior.model.unreported_error * reporting.uniform(-1, 1, (years, len(sigma)))
        self._total_per_reported = 1 + posterior.unreported_ratio * error
        self.start = posterior.flat("b_over_k")[:, -1]
        """B/K at the start of the year after the data."""
        if posterior.data.state_years[-1] < self.first:
            self.start = self._next(self.start, posterior.flat("total_catch")[:, -1] / self._k, 0)

    def strategy(self, start: np.ndarray, first_step: int, levels: np.ndarray, kind: str) -> pd.DataFrame:
        """Constant catches or harvest rates, as `kind` says, by level and year."""
        if not len(levels):
            return pd.DataFrame()
        by_step: list[list[Means]] = [[] for _ in range(self._years + 1)]
        for block in np.array_split(levels, min(len(levels), math.ceil(levels.size * len(self._k) / _BLOCK))):
            p = start.reshape(1, -1)
            for step in range(self._years):
                means, p = self.year(p, first_step + step, block[:, None], by_rate=kind != "catch")
                by_step[step].append(means)
            by_step[-1].append(self._state(p))
        tables = [
            pd.DataFrame(
                {name: np.concatenate([means[name] for means in blocks]) for name in blocks[0]}
            ).assign(**{kind: levels}, year=self.first + first_step + step)
            for step, blocks in enumerate(by_step)
        ]
        return pd.concat(tables).sort_values([kind, "year"], ignore_index=True)

    def year(self, p: np.ndarray, step: int, level: np.ndarray, *, by_rate: bool) -> tuple[Means, np.ndarray]:
        """One year's means by level, and next year's B/K."""
        rate_per_reported = self._total_per_reported[step] / (p * self._k)
        wanted = np.broadcast_to(level, (len(level), len(self._k))) if by_rate else level * rate_per_reported
        rate = dynamics.harvest_rate(wanted, 1.0)
        shortfall = wanted > rate
        overfishing = (rate > self._h_msy) | shortfall
        means = self._state(np.broadcast_to(p, rate.shape)) | {
            "p_overfishing": _share(overfishing),
            "p_green": _share(~overfishing & (p >= self._threshold)),
            "harvest_rate": rate.mean(axis=1),
            "catch_taken": (rate / rate_per_reported).mean(axis=1),
            "p_shortfall": _share(shortfall),
        }
        return means, self._next(p, rate * p, step + 1)

    def ample_catch(self, p: np.ndarray, accepted_risk: float) -> float:
        """A reported catch whose risk in the coming year is well above the accepted one."""
        at_h_msy = self._h_msy * p * self._k / self._total_per_reported.min(axis=0)
        return 1.05 * float(np.quantile(at_h_msy, max(0.9, (1 + accepted_risk) / 2)))

    def _state(self, p: np.ndarray) -> Means:
        return {"biomass": (p * self._k).mean(axis=1), "p_overfished": _share(p < self._threshold)}

    def _next(self, p: np.ndarray, catch_over_k: np.ndarray, step: int) -> np.ndarray:
        return dynamics.next_depletion(p, catch_over_k, self._r, self._shape) * self._shock[step]


def _share(events: np.ndarray) -> np.ndarray:
    return np.array([np.count_nonzero(row) for row in events]) / events.shape[1]


def _catch_grid(settings: ProjectionSettings, ample_catch: float) -> np.ndarray:
    largest = settings.catch_max or ample_catch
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
    return np.array([float(f"{step * count:.12g}") for count in range(steps + 1)])

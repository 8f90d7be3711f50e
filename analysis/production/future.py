"""Every posterior draw, carried forward year by year under a way of fishing.

B/K and harvest rates have the axes level and draw, so that several catches are projected at once.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count, islice

import numpy as np
from numpy.typing import ArrayLike

from analysis.production import dynamics
from analysis.production.posterior import Posterior
from analysis.production.settings import ProjectionSettings

Rule = Callable[[np.ndarray, int], np.ndarray]
"""The harvest rate that is asked of the stock, from its B/K and the year."""


def share(events: np.ndarray) -> np.ndarray:
    """The probability of an event at each level."""
    return np.array([np.count_nonzero(row) for row in events]) / events.shape[1]


class Future:
    """The draws and their random numbers, which every scenario and strategy meets alike."""

    def __init__(self, posterior: Posterior, settings: ProjectionSettings, seed: int) -> None:
        self.posterior = posterior
        self.first_year = int(posterior.data.years[-1]) + 1
        self.k, self._r, self._h_msy = posterior.flat("k"), posterior.curve_r.ravel(), posterior.flat("h_msy")
        shape = posterior.flat("shape")
        self._shape = float(shape[0]) if np.ptp(shape) == 0 else shape
        self.b_msy_over_k = dynamics.b_msy(1.0, self._shape)
        self._floor = settings.depletion_floor or posterior.model.depletion_floor
        self._sigma = np.sqrt(posterior.flat("sigma2")) * settings.process_error
        # A stream each, so that projecting further leaves the earlier years as they were.
        self._process, self._reporting = np.random.default_rng([seed % 2**64, 1]).spawn(2)
        self._shocks: list[np.ndarray] = []
        self._total_per_reported: list[np.ndarray] = []
        self.start = posterior.flat("b_over_k")[None, :, -1]
        """B/K at the start of the year after the data."""
        if posterior.data.state_years[-1] < self.first_year:
            removed = posterior.flat("removed_catch")[:, -1] / self.k
            self.start = self.step_into(self.first_year, self.start, removed)

    def total_per_reported(self, year: int) -> np.ndarray:
        ratio, error = self.posterior.unreported_ratio, self.posterior.model.unreported_error
        while len(self._total_per_reported) <= year - self.first_year:
            self._total_per_reported.append(
                1 + ratio * (1 + error * self._reporting.uniform(-1, 1, self.k.size))
            )
        return self._total_per_reported[year - self.first_year]

    def step_into(self, year: int, p: np.ndarray, catch_over_k: np.ndarray) -> np.ndarray:
        while len(self._shocks) <= year - self.first_year:
            self._shocks.append(np.exp(self._sigma * self._process.standard_normal(self.k.size)))
        median = dynamics.next_depletion(p, catch_over_k, self._r, self._shape, self._floor)
        return median * self._shocks[year - self.first_year]

    def threshold(self, p: np.ndarray) -> np.ndarray:
        """The harvest rate above which there is overfishing."""
        slope_below = self.posterior.model.overfishing_slope_below
        return dynamics.overfishing_threshold(self._h_msy, p / self.b_msy_over_k, slope_below)

    def rate_per_reported(self, p: np.ndarray, year: int) -> np.ndarray:
        return self.total_per_reported(year) / (p * self.k)

    def path(self, p: np.ndarray, first_year: int, rule: Rule) -> Iterator[FishedYear]:
        """Without end."""
        for year in count(first_year):
            fished = FishedYear(self, year, p, rule(p, year))
            yield fished
            p = fished.next_p()


@dataclass(frozen=True, eq=False)
class FishedYear:
    future: Future
    year: int
    p: np.ndarray
    """B/K at the start of the year. It has one level as long as no strategy has acted on it."""
    wanted: np.ndarray
    """The harvest rate that was asked for."""

    @cached_property
    def rate(self) -> np.ndarray:
        return dynamics.harvest_rate(self.wanted, 1.0)

    @cached_property
    def shortfall(self) -> np.ndarray:
        return self.wanted > self.rate

    @cached_property
    def overfishing(self) -> np.ndarray:
        return (self.rate > self.future.threshold(self.p)) | self.shortfall

    @property
    def overfished(self) -> np.ndarray:
        return self.p < self.future.posterior.model.overfished_below * self.future.b_msy_over_k

    def next_p(self) -> np.ndarray:
        return self.future.step_into(self.year + 1, self.p, self.rate * self.p)


class Scenario:
    """A future whose bridge years have been fished. Strategies begin in `first_year`."""

    def __init__(self, name: str, future: Future, bridge_catches: Sequence[float]) -> None:
        self.name, self.future, self.bridge_catches = name, future, bridge_catches
        self.first_year = future.first_year + len(bridge_catches)
        path = future.path(future.start, future.first_year, self._bridge_rate)
        self.bridge = list(islice(path, len(bridge_catches)))
        self.start = self.bridge[-1].next_p() if self.bridge else future.start

    def under_catches(self, catches: ArrayLike) -> Iterator[FishedYear]:
        """Constant reported catches."""
        levels = np.reshape(catches, (-1, 1))
        return self._under(lambda p, year: levels * self.future.rate_per_reported(p, year))

    def under_rates(self, rates: ArrayLike) -> Iterator[FishedYear]:
        levels = np.reshape(rates, (-1, 1)) * np.ones(self.future.k.size)
        return self._under(lambda p, year: levels)

    def under_threshold(self, fraction: float) -> Iterator[FishedYear]:
        """Each draw fished at a fraction of its own overfishing threshold."""
        return self._under(lambda p, year: np.broadcast_to(fraction * self.future.threshold(p), p.shape))

    def risks(self, catch: float, years: int) -> np.ndarray:
        """The risk of overfishing in each of the first years."""
        return np.concatenate([share(year.overfishing) for year in islice(self.under_catches(catch), years)])

    def _under(self, rule: Rule) -> Iterator[FishedYear]:
        return self.future.path(self.start, self.first_year, rule)

    def _bridge_rate(self, p: np.ndarray, year: int) -> np.ndarray:
        return self.bridge_catches[year - self.future.first_year] * self.future.rate_per_reported(p, year)


def scenarios_of(posterior: Posterior, settings: ProjectionSettings, seed: int) -> list[Scenario]:
    future = Future(posterior, settings, seed)
    return [Scenario(name, future, catches) for name, catches in settings.scenarios.items()]

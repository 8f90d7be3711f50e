"""Fit the model to a stock, trying again with stricter settings until the gate is passed."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from analysis.batch.run import available_cores, run_batch
from analysis.production import design
from analysis.production.convergence import MAX_DIVERGENT_SHARE, Convergence, judge
from analysis.production.data import StockData
from analysis.production.posterior import Fit, Posterior
from analysis.production.settings import ModelSettings, SamplerSettings

if TYPE_CHECKING:
    from analysis.production.sampler import Chains

Progress = Callable[[str], None]
_DEFAULT_SAMPLER = SamplerSettings()


@dataclass(frozen=True)
class FitJob:
    data: StockData
    model: ModelSettings
    sampler: SamplerSettings = _DEFAULT_SAMPLER
    seed: int = 1


def fit(
    data: StockData,
    model: ModelSettings,
    sampler: SamplerSettings = _DEFAULT_SAMPLER,
    *,
    seed: int = 1,
    cores: int | None = None,
    cache: Path | None = None,
    progress: Progress = lambda message: None,
) -> Fit:
    """Sample the posterior. A fit that never passes the gate is returned, marked; it is not an error.

    The draws depend on the seed, not on `cores`. `cache` holds the compiled kernel where the user's own
    cache folder cannot be written.
    """
    design.check_fittable(data, model)
    progress("Preparing the model")
    from analysis.production.sampler import Sampler

    engine = Sampler(data, model, sampler.gradient, cache)
    seeds = np.random.SeedSequence(seed % 2**64).generate_state(sampler.retries + 1)
    thin, seconds = 1, 0.0
    progress("Sampling")
    for attempt, attempt_seed in enumerate(seeds, start=1):
        chains = engine.run(sampler, thin=thin, seed=int(attempt_seed), cores=cores or available_cores())
        seconds += chains.seconds
        posterior = Posterior(data, model, _draws(chains, data, model))
        convergence = _judged(posterior, chains.divergent_share)
        if convergence.passed or attempt == len(seeds):
            break
        missed = ", ".join(check.name for check in convergence.checks if not check.passed)
        progress(f"Sampling again with stricter settings (missed: {missed})")
        sampler, thin = _stricter(sampler, convergence), thin * 3
    return Fit(data, model, posterior.draws, convergence, chains.statistics, sampler, attempt, seconds)


def fit_many(
    jobs: Sequence[FitJob],
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    cache: Path | None = None,
    progress: Progress = lambda message: None,
) -> list[Fit]:
    """The fits, in order, each equal to what `fit` gives alone. See `run_batch` for where they run."""
    for job in jobs:
        design.check_fittable(job.data, job.model)
    run = partial(_fit_job, cache=cache)
    return run_batch(run, jobs, workers=workers, scheduler=scheduler, progress=progress)


def _fit_job(job: FitJob, cache: Path | None) -> Fit:
    return fit(job.data, job.model, job.sampler, seed=job.seed, cores=1, cache=cache)


def _stricter(sampler: SamplerSettings, missed: Convergence) -> SamplerSettings:
    rejection = (1 - sampler.target_accept) / (5 if missed.divergent_share > MAX_DIVERGENT_SHARE / 2 else 1.5)
    return sampler.model_copy(update={"target_accept": 1 - rejection, "tune": 2 * sampler.tune})


def _draws(chains: Chains, data: StockData, model: ModelSettings) -> dict[str, np.ndarray]:
    values, parameters = chains.values, design.parameters(data, model)
    size = values["k"].shape
    draws = {p.name: values[p.label] for p in parameters if not p.series}
    draws.setdefault("shape", np.full(size, design.fixed_shape(model)))
    draws["p1"] = values["b_over_k"][..., 0]
    for name in ("q", "tau2"):
        draws[name] = np.empty((*size, len(data.index_names)))
        for parameter in (p for p in parameters if p.name == name):
            for series in parameter.series:
                draws[name][..., data.index_names.index(series)] = values[parameter.label]
    draws["b_over_k"] = values["b_over_k"]
    if model.unreported_error:
        draws["catch_error"] = values["catch_error"]
    return {name: np.ascontiguousarray(value) for name, value in draws.items()}


def _judged(posterior: Posterior, divergent_share: float) -> Convergence:
    """The gate watches every estimated parameter, MSY, each year's biomass and the last year's status."""
    data = posterior.data
    free = [p for p in design.parameters(data, posterior.model) if not p.prior.is_fixed]
    names = dict.fromkeys(p.name for p in free)
    derived = ["msy"] * bool(names.keys() & {"r", "k", "shape"}) + ["biomass", "b_over_bmsy"]
    labels, draws = posterior.stacked([*names, *derived])
    estimated = {(p.name, series) for p in free for series in p.series}
    first_is_known = not names.keys() & {"k", "p1"} and not posterior.model.p1_process_error
    watched = np.ones(len(labels), dtype=bool)
    for i, (quantity, series, year) in enumerate(labels.itertuples(index=False)):
        if quantity in ("q", "tau2"):
            watched[i] = (quantity, series) in estimated
        elif quantity == "biomass":
            watched[i] = year > data.years[0] or not first_is_known
        elif quantity == "b_over_bmsy":
            watched[i] = year == data.years[-1]
    return judge(labels[watched], draws[..., watched], divergent_share)

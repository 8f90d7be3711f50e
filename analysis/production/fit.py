"""Fit the model to a stock, trying again with stricter settings until the gate is passed."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from analysis.batch.run import available_cores, begin_batch, run_batch
from analysis.production import design
from analysis.production.attempts import first_attempt, next_attempt
from analysis.production.convergence import Convergence, judge
from analysis.production.data import StockData
from analysis.production.posterior import Fit, Posterior, named_draws
from analysis.production.settings import ModelSettings, SamplerSettings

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
    progress("preparing the model")
    from analysis.production.sampler import Sampler

    engine = Sampler(data, model, sampler.gradient, cache)
    seeds = np.random.SeedSequence(seed % 2**64).generate_state(sampler.retries + 1)
    attempt, seconds = first_attempt(sampler, engine.size, has_index=len(data.used) > 0), 0.0
    progress("sampling")
    for count, attempt_seed in enumerate(seeds, start=1):
        chains = engine.run(attempt, seed=int(attempt_seed), cores=cores or available_cores())
        seconds += chains.seconds
        posterior = Posterior(data, model, named_draws(chains.values, data, model))
        convergence = _judged(posterior, chains.divergent_share)
        missed = [check.name for check in convergence.checks if not check.passed]
        # Chains that agree on a collapse have found the posterior, and longer ones would find it again.
        if missed in ([], ["collapse"]) or count == len(seeds):
            break
        progress(f"sampling again with stricter settings (missed: {', '.join(missed)})")
        attempt = next_attempt(attempt, convergence)
    return Fit(data, model, posterior.draws, convergence, chains.statistics, attempt.settings, count, seconds)


def fit_many(
    jobs: Sequence[FitJob],
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    cache: Path | None = None,
    progress: Progress = lambda message: None,
) -> list[Fit]:
    """The fits, in order, each equal to what `fit` gives alone. See `run_batch` for where they run."""
    run = _runner(jobs, cache, whole_machine=workers is None and not scheduler)
    return run_batch(run, jobs, workers=workers, scheduler=scheduler, progress=progress)


def begin_fits(jobs: Sequence[FitJob], cache: Path | None = None) -> None:
    """Start on what `fit_many` will be asked for, with its default workers."""
    begin_batch(_runner(jobs, cache, whole_machine=True), jobs)


def _runner(jobs: Sequence[FitJob], cache: Path | None, *, whole_machine: bool) -> Callable[[FitJob], Fit]:
    for job in jobs:
        design.check_fittable(job.data, job.model)
    # A second thread for each fit takes up the cores that the last ones of a batch would leave idle.
    return partial(_fit_job, cache=cache, cores=min(available_cores(), 2) if whole_machine else 1)


def _fit_job(job: FitJob, cache: Path | None, cores: int) -> Fit:
    return fit(job.data, job.model, job.sampler, seed=job.seed, cores=cores, cache=cache)


def _judged(posterior: Posterior, divergent_share: float) -> Convergence:
    """The gate watches every estimated parameter, MSY, each year's biomass and the last year's status."""
    data = posterior.data
    free = [p for p in design.parameters(data, posterior.model) if not p.prior.is_fixed]
    names = dict.fromkeys(p.name for p in free)
    msy = ["msy"] if names.keys() & {"r", "k", "shape", "m"} else []
    labels, draws = posterior.stacked([*names, *msy, "biomass", "b_over_bmsy"])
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
    return judge(labels[watched], draws[..., watched], divergent_share, _collapsed_share(posterior))


def _collapsed_share(posterior: Posterior) -> float:
    medians = posterior["b_over_k"][..., 1:] / np.exp(posterior["process_deviation"])
    return float(np.isclose(medians, posterior.model.depletion_floor).any(axis=-1).mean())

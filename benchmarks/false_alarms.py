"""How often the scorecard's tests of chains alarm on sound chains, and how often they catch faulty ones.

A synthetic fit has 4 chains of 2,500 draws of 8 quantities, each an exactly stationary autoregression. Its twins
have the same ranks and other tails, which isolates the tails as a cause. Real fits differ only in their seeds.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable
from dataclasses import astuple

import numpy as np
import pandas as pd
from scipy import signal, special

from analysis.diagnostics import chains
from analysis.diagnostics.scorecard import scorecard
from analysis.production.convergence import judge
from analysis.production.fit import fit
from analysis.territory.grid.settings import model_at
from benchmarks.grid import bundled
from methods.territory.series import model_data

QUANTITIES, CHAINS, DRAWS = 8, 4, 2500
SOUND_FITS, FAULTY_FITS, SEEDS = 200, 30, 15
MOST_FAILED, MOST_ALARMED, LEAST_CAUGHT = 0.02, 0.1, 0.9

_TIME = np.linspace(0, 1, DRAWS)
FAULTS: dict[str, Callable[[np.ndarray], np.ndarray]] = {
    "one chain drifts by 1 SD": lambda chain: chain + _TIME - 0.5,
    "one chain lies 1 SD apart": lambda chain: chain + 1,
    "one chain jumps by 1 SD halfway": lambda chain: chain + (_TIME > 0.5),
    "one chain starts 3 SD off": lambda chain: chain + 3 * np.exp(-_TIME / 0.05),
    "one chain sticks halfway": lambda chain: np.where(_TIME > 0.5, chain[DRAWS // 2], chain),
}


def autoregressions(random: np.random.Generator, correlation: float) -> np.ndarray:
    """Standard normal draws by quantity, chain and draw."""
    shocks = random.standard_normal((QUANTITIES, CHAINS, DRAWS))
    shocks[..., 1:] *= np.sqrt(1 - correlation**2)
    return signal.lfilter([1], [1, -correlation], shocks)


def heavy(scores: np.ndarray) -> np.ndarray:
    """Two quantities get a power-law tail of index 2, as a variance may have. The rest stay normal."""
    return np.concatenate([(-special.log_ndtr(scores[:2])) ** -0.5, 10 + scores[2:]])


def verdict(draws: np.ndarray, *, ranked: bool = True) -> str:
    """The worst of the four verdicts on draws by quantity, chain and draw."""
    if ranked:
        tests = pd.DataFrame([test for quantity in draws for test in chains.chain_tests(quantity)])
    else:
        rows = [
            (chains.geweke(chain), *astuple(chains.heidelberger_welch(chain))[1:4])
            for chain in np.concatenate(draws)
        ]
        tests = pd.DataFrame(rows, columns=["geweke_z", "stationarity_p", "start", "halfwidth_ratio"])
    factors = [chains.gelman_rubin(chains.on_ranks(quantity) if ranked else quantity) for quantity in draws]
    scores = scorecard({"chain_tests": tests, "convergence": pd.DataFrame({"gelman_rubin": factors})})
    return next(worst for worst in ("fail", "warn", "pass") if worst in set(scores["verdict"]))


def is_caught(draws: np.ndarray) -> bool:
    """By one of those four tests, or by the convergence gate."""
    labels = pd.DataFrame({"quantity": range(len(draws)), "series": None, "year": None})
    return not judge(labels, np.moveaxis(draws, 0, -1), 0.0).passed or verdict(draws) != "pass"


def rates(label: str, fits: Iterable[np.ndarray], *, ranked: bool = True) -> tuple[float, float]:
    """The shares that warn or fail, and that fail."""
    verdicts = pd.Series([verdict(draws, ranked=ranked) for draws in fits])
    alarmed, failed = (verdicts != "pass").mean(), (verdicts == "fail").mean()
    way = "ranks" if ranked else "draws"
    print(f"{label:44} {way} {len(verdicts):4} fits  alarm {alarmed:6.1%}  fail {failed:6.1%}", flush=True)
    return alarmed, failed


def synthetic(correlation: float, count: int) -> Iterable[np.ndarray]:
    return (autoregressions(np.random.default_rng(seed), correlation) for seed in range(count))


def with_fault(scores: np.ndarray, fault: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
    scores[0, 0] = fault(scores[0, 0])
    return heavy(scores)


def real_fits() -> list[np.ndarray]:
    draws = []
    for territory in ("guam", "american_samoa"):
        settings, rows = bundled(territory)
        model = model_at(settings.model, settings.grid.base or settings.grid.pairs[0])
        for seed in range(1, SEEDS + 1):
            done = fit(model_data(rows), model, settings.sampler, seed=seed, cores=1)
            parameters = done.stacked(["r", "k", "q", "sigma2", "tau2", "msy"])[1]
            last = [done[name][..., -1] for name in ("biomass", "b_over_bmsy")]
            draws.append(np.stack([*np.moveaxis(parameters, -1, 0), *last]))
    return draws


def main() -> int:
    rates("normal, correlation 0.3", (10 + x for x in synthetic(0.3, SOUND_FITS)), ranked=False)
    rates("heavy tails, correlation 0.3", map(heavy, synthetic(0.3, SOUND_FITS)), ranked=False)
    # At 0.8 the effective sample is 1,100, about the least that the gate lets through.
    sound = [
        rates(f"heavy tails, correlation {correlation}", map(heavy, synthetic(correlation, SOUND_FITS)))
        for correlation in (0.3, 0.8)
    ]
    real = real_fits()
    rates("Guam and American Samoa, by seed", real, ranked=False)
    rates("Guam and American Samoa, by seed", real)
    caught = []
    for name, fault in FAULTS.items():
        faulty = [with_fault(scores, fault) for scores in synthetic(0.3, FAULTY_FITS)]
        rates(name, faulty)
        caught.append(np.mean([is_caught(draws) for draws in faulty]))
        print(f"{'  with the gate':44} caught {caught[-1]:.1%}")
    quiet = all(alarmed <= MOST_ALARMED and failed <= MOST_FAILED for alarmed, failed in sound)
    return 0 if quiet and min(caught) >= LEAST_CAUGHT else 1


if __name__ == "__main__":
    sys.exit(main())

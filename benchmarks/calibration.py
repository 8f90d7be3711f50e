"""Do the intervals of MSY and final B/B_MSY cover at their rates, on synthetic stocks drawn from the priors?"""

import argparse
import sys
from collections.abc import Iterator
from itertools import count, islice

import numpy as np
import pandas as pd
from scipy import stats

from analysis.batch.run import run_batch
from analysis.production.data import StockData, stock_data
from analysis.production.fit import fit
from analysis.production.settings import ModelSettings
from analysis.production.simulation import SyntheticStock, simulate_stock

LEVELS = (0.8, 0.95)
LEAST_P = 0.01
# Choosing stocks by their data leaves the check exact; choosing them by their truth would not.
LEAST_INDEX_RATIO = 0.03
MODEL = ModelSettings.model_validate(
    {
        "curve": "pella",
        "r_form": "jabba",
        "priors": {
            "r": {"family": "lognormal", "median": 0.3, "cv": 0.35},
            "k": {"family": "lognormal", "median": 1200, "cv": 0.4},
            "p1": {"family": "lognormal", "median": 0.85, "cv": 0.15},
            "shape": {"family": "gamma", "shape": 4, "rate": 4},
            "q": {"family": "lognormal", "median": 0.001, "log_sd": 2},
            "sigma2": {"family": "inverse_gamma", "shape": 4, "scale": 0.02},
            "tau2": {"family": "inverse_gamma", "shape": 4, "scale": 0.06},
        },
    }
)


def fishery() -> StockData:
    """Thirty years of catch that rises and is cut back, and two indices that overlap, one with a gap."""
    years = np.arange(1991, 2021)
    catch = pd.DataFrame(
        {"year": years, "catch": np.interp(years, [1991, 2005, 2012, 2020], [20, 110, 60, 55])}
    )
    index_years = {"early": np.delete(years[:20], [7, 8]), "late": years[15:]}
    indices = [
        pd.DataFrame({"series": name, "year": seen, "value": 1.0, "cv": 0.1 + 0.025 * (seen % 3)})
        for name, seen in index_years.items()
    ]
    return stock_data(catch, pd.concat(indices))


def surviving_stocks() -> Iterator[tuple[int, SyntheticStock]]:
    """Stocks with their seeds, but for those whose indices show that the catch wiped them out."""
    like = fishery()
    for seed in count():
        stock = simulate_stock(like, MODEL, seed)
        by_series = stock.data.observations.groupby("series")["value"]
        if (by_series.min() / by_series.max()).min() >= LEAST_INDEX_RATIO:
            yield seed, stock


def ranks(job: tuple[int, SyntheticStock]) -> dict[str, float]:
    """The share of the posterior that lies below the truth, which is uniform if the sampler is right."""
    seed, stock = job
    result = fit(stock.data, MODEL, seed=seed, cores=1)
    return {
        "MSY": float(np.mean(result["msy"] < stock.truth["msy"])),
        "final B/B_MSY": float(np.mean(result["b_over_bmsy"][..., -1] < stock.truth["b_over_bmsy"][..., -1])),
        "passed": result.convergence.passed,
        "attempts": result.attempts,
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--stocks", type=int, default=200)
    parser.add_argument("--workers", type=int)
    parser.add_argument("--scheduler", help="the address of a Dask scheduler")
    arguments = parser.parse_args()
    jobs = list(islice(surviving_stocks(), arguments.stocks))
    fits = pd.DataFrame(run_batch(ranks, jobs, workers=arguments.workers, scheduler=arguments.scheduler))
    print(f"{len(jobs)} stocks of {jobs[-1][0] + 1} drawn; {fits['passed'].sum()} passed the gate.")
    print(f"Fits by number of attempts: {fits['attempts'].value_counts().sort_index().to_dict()}")
    p_values = []
    for quantity in ("MSY", "final B/B_MSY"):
        for level in LEVELS:
            covered = int(((fits[quantity] - 0.5).abs() <= level / 2).sum())
            p_values.append(stats.binomtest(covered, len(fits), level).pvalue)
            print(
                f"{quantity}: the {level:.0%} interval covers {covered / len(fits):.1%} (p = {p_values[-1]:.2f})"
            )
        print(f"{quantity}: ranks against uniform, p = {stats.kstest(fits[quantity], 'uniform').pvalue:.2f}")
    return int(min(p_values) < LEAST_P)


if __name__ == "__main__":
    sys.exit(main())

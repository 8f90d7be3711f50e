"""The late-period CPUE model of Brodziak et al. (2014), at its real size, against dense statsmodels.

Each fit has a fresh process, so that the peak memory is its own. The dense fit needs about 5 GB.
"""

from __future__ import annotations

import multiprocessing
import resource
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from analysis.cpue.coefficients import coefficients, commonest_levels
from analysis.cpue.design import design
from analysis.cpue.lognormal import fit_lognormal
from analysis.cpue.periods import COLUMNS, standardise_periods
from analysis.cpue.prepare import prepare
from analysis.cpue.settings import Standardisation

TRIPS, YEARS, AREAS, LICENSES = 63_636, 20, 82, 1_983
CHOSEN = "year + area + quarter + license"
LARGEST = "year + area + quarter + area:quarter + license"
LEAST_SPEEDUP, MOST_MEGABYTES, MOST_DIFFERENCE = 100, 500, 1e-8


@dataclass(frozen=True)
class Measured:
    seconds: float
    megabytes: float
    figures: np.ndarray


def synthetic_trips() -> pd.DataFrame:
    """A few licences make most trips, and each fishes for a run of years."""
    rng = np.random.default_rng(1)
    activity = rng.lognormal(0, 1.3, LICENSES)
    licence = np.append(
        np.arange(LICENSES), rng.choice(LICENSES, TRIPS - LICENSES, p=activity / activity.sum())
    )
    year = (rng.integers(YEARS, size=LICENSES)[licence] + rng.integers(8, size=TRIPS)) % YEARS
    area, quarter = rng.integers(AREAS, size=TRIPS), rng.integers(4, size=TRIPS)
    log_catch = 3.5 - 0.02 * year + rng.normal(0, 0.3, AREAS)[area] + rng.normal(0, 0.7, LICENSES)[licence]
    catch = rng.lognormal(log_catch + 0.05 * quarter, 0.8)
    return pd.DataFrame(
        {"year": 1994 + year, "area": 100 + area, "quarter": 1 + quarter, "license": licence, "catch": catch}
    )


def sparse_chosen() -> Measured:
    return _measure(lambda trips: _coefficients(trips, CHOSEN))


def sparse_largest() -> Measured:
    return _measure(lambda trips: _coefficients(trips, LARGEST))


def whole_standardisation() -> Measured:
    return _measure(
        lambda trips: standardise_periods(trips, Standardisation()).indices[["cpue", "se"]].to_numpy()
    )


def dense_chosen() -> Measured:
    from statsmodels.regression.linear_model import OLS

    def estimate(trips: pd.DataFrame) -> np.ndarray:
        prepared = prepare(trips, COLUMNS, [CHOSEN])
        (terms,), records = prepared.candidates, prepared.records
        layout, reference = design(records, terms), commonest_levels(records)
        dropped = [layout.spans[term].columns[reference[term.name]] for term in terms]
        matrix = layout.matrix[:, np.setdiff1d(np.arange(layout.matrix.shape[1]), dropped)].toarray()
        result = OLS(np.log(records.frame["cpue"].to_numpy()), matrix).fit()
        return np.column_stack([result.params, result.bse])

    return _measure(estimate)


def _coefficients(trips: pd.DataFrame, formula: str) -> np.ndarray:
    prepared = prepare(trips, COLUMNS, [formula])
    model = fit_lognormal(prepared.records, prepared.candidates[0])
    return coefficients(model, commonest_levels(model.records))[["estimate", "se"]].to_numpy()


def _measure(work: Callable[[pd.DataFrame], np.ndarray]) -> Measured:
    trips = synthetic_trips()
    start = time.process_time()
    figures = work(trips)
    seconds = time.process_time() - start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return Measured(seconds, peak / (2**20 if sys.platform == "darwin" else 2**10), figures)


def main() -> int:
    cases = {
        "sparse, with licence": sparse_chosen,
        "sparse, with licence and area:quarter": sparse_largest,
        "all four candidates, index and diagnostics": whole_standardisation,
        "dense statsmodels, with licence": dense_chosen,
    }
    results = []
    for label, case in cases.items():
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            results.append(result := pool.apply(case))
        print(
            f"{label:44}{result.seconds:8.3f} s {result.megabytes:7,.0f} MB {len(result.figures):6,} values"
        )
    ours, largest, _, dense = results
    speedup = dense.seconds / ours.seconds
    difference = np.abs(ours.figures - dense.figures).max()
    print(f"speed-up {speedup:,.0f} (target {LEAST_SPEEDUP}); largest difference {difference:.1e}")
    met = speedup >= LEAST_SPEEDUP and ours.megabytes < MOST_MEGABYTES and difference < MOST_DIFFERENCE
    return 0 if met and np.isfinite(largest.figures).all() else 1


if __name__ == "__main__":
    sys.exit(main())

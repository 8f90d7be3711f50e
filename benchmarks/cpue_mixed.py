"""The delta-lognormal mixed model against lme4, and at ten times the events. Times are CPU seconds.

Needs R with lme4 (Debian's r-cran-lme4). Each fit has a fresh process, so that the peak memory is its own.
"""

from __future__ import annotations

import argparse
import multiprocessing
import resource
import signal
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.special import expit

from bottomfish.standardising import standardise

TERMS = "area * quarter + log(experience) + sqrt(uku) + wind + (1|fisher)"
LEAST_SPEEDUP, MOST_MEGABYTES, MOST_GROWTH = 20, 1_000, 12
MOST_DIFFERENCE_IN_SE, MOST_DIFFERENCE_OF_SE = 0.01, 0.02
LME4_SECONDS = 900
SIZES = (0.1, 0.15, 0.2, 0.3, 0.5, 1.0)


@dataclass(frozen=True)
class Size:
    events: int = 200_000
    fishers: int = 4_000
    years: int = 30
    areas: int = 67

    def times(self, share: float) -> Size:
        return Size(*(max(2, round(count * share)) for count in vars(self).values()))

    def __str__(self) -> str:
        return f"{self.events:,} events, {self.fishers:,} fishers, {self.years + 4 * self.areas + 2} columns"


@dataclass(frozen=True)
class Measured:
    seconds: float
    coefficients: pd.DataFrame
    """Indexed by part and R's name for the term, with each part's `log_likelihood`."""
    megabytes: float = np.nan


def synthetic_events(size: Size) -> pd.DataFrame:
    """A few fishers make most trips, each for a run of years, and the skilful ones also fail less often."""
    rng, count = np.random.default_rng(1), size.events
    activity = rng.lognormal(0, 1.3, size.fishers)
    busy = rng.choice(size.fishers, count - size.fishers, p=activity / activity.sum())
    fisher = np.append(np.arange(size.fishers), busy)
    year = (rng.integers(size.years, size=size.fishers)[fisher] + rng.integers(8, size=count)) % size.years
    area, quarter = rng.integers(size.areas, size=count), rng.integers(4, size=count)
    events = pd.DataFrame(
        {
            "year": 1990 + year,
            "area": [f"a{number:02}" for number in area],
            "quarter": [f"q{number + 1}" for number in quarter],
            "fisher": [f"f{number}" for number in fisher],
            "experience": pd.Series(year).groupby(fisher).rank(method="first"),
            "uku": rng.exponential(2, count) * (rng.random(count) < 0.3),
            "wind": rng.normal(size=count),
            "hours": rng.uniform(2, 12, count),
        }
    )
    shared = rng.normal(0, 0.25, (size.areas, 4))[area, quarter] + rng.normal(0, 0.5, size.fishers)[fisher]
    shared += (
        0.1 * np.log(events["experience"])
        - 0.15 * np.sqrt(events["uku"])
        - 0.1 * events["wind"]
        - 0.02 * year
    )
    caught = rng.random(count) < expit(0.5 + shared + rng.normal(0, 0.5, size.fishers)[fisher])
    return events.assign(catch=caught * events["hours"] * rng.lognormal(1 + shared, 0.8))


def ours(size: Size, terms: str = TERMS) -> Measured:
    events = synthetic_events(size)
    start = time.process_time()
    fit = standardise(events, catch="catch", effort="hours", terms=terms)
    seconds = time.process_time() - start
    rows = fit.coefficients.merge(fit.models)
    rows["term"] = rows["term"].replace("Intercept", "(Intercept)").str.replace(r"\[T\.|\]", "", regex=True)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return Measured(
        seconds, rows.set_index(["part", "term"]), peak / (2**20 if sys.platform == "darwin" else 2**10)
    )


def _limit_cpu_time() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (LME4_SECONDS, LME4_SECONDS))


def lme4(size: Size, terms: str = TERMS) -> Measured | None:
    """None if it cannot finish in time."""
    with tempfile.TemporaryDirectory() as folder:
        events, answer = Path(folder, "events.csv"), Path(folder, "answer.csv")
        synthetic_events(size).to_csv(events, index=False)
        command = ["Rscript", str(Path(__file__).with_suffix(".R")), str(events), terms, str(answer)]
        done = subprocess.run(command, preexec_fn=_limit_cpu_time, check=False)
        if done.returncode == -signal.SIGKILL:
            return None
        done.check_returncode()
        rows = pd.read_csv(answer, index_col=["part", "term"])
    return Measured(rows["seconds"].iloc[0], rows)


def agrees(mine: Measured, theirs: Measured) -> bool:
    a, b = mine.coefficients.align(theirs.coefficients, axis=0)
    estimates = ((a["estimate"] - b["estimate"]) / b["se"]).abs().max(skipna=False)
    errors = (a["se"] / b["se"] - 1).abs().max(skipna=False)
    gain = (a["log_likelihood"] - b["log_likelihood"]).groupby("part").first()
    print(
        f"  estimates within {estimates:.4f} SE (target {MOST_DIFFERENCE_IN_SE}), SEs within {errors:.2%} (target "
        f"{MOST_DIFFERENCE_OF_SE:.0%}); our log likelihoods less lme4's: {gain['positive']:.1e}, {gain['presence']:.1e}"
    )
    return bool(estimates < MOST_DIFFERENCE_IN_SE and errors < MOST_DIFFERENCE_OF_SE)


def _in_fresh_process(size: Size) -> Measured:
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        result = pool.apply(ours, [size])
    print(f"ours, {size}: {result.seconds:.2f} s, {result.megabytes:,.0f} MB", flush=True)
    return result


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--sizes",
        type=float,
        nargs="*",
        default=SIZES,
        help="Shares of the full size at which to run lme4, until it takes over 15 minutes. With none, it is not run.",
    )
    sizes = parser.parse_args().sizes
    full = _in_fresh_process(Size())
    growth = full.seconds / _in_fresh_process(Size(events=20_000, fishers=400)).seconds
    print(f"ten times the events take {growth:.1f} times as long (target {MOST_GROWTH})")
    compared = not sizes
    for size in map(Size().times, sorted(sizes)):
        if (theirs := lme4(size)) is None:
            print(f"lme4, {size}: not finished in {LME4_SECONDS} s")
            break
        mine = _in_fresh_process(size)
        speedup = theirs.seconds / mine.seconds
        print(f"  lme4 {theirs.seconds:.1f} s: speed-up {speedup:,.0f} (target {LEAST_SPEEDUP})")
        compared = agrees(mine, theirs) and speedup >= LEAST_SPEEDUP
    return 0 if compared and growth <= MOST_GROWTH and full.megabytes < MOST_MEGABYTES else 1


if __name__ == "__main__":
    sys.exit(main())

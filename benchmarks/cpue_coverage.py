"""How often the index's 95% interval holds the truth, in synthetic fisheries where a fisher's trips are alike."""

from __future__ import annotations

import argparse
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import expit

from bottomfish.standardising import standardise

YEARS, SKILL_SD, RESIDUAL_SD = 6, 0.5, 0.7
TREND = -0.1 * np.arange(YEARS)


@dataclass(frozen=True)
class Fishery:
    fishers: int = 60
    trips_a_year: int = 10
    season_sd: float = 0.0
    """Of a fisher's good and bad years, which no fitted model has a term for."""

    def records(self, seed: int) -> pd.DataFrame:
        rng = np.random.default_rng(seed)
        trips = rng.poisson(self.trips_a_year * rng.gamma(2, 0.5, (self.fishers, 1)), (self.fishers, YEARS))
        fisher, year = np.divmod(np.repeat(np.arange(trips.size), trips.ravel()), YEARS)
        skill = rng.normal(0, SKILL_SD, (self.fishers, 1)) + rng.normal(0, self.season_sd, trips.shape)
        level = TREND[year] + skill[fisher, year]
        catch = (rng.random(len(year)) < expit(0.8 + level)) * rng.lognormal(2 + level, RESIDUAL_SD)
        return pd.DataFrame({"year": 2000 + year, "fisher": fisher, "catch": catch})


def coverage(fishery: Fishery, terms: str, fisher: str | None, replicates: int) -> tuple[float, float]:
    """The share of intervals that hold the truth, and its Monte Carlo error.

    Catchability absorbs an index's level, so the true trend is put at the mean level of all the replicates.
    """
    fits = [
        standardise(fishery.records(seed), terms=terms, fisher=fisher).index for seed in range(replicates)
    ]
    estimate, error = (
        np.log([fit["cpue"] for fit in fits]),
        np.array([fit["se"] / fit["cpue"] for fit in fits]),
    )
    truth = TREND + np.log(expit(0.8 + TREND))
    miss = estimate - truth
    held = (np.abs(miss - miss.mean()) < 1.96 * error).mean(axis=1)
    return held.mean(), held.std(ddof=1) / np.sqrt(replicates)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--replicates", type=int, default=200)
    replicates = parser.parse_args().replicates
    fisheries = {
        "60 fishers of fixed skill": Fishery(),
        "60 fishers with good and bad years": Fishery(season_sd=0.3),
        "10 fishers with good and bad years": Fishery(10, 30, 0.3),
    }
    models = {
        "independent": ("year", None),
        "clustered": ("year", "fisher"),
        "random intercept": ("(1|fisher)", None),
    }
    for label, fishery in fisheries.items():
        results = {name: coverage(fishery, *model, replicates) for name, model in models.items()}
        print(
            f"{label}: "
            + "; ".join(f"{name} {held:.1%} ± {error:.1%}" for name, (held, error) in results.items())
        )


if __name__ == "__main__":
    main()

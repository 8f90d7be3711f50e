"""South Atlantic swordfish, fitted with JABBA's settings and set beside JABBA's results.

`python -m benchmarks.jabba FOLDER`, where FOLDER holds the three swordfish files of JABBA's example.
"""

import sys
from collections.abc import Mapping
from pathlib import Path

import pandas as pd

import bottomfish
from benchmarks.reproduction.tables import figure, markdown

PUBLISHED = {"msy": 13_978, "k": 111_469, "b_over_bmsy": 0.747, "h_over_hmsy": 0.985}
"""JABBA's posterior medians, in tonnes; the ratios are for 2015."""
FLAT_IN_Q = {"family": "uniform", "lower": 1e-30, "upper": 1000}


def swordfish(folder: Path, q: Mapping[str, object] = FLAT_IN_Q) -> bottomfish.Assessment:
    catch, cpue, se = (pd.read_csv(folder / f"{name}SWO_SA.csv") for name in ("Catch", "cpue", "se"))
    return bottomfish.fit(
        catch,
        cpue.drop(columns="BRA_LL1"),
        se,
        model="pella",
        unit="t",
        priors={
            "r": {"family": "lognormal", "median": 0.42, "log_sd": 0.37},
            "k": {"family": "lognormal", "median": 200_000, "cv": 1},
            "p1": {"family": "lognormal", "median": 1, "cv": 0.25},
            "q": q,
            "tau2": {"family": "inverse_gamma", "shape": 0.001, "scale": 0.001},
        },
        settings={"model": {"b_msy_over_k": 0.4, "fixed_observation_sd": 0.2, "p1_process_error": True}},
    )


def medians(assessment: bottomfish.Assessment) -> dict[str, float]:
    last = assessment.estimates.groupby("quantity")["median"].last()
    return {name: float(last[name]) for name in PUBLISHED}


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    results = {
        "JABBA's published result": PUBLISHED,
        "Ours, with JABBA's settings": medians(swordfish(Path(sys.argv[1]))),
        "The same, but flat in log q": medians(swordfish(Path(sys.argv[1]), {"family": "log_uniform"})),
    }
    print(markdown(("", *PUBLISHED), ((label, *map(figure, row.values())) for label, row in results.items())))

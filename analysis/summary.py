"""Draws in the columns of `results.estimates`."""

import numpy as np
import pandas as pd

QUANTILES = {"q025": 0.025, "q10": 0.1, "median": 0.5, "q90": 0.9, "q975": 0.975}


def summarise(draws: np.ndarray) -> pd.DataFrame:
    """The mean, standard deviation and quantiles of each column of `draws`, a row for each."""
    quantiles = dict(zip(QUANTILES, np.quantile(draws, list(QUANTILES.values()), axis=0), strict=True))
    return pd.DataFrame({"mean": draws.mean(axis=0), "sd": draws.std(axis=0, ddof=1), **quantiles})

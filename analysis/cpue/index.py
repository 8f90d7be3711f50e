"""Catch per trip by year: standardised, and as it was observed."""

from __future__ import annotations

import numpy as np
import pandas as pd
from scipy import sparse

from analysis.cpue.design import INTERCEPT
from analysis.cpue.fit import Fit
from analysis.cpue.link import Links


def index(model: Fit, links: Links) -> pd.DataFrame:
    """exp(marginal mean + MSE/2) for each linked year, every linked level or cell weighted equally."""
    average = np.zeros(len(model.solution))
    average[model.design.terms[INTERCEPT].start] = 1
    for name, effects in links.effects.items():
        if name != "year":
            average += effects[links.linked[name]].mean(axis=0)
    linked = links.linked["year"]
    mean, se = model.estimate(sparse.csr_array(links.effects["year"][linked].toarray() + average))
    cpue = np.exp(mean + model.mse / 2)
    return pd.DataFrame({"year": model.design.terms["year"].levels[linked], "cpue": cpue, "se": cpue * se})


def nominal(trips: pd.DataFrame) -> pd.DataFrame:
    """Mean catch per trip. A year of one trip has no standard error."""
    return trips.groupby("year")["catch"].agg(cpue="mean", se="sem").reset_index()

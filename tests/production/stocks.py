"""Small synthetic stocks and made-up posteriors."""

import numpy as np
import pandas as pd

from analysis.production.data import stock_data
from analysis.production.dynamics import next_biomass
from analysis.production.posterior import Posterior
from analysis.production.settings import ModelSettings, SamplerSettings

QUICK = SamplerSettings(chains=2, draws=300, tune=200, retries=0)
YEARS = np.arange(2001, 2021)
CATCH = np.interp(YEARS, [2001, 2011, 2020], [30, 130, 50])
TRUE_R, TRUE_K, TRUE_Q = 0.4, 1000.0, 0.002


def lognormal(median, cv):
    return {"family": "lognormal", "median": median, "cv": cv}


def true_biomass():
    biomass = [0.9 * TRUE_K]
    for catch in CATCH:
        biomass.append(next_biomass(biomass[-1], catch, TRUE_R, TRUE_K))
    return np.array(biomass)


def catch_frame(scale=1.0, **columns):
    return pd.DataFrame({"year": YEARS, "catch": CATCH * scale, **columns})


def index_frame(series="cpue", seed=0, scale=1.0, **columns):
    noise = np.exp(np.random.default_rng(seed).normal(0, 0.08, len(YEARS)))
    value = TRUE_Q * true_biomass()[:-1] * noise * scale
    return pd.DataFrame({"series": series, "year": YEARS, "value": value, **columns})


def survey_frame(share=1.0):
    return pd.DataFrame({"year": [2019, 2020, 2021], "value": true_biomass()[-3:] * share, "cv": 0.05})


def stock():
    return stock_data(catch_frame(), index_frame(), unit="t")


def settings(priors=None, scale=1.0, **options):
    usual = {"r": lognormal(0.3, 0.4), "k": lognormal(1500 * scale, 0.5)}
    return ModelSettings(priors=usual | (priors or {}), **options)


def made_up(r, k, last_p, sigma2=0.0, shape=1.0, data=None, **options):
    """A posterior with these draws of the parameters and of B/K, which is the same in every year."""
    data = data or stock_data(catch_frame(), unit="t")
    values = np.broadcast_arrays(*np.atleast_1d(r, k, last_p, sigma2, shape))
    draws = {
        name: v[None].astype(float)
        for name, v in zip(["r", "k", "p1", "sigma2", "shape"], values, strict=True)
    }
    draws["b_over_k"] = np.repeat(draws["p1"][..., None], len(data.state_years), axis=-1)
    per_index = np.ones((*draws["k"].shape, len(data.index_names)))
    return Posterior(data, settings(**options), draws | {"q": TRUE_Q * per_index, "tau2": 0.01 * per_index})

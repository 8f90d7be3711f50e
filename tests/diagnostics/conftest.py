import numpy as np
import pandas as pd
import pytest

from analysis.production.convergence import judge
from analysis.production.data import stock_data
from analysis.production.posterior import Fit, Posterior
from analysis.production.settings import ModelSettings, SamplerSettings


@pytest.fixture
def model():
    r, k = ({"family": "lognormal", "median": median, "cv": 0.5} for median in (0.3, 1000))
    return ModelSettings(priors={"r": r, "k": k}, observation_variance="constant")


@pytest.fixture
def stock():
    """Synthetic data from 2000, with an index for each of the given spans of years."""

    def make(last_year=2020, survey=None, **spans):
        catch = pd.DataFrame({"year": range(2000, last_year + 1), "catch": 50.0, "unreported": 10.0})
        indices = pd.DataFrame(
            [
                (name, year, 6 * np.exp(0.1 * np.sin(3 * year)))
                for name, years in (spans or {"a": range(2000, last_year + 1)}).items()
                for year in years
            ],
            columns=["series", "year", "value"],
        )
        surveys = survey and pd.DataFrame({"year": survey, "value": 600.0, "cv": 0.2})
        return stock_data(catch, indices, surveys, unit="t")

    return make


@pytest.fixture
def made_up_fit():
    """Two chains of independent draws about B/K = `depletion`. `drift` moves the second chain's K."""

    def make(data, model, depletion=0.6, drift=0.0):
        random, size = np.random.default_rng(1), (2, 1000)

        def about(value, *axis):
            return value * np.exp(random.normal(0, 0.02, (*size, *axis)))

        indices = len(data.index_names)
        draws = {"r": about(0.3), "k": about(1000), "p1": about(depletion), "sigma2": about(0.01)}
        draws |= {"shape": np.ones(size), "q": about(0.01, indices), "tau2": about(0.005, indices)}
        draws["b_over_k"] = about(depletion, len(data.state_years))
        draws["k"][1] *= np.linspace(1, 1 + drift, size[1])
        gate = judge(*Posterior(data, model, draws).stacked(["r", "k", "q", "biomass"]), 0.0)
        return Fit(data, model, draws, gate, {}, SamplerSettings(), 1, 0.0)

    return make

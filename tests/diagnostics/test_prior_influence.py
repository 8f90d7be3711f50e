import numpy as np
import pytest

from analysis.diagnostics.prior_influence import prior_share
from analysis.production import distributions
from analysis.production.priors import Prior

SHARES = (np.arange(20_000) + 0.5) / 20_000


def draws_of(**prior):
    return distributions.quantiles(Prior(**prior), SHARES)


@pytest.mark.parametrize(
    "prior",
    [
        {"family": "lognormal", "median": 5, "log_sd": 1},
        {"family": "inverse_gamma", "shape": 4, "scale": 0.01},
        {"family": "normal", "mean": 400, "sd": 100},
        {"family": "uniform", "lower": 100, "upper": 900},
        {"family": "log_uniform", "lower": 100, "upper": 9000},
    ],
)
def test_a_posterior_that_is_its_prior_is_wholly_set_by_it(prior):
    draws = draws_of(**prior)
    assert prior_share(Prior(**prior), draws, draws) == pytest.approx(1, abs=0.04)


def test_for_a_lognormal_it_is_the_ratio_of_log_variances():
    draws = draws_of(family="lognormal", median=9, log_sd=0.5)
    prior = Prior(family="lognormal", median=5, log_sd=1)
    assert prior_share(prior, draws, draws) == pytest.approx(0.25, abs=0.005)


@pytest.mark.parametrize("squares", [0.02, 2, 50])
def test_a_wide_inverse_gamma_decides_where_its_scale_outweighs_the_residuals(squares):
    draws = draws_of(family="inverse_gamma", shape=0.2 + 10, scale=1 + squares / 2)
    prior = Prior(family="inverse_gamma", shape=0.2, scale=1)
    assert prior_share(prior, draws, draws) == pytest.approx(1 / (1 + squares / 2), abs=0.005)


def test_a_uniform_prior_whose_bounds_the_posterior_never_meets_has_no_say():
    draws = draws_of(family="lognormal", median=400, log_sd=0.1)
    assert prior_share(Prior(family="uniform", lower=1, upper=9000), draws, draws) == pytest.approx(
        0, abs=1e-6
    )

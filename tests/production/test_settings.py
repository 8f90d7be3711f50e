import numpy as np
import pytest
from pydantic import ValidationError

from analysis.production.distributions import density, quantiles
from analysis.production.priors import Prior
from analysis.production.settings import ModelSettings, ProjectionSettings
from tests.production.stocks import lognormal, settings

SHARES = (np.arange(20_000) + 0.5) / 20_000
PRIORS = [
    Prior(family="lognormal", mean=18, cv=0.5),
    Prior(family="lognormal", median=3, log_sd=0.4, lower=2, upper=5),
    Prior(family="normal", mean=1, sd=1),
    Prior(family="beta", alpha=7.67, beta=9),
    Prior(family="gamma", shape=2, rate=0.5),
    Prior(family="inverse_gamma", shape=4, scale=0.01),
    Prior(family="uniform", lower=1, upper=3),
    Prior(family="log_uniform", lower=1, upper=30),
]


def test_a_lognormal_is_given_by_its_arithmetic_mean_or_its_median():
    draws = quantiles(Prior(family="lognormal", mean=18, cv=0.5), SHARES)
    assert (draws.mean(), draws.std() / draws.mean()) == pytest.approx((18, 0.5), rel=0.002)
    draws = quantiles(Prior(family="lognormal", median=18, log_sd=0.5), SHARES)
    assert (np.median(draws), np.log(draws).std()) == pytest.approx((18, 0.5), rel=0.002)


@pytest.mark.parametrize("prior", PRIORS, ids=str)
def test_densities_agree_with_quantiles_and_scaling_moves_the_mean(prior):
    grid = np.linspace(*quantiles(prior, [0.1, 0.8]), 2000)
    assert np.trapezoid(density(prior, grid), grid) == pytest.approx(0.7, rel=1e-4)
    ratio = quantiles(prior.scaled(0.75), SHARES).mean() / quantiles(prior, SHARES).mean()
    assert ratio == pytest.approx(0.75, rel=1e-4)


@pytest.mark.parametrize(
    ("priors", "message"),
    [
        ({"r": {"family": "lognormal", "mean": -1, "cv": 0.2}}, "greater than 0"),
        ({"r": {"family": "lognormal", "mean": 1, "cv": 0}}, "greater than 0"),
        (
            {"r": {"family": "lognormal", "mean": 1}},
            "takes `mean` or `median` and `cv` or `log_sd`; found `mean`",
        ),
        ({"r": {"family": "lognormal", "mean": 1, "median": 1, "cv": 1}}, "takes `mean` or `median`"),
        ({"r": {"family": "gamma", "shape": 1, "scale": 1}}, "takes `shape` and `rate`"),
        ({"r": {"family": "uniform", "lower": 2, "upper": 1}}, "must be below the upper bound"),
        ({"r": {"family": "beta", "alpha": 1, "beta": 1, "lower": 1}}, "must be below the upper bound"),
        ({"r": lognormal(5, 0.2) | {"upper": 1}}, "lies outside its bounds"),
        ({"r": {"family": "cauchy"}}, "Input should be 'lognormal'"),
        ({"r": lognormal(float("nan"), 1)}, "finite"),
        ({"r": {"family": "log_uniform"}}, "needs `lower` above 0 and `upper`"),
        ({"k": {"family": "beta", "alpha": 1, "beta": 1}}, "has a unit"),
        ({"sigma2": 0}, "must be above 0"),
        ({"final_depletion": 0.4}, "must be a lognormal"),
        ({"shape": 2}, "has no shape to set"),
        ({"radius": 20}, "go together"),
    ],
)
def test_impossible_priors_are_refused(priors, message):
    with pytest.raises(ValidationError, match=message):
        settings(priors)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"curve": "pella"}, "needs either"),
        ({"curve": "pella", "b_msy_over_k": 0.3}, "needs r_form"),
        ({"fixed_observation_sd": 0.2}, "additive"),
        ({"curve": "pella", "priors": {"m": lognormal(1, 0.2)}}, "needs r_form"),
        ({"curve": "pella", "r_form": "jabba", "priors": {"m": 1.2, "shape": 0.2}}, "only one"),
        ({"catch_log_sd": 0.1, "unreported_error": 0.2}, "keep one"),
        ({"soft_bounds": {"b_over_k": [1.3, 0.02]}}, "lower bound, then the higher"),
        ({"cruve": "fox"}, "Extra inputs"),
    ],
)
def test_options_that_contradict_are_refused(options, message):
    with pytest.raises(ValidationError, match=message):
        settings(**options)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"bridge_catches": {"low": [1]}}, "named `base`"),
        ({"bridge_catches": {"base": [1], "high": [1, 2]}}, "same number of years"),
        ({"risks": [40]}, "less than 1"),
        ({"risks": [0.4, 0.4]}, "twice"),
        ({"catch_max": 1, "catch_step": 2}, "larger than"),
    ],
)
def test_impossible_projections_are_refused(options, message):
    with pytest.raises(ValidationError, match=message):
        ProjectionSettings(**options)


def test_settings_survive_being_stored():
    model = settings().with_priors(p1=0.75)
    assert model.priors.p1 == Prior(family="fixed", value=0.75)
    assert ModelSettings.model_validate_json(model.model_dump_json()) == model

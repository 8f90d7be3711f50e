import numpy as np
import pandas as pd
import pytest

from analysis.errors import DataError
from analysis.production.data import stock_data
from analysis.production.distributions import quantiles
from analysis.production.fit import fit
from analysis.production.settings import SamplerSettings
from analysis.production.simulation import simulate_stock
from analysis.production.summaries import index_fits
from tests.production import stocks
from tests.production.stocks import QUICK, catch_frame, index_frame, lognormal, settings, stock, survey_frame

pytestmark = pytest.mark.slow


def covers(draws, truth):
    low, high = np.quantile(draws, [0.025, 0.975], axis=0)
    return np.all((low < truth) & (truth < high))


def test_a_known_stock_is_recovered(small_fit):
    assert small_fit.convergence.passed
    assert covers(small_fit.flat("msy"), stocks.TRUE_R * stocks.TRUE_K / 4)
    assert covers(small_fit.flat("q"), stocks.TRUE_Q)
    assert covers(small_fit.flat("biomass"), stocks.true_biomass()[:-1])
    assert np.log(small_fit["msy"]).std() < 0.2  # The prior's is 0.6.


def test_draws_depend_on_the_seed_and_not_on_the_cores():
    one, two, other = (fit(stock(), settings(), QUICK, seed=s, cores=c) for s, c in ((5, 1), (5, 2), (6, 2)))
    np.testing.assert_array_equal(one["biomass"], two["biomass"])
    assert not np.array_equal(one["biomass"], other["biomass"])


def test_units_change_nothing_and_a_tiny_q_samples_cleanly(small_fit):
    large = fit(stock_data(catch_frame(1e3), index_frame(scale=0.5)), settings(scale=1e3))
    assert np.median(large["q"]) == pytest.approx(1e-6, rel=0.3)
    assert large.convergence.passed and large.attempts == 1
    np.testing.assert_allclose(large["b_over_bmsy"], small_fit["b_over_bmsy"], rtol=1e-9)
    np.testing.assert_allclose(large["msy"], small_fit["msy"] * 1e3, rtol=1e-9)


def test_without_information_the_posterior_is_the_prior():
    """Three years of negligible catch and no index: every family and bound must come back as it went in."""
    model = settings(
        {
            "r": {"family": "beta", "alpha": 2, "beta": 5},
            "k": {"family": "normal", "mean": 1e9, "sd": 8e8, "lower": 1e8},
            "p1": {"family": "uniform", "lower": 0.3, "upper": 0.6},
            "shape": {"family": "gamma", "shape": 2, "rate": 2, "upper": 2},
            "sigma2": {"family": "log_uniform", "lower": 0.005, "upper": 0.02},
        },
        curve="pella",
    )
    result = fit(stock_data(catch_frame().head(3)), model)
    assert result.convergence.passed
    for name in ("r", "k", "p1", "shape", "sigma2"):
        cuts = quantiles(getattr(model.priors, name), [0.1, 0.5, 0.9])
        np.testing.assert_allclose(
            (result.flat(name)[:, None] < cuts).mean(axis=0), [0.1, 0.5, 0.9], atol=0.025
        )


def test_a_short_run_fails_the_gate_and_a_retry_mends_it():
    short = SamplerSettings(draws=50, tune=50, retries=0)
    failed = fit(stock(), settings(), short)
    assert not failed.convergence.passed
    assert "ess_bulk" in [check.name for check in failed.convergence.checks if not check.passed]
    messages = []
    mended = fit(stock(), settings(), short.model_copy(update={"retries": 1}), progress=messages.append)
    assert mended.convergence.passed and mended.attempts == 2
    assert mended.sampler.tune > short.tune
    assert "stricter" in messages[-1]


def test_a_stock_too_small_for_its_catch_gives_no_advice():
    flat = index_frame().assign(value=1.0).iloc[10:]
    result = fit(stock_data(catch_frame(), flat), settings({"k": 140, "sigma2": 0.001}), QUICK)
    assert not result.convergence.passed
    assert "too small to have yielded its catch" in result.convergence.checks[-1].detail


def test_a_survey_sets_the_scale_and_adds_a_year():
    data = stock_data(catch_frame(), index_frame(), survey_frame())
    result = fit(data, settings({"k": lognormal(3000, 1)}), QUICK)
    assert list(result.years("biomass")[-2:]) == [2020, 2021]
    assert result.years("harvest_rate")[-1] == 2020
    assert result["biomass"][..., -1].mean() == pytest.approx(stocks.true_biomass()[-1], rel=0.05)
    assert result.to_arviz().posterior["harvest_rate"].dims[-1] == "catch_year"


def test_a_survey_that_sees_a_quarter_of_the_stock_has_half_the_radius():
    data = stock_data(catch_frame(), index_frame(), survey_frame(0.25))
    priors = {"k": 1000, "r": 0.4, "radius": lognormal(20, 0.5) | {"lower": 5, "upper": 60}}
    result = fit(data, settings(priors, survey_radius=20), QUICK)
    assert result["radius"].mean() == pytest.approx(10, rel=0.06)


def test_shared_parameters_are_one_and_separate_ones_differ():
    indices = pd.concat([index_frame("a"), index_frame("b", 1), index_frame("c", 2, scale=10)])
    result = fit(stock_data(catch_frame(), indices), settings(share_q=[["a", "b"]], share_tau2=True), QUICK)
    q, tau2 = result.flat("q"), result.flat("tau2")
    np.testing.assert_array_equal(q[:, 0], q[:, 1])
    assert np.median(q[:, 2] / q[:, 0]) == pytest.approx(10, rel=0.06)
    assert not np.ptp(tau2, axis=1).any()


def test_held_out_observations_are_predicted_and_have_no_influence():
    wild = index_frame().assign(value=lambda rows: rows["value"].mask(rows["year"] > 2017, 99))
    plain, changed = (
        fit(stock_data(catch_frame(), index).holding_out(after=2017), settings(), QUICK)
        for index in (index_frame(), wild)
    )
    np.testing.assert_array_equal(plain["biomass"], changed["biomass"])
    held = index_fits(plain).query("not used")
    assert list(held["year"]) == [2018, 2019, 2020]
    np.testing.assert_allclose(held["fitted"], held["observed"], rtol=0.35)


@pytest.mark.parametrize("form", ["weighted", "additive"])
def test_an_all_blank_table_of_standard_errors_counts_years_equally(form):
    data = stock_data(catch_frame(), index_frame(se=np.nan))
    result = fit(data, settings(observation_variance=form), QUICK)
    np.testing.assert_allclose(result["observation_sd"] ** 2, np.repeat(result["tau2"], 20, axis=-1))


def test_the_arviz_posterior_has_labelled_axes(small_fit):
    data = small_fit.to_arviz()
    assert data.posterior["biomass"].sel(year=2020).mean() == pytest.approx(
        small_fit["biomass"][..., -1].mean()
    )
    assert list(data.posterior["q"].coords["index"]) == ["cpue"]
    assert data.log_likelihood["abundance"].shape == (4, 2500, 20)
    assert data.sample_stats["diverging"].shape == (4, 2500)
    assert {"r", "k", "q[cpue]"} <= {rv.name for rv in small_fit.pymc_model().free_RVs}


@pytest.mark.parametrize(
    ("model", "index", "message"),
    [
        (settings(scale=1e-3), index_frame(), "Give `priors.k` in the unit of the catch"),
        (settings(share_q=[["cpue", "cpeu"]]), index_frame(), "`share_q` names 'cpeu'"),
        (settings({"tau2_by_index": {"other": 0.1}}), index_frame(), "tau2_by_index` names 'other'"),
        (settings(share_q=[["cpue"], ["cpue"]]), index_frame(), "lists an index twice"),
        (settings({"tau2": 0}), index_frame(cv=0.1), "`tau2` can be fixed at 0 only"),
        (settings(), index_frame(cv=[0.1, 0] * 10, source="se.csv"), "se.csv: .* error of 0 in 2002"),
        (settings({"radius": 20}, survey_radius=20), index_frame(), "there is no survey"),
    ],
)
def test_settings_that_do_not_suit_the_data_are_refused(model, index, message):
    with pytest.raises(DataError, match=message):
        fit(stock_data(catch_frame(), index), model, QUICK)


def test_a_simulated_stock_follows_its_truth():
    exact = settings({"r": 0.4, "k": 1000, "p1": 0.9, "q": 0.002, "sigma2": 1e-14, "tau2": 1e-14})
    synthetic = simulate_stock(stock(), exact, seed=3)
    np.testing.assert_allclose(synthetic.truth.flat("biomass")[0], stocks.true_biomass()[:-1], rtol=1e-5)
    np.testing.assert_allclose(
        synthetic.data.observations["value"], 0.002 * stocks.true_biomass()[:-1], rtol=1e-5
    )
    with pytest.raises(DataError, match=r"prior of q\[cpue\]"):
        simulate_stock(stock(), settings(), seed=3)

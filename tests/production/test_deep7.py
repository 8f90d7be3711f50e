"""The published Deep 7 figures (Brodziak et al. 2014), from real sampling on three seeds."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from analysis.production.fit import fit
from analysis.production.projection import project
from analysis.production.settings import SamplerSettings
from analysis.production.summaries import estimates
from benchmarks.deep7 import MODEL, PROJECTION, deep7_data

pytestmark = pytest.mark.slow

EXPECTED = Path(__file__).parents[1] / "data" / "expected"
# Ours and the report's Monte Carlo errors of a mean biomass or a limit come to about 1% together.
THREE_ERRORS = 0.03
# The limits are those of the first year, whatever follows it.
FIRST_YEAR = PROJECTION.model_copy(update={"years": 1, "harvest_rates": ()})
PUBLISHED_MEANS = {
    "r": ([0.110], 0.04),
    "k": ([24.6e6], 0.04),
    "shape": ([2.06], 0.07),
    "p1": ([0.58], 0.03),
    "sigma2": ([0.026], 0.07),
    "tau2": ([0.072, 0.146], 0.07),
    "h_msy": ([0.066], 0.04),
    "b_msy": ([13.46e6], 0.04),
    "msy": ([0.863e6], 0.04),
}


@pytest.fixture(scope="module", params=[1, 2, 3])
def seed(request):
    return request.param


@pytest.fixture(scope="module")
def deep7(seed):
    # Enough draws that Monte Carlo noise in the lowest limits, about 1%, is small beside the tolerance.
    return fit(deep7_data(), MODEL, SamplerSettings(draws=7500), seed=seed)


@pytest.fixture(scope="module")
def means(deep7):
    return {name: rows["mean"].to_numpy() for name, rows in estimates(deep7).groupby("quantity")}


def test_the_first_attempt_passes_the_gate(deep7):
    assert deep7.convergence.passed, deep7.convergence.checks
    assert deep7.attempts == 1


def test_parameters_and_reference_points(means):
    for name, (published, tolerance) in PUBLISHED_MEANS.items():
        np.testing.assert_allclose(means[name], published, rtol=tolerance, err_msg=name)
    np.testing.assert_allclose(means["msy_reported"], means["msy"] / 2.08)


def test_biomass_and_status_in_every_year(means):
    published = pd.read_csv(EXPECTED / "deep7_status_by_year.csv")
    np.testing.assert_allclose(means["biomass"], published["biomass_mlb"] * 1e6, rtol=0.07)
    np.testing.assert_allclose(means["b_over_bmsy_of_means"], published["b_over_bmsy"], rtol=0.07)
    for name in ("p_overfished", "p_overfishing"):
        np.testing.assert_allclose(means[name], published[name], atol=0.07, err_msg=name)


def test_catch_limits_under_each_bridge_catch(deep7, seed):
    published = pd.read_csv(EXPECTED / "deep7_acl_by_2014_catch.csv", index_col=0).loc[0.05:0.5]
    limits = project(deep7, FIRST_YEAR, seed=seed).limits.set_index(["scenario", "risk"])
    assert set(limits["year"]) == {2015}
    assert len(PROJECTION.bridge_catches) == 4
    for scenario, (catch,) in PROJECTION.bridge_catches.items():
        ours = limits.loc[scenario, "catch_limit"][published.index]
        np.testing.assert_allclose(ours, published[f"acl_klb_if_{catch / 1000:.0f}"] * 1000, rtol=0.12)


def test_biomass_agrees_closely_until_the_index_value_of_1993_bears_on_it(means):
    published = pd.read_csv(EXPECTED / "deep7_status_by_year.csv")
    early = (published["fishing_year"] <= 1990).to_numpy()
    np.testing.assert_allclose(
        means["biomass"][early], published["biomass_mlb"][early] * 1e6, rtol=THREE_ERRORS
    )


def test_with_1993_weighted_otherwise_only_monte_carlo_error_is_left():
    """The limits are on a grid of 2,000 lb."""
    posterior = fit(deep7_data(cv_factor_1993=1.239), MODEL, SamplerSettings(draws=7500))
    status = pd.read_csv(EXPECTED / "deep7_status_by_year.csv")
    np.testing.assert_allclose(
        posterior.flat("biomass").mean(axis=0), status["biomass_mlb"] * 1e6, rtol=THREE_ERRORS
    )
    published = pd.read_csv(EXPECTED / "deep7_acl_by_2014_catch.csv", index_col=0).loc[0.05:0.5]
    limits = project(posterior, FIRST_YEAR).limits.set_index(["scenario", "risk"])["catch_limit"]
    for scenario, (catch,) in PROJECTION.bridge_catches.items():
        theirs = published[f"acl_klb_if_{catch / 1000:.0f}"] * 1000
        np.testing.assert_allclose(limits[scenario][published.index], theirs, rtol=THREE_ERRORS, atol=2000)

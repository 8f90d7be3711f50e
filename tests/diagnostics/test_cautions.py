from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import bottomfish
from analysis.production.priors import Prior
from analysis.production.settings import Priors
from methods.production.cautions import of_advice
from methods.production.default_priors import listing, still_default
from tests.any_stock.conftest import synthetic  # noqa: F401

pytestmark = pytest.mark.slow

CASES = Path(__file__).parents[1] / "data" / "cases" / "fit"


def cautions(
    limit=80,
    *,
    unreported=0.0,
    ratio=0.0,
    fishers=np.nan,
    shares=(0.1, 0.1, 0.1),
    sd=0.3,
    point="median",
    limit_share=0.5,
):
    """Of a stock whose largest catch is 123, and whose MSY has a median of 100 and a mean of 150."""
    k, sigma2, tau2 = shares
    msy = {
        "quantity": ["msy", "msy_reported"],
        "median": [100, 100 / (1 + ratio)],
        "mean": [150, 150 / (1 + ratio)],
    }
    tables = {
        "catch_limits": {
            "scenario": "base",
            "risk": [0.3, 0.5, 0.6],
            "catch_limit": [1, limit, 1e6],
            "unit": "t",
        },
        "estimates": msy | {"scenario": "base"},
        "catch_used": {
            "year": [2000, 2001],
            "reported": [123, 50],
            "unreported": unreported,
            "fisher_count": fishers,
        },
        "index_fits": {"series": ["a"], "fisher_count": fishers},
        "residual_tests": {"series": ["a"], "rmse": 0.02},
        "prior_influence": {
            "quantity": ["k", "sigma2", "tau2"],
            "series": [None, None, "a"],
            "prior_share": [k, sigma2, tau2],
            "limit_share": limit_share,
            "error_sd": [np.nan, sd, sd],
        },
    }
    return dict(of_advice({name: pd.DataFrame(rows) for name, rows in tables.items()}, point))


def test_a_modest_limit_that_the_data_set_has_no_caution():
    assert cautions() == {}


def test_a_limit_is_set_against_msy_by_the_runs_measure_and_as_reported_catch():
    assert "above MSY (median 100 t) by 20%" in cautions(120)["limit_above_msy"]
    assert cautions(120, point="mean") == {}
    assert (
        "(median 50.0 t, as reported catch) by 60%" in cautions(80, unreported=9, ratio=1)["limit_above_msy"]
    )


def test_a_limit_on_reported_catch_is_set_against_a_total_catch_as_a_total():
    assert "limit_above_catch" not in cautions(123, unreported=9, ratio=1)
    assert (
        "2.0 times the largest catch ever taken (123 t in 2000)"
        in cautions(123, ratio=1)["limit_above_catch"]
    )


@pytest.mark.parametrize("fishers", [1, 40])
def test_a_catch_that_fishers_reported_cannot_be_worked_out(fishers):
    first, second = (cautions(limit, fishers=fishers)["limit_above_catch"] for limit in (300, 900))
    assert first == second
    assert "123" not in first and "2000" not in first


def test_a_variance_from_its_prior_is_shown_beside_the_residuals_unless_one_is_withheld():
    topic, shares = "observation_variance_from_prior", (0.1, 0.1, 0.9)
    assert "SD is 0.30 (median), against residuals of 0.02" in cautions(shares=shares)[topic]
    assert "0.02" not in cautions(shares=shares, fishers=2)[topic]


def test_the_limit_is_said_to_rest_on_the_prior_of_k_only_where_it_follows_k():
    follows, stays = (
        cautions(shares=(0.5, 0, 0), limit_share=share)["scale_from_prior"] for share in (0.4, 0)
    )
    assert "the limit rests on the prior of K" in follows and "limit by about 4%" in follows
    assert "the limit would not follow" in stays


def test_a_process_variance_from_its_prior_is_a_caution_only_where_it_is_large():
    assert list(cautions(shares=(0.1, 0.9, 0.1))) == ["process_variance_from_prior"]
    assert cautions(shares=(0.1, 0.9, 0.1), sd=0.05) == {}


def test_an_edited_prior_is_no_longer_a_default():
    r, k, p1 = (Prior(family="lognormal", median=median, cv=0.5) for median in (0.3, 12345.678, 0.8))
    listed = listing(Priors(r=r, k=k, p1=p1))
    assert still_default(Priors(r=r, k=k, p1=p1), listed) == ["r", "k", "p1"]
    assert still_default(Priors(r=r.scaled(1.01), k=k, p1=1.0), listed) == ["k"]
    assert still_default(Priors(r=r, k=k, p1=p1), ()) == []
    assert still_default(Priors(r=r, k=k), ()) == ["p1"]


def test_a_flat_index_gives_a_limit_that_rests_on_the_priors():
    rows = pd.read_csv(CASES / "flat_index" / "stock.csv")
    result = bottomfish.fit(rows[["year", "catch"]], rows[["year", "cpue"]])
    found = result.tables["cautions"].set_index("topic")["text"]
    assert list(found.index) == ["limit_above_catch", "limit_above_msy", "default_priors", "scale_from_prior"]
    assert "times the largest catch ever taken (1,400 in 1995)" in found["limit_above_catch"]
    assert "the limit rests on the prior of K" in found["scale_from_prior"]
    assert all(text in str(result) for text in found)


def test_a_skewed_posterior_is_quoted_by_its_median():
    result = bottomfish.fit(pd.read_csv(CASES / "skewed_posterior" / "catch.csv"))
    msy = result.estimates.set_index("quantity").loc["msy"]
    assert msy["median"] == pytest.approx(820, rel=0.06) and msy["mean"] > 1.5 * msy["median"]
    assert f"MSY is about {msy['median']:.0f} a year (median;" in str(result)


def test_a_well_informed_stock_with_priors_of_its_own_has_no_caution(synthetic):  # noqa: F811
    depleted = synthetic[synthetic["year"] <= 2009]
    medians = {"r": 0.25, "k": 2e6, "p1": 0.95}
    priors = {name: {"family": "lognormal", "median": median, "cv": 0.6} for name, median in medians.items()}
    priors["p1"]["cv"] = 0.1
    result = bottomfish.fit(depleted[["year", "catch"]], depleted[["year", "cpue"]], priors=priors)
    assert result.converged
    assert "Caution" not in str(result)

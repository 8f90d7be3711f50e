from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from analysis.diagnostics.value_influence import screen, worst_left_out
from analysis.production.data import stock_data
from analysis.production.posterior import Posterior


@pytest.fixture
def normal_mean(model):
    """Log K has a flat prior and 20 observations of SD 0.2, so the effect of each is known exactly."""
    random = np.random.default_rng(3)
    errors = random.normal(0, 0.1, 20)
    errors[[4, 12]] = 0.6, -0.45
    years = np.arange(2000, 2020)
    index = pd.DataFrame({"series": "a", "year": years, "value": 500 * np.exp(errors)})
    data = stock_data(pd.DataFrame({"year": years, "catch": 10.0}), index)
    k = 1000 * np.exp(random.normal(errors.mean(), 0.2 / np.sqrt(20), (1, 20_000)))
    ones = np.ones((*k.shape, 1))
    draws = {"k": k, "r": 0.3 + 0 * k, "shape": 1 + 0 * k, "q": ones, "tau2": 0.04 * ones}
    exact = np.expm1((errors.mean() - errors) / 19)
    return Posterior(data, model, draws | {"b_over_k": 0.5 * ones * np.ones(20)}), exact


def test_the_screen_finds_each_values_effect(normal_mean):
    posterior, exact = normal_mean
    # Clipping a tenth of the draws takes a tenth off.
    assert list(screen(posterior)["screened_change"]) == pytest.approx(0.9 * exact, abs=0.002)


def test_the_worst_are_left_out_one_at_a_time(normal_mean):
    table, variants = worst_left_out(normal_mean[0], 2)
    assert table.dropna().set_index("year")["scenario"].to_dict() == {
        2004: "without_a_in_2004",
        2012: "without_a_in_2012",
    }
    assert [list(v.data.observations.query("not used")["year"]) for v in variants] == [[2004], [2012]]


def test_a_stock_without_an_index_has_nothing_to_leave_out(normal_mean):
    posterior = normal_mean[0]
    draws = {**posterior.draws, "q": posterior["q"][..., :0], "tau2": posterior["q"][..., :0]}
    table, variants = worst_left_out(
        replace(posterior, data=stock_data(posterior.data.catch), draws=draws), 3
    )
    assert table.empty and not variants

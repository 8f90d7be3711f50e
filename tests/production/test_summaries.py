import numpy as np
import pandas as pd
import pytest

from analysis.production import summaries
from analysis.production.data import stock_data
from analysis.production.densities import densities
from tests.production.stocks import TRUE_Q, catch_frame, index_frame, made_up

# In 2020, with a catch of 50: B/B_MSY is 0.5 and 1.5, and H/H_MSY is 2 and 1/9.
TWO_DRAWS = made_up([0.2, 0.4], [1000, 3000], [0.25, 0.75], overfished_below=0.4)


def test_both_kinds_of_ratio_are_stored():
    means = summaries.estimates(TWO_DRAWS).query("year == 2020").set_index("quantity")["mean"]
    assert means["b_over_bmsy"] == pytest.approx(1)
    assert means["b_over_bmsy_of_means"] == pytest.approx(1250 / 1000)
    assert means["h_over_hmsy"] == pytest.approx((2 + 1 / 9) / 2)
    assert means["h_over_hmsy_of_means"] == pytest.approx((0.2 + 50 / 2250) / 2 / 0.15)
    assert list(means[["p_overfished", "p_below_bmsy", "p_overfishing"]]) == [0, 0.5, 0.5]
    status = summaries.stock_status(TWO_DRAWS).iloc[0]
    assert list(status[["year", "b_over_bmsy", "p_overfishing"]]) == pytest.approx([2020, 1.25, 0.5])


def test_estimates_summarise_the_draws(small_fit):
    table = summaries.estimates(small_fit)
    assert not table.duplicated(["quantity", "series", "year"]).any()
    rows = table.drop_duplicates("quantity", keep="last").set_index("quantity")
    final = small_fit.flat("biomass")[:, -1]
    expected = [final.mean(), final.std(ddof=1), *np.quantile(final, [0.025, 0.1, 0.5, 0.9, 0.975])]
    assert list(rows.loc["biomass", "mean":"q975"]) == pytest.approx(expected)
    assert list(rows.loc["biomass", ["year", "unit"]]) == [2020, "t"]
    assert rows.loc["q", "series"] == "cpue"
    assert rows.loc["k", "ess_bulk"] > 1000 and rows.loc["k", "r_hat"] < 1.01
    assert list(rows.loc["shape", ["mean", "sd"]]) == [1, 0] and pd.isna(rows.loc["shape", "r_hat"])


def test_residuals_and_rmse():
    data = stock_data(catch_frame(), index_frame().assign(value=TRUE_Q * 500 * np.exp(0.3)))
    posterior = made_up(0.4, 1000, 0.5 * np.exp([-0.1, 0, 0.4]), data=data)
    fits = summaries.index_fits(posterior)
    np.testing.assert_allclose(fits[["fitted", "log_residual", "standardised_residual"]], [[1, 0.3, 3]] * 20)
    assert summaries.rmse(posterior) == pytest.approx((0.4 + 0.3 + 0.1) / 3)


def test_a_stock_without_an_index_has_empty_fits():
    assert summaries.index_fits(TWO_DRAWS).empty
    assert np.isnan(summaries.rmse(TWO_DRAWS))


def test_process_deviations_have_the_process_variance(small_fit):
    standardised = small_fit["process_deviation"] / np.sqrt(small_fit["sigma2"])[..., None]
    assert standardised.std() == pytest.approx(1, abs=0.1)


def test_the_kobe_cloud_is_thinned_from_the_last_year(small_fit):
    cloud = summaries.kobe_cloud(small_fit, size=500)
    assert len(cloud) == 500 and set(cloud["year"]) == {2020}
    assert cloud["b_over_bmsy"].mean() == pytest.approx(small_fit["b_over_bmsy"][..., -1].mean(), rel=0.03)


def test_densities_hold_their_mass_and_reference_points_have_priors(small_fit):
    curves = dict(list(densities(small_fit).groupby("quantity")))
    assert set(curves) == {"r", "k", "p1", "sigma2", "q", "tau2", "b_msy", "h_msy", "msy"}
    for name, curve in curves.items():
        assert np.trapezoid(curve["posterior"], curve["value"]) == pytest.approx(1, abs=0.03), name
    assert curves["q"]["prior"].isna().all()
    # Schaefer's H_MSY is r / 2, so its density is twice that of r at twice the value.
    from_r = 2 * np.interp(2 * curves["h_msy"]["value"], curves["r"]["value"], curves["r"]["prior"])
    np.testing.assert_allclose(curves["h_msy"]["prior"], from_r, atol=0.08 * from_r.max())

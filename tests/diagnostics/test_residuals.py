import numpy as np
import pandas as pd
import pytest
from scipy import stats

from analysis.diagnostics.residuals import residual_tests, runs_test


def fits(residuals, series="a"):
    n = len(residuals)
    return pd.DataFrame(
        {
            "series": series,
            "year": np.arange(2000, 2000 + n),
            "fitted": np.linspace(1, 2, n),
            "log_residual": residuals,
            "standardised_residual": np.asarray(residuals) / 0.1,
        }
    )


def test_runs_test_is_one_sided_about_zero():
    # Five of each sign: 6 runs expected, with variance 20/9.
    assert runs_test(np.array([9.0] * 5 + [-0.1] * 5)) == pytest.approx(stats.norm.cdf(-4 / (20 / 9) ** 0.5))
    assert runs_test(np.array([1.0, -1.0] * 5)) > 0.99


def test_residuals_of_one_sign_fail_the_runs_test():
    assert runs_test(np.linspace(0.1, 0.2, 12)) < 0.001


def test_each_test_finds_its_own_fault():
    noise = np.random.default_rng(3).normal(0, 0.1, 60)
    faults = {
        "none": noise,
        "trend_p": noise + np.linspace(-0.2, 0.2, 60),
        "normality_p": noise**3,
        "variance_p": noise * np.geomspace(0.05, 5, 60),
        "runs_p": noise + np.sin(np.arange(60) / 4),
    }
    table = residual_tests(pd.concat([fits(r, name) for name, r in faults.items()])).set_index("series")
    for test in list(faults)[1:]:
        assert table.loc[test, test] < 0.01 < table.loc["none", test]


def test_a_short_index_has_an_rmse_and_no_p_values():
    row = residual_tests(fits([0.3, -0.4, 0.0])).iloc[0]
    assert row["rmse"] == pytest.approx((0.25 / 3) ** 0.5)
    assert row[["trend_p", "normality_p", "variance_p", "runs_p"]].isna().all()

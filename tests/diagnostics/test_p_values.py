import numpy as np
import pytest
from scipy import stats

from analysis.diagnostics.p_values import correlation_p, shapiro_p


@pytest.mark.parametrize("size", [4, 5, 6, 11, 12, 30, 200])
def test_they_are_scipys(size):
    rng = np.random.default_rng(size)
    for x in (rng.normal(size=size), rng.exponential(size=size), rng.normal(size=size).round(1)):
        y = 0.3 * x + rng.normal(size=size)
        assert shapiro_p(x) == pytest.approx(stats.shapiro(x).pvalue)
        assert correlation_p(x, y) == pytest.approx(stats.linregress(x, y).pvalue)
        assert correlation_p(stats.rankdata(x), stats.rankdata(y)) == pytest.approx(
            stats.spearmanr(x, y).pvalue, abs=1e-9
        )


def test_values_that_do_not_vary_have_no_correlation():
    assert np.isnan(correlation_p([1, 2, 3, 4, 5], [2, 2, 2, 2, 2]))

import subprocess
import sys

import numpy as np
import pytest
from scipy import stats

from analysis.production.families import family_of
from analysis.production.priors import Prior

CASES = [
    ({"family": "lognormal", "median": 3, "log_sd": 0.7}, stats.lognorm(0.7, 0, 3)),
    ({"family": "normal", "mean": 2, "sd": 3}, stats.norm(2, 3)),
    ({"family": "beta", "alpha": 2.5, "beta": 0.7}, stats.beta(2.5, 0.7)),
    ({"family": "gamma", "shape": 0.5, "rate": 4}, stats.gamma(0.5, 0, 1 / 4)),
    ({"family": "inverse_gamma", "shape": 4, "scale": 0.01}, stats.invgamma(4, 0, 0.01)),
    ({"family": "inverse_gamma", "shape": 0.2, "scale": 0.1}, stats.invgamma(0.2, 0, 0.1)),
    ({"family": "uniform", "lower": 1, "upper": 5}, stats.uniform(1, 4)),
    ({"family": "log_uniform", "lower": 1e-4, "upper": 50}, stats.loguniform(1e-4, 50)),
]


@pytest.mark.parametrize(("prior", "scipys"), CASES, ids=[prior["family"] for prior, _ in CASES])
def test_each_family_is_scipys(prior, scipys):
    family, shares = family_of(Prior(**prior)), np.array([0, 1e-4, 0.025, 0.3, 0.5, 0.9, 0.999, 1])
    values = np.array([0, *scipys.ppf(shares[1:-1]), np.inf])
    with np.errstate(all="ignore"):
        np.testing.assert_allclose(family.quantile(shares), scipys.ppf(shares), rtol=1e-9)
        np.testing.assert_allclose(family.cdf(values), scipys.cdf(values), rtol=1e-9)
        np.testing.assert_allclose(family.density(values[1:-1]), scipys.pdf(values[1:-1]), rtol=1e-9)


def test_a_fit_imports_neither_scipy_stats_nor_arviz():
    program = (
        "import sys; from methods.production import warm_up; warm_up()\n"
        "print({'scipy.stats', 'arviz', 'pymc'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "set()\n"

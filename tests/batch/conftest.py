import numpy as np
import pytest

from analysis.production.fit import FitJob, fit
from tests.production.stocks import QUICK, settings, stock


@pytest.fixture(scope="session")
def jobs():
    """Fits that differ in years, curve and seed, as peels and sensitivities do."""
    curves = ["schaefer", "fox"] * 6
    return [FitJob(stock().through(2020 - i // 2), settings(curve=c), QUICK, i) for i, c in enumerate(curves)]


@pytest.fixture(scope="session")
def assert_equal_to_single_fits(jobs):
    alone = [fit(job.data, job.model, job.sampler, seed=job.seed) for job in jobs]

    def check(fits):
        for ours, theirs in zip(fits, alone, strict=True):
            np.testing.assert_array_equal(ours["biomass"], theirs["biomass"])

    return check

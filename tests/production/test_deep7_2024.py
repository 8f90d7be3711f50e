"""NOAA's 2024 Deep 7 assessment under its preset, from real sampling on three seeds."""

import numpy as np
import pandas as pd
import pytest

from analysis.production.fit import fit
from benchmarks.deep7_2024 import deep7_2024
from methods.method import RunOptions
from methods.production.projection_stage import projection_stage

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_biomass_reference_points_and_limits(external, seed):
    deep7 = deep7_2024(external / "deep7_2024")
    posterior = fit(deep7.data, deep7.model, deep7.sampler, seed=seed)
    assert posterior.convergence.passed and posterior.attempts == 1
    assert 0.05 < np.mean(posterior["m"] > 1) < 0.95

    biomass = pd.read_csv(external / "answers" / "deep7_2024_biomass.csv")["biomass_mlb"] * 1e6
    np.testing.assert_allclose(np.median(posterior.flat("biomass"), axis=0), biomass, rtol=0.03)
    medians = [np.median(posterior[name]) for name in ("b_msy", "h_msy")]
    assert medians == pytest.approx([6.539e6, 0.112], rel=0.05)

    tables = projection_stage(posterior, deep7.projection, RunOptions(seed), deep7.advice).tables
    limits = tables["catch_limits_by_year"].pivot(index="risk", columns="year", values="catch_limit")
    reference = pd.read_csv(external / "answers" / "deep7_2024_limits_klb.csv", index_col=0) * 1000
    assert list(limits.columns) == list(range(2025, 2030))
    np.testing.assert_allclose(limits.loc[0.1:], reference.loc[10:], rtol=0.04)
    abc = tables["advice"].set_index("measure").loc["abc", "catch"]
    assert abc == limits.loc[0.39, 2027] == pytest.approx(493_000, rel=0.04)

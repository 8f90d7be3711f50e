from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from analysis.diagnostics.chains import (
    chain_tests,
    cramer_von_mises_tail,
    gelman_rubin,
    geweke,
    heidelberger_welch,
)
from benchmarks.false_alarms import FAULTS, heavy, is_caught, synthetic, verdict, with_fault

CODA = Path(__file__).parents[1] / "data" / "coda"
CHAINS = pd.read_csv(CODA / "chains.csv")
ANSWERS = list(pd.read_csv(CODA / "answers.csv").itertuples())


@pytest.mark.parametrize("coda", ANSWERS, ids=lambda row: f"{row.case}.{row.chain}")
def test_agrees_with_coda(coda):
    chain = CHAINS[f"{coda.case}.{coda.chain}"].to_numpy()
    assert geweke(chain) == pytest.approx(coda.geweke_z, rel=1e-8)
    assert gelman_rubin(CHAINS.filter(like=coda.case).to_numpy().T) == pytest.approx(coda.gelman_rubin)
    ours = heidelberger_welch(chain)
    assert ours.passed == bool(coda.stationary)
    assert ours.start == (coda.start if coda.stationary else None)
    assert ours.p_value == pytest.approx(coda.p_value, abs=1e-4)  # coda drops terms under 1e-5
    assert ours.halfwidth_ratio == pytest.approx(coda.halfwidth_ratio, rel=1e-8, nan_ok=True)


def test_cramer_von_mises_tail_meets_the_published_points_and_never_rises():
    assert cramer_von_mises_tail(0.46136) == pytest.approx(0.05, abs=1e-5)
    assert cramer_von_mises_tail(0.74346) == pytest.approx(0.01, abs=1e-5)
    tails = [cramer_von_mises_tail(statistic) for statistic in np.geomspace(1e-3, 1e4, 200)]
    assert np.all(np.diff(tails) <= 1e-12)


def test_a_chain_that_jumps_halfway_fails_although_coda_would_pass_it():
    chain = np.random.default_rng(1).normal(size=2000) + 10 * (np.arange(2000) < 990)
    assert not heidelberger_welch(chain).passed


def test_a_stuck_chain_is_not_stationary():
    assert not heidelberger_welch(np.ones(500)).passed
    assert np.isnan(geweke(np.ones(500)))
    assert np.isnan(gelman_rubin(np.ones((2, 500))))


def test_heavy_tails_alarm_the_raw_tests_and_not_those_of_ranks():
    fits = [heavy(scores) for scores in synthetic(0.3, 8)]
    assert sum(verdict(draws, ranked=False) != "pass" for draws in fits) >= 3  # 61% is the measured rate
    assert sum(verdict(draws) != "pass" for draws in fits) <= 1


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_in_one_heavy_tailed_chain_still_alarms(fault):
    assert all(is_caught(with_fault(scores, FAULTS[fault])) for scores in synthetic(0.3, 2))


def test_the_half_width_of_normal_draws_is_codas():
    draws = 10 + next(iter(synthetic(0.5, 1)))[0]
    ours = [test["halfwidth_ratio"] for test in chain_tests(draws)]
    assert ours == pytest.approx([heidelberger_welch(chain).halfwidth_ratio for chain in draws], rel=0.15)

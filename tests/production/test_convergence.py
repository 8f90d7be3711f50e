import arviz
import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter

from analysis.production.attempts import Attempt, next_attempt
from analysis.production.chain_statistics import chain_statistics
from analysis.production.convergence import Convergence, judge
from analysis.production.settings import SamplerSettings

LABELS = pd.DataFrame({"quantity": ["k"], "series": [None], "year": [None]})


def noise(chains=2, length=3000):
    return np.random.default_rng(0).normal(size=(chains, length, 1))


def failures(draws, divergent_share=0.0):
    return {check.name for check in judge(LABELS, draws, divergent_share).checks if not check.passed}


@pytest.mark.parametrize("length", [1000, 501])
def test_statistics_equal_arvizs(length):
    white = noise(4, length)
    correlated = [lfilter([1], [1, -rho], white, axis=1) for rho in (-0.5, 0, 0.5, 0.95)]
    draws = np.concatenate(
        [*correlated, np.exp(3 * white), white.round(1), white + np.arange(4)[:, None, None] / 9], axis=2
    )
    for i, ours in chain_statistics(draws).iterrows():
        one = draws[..., i]
        assert ours["r_hat"] == pytest.approx(arviz.rhat(one), rel=1e-9)
        assert ours["ess_bulk"] == pytest.approx(arviz.ess(one), rel=1e-3)
        assert ours["ess_tail"] == pytest.approx(arviz.ess(one, method="tail"), rel=1e-3)


def test_well_mixed_chains_pass_up_to_half_a_percent_of_divergences():
    assert failures(noise(), 0.005) == set()
    assert failures(noise(), 0.0051) == {"divergences"}


def test_two_chains_one_drifting_fail():
    draws = noise()
    draws[1, :, 0] += np.linspace(-1, 1, 3000)  # The two chains' means still agree.
    assert "r_hat" in failures(draws)
    assert "(k)" in judge(LABELS, draws, 0).checks[0].detail


def test_chains_that_differ_only_in_spread_fail():
    assert "r_hat" in failures(noise() * np.array([1, 2])[:, None, None])


def test_too_few_draws_fail():
    assert failures(noise(length=400)) == {"ess_bulk", "ess_tail"}


@pytest.mark.parametrize("value", [1.0, np.nan])
def test_stuck_or_broken_chains_fail(value):
    assert failures(np.full((2, 3000, 1), value)) == {"r_hat", "ess_bulk", "ess_tail"}


def missed(r_hat=1.0, ess=5000, divergent_share=0.0):
    return Convergence(LABELS.assign(r_hat=r_hat, ess_bulk=ess, ess_tail=ess), divergent_share)


def test_each_retry_answers_what_was_missed():
    first = Attempt(SamplerSettings())
    assert next_attempt(first, missed(divergent_share=0.006)).settings.target_accept == pytest.approx(0.995)
    assert next_attempt(first, missed(r_hat=1.5, ess=5)).anchored
    slow = next_attempt(first, missed(ess=400))
    assert slow.long_paths and slow.settings.tune > first.settings.tune
    assert next_attempt(slow, missed(ess=900)).thin >= 2 * slow.thin

import numpy as np
import pandas as pd
import pytest

from analysis.diagnostics.base_fit import base_diagnostics
from analysis.diagnostics.further_fits import further_diagnostics
from analysis.diagnostics.predictive import predictive_checks
from analysis.diagnostics.scorecard import MASE, RHO, scorecard
from analysis.diagnostics.settings import DiagnosticSettings

CONVERGENCE = ["Convergence gate", "Gelman-Rubin", "Geweke"]
FEW = DiagnosticSettings(peels=3, prior_factors=(), unreported_factors=(), fishing_power=(0.1, 0.7))


@pytest.fixture
def full(stock, model, made_up_fit):
    """Every table, where each named further fit is made up with the given keywords."""

    def run(**changes):
        base = made_up_fit(stock(), model)

        def refit(variants):
            return [made_up_fit(v.data, v.model, **changes.get(v.scenario, {})) for v in variants]

        own, further = base_diagnostics(base), further_diagnostics(base, FEW, refit)
        return own | further | {"fits": pd.concat([own["fits"], further["fits"]])}

    return run


@pytest.mark.parametrize(("drift", "verdict"), [(0, "pass"), (0.2, "fail")])
def test_one_drifting_chain_of_two_fails_convergence(stock, model, made_up_fit, drift, verdict):
    scores = scorecard(base_diagnostics(made_up_fit(stock(), model, drift=drift))).set_index("diagnostic")
    assert list(scores.loc[CONVERGENCE, "verdict"]) == [verdict] * 3


def test_an_unconverged_fit_is_marked_and_left_out(full):
    broken = {"depletion": 0.1, "drift": 0.3}
    tables = full(peel_2=broken, fishing_power_70=broken)
    left_out = tables["fits"].query("not converged")
    assert set(left_out["scenario"]) == {"peel_2", "fishing_power_70"}
    assert left_out["note"].str.contains("R-hat").all()
    assert set(tables["retrospectives"]["peel"]) == {0, 1, 3}
    assert set(tables["hindcasts"]["year"]) == {2018, 2020}
    assert tables["mohns_rho"]["rho"].abs().max() < 0.01
    assert set(tables["sensitivities"]["scenario"]) == {"base", "fishing_power_10"}
    assert set(tables["estimates"]["scenario"]) == {"fishing_power_10"}
    verdicts = scorecard(tables).set_index("diagnostic")["verdict"]
    assert (verdicts["Sensitivities"], verdicts["Further fits"]) == ("pass", "fail")


def test_nothing_passes_on_fits_that_all_failed(full):
    names = ("peel_1", "peel_2", "peel_3", "fishing_power_10", "fishing_power_70")
    scores = scorecard(full(**{name: {"drift": 0.3} for name in names})).set_index("diagnostic")
    assert set(scores.loc[["Mohn's rho", "Hindcast skill", "Sensitivities"], "verdict"]) == {"warn"}


def test_a_small_change_that_reverses_the_status_warns(full):
    score = scorecard(full(fishing_power_70={"depletion": 0.49})).set_index("diagnostic").loc["Sensitivities"]
    assert score["value"] < 0.25
    assert score["verdict"] == "warn"
    assert "Fishing power +70%" in score["finding"]
    assert "1 of 2 reverse" in score["finding"]


@pytest.mark.parametrize(
    ("rule", "value", "verdict"),
    [
        (RHO, 0.2, "pass"),
        (RHO, -0.2, "warn"),
        (RHO, 0.31, "fail"),
        (MASE, 1.2, "warn"),
        (MASE, np.nan, "warn"),
    ],
)
def test_thresholds(rule, value, verdict):
    assert rule.score(value).verdict == verdict


def test_the_predictive_check_tells_too_much_scatter_from_too_little():
    noise = np.random.default_rng(2).normal(0, 0.2, 200)
    rows = pd.concat(
        pd.DataFrame({"series": name, "value": np.exp(noise * scale), "used": True})
        for name, scale in (("right", 1), ("noisy", 2), ("smooth", 0.5))
    )
    checks = predictive_checks(rows, np.ones((5, 600)), np.full((5, 600), 0.2))
    right, noisy, smooth = checks["p_value"]
    assert noisy < 0.001 < 0.05 < right < 0.95 < 0.999 < smooth
    assert list(checks["coverage"]) == pytest.approx([0.95, 0.67, 1], abs=0.05)

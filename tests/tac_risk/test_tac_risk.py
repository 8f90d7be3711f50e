import tomllib
from importlib.resources import files
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings, strategies
from pydantic import ValidationError

from analysis.errors import DataError
from analysis.tac_risk.advise import evaluate, sensitivities
from analysis.tac_risk.curves import risk_curves
from analysis.tac_risk.settings import Stock
from analysis.tac_risk.simulate import deterministic_path, simulate
from benchmarks.reproduction.tac_risk import PUBLISHED_SENSITIVITIES
from methods.method import RunOptions
from methods.tac_risk import METHOD

pytestmark = pytest.mark.slow

BUNDLED = tomllib.loads(
    files("bottomfish").joinpath("templates/bundled/tac_risk_2008.toml").read_text("utf-8")
)
PUBLISHED = pd.read_csv(Path(__file__).parents[1] / "data/expected/tac_risk_2008.csv")


def changed(stock=(), **keys):
    return METHOD.settings(
        **BUNDLED | {"sensitivities": (), "paths": 20_000, "stock": BUNDLED["stock"] | dict(stock)} | keys
    )


def stages(settings):
    return list(METHOD.run(settings, None, RunOptions(seed=1)))


@pytest.fixture(scope="module", params=[1, 2, 3])
def report(request):
    settings = METHOD.settings(**BUNDLED)
    base = evaluate(settings.stock, settings, request.param)
    cases, table = sensitivities(settings, base, request.param)
    return cases | {"baseline": base}, table.set_index("scenario")


@pytest.mark.parametrize("scenario", ["baseline", "biomass_cv_doubled"])
def test_tables_3_and_4_are_reproduced(report, scenario):
    case = report[0][scenario]
    published = PUBLISHED.query("scenario == @scenario and 5 <= p_overfishing_pct <= 95")
    assert list((case.limits.risk * 100).round()) == list(published.p_overfishing_pct)
    miss = np.abs(case.limits.catch_limit.to_numpy() / 1000 / published.tac_klb - 1)
    assert miss.max() <= 0.04
    biomass = case.curves.set_index("tac").b_over_bmsy_after[case.limits.catch_limit]
    np.testing.assert_allclose(biomass, published.b2009_over_bmsy, atol=0.04)


def test_all_fourteen_sensitivities_are_reproduced(report):
    ours = report[1].drop(["base", "r_cv_as_listed"])
    assert list(ours.index) == list(PUBLISHED_SENSITIVITIES) and len(ours) == 14
    published = np.array(list(PUBLISHED_SENSITIVITIES.values()))
    np.testing.assert_allclose(ours[["low_risk_tac", "neutral_risk_tac"]] / 1000, published[:, :2], rtol=0.04)
    change = ours.low_risk_tac / report[1].low_risk_tac["base"] - 1
    np.testing.assert_allclose(ours.elasticity, change / (ours.multiplier - 1))


def test_the_listed_growth_cv_does_not_fit_table_3(report):
    published = PUBLISHED.query("scenario == 'baseline' and 5 <= p_overfishing_pct <= 95").tac_klb
    limits = report[0]["r_cv_as_listed"].limits
    assert np.abs(limits.catch_limit.to_numpy() / 1000 / published - 1).max() > 0.04


def test_the_reports_target_follows_from_an_instantaneous_f_msy():
    assert 0.76 * 2.11 * changed().stock.f_msy == pytest.approx(0.41, abs=0.005)


def test_the_curves_equal_a_simulation_of_each_tac_on_its_own():
    stock = changed({"k_cv": 0.1}).stock
    paths = simulate(stock, 2_000, seed=5)
    tacs = np.array([0, 40e3, 99e3, 300e3, 2e6])
    curves = risk_curves(stock, paths, tacs)
    feasible = (paths.biomass[:-1] - paths.catch >= 1_000).all(axis=0)
    biomass, r, k, share = (values[-1, feasible] for values in (paths.biomass, paths.r, paths.k, paths.share))
    for row in curves.itertuples():
        catch = row.tac / share
        f = np.where(catch < biomass, -np.log(np.maximum(1 - catch / biomass, 1e-300)), np.inf)
        after = np.maximum(biomass + r * biomass * (1 - biomass / k) - catch, 0)
        assert [row.p_over_f_target, row.p_over_f_msy, row.p_not_taken, row.p_infeasible] == pytest.approx(
            [
                (f > 0.41).mean(),
                (f > -np.log(1 - 0.455 / 2)).mean(),
                (catch > biomass).mean(),
                1 - feasible.mean(),
            ]
        )
        assert row.b_over_bmsy_after == pytest.approx(after.mean() / (stock.k / 2))


def test_the_deterministic_path_is_the_schaefer_step():
    path = deterministic_path(changed().stock)
    assert list(path.year) == [2004, 2005, 2006, 2007, 2008]
    assert path.biomass[0] == pytest.approx(669_105.15)
    assert path.production[0] == pytest.approx(0.455 * 669_105.15 * 0.79)
    np.testing.assert_allclose(path.catch[:4], [366_358, 335_905, 294_290, 270_271], atol=1)
    np.testing.assert_allclose(path.biomass[1:], (path.biomass + path.production - path.catch)[:4])


def test_any_stock_without_uncertainty_tips_at_its_target_catch():
    stock = {"k": 1000, "b_over_bmsy": 1, "r": 0.4, "f_target": 0.2, "minimum_biomass": 1}
    stock |= {"biomass_cv": 0, "r_cv": 0, "catches": [{"year": 2020, "total": 100}]}
    settings = METHOD.settings(method="tac_risk", unit="t", stock=stock, grid={"stop": 200, "step": 0.5})
    (stage,) = stages(settings)
    limits = stage.tables["catch_limits"]
    assert set(limits.catch_limit) == {90.5}  # 500 (1 - exp(-0.2)) is 90.6
    assert (limits.year[0], limits.unit[0]) == (2021, "t")


@settings(derandomize=True, max_examples=25, deadline=None)
@given(
    strategies.floats(0.5, 2),
    strategies.floats(0.2, 1.5),
    strategies.floats(0, 2),
    strategies.floats(0, 0.25),
)
def test_risk_never_falls_as_the_tac_rises(status, r, cv, k_cv):
    stock = Stock(**BUNDLED["stock"] | {"b_over_bmsy": status, "r": r, "r_cv": cv, "k_cv": k_cv})
    curves = risk_curves(stock, simulate(stock, 1_000, 1), np.linspace(0, 3e6, 50))
    assert np.isfinite(curves).all(axis=None)
    assert curves.p_over_f_target.is_monotonic_increasing and curves.p_over_f_msy.is_monotonic_increasing
    assert (curves.b_over_bmsy_after.diff().dropna() < 1e-12).all()


def test_catches_that_no_path_survives_name_the_year():
    catches = [{"year": 2004, "total": 1_000}, {"year": 2005, "total": 3e6}, {"year": 2006, "total": 0}]
    with pytest.raises(DataError, match="None of the 20,000 simulated paths survives the catch of 2005"):
        stages(changed({"catches": catches}))


def test_a_handful_of_survivors_gives_no_risk():
    with pytest.raises(DataError, match=r"Only \d+ of 20,000 .* raise `paths`"):
        stages(changed({"b_over_bmsy": 0.23}))


def test_a_sensitivity_without_survivors_is_noted_and_the_others_stand():
    cases = [{"name": n, "parameter": "biomass", "multiplier": m} for n, m in (("gone", 0.1), ("more", 1.2))]
    stage = stages(changed(sensitivities=cases))[1]
    assert len(stage.notes) == 1 and stage.notes[0].startswith("Sensitivity gone: None of the")
    assert set(stage.tables["catch_limits"].scenario) == {"more"}


def test_a_grid_that_ends_short_of_a_risk_gives_a_reason_and_no_limit():
    (stage,) = stages(changed(grid={"stop": 80_000, "step": 1_000}))
    limits = stage.tables["catch_limits"]
    beyond = limits[limits.risk > 0.39]
    assert beyond.catch_limit.isna().all() and beyond.note.str.contains("Raise the largest catch").all()
    assert limits.catch_limit.max() < 80_000
    assert "No TAC can be given for a 50% risk" in stage.headline[1]
    assert [(check.passed, check.blocks) for check in stage.checks] == [(True, False), (False, False)]


@pytest.mark.parametrize("grid", [{"stop": 300, "step": 1}, {"start": 5e5, "stop": 6e5, "step": 1e3}])
def test_a_grid_that_holds_no_limit_at_all_gives_no_advice(grid):
    (stage,) = stages(changed(grid=grid))
    assert stage.checks[1].blocks and "of the grid" in stage.checks[1].detail


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"stock": {"catches": [{"year": 2004, "total": 1}, {"year": 2006, "total": 1}]}}, "2005 is due"),
        ({"stock": {"catches": [{"year": 2004}]}}, "either `total` or `covered`"),
        ({"stock": {"catches": [{"year": 2004, "total": -1}]}}, "greater than or equal to 0"),
        ({"stock": {"share": 0.99}}, "would often exceed 1"),
        ({"grid": {"stop": 10, "step": 20}}, "must give 2 to"),
        ({"grid": {"stop": 1e9, "step": 1}}, "must give 2 to"),
        ({"risks": [25]}, "less than 1"),
        ({"sensitivities": [{"name": "a", "parameter": "share", "multiplier": 2}]}, "'a' is impossible"),
        ({"sensitivities": [{"name": "a", "parameter": "k_cv", "multiplier": 2}]}, "changes nothing"),
        ({"sensitivities": [{"name": "base", "parameter": "r", "multiplier": 2}]}, "already taken"),
    ],
)
def test_impossible_settings_are_refused(keys, message):
    with pytest.raises(ValidationError, match=message):
        changed(**keys)

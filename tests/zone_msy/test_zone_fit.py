import numpy as np
import pandas as pd
import pytest
from pydantic import ValidationError
from scipy.optimize import least_squares

from analysis.errors import DataError
from analysis.zone_msy.bootstrap import bootstrap
from analysis.zone_msy.data import zone_data
from analysis.zone_msy.fit import fit
from analysis.zone_msy.reference_points import by_period, by_stock, by_year, given
from analysis.zone_msy.sanity import check_fit
from analysis.zone_msy.settings import Parameters, Zone

pytestmark = pytest.mark.slow


def failures(best):
    return {verdict.name: verdict for verdict in check_fit(best) if not verdict.passed}


def test_the_fit_recovers_table_1_exactly_without_noise(make_series, zones, truth):
    series = make_series()
    best = fit(zone_data(series.sample(frac=1, random_state=0), zones), starts=16, seed=1)
    np.testing.assert_allclose(np.exp(best.log_parameters), truth, rtol=1e-6)
    np.testing.assert_allclose(best.data.rows(best.biomass), series.biomass, rtol=1e-6)
    assert not failures(best)
    years = by_year(best.log_parameters[None], best.biomass[None], best.data, "lb").groupby("quantity")[
        "mean"
    ]
    np.testing.assert_allclose(years.get_group("fitted_catch"), series.catch, rtol=1e-6)
    first = series.groupby("zone").biomass.transform("first")
    np.testing.assert_allclose(years.get_group("b_over_b_first"), series.biomass / first, rtol=1e-6)


def test_the_fit_agrees_with_scipy_on_the_reports_equations(make_series, zones, truth):
    series = make_series(cv=0.2, seed=3)

    def misfit(logs):
        r, k, first_q = np.exp(logs)
        errors = []
        for zone, habitat, q in (("mhi", 3.61, first_q), ("mau", 1, 0.000991), ("hoomalu", 3.47, 0.000262)):
            rows = series[series.zone == zone]
            biomass = (rows.catch / rows.days)[:3].mean() / q
            for year, days, catch in zip(rows.year, rows.days, rows.catch, strict=True):
                step = 0.7 if year <= 1967 else 0.8 if year <= 1984 else 1.0 if year <= 1991 else 1.2
                errors.append(
                    biomass * (1 - np.exp(-q * (step / 0.7 if zone == "mhi" else 1) * days)) - catch
                )
                biomass = max(biomass + r * biomass * (1 - biomass / (k * habitat)) - catch, 0)
        return errors

    theirs = least_squares(misfit, np.log(truth), xtol=1e-12, ftol=1e-14)
    for seed in (1, 2):
        np.testing.assert_allclose(
            fit(zone_data(series, zones), 16, seed).log_parameters, theirs.x, atol=1e-4
        )


def test_intervals_cover_the_truth_at_about_their_rates(make_series, zones, truth):
    ranks = []
    for seed in range(80):
        best = fit(zone_data(make_series(cv=0.15, seed=seed), zones), starts=6, seed=1)
        r, k, q = np.exp(bootstrap(best, 100, seed).log_parameters).T
        ranks.append(np.mean([r < truth[0], k < truth[1], q < truth[2], r * k < truth[0] * truth[1]], axis=1))
    for level in (0.8, 0.95):
        covered = (np.abs(np.array(ranks) - 0.5) < level / 2).mean(axis=0)
        assert covered == pytest.approx(level, abs=3 * np.sqrt(level * (1 - level) / len(ranks)))


def test_the_unit_of_catch_changes_only_the_unit_of_k(make_series, zones):
    series = make_series(cv=0.1)
    pounds, millions = (fit(zone_data(series.assign(catch=series.catch / d), zones), 16, 1) for d in (1, 1e6))
    np.testing.assert_allclose(
        np.exp(pounds.log_parameters - millions.log_parameters), [1, 1e6, 1], rtol=1e-4
    )


def test_zones_and_which_catchabilities_are_fixed_are_settings(make_series, truth):
    zones = [Zone(name="mau"), Zone(name="hoomalu", habitat=3.47)]
    best = fit(zone_data(make_series(), zones), 32, 1)
    np.testing.assert_allclose(np.exp(best.log_parameters), [*truth[:2], 0.000991, 0.000262], rtol=1e-4)


def test_reference_points_follow_fishing_power():
    zone = Zone(name="a", habitat=2, q=0.001, steps=[{"power": 2}, {"first_year": 1990, "power": 4}])
    point = given(Parameters(r=0.4, k=500), [zone])
    stock = by_stock(point, [zone], "lb").groupby("quantity")["mean"].last()
    assert stock.to_dict() == pytest.approx({"r": 0.4, "k": 1000, "msy": 100, "b_msy": 500})
    periods = by_period(point, [zone], "lb")
    assert list(periods["mean"]) == pytest.approx([0.001, 200, 0.5, 0.002, 100, 1])
    assert (periods.last_year[0], periods.first_year[3]) == (1989, 1990)


def test_published_parameters_need_every_q(zones):
    with pytest.raises(DataError, match="Zone mhi has no `q`"):
        given(Parameters(r=0.4, k=500), zones)


@pytest.mark.parametrize(
    ("column", "value", "message"),
    [
        ("days", 0, r"Zone mau has zero or impossible effort in 1990 \(zones.csv, line 59\)"),
        ("days", -3, "zero or impossible effort in 1990"),
        ("days", np.nan, "Zone mau has no effort in 1990"),
        ("catch", np.nan, "Zone mau has no catch in 1990"),
        ("catch", -1, "negative"),
        ("year", 1991, "appears twice in 1991"),
        ("zone", "other", "Zone mau has no catch or effort in 1990"),
    ],
)
def test_a_bad_year_is_named(make_series, zones, column, value, message):
    series = make_series().assign(source=lambda rows: [f"zones.csv, line {at + 2}" for at in rows.index])
    series.loc[(series.zone == "mau") & (series.year == 1990), column] = value
    with pytest.raises(DataError, match=message):
        zone_data(series, zones)


@pytest.mark.parametrize("years", [0, 1, 2])
def test_a_zone_with_under_three_years_is_refused(make_series, zones, years):
    series = make_series().query("zone != 'mau' or year < 1987 + @years")
    with pytest.raises(DataError, match=f"Zone mau has {years} year.*needs 3"):
        zone_data(series, zones)


def test_three_years_and_a_zero_catch_are_enough_for_a_zone(make_series, zones):
    series = make_series(cv=0.1).query("zone != 'mau' or year < 1990").copy()
    series.loc[(series.zone == "mau") & (series.year == 1989), "catch"] = 0
    replicates = bootstrap(fit(zone_data(series, zones), 16, 1), 100, 1)
    assert np.isfinite(replicates.biomass).all()


def test_fewer_years_than_unknowns_are_refused(make_series):
    with pytest.raises(DataError, match="4 years of catch cannot give r, k, q of mau"):
        fit(zone_data(make_series().query("year < 1991"), [Zone(name="mau")]), 16, 1)


def test_data_without_contrast_give_no_advice():
    flat = pd.DataFrame({"zone": "a", "year": range(2000, 2020), "catch": 1000.0, "days": 100.0})
    assert any(
        verdict.blocking for verdict in failures(fit(zone_data(flat, [Zone(name="a")]), 64, 1)).values()
    )


def test_a_fixed_q_that_leaves_too_few_fish_gives_no_advice(make_series, zones):
    wrong = [zones[0], Zone(name="mau", q=0.05), zones[2]]
    verdict = failures(fit(zone_data(make_series(), wrong), 16, 1))["the fitted stock can yield the catches"]
    assert verdict.blocking and "mau" in verdict.detail


@pytest.mark.parametrize(
    ("habitat", "check"), [(0.6, "each zone's catch is matched"), (3, "errors are independent")]
)
def test_a_wrong_habitat_is_caught(make_series, zones, habitat, check):
    wrong = [zones[0], Zone(name="mau", habitat=habitat, q=0.000991), zones[2]]
    assert failures(fit(zone_data(make_series(cv=0.05), wrong), 16, 1))[check].blocking == (habitat < 1)


@pytest.mark.parametrize(
    "steps",
    [
        [{"first_year": 1980, "power": 1}],
        [{"power": 1}, {"power": 2}],
        [{"power": 1}, {"first_year": 1990, "power": 2}, {"first_year": 1990, "power": 3}],
    ],
)
def test_steps_out_of_order_are_refused(steps):
    with pytest.raises(ValidationError, match="first step"):
        Zone(name="a", steps=steps)

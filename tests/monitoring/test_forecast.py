import numpy as np
import pandas as pd
import pytest

from analysis.monitoring.forecast import filled, forecast, usable
from analysis.monitoring.overage import overages
from analysis.simulation.seasons import backtest
from methods.monitoring.deep7 import _Days

DAY = np.arange(365)
SHAPE = np.where((DAY >= 100) & (DAY < 130), 3.0, 1.0)
PAST = np.outer([80, 100, 120, 90, 110, 100], SHAPE)


def test_seasons_of_one_shape_give_the_date_that_arithmetic_gives():
    ahead = forecast(200 * SHAPE * (DAY < 60), DAY < 60, PAST)
    np.testing.assert_allclose(ahead.catch_to_date(0.5), np.cumsum(200 * SHAPE), rtol=0.01)
    assert ahead.day_of_reaching(29_100, 0.5) == 115  # 20,000 lb in 100 days, then 600 a day
    assert ahead.day_of_reaching(1e6, 0.1) is None
    assert ahead.chance_of_reaching(1e6) < 0.001 and ahead.chance_of_reaching(12_000) == 1


def test_a_closed_summer_is_not_a_summer_without_effort():
    closed = PAST.copy()
    closed[:4, 240:] = np.nan
    np.testing.assert_allclose(filled(closed)[:4, 270:], PAST[:4, 270:], rtol=0.03)
    closed[:, 240:] = np.nan
    np.testing.assert_allclose(filled(closed)[:, -1], PAST[:, :240].mean(axis=1), rtol=0.03)
    closed[0, 100:] = np.nan
    assert usable(closed).tolist() == [False] + [True] * 5


def test_days_that_lack_their_reports_do_not_lower_the_forecast_nor_does_it_fall_below_those_in():
    is_known = (DAY < 60) & ((DAY < 10) | (DAY >= 40))
    ahead = forecast(100 * SHAPE * is_known, is_known, PAST)
    assert ahead.catch_to_date(0.5)[-1] == pytest.approx(100 * SHAPE.sum(), rel=0.01)
    windfall = forecast(100 * SHAPE * is_known + 9e4 * (DAY == 65), is_known, PAST)
    assert windfall.catch_to_date(0.1)[65] == 93_000


def test_one_erratic_day_does_not_widen_the_rest_of_the_season():
    past = PAST * np.random.default_rng(1).lognormal(0, 0.1, PAST.shape)
    steady, erratic = past.copy(), past.copy()
    steady[:, 302] += 9000
    erratic[::2, 301] += 9000
    erratic[1::2, 302] += 9000
    usual, ahead = (forecast(100 * SHAPE * (DAY < 300), DAY < 300, rows) for rows in (steady, erratic))
    for chance in (0.1, 0.5, 0.9):
        np.testing.assert_allclose(ahead.catch_to_date(chance)[302:], usual.catch_to_date(chance)[302:])
        assert (np.diff(ahead.catch_to_date(chance)) >= 0).all()
    assert ahead.chance_of_reaching(ahead.catch_to_date(0.9)[-1]) == pytest.approx(0.1)


@pytest.mark.parametrize(("past", "now"), [(2021, 2023), (2019, 2022), (2019, 2023), (2021, 2022)])
def test_a_leap_day_shifts_no_later_day_and_loses_no_catch(past, now):
    calendar = pd.date_range("2019-09-01", "2024-08-31")
    catch = pd.Series(np.where(calendar.day == 1, 100.0, 1.0), calendar)
    days = _Days(catch, pd.Series(calendar[calendar.day == 1]))
    lender, latest = (
        pd.Series({"first_date": pd.Timestamp(year, 9, 1), "closed_on": pd.NaT}) for year in (past, now)
    )
    dates = days.of(latest).index

    shape = days.shape(lender, dates)

    assert dates[shape == 100].day.tolist() == [1] * 12
    assert shape.sum() == days.of(lender)["catch_lb"].sum()


def test_the_80_percent_interval_holds_the_total_as_often_as_it_says():
    trials = backtest(trials=400, past_seasons=10, lag_days=14, mean_delay_days=4)
    three_errors = 3 * np.sqrt(0.8 * 0.2 / len(trials))
    assert trials["total_held"].mean() == pytest.approx(0.8, abs=three_errors)
    assert trials["date_held"].mean() > 0.8 - 3 * np.sqrt(0.8 * 0.2 / trials["date_held"].count())


def years(catches, acl, act=np.nan, first=2015):
    rows = {"year": range(first, first + len(catches)), "catch_lb": catches, "acl_lb": acl, "act_lb": act}
    return pd.DataFrame(rows).assign(is_complete=True)


def test_the_worked_overage():
    last = overages(years([51_894, 44_265, 23_879], 34_500, 30_000)).iloc[-1]
    assert last[["mean_lb", "overage_lb", "next_acl_lb", "next_act_lb"]].astype(float).round().tolist() == [
        40_013,
        5_513,
        28_987,
        24_487,
    ]


def test_passing_only_the_act_changes_nothing_and_the_next_years_own_limit_is_lowered():
    assert overages(years([90, 90, 90], 100, 80)).iloc[-1][["overage_lb", "next_act_lb"]].tolist() == [0, 80]
    assert overages(years([110, 110, 110, np.nan], [100, 100, 100, 200])).iloc[-1]["next_acl_lb"] == 190


def test_a_year_without_catch_gives_no_mean():
    assert overages(years([1, 2, 3, 4], 1).drop(1))["mean_lb"].isna().all()

"""Deterministic Schaefer stocks with K = 1000, whose last catch, in 2020, was 50."""

import numpy as np
import pytest

from tests.advice.staged import staged
from tests.production.stocks import made_up

GRID = {"catch_max": 100, "catch_step": 1}


def by_hand(r, biomass_2020, catch):
    """`catch` is a function of biomass."""
    biomass = biomass_2020 + r * biomass_2020 * (1 - biomass_2020 / 1000) - 50
    for year in range(2021, 2122):
        if biomass >= 500:
            return year
        biomass = max(biomass + r * biomass * (1 - biomass / 1000) - catch(biomass), 0)
    return np.nan


def plan(posterior, projection=GRID, **advice):
    stage = staged(posterior, projection, **advice)
    tables = stage.tables
    return tables["rebuilding"].set_index("strategy"), tables["rebuilding_times"].set_index("rule"), stage


def test_a_quick_stock_has_ten_years():
    # With no catch: 214 in 2021, then 281, 362, 455 and, in 2025, 554.
    strategies, times, stage = plan(made_up(0.4, 1000, 0.2), p_star=0.4)
    assert strategies.loc["zero_catch", "rebuilt_year"] == 2025
    assert times.query("applies")["years"].to_dict() == {"t_min": 4, "t_max_ten_years": 10}
    constant = strategies.query("kind == 'constant_catch'")
    assert list(constant["catch"]) == list(range(101))
    expected = [by_hand(0.4, 200, lambda _, catch=catch: catch) for catch in range(101)]
    np.testing.assert_array_equal(constant["rebuilt_year"], expected)
    assert strategies.loc["catch_68", "note"] == "Not within 100 years."
    largest = max(catch for catch, year in enumerate(expected) if year <= 2031)
    assert strategies.loc["by_2031", "catch"] == largest
    assert stage.headline[2:] == [
        "With no catch from 2021, the stock has an even chance of being rebuilt to B_MSY in 4 years (2025), "
        "which is T_min. T_max is 10 years (2031).",
        f"The largest constant catch that rebuilds it by 2031 is {largest} t.",
        f"With the ACL taken every year, it is rebuilt in {expected[42]}.",
    ]


def test_a_slow_stock_has_the_three_longer_times():
    strategies, times, _ = plan(made_up(0.1, 1000, 0.2), generation_time=8.5, rebuild_by=2025)
    t_min = by_hand(0.1, 200, lambda _: 0) - 2021
    fished = by_hand(0.1, 200, lambda biomass: 0.75 * 0.05 * biomass) - 2021
    assert t_min == 17
    assert times.query("applies")["years"].to_dict() == {
        "t_min": 17,
        "t_max_generation": 25.5,
        "t_max_threshold_75": fished,
        "t_max_twice": 34,
    }
    assert set(strategies["target_year"].dropna()) == {2025, 2046, 2021 + fished, 2055}
    assert strategies.loc["by_2025", "note"] == "Not even with no catch."


def test_a_sloped_threshold_is_followed_and_the_largest_catch_may_lie_beyond_the_grid():
    strategies, _, _ = plan(
        made_up(0.4, 1000, 0.2, overfishing_slope_below=0.9), {"catch_max": 5, "catch_step": 1}
    )
    expected = by_hand(0.4, 200, lambda biomass: 0.15 * min(1, biomass / 450) * biomass)
    assert strategies.loc["threshold_75", "rebuilt_year"] == expected
    assert strategies.loc["by_2031", "catch"] > 5


def test_a_stock_that_is_fished_out_is_not_rebuilt_by_its_growth():
    # 2021 starts with 237, and its growth alone, 409, is above the B_MSY of 368.
    strategies, _, _ = plan(
        made_up(1.2, 1000, 0.0675, shape=0, curve="fox"), {"catch_max": 400, "catch_step": 50}
    )
    assert strategies.loc["catch_200", "rebuilt_year"] == 2022
    assert np.isnan(strategies.loc["catch_250", "rebuilt_year"]) and strategies.loc["by_2031", "catch"] == 200


def test_an_even_chance_is_enough():
    strategies, _, _ = plan(made_up([0.4, 0.1], 1000, 0.2))
    assert strategies.loc["zero_catch", "rebuilt_year"] == 2025


def test_a_stock_that_cannot_rebuild_says_so():
    strategies, times, stage = plan(made_up(0.005, 1000, 0.2))
    assert strategies["rebuilt_year"].isna().all() and times.query("applies")["years"].isna().all()
    assert stage.headline[-1].endswith("does not rebuild to B_MSY within 100 years.")


@pytest.mark.parametrize(("p", "year"), [(0.4, 2022), (0.8, 2021)])
def test_a_stock_that_is_not_overfished_has_a_plan_only_if_asked(p, year):
    posterior = made_up(0.4, 1000, p, overfished_below=0.7)
    assert "rebuilding" not in staged(posterior).tables
    assert plan(posterior, under_rebuilding_plan=True)[0].loc["zero_catch", "rebuilt_year"] == year


def test_each_bridge_catch_has_strategies_of_its_own_name():
    strategies, _, _ = plan(made_up(0.4, 1000, 0.2), GRID | {"bridge_catches": {"base": [0], "high": [100]}})
    assert strategies.index.is_unique
    assert list(strategies.loc[["zero_catch", "high:zero_catch"], "rebuilt_year"]) == [2025, 2027]

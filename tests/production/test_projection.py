import numpy as np
import pandas as pd
import pytest
from hypothesis import given, strategies
from hypothesis import settings as hypothesis_settings

from analysis.errors import DataError
from analysis.production.data import stock_data
from analysis.production.posterior import mix
from analysis.production.projection import project
from analysis.production.settings import ProjectionSettings
from tests.production.stocks import CATCH, catch_frame, made_up, survey_frame

# K = 1000 and r = 0.4. From 500 in 2020, growth of 100 and a catch of 50 leave 550 in 2021.
CERTAIN = made_up(0.4, 1000, 0.5)
GRID = {"catch_max": 1000, "catch_step": 1}


def uncertain(seed=0, size=400, **options):
    random = np.random.default_rng(seed)
    r, k, p = (
        random.uniform(0.05, 0.5, size),
        random.uniform(500, 3000, size),
        random.uniform(0.05, 1.1, size),
    )
    return made_up(r, k, p, sigma2=0.01, **options)


def test_a_certain_stock_steps_through_bridge_and_projected_years():
    result = project(
        CERTAIN, ProjectionSettings(bridge_catches={"base": [49, 96], "high": [149, 100]}, **GRID)
    )
    assert list(result.bridge["biomass"]) == pytest.approx([550, 600, 550, 500])
    path = result.table.query("scenario == 'base' and catch == 196").set_index("year")
    assert path["biomass"].to_dict() == pytest.approx({2023: 600, 2024: 500, 2025: 404})
    assert list(path["harvest_rate"][:2]) == pytest.approx([196 / 600, 196 / 500])
    assert path.loc[2025, ["p_overfishing", "harvest_rate", "catch_taken"]].isna().all()
    assert path.loc[2025, "p_overfished"] == 1
    limits = result.limits.query("risk == 0.5").set_index("scenario")
    assert limits["catch_limit"].to_dict() == pytest.approx({"base": 120, "high": 100}, abs=1)
    assert set(limits["year"]) == {2023} and set(limits["unit"]) == {"t"}


def test_limits_are_reported_catch_and_leave_room_for_the_unreported():
    stated = made_up(0.4, 1000, 0.5, unreported_ratio=2)
    assert project(stated, ProjectionSettings(**GRID)).limits["catch_limit"][0] == 36  # 110 / 3
    recent = made_up(0.4, 1000, 0.5, data=stock_data(catch_frame(0.25, unreported=0.75 * CATCH)))
    assert project(recent, ProjectionSettings(**GRID)).limits["catch_limit"][0] == 27  # 110 / 4


def test_a_catch_larger_than_the_stock_is_not_taken_in_full():
    first = project(CERTAIN, ProjectionSettings(**GRID)).table.query("year == 2021").set_index("catch")
    assert list(first.loc[500, ["p_shortfall", "catch_taken"]]) == pytest.approx([0, 500])
    assert list(first.loc[800, ["p_shortfall", "catch_taken", "p_overfishing"]]) == pytest.approx(
        [1, 549.45, 1]
    )


def test_a_harvest_rate_takes_its_share_and_tends_to_its_equilibrium():
    table = project(CERTAIN, ProjectionSettings(harvest_rates=[0.1, 0.3], years=100)).table
    last = table.query("year == 2120 and target_harvest_rate > 0")
    assert list(last["biomass"]) == pytest.approx([750, 250], rel=1e-3)
    assert list(last["catch_taken"]) == pytest.approx([75, 75], rel=1e-3)
    assert list(last["p_green"]) == [1, 0]
    assert last["catch"].isna().all()


def test_a_biomass_that_a_survey_saw_is_the_start():
    surveyed = made_up(0.4, 1000, 0.5, sigma2=0.1, data=stock_data(catch_frame(), survey=survey_frame()))
    assert set(project(surveyed, ProjectionSettings()).table.query("year == 2021")["biomass"]) == {500}


def test_process_error_is_lognormal_without_bias_correction_and_can_be_turned_off():
    noisy = made_up(np.full(40_000, 0.4), 1000, 0.5, sigma2=0.2)
    for process_error, mean in ((True, 550 * np.exp(0.1)), (False, 550)):
        result = project(
            noisy, ProjectionSettings(catch_max=220, catch_step=110, process_error=process_error)
        )
        assert result.table["biomass"][0] == pytest.approx(mean, rel=0.01)


def test_scenarios_and_horizons_share_their_random_numbers():
    posterior = uncertain(unreported_ratio=1, unreported_error=0.2)
    short = project(posterior, ProjectionSettings(bridge_catches={"base": [20], "same": [20]}, **GRID))
    long = project(posterior, ProjectionSettings(bridge_catches={"base": [20]}, years=4, **GRID))
    for _, limits in short.limits.groupby("scenario"):
        assert list(limits["catch_limit"]) == list(long.limits["catch_limit"])
    reseeded = project(posterior, ProjectionSettings(bridge_catches={"base": [20]}, **GRID), seed=2)
    assert list(reseeded.limits["catch_limit"]) != list(long.limits["catch_limit"])


def test_a_short_grid_gives_no_limit_and_says_so():
    limits = project(CERTAIN, ProjectionSettings(catch_max=50)).limits
    assert limits["catch_limit"].isna().all()
    assert limits["note"].str.contains("Raise the largest catch").all()


def test_a_grid_in_the_wrong_unit_is_refused():
    with pytest.raises(DataError, match="Raise `catch_step`"):
        project(CERTAIN, ProjectionSettings(catch_max=1e6, catch_step=2))


def test_a_mix_weighs_its_models():
    small, large = made_up(np.full(100, 0.4), 1000, 0.5), made_up(np.full(200, 0.4), 2000, 0.5)
    table = project(mix([small, large], [3, 7]), ProjectionSettings(**GRID)).table
    assert table.query("catch == 150 and year == 2021")["p_overfishing"].item() == 0.3
    with pytest.raises(DataError, match="one weight for each"):
        mix([small, large], [0, 0])
    with pytest.raises(DataError, match="same catch"):
        mix([small, made_up(0.4, 1000, 0.5, data=stock_data(catch_frame(2)))], [1, 1])


@hypothesis_settings(derandomize=True, deadline=None, max_examples=25, database=None)
@given(
    seed=strategies.integers(0, 1000),
    ratio=strategies.floats(0, 3),
    shape=strategies.sampled_from([0.0, 0.3, 1.0]),
    bridge=strategies.lists(strategies.floats(0, 30), max_size=2),
)
def test_risk_never_falls_as_catch_rises(seed, ratio, shape, bridge):
    posterior = uncertain(seed, size=100, shape=shape, unreported_ratio=ratio, unreported_error=0.2)
    settings = ProjectionSettings(bridge_catches={"base": bridge}, years=3, risks=[0.3, 0.5, 0.95])
    result = project(posterior, settings, seed=seed)
    first_year = result.table["year"].min()
    by_year = result.table.pivot(index="catch", columns="year")
    rises = (
        pd.concat([by_year["p_overfishing"].iloc[:, :-1], by_year["p_overfished"]], axis=1).diff().iloc[1:]
    )
    assert (rises >= 0).all(axis=None)
    assert by_year["p_overfishing"][first_year].iloc[0] == 0
    # The grid that was chosen holds every limit.
    assert result.limits["catch_limit"].notna().all() and result.limits["catch_limit"].is_monotonic_increasing

import duckdb
import numpy as np
import pandas as pd
import pytest

from analysis.production.settings import ProjectionSettings
from methods.production.projection_stage import limit_tables
from tests.advice.staged import spread_about, staged
from tests.production.stocks import made_up
from warehouse.runs.history import as_declared

BRIDGED = {"bridge_catches": {"base": [40], "high": [120]}, "years": 3}
HEALTHY = spread_about(0.9)


@pytest.fixture(scope="module")
def tables():
    return staged(HEALTHY, BRIDGED, {"averaged": spread_about(0.2)}, p_star=0.39).tables


def test_the_limit_of_each_year_on_a_certain_stock():
    # 2021 starts with 814 and H_MSY is 0.2. A catch c leaves 874.56 - c, and c = 0.2 x that at 145.8.
    stage = staged(made_up(0.4, 1000, 0.8), {"catch_max": 300, "catch_step": 1})
    limits = stage.tables["catch_limits_by_year"].query("risk == 0.39").set_index("year")
    assert limits["catch_limit"].to_dict() == {2021: 162, 2022: 145}
    assert stage.headline[1].startswith("To hold in every year of 2021-2022, the limit is 145 t at 50% risk")


def test_a_sloped_threshold_lowers_the_limit_of_a_small_stock_alone():
    def limit(p, **options):
        stage = staged(made_up(0.4, 1000, p, **options), {"catch_max": 300, "catch_step": 1})
        return stage.tables["catch_limits"]["catch_limit"].iloc[0]

    # From 214: 0.2 x 214 = 42.8, times 214 / (0.8 x 500) = 22.9.
    assert (limit(0.2), limit(0.2, overfishing_slope_below=0.8)) == (42, 22)
    assert limit(0.8) == limit(0.8, overfishing_slope_below=0.8)
    slopes = (made_up(0.4, 1000, 0.3, overfishing_slope_below=share) for share in (None, 0.8))
    assert [posterior["overfishing"][0, 0, -1] for posterior in slopes] == [False, True]


def test_every_scenario_has_every_year_and_risk_and_the_first_year_is_catch_limits(tables):
    by_year = tables["catch_limits_by_year"]
    assert by_year.groupby(["scenario", "year"])["risk"].agg(list).to_dict() == {
        (scenario, year): [percent / 100 for percent in range(1, 51)]
        for scenario in ("base", "high", "averaged")
        for year in (2022, 2023, 2024)
    }
    both = tables["catch_limits"].merge(by_year, on=["scenario", "year", "risk"])
    assert len(both) == 30 and both["catch_limit_x"].equals(both["catch_limit_y"])


def test_each_limit_has_its_path_which_keeps_to_its_risk(tables):
    paths = tables["limit_projections"]
    assert set(paths.groupby(["scenario", "catch"])["year"].agg(tuple)) == {tuple(range(2021, 2026))}
    rows = tables["catch_limits_by_year"].rename(columns={"catch_limit": "catch"})
    rows = rows.merge(paths, on=["scenario", "catch", "year"], how="left")
    assert (rows["p_overfishing"] <= rows["risk"]).all()
    assert paths.query("year == 2025")["p_overfishing"].isna().all()
    same = paths.merge(tables["projections"], on=["scenario", "catch", "year"])
    assert same["p_overfished_x"].equals(same["p_overfished_y"])


def test_the_fan_has_the_quantiles_of_the_draws():
    k = np.linspace(1000, 2000, 201)
    row = staged(made_up(0.4, k, 0.5)).tables["limit_projections"].iloc[0]
    assert list(row.filter(like="biomass")) == pytest.approx(
        0.6 * np.array([1025, 1100, 1500, 1900, 1975]) - 50
    )
    assert row["b_over_bmsy_median"] == pytest.approx(850 / 750)


def test_the_cheap_tables_are_the_same(tables):
    for name, rows in limit_tables(HEALTHY, ProjectionSettings(**BRIDGED), 1).items():
        pd.testing.assert_frame_equal(rows, tables[name].query("scenario != 'averaged'"))


def test_the_grid_follows_a_growing_stock_unless_it_is_set():
    growing = made_up(0.4, 1000, 0.2)
    limits = staged(growing, {"years": 8}).tables["catch_limits_by_year"].groupby("year")["catch_limit"]
    assert limits.count().eq(50).all() and limits.max()[2028] > 1.3 * limits.max()[2021]
    short = staged(growing, {"years": 8, "catch_max": 50})
    assert short.tables["catch_limits_by_year"].query("year == 2028")["catch_limit"].isna().all()
    assert short.tables["advice"]["catch"].notna().all()
    assert "Raise the largest catch" in short.notes[0]


def test_every_table_can_be_stored(tables):
    with duckdb.connect() as con:
        stored = {name: as_declared(con, name, rows) for name, rows in tables.items()}
    assert all(len(rows) for rows in stored.values())
    assert set(stored["rebuilding"]["scenario"]) == {"averaged"}

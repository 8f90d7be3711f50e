"""`simulate hdar --changing-fleet`, `ingest` and `assess deep7_events`, beside the index of 2014."""

import numpy as np
import pandas as pd
import pytest

from analysis.errors import DataError
from methods.assessment import Assessment
from methods.cpue.index_from_events import EventIndex
from methods.method import RunOptions
from warehouse import database

# Over six seeds of this design, the SD of the hourly index's drift from the stock.
DRIFT_SD = 0.0027


@pytest.fixture(scope="module")
def road(cli, make_workspace, tmp_path_factory):
    out, workspace = tmp_path_factory.mktemp("hdar"), make_workspace()
    cli("simulate", "hdar", out, "--changing-fleet", "--first-year", 1994, "--rows-per-year", 3000)
    cli("ingest", "-w", workspace, *out.glob("*.csv"))
    cli("assess", "-w", workspace, "deep7_events")
    return workspace, pd.read_csv(out / "truth" / "stock_FY1994-2024.csv", index_col="fishing_year")[
        "biomass_lb"
    ]


def drift(index, biomass):
    """How much faster than the stock the index grows each year, from 2003."""
    recent = index.loc[2003:]
    return np.polyfit(recent.index, np.log(recent / biomass[recent.index]), 1)[0]


def test_the_2018_road_recovers_a_trend_that_the_2014_one_misses(road, query):
    workspace, biomass = road
    hours = query(workspace, "from results.cpue_index where series = 'hours' order by year")
    assert abs(drift(hours.set_index("year")["cpue"], biomass)) < 3 * DRIFT_SD

    old = Assessment.read(workspace, "deep7")
    with database.read(workspace) as con:
        inputs = old.method.read(con, old.settings)
    _, index = old.settings.index[0].prepare(inputs.frames, RunOptions(seed=1))
    per_trip = index.set_index("year")["value"]
    assert drift(per_trip, biomass) > 6 * DRIFT_SD
    assert biomass[2024] < biomass[1994]
    assert per_trip[2024] > per_trip[1994]


def test_the_model_finds_the_fishers_learning_and_the_stocks_decline(road, query):
    workspace, biomass = road
    learning = query(
        workspace,
        "from results.cpue_coefficients where series = 'hours' and part = 'positive' and term = 'log(experience)'",
    ).squeeze()
    assert learning["estimate"] == pytest.approx(0.1, abs=3 * learning["se"])
    [run] = workspace.runs.glob("*/draws.npz")
    path = np.load(run)["b_over_k"]
    low, median, high = np.quantile(path[..., -1] / path[..., 0], [0.025, 0.5, 0.975])
    assert low < biomass[2024] / biomass[1994] < high
    assert median < 1


def test_the_page_shows_the_funnel_once_and_no_name_leaves_raw(road, query):
    workspace, _ = road
    page = (workspace.reports / "deep7_events.html").read_text()
    events = query(workspace, "select count(*) from marts.hawaii_fishing_events where effort_unit = 'hour'")
    assert page.count("Reported by the month") == 1
    assert f"{events.squeeze():,}" in page
    stored = [pd.read_parquet(path).to_csv() for path in workspace.runs.glob("*/**/*.parquet")]
    assert stored
    assert not any("FISHER " in text or "fisher 1" in text for text in [page, *stored])


def test_chosen_species_share_the_events_and_the_catch_of_the_deep7(road):
    def catch(*species):
        with database.read(road[0]) as con:
            source = EventIndex(source="fishing_events", species=species, effort_units=["hour"])
            return source.read(con).frames["events_hours"]["catch_lb"]

    paka, others = catch("Opakapaka"), catch("onaga", "ehu", "kalekale", "hapuupuu", "lehi", "gindai")
    np.testing.assert_allclose(paka + others, catch())
    assert ((paka == 0) & (others > 0)).any()
    with pytest.raises(DataError, match="no species `paka`"):
        catch("paka")

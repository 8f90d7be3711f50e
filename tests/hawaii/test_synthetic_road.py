"""`simulate hdar`, `ingest` and `assess deep7`, with every default."""

import numpy as np
import pandas as pd
import pytest

from analysis.production.dynamics import h_msy, next_depletion
from analysis.simulation.hawaii import stock


@pytest.fixture(scope="module")
def road(cli, make_workspace, tmp_path_factory):
    out, workspace = tmp_path_factory.mktemp("hdar"), make_workspace()
    cli("simulate", "hdar", out)
    cli("ingest", "-w", workspace, *out.glob("*.csv"))
    advice = cli("assess", "-w", workspace, "deep7")
    return workspace, pd.read_csv(out / "truth" / "stock_FY1980-2024.csv", index_col="fishing_year"), advice


def test_the_audit_finds_every_fault_and_every_pound(road, query):
    workspace, truth, _ = road
    audit = query(workspace, "from marts.hawaii_audit")
    rows = audit.groupby("rule")["row_count"].sum()
    assert rows.sum() == truth["row_count"].sum()
    assert rows["duplicate"] == truth["duplicate_count"].sum()
    assert rows["set_aside"] == truth["set_aside_count"].sum()
    assert len(rows) == 11, "every rule but the excluded years has rows"
    years = query(workspace, "from marts.hawaii_years order by fishing_year")
    np.testing.assert_allclose(years["deep7_lb"], truth["all_zones_deep7_lb"])
    used = query(workspace, "from results.catch_used order by year")
    np.testing.assert_allclose(used["reported"], truth["reported_lb"], rtol=0.01)
    assert query(workspace, "from marts.hawaii_warnings").empty


def test_the_index_follows_the_stock_where_nominal_cpue_does_not(road, query):
    workspace, truth, _ = road
    index = query(workspace, "from results.cpue_index").pivot(index="year", columns="series", values="cpue")
    series = index.assign(truth=truth["biomass_lb"]).loc[1994:]
    change = series.tail(5).mean() / series.head(5).mean()
    assert change["truth"] < 0.8
    assert change["late"] == pytest.approx(change["truth"], rel=0.1)
    assert change["nominal"] > 1.1
    assert np.log(series["late"] / series["truth"]).std() < 0.05


def test_the_advice_brackets_the_truth_and_is_marked_synthetic(road, query):
    workspace, truth, advice = road
    assert "synthetic" in advice.stdout.lower()
    limits = query(workspace, "from results.catch_limits where assessment = 'deep7' and risk = 0.5")
    assert limits[["year", "unit", "synthetic"]].to_numpy().tolist() == [[2025, "lb", True]]
    assert "observation_variance_from_prior" in set(query(workspace, "from results.cautions")["topic"])
    last = query(workspace, "from results.estimates where quantity = 'biomass' and year = 2024").squeeze()
    assert last["q10"] < truth.loc[2024, "biomass_lb"] < last["q90"]


def test_the_limit_is_that_of_the_known_stock(road, query):
    """The true limit is the reported part of H_MSY times 2025's biomass. Its risk is where it lies in the posterior."""
    workspace, truth, _ = road
    last, k = truth.loc[2024], stock.CARRYING_CAPACITY_LB
    biomass = k * next_depletion(last["biomass_lb"] / k, last["total_lb"] / k, stock.GROWTH_RATE, stock.SHAPE)
    true_limit = h_msy(stock.GROWTH_RATE, stock.SHAPE) * biomass * last["reported_lb"] / last["total_lb"]
    risks = query(
        workspace, "from results.projections where scenario = 'base' and year = 2025 order by catch"
    )
    assert 0.25 < np.interp(true_limit, risks["catch"], risks["p_overfishing"]) < 0.75


def test_the_report_shows_the_reports_and_no_fisher(road):
    page = (road[0].reports / "deep7.html").read_text()
    for text in ("Synthetic data", "Audit of the trip reports", "Used for CPUE", "Catch to date", "Gini"):
        assert text in page
    for private in ("FISHER ", "BOAT "):
        assert private not in page

"""The bundled assessments against Moffitt et al. (2007), from the demo's own fits."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from benchmarks.grid import bundled
from benchmarks.reproduction.outside_msy import unlogged_means
from benchmarks.reproduction.territory import MSY_LB
from warehouse.runs.record import run_folder

EXPECTED = Path(__file__).parents[1] / "data" / "expected"
BASES = {"guam": (300_000, 0.75), "american_samoa": (900_000, 0.8), "cnmi": (1_400_000, 0.45)}
YEARS = {"guam": 24, "american_samoa": 20, "cnmi": 23}
each_territory = pytest.mark.parametrize("territory", BASES)


@pytest.fixture
def results(demo, query):
    def read(table, territory):
        return query(demo, f"select * from results.{table} where assessment = ?", [f"{territory}_2005"])

    return read


def published(name, territory):
    rows = pd.read_csv(EXPECTED / f"{name}.csv")
    return rows[rows["territory"] == territory]


@pytest.mark.parametrize(
    ("territory", "cpue_msy"),
    [
        ("guam", {"all": 2.43, "deep": 2.76, "shallow": 1.16}),
        ("american_samoa", {"all": 2.26, "deep": 2.19, "shallow": 2.60}),
        ("cnmi", {"all": 2.88, "deep": 2.93, "shallow": 2.70, "purchase": 65}),
    ],
)
def test_cpue_at_msy(results, territory, cpue_msy):
    ours = results("estimates", territory).set_index(["quantity", "series"])["mean"].sort_index()
    for series, figure in cpue_msy.items():
        assert ours["cpue_msy"][series] == pytest.approx(figure, abs=1 if series == "purchase" else 0.01)
        assert ours["cpue_msst"][series] == pytest.approx(0.7 * ours["cpue_msy"][series])


@pytest.mark.parametrize(
    ("territory", "series", "rule", "effort"),
    [
        ("american_samoa", "all", "outside_msy", 33_238),
        ("guam", "deep", "outside_msy", 19_944),
        ("cnmi", "purchase", "outside_msy", 2_634),
        ("cnmi", "purchase", "all_years", 446),
        # Table 2.6 prints the mean effort in the place of the outside-MSY effort.
        ("guam", "all", "all_years", 14_953),
        ("guam", "all", "outside_msy", 22_606),
        ("guam", "all", "before_overfished", 13_177),
    ],
)
def test_effort_at_msy(results, territory, series, rule, effort):
    ours = results("effort_thresholds", territory).set_index(["series", "rule"])["effort_msy"]
    assert ours[series, rule] == pytest.approx(effort, rel=0.003)


def test_the_index_method_finds_guam_overfished_in_1997_and_1998(results):
    status = results("index_status", "guam").query("series == 'all' and rule == 'outside_msy'")
    assert status.loc[status["overfished"], "year"].tolist() == [1997, 1998]


@each_territory
def test_the_published_credible_models(results, territory):
    theirs = published("territory_models", territory).assign(
        prior_k_lb=lambda rows: rows["prior_k_klb"] * 1000.0
    )
    both = theirs.merge(
        results("prior_grid", territory), on=["prior_k_lb", "prior_p1"], suffixes=("_theirs", "")
    )
    assert len(both) == len(theirs)
    credible = both[both["delta_aic_theirs"] < 2]
    assert credible["converged"].all()
    np.testing.assert_allclose(credible["k_lb"], credible["k_klb"] * 1000, rtol=0.04)
    for name, tolerance in {"r": 0.06, "p1": 0.02, "rmse": 0.025}.items():
        np.testing.assert_allclose(credible[name], credible[f"{name}_theirs"], rtol=0, atol=tolerance)


@each_territory
def test_with_the_outside_msy_unlogged_r_and_msy_are_the_published_ones(demo, results, territory):
    """r is printed to 0.01 and its Monte Carlo error, reweighted, is about 0.003. That of MSY is about 0.7%."""
    run_id = results("stock_status", territory)["run_id"].iloc[0]
    ours = unlogged_means(np.load(run_folder(demo, run_id) / "draws.npz"), bundled(territory)[0].model)
    theirs = published("territory_models", territory).set_index(["prior_k_klb", "prior_p1"])
    k, p1 = BASES[territory]
    assert ours["r"] == pytest.approx(theirs.loc[(k / 1000, p1), "r"], abs=0.005 + 3 * 0.003)
    assert ours["msy"] == pytest.approx(MSY_LB[territory], abs=500 + 3 * 0.007 * MSY_LB[territory])


@each_territory
def test_the_base_model_gives_the_published_status(results, territory):
    base = results("prior_grid", territory).query("scenario == 'base'")
    assert tuple(base[["prior_k_lb", "prior_p1"]].iloc[0]) == BASES[territory]
    theirs = published("territory_status_by_year", territory).set_index("year")
    ours = results("estimates", territory).query("scenario == 'base'")
    for quantity in ("b_over_bmsy", "h_over_hmsy"):
        by_year = ours[ours["quantity"] == quantity].set_index("year")["mean"]
        np.testing.assert_allclose(by_year[theirs.index], theirs[quantity], rtol=0, atol=0.07)
    status = results("stock_status", territory).set_index("scenario").loc["base"]
    assert status["year"] == 2005
    assert max(status["p_overfished"], status["p_overfishing"]) < 0.05


@each_territory
def test_the_ranking_uses_the_true_number_of_years_and_the_average_its_weights(results, territory):
    models = results("prior_grid", territory).query("converged")
    delta = YEARS[territory] * 2 * np.log(models["rmse"] / models["rmse"].min())
    np.testing.assert_allclose(models["delta_aic"], delta, atol=1e-9)
    average = results("stock_status", territory).set_index("scenario").loc["averaged"]
    for chance in ("p_overfished", "p_overfishing"):
        assert average[chance] == pytest.approx(models[chance] @ models["akaike_weight"], abs=0.01)


@each_territory
def test_catch_limits_rise_with_risk(results, territory):
    limits = results("catch_limits", territory).pivot(index="risk", columns="scenario", values="catch_limit")
    assert set(limits) == {"base", "averaged"}
    assert (limits.diff().iloc[1:] > 0).all(axis=None)
    # A stock above B_MSY can yield more than MSY before its harvest rate passes H_MSY.
    msy = results("prior_grid", territory).set_index("scenario").loc["base", "msy_lb"]
    assert msy < limits.loc[0.5, "base"] < 2 * msy


@each_territory
def test_the_report_sets_the_index_method_beside_the_model(demo, territory):
    page = (demo.root / "reports" / f"{territory}_2005.html").read_text(encoding="utf-8")
    for words in (
        "The index method beside the model",
        "quintile chart",
        "credible set",
        "Catch limit for 2006",
    ):
        assert words in page

"""Small grids on the published Guam series, for what the demo's own runs do not reach."""

import tomllib

import pandas as pd
import pytest

from methods.method import RunOptions
from methods.territory import METHOD
from methods.territory.grid_stage import fit_grids
from warehouse import database

pytestmark = pytest.mark.slow


@pytest.fixture
def guam(demo):
    def prepared(**changes):
        keys = tomllib.loads((demo.root / "assessments" / "guam_2005.toml").read_text(encoding="utf-8"))
        keys["series"]["deep"]["pairs"], keys["series"]["shallow"]["pairs"] = (
            [[500_000, 0.8]],
            [[150_000, 0.6]],
        )
        settings = METHOD.settings(**keys | changes)
        with database.read(demo) as con:
            return settings, METHOD.read(con, settings)

    return prepared


def test_a_full_run_ranks_each_component_by_itself(guam):
    settings, inputs = guam(grid={"pairs": [[500_000, 0.75]]})
    stage = fit_grids(settings, inputs.frames["series"], RunOptions(seed=1, full=True, workers=1)).stage
    models = stage.tables["prior_grid"].set_index("scenario")
    assert models["series"].to_dict() == {
        "base": "all",
        "deep_k500000_p0.8": "deep",
        "shallow_k150000_p0.6": "shallow",
    }
    assert models.loc[models["converged"], "akaike_weight"].eq(1).all()
    assert models["k_lb"].idxmin() == "shallow_k150000_p0.6"


def test_a_grid_that_does_not_converge_gives_no_advice(guam):
    settings, inputs = guam(
        grid={"pairs": [[500_000, 0.75], [300_000, 0.75]]}, sampler={"draws": 50, "tune": 100, "retries": 0}
    )
    grid, fitted = METHOD.run(settings, inputs, RunOptions(seed=1, workers=1))
    assert grid.tables["prior_grid"]["akaike_weight"].isna().all()
    assert any(check.blocks for check in fitted.checks)


def test_without_a_base_the_average_gives_the_advice_and_a_stand_in_the_sensitivities(guam):
    few = {"peels": 0, "prior_factors": [], "fishing_power": [], "influential_values": 1}
    settings, inputs = guam(grid={"pairs": [[500_000, 0.75], [300_000, 0.75]]}, diagnostics=few)
    settings = settings.model_copy(update={"series": {"all": settings.series["all"]}})
    stages = list(METHOD.run(settings, inputs, RunOptions(seed=1, full=True, workers=1)))

    def table(name):
        return pd.concat(stage.tables[name] for stage in stages if name in stage.tables)

    models = table("prior_grid")
    assert "base" not in set(models["scenario"])
    k = table("estimates").query("quantity == 'k'").set_index("scenario")["mean"]
    assert k["base"] == pytest.approx(models["k_lb"] @ models["akaike_weight"], rel=0.01)
    for name, column in (("catch_limits", "catch_limit"), ("stock_status", "p_overfished")):
        base, averaged = (
            table(name).query("scenario == @s", local_dict={"s": s}) for s in ("base", "averaged")
        )
        assert list(base[column]) == list(averaged[column])
    assert {"grid_tie", "grid_edge"} <= set(table("cautions")["topic"])

    advice = table("catch_limits").query("scenario == 'base' and risk == 0.5").iloc[0]
    limits = table("sensitivity_limits").query("risk == 0.5 and year == @advice.year").set_index("scenario")
    assert limits.loc["base", "catch_limit"] == advice["catch_limit"]
    assert limits.loc["stand_in", "change"] == 0
    # Flat in q weighs each draw by its q, which is large where the stock is small.
    assert k["q_flat"] < k["stand_in"] and limits.loc["q_flat", "change"] < 0
    assert table("index_influence")["scenario"].dropna().item() in limits.index

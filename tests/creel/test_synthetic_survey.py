"""From `simulate creel` to status, against the known fishery."""

import numpy as np
import pandas as pd
import pytest
import tomlkit

from analysis.simulation.creel.files import simulate
from analysis.simulation.creel.fishery import FISHERIES
from methods import production
from methods import territory as territory_method
from methods.method import RunOptions
from methods.production.settings import ProductionSettings
from methods.territory.series import model_frames
from methods.territory.settings import TerritorySettings
from methods.territory.standardised_cpue import standardised
from warehouse import database

YEARS = 40


@pytest.fixture(scope="module")
def folder(tmp_path_factory, cli):
    out = tmp_path_factory.mktemp("creel")
    cli("simulate", "creel", out, "--years", YEARS, *(f"--territory={name}" for name in FISHERIES))
    return out


@pytest.fixture(scope="module")
def loaded(folder, make_workspace, cli):
    workspace = make_workspace()
    cli("ingest", "-w", workspace, *sorted(folder.glob("*.csv")))
    return workspace


@pytest.fixture(scope="module")
def truth(folder):
    return pd.concat(
        pd.read_csv(folder / "truth" / f"{name}.csv").assign(territory=name) for name in FISHERIES
    )


@pytest.fixture(scope="module")
def series(loaded, truth, query):
    landings = truth.rename(columns={"bmus_lb": "all", "deep_lb": "deep", "shallow_lb": "shallow"}).melt(
        ["territory", "year", "biomass_lb"], ["all", "deep", "shallow"], "component", "true_lb"
    )
    return query(loaded, "select * from marts.creel_series").merge(landings)


def test_a_seed_gives_the_same_files():
    first, again, other = (simulate("guam", 1, seed).files["catch"] for seed in (1, 1, 2))
    assert first.equals(again)
    assert not first.equals(other)


def test_clean_files_give_whole_synthetic_years_and_leave_nothing_out(loaded, series, query):
    assert len(series) == (3 * 3 + 1) * YEARS
    assert series["is_complete"].all()
    assert series["synthetic"].all()
    assert query(loaded, "select * from marts.creel_left_out").empty


@pytest.mark.parametrize(("component", "coverage"), [("all", 0.95), ("deep", 0.95), ("shallow", 0.91)])
def test_the_expansion_recovers_true_catch_with_honest_intervals(series, component, coverage):
    """The bounds are three standard errors wide. Shallow catch is skewed: see docs/methods/territory.md."""
    rows = series.query("survey == 'creel' and component == @component")
    assert (rows["landings_lb"] / rows["true_lb"]).mean() == pytest.approx(1, abs=0.05)
    errors = ((rows["landings_lb"] - rows["true_lb"]) / rows["landings_se_lb"]).abs()
    assert (errors < 1.96).mean() >= coverage - 3 * np.sqrt(coverage * (1 - coverage) / len(rows))
    assert 0.54 <= (errors < 1).mean() <= 0.82


def test_trips_at_unsampled_ports_are_recovered(loaded, truth, query):
    trips = query(
        loaded,
        "select port, sum(trips) as trips from marts.creel_expansion where territory = 'guam' group by 1",
    )
    true_trips = truth.query("territory == 'guam'")["trips"].sum()
    assert trips["trips"].sum() == pytest.approx(true_trips, rel=0.04)
    assert trips.set_index("port").loc["unsampled", "trips"] == pytest.approx(0.2 * true_trips, rel=0.1)


def test_species_catch_adds_up_to_domain_catch(loaded, query):
    by_species, by_domain = (
        query(
            loaded,
            f"select sum(catch_lb) as lb from marts.{table} group by territory, year order by territory, year",
        )
        for table in ("creel_species_catch", "creel_expansion")
    )
    np.testing.assert_allclose(by_species["lb"], by_domain["lb"])


def test_cpue_follows_biomass(series):
    for _, rows in series.query("component == 'all'").groupby(["territory", "survey"]):
        assert np.polyfit(np.log(rows["biomass_lb"]), np.log(rows["cpue"]), 1)[0] == pytest.approx(
            1, abs=0.25
        )


def test_purchases_give_the_pounds_sold_and_keep_sellers_names_in_raw(loaded, series, query):
    rows = series.query("survey == 'purchase'")
    np.testing.assert_allclose(rows["landings_lb"], rows["true_lb"])
    np.testing.assert_allclose(rows["effort"], rows["qualifying_trips"])
    staged = query(loaded, "select * from staging.stg_creel_purchases limit 100")
    assert "synthetic seller" not in staged.to_csv().lower()


def test_from_creel_files_to_status(loaded, truth, cli, query):
    path = loaded.root / "assessments" / "guam.toml"
    keys = tomlkit.parse(path.read_text(encoding="utf-8"))
    keys["grid"]["pairs"] = [[400_000, 0.75], [500_000, 0.9]]
    keys["series"]["deep"]["pairs"] = [[300_000, 0.75]]
    path.write_text(tomlkit.dumps(keys), encoding="utf-8")
    assert "By the index method" in cli("assess", "guam", "-w", loaded).stdout

    models = query(loaded, "select * from results.prior_grid")
    assert sorted(models["rank"]) == [1, 2] and "base" not in set(models["scenario"]), "the average advises"
    assert len(models) == 2
    assert models["synthetic"].all()
    estimates = query(
        loaded, "select * from results.estimates where scenario = 'base' and quantity = 'b_over_bmsy'"
    )
    both = estimates.merge(truth.query("territory == 'guam'"), on="year")
    assert len(both) == YEARS
    assert (both["mean"] / both["b_over_bmsy"] - 1).abs().mean() < 0.15
    status = query(loaded, "select * from results.stock_status where scenario = 'base'").iloc[0]
    assert status["year"] == 2024
    assert max(status["p_overfished"], status["p_overfishing"]) < 0.1
    assert "synthetic" in (loaded.root / "reports" / "guam.html").read_text(encoding="utf-8").lower()


@pytest.mark.parametrize(
    ("territory", "fish"),
    [("guam", {"component": "deep"}), ("american_samoa", {"species": ["etelis coruscans"]})],
)
def test_interviews_and_landings_feed_a_production_model(loaded, truth, query, territory, fish):
    keys = {"source": "creel", "territory": territory, **fish}
    model = {"priors": {"r": 0.4, "k": 400_000, "p1": 0.8}}
    settings = ProductionSettings(method="production", catch=[keys], index=[keys], model=model)
    with database.read(loaded) as con:
        inputs = production.METHOD.read(con, settings)
    _, index = settings.index[0].prepare(inputs.frames, RunOptions(seed=1))
    assert_follows(index, truth.query("territory == @territory"))
    chosen = "component = 'deep'" if "component" in fish else "species = 'Etelis coruscans'"
    landed = query(loaded, f"from marts.creel_species_catch where territory = ? and {chosen}", [territory])
    np.testing.assert_allclose(inputs.frames["catch"]["reported"], landed.groupby("year")["catch_lb"].sum())
    assert inputs.synthetic
    assert any("give no boat" in note for note in inputs.notes)


def test_a_territory_takes_the_standardised_index_in_place_of_its_own(loaded, truth):
    keys = tomlkit.parse((loaded.assessments / "cnmi.toml").read_text(encoding="utf-8")).unwrap()
    settings = TerritorySettings(
        **keys | {"assessed": "all", "series": {"all": {"standardise": {}}, "deep": {}}}
    )
    with database.read(loaded) as con:
        inputs = territory_method.METHOD.read(con, settings)
    stage, frame = standardised(settings, inputs, RunOptions(seed=1))
    before, is_all = inputs.frames["series"], frame["series"] == "all"
    assert frame[~is_all].equals(before[~is_all])
    assert (frame["cpue"] != before["cpue"])[is_all].all()
    assert_follows(model_frames(frame[is_all])["index"], truth.query("territory == 'cnmi'"))
    assert set(stage.tables["cpue_index"]["series"]) == {"all_nominal"}


def assert_follows(index, truth):
    """In proportion to biomass, within three standard errors of the slope."""
    both = index.merge(truth, on="year")
    (slope, _), covariance = np.polyfit(np.log(both["biomass_lb"]), np.log(both["value"]), 1, cov=True)
    assert len(both) == YEARS
    assert abs(slope - 1) < 3 * covariance[0, 0] ** 0.5 < 0.75

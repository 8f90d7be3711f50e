"""Surveys of a known stock, along the whole road."""

import pandas as pd
import pytest

SURVEYS = 40


@pytest.fixture(scope="module")
def simulated(make_workspace, cli, tmp_path_factory):
    out, workspace = tmp_path_factory.mktemp("bfish"), make_workspace()
    cli("simulate", "bfish", out, "--surveys", SURVEYS)
    truth = pd.read_csv(out / "truth" / "bfish_stock.csv").set_index(["survey", "species"])
    catch = truth.loc[("SYNTHETIC_2024_F", "opakapaka"), "catch_lb"]
    with (workspace.root / "assessments" / "bfish.toml").open("a") as settings:
        settings.write(f'[calibration]\nsurvey = "SYNTHETIC_2024_F"\ncatch_lb = {catch}\n')
        settings.write("mean_lengths_cm = { too_short = 42, unfished = 63 }\n")
    cli("ingest", "-w", workspace, *out.glob("*.csv"))
    cli("assess", "-w", workspace, "bfish")
    return workspace, truth


@pytest.fixture(scope="module")
def beside_truth(simulated, query):
    workspace, truth = simulated
    return query(workspace, "from results.survey_estimates").join(
        truth.add_prefix("true_"), on=["survey", "species"]
    )


def test_95_percent_intervals_cover_the_truth(beside_truth):
    rows = beside_truth
    covered = rows["true_biomass_lb"].between(rows["lower_lb"], rows["upper_lb"])
    assert len(covered) == 8 * SURVEYS
    # Three binomial standard errors of 320 intervals, and for the total, of 40.
    assert covered.mean() == pytest.approx(0.95, abs=0.037)
    assert covered[rows["species"] == "total"].mean() >= 0.85


@pytest.mark.parametrize(
    ("figure", "se"),
    [("biomass_lb", "se_lb"), ("abundance", "abundance_se"), ("mean_length_cm", "mean_length_se_cm")],
)
def test_estimates_are_unbiased_and_as_precise_as_they_claim(beside_truth, figure, se):
    errors = beside_truth.assign(
        error=beside_truth[figure] - beside_truth[f"true_{figure}"], variance=beside_truth[se] ** 2
    )
    by_species = errors.groupby("species")
    assert (by_species["error"].mean().abs() < 3.5 * by_species["error"].sem()).all()
    assert (by_species["error"].var() / by_species["variance"].mean()).mean() == pytest.approx(1, abs=0.25)


def test_length_classes_add_up_to_the_abundance(simulated, query, beside_truth):
    sums = query(
        simulated[0],
        "select survey, species, sum(abundance) as fish from results.survey_lengths where length_cm >= 29 group by all",
    ).merge(beside_truth)
    assert len(sums) == 8 * SURVEYS
    assert sums["fish"].tolist() == pytest.approx(sums["abundance"].tolist())


def test_calibration_finds_the_radius_and_prefers_the_right_lengths(simulated, query):
    workspace, truth = simulated
    found = query(workspace, "from results.survey_calibrations").set_index("length_source")
    assert found.loc["survey", "radius_m"] == pytest.approx(truth["radius_m"].iloc[0], rel=0.25)
    assert found.loc["survey", "length_gap"] < found.loc["too_short", "length_gap"] / 2
    assert "no fishing" in found.loc["unfished", "note"]


def test_the_results_and_the_page_say_synthetic(simulated, beside_truth):
    page = (simulated[0].root / "reports" / "bfish.html").read_text()
    assert beside_truth["synthetic"].all()
    assert "synthetic" in page.lower().replace("synthetic_", "").replace("synthetic a", "")
    for heading in ("Biomass by year", "Where the fish were found", "Lengths", "Strata", "The next survey"):
        assert f"{heading}</h2>" in page


def test_a_seed_gives_the_same_files(cli, tmp_path):
    for folder, seed in (("a", 1), ("b", 1), ("c", 2)):
        cli("simulate", "bfish", tmp_path / folder, "--surveys", 1, "--psus", 20, "--seed", seed)
    a, b, c = ([path.read_bytes() for path in sorted((tmp_path / f).rglob("*.csv"))] for f in "abc")
    assert a == b != c

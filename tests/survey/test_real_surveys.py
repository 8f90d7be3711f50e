"""NOAA's own rows of 2016 to 2024, along the whole road."""

import pytest

from benchmarks.deep7_2021 import beside_winbugs, stored_posterior
from benchmarks.reproduction.survey import POSTERIOR_2021, beside_official_2020, posterior_2021, real_files
from methods.production.survey_index import Survey
from warehouse import database


@pytest.fixture(scope="module")
def real(external, make_workspace, cli):
    workspace = make_workspace()
    cli("ingest", "-w", workspace, *real_files(external))
    cli("assess", "-w", workspace, "bfish", "deep7_2021")
    return workspace


def test_fall_2020_matches_the_official_figures(real, external):
    with database.read(real) as con:
        both = beside_official_2020(con, external)
    assert len(both) == 8
    assert both["biomass_lb"].tolist() == pytest.approx(both["official_lb"].tolist(), rel=0.002)
    assert both["cv"].tolist() == pytest.approx(both["official_cv"].tolist(), rel=0.002)


def test_every_survey_has_an_estimate_of_every_species(real, query):
    counts = query(
        real, "select survey, count(*) as n from results.survey_estimates where se_lb >= 0 group by all"
    )
    assert counts["n"].tolist() == [8] * 11


def test_every_sample_is_used_or_in_the_audit(real, query):
    [[loaded, used, left_out]] = query(
        real,
        """select
            (select count(*) from raw.bfish_fishing_samples) + (select count(*) from raw.bfish_camera_drops),
            (select sum(used_sample_count) from marts.bfish_effort),
            (select count(*) from marts.bfish_audit where file_name like '%SAMPLE.csv')""",
    ).to_numpy()
    assert loaded == used + left_out > used


def test_the_recorded_weights_are_the_published_curve_in_kilograms(real, query):
    [fit] = query(real, "from results.survey_weight_length where species = 'ehu'").itertuples()
    assert (fit.a, fit.b) == pytest.approx((1.551e-5, 3.026), rel=1e-4)
    assert fit.weights_are_computed


def test_the_2021_assessment_is_reproduced(real):
    with database.read(real) as con:
        assert posterior_2021(con) == pytest.approx(POSTERIOR_2021, rel=0.06)


def test_the_2021_assessment_has_every_node_of_the_winbugs_log(real, query, external):
    run_id = query(real, "select run_id from history.runs where assessment = 'deep7_2021'")["run_id"].item()
    gaps = beside_winbugs(stored_posterior(real, run_id), external / "answers" / "deep7_2021_posterior.csv")
    assert len(gaps) == 888
    # The mean deviance is a known exception: see docs/methods/production.md.
    gaps.loc["deviance", "mean"] = 0
    # Of some 3,000 normal errors, the largest passes 4.7 once in a hundred runs.
    assert gaps["mean"].notna().all() and gaps.abs().max(axis=None) < 4.7, gaps.abs().idxmax()


def test_the_results_give_the_production_model_one_value_a_year(real):
    with database.read(real) as con:
        inputs = Survey(source="survey", assessment="bfish", year_offset=1).read(con, 27.6)
    assert inputs.frames["survey"]["year"].tolist() == list(range(2017, 2026))
    assert len(inputs.file_checksums) == 6
    assert "BFISH_2017_S did not cover the frame, and is left out." in inputs.notes


def test_the_2016_design_gives_table_5_in_kilograms(real, copy_of, cli, query):
    workspace = copy_of(real)
    (workspace.root / "bottomfish.toml").write_text("[bfish]\ndesign = 2016\npool_by_year = true\n")
    # With nothing to assess, the command only rebuilds the marts.
    for path in (workspace.root / "assessments").glob("*.toml"):
        path.unlink()
    cli("assess", "-w", workspace)
    [[psus, kg]] = query(
        workspace,
        "select count(biomass_kg_per_unit), avg(biomass_kg_per_unit) from marts.bfish_density "
        "where survey = 'BFISH_2016' and species = 'opakapaka' and stratum = 'HB_L_M'",
    ).to_numpy()
    assert (psus, kg) == pytest.approx((47, 0.5559), abs=1e-4)

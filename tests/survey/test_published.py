"""Tables 5, 8 and 9 of Ault et al. (2018), from the demo."""

import pytest

from analysis.survey.expansion import LB_PER_KG
from benchmarks.reproduction.tables import expected


@pytest.fixture(scope="module")
def results(demo, query):
    return lambda table: query(demo, f"from results.{table} where assessment = 'bfish_2016'")


def test_table_5(results):
    opakapaka = results("survey_estimates").set_index("species").loc["opakapaka"]
    assert opakapaka["biomass_lb_per_unit"] == pytest.approx(1.3623, abs=2e-4)
    assert opakapaka["biomass_se_lb_per_unit"] == pytest.approx(0.3512, abs=2e-4)
    assert opakapaka["psu_count"] == 531


def test_table_9_with_the_standard_errors_of_its_formula(results):
    ours = results("survey_estimates").set_index("species")[["biomass_lb", "se_lb"]]
    ratio = expected("bfish_biomass_2016").set_index("species") / ours
    assert ratio.loc["opakapaka"].tolist() == pytest.approx([1, 1], abs=0.002)
    assert ratio["biomass_lb"].tolist() == pytest.approx([1] * 8, abs=0.01)
    assert ratio["se_lb"].drop(["opakapaka", "total"]).tolist() == pytest.approx([1.66] * 6, abs=0.01)


@pytest.mark.parametrize(("source", "tolerance"), [("survey", 0.01), ("commercial", 0.07)])
def test_table_8(results, source, tolerance):
    ours = results("survey_calibrations").set_index("length_source").loc[source]
    published = expected("bfish_calibration_2016").set_index("length_source").loc[source]
    assert ours["total_mortality"] == pytest.approx(published["total_mortality"], abs=5e-4)
    assert ours["biomass_lb"] == pytest.approx(published["biomass_lb"], rel=tolerance)
    assert ours["radius_m"] == pytest.approx(published["radius_m"], rel=tolerance)
    # The published numbers of fish come of reading kilograms as pounds.
    assert ours["abundance"] * LB_PER_KG == pytest.approx(published["abundance"], rel=0.07)


def test_the_erratum_is_stored_and_shown(results, demo):
    assert results("survey_estimates")["corrected_radius_m"].tolist() == pytest.approx([30.0] * 8, abs=0.01)
    assert "radius of 20.2 m is 30.0 m" in (demo.root / "reports" / "bfish_2016.html").read_text()


def test_one_species_by_stratum_is_not_passed_off_as_the_total(results):
    for table in ("survey_strata", "survey_allocation", "survey_sample_sizes"):
        assert set(results(table)["species"]) == {"opakapaka"}
    assert results("survey_allocation")["psu_count"].sum() == 531

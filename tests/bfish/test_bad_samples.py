"""A small invented survey with every fault, whose answer can be worked out on paper."""

import math

import pandas as pd
import pytest

from analysis.errors import DataError
from analysis.survey.expansion import LB_PER_KG
from analysis.survey.life_history import LifeHistory
from methods.method import Inputs, NoData, RunOptions
from methods.survey import METHOD
from methods.survey.settings import SurveySettings
from warehouse import database

STRATA = [("A", "D1")] * 10 + [("B", "D2")] * 6 + [("C", "D3")] * 4
FILES = {
    "frame": "PSU,lat_deg,lon_deg,inDomain,acrstrat,hbstrat,STRATA_2020,depthstrat\n"
    + "".join(f"{psu},21.{psu:02d},-157,Y,MA1,HB1,{','.join(cell)}\n" for psu, cell in enumerate(STRATA, 1)),
    # A fish weighs its length in cm over 10, in kg.
    "species": "species_code,species,gear_factor,weight_a,weight_b,longest_cm\nETCA,ehu,0.5,0.1,1,100\n",
    "samples": """BFISH,SAMPLE_ID,PSU,SAMPLE_MEAN_DEPTH_M
T_2020_F,twins,1,80
T_2020_F,empty,2,80
T_2020_F,in_mm,3,80
T_2020_F,lone,11,120
T_2020_F,astray,999,80
T_2021_F,all_mm,1,80
T_2021_F,empty_too,2,80
""",
    "catch": """BFISH,SAMPLE_ID,SPECIES_CD,LENGTH_CM
T_2020_F,twins,ETCA,30
T_2020_F,twins,ETCA,30
T_2020_F,empty,NONE,NA
T_2020_F,in_mm,ETCA,350
T_2020_F,lone,ETCA,40
T_2020_F,astray,ETCA,40
T_2020_F,orphan,ETCA,40
T_2021_F,all_mm,ETCA,420
T_2021_F,empty_too,NONE,NA
""",
    "overlap": "BFISH,SAMPLE_ID,SPECIES_CD,LENGTH_CM\nT_2020_F,twins,ETCA,30\nT_2020_F,twins,ETCA,30\n",
    "drops": "BFISH,DROP_CD,PSU,OFFICIAL_DEPTH_M\nT_2020_F,seen,4,80\nT_2020_F,dark,5,80\n",
    "counts": "DROP_CD,SPECIES_CD,MAXN\nseen,ETCA,7\nseen,ETCA.,1\ndark,DARK,NA\n",
}


@pytest.fixture(scope="module")
def faulty(make_workspace, cli, tmp_path_factory):
    folder, workspace = tmp_path_factory.mktemp("faulty"), make_workspace()
    for name, text in FILES.items():
        (folder / f"{name}.csv").write_text(text)
    loading = cli("ingest", "-w", workspace, *(folder / f"{name}.csv" for name in FILES))
    return workspace, loading.output, cli("assess", "-w", workspace, "bfish").output


@pytest.mark.parametrize(
    ("found", "rule"),
    [
        ("PSU is not in the frame: 1 (first: samples.csv, line 6, ASTRAY, PSU 999", "left out"),
        ("sample or drop is not loaded: 1 (first: catch.csv, line 8, ORPHAN", "left out"),
        (
            "mm are given for cm: 1 (first: catch.csv, line 5, IN_MM, PSU 3, ehu, 350 cm",
            "count as not measured",
        ),
        ("counted in a PSU but not measured: 2 (first: catch.csv, line 5", "missing, not zero"),
        ("dark drops: 1 (first: drops.csv, line 3", "left out"),
        ("T_2020_F: strata with one sample: B", "borrow their variance"),
        ("T_2020_F: strata with no sample: C", "mean of the rest"),
    ],
)
def test_each_fault_is_named_with_its_rule(faulty, found, rule):
    [line] = [line for line in faulty[1].splitlines() if found in line]
    assert rule in line


def test_a_garbled_species_code_is_named(faulty):
    assert "a species code that is not four letters" in faulty[1]


def test_the_estimate_follows_the_stated_rules(faulty, query):
    # A has 12 kg (twins, counted once each) and 0; B has 8; C takes their mean.
    mean = (10 * 6 + 6 * 8) / 16
    variance = (10 / 16) ** 2 * 0.8 * 72 / 2 + (6 / 16) ** 2 * (5 / 6) * 72
    variance += 0.2**2 * (10 * (6 - mean) ** 2 + 6 * (8 - mean) ** 2) / 16
    pounds = 20 * 250_000 / (math.pi * 27.60333457**2) * LB_PER_KG
    [ehu] = query(faulty[0], "from results.survey_estimates where species = 'ehu'").itertuples()
    assert (ehu.biomass_lb, ehu.se_lb) == pytest.approx((mean * pounds, math.sqrt(variance) * pounds))
    assert (ehu.psu_count, ehu.unmeasured_psu_count, ehu.covers_frame) == (3, 2, False)


def test_the_assessment_names_thin_strata(faulty):
    assert "variance from the others: B in T_2020_F" in faulty[2]
    assert "rest of the frame: C in T_2020_F" in faulty[2]


def test_a_survey_wholly_in_the_wrong_unit_gets_no_estimate_rather_than_zero(faulty, query):
    assert "T_2021_F has no believable length" in faulty[2]
    assert query(faulty[0], "from results.survey_estimates where survey = 'T_2021_F'").empty


def stages(workspace, frames=None, **keys):
    settings = SurveySettings(method="survey", **keys)
    with database.read(workspace) as con:
        inputs = METHOD.read(con, SurveySettings(method="survey") if frames else settings)
    return list(METHOD.run(settings, Inputs({**inputs.frames, **(frames or {})}), RunOptions(seed=1)))


COMMERCIAL = {
    "survey": "T_2020_F",
    "catch_lb": 1000,
    "mean_length_from": ["commercial"],
    "fishing_year": 2020,
}


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"allocation": {"survey": "T_1999"}}, "allocation.survey is 'T_1999'. Choose one of: T_2020_F"),
        ({"allocation": {"species": "uku"}}, "Choose one of: ehu, total"),
        ({"calibration": {"survey": "T_2020_F", "catch_lb": 1}}, "calibration.species is 'opakapaka'"),
        ({"calibration": COMMERCIAL}, "No trip report of fishing year 2020"),
    ],
)
def test_settings_that_name_what_is_not_loaded_are_refused(faulty, keys, message):
    with pytest.raises(DataError, match=message):
        stages(faulty[0], **keys)


@pytest.mark.parametrize(
    ("design", "radius_m", "used", "warns"), [(2016, None, 30.0, False), (2020, 20.2, 20.2, True)]
)
def test_the_published_radius_is_never_used_on_converted_weights_in_silence(
    faulty, query, design, radius_m, used, warns
):
    effort = query(faulty[0], "from marts.bfish_effort").assign(design=design)
    estimates, _ = stages(faulty[0], {"effort": effort}, radius_m=radius_m)
    assert estimates.tables["survey_estimates"]["radius_m"].iloc[0] == pytest.approx(used, abs=0.01)
    assert any("units put right is 30.0 m" in check.detail for check in estimates.checks) == warns


def test_commercial_weights_give_a_radius(faulty):
    life = LifeHistory(weight_a=0.1, weight_b=1).model_dump()
    weights = pd.DataFrame({"weight_per_fish_lb": [5 * LB_PER_KG], "record_count": [9]})
    calibration = COMMERCIAL | {"species": "ehu", "life_history": life}
    *_, stage = stages(faulty[0], {"commercial": weights}, calibration=calibration)
    [found] = stage.tables["survey_calibrations"].itertuples()
    # Only B's 8 kg are past first capture, and 50 cm gives F = 0.2574.
    radius = math.sqrt(6 * 8 / 16 * LB_PER_KG * 20 * 250_000 / (math.pi * 1000 / 0.2574))
    assert (found.mean_length_cm, found.radius_m) == pytest.approx((50, radius), rel=1e-3)


def test_without_samples_the_assessment_says_what_to_load(empty):
    with pytest.raises(NoData, match="six BFISH tables"):
        stages(empty)

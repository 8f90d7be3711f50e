import numpy as np
import pandas as pd
import pytest
from pydantic import ValidationError

from analysis.errors import DataError
from analysis.survey.calibration import compare_lengths, fished_stock
from analysis.survey.cohort import per_recruit
from analysis.survey.expansion import LB_PER_KG
from analysis.survey.life_history import LifeHistory
from analysis.survey.mortality import commercial_mean_length, total_mortality
from analysis.survey.weight_length import fit_weight_length
from methods.survey.settings import SurveySettings

OPAKAPAKA = LifeHistory()


@pytest.mark.parametrize("length", [40.0, 50.0, 56.6, 63.0])
def test_mortality_solves_the_equation_as_the_report_prints_it(length):
    z, life = total_mortality(OPAKAPAKA, length), OPAKAPAKA
    k, top, first, last = (
        life.growth_rate,
        life.asymptotic_length_cm,
        life.first_capture_cm,
        life.oldest_length_cm,
    )
    right = (z * (first - length) + k * (top - length)) / (z * (last - length) + k * (top - length))
    assert ((top - last) / (top - first)) ** (z / k) == pytest.approx(right, abs=1e-9)


@pytest.mark.parametrize("length", [30.0, 37.05, 66.0, 500.0])
def test_a_mean_length_that_no_mortality_gives_is_refused(length):
    with pytest.raises(DataError, match=r"between 37\.2 and 64\.4 cm"):
        total_mortality(OPAKAPAKA, length)


def test_a_mean_length_that_leaves_no_fishing_is_refused():
    with pytest.raises(DataError, match="no fishing"):
        fished_stock(OPAKAPAKA, 62.0, 1000)


def test_the_cohort_model_gives_back_the_mean_length():
    life = LifeHistory(length_cv=0)
    fishing = total_mortality(life, 50.0) - life.natural_mortality
    stock = per_recruit(life, fishing).query("length_cm >= 37.05")
    assert np.average(stock["length_cm"], weights=stock["fish"]) == pytest.approx(50.0, abs=0.15)


def test_variable_length_at_age_gives_fish_beyond_the_asymptote():
    assert fished_stock(OPAKAPAKA, 56.6, 1000).length_shares.loc[69:].sum() > 0.03
    assert fished_stock(LifeHistory(length_cv=0), 56.6, 1000).length_shares.loc[69:].empty


def test_the_gap_between_length_frequencies_is_cumulative():
    shares, gap = compare_lengths(pd.Series({40: 0.5, 42: 0.5}), pd.Series({42: 1.0, 44: 3.0}))
    assert gap == 0.75
    assert shares["survey_share"].tolist() == [0, 0.25, 0.75]


def commercial(lengths, counts):
    pounds = OPAKAPAKA.weight_a * np.array(lengths) ** OPAKAPAKA.weight_b * LB_PER_KG
    return pd.DataFrame({"weight_per_fish_lb": pounds, "record_count": counts})


def test_commercial_length_is_the_mean_over_records_of_the_exploited_phase():
    assert commercial_mean_length(OPAKAPAKA, commercial([30, 40, 60, 200], [9, 1, 3, 9])) == pytest.approx(55)
    with pytest.raises(DataError, match="LBS and CAUGHT"):
        commercial_mean_length(OPAKAPAKA, commercial([30], [9]))


def test_weight_length_fit_recovers_the_curve_by_least_squares_on_weight():
    rng = np.random.default_rng(1)
    length = rng.uniform(25, 70, 800)
    weight = 2.3e-5 * length**2.93 + rng.normal(0, 0.05, 800)
    fit = fit_weight_length([*length, 40, np.nan], [*weight, 0, 1])
    assert fit.fish_count == 800
    assert abs(fit.b - 2.93) < 3 * fit.b_se < 0.03
    assert abs(fit.a - 2.3e-5) < 3 * fit.a_se
    fitted = fit.a * length**fit.b
    assert np.mean((weight - fitted) * fitted) == pytest.approx(0, abs=1e-6)
    assert not fit.weights_are_computed
    assert fit_weight_length(length, 2.3e-5 * length**2.93).weights_are_computed


@pytest.mark.parametrize("lengths", [[30, 40, 50], [40] * 20])
def test_too_few_fish_or_lengths_give_no_fit(lengths):
    with pytest.raises(DataError, match="A fit needs 10"):
        fit_weight_length(lengths, np.ones(len(lengths)))


CALIBRATION = {"survey": "A", "catch_lb": 1}
SUMMARIES = {"survey": "A", "year": 2016, "unit": "kg", "min_length_cm": 37, "cells": {"a": 9}}
MEAN = {"psu_count": 3, "mean": 1, "se": 1}


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"radius_range_m": [30, 10]}, "smaller radius first"),
        ({"calibration": CALIBRATION | {"species": "ehu"}}, "that of opakapaka"),
        ({"calibration": CALIBRATION | {"mean_length_from": ["commercial"]}}, "needs `fishing_year`"),
        ({"calibration": CALIBRATION | {"mean_length_from": []}}, "no mean length"),
        ({"calibration": CALIBRATION | {"life_history": {"first_capture_cm": 370}}}, "both lengths in cm"),
        ({"summaries": SUMMARIES | {"by_species": {"ehu": MEAN}}}, "give `radius_m`"),
        ({"summaries": SUMMARIES | {"by_stratum": {"ehu": {"z": MEAN}}}}, "stratum z"),
        ({"summaries": SUMMARIES | {"by_species": {"ehu": MEAN | {"variance": 1}}}}, "one of `se`"),
    ],
)
def test_impossible_settings_are_refused(keys, message):
    with pytest.raises(ValidationError, match=message):
        SurveySettings(method="survey", **keys)


def test_settings_survive_being_stored():
    settings = SurveySettings(method="survey", calibration=CALIBRATION)
    assert (
        SurveySettings.model_validate_json(settings.model_dump_json()).model_dump() == settings.model_dump()
    )

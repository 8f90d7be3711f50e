import itertools

import numpy as np
import pandas as pd
import pytest

from analysis.errors import DataError
from analysis.survey.estimate import Survey, estimate, strata_table
from analysis.survey.expansion import LB_PER_KG
from analysis.survey.stratified import frame_mean, interval, ratio_of_means, summarise


def strata_of(samples, cells):
    stratum = pd.Series([name for name, values in samples.items() for _ in values])
    values = pd.DataFrame({"y": [value for values in samples.values() for value in values]}, dtype=float)
    return summarise(values, stratum, pd.Series(cells))


def mean_of(samples, cells):
    return frame_mean(strata_of(samples, cells)).loc["y"]


def test_mean_and_variance_are_unbiased_over_every_possible_sample():
    a, b = [0, 0, 3, 9], [1, 2, 12]
    draws = pd.DataFrame(
        mean_of({"a": from_a, "b": from_b}, {"a": 4, "b": 3})
        for from_a in itertools.combinations(a, 2)
        for from_b in itertools.combinations(b, 2)
    )
    assert draws["mean"].mean() == pytest.approx(np.mean(a + b))
    assert draws["variance"].mean() == pytest.approx(draws["mean"].var(ddof=0))


def test_a_missing_value_is_not_a_zero():
    assert mean_of({"a": [2, 4, np.nan]}, {"a": 10}).tolist() == pytest.approx([3, 0.8 * 2 / 2])


def test_more_samples_than_cells_leave_no_negative_variance():
    assert mean_of({"a": [1, 2, 3]}, {"a": 2})["variance"] == 0


@pytest.mark.parametrize(("lone", "borrowed"), [(3, 8), (23, (23 - 29 / 3) ** 2)])
def test_a_lone_sample_borrows_the_larger_of_two_variances(lone, borrowed):
    found = mean_of({"a": [1, 5], "b": [lone]}, {"a": 10, "b": 10})
    assert found["mean"] == pytest.approx((3 + lone) / 2)
    assert found["variance"] == pytest.approx((0.8 * 8 / 2 + 0.9 * borrowed) / 4)


def test_an_unsampled_stratum_takes_the_mean_of_the_rest_and_widens_the_interval():
    samples = {"a": [1, 3], "b": [5, 7]}
    without = mean_of(samples, {"a": 30, "b": 10})
    strata = strata_of(samples, {"a": 30, "b": 10, "c": 10})
    found = frame_mean(strata).loc["y"]
    assert found["mean"] == pytest.approx(without["mean"]) == 3
    assert found["variance"] == pytest.approx(without["variance"] + 0.2**2 * 3)
    assert strata_table(strata).set_index(["species", "stratum"]).loc["y", "rule"].dropna().to_dict() == {
        "c": "mean_of_other_strata"
    }


def test_one_sample_in_all_has_no_variance_rather_than_zero():
    assert np.isnan(mean_of({"a": [4]}, {"a": 10, "b": 5})["variance"])


def test_a_stratum_outside_the_frame_is_named():
    with pytest.raises(DataError, match="frame lacks: z"):
        strata_of({"z": [1]}, {"a": 3})


def test_ratio_matches_the_textbook_variance():
    x, y = np.array([1.0, 2, 0, 4]), np.array([30.0, 90, 0, 160])
    found = ratio_of_means(
        pd.DataFrame({"f": y}), pd.DataFrame({"f": x}), pd.Series(["a"] * 4), pd.Series({"a": 40})
    )
    variance = 0.9 * np.sum((y - 40 * x) ** 2) / 3 / 4 / x.mean() ** 2
    assert found.loc["f"].tolist() == found.loc["total"].tolist() == pytest.approx([40, variance])


def test_interval_is_lognormal_and_missing_at_zero():
    lower, upper = interval(pd.Series([10.0, 0.0]), pd.Series([8.0, 0.0]))
    assert lower[0] * upper[0] == pytest.approx(100)
    assert np.log(upper[0] / 10) == pytest.approx(1.96 * np.sqrt(np.log(1.64)), rel=1e-4)
    assert np.isnan([lower[1], upper[1]]).all()


@pytest.fixture
def survey():
    """PSU 1 has 4 ehu, half of them short; PSU 2 has none; PSU 3 has 5 that were not measured."""
    density = pd.DataFrame(
        {
            "psu": [1, 2, 3] * 2,
            "stratum": "a",
            "species": ["ehu"] * 3 + ["lehi"] * 3,
            "fish_per_unit": [4, 0, 5, 0, 0, 0],
            "biomass_kg_per_unit": [2, 0, np.nan, 0, 0, 0],
        }
    )
    lengths = pd.DataFrame({"length_cm": [20.0, 41.0], "weight_kg": [0.1, 1.0]})
    return Survey(
        pd.Series({"a": 100}), density, lengths.assign(psu=1, stratum="a", species="ehu", fish_per_unit=2.0)
    )


def test_unmeasured_fish_count_in_numbers_and_in_nothing_else(survey):
    found = estimate(survey, 29, units=1000)
    columns = [
        "fish_per_unit",
        "abundance",
        "biomass_lb",
        "mean_length_cm",
        "psu_count",
        "unmeasured_psu_count",
    ]
    assert found.loc["ehu", columns].tolist() == pytest.approx([3, 1000, 1000 * LB_PER_KG, 41, 2, 1])
    assert found.loc["total", columns].tolist() == pytest.approx([3, 1000, 1000 * LB_PER_KG, 41, 3, 1])


def test_a_species_never_seen_has_zero_biomass_and_no_length(survey):
    lehi = estimate(survey, 29, units=1000).loc["lehi"]
    assert lehi["biomass_lb"] == lehi["se_lb"] == 0
    assert lehi[["cv", "mean_length_cm"]].isna().all()


def test_length_frequency_holds_short_fish_too(survey):
    classes = survey.length_frequency().set_index(["species", "length_cm"])["mean"]
    assert classes["ehu"].to_dict() == classes["total"].to_dict() == {20: 1, 40: 1}


def test_a_survey_without_any_fish_is_estimated(survey):
    nothing = Survey(survey.cells, survey.density.query("species == 'lehi'"), survey.lengths.iloc[:0])
    assert estimate(nothing, 29, units=1000).loc["total", "biomass_lb"] == 0
    assert nothing.length_frequency().empty

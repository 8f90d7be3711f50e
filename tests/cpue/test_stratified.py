from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from analysis.errors import DataError
from bottomfish.stratifying import stratified

TOWS = pd.read_csv(Path(__file__).parents[1] / "data" / "cases" / "records" / "tows.csv")


@pytest.mark.parametrize("unit", [1, 1e-3])
def test_an_area_gets_no_finite_population_correction(unit):
    estimate = stratified(
        TOWS.assign(stratum_area=TOWS.stratum_area * unit), "density", "stratum", "stratum_area"
    )
    assert [estimate.total, estimate.se] == pytest.approx([1200 * unit, np.hypot(100, 200) * unit])
    assert list(estimate.strata.se) == pytest.approx([100 * unit, 200 * unit])


def test_a_count_of_units_gets_one():
    assert stratified(TOWS, finite=True).se == pytest.approx(np.sqrt(0.98 * 100**2 + 0.99 * 200**2))


def test_real_schools_give_the_answer_of_rs_survey_package(external):
    schools = pd.read_csv(external / "apistrat" / "apistrat.csv")
    estimate = stratified(schools, value="enroll", stratum="stype", size="fpc", finite=True)
    assert [estimate.total, estimate.se] == pytest.approx([3_687_178, 114_642], abs=0.5)


def test_a_blank_is_counted_and_a_lone_sample_borrows_its_variance():
    with pytest.warns(RuntimeWarning):
        estimate = stratified(TOWS.assign(density=[1, 3, 5, None]))
    assert [estimate.total, estimate.se] == pytest.approx([1200, np.hypot(100, 200 * 2)])
    assert "1 of 4 samples" in estimate.notes[0] and "`b` has one sample" in estimate.notes[1]


def test_years_are_not_pooled_in_silence():
    with pytest.warns(RuntimeWarning, match="more than one `year`"):
        stratified(pd.concat([TOWS, TOWS.assign(year=2021)]))


@pytest.mark.parametrize(
    ("samples", "message"),
    [
        (TOWS.drop(columns="density"), "no column `density`"),
        (TOWS.assign(stratum_area=[100, 101, 200, 200]), "differs within stratum `a`"),
        (TOWS.assign(stratum_area=[100, 100, 0, 0]), "zero, negative or infinite in stratum `b`"),
        (TOWS.assign(stratum_area=[1, 1, 200, 200]), "`a` has more samples"),
        (TOWS.assign(stratum=["a", None, "b", "b"]), "`stratum` is blank in 1 "),
        (TOWS.assign(density=[1, 3, None, None]), "every sample of stratum `b`"),
        (TOWS.assign(density=[1, 3, "few", 2]), "'few'"),
        (TOWS.head(0), "fewer than two"),
    ],
)
def test_bad_samples_are_refused_by_name(samples, message):
    with pytest.raises(DataError, match=message):
        stratified(samples, finite=True)

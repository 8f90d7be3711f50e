import numpy as np
import pandas as pd
import pytest

from analysis.errors import DataError
from analysis.territory.index_method.reference_points import reference_points
from analysis.territory.index_method.settings import IndexMethodSettings
from analysis.territory.index_method.status import quintiles, yearly_status

RULES = IndexMethodSettings()


def series(cpue, effort=100):
    cpue = np.array(cpue, dtype=float)
    return pd.DataFrame({"year": 2000 + np.arange(len(cpue)), "cpue": cpue, "landings": cpue * effort})


def efforts(points):
    return {threshold.rule: threshold.effort_msy for threshold in points.thresholds}


def test_the_running_mean_skips_blank_years():
    points = reference_points(series([2, 10, None, 10, 10, None, 10, 10, 2]), RULES)
    assert (points.cpue_msy, points.cpue_msst, points.peak_years) == (5, 3.5, (2001, 2007))


def test_the_four_estimates_of_effort_at_msy():
    rows = series([10, 10, 10, 10, 10, 5.5, 3, 4.5], effort=np.array([10, 10, 10, 10, 10, 70, 200, 80]))
    assert efforts(reference_points(rows, RULES, outside_msy=1000)) == pytest.approx(
        {"all_years": 50, "before_overfished": 20, "near_msy": 75, "outside_msy": 200}
    )


def test_a_rule_without_years_gives_no_threshold_and_no_verdict():
    rows = series([1, 10, 10, 10, 10, 10])
    points = reference_points(rows, RULES)
    assert [rule for rule, effort in efforts(points).items() if not np.isnan(effort)] == ["all_years"]
    assert "before 2000" in points.thresholds[1].basis
    assert yearly_status(rows, points).query("rule != 'all_years'")["overfishing"].isna().all()


def test_a_stock_never_overfished_has_all_its_years_before_that():
    found = efforts(reference_points(series([8] * 5, effort=np.arange(1, 6)), RULES))
    assert found["before_overfished"] == found["all_years"] == 3


def test_a_blank_year_has_no_status_and_a_year_on_the_limits_is_within_them():
    rows = series([10] * 5 + [None, 3.5, 3.4], effort=np.array([1, 1, 1, 1, 1, 1, 200, 201]))
    status = yearly_status(rows, reference_points(rows, RULES, 1000)).query("rule == 'outside_msy'").tail(3)
    assert status["overfished"].tolist() == status["overfishing"].tolist() == [pd.NA, False, True]


def test_rows_may_come_in_any_order():
    rows = series([9, 3, 8, 7, 2, 6, 5, 4], effort=np.arange(1, 9))
    assert (
        reference_points(rows[::-1], RULES, 50).thresholds[:2]
        == reference_points(rows, RULES, 50).thresholds[:2]
    )


def test_quintiles_are_equal_fifths_and_keep_ties_together():
    assert quintiles(pd.Series([*range(10), None])).tolist() == [1, 1, 2, 2, 3, 3, 4, 4, 5, 5, pd.NA]
    assert quintiles(pd.Series([7, 7, 7])).tolist() == [3, 3, 3]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (series([1, 2, None, 3, 4]), "needs 5 years of CPUE and has 4"),
        (series([1, 2, 0, 3, 4]), "CPUE in 2002 is 0"),
        (series([1, 2, np.inf, 3, 4]), "CPUE in 2002 is inf"),
        (series([1] * 6).replace({"year": {2001: 2000}}), "2000 is in the series twice"),
    ],
)
def test_an_unusable_series_is_refused(rows, message):
    with pytest.raises(DataError, match=message):
        reference_points(rows, RULES)

import numpy as np
import pytest

from analysis.errors import DataError
from analysis.risk import catch_limits, limit_for_risk

CATCHES, CURVE = [0, 10, 20, 30], [0.02, 0.1 + 0.2, 0.4, 0.6]


@pytest.mark.parametrize(("risk", "catch"), [(0.02, 0), (0.29, 0), (0.3, 10), (0.4, 20), (0.59, 20)])
def test_the_limit_is_the_largest_catch_within_the_risk(risk, catch):
    assert limit_for_risk(CATCHES, CURVE, risk).catch == catch


def test_a_limit_outside_the_grid_is_missing_with_its_reason():
    table = catch_limits(CATCHES, CURVE, [0.01, 0.5, 0.6])
    np.testing.assert_array_equal(table["catch_limit"], [np.nan, 20, np.nan])
    assert "No catch meets it" in table["note"][0]
    assert table["note"].isna()[1]
    assert "Raise the largest catch" in table["note"][2]
    assert "Lower the smallest catch" in limit_for_risk(CATCHES[1:], CURVE[1:], 0.1).note


def test_a_dip_beyond_the_first_crossing_does_not_raise_the_limit():
    assert limit_for_risk(CATCHES, [0, 0.5, 0.3, 0.6], 0.4).catch == 0


@pytest.mark.parametrize(
    ("catches", "curve", "risk"),
    [
        ([], [], 0.5),
        ([1, 0], [0, 1], 0.5),
        ([0, 1], [0], 0.5),
        ([0, 1], [0, np.nan], 0.5),
        ([0, 1], [0, 1], 50),
    ],
)
def test_a_broken_curve_or_risk_is_refused(catches, curve, risk):
    with pytest.raises(DataError):
        limit_for_risk(catches, curve, risk)

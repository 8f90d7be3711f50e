import numpy as np
import pandas as pd
import pytest

from reports.frame import formats


@pytest.mark.parametrize(
    ("write", "value", "text"),
    [
        (formats.number, 301250, "301,250"),
        (formats.number, 0.06584, "0.0658"),
        (formats.number, 9.996, "10.0"),
        (formats.number, -1.5e-6, "-1.50e-06"),
        (formats.number, np.inf, "∞"),
        (formats.rounded, 13437912, "13,400,000"),
        (formats.exact, 0.30159, "0.30159"),
        (formats.exact, 0.1 + 0.2, "0.3"),
        (formats.exact, 12_000_000_000.0, "12,000,000,000"),
        (formats.percent, 0.004, "<1%"),
        (formats.percent, 0.996, ">99%"),
        (formats.percent, 0, "0%"),
        (formats.percent, 1, "100%"),
        (formats.percent, 1.25, "125%"),
        (formats.year, 2013.0, "2013"),
    ],
)
def test_numbers(write, value, text):
    assert write(value) == text
    assert write(None) == write(np.nan) == write(pd.NA) == formats.MISSING


def test_quantities_take_any_unit_or_none():
    assert formats.quantity(13_437_912, "lb") == "13.4 million lb"
    assert formats.quantity(0.8634, "kt") == "0.863 kt"
    assert formats.quantity(1234, None) == formats.quantity(1234, np.nan) == "1,230"


@pytest.mark.parametrize(
    ("values", "label", "divisor"),
    [
        ([3e7, np.nan], "B (million t)", 1e6),
        ([-5e4, np.inf], "B (thousand t)", 1e3),
        ([9999], "B (t)", 1),
        ([], "B (t)", 1),
    ],
)
def test_scale_and_label_agree(values, label, divisor):
    scale = formats.scale_for(values, "t")
    assert (scale.label("B"), scale(divisor)) == (label, 1)


def test_lists():
    assert [formats.listed("abc"[:n]) for n in range(4)] == ["", "a", "a and b", "a, b and c"]

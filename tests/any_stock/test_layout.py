import numpy as np
import pandas as pd
import pytest

from bottomfish import DataError
from bottomfish.any_stock.data_frames import table_from_frame
from bottomfish.any_stock.defaults import input_frames
from bottomfish.any_stock.layout import lay_out


def table(argument, year=(2000, 2001, 2002), **columns):
    return table_from_frame(pd.DataFrame({"Year": year, **columns}), argument)


def read(catch, cpue=None, se=None):
    layout = lay_out(catch, cpue, se)
    return input_frames(layout, filter(None, (catch, cpue, se))), " ".join(layout.notes)


CATCH = table("catch", Total=[5, 6, 7])
CPUE = table("cpue", a=[1, 2, 3], b=[4, np.nan, 6])


def test_fleets_are_summed():
    frames, notes = read(table("catch", longline=[1, 2, 3], seine=[10, 0, 30]), CPUE)
    assert list(frames["catch"]["reported"]) == [11, 2, 33]
    assert "the sum of `longline` and `seine`" in notes


def test_a_total_column_is_not_counted_twice():
    frames, notes = read(table("catch", reported=[1, 2, 3], unreported=[4, 4, 4], total=[5, 6, 7]), CPUE)
    assert frames["catch"][["reported", "unreported"]].sum().tolist() == [6, 12]
    assert "`total` is the sum of the others" in notes
    with pytest.raises(DataError, match="might count catch twice"):
        read(table("catch", longline=[1, 2, 3], total=[5, 6, 7]), CPUE)


def test_a_blank_or_negative_fleet_does_not_hide_in_the_sum():
    frames, _ = read(table("catch", longline=[1, np.nan, -3], seine=[10, 20, 30]), CPUE)
    assert list(frames["catch"]["reported"]) == pytest.approx([11, np.nan, -3], nan_ok=True)


@pytest.mark.parametrize("given_twice", [False, True])
def test_one_table_may_hold_catch_and_index(given_twice):
    one = table("catch", catch=[5, 6, 7], cpue=[2, 4, 8], cpue_se=[1, 1, 1], effort=[9, 9, 9])
    frames, notes = read(one, one if given_twice else None)
    assert list(frames["catch"]["reported"]) == [5, 6, 7]
    assert list(frames["index"]["cv"]) == [0.5, 0.25, 0.125]
    assert "`effort` is not catch" in notes


def test_a_column_that_may_be_catch_or_index_is_refused():
    with pytest.raises(DataError, match="cannot tell whether `jpn_ll`"):
        read(table("catch", catch=[5, 6, 7], jpn_ll=[1, 2, 3]))


def test_a_fleet_that_is_named_like_a_standard_error_is_not_dropped():
    with pytest.raises(DataError, match="cannot tell whether `LL_SE`"):
        read(table("catch", LL_NW=[5, 6, 7], LL_SE=[1, 2, 3]), CPUE)


def test_errors_join_on_year_and_name_not_on_row_and_position():
    se = table("se", year=[2002, 2000, 1999], B=[0.6, 0.4, 9], A=[0.3, 0.1, 9])
    frames, notes = read(CATCH, CPUE, se)
    assert list(frames["index"]["cv"]) == pytest.approx([0.1, np.nan, 0.3, 0.4, 0.6], nan_ok=True)
    assert not notes


def test_errors_with_other_headings_match_by_position_and_say_so():
    cpue = table("cpue", empty=np.nan, b=[4, 5, 6])
    frames, notes = read(CATCH, cpue, table("se", x=0.1, y=0.2))
    assert set(frames["index"]["cv"]) == {0.2}
    assert "by position" in notes
    assert "`empty` is blank" in notes


@pytest.mark.parametrize("columns", [{"x": 0.1}, {"b": 0.1, "x": 0.2}])
def test_errors_that_match_neither_way_are_refused(columns):
    with pytest.raises(DataError, match="neither by name nor by position"):
        read(CATCH, CPUE, table("se", **columns))


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        (pd.DataFrame({"catch": [1, 2, 3]}), "needs a year"),
        (pd.DataFrame({"year": [2000, 2000], "catch": 1}), "repeats 2000"),
        (pd.DataFrame({"year": [2000, 2001], "catch": [1, "n/a?"]}), r"row 1: `catch` is 'n/a\?'"),
    ],
)
def test_unusable_frames_are_named(frame, message):
    with pytest.raises(DataError, match=message):
        table_from_frame(frame, "catch")

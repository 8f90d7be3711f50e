import numpy as np
import pandas as pd
import pytest

from analysis.errors import DataError
from analysis.production.data import stock_data
from analysis.production.design import observation_terms
from tests.production.stocks import catch_frame, index_frame, settings, survey_frame


def sourced(frame, name):
    return frame.assign(source=[f"{name}, line {line + 2}" for line in range(len(frame))])


def changed(frame, column, value):
    """The frame with another value in 2005, which is line 6 of its file."""
    return frame.assign(**{column: frame[column].astype(object).mask(frame["year"] == 2005, value)})


CATCH = sourced(catch_frame(unreported=1.0), "catch.csv")
INDEX = sourced(index_frame(se=0.1), "cpue.csv")


@pytest.mark.parametrize(
    ("catch", "message"),
    [
        (CATCH.drop(index=4), "catch.csv, line 7: .* gap at 2005. Add a row"),
        (CATCH.drop(index=[4, 5]), "gap at 2005-2006"),
        (changed(CATCH, "catch", np.nan), "catch.csv, line 6: The catch for 2005 is blank. .* 0 if nothing"),
        (changed(CATCH, "unreported", None), "line 6: The unreported catch for 2005 is blank"),
        (changed(CATCH, "catch", -3), "line 6: The catch for 2005 is -3"),
        (changed(CATCH, "catch", "n/a"), "line 6: The catch has 'n/a' as `catch`"),
        (changed(CATCH, "catch", np.inf), "line 6: .* finite"),
        (changed(CATCH, "year", 2004), "line 6: The catch for 2004 is repeated"),
        (changed(CATCH, "year", 2004.5), "line 6: .* whole number"),
        (CATCH.drop(columns="catch"), "needs a `catch` column"),
        (CATCH.head(2), "at least 3"),
        (CATCH.head(0), "at least 3"),
        (catch_frame(0), "0 in every year"),
    ],
)
def test_unusable_catch_is_refused(catch, message):
    with pytest.raises(DataError, match=message):
        stock_data(catch)


@pytest.mark.parametrize(
    ("index", "message"),
    [
        (changed(INDEX, "value", 0), "cpue.csv, line 6: Index cpue for 2005 is 0. .* leave it blank"),
        (changed(INDEX, "value", -1), "line 6: Index cpue for 2005 is -1"),
        (changed(INDEX, "year", 2021), "line 6: Index cpue for 2021 lies outside the catch years, 2001-2020"),
        (changed(INDEX, "year", 2004), "line 6: Index cpue for 2004 is repeated"),
        (changed(INDEX, "se", -0.1), "line 6: The standard error of index cpue for 2005 is -0.1"),
        (INDEX.assign(value=np.nan), "blank in every year"),
        (INDEX.assign(cv=0.1), "both `se` and `cv`"),
        (INDEX.drop(columns="series"), "`series` column"),
    ],
)
def test_an_unusable_index_is_refused(index, message):
    with pytest.raises(DataError, match=message):
        stock_data(CATCH, index)


def test_zero_catch_and_blank_index_years_are_valid():
    beyond = pd.DataFrame({"series": ["cpue"], "year": [2030], "value": [np.nan]})
    data = stock_data(changed(CATCH, "catch", 0), pd.concat([changed(INDEX, "value", None), beyond]))
    assert data.catch.loc[4, "catch"] == 0
    assert list(data.observations["year"]) == [year for year in data.years if year != 2005]


def test_row_order_changes_nothing():
    plain, shuffled = stock_data(CATCH, INDEX), stock_data(CATCH[::-1], INDEX.sample(frac=1, random_state=0))
    pd.testing.assert_frame_equal(plain.catch, shuffled.catch)
    pd.testing.assert_frame_equal(plain.observations, shuffled.observations)


def test_weights_are_relative_to_the_lowest_cv_of_their_own_series():
    indices = pd.concat([index_frame("a", cv=[0.1, 0.3] * 10), index_frame("b", cv=[0.4, 0.8] * 10)])
    terms = observation_terms(stock_data(CATCH, indices), settings())
    np.testing.assert_allclose(terms["weight"], [1, 9] * 10 + [1, 4] * 10)


def test_jabbas_variance_adds_its_three_parts_and_a_surveys_is_its_own():
    data = stock_data(CATCH, index_frame(cv=0.3), survey_frame())
    terms = observation_terms(data, settings(observation_variance="additive", fixed_observation_sd=0.4))
    np.testing.assert_allclose(terms["known"], [0.25] * 20 + [np.log(1 + 0.05**2)] * 3)
    np.testing.assert_allclose(terms["weight"], [1] * 20 + [0] * 3)


@pytest.mark.parametrize("form", ["weighted", "additive"])
def test_a_missing_standard_error_never_outweighs_another_year(form):
    data = stock_data(CATCH, changed(index_frame(cv=np.linspace(0.1, 0.5, 20)), "cv", np.nan))
    terms = observation_terms(data, settings(observation_variance=form)).set_index("year")
    variance = terms["known"] + 0.02 * terms["weight"]
    assert variance[2005] == variance.max()
    assert "no standard error in 2005" in data.notes[0]


def test_a_peel_goes_by_year_and_keeps_the_weights():
    data = stock_data(CATCH, index_frame(cv=np.linspace(0.5, 0.1, 20)).iloc[:18])
    assert [len(data.through(year).observations) for year in (2019, 2018, 2017)] == [18, 18, 17]
    peel = data.through(2017)
    assert peel.years[-1] == 2017
    assert list(peel.observations["relative_cv"]) == list(data.observations["relative_cv"][:17])
    with pytest.raises(DataError, match="catch runs 2001-2020"):
        data.through(2021)


def test_a_survey_may_lie_one_year_past_the_catch():
    data = stock_data(CATCH, survey=survey_frame())
    assert (data.state_years[-1], data.through(2019).state_years[-1]) == (2021, 2020)
    with pytest.raises(DataError, match="survey for 2021 lies outside"):
        stock_data(CATCH.iloc[:-1], survey=survey_frame())
    with pytest.raises(DataError, match="no standard errors"):
        stock_data(CATCH, survey=survey_frame().drop(columns="cv"))


def test_an_index_can_be_left_out():
    data = stock_data(CATCH, pd.concat([index_frame("b"), index_frame("a")]))
    assert (data.index_names, data.holding_out(["b"]).index_names) == (["b", "a"], ["a"])
    with pytest.raises(DataError, match="No index is named 'c'"):
        data.holding_out(["c"])

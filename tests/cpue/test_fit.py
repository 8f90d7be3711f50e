import re

import numpy as np
import pandas as pd
import patsy
import pytest
import statsmodels.formula.api as smf
from scipy import linalg
from statsmodels.regression.linear_model import OLS
from statsmodels.stats.anova import anova_lm

from analysis.cpue.anova import type_iii
from analysis.cpue.coefficients import coefficients, commonest_levels
from analysis.cpue.periods import aic_from_mse, standardise_periods
from analysis.cpue.residuals import studentised
from analysis.cpue.settings import Period, Standardisation
from tests.cpue.parts import fit, index

MAIN = ["year", "area", "quarter"]
CANDIDATES = [["year"], MAIN, [*MAIN, "area:quarter"], [*MAIN, "license"], [*MAIN, "area:quarter", "license"]]
FULL = CANDIDATES[-1]


def dense(trips, terms, coding=lambda factor: f"C({factor})"):
    right = " + ".join(":".join(map(coding, term.split(":"))) for term in terms)
    return smf.ols(f"np.log(catch) ~ {right}", trips).fit()


def models(trips, candidates):
    period = Period(name="late", candidates=[" + ".join(terms) for terms in candidates])
    return standardise_periods(trips, Standardisation(periods=[period])).tables["models"]


def with_empty_cells(trips):
    return trips[~((trips.area == 101) & (trips.quarter > 2)) & ~((trips.area == 104) & (trips.quarter == 1))]


@pytest.mark.parametrize("terms", CANDIDATES, ids="+".join)
def test_coefficients_and_errors_agree_with_statsmodels(trips, terms):
    ours = fit(trips, terms)
    reference = commonest_levels(ours.records)

    def coding(factor):
        return f"C({factor}, Treatment({ours.records.levels[factor][reference[factor]]}))"

    theirs = dense(trips, terms, coding)
    table = coefficients(ours, reference)
    names = ["Intercept"] + [
        ":".join(f"{coding(f)}[T.{at}]" for f, at in zip(term.split(":"), level.split(":"), strict=True))
        for term, level in zip(table.term[1:], table.level[1:], strict=True)
    ]
    assert sorted(names) == sorted(theirs.params.index)
    np.testing.assert_allclose(table.estimate, theirs.params[names], rtol=0, atol=1e-10)
    np.testing.assert_allclose(table.se, theirs.bse[names], rtol=1e-10)
    summary = models(trips, [terms]).iloc[0]
    assert summary.parameter_count == len(names)
    assert [summary.r_squared, summary.mse, summary.aic_likelihood] == pytest.approx(
        [theirs.rsquared, theirs.mse_resid, theirs.aic], rel=1e-10
    )


@pytest.mark.parametrize(
    ("trip_count", "sse", "parameters", "published"),
    [(95_905, 115_457.082, 369, 18_900.5), (63_636, 40_094.533, 2_086, -23_103.4)],
)
def test_aic_gives_table_8_from_table_9(trip_count, sse, parameters, published):
    mse = sse / (trip_count - parameters)
    assert aic_from_mse(trip_count, mse, parameters) == pytest.approx(published, abs=2)


def test_selection_finds_the_model_that_made_the_data(trips):
    table = models(trips, CANDIDATES)
    assert list(table.selected) == [False] * 4 + [True]
    assert table.weight.sum() == pytest.approx(1)
    np.testing.assert_allclose(table.delta_aic, table.aic - table.aic.iloc[-1])


@pytest.mark.parametrize("terms", CANDIDATES, ids="+".join)
def test_type_iii_agrees_with_statsmodels(trips, terms):
    def coding(factor):
        return f"C({factor}, Sum)"

    theirs = anova_lm(dense(trips, terms, coding), typ=3)
    theirs = theirs.loc[[":".join(map(coding, term.split(":"))) for term in terms] + ["Residual"]]
    ours = type_iii(fit(trips, terms))
    np.testing.assert_allclose(
        ours[["df", "sum_of_squares", "f_value", "p_value"]],
        theirs[["df", "sum_sq", "F", "PR(>F)"]],
        rtol=1e-7,
    )


@pytest.mark.parametrize("effect", ["area", "quarter"])
def test_type_iii_with_empty_cells_agrees_with_its_definition_by_projection(make_trips, effect):
    trips = with_empty_cells(make_trips(count=400, licenses=10))

    def dummies(*factors):
        return pd.get_dummies(trips.groupby(list(factors)).ngroup()).to_numpy(dtype=float)

    others = np.hstack([dummies(name) for name in [*MAIN, "license"] if name != effect])
    cells = dummies("area", "quarter")
    beyond_main_effects = linalg.null_space(np.hstack([others, dummies(effect)]).T)
    restricted = linalg.orth(np.hstack([others, cells @ cells.T @ beyond_main_effects]), rcond=1e-10)
    response = np.log(trips.catch.to_numpy())
    model = fit(trips, FULL)
    row = type_iii(model).set_index("term").loc[effect]
    assert row.df == model.rank - restricted.shape[1]
    assert row.sum_of_squares == pytest.approx(
        np.square(response - restricted @ (restricted.T @ response)).sum() - model.sse, rel=1e-8
    )


@pytest.mark.filterwarnings("ignore:.*rank")
@pytest.mark.parametrize("terms", CANDIDATES[1:], ids="+".join)
def test_index_is_the_equally_weighted_mean_over_observed_cells(trips, terms):
    trips = with_empty_cells(trips)
    matrix = patsy.dmatrix(re.sub(r"(\w+)", r"C(\1)", " + ".join(terms)), trips)
    layout, theirs = matrix.design_info, OLS(np.log(trips.catch.to_numpy()), np.asarray(matrix)).fit()
    places = trips[["area", "quarter"]].drop_duplicates()
    if "area:quarter" not in terms:
        places = places[["area"]].drop_duplicates().merge(places[["quarter"]].drop_duplicates(), how="cross")
    grid = places.merge(trips[["license"]].drop_duplicates(), how="cross")
    model = fit(trips, terms)
    for row in index(model).iloc[[0, 3, -1]].itertuples():
        (rows,) = patsy.build_design_matrices([layout], grid.assign(year=row.year))
        test = theirs.t_test(np.asarray(rows).mean(axis=0))
        assert row.cpue == pytest.approx(np.exp(test.effect.item() + theirs.mse_resid / 2), rel=1e-9)
        assert row.se / row.cpue == pytest.approx(test.sd.item(), rel=1e-9)


def test_aliased_levels_lower_the_rank_and_have_no_coefficient(trips):
    loner = trips.head(5).assign(license=1, area=999)
    both = pd.concat([trips, loner])
    model = fit(both, [*MAIN, "license"])
    assert model.rank == np.linalg.matrix_rank(model.design.matrix.toarray())
    assert model.rank == fit(trips, [*MAIN, "license"]).rank + 1
    table = coefficients(model, commonest_levels(model.records))
    assert list(table[table.estimate.isna()].level) == ["999", "1"]
    assert table.se.isna().equals(table.estimate.isna())


def test_a_term_with_one_level_has_no_degrees_of_freedom(trips):
    one_area = trips[trips.area == 100]
    table = type_iii(fit(one_area, FULL)).set_index("term")
    assert list(table.df[["area", "quarter", "area:quarter"]]) == [0, 3, 0]
    assert table.f_value[["area", "area:quarter"]].isna().all()


def test_studentised_residuals_agree_with_statsmodels_and_skip_a_licences_only_trip(trips):
    both = pd.concat([trips, trips.head(1).assign(license=1)], ignore_index=True)
    ours = studentised(fit(both, FULL))
    assert np.isnan(ours).sum() == 1
    theirs = dense(trips, FULL).get_influence().resid_studentized_internal
    np.testing.assert_allclose(np.sort(ours)[:-1], np.sort(theirs), atol=1e-9)


def test_the_model_that_the_report_could_not_fit_fits(make_trips):
    trips = make_trips(count=63_636, years=range(1994, 2014), areas=82, licenses=1_983)
    model = fit(trips, FULL)
    assert model.rank == 2_329
    assert np.abs(model.design.matrix.T @ model.residuals).max() < 1e-8
    values = index(model)
    assert np.polyfit(values.year, np.log(values.cpue), 1)[0] == pytest.approx(-0.1, abs=0.003)

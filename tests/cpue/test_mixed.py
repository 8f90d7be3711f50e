"""The two parts against lme4 and statsmodels."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf

from analysis.cpue import newton
from analysis.errors import DataError
from benchmarks.cpue_mixed import Measured, Size, agrees, ours, synthetic_events
from bottomfish.standardising import standardise

SMALL = Size(events=1200, fishers=60, years=4, areas=8)
# What `benchmarks.cpue_mixed.lme4(SMALL, terms)` gives.
LME4 = pd.read_csv(Path(__file__).with_name("lme4_answers.csv"), index_col=["part", "term"])


@pytest.fixture(scope="module")
def events():
    return synthetic_events(SMALL)


def test_real_survey_records_give_lme4s_answers(external):
    folder = external / "bfish_records"
    fit = standardise(
        pd.read_csv(folder / "records.csv"),
        catch="deep7_fish",
        effort=None,
        year="year",
        terms="island + depth_m + wind_kt + (1|captain)",
        family="delta_lognormal",
    )
    theirs = pd.read_csv(folder / "lme4_reference.csv")
    per = theirs.term.str.extract(r"/(\d+)")[0].astype(float).fillna(1)
    assert (fit.rows_used, fit.rows_left_out) == (3455, 19)
    assert list(fit.coefficients.term[13:15]) == ["depth_m", "wind_kt"]
    assert ((fit.coefficients.estimate * per - theirs.estimate).abs() < 0.01 * theirs.se).all()
    np.testing.assert_allclose(fit.coefficients.se * per, theirs.se, rtol=0.02)
    np.testing.assert_allclose(fit.variances.sd, [0.12704, 0.77354, 0.23513], atol=1e-5)
    np.testing.assert_allclose(fit.models.log_likelihood, [-1155.315, -2022.19], atol=0.005)
    np.testing.assert_allclose(fit.models.aic + 2 * fit.models.log_likelihood, [34, 32])


@pytest.mark.filterwarnings("ignore:.*at zero")
@pytest.mark.parametrize("terms", LME4.terms.unique())
def test_single_crossed_and_nested_intercepts_give_lme4s_answers(terms):
    theirs, mine = LME4[LME4.terms == terms], ours(SMALL, terms)
    assert agrees(mine, Measured(0, theirs))
    np.testing.assert_allclose(mine.coefficients.log_likelihood, theirs.log_likelihood, atol=1e-3)


@pytest.mark.parametrize(
    "terms",
    [
        "area * wind + np.log(experience)",
        "bs(hours, df=5) + I(wind ** 2) + wind:uku",
        "quarter + bs(wind, df=4) + quarter:bs(wind, df=4)",
        "C(year) + I(uku > 0) + I(experience + 1000000.0) + center(hours)",
    ],
)
def test_fixed_effects_of_both_parts_agree_with_statsmodels(events, terms):
    fit = standardise(events, effort="hours", terms=terms)
    data = events.assign(
        caught=(events.catch > 0) * 1, size=np.log(events.catch.where(events.catch > 0) / events.hours)
    )
    theirs = {
        "positive": smf.ols(f"size ~ C(year) + {terms}", data).fit(),
        "presence": smf.logit(f"caught ~ C(year) + {terms}", data).fit(disp=False),
    }
    for row in fit.models.itertuples():
        mine, other = fit.coefficients[fit.coefficients.part == row.part], theirs[row.part]
        assert row.log_likelihood == pytest.approx(other.llf, abs=1e-6)
        np.testing.assert_allclose(np.sort(mine.estimate), np.sort(other.params), rtol=1e-5, atol=1e-7)
        np.testing.assert_allclose(np.sort(mine.se), np.sort(other.bse), rtol=1e-3)


def test_the_unit_of_a_slope_changes_only_its_coefficient(events):
    plain, scaled = (
        standardise(events.assign(wind=events.wind * unit), terms="area * wind + (1|fisher)")
        for unit in (1, 1e9)
    )
    pd.testing.assert_frame_equal(plain.index, scaled.index, rtol=1e-6)
    per = np.where(plain.coefficients.term.str.contains("wind"), 1e9, 1)
    np.testing.assert_allclose(scaled.coefficients.estimate * per, plain.coefficients.estimate, atol=1e-7)


def test_clustered_errors_agree_with_statsmodels(events):
    caught = events[events.catch > 0]
    fit = standardise(caught, family="lognormal", fisher="fisher").index
    model = smf.ols("np.log(catch) ~ 0 + C(year)", caught)
    groups = {"groups": pd.factorize(caught.fisher)[0], "use_correction": False}
    fishers = caught.fisher.nunique()
    sandwich = model.fit(cov_type="cluster", cov_kwds=groups).bse * np.sqrt(fishers / (fishers - 1))
    assert (sandwich > model.fit().bse).all()
    np.testing.assert_allclose(fit.se / fit.cpue, sandwich)


def test_a_fit_that_does_not_converge_names_the_term_that_was_moving(events, monkeypatch):
    monkeypatch.setattr(newton, "MOST_STEPS", 1)
    with pytest.raises(DataError, match=r"size of a catch did not converge: `\(1\|fisher\)`"):
        standardise(events, terms="(1|fisher)")
    with pytest.raises(DataError, match="chance of a catch did not converge: `"):
        standardise(events, terms="wind")


def test_catches_that_the_fisher_fixes_exactly_do_not_converge(events):
    with pytest.raises(DataError, match=r"did not converge: `\(1\|fisher\)`"):
        standardise(events.assign(catch=pd.factorize(events.fisher)[0] + 1), terms="(1|fisher)")

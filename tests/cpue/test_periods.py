import numpy as np
import pandas as pd
import pytest
from pydantic import ValidationError

from analysis.cpue.periods import standardise_periods as standardise
from analysis.cpue.settings import Period, Standardisation
from analysis.errors import DataError
from tests.cpue.parts import fit, index

DEFAULT = Standardisation()
DELTA = Standardisation(delta_lognormal=True)


def only(*candidates):
    return Standardisation(periods=[Period(name="late", candidates=candidates)])


def trend(rows):
    return np.polyfit(rows.year.astype(float), np.log(rows.cpue.astype(float)), 1)[0]


def series(result, name):
    return result.tables["index"].query("series == @name")


def noted(result, *words):
    return any(all(word in note for word in words) for note in result.notes)


@pytest.fixture(scope="module")
def result(trips):
    return standardise(trips, DEFAULT)


def test_the_index_recovers_a_decline_that_nominal_cpue_hides(result):
    assert trend(result.indices) == pytest.approx(-0.1, abs=0.02)
    assert trend(series(result, "nominal")) > 0
    assert trend(series(result, "single_series")) > 0


def test_nominal_cpue_is_the_mean_with_its_standard_error(result, trips):
    catch = trips.catch[trips.year == 2003]
    row = series(result, "nominal").set_index("year").loc[2003]
    assert [row.cpue, row.se] == pytest.approx([catch.mean(), catch.std() / len(catch) ** 0.5])
    assert row.fisher_count == trips.license[trips.year == 2003].nunique()


def test_standard_errors_match_the_spread_over_repeated_catches(trips):
    rng = np.random.default_rng(1)
    fits = [
        fit(trips.assign(catch=rng.lognormal(3, 0.5, len(trips))), ["year", "area", "license"])
        for _ in range(60)
    ]
    rows = pd.concat([index(model) for model in fits])
    assert (abs(rows.cpue - np.exp(3 + 0.5**2 / 2)) < 1.96 * rows.se).mean() == pytest.approx(0.95, abs=0.035)


def test_influences_account_for_the_whole_gap_between_first_and_last_step(result):
    steps = result.tables["steps"].pivot(index="year", columns="step", values="relative_cpue")
    influence = result.tables["influence"].pivot(index="year", columns="term", values="influence")
    gap = np.log(steps[1] / steps[5]) - np.log(influence).sum(axis=1)
    assert np.ptp(gap) < 1e-10
    assert sorted(influence) == ["area", "area:quarter", "license", "quarter"]
    assert influence.license.iloc[0] < 0.7 and influence.license.iloc[-1] > 1.4
    cpue = result.indices.cpue.to_numpy()
    np.testing.assert_allclose(steps[5], cpue / np.exp(np.log(cpue).mean()))


def test_residual_groups_of_normal_errors_lie_on_the_line(result, trips):
    groups = result.tables["residuals"]
    assert set(groups.groupby("grouped_by").trip_count.sum()) == {len(trips)}
    scores = groups[groups.grouped_by == "normal_score"]
    assert np.abs(scores["mean"] - scores.position).max() < 0.25


def test_no_table_holds_a_licence(result, trips):
    text = "".join(table.round(3).to_csv() for table in result.tables.values())
    assert not any(str(license) in text for license in trips.license.unique())
    assert set(result.tables["coefficients"].term) == {"year", "area", "quarter", "area:quarter"}


def test_the_order_of_trips_changes_nothing(result, trips):
    shuffled = standardise(trips.sample(frac=1, random_state=1), DEFAULT)
    for name, table in result.tables.items():
        pd.testing.assert_frame_equal(shuffled.tables[name], table, check_exact=True)


def test_periods_divide_the_years_and_have_their_own_candidates(make_trips):
    result = standardise(make_trips(years=range(1991, 1997)), DEFAULT)
    assert result.indices.groupby("series").year.agg(list).to_dict() == {
        "early": [1991, 1992, 1993],
        "late": [1994, 1995, 1996],
    }
    assert result.tables["models"].groupby("series").size().to_dict() == {"early": 2, "late": 4}
    assert list(series(result, "single_series").year) == list(range(1991, 1997))


def test_a_period_without_trips_is_left_out(result):
    assert set(result.indices.series) == {"late"}
    assert result.notes == ["The CPUE period 'early' is left out: it has no trips."]


def test_a_period_of_one_year_is_left_out(make_trips):
    result = standardise(make_trips(years=range(1993, 1997)), DEFAULT)
    assert set(result.indices.series) == {"late"}
    assert noted(result, "'early' is left out", "1993 only")


def test_no_trips_give_no_index(trips):
    result = standardise(trips.head(0), DEFAULT)
    assert result.indices.empty and len(result.notes) == 2


def test_years_outside_every_period_are_named(trips):
    result = standardise(trips, Standardisation(periods=[Period(name="recent", first_year=2003)]))
    assert result.tables["index"].year.min() == 2003
    assert noted(result, "No CPUE period covers 2000-2002")


@pytest.mark.parametrize("factor", ["license", "area"])
@pytest.mark.parametrize("years", [[2000], [2004], [2006, 2007]])
def test_a_year_that_nothing_links_is_named_and_has_no_index(trips, factor, years):
    apart = trips.assign(**{factor: trips[factor] + 500 * trips.year.isin(years)})
    result = standardise(apart, only("year + area + quarter + license"))
    assert set(result.indices.year) == set(range(2000, 2008)) - set(years)
    assert np.isfinite(result.indices[["cpue", "se"]]).all(axis=None)
    assert trend(result.indices) == pytest.approx(-0.1, abs=0.03)
    assert noted(result, f"no value for {'-'.join(map(str, years))}:", "links")
    assert list(result.tables["years"].query("not is_indexed").year) == years
    assert not set(years) & {*result.tables["steps"].year, *result.tables["influence"].year}


def test_one_shared_licence_is_a_link_and_the_error_shows_how_weak(trips):
    apart = trips.assign(license=trips.license + 500 * (trips.year == 2007))
    bridge = trips[trips.year == 2003].head(1).assign(license=apart.license.max())
    result = standardise(pd.concat([apart, bridge]), only("year + license"))
    assert 2007 in set(result.indices.year)
    se = result.tables["coefficients"].set_index("level").se
    assert se["2007"] > 5 * se.drop("2007").max()


def test_licences_that_change_every_year_leave_the_period_out(trips):
    result = standardise(trips.assign(license=trips.license * 10_000 + trips.year), only("year + license"))
    assert result.indices.empty
    assert noted(result, "'late' is left out", "take license out")


def test_a_licence_alone_in_its_area_does_not_move_the_index(trips):
    loner = trips.head(1).assign(license=1, area=999, catch=1e4)
    result = standardise(pd.concat([trips, loner]), only("year + area + license"))
    pd.testing.assert_frame_equal(
        result.indices[["cpue", "se"]],
        standardise(trips, only("year + area + license")).indices[["cpue", "se"]],
    )
    assert noted(result, "1 of 7 areas and 1 of 41 licences")


def test_a_candidate_that_fits_every_trip_is_not_chosen(trips):
    few = trips.head(30).assign(license=range(30))
    models = standardise(few, only("year + license", "year")).tables["models"]
    assert list(models.selected) == [False, True]
    assert np.isnan(models.aic[0]) and "exactly" in models.note[0]


def test_catches_without_variation_give_no_index(trips):
    result = standardise(trips.assign(catch=10.0), DEFAULT)
    assert result.indices.empty and noted(result, "no error can be measured")


@pytest.mark.parametrize("seed", range(12))
def test_scant_trips_give_a_finite_index_or_a_reason(make_trips, seed):
    few = make_trips(count=4 + 4 * seed, years=range(2000, 2004), areas=4, licenses=6, seed=seed)
    few.loc[::3, "catch"] *= seed % 2
    result = standardise(few, DELTA if seed % 2 == 0 else DEFAULT)
    values = result.indices[["cpue", "se"]].to_numpy(dtype=float)
    assert np.isfinite(values).all() and (values > 0).all()
    assert len(values) or noted(result, "'late' is left out")


def test_delta_lognormal_sees_a_decline_in_the_chance_of_a_catch(make_trips):
    trips = make_trips(count=6000)
    chance = 0.9 * np.exp(-0.1 * (trips.year - 2000))
    caught = np.random.default_rng(2).random(len(trips)) < chance
    result = standardise(trips.assign(catch=trips.catch * caught), DELTA)
    positive = standardise(trips[caught], DEFAULT).indices
    assert trend(positive) == pytest.approx(-0.1, abs=0.02)
    assert trend(result.indices) == pytest.approx(-0.2, abs=0.02)
    np.testing.assert_allclose(result.indices.cpue, positive.cpue * result.tables["years"].probability)
    assert (result.indices.se / result.indices.cpue > positive.se / positive.cpue).all()


def test_the_chance_of_a_catch_by_year_alone_is_the_binomial_proportion(trips):
    caught = (np.arange(len(trips)) % 3 > 0) | (trips.year == 2002)
    settings = only("year").model_copy(update={"delta_lognormal": True})
    result = standardise(trips.assign(catch=trips.catch * caught), settings)
    both, positive = result.indices, standardise(trips[caught], settings).indices
    share, count = caught.groupby(trips.year).mean(), trips.groupby("year").size()
    np.testing.assert_allclose(result.tables["years"].probability, share, atol=1e-6)
    added = (both.se / both.cpue) ** 2 - (positive.se / positive.cpue) ** 2
    np.testing.assert_allclose(added, (1 - share) / share / count, atol=1e-8)


def test_errors_are_clustered_by_licence_only_when_asked(trips):
    plain = only("year + area")
    clustered = standardise(trips, plain.model_copy(update={"clustered_errors": True})).indices
    independent = standardise(trips, plain).indices
    np.testing.assert_array_equal(clustered.cpue, independent.cpue)
    assert (clustered.se > 1.1 * independent.se).all()


def test_delta_lognormal_without_zeros_is_the_lognormal_index(result, trips):
    pd.testing.assert_frame_equal(standardise(trips, DELTA).indices, result.indices)


def test_a_year_or_area_without_any_catch_is_left_out_of_the_delta_index(trips):
    result = standardise(trips.assign(catch=trips.catch * (trips.year != 2003) * (trips.area != 101)), DELTA)
    assert 2003 not in set(result.indices.year) and len(result.indices) == 7
    assert noted(result, "no value for 2003", "no trip caught")


@pytest.mark.parametrize(
    ("column", "value", "message"),
    [
        ("catch", 0, "delta_lognormal = true"),
        ("catch", -1, "negative"),
        ("catch", np.inf, "infinite"),
        ("area", np.nan, "`area` is blank in 1 "),
    ],
)
def test_unusable_trips_are_refused(trips, column, value, message):
    bad = trips.assign(**{column: trips[column].mask(trips.index == 7, value)})
    with pytest.raises(DataError, match=message):
        standardise(bad, DEFAULT)


@pytest.mark.parametrize(
    ("periods", "message"),
    [
        ([{"name": "a", "candidates": ["year + licence"]}], "term 'licence'.*license"),
        ([{"name": "a", "candidates": ["area + year"]}], "does not begin with year"),
        ([{"name": "a", "candidates": ["year + area:quarter"]}], "main effects"),
        ([{"name": "a", "candidates": ["year + area + area"]}], "repeats"),
        ([{"name": "a", "candidates": ["year+area", "year + area"]}], "same terms"),
        ([{"name": "a", "candidates": []}], "at least 1"),
        ([{"name": "a", "last_year": 1994}, {"name": "b", "first_year": 1994}], "overlap"),
        ([{"name": "a", "last_year": 1993}, {"name": "a", "first_year": 1994}], "same name"),
        ([{"name": "a", "first_year": 2000, "last_year": 1990}], "is after"),
        ([{"name": "nominal"}], "is taken"),
    ],
)
def test_impossible_settings_are_refused(periods, message):
    with pytest.raises(ValidationError, match=message):
        Standardisation(periods=periods)

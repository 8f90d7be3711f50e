"""`bottomfish.standardise`: the index, and what is refused."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pydantic import ValidationError
from scipy.special import expit

from analysis.cpue.settings import CpueModel
from analysis.errors import DataError
from benchmarks.cpue_coverage import Fishery, coverage
from benchmarks.cpue_mixed import Size, synthetic_events
from bottomfish.standardising import standardise

pytestmark = pytest.mark.slow

CASES = Path(__file__).parents[1] / "data" / "cases" / "records"
YEARS = np.arange(2010, 2016)


@pytest.fixture(scope="module")
def records():
    """The north falls 20% a year and the south is steady, while the fleet moves south and deeper."""
    rng, count = np.random.default_rng(3), 3000
    age, boat = rng.integers(6, size=count), rng.integers(25, size=count)
    north = rng.random(count) < 0.8 - 0.12 * age
    depth = rng.normal(100 + 10 * age, 20)
    level = rng.normal(0, 0.4, 25)[boat] + 0.01 * (depth - 125)
    hours = rng.uniform(2, 10, count)
    catch = (rng.random(count) < expit(1 + level)) * hours * rng.lognormal(level - 0.2 * age * north, 0.3)
    return pd.DataFrame(
        {
            "year": YEARS[age],
            "area": np.where(north, "north", "south"),
            "boat": [f"b{number}" for number in boat],
            "depth": depth,
            "hours": hours,
            "catch": catch,
        }
    )


def trend(fit):
    return np.polyfit(fit.index.year, np.log(fit.index.cpue), 1)[0]


def noted(fit, *words):
    return any(all(word in note for word in words) for note in fit.notes)


def test_catch_per_hour_falls_while_trips_lengthen():
    logbook = pd.read_csv(CASES / "logbook.csv").assign(year=lambda rows: pd.to_datetime(rows.date).dt.year)
    per_hour, per_trip = (
        standardise(logbook, catch="catch_kg", effort=effort, terms="area + (1|vessel)")
        for effort in ("hours", None)
    )
    # 2,929 trips of SD 0.3, over years of SD 4.3, give the slope an SE of 0.0013.
    assert trend(per_hour) == pytest.approx(np.log(0.94), abs=0.004)
    assert trend(per_trip) > -0.01
    assert list(per_hour.index) == ["year", "cpue", "se"] and list(per_hour.models.part) == ["positive"]


@pytest.mark.parametrize("north", [None, 3, 0])
def test_areas_are_weighted_and_not_as_they_were_fished(records, north):
    weights = None if north is None else {"north": north, "south": 1}
    fit = standardise(records, effort="hours", terms="area * year + depth + (1|boat)", area_weights=weights)
    truth = (1 if north is None else north) * np.exp(-0.2 * np.arange(6)) + 1
    miss = np.log(fit.index.cpue / truth)
    assert (np.abs(miss - miss.mean()) < 0.12).all()  # three SEs of a year in the south alone


@pytest.mark.parametrize("terms", ["area * year", "area + (1|year:area)"])
def test_an_unfished_area_year_takes_its_year_and_area(records, terms):
    fished = records.query("catch > 0 and not (area == 'north' and year == 2015)")
    fit = standardise(fished, effort="hours", terms=terms)
    assert list(fit.index.year) == list(YEARS) and (fit.index.se < 0.2 * fit.index.cpue).all()
    if "*" in terms:
        cells = np.log(fished.catch / fished.hours).groupby([fished.year, fished.area]).mean().unstack()
        cells = cells.fillna({"north": cells.south[2015] + (cells.north - cells.south).mean()})
        np.testing.assert_allclose(fit.index.cpue, np.exp(cells + fit.variances.sd[0] ** 2 / 2).mean(axis=1))
        assert noted(fit, "1 of 12 area-year cells")


def test_the_error_of_an_index_with_unfished_cells_is_the_delta_methods(records):
    fished = records.query("catch > 0 and not (area == 'north' and year == 2015)")
    fit, step = standardise(fished, terms="area * year"), 1e-6
    variance = 0
    for _, cell in fished.groupby(["year", "area"]):
        moved = fished.assign(catch=fished.catch * np.exp(step * fished.index.isin(cell.index)))
        slope = (standardise(moved, terms="area * year").index.cpue - fit.index.cpue) / step
        variance += slope**2 * fit.variances.sd[0] ** 2 / len(cell)
    np.testing.assert_allclose(fit.index.se, np.sqrt(variance), rtol=1e-4)


def test_areas_that_share_no_year_do_not_join_their_years(records):
    apart = records[(records.area == "north") == (records.year < 2014)]
    with pytest.warns(RuntimeWarning, match="no value for 2014-2015"):
        assert list(standardise(apart, terms="area * year").index.year) == [2010, 2011, 2012, 2013]


def test_a_factor_nested_in_another_loses_no_level(records):
    grounds = records.assign(ground=records.area + (records.index % 3).astype(str))
    both, fine = (standardise(grounds, terms=terms).index for terms in ("area + ground", "ground"))
    pd.testing.assert_frame_equal(both, fine, rtol=1e-5)


def test_each_part_chooses_its_own_candidate(records):
    fit = standardise(
        records, effort="hours", terms=["depth", "depth + (1|boat)", "area * year + depth + (1|boat)"]
    )
    chosen = fit.candidates[fit.candidates.selected]
    assert list(chosen.model) == ["year + area + area:year + depth + (1|boat)", "year + depth + (1|boat)"]


def test_intervals_cover_the_truth_only_if_they_allow_for_the_fisher():
    fishery = Fishery(fishers=40, season_sd=0.3)
    held, error = coverage(fishery, "(1|fisher)", None, replicates=30)
    assert held == pytest.approx(0.95, abs=3 * error)
    held, error = coverage(fishery, "year", None, replicates=30)
    assert held < 0.95 - 3 * error


def test_neither_the_order_nor_the_types_of_records_change_the_index(records):
    other = records.sample(frac=1, random_state=1).convert_dtypes().astype({"area": "category", "year": str})
    other = other.rename(columns={"year": "season", "depth": "depth (m)"}).set_axis([0] * len(other))
    fit = standardise(other, year="season", terms="season + area + np.log(`depth (m)`) + (1 | boat)")
    pd.testing.assert_frame_equal(fit.index, standardise(records, terms="area + log(depth) + (1|boat)").index)


@pytest.mark.parametrize(
    "term", ["cr(depth, df=3)", "cc(hours, 4)", "poly(depth, 2)", "scale(depth)", "sin(2*pi*hours/24)", "I(depth^2/100)",
             "C(depth > 120)", "I(area == 'north'):depth", "bs(depth, knots=[110, 130])", "(area + depth + hours)**2"]
)  # fmt: skip
def test_every_coefficient_of_a_listed_function_is_estimated(records, term):
    fit = standardise(records, terms=term)
    assert len(fit.coefficients) > 12 and np.isfinite(fit.coefficients[["estimate", "se"]]).all(axis=None)


def test_blank_rows_are_counted_by_column(records):
    blank = records.assign(
        area=records.area.mask(records.index < 3, " "), depth=records.depth.mask(records.year == 2012)
    )
    fit = standardise(blank.assign(unused=np.nan), terms="area + depth")
    assert fit.rows_left_out == ((records.index < 3) | (records.year == 2012)).sum()
    assert noted(fit, "`area` in 3,", "`depth` in") and noted(fit, "no record of 2012")


def test_a_constant_term_is_noted_and_changes_nothing(records):
    fit = standardise(records.assign(lines=0.1, gear="handline"), terms="lines + gear")
    pd.testing.assert_frame_equal(fit.index, standardise(records).index, rtol=1e-5)
    assert noted(fit, "without effect: `lines`, `gear`")


def at(column, where, value):
    return lambda rows: rows.assign(**{column: rows[column].astype(object).mask(rows.eval(where), value)})


@pytest.mark.parametrize(
    ("change", "keys", "message"),
    [
        (None, {"terms": "area + dept"}, "no column `dept`. Did you mean `depth`"),
        (None, {"terms": "(1|captain)"}, "no column `captain`"),
        (None, {"effort": "days"}, "no column `days`"),
        (at("hours", "index == 4", 0), {"effort": "hours"}, "`hours`, is zero, negative or infinite in 1 "),
        (at("hours", "index < 2", -1), {"effort": "hours"}, "`hours`, is zero, negative or infinite in 2 "),
        (at("catch", "index == 4", -1), {}, "`catch` is negative"),
        (at("catch", "index == 4", "n/a"), {}, "`catch` must hold numbers.*'n/a'"),
        (at("year", "index == 4", 2010.5), {}, "`year` holds 2010.5"),
        (at("catch", "year == 2012", 0), {}, r"no catch in 2012.*leave_out_years = \[2012\]"),
        (None, {"family": "lognormal"}, "`catch` is zero in .*delta_lognormal"),
        (None, {"family": "gamma"}, "`family`"),
        (at("catch", "area == 'south'", 0), {"terms": "area"}, "Separation in `area`: no record .*`south`"),
        (at("catch", "year == 2013 and catch == 0", 1), {}, "Separation in `year`: every record .*`2013`"),
        (at("depth", "catch == 0", 500), {"terms": "depth", "separation": "allow"}, "Separation in `depth`"),
        (at("depth", "catch > 0", 0), {"terms": "abs(depth) + (1|boat)"}, r"Separation in `abs\(depth\)`"),
        (at("depth", "index == 4", 0), {"terms": "log(depth)"}, r"`log\(depth\)` is not finite in 1 "),
        (None, {"terms": "log(area)"}, "`area` does not hold numbers"),
        (None, {"terms": "log1p(catch)"}, "`catch` is the catch"),
        (None, {"terms": "area:I(year - 2010)"}, "worked out from the year"),
        (None, {"terms": "(1|year)"}, "both a fixed and a random term"),
        (at("boat", "year > 0", "one"), {"terms": "(1|boat)"}, r"`\(1\|boat\)` has only one level"),
        (lambda rows: rows.assign(sst=rows.year**2), {"terms": "area + sst"}, "take sst out"),
        (
            lambda rows: rows.assign(size=(rows.area == "north") * 3),
            {"terms": "area + size"},
            "`size` cannot be told",
        ),
        (lambda rows: rows.assign(day=pd.Timestamp(0)), {"terms": "day"}, "`day` holds dates"),
        (None, {"terms": "area * year", "area_weights": {"north": 1}}, "no weight for `south`"),
        (None, {"area_weights": {"north": 1}}, "no model has `area`"),
        (lambda rows: rows[rows.year == 2010], {}, "2010 only"),
        (lambda rows: rows.head(0), {}, "no records"),
    ],
)
def test_bad_input_is_refused_by_name(records, change, keys, message):
    with pytest.raises(DataError, match=message):
        standardise(change(records) if change else records, **keys)


def test_a_year_without_catch_can_be_left_out(records):
    fit = standardise(at("catch", "year == 2012", 0)(records), leave_out_years=[2012])
    assert 2012 not in set(fit.index.year) and fit.rows_left_out == (records.year == 2012).sum()


def test_allowed_separation_takes_the_limit(records):
    certain = at("catch", "year == 2013 and catch == 0", 1)(records).astype({"catch": float})
    both = standardise(certain, terms="area + (1|boat)", separation="allow")
    chance = both.index.cpue / standardise(certain[certain.catch > 0], terms="area + (1|boat)").index.cpue
    assert chance[3] == pytest.approx(1) and (chance.drop(3) < 0.85).all()
    assert noted(both, "1 always caught something")


def test_a_cell_that_always_catches_lends_a_finite_error_to_an_unfished_one(records):
    patchy = records.query("not (area == 'north' and (year == 2015 or (year == 2011 and catch == 0)))")
    index = standardise(patchy, terms="area * year", separation="allow").index
    assert (index.se < 0.2 * index.cpue).all()


def test_separation_that_leaves_a_year_undetermined_is_refused_even_if_allowed():
    with pytest.raises(DataError, match="undetermined in 1990"):
        standardise(synthetic_events(Size(82, 7, 4, 3)), terms="(quarter + area) * year", separation="allow")


def test_a_variance_at_zero_is_refused_unless_the_other_part_has_one(records):
    twins = pd.concat([records.assign(crew="a"), records.assign(crew="b")])
    with pytest.raises(DataError, match=r"variance of `\(1\|crew\)` is estimated at zero"):
        standardise(twins, terms="(1|crew)")
    assert list(standardise(twins, terms=["(1|crew)", "year"]).variances.term) == ["residual"]
    with pytest.warns(RuntimeWarning, match=r"`\(1\|crew\)` is at zero for the chance of a catch"):
        standardise(twins.assign(catch=twins.catch * np.where(twins.crew == "a", 2, 1)), terms="(1|crew)")


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("print(depth)", "cannot call `print`"),
        ("log(len(depth))", "cannot call `len`"),
        ("np.cumsum(depth)", "cannot call `np.cumsum`"),
        ("I(depth.mean())", "cannot call `depth.mean`"),
        ("I(depth.values)", "not allowed"),
        ("{[depth for depth in area]}", "not allowed"),
        ("(1|str(boat))", "cannot call `str`"),
        ("bs(depth, df=len(area))", "not a number"),
        ("bs(depth, df=5000)", "1 to 30"),
        ("log(depth, out=hours)", "one column and nothing else"),
        ("log(bs(depth, 4))", "outermost"),
        ("catch ~ area", "`~`"),
        ("(depth|boat)", "random slopes"),
        ("area:(1|boat)", "part of another term"),
        ("depth^2", r"I\(x\*\*2\)"),
        ("(area + depth)**99", "a power"),
        ("area + (depth", "cannot be read"),
        ("area +", "cannot be read"),
    ],
)
def test_a_formula_in_settings_can_call_only_listed_functions(formula, message):
    with pytest.raises(ValidationError, match=message):
        CpueModel(terms=formula)

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from dagster_project.checking import check_frames
from methods.cpue.index_from_trips import TripIndex
from methods.method import NoData, RunOptions
from methods.production.catch_from_trips import TripCatch
from reports.cpue import section as standardised_cpue
from tests.cpue.stored import panels, sections_of, tables, years_drawn
from tests.hawaii.conftest import audited  # noqa: F401
from tests.hawaii.reports import file, row


@pytest.fixture(scope="module")
def con(audited):  # noqa: F811
    """Five fishers from mid-2010 to early 2015, a partial year. Two fish in 2013. Every fifth trip is for uku."""
    rng = np.random.default_rng(1)
    rows = [
        row(
            day.date(),
            species=20 if rng.random() < 0.2 else 19,
            lb=round(rng.lognormal(3 + 0.3 * fisher, 0.4), 1),
            license=88_800 + fisher,
            area=rng.choice([320, 331]),
        )
        for day in pd.date_range("2010-07-01", "2015-01-31", freq="5D")
        for fisher in range(2 if pd.Timestamp("2012-07-01") <= day < pd.Timestamp("2013-07-01") else 5)
    ]
    return audited(file(rows))


def prepare(con, catch=None, other=(), **keys):
    source = TripIndex(source="trip_reports", **keys)
    catch = TripCatch(source="trip_reports").read(con).frames["catch"] if catch is None else catch
    return source.prepare({**source.read(con).frames, "catch": catch, **dict(other)}, RunOptions(seed=1))


def test_the_index_reaches_the_model_with_its_cv(con):
    stage, index = prepare(con)
    stored = stage.tables["cpue_index"].query("series == 'late'")
    assert list(index.year) == list(stored.year) == [2011, 2012, 2013, 2014]
    np.testing.assert_allclose(
        index[["value", "cv"]], np.column_stack([stored.cpue, stored.se / stored.cpue])
    )
    assert list(stored.fisher_count) == [5, 5, 2, 5]
    assert "The CPUE period 'early' is left out: it has no trips." in stage.notes


def test_a_partial_year_enters_the_index_only_where_the_catch_keeps_it(con):
    stage, _ = prepare(con)
    assert stage.tables["cpue_index"].year.max() == 2014
    assert "The trips of 2015 are not in the CPUE index: the reports are partial." in stage.notes
    kept = TripCatch(source="trip_reports", partial_years="keep").read(con).frames["catch"]
    assert prepare(con, kept)[1].year.max() == 2015
    assert prepare(con, kept.assign(origin="published"))[1].year.max() == 2014


def test_years_outside_the_catch_are_left_out_and_named(con):
    stage, index = prepare(con, TripCatch(source="trip_reports", first_year=2012).read(con).frames["catch"])
    assert index.year.min() == 2012
    assert any("2011" in note and "catch does not cover" in note for note in stage.notes)


def test_delta_lognormal_reads_the_trips_that_caught_no_deep7(con):
    stage, _ = prepare(con, delta_lognormal=True)
    assert stage.tables["cpue_years"].probability.mean() == pytest.approx(0.8, abs=0.04)


def test_no_index_stops_the_run_with_the_reason_unless_there_is_another(con):
    (check,) = prepare(con, first_year=2014)[0].checks
    assert check.blocks and "2014 only" in check.detail
    (check,) = prepare(con, other={"index": pd.DataFrame({"year": [2012]})}, first_year=2014)[0].checks
    assert not check.passed and not check.blocks


def test_without_reports_there_is_no_data(audited):  # noqa: F811
    with pytest.raises(NoData, match="bottomfish ingest"):
        TripIndex(source="trip_reports").read(audited())


def test_the_suite_passes_the_trips_and_stops_a_zero_catch(con):
    source = TripIndex(source="trip_reports")
    trips = source.read(con).frames["cpue_trips"]
    (suite,) = source.suites()
    assert all(check.passed for check in check_frames(suite, [trips]))
    assert any(check.blocks for check in check_frames(suite, [trips.assign(deep7_lb=0.0)]))


@pytest.mark.parametrize("delta", [False, True])
def test_the_report_shows_everything_but_the_year_of_two_fishers(con, delta):
    sections = sections_of(standardised_cpue, [prepare(con, delta_lognormal=delta)[0]])
    selection, type_iii, by_year = (table.frame for table in tables(sections))
    assert len(selection) == 4 and selection["Model"].str.endswith("licence (chosen)").sum() == 1
    assert {"Year", "Licence", "Residual"} <= set(type_iii["Term"])
    figures = by_year.set_index("Year").drop(columns="suppressed")
    assert figures.loc[2013].isna().all() and figures.drop(2013).notna().all(axis=None)
    yearly = [axes for axes in panels(sections) if not axes.get_xlabel()]
    assert len(panels(sections)) == 7 and len(yearly) == 5
    assert [years_drawn(axes) for axes in yearly] == [{2011, 2012, 2014}] * 5


def test_a_run_stored_before_models_had_parts_is_still_drawn(con):
    stage, _ = prepare(con)
    earlier = {
        name: rows.drop(columns=["part", "species"], errors="ignore") for name, rows in stage.tables.items()
    }
    sections = sections_of(standardised_cpue, [replace(stage, tables=earlier)])
    assert len(tables(sections)) == 3 and len(panels(sections)) == 7

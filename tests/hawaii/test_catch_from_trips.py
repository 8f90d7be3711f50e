import pytest

from analysis.errors import DataError
from methods.method import NoData
from methods.production.catch_from_trips import TripCatch
from tests.hawaii.reports import file, row, weekly


def read(con, **settings):
    return TripCatch(source="trip_reports", **settings).read(con)


@pytest.fixture(scope="module")
def con(audited):
    """2010 starts late, 2012 has no Deep 7, 2013 lacks February, 2015 ends early, and 2020 is one typo."""
    return audited(
        file(
            [
                *weekly("2009-07-20", "2011-06-30"),
                *weekly("2011-07-01", "2012-06-30", species=20),
                *weekly("2012-07-01", "2013-01-31"),
                *weekly("2013-03-01", "2015-06-05"),
                row("2011-01-01", lb=500, area=17025),
                row("2020-01-01"),
            ]
        )
    )


def test_partial_years_at_either_end_are_left_out_and_named(con):
    inputs = read(con)
    assert inputs.frames["catch"]["year"].to_list() == [2011, 2012, 2013, 2014]
    assert set(inputs.frames["catch_breakdown"]["year"]) == {2011, 2013, 2014}
    left_out, kept = inputs.notes
    assert "left out: 2010, 2015, 2020" in left_out
    assert "too low: 2013" in kept


def test_the_catch_is_deep7_of_the_main_islands_and_may_be_zero(con):
    inputs = read(con)
    catch = inputs.frames["catch"].set_index("year")
    assert catch.loc[2011, ["reported", "unreported", "fisher_count"]].to_list() == pytest.approx(
        [520, 520 * 1.97, 1]
    )
    assert catch.loc[2012, ["reported", "unreported", "fisher_count"]].to_list() == [0, 0, 0]
    assert not inputs.synthetic
    assert len(inputs.file_checksums) == 1


def test_a_setting_takes_partial_years_as_whole(con):
    inputs = read(con, partial_years="keep", last_year=2015)
    assert inputs.frames["catch"]["year"].to_list() == list(range(2010, 2016))
    assert "too low: 2010, 2013, 2015" in inputs.notes[0]


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"last_year": 2015}, "`last_year` of the catch is 2015"),
        ({"first_year": 2015}, "Every fishing year"),
        ({"species": ["paka"]}, "names `paka`.*Choose among opakapaka, uku"),
        ({"last_year": 2000}, "cover fishing years 2010 to 2020"),
    ],
)
def test_years_that_cannot_be_had_are_refused(con, settings, words):
    with pytest.raises(DataError, match=words):
        read(con, **settings)


def test_without_reports_there_is_nothing_to_assess(audited):
    with pytest.raises(NoData, match="bottomfish ingest"):
        read(audited())


def test_chosen_species_give_their_own_catch(con):
    frames = read(con, species=["uku"]).frames
    catch = frames["catch"].set_index("year")
    assert catch.loc[2012, ["reported", "unreported", "fisher_count"]].to_list() == [530, 0, 1]
    assert catch.loc[2011, ["reported", "fisher_count"]].to_list() == [0, 0]
    assert set(frames["catch_breakdown"]["part"]) == {"uku"}

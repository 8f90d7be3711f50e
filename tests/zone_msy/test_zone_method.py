import tomllib
from importlib.resources import files

import duckdb
import pandas as pd
import pytest
from pydantic import ValidationError

from analysis.errors import DataError
from dagster_project.checking import check_frames
from methods.method import Inputs, NoData, RunOptions
from methods.zone_msy import METHOD
from reports.zone_msy import page
from tests.cpue.stored import panels, sections_of, years_drawn
from tests.hawaii.conftest import audited  # noqa: F401
from tests.hawaii.reports import file, weekly

TEMPLATE = tomllib.loads(files("bottomfish").joinpath("templates/own/zone_msy.toml").read_text("utf-8"))
QUICK = {"fit": {"starts": 16, "replicates": 100}}


def loaded(series, unit="lb"):
    """A warehouse with these zones as a wide file would load them: blank where a zone was not fished."""
    every_year = series.set_index(["zone", "year"])[["catch", "days"]].unstack().stack().reset_index()
    rows = every_year.rename(columns={"catch": "catch_lb"}).melt(["zone", "year"])
    rows = rows.assign(series=rows.zone + "/" + rows.variable, dataset="zones", se=None, synthetic=True)
    rows["unit"] = rows.zone.map({"mau": unit}).fillna("lb").where(rows.variable == "catch_lb")
    rows = rows.assign(source="zones.csv, " + rows.variable, file_checksum="abc")
    con = duckdb.connect()
    con.execute("create schema marts")
    con.from_df(rows).create("marts.annual_series")
    return con


def test_zones_are_read_from_their_first_year_to_their_last(make_series):
    zones = [
        {"name": "mhi", "last_year": 2000},
        {"name": "north", "catch": "mau/catch_lb", "days": "mau/days"},
    ]
    inputs = METHOD.read(loaded(make_series()), METHOD.settings(**TEMPLATE | {"zones": zones}))
    spans = inputs.frames["zones"].groupby("zone").year.agg(["min", "max"])
    assert spans.to_numpy().tolist() == [[1948, 2000], [1987, 2001]]
    assert inputs.synthetic and inputs.file_checksums == ["abc"]


@pytest.mark.parametrize("days", [0, None])
def test_zero_or_missing_effort_fails_the_suite_with_its_place(make_series, days):
    series, settings = make_series(), METHOD.settings(**TEMPLATE)
    series.loc[(series.zone == "mau") & (series.year == 2001), "days"] = days
    (suite,) = METHOD.suites(settings)
    checks = check_frames(suite, [METHOD.read(loaded(series), settings).frames["zones"]])
    (failed,) = [check for check in checks if check.blocks]
    assert all(word in failed.detail for word in ("zones.csv, days", "mau", "2001", "days fished"))


def test_catches_in_two_units_are_refused(make_series):
    with pytest.raises(DataError, match="in lb and kg"):
        METHOD.read(loaded(make_series(), unit="kg"), METHOD.settings(**TEMPLATE))


def test_trip_reports_give_catch_and_days_without_the_partial_last_year(audited):  # noqa: F811
    rows = [
        *weekly("2010-07-01", "2013-12-31", lb=10),
        *weekly("2011-07-01", "2012-06-30", lb=50, area=16224, license=2),
    ]
    con, keys = audited(file(rows)), TEMPLATE | {"data": {"source": "trip_reports"}}
    settings = METHOD.settings(**keys)
    inputs = METHOD.read(con, settings)
    zones = inputs.frames["zones"]
    assert list(zip(zones.zone, zones.year, strict=True)) == [
        ("mhi", 2011),
        ("mhi", 2012),
        ("mhi", 2013),
        ("mau", 2012),
    ]
    assert list(zones.catch / zones.days) == pytest.approx([10, 10, 10, 50])
    assert inputs.notes == ["Partial fishing years are left out: 2014."]
    with pytest.raises(DataError, match="Zone mau has 1 year of"):
        list(METHOD.run(settings, inputs, RunOptions(seed=1)))
    keep = METHOD.settings(**keys | {"data": {"source": "trip_reports", "partial_years": "keep"}})
    assert METHOD.read(con, keep).frames["zones"].year.max() == 2014
    with pytest.raises(NoData):
        METHOD.read(audited(), settings)


def test_a_year_of_two_fishers_is_withheld_with_the_biomass_that_would_reveal_it(make_series):
    rows = make_series(cv=0.1).drop(columns="biomass").assign(unit="lb", source="", fisher_count=9)
    rows.loc[(rows.zone == "mau") & (rows.year == 1995), "fisher_count"] = 2
    rows.loc[(rows.zone == "hoomalu") & (rows.year == 1989), "fisher_count"] = 1
    stages = list(
        METHOD.run(METHOD.settings(**TEMPLATE | QUICK), Inputs({"zones": rows}), RunOptions(seed=1))
    )
    public = stages[1].tables["estimates"].dropna(subset="year").groupby("series").year.max()
    assert public.to_dict() == {"mau": 1994, "mhi": 2001}
    sections = sections_of(page, stages)
    catch, biomass = (axes for axes in panels(sections) if axes.get_title("left") == "Mau Zone")
    assert years_drawn(catch) == set(range(1987, 2002)) - {1995}
    assert max(years_drawn(biomass)) == 1994
    assert not any(sentence.startswith("Mau") for sentence in sections[0].blocks[0].sentences)


def test_the_same_seed_gives_the_same_intervals(make_series):
    settings = METHOD.settings(**TEMPLATE | QUICK)
    inputs = METHOD.read(loaded(make_series(cv=0.1)), settings)
    first, second = (
        list(METHOD.run(settings, inputs, RunOptions(seed=4)))[1].tables["estimates"] for _ in range(2)
    )
    pd.testing.assert_frame_equal(first, second, check_exact=True)
    assert ((first.q025 < first["mean"]) & (first["mean"] < first.q975)).all()


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"parameters": {"r": 0.4, "k": 1e6}}, "not both"),
        ({"data": None}, r"either \[data\]"),
        ({"zones": [{"name": "a"}, {"name": "a"}]}, "two zones are named"),
        ({"data": {"source": "trip_reports"}, "zones": [{"name": "guam"}]}, "no zone 'guam'"),
        ({"data": {"source": "trip_reports"}, "zones": [{"name": "mhi", "days": "x"}]}, "none is read"),
    ],
)
def test_contradictory_settings_are_refused(keys, message):
    with pytest.raises(ValidationError, match=message):
        METHOD.settings(**TEMPLATE | keys)

"""The survey as the production model reads it."""

import duckdb
import pytest
from pydantic import ValidationError

from analysis.errors import DataError
from methods.method import NoData
from methods.production.survey_index import Survey

RESULTS = {"source": "survey", "assessment": "bfish", "year_offset": 1}
SERIES = {"source": "series", "dataset": "d", "series": "b_t", "year_offset": 0}


@pytest.fixture(scope="module")
def con():
    with duckdb.connect() as con:
        con.execute(
            """create schema results; create schema history; create schema marts;
            create table results.survey_estimates as
            select *, 'bfish' as assessment, 'total' as species, 30.0::double as corrected_radius_m, 1 as run_id,
                true as synthetic
            from (values
                ('2016_S', 2016, 100::double, 30::double, true), ('2016_F', 2016, 300, 40, true),
                ('2017_S', 2017, 900, 90, false), ('2017_F', 2017, 500, 50, true)
            ) t(survey, year, biomass_lb, se_lb, covers_frame);
            create table history.run_files as select 1 as run_id, 'abc' as checksum;
            create table history.checks as select 1 as run_id, false as passed, 'Lengths are few.' as detail;
            create table marts.annual_series as
            select *, 'd' as dataset, null::double as se, false as synthetic, 'd.csv, line 2' as source,
                'def' as file_checksum
            from (values ('b_t', 2018, 2::double, 't'), ('b_t', 2019, null, 't'), ('se_kg', 2018, 500, 'kg'))
                t(series, year, value, unit)"""
        )
        yield con


def read(con, radius_m, /, **keys):
    inputs = Survey(**keys).read(con, radius_m)
    return inputs, inputs.frames["survey"][["year", "biomass", "cv"]].to_numpy().tolist()


def test_surveys_of_one_year_are_averaged_and_a_partial_one_is_left_out(con):
    inputs, rows = read(con, 30.0, **RESULTS)
    assert rows == [[2017, 200, 25 / 200], [2018, 500, 0.1]]
    assert inputs.synthetic and inputs.file_checksums == ["abc"]
    for words in ("2016 are averaged", "2017_S did not cover", "start of 2017", "Lengths are few"):
        assert words in " ".join(inputs.notes)


def test_named_surveys_are_used_even_if_partial(con):
    assert read(con, 30.0, **RESULTS, surveys=["2017_S"])[1] == [[2018, 900, 0.1]]


def test_estimates_are_brought_to_the_radius_of_the_model(con):
    inputs, rows = read(con, 15.0, **RESULTS, first_year=2017)
    assert rows == [[2018, 2000, 0.1]]
    assert "multiplied by 4.000" in " ".join(inputs.notes)


def test_without_a_prior_the_radius_is_said_to_be_taken_as_exact(con):
    assert "30.0 m is taken as exact" in " ".join(read(con, None, **RESULTS)[0].notes)


@pytest.mark.parametrize(("made_at", "biomass"), [(None, 2), (40.0, 8)])
def test_a_series_keeps_its_unit_and_its_errors_are_converted_to_it(con, made_at, biomass):
    inputs, rows = read(con, 20.0, **SERIES, se="se_kg", radius_m=made_at)
    assert rows == [pytest.approx([2018, biomass, 0.25])]
    assert inputs.frames["survey"]["unit"].tolist() == ["t"]


@pytest.mark.parametrize(
    ("keys", "error", "message"),
    [
        (RESULTS | {"assessment": "other"}, NoData, "bottomfish assess other"),
        (RESULTS | {"species": "uku"}, DataError, "Choose from: total"),
        (RESULTS | {"surveys": ["1999"]}, DataError, "survey.surveys has '1999'"),
        (RESULTS | {"first_year": 2030}, DataError, "selects no estimate"),
        (SERIES, DataError, r"d\.csv, line 2: .* standard error"),
        (SERIES | {"unit": "lb"}, DataError, "is in t"),
        (RESULTS | {"radius_m": 20}, ValidationError, 'belongs to source = "series"'),
        (SERIES | {"dataset": None}, ValidationError, "needs `dataset`"),
        ({"source": "survey", "assessment": "bfish"}, ValidationError, "year_offset"),
    ],
)
def test_what_cannot_be_used_is_refused(con, keys, error, message):
    with pytest.raises(error, match=message):
        read(con, 27.6, **keys)

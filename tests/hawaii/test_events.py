"""The 2018 rules on whole files. Each rule's edges are in the dbt unit tests."""

import random
from datetime import date

import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from tests.hawaii import direct_sql
from tests.hawaii.reports import CASES

REPORTS = (CASES / "events" / "reports.csv").read_text()
HEADER = "LICENSE,FISHED,AREA,GEAR,SPECIES,LBS,HOURS,PORT_LAND\n"


@pytest.fixture(scope="module")
def case(audited):
    return audited(REPORTS)


def test_the_worked_case_gives_its_events(case):
    expected = pd.read_csv(CASES / "events" / "events.csv", parse_dates=["fished_date"])
    names = list(expected)
    found = case.execute("from hawaii_fishing_events").df()[names]
    assert_frame_equal(
        *(f.sort_values(names, ignore_index=True) for f in (found, expected)), check_dtype=False
    )


def test_the_funnel_holds_every_row_pound_and_event(case):
    totals = "select sum(row_count), sum(weight_lb), sum(deep7_lb) from {} group by fishing_year order by all"
    new, old = (
        case.execute(totals.format(name)).fetchall() for name in ("hawaii_event_audit", "hawaii_audit")
    )
    assert new == old
    kept = "select sum(event_count), sum(deep7_lb) from hawaii_event_audit where event_count > 0"
    events = "select count(*), sum(deep7_lb) from hawaii_fishing_events"
    assert case.execute(kept).fetchall() == case.execute(events).fetchall()
    unmet = "select rule from hawaii_event_rules anti join hawaii_event_audit using (rule)"
    assert case.execute(unmet).fetchall() == [("survey_trip",)]


def test_the_species_of_an_event_add_up_to_its_deep7(case):
    assert not case.execute(
        """select event_id from hawaii_fishing_events left join (
            select event_id, sum(weight_lb) as lb from hawaii_event_catch
            where species in (select species from stg_hawaii_species where category = 'deep7') group by all
        ) using (event_id) where deep7_lb <> coalesce(lb, 0)"""
    ).fetchall()


def test_fisher_ids_depend_on_neither_the_names_nor_the_order_of_rows(case, audited):
    header, *rows = REPORTS.splitlines()
    random.Random(1).shuffle(rows)
    other_names = str.maketrans("ABCDEFGHIJabcdefghij", "ZYXWVUQPOMzyxwvuqpom")
    again = audited("\n".join([header, *(row.translate(other_names) for row in rows)]))
    query = "from hawaii_fishing_events order by event_id"
    assert_frame_equal(again.execute(query).df(), case.execute(query).df())


def test_no_model_holds_a_name(case):
    for name in direct_sql.compiled():
        texts = case.execute(f"from {name}").df().select_dtypes(exclude=["bool", "number", "datetime"])
        assert "synthetic" not in texts.to_csv(header=False).lower(), name


def test_loaded_tables_give_days_and_wind_and_drop_survey_trips(audited):
    con = audited(
        HEADER
        + "1,1990-01-02,331,3,19,10,,01\n1,2017-01-02,331,3,19,20,5,1\n01,2017-01-03,331,3,19,40,5,1\n",
        "port,area,nautical_miles\n1,331,61\n",
        "license,survey_trip_date\n001,2017-01-03\n",
        "wind_date,area,wind_kt\n2017-01-02,331,14.5\n",
    )
    query = "select deep7_lb, effort, wind_kt from hawaii_fishing_events"
    assert con.execute(query).fetchall() == [(10, 3, None), (20, 5, 14.5)]


def test_a_distance_below_zero_is_refused(intake):
    assert "nautical_miles" in intake.refusal("port,area,nautical_miles\n1,331,-5\n")


def test_the_dates_and_lists_are_settings(audited):
    rows = HEADER + "1,2008-05-02,331,3,19,10,4,\n1,1999-05-02,331,3,19,20,4,\n1,1998-05-02,331,3,20,5,4,\n"
    settings = {"hours_from": date(1999, 1, 1), "closed_seasons": (), "uku_codes": ()}
    events = audited(rows, events=settings).execute("select deep7_lb, effort from hawaii_fishing_events")
    assert events.fetchall() == [(0, 1), (20, 4), (10, 4)]

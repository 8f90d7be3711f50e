"""Through dbt itself, whose incremental models must always agree with a build from nothing."""

import duckdb
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from tests.hawaii import direct_sql
from tests.hawaii.reports import CASES, file, row
from warehouse.tables import literal

LENIENT = "[intake]\nmax_set_aside_share = 0.2\n"


@pytest.fixture(scope="module")
def cases(cli, make_workspace):
    workspace = make_workspace()
    workspace.settings_file.write_text(LENIENT)
    cli("ingest", "-w", workspace, CASES / "hdar_rules.csv")
    return workspace


def published(workspace, **settings):
    """The published marts, once they are seen to equal a fresh build from the raw tables."""
    with duckdb.connect(config={"threads": 1}) as con:
        con.execute(f"attach {literal(str(workspace.database))} as published (read_only)")
        con.execute("copy from database published to memory")
        marts = direct_sql.marts(con, "marts")
        direct_sql.assert_same(marts, direct_sql.marts(direct_sql.build(con, **settings)))
    return marts


def test_the_worked_cases_give_their_catch(cases, query):
    expected = pd.read_csv(CASES / "hdar_rules_catch.csv")
    found = query(cases, "from marts.hawaii_catch where is_deep7 and reported_lb > 0 order by 1, 2, 3")
    assert_frame_equal(found[expected.columns].round(4), expected, check_dtype=False, rtol=1e-12)


def test_the_worked_cases_give_their_trips(cases, query):
    expected = pd.read_csv(
        CASES / "hdar_rules_trips.csv", dtype={"license": str}, parse_dates=["fished_date"]
    )
    found = query(cases, "from marts.hawaii_cpue_trips order by fished_date")
    assert_frame_equal(found[expected.columns], expected, check_dtype=False, check_exact=True)


def test_the_funnel_names_the_rule_of_each_worked_case(cases, query):
    found = query(cases, "select rule, sum(row_count) from marts.hawaii_audit group by rule")
    assert dict(found.to_numpy()) == {
        "set_aside": 4,
        "duplicate": 1,
        "other_gear": 1,
        "no_license": 1,
        "no_date": 1,
        "unknown_area": 3,
        "outside_mhi": 2,
        "over_max_weight": 2,
        "excluded_year": 1,
        "low_deep7_share": 2,
        "cpue_trip": 11,
    }


def test_replace_undo_and_new_rules_give_the_marts_of_a_fresh_build(cases, copy_of, cli, tmp_path):
    workspace, before = copy_of(cases), published(cases)

    whole_year = [row("2012-07-01", lb=3), row("2013-06-30", lb=4)]
    (tmp_path / "new.csv").write_text(file([*whole_year, row("2014-01-01", lb=9)]))
    cli("ingest", "-w", workspace, "--replace", tmp_path / "new.csv")
    years = published(workspace)["hawaii_years"].set_index("fishing_year")
    assert years["deep7_lb"].to_dict() == {1959: 70, 2000: 10, 2012: 100, 2013: 7, 2014: 9}

    cli("undo", "-w", workspace, 2)
    direct_sql.assert_same(published(workspace), before)

    workspace.settings_file.write_text(f"{LENIENT}[hawaii]\nkeep_duplicates_within_file = true\n")
    (tmp_path / "areas.csv").write_text("first_area,last_area,zone\n0,99999,mhi\n")
    cli("ingest", "-w", workspace, tmp_path / "areas.csv")
    catch = published(workspace, keep_duplicates_within_file=True)["hawaii_catch"]
    assert catch.query("species == 'onaga'")[["zone", "reported_lb"]].to_numpy().tolist() == [["mhi", 620]]

"""The count of a fisher's days, which stands in for `count(distinct fished_date)`."""

import duckdb
import jinja2
import pytest

from tests.hawaii.direct_sql import DBT

DAY_COUNT = jinja2.Template((DBT / "macros" / "hawaii.sql").read_text()).module.hawaii_day_count("day")


@pytest.mark.parametrize(("year", "days"), [(1949, 365), (1952, 366), (1970, 365), (2024, 366)])
def test_each_day_of_a_fishing_year_counts_once(year, days):
    dates = f"select date '{year - 1}-07-01' + (range % {days})::integer as day from range(1000)"
    assert duckdb.sql(f"select {DAY_COUNT} from ({dates} union all select null)").fetchall() == [(days,)]


def test_more_fishers_than_fit_in_memory_are_counted(tmp_path):
    fishers = 1_500_000
    with duckdb.connect(
        config={"memory_limit": "100MB", "threads": 1, "temp_directory": str(tmp_path)}
    ) as con:
        reports = f"select range as license, date '2023-07-01' + (range % 366)::integer as day from range({fishers})"
        counts = f"select {DAY_COUNT} as days from ({reports}) group by license"
        assert con.sql(f"select sum(days) from ({counts})").fetchall() == [(fishers,)]

"""A run's tables of trip reports, stored in memory without fitting anything."""

import json

from methods.production.catch_from_trips import TripCatch
from reports.frame.run import Run


def stored_run(con, **settings):
    source = TripCatch(source="trip_reports", partial_years="keep", **settings)
    frames = dict(source.read(con).frames)
    frames["catch_used"] = frames.pop("catch")
    for name, query in {
        "cpue_index": """
            select 'nominal' as series, fishing_year as year, avg(deep7_lb) as cpue,
                count(distinct license) as fisher_count
            from marts.hawaii_cpue_trips group by year order by year""",
        "zone_catches": """
            select zone as series, fishing_year as year, catch_lb as catch, fisher_count
            from marts.hawaii_zone_effort""",
    }.items():
        frames[name] = con.execute(query).df()
    for schema in ("history", "results"):
        con.execute(f"create schema if not exists {schema}")
        for name, rows in frames.items():
            rows = rows.astype({"month": "date32[pyarrow]"}) if "month" in rows else rows
            con.from_df(rows.assign(run_id=1, assessment="deep7")).query(
                "rows", f"create or replace table {schema}.{name} as from rows"
            )
    given = {"catch": [source.model_dump()], "index": [{"source": "trip_reports"}]}
    return Run(con, {"run_id": 1, "settings_json": json.dumps(given)})

"""What is late, set aside or still to be loaded. The page shows these sentences, so they name no file and no catch."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date

from duckdb import DuckDBPyConnection

from warehouse import inbox
from warehouse.config.sections.monitoring import Settings
from warehouse.workspace import Workspace

Remark = tuple[str, str, str]
_LATE_ARRIVALS = """
    with reports as (select load_id, fished_date from raw.hdar_reports),
    last_load as (select max(load_id) as id from reports)
    select count(*) from reports, last_load
    where load_id = id and fished_date >= $season_start
        and fished_date < (select max(fished_date) from reports where load_id < id) - $lag::integer
"""
_UNDATED = """
    select count(*) from raw.hdar_reports
    where fished_date is null and fishing_year > year($season_start::date)
"""


def trip_reports(
    con: DuckDBPyConnection, season_start: date, as_of: date, today: date, settings: Settings
) -> Iterator[Remark]:
    lag = settings.report_lag_days
    if (age := (today - as_of).days) > lag:
        yield (
            "deep7",
            "late",
            f"The latest report is {age:,} days old, so the catch since then is not counted.",
        )
    [(late,)] = con.execute(_LATE_ARRIVALS, {"season_start": season_start, "lag": lag}).fetchall()
    if late:
        yield (
            "deep7",
            "late",
            f"The last load of reports reached back more than {lag} days into the season. Unless those rows were "
            "corrections, raise `report_lag_days` under [monitoring]: a lag that is too short lowers the forecast.",
        )
    [(undated,)] = con.execute(_UNDATED, {"season_start": season_start}).fetchall()
    if undated:
        yield (
            "deep7",
            "missing",
            "Some recent reports have no date. They are in no season, and are not counted.",
        )


def waiting(con: DuckDBPyConnection, workspace: Workspace) -> Iterator[Remark]:
    for kind, count in con.execute(
        "select kind, count(*) from raw.set_aside group by 1 order by 1"
    ).fetchall():
        yield (
            kind,
            "set aside",
            f"Rows waiting to be fixed, and not counted: {count:,}. See `bottomfish status`.",
        )
    if files := inbox.waiting_files(workspace):
        yield "inbox", "missing", f"Files in inbox/ that are not yet loaded: {len(files)}."
    if files := inbox.refused_files(workspace):
        yield "inbox", "set aside", f"Files that were refused, in inbox/refused/: {len(files)}."

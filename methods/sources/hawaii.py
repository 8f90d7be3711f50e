"""What any method that reads the HDAR marts needs to know of them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from methods.method import NoData

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

ORIGIN = "trip reports"

PARTIAL_ENDS = """
    select fishing_year as year
    from marts.hawaii_years
    qualify bool_and(is_partial) over (order by fishing_year)
        or bool_and(is_partial) over (order by fishing_year desc)
    order by year
"""
"""The partial fishing years before the first whole one and after the last."""

_FILES = """
    select distinct checksum from ledger.files
    where (kind = 'hdar_reports' or starts_with(kind, 'hawaii_')) and rows_in_force > 0
        and ($events or kind not in ('hawaii_distances', 'hawaii_survey_trips', 'hawaii_wind'))
    order by checksum
"""


def reports_loaded(con: DuckDBPyConnection, events: bool = False) -> tuple[bool, list[str]]:
    """Whether the reports are synthetic, and the checksums of their files and code lists. Or `NoData`.

    `events` adds the tables that only the 2018 rules read.
    """
    synthetic = con.execute("select synthetic from marts.hawaii_years").df()["synthetic"]
    if synthetic.empty:
        raise NoData(
            "no HDAR trip reports are loaded; load them with `bottomfish ingest FILE`, "
            "or make synthetic ones with `bottomfish simulate hdar OUT`"
        )
    return bool(synthetic.any()), [
        checksum for (checksum,) in con.execute(_FILES, {"events": events}).fetchall()
    ]

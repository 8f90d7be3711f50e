"""The marts as they may be published. A page that shows a mart reads it here."""

from __future__ import annotations

from duckdb import DuckDBPyConnection

from reports.confidentiality.release import Release
from reports.confidentiality.rules import MARTS
from warehouse.tables import identifier


def published_marts(con: DuckDBPyConnection) -> Release:
    return Release(lambda name: con.execute(f"select * from marts.{identifier(name)}").df(), MARTS)

"""The marts and the monitoring tables as they may be published. A page that shows them reads them here."""

from __future__ import annotations

import pandas as pd
from duckdb import DuckDBPyConnection

from reports.confidentiality.audit.marks import Audit
from reports.confidentiality.release import Release
from reports.confidentiality.rules import MARTS, MONITORING
from warehouse.tables import identifier


def published_marts(con: DuckDBPyConnection) -> Release:
    return Release(lambda name: con.execute(f"from marts.{identifier(name)}").df(), MARTS, [Audit(con)])


def published_monitoring(con: DuckDBPyConnection) -> Release:
    """The `monitoring` schema, and the months of `marts.hawaii_catch_to_date`."""

    def read(name: str) -> pd.DataFrame:
        schema = "marts" if name == "hawaii_catch_to_date" else "monitoring"
        return con.execute(f"from {schema}.{identifier(name)}").df()

    return Release(read, MONITORING, [Audit(con)])

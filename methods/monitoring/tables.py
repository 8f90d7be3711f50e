"""Makes and stores the tables of the `monitoring` schema."""

from __future__ import annotations

from datetime import date

import pandas as pd
from duckdb import DuckDBPyConnection

from methods.monitoring import data_state
from methods.monitoring.deep7 import deep7_tables
from methods.monitoring.territories import territory_table
from warehouse.config.read import section
from warehouse.config.sections.monitoring import Settings
from warehouse.monitoring_tables import MONITORING_TABLES
from warehouse.workspace import Workspace


def refresh(con: DuckDBPyConnection, workspace: Workspace, today: date) -> None:
    settings = section(workspace, Settings)
    tables, of_deep7 = deep7_tables(con, settings)
    remarks = [("deep7", topic, text) for topic, text in of_deep7]
    if tables:
        latest = tables["seasons"].iloc[-1]
        remarks += data_state.trip_reports(
            con, latest["first_date"].date(), latest["as_of"].date(), today, settings
        )
    tables["territories"], of_territories = territory_table(con)
    remarks += [*of_territories, *data_state.waiting(con, workspace)]
    tables["data_state"] = pd.DataFrame(remarks, columns=["subject", "topic", "message"])
    [(load_id,)] = con.execute("select max(load_id) from ledger.loads").fetchall()
    for table in MONITORING_TABLES:
        con.execute(f"delete from monitoring.{table.name}")
        if len(rows := tables.get(table.name, pd.DataFrame())):
            con.register("figures", rows.assign(load_id=load_id))
            con.execute(f"insert into monitoring.{table.name} by name from figures")
            con.unregister("figures")

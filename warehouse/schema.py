"""Brings a database up to the tables that this version declares, apart from dbt's."""

from collections.abc import Callable

from duckdb import DuckDBPyConnection

from warehouse.build_record import BUILD_TABLES
from warehouse.intake.schema import ensure_intake_tables
from warehouse.intake.upgrading import fill_from_archive, missing_columns
from warehouse.migrations import migrate
from warehouse.monitoring_tables import MONITORING_TABLES
from warehouse.runs.schema import ensure_run_tables
from warehouse.tables import ensure_tables
from warehouse.workspace import Workspace


def ensure_schema(con: DuckDBPyConnection, workspace: Workspace, progress: Callable[[str], None]) -> None:
    missing = missing_columns(con)
    migrate(con)
    # DuckDB 2 stores a view's if(...) as a call of a macro that 1.x clients lack.
    con.execute('create macro if not exists main."if"(a, b, c) as case when a then b else c end')
    ensure_intake_tables(con)
    if missing:
        fill_from_archive(con, workspace, missing, progress)
    con.begin()
    ensure_tables(con, "ledger", BUILD_TABLES)
    ensure_tables(con, "monitoring", MONITORING_TABLES)
    ensure_run_tables(con)
    con.commit()

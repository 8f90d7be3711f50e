"""What the published marts were built from, and how their checks came out."""

from collections.abc import Mapping, Sequence
from dataclasses import astuple

from duckdb import DuckDBPyConnection

from warehouse.checks import CHECK_COLUMNS, Check
from warehouse.database import has_table
from warehouse.tables import Column, Table

BUILD_TABLES = [
    Table(
        "built_from",
        "One row per set of rules that the marts were built with.",
        (
            Column("part", "varchar", "`dbt` for the models, or a table of the `settings` schema."),
            Column("checksum", "varchar", "SHA-256 of that part. When it changes, the marts are stale."),
        ),
    ),
    Table(
        "checks",
        "One row per check of the data, each time that the marts were built.",
        (
            Column("load_id", "integer", "The load that caused the build. Null where none did."),
            Column("checked_at", "timestamp", "When the build was checked, in UTC."),
            *CHECK_COLUMNS,
        ),
    ),
]


def built_from(con: DuckDBPyConnection) -> dict[str, str]:
    if not has_table(con, "ledger", "built_from"):
        return {}
    return dict(con.execute("select part, checksum from ledger.built_from").fetchall())


def record_build(
    con: DuckDBPyConnection, parts: Mapping[str, str], load_id: int | None, checks: Sequence[Check]
) -> None:
    con.begin()
    con.execute("delete from ledger.built_from")
    con.executemany("insert into ledger.built_from values (?, ?)", list(parts.items()))
    if checks:
        con.executemany(
            "insert into ledger.checks values (?, timezone('UTC', now()), ?, ?, ?, ?, ?)",
            [(load_id, *astuple(check)) for check in checks],
        )
    con.commit()

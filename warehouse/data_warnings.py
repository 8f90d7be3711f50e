"""What the marts question in the loaded data."""

from duckdb import DuckDBPyConnection

from warehouse.tables import identifier


def data_warnings(con: DuckDBPyConnection) -> list[str]:
    """The messages of every `marts.*_warnings` table."""
    tables = con.execute(
        "select table_name from information_schema.tables where table_catalog = current_database() "
        "and table_schema = 'marts' and ends_with(table_name, '_warnings') order by 1"
    ).fetchall()
    return [
        message
        for (table,) in tables
        for (message,) in con.execute(
            f"select message from marts.{identifier(table)} order by year, topic, message"
        ).fetchall()
    ]

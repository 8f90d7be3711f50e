"""Tables declared in Python, with a description for every column."""

from __future__ import annotations

from dataclasses import dataclass

from duckdb import DuckDBPyConnection


@dataclass(frozen=True)
class Column:
    name: str
    type: str
    description: str


@dataclass(frozen=True)
class Table:
    name: str
    description: str
    columns: tuple[Column, ...]


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def literal(text: str) -> str:
    """Text as an SQL string, for the statements that take no parameters."""
    return "'" + text.replace("'", "''") + "'"


def ensure_tables(con: DuckDBPyConnection, schema: str, tables: list[Table]) -> None:
    """Create missing tables and columns. Nothing is dropped or retyped: that takes a migration."""
    con.execute(f"create schema if not exists {identifier(schema)}")
    comments = {
        (table, column): comment
        for table, column, comment in con.execute(
            "select table_name, column_name, comment from duckdb_columns() "
            "where database_name = current_database() and schema_name = ?",
            [schema],
        ).fetchall()
    }
    existing = {table for table, _ in comments}
    for table in tables:
        name = f"{identifier(schema)}.{identifier(table.name)}"
        if table.name not in existing:
            definitions = ", ".join(f"{identifier(c.name)} {c.type}" for c in table.columns)
            con.execute(f"create table {name} ({definitions})")
        con.execute(f"comment on table {name} is {literal(table.description)}")
        for column in table.columns:
            key = (table.name, column.name)
            if table.name in existing and key not in comments:
                con.execute(f"alter table {name} add column {identifier(column.name)} {column.type}")
            if comments.get(key) != column.description:
                con.execute(
                    f"comment on column {name}.{identifier(column.name)} is {literal(column.description)}"
                )

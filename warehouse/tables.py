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
    here = f"database_name = current_database() and schema_name = {literal(schema)}"
    described = dict(con.execute(f"select table_name, comment from duckdb_tables() where {here}").fetchall())
    columns = con.execute(
        f"select table_name, column_name, comment from duckdb_columns() where {here}"
    ).fetchall()
    comments = {(table, column): comment for table, column, comment in columns}
    statements = [f"create schema if not exists {identifier(schema)}"]
    for table in tables:
        name = f"{identifier(schema)}.{identifier(table.name)}"
        if table.name not in described:
            definitions = ", ".join(f"{identifier(c.name)} {c.type}" for c in table.columns)
            statements.append(f"create table {name} ({definitions})")
        if described.get(table.name) != table.description:
            statements.append(f"comment on table {name} is {literal(table.description)}")
        for column in table.columns:
            key, quoted = (table.name, column.name), identifier(column.name)
            if table.name in described and key not in comments:
                statements.append(f"alter table {name} add column {quoted} {column.type}")
            if comments.get(key) != column.description:
                statements.append(f"comment on column {name}.{quoted} is {literal(column.description)}")
    con.execute(";".join(statements))

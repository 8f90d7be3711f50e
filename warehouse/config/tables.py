"""Copies sections of bottomfish.toml into the `settings` schema. dbt reads them as data, never as SQL text."""

from __future__ import annotations

import datetime
import types
import typing
from typing import Any

from duckdb import DuckDBPyConnection
from pydantic import BaseModel

from warehouse.config.section import Section
from warehouse.tables import Column, Table, ensure_tables, identifier

_SQL_TYPES = {bool: "boolean", int: "integer", float: "double", str: "varchar", datetime.date: "date"}


def write_section(con: DuckDBPyConnection, name: str, settings: Section) -> None:
    columns = tuple(
        Column(key, _sql_type(field.annotation), " ".join((field.description or "").split()))
        for key, field in type(settings).model_fields.items()
    )
    description = f"One row: the [{name}] section of bottomfish.toml that the marts were built with."
    con.execute("create schema if not exists settings")
    con.execute(f"drop table if exists settings.{identifier(name)}")
    ensure_tables(con, "settings", [Table(name, description, columns)])
    placeholders = ", ".join("?" * len(columns))
    values = [_with_lists(value) for value in settings.model_dump().values()]
    con.execute(f"insert into settings.{identifier(name)} values ({placeholders})", values)


def _sql_type(annotation: Any) -> str:
    origin, arguments = typing.get_origin(annotation), typing.get_args(annotation)
    if origin is typing.Literal:
        return _sql_type(type(arguments[0]))
    if origin in (typing.Annotated, typing.Union, types.UnionType):
        return _sql_type(arguments[0])
    if origin in (list, tuple):
        return _sql_type(arguments[0]) + "[]"
    if issubclass(annotation, BaseModel):
        fields = annotation.model_fields.items()
        return f"struct({', '.join(f'{identifier(k)} {_sql_type(f.annotation)}' for k, f in fields)})"
    return _SQL_TYPES[annotation]


def _with_lists(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _with_lists(item) for key, item in value.items()}
    return [_with_lists(item) for item in value] if isinstance(value, list | tuple) else value

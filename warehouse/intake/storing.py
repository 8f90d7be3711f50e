"""Applies a kind's computed columns and rules to typed rows, and stores those that pass."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date

import pyarrow as pa
from duckdb import DuckDBPyConnection

from warehouse.file_kind import FileKind
from warehouse.intake.months import month_sql
from warehouse.intake.schema import loaded_table
from warehouse.intake.step import Incoming
from warehouse.tables import identifier, literal


class _Lent:
    """DuckDB holds what was registered until its transaction ends, so it gets only this handle."""

    def __init__(self, rows: pa.Table) -> None:
        self.rows = rows

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return self.rows.__arrow_c_stream__(requested_schema)


@contextmanager
def registered(con: DuckDBPyConnection, name: str, rows: pa.Table) -> Iterator[None]:
    lent = _Lent(rows)
    con.register(name, lent)
    yield
    con.unregister(name)
    del lent.rows


def store(con: DuckDBPyConnection, incoming: Incoming, typed: pa.Table, synthetic: bool) -> pa.Table:
    """Returns the other rows: `line, reason, detail, year, partition, month`.

    `typed` has the fields, then `_line, _extra, _fixes, _reason, _detail`.
    """
    kind, judged = incoming.kind, _judged(incoming.kind, incoming.step.at.date())
    columns = ", ".join(identifier(column.name) for column in kind.columns)
    with registered(con, "typed", typed):
        con.execute(
            f"""insert into {loaded_table(kind)} by name
            select {columns}, {incoming.step.load_id} as load_id, {incoming.file_id} as file_id, _line as line,
                {synthetic} as synthetic, {partition_sql(kind)} as "partition",
                md5_number_lower(_extra) as extra_hash, _fixes as fixes, true as in_force
            from ({judged}) where _verdict is null"""
        ).fetchall()
        return con.sql(
            f"""select _line as line, _verdict as reason, _detail as detail,
                try_cast({kind.year or "null"} as integer) as year, {partition_sql(kind)} as "partition",
                {month_sql(kind) or "null::varchar"} as month
            from ({judged}) where _verdict is not null order by line"""
        ).to_arrow_table()


def doubtful(con: DuckDBPyConnection, kind: FileKind, typed: pa.Table, today: date) -> dict[str, pa.Array]:
    """The lines that meet each of the kind's doubts."""
    with registered(con, "typed", typed):
        return {
            doubt.reason: con.sql(f"select _line from typed where {_on(today, doubt.when)}")
            .to_arrow_table()
            .column(0)
            for doubt in kind.doubts
        }


def _judged(kind: FileKind, today: date) -> str:
    computed = {c.name: f"({c.sql})::{c.type}" for c in kind.computed}
    columns = ", ".join(
        f"{computed.get(c.name, identifier(c.name))} as {identifier(c.name)}" for c in kind.columns
    )
    return f"""select *, {verdict_sql(kind, today, "_reason")} as _verdict
        from (select {columns}, _line, _extra, _fixes, _reason, _detail from typed)"""


def verdict_sql(kind: FileKind, today: date, reason: str) -> str:
    """SQL for why a row cannot be accepted: the reason that it has already, or the first rule that it breaks."""
    rules = "".join(f" when {_on(today, rule.when)} then {literal(rule.reason)}" for rule in kind.rules)
    return f"case when {reason} is not null then {reason} {rules} end"


def _on(today: date, sql: str) -> str:
    return sql.replace("$today", f"date '{today}'")


def partition_sql(kind: FileKind) -> str:
    parts = [f"coalesce({identifier(name)}::varchar, '')" for name in kind.with_territory(kind.scope)]
    return " || '/' || ".join(parts) or "'all'"

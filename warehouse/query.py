"""Runs a user's query so that it can change nothing, in the database or on the disk."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from warehouse import database
from warehouse.errors import Refused
from warehouse.workspace import Workspace

_EXPLAIN = re.compile(r"^\s*explain(\s+analy[sz]e)?\s", re.IGNORECASE)


@contextmanager
def read_only_query(
    workspace: Workspace, query: str
) -> Iterator[tuple[list[str], Iterator[tuple[Any, ...]]]]:
    """The column names, and the rows as they are fetched."""
    with database.read(workspace) as con:
        try:
            con.execute(
                "set temp_directory = ''; set enable_external_access = false; set lock_configuration = true"
            )
            _require_one_query(con, query)
            result = con.execute(query)
            batches = iter(lambda: result.fetchmany(10_000), [])
            yield [column[0] for column in result.description], (row for batch in batches for row in batch)
        except duckdb.Error as error:
            raise Refused(f"The query failed. {error}") from error


def _require_one_query(con: DuckDBPyConnection, query: str) -> None:
    # EXPLAIN ANALYZE runs its statement, so that statement is what counts.
    statements = con.extract_statements(_EXPLAIN.sub("", query))
    if not all(map(_only_reads, statements)):
        raise Refused(
            "`sql` only reads. Use `ingest` and `undo` to change data, and `export` to write files."
        )
    if len(statements) != 1:
        raise Refused(f"`sql` runs one query, and was given {len(statements)}.")


def _only_reads(statement: duckdb.Statement) -> bool:
    if statement.type == duckdb.StatementType.SELECT:
        return True
    # Any statement that holds a PIVOT has the type MULTI. A query is one that can stand as a subquery.
    try:
        duckdb.extract_statements(f"select * from ({statement.query.strip().rstrip(';')}\n)")
    except duckdb.ParserException:
        return False
    return statement.type == duckdb.StatementType.MULTI

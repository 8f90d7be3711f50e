"""Runs a user's query so that it can change nothing, in the database or on the disk."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import duckdb

from warehouse import database
from warehouse.errors import Refused
from warehouse.workspace import Workspace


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
            _require_one_query(con.extract_statements(query))
            result = con.execute(query)
            batches = iter(lambda: result.fetchmany(10_000), [])
            yield [column[0] for column in result.description], (row for batch in batches for row in batch)
        except duckdb.Error as error:
            raise Refused(f"The query failed. {error}") from error


def _require_one_query(statements: list[duckdb.Statement]) -> None:
    # PIVOT without a list of values unfolds into a step that makes a temporary type, and has no text of its own.
    written = [s for s in statements if s.query.strip() or s.type != duckdb.StatementType.CREATE]
    if any(s.type not in (duckdb.StatementType.SELECT, duckdb.StatementType.EXPLAIN) for s in written):
        raise Refused(
            "`sql` only reads. Use `ingest` and `undo` to change data, and `export` to write files."
        )
    if len(written) != 1:
        raise Refused(f"`sql` runs one query, and was given {len(written)}.")

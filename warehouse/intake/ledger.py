"""Questions put to the ledger."""

from __future__ import annotations

from collections.abc import Iterable

from duckdb import DuckDBPyConnection


def files_in_force(con: DuckDBPyConnection, kinds: Iterable[str]) -> tuple[tuple[str, ...], bool]:
    """The checksums of the files that give these kinds their rows, and whether any is synthetic."""
    files = con.execute(
        "select checksum, bool_or(synthetic) from ledger.files "
        "where rows_in_force > 0 and list_contains(?::varchar[], kind) group by all order by all",
        [list(kinds)],
    ).fetchall()
    return tuple(checksum for checksum, _ in files), any(synthetic for _, synthetic in files)

"""The format version of a workspace, and the steps from older versions to this one."""

from collections.abc import Callable

from duckdb import DuckDBPyConnection

from warehouse.database import has_table
from warehouse.errors import Refused
from warehouse.tables import Column, Table, ensure_tables

Migration = Callable[[DuckDBPyConnection], None]


def _to_format_2(con: DuckDBPyConnection) -> None:
    # Imported late, since commands that only read check the format too.
    from warehouse.intake.upgrading import to_format_2

    to_format_2(con)


MIGRATIONS: list[Migration] = [_to_format_2]
"""Entry N takes format N + 1 to N + 2. New tables and columns need none: `warehouse.schema` adds and fills them."""

_FORMAT = Table(
    "format",
    "One row: the format of this workspace.",
    (Column("version", "integer", "The format version. A newer program migrates it on its first write."),),
)


def format_version() -> int:
    return len(MIGRATIONS) + 1


def stored_version(con: DuckDBPyConnection) -> int | None:
    """None for a new database. Refuses a format that this program does not know."""
    if not has_table(con, "ledger", _FORMAT.name):
        return None
    version: int = con.execute("select version from ledger.format").fetchall()[0][0]
    if version > format_version():
        raise Refused(
            f"This workspace has format {version}, and this bottomfish reads up to {format_version()}. "
            "Upgrade bottomfish. Nothing was changed."
        )
    return version


def migrate(con: DuckDBPyConnection) -> None:
    """Bring a private copy up to date. The published file changes only if the whole transaction succeeds."""
    for migration in MIGRATIONS[(stored_version(con) or format_version()) - 1 :]:
        migration(con)
    ensure_tables(con, "ledger", [_FORMAT])
    con.execute("delete from ledger.format")
    con.execute("insert into ledger.format values (?)", [format_version()])

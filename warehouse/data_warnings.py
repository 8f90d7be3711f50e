"""What the marts and the loads question in the data, less what has been dismissed."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from warehouse import checksums
from warehouse.database import has_table
from warehouse.errors import Refused
from warehouse.intake.doubts import open_doubts
from warehouse.reading.sheet import shown
from warehouse.tables import identifier

FOLD_ABOVE = 4


@dataclass(frozen=True)
class DataWarning:
    topic: str
    message: str

    @property
    def id(self) -> str:
        """From the message alone, so a dismissed warning returns only when what it says changes."""
        return f"w{checksums.of_text(self.message)[:6]}"

    def __str__(self) -> str:
        return f"{self.message} [{self.id}]"


def open_warnings(con: DuckDBPyConnection) -> list[DataWarning]:
    """Those of every `marts.*_warnings` table, and the doubts of loads."""
    tables = con.execute(
        "select table_name from information_schema.tables where table_catalog = current_database() "
        "and table_schema = 'marts' and ends_with(table_name, '_warnings') order by 1"
    ).fetchall()
    found = [
        row
        for (table,) in tables
        for row in con.execute(
            f"select topic, message from marts.{identifier(table)} order by year, topic, message"
        ).fetchall()
    ]
    dismissed = _dismissed(con)
    return [
        DataWarning(*row) for row in dict.fromkeys([*found, *open_doubts(con)]) if row[1] not in dismissed
    ]


def data_warnings(con: DuckDBPyConnection) -> list[str]:
    return folded(open_warnings(con))


def folded(warnings: Iterable[DataWarning]) -> list[str]:
    """Many warnings of one topic become one, which shows the latest."""
    by_topic = defaultdict(list)
    for warning in warnings:
        by_topic[warning.topic].append(warning)
    texts: list[str] = []
    for topic, alike in by_topic.items():
        if len(alike) <= FOLD_ABOVE:
            texts += map(str, alike)
        else:
            texts.append(
                f"{alike[-1]} And {len(alike) - 1:,} more of the topic {topic}: `bottomfish status --all` lists them."
            )
    return texts


def named_warnings(con: DuckDBPyConnection, names: Iterable[str]) -> list[DataWarning]:
    """A name is a warning's id, or a topic for all of its open warnings."""
    chosen: list[DataWarning] = []
    for name in names:
        every = open_warnings(con)
        found = [warning for warning in every if name.strip("[] ").lower() in (warning.id, warning.topic)]
        if not found:
            topics = ", ".join(sorted({warning.topic for warning in every})) or "none"
            raise Refused(
                f"No open warning has the id or topic {shown(name)}. `bottomfish status --all` shows each id in "
                f"brackets. The open topics are: {topics}."
            )
        chosen += found
    return list(dict.fromkeys(chosen))


def _dismissed(con: DuckDBPyConnection) -> set[str]:
    if not has_table(con, "ledger", "dismissals"):
        return set()
    found = con.execute(
        "select warning from ledger.dismissals join ledger.loads using (load_id) where undone_by is null"
    ).fetchall()
    return {message for (message,) in found}

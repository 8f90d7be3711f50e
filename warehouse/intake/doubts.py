"""Loaded rows that a later file seemed to correct or to drop, and that still count."""

from __future__ import annotations

from duckdb import DuckDBPyConnection

from warehouse.database import has_table
from warehouse.file_kind import all_kinds
from warehouse.intake import ledger, remedies
from warehouse.intake.schema import LIVE_ROW, loaded_table, series_sql

LONGEST_COMMAND = 1_000


def open_doubts(con: DuckDBPyConnection) -> list[tuple[str, str]]:
    """Topics and messages. A doubt ends with the row, or once the later file is undone or superseded."""
    if not has_table(con, "ledger", "doubted_rows"):
        return []
    doubts = []
    for (name,) in con.execute(
        "select distinct kind from ledger.doubted_rows join ledger.files using (file_id) order by all"
    ).fetchall():
        kind = all_kinds()[name]
        for topic, file_id, later_id, rows in con.execute(
            f"""with open as (
                select * from ledger.doubted_rows semi join (
                    select file_id, line, {series_sql(kind)} as series from {loaded_table(kind)}
                    where in_force and amended_by is null
                ) using (file_id, line, series)
                where later_file_id in (select file_id from {loaded_table(kind)} where {LIVE_ROW})
                qualify later_file_id = min(later_file_id) over (partition by file_id, line, series)
            )
            select topic, file_id, later_file_id, list((line, series) order by line, series)
            from open group by all order by all"""
        ).fetchall():
            old, later = ledger.file(con, file_id), ledger.file(con, later_id)
            found, why = (
                ("may be corrected by", "corrected in")
                if topic == "corrected_row"
                else ("is not in", "missing from")
            )
            # The number keeps the message, and so its dismissal, the same when a namesake is loaded.
            command = remedies.withdraw(con, old, rows, f"{why} {later.name}", numbered=True)
            if len(command) > LONGEST_COMMAND:
                command = "`bottomfish withdraw`, given the lines in ledger.doubted_rows,"
            doubts.append(
                (
                    topic,
                    f"{old.name}, {remedies.line_ranges(line for line, _ in rows)} {found} {later.name} "
                    f"(load {later.load_id}), and still counts. If it should not, {command} drops it.",
                )
            )
    return doubts

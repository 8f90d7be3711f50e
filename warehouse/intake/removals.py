"""Says which rows a step takes out of the count, and from which files."""

from __future__ import annotations

import re

from duckdb import DuckDBPyConnection

from warehouse.file_kind import FileKind
from warehouse.intake.in_force import shared_columns
from warehouse.intake.remedies import line_ranges
from warehouse.intake.schema import LIVE_ROW, among, listed, loaded_table, series_sql
from warehouse.reading.sheet import counted

UNITS = {"pounds": "lb", "kilograms": "kg"}
FILES_SHOWN = 60


def weight(kind: FileKind) -> tuple[str, str]:
    """SQL for a row's weight, and its unit."""
    for heading, sql in kind.totals:
        if heading in UNITS and (summed := re.fullmatch(r"sum\((.*)\)", sql)):
            return summed[1], UNITS[heading]
    return "null::double", ""


def row_noun(kind: FileKind) -> str:
    return "row" if series_sql(kind) == "''" else "value"


class Removals:
    """Made while the rows that are about to go are still in force, and read once that is settled."""

    def __init__(self, con: DuckDBPyConnection, kind: FileKind, partitions: list[str]) -> None:
        self.con, self.kind = con, kind
        self.rows = f"""(
            from {loaded_table(kind)} join (select file_id, layout from ledger.files) using (file_id)
            where {among(partitions)}
        )"""
        going = f"in_force and not ({LIVE_ROW})"
        self.any = bool(con.execute(f"select 1 from {self.rows} where {going} limit 1").fetchall())
        if self.any:
            columns = shared_columns(con, kind, f"(from {self.rows} where in_force or ({LIVE_ROW}))")
            self.values = f"hash({listed(['partition', *columns])})"
            con.execute(
                f"""create or replace temporary table leaving as
                select file_id, line, {weight(kind)[0]} as weight, {self.values} as whole
                from {self.rows} where {going}"""
            ).fetchall()

    def told(self) -> list[str]:
        if not self.any:
            return []
        found = self.con.execute(
            f"""with staying as (
                select {self.values} as whole, count(*) as copies from {self.rows} where in_force group by all
            ),
            compared as (
                select *, row_number() over (partition by whole order by file_id, line) > coalesce(copies, 0) as gone
                from leaving left join staying using (whole)
            )
            select name, load_id, count(*), sum(weight), count(*) filter (gone), sum(weight) filter (gone),
                min(line, 1000) filter (gone)
            from compared join ledger.files using (file_id) group by file_id, name, load_id order by file_id"""
        ).fetchall()
        self.con.execute("drop table leaving")
        told = []
        for name, load_id, rows, total, gone, gone_weight, lines in found:
            text = f"Removes from {name} (load {load_id}): {self._amount(rows, total)}"
            if not gone:
                told.append(f"{text}. Equal rows count in their place.")
                continue
            if gone < rows:
                text += f". Equal rows count in their place, but for {self._amount(gone, gone_weight)}"
            told.append(f"{text} ({line_ranges(lines, cut=len(lines) < gone)}).")
        if rest := found[FILES_SHOWN:]:
            amount = self._amount(sum(row[2] for row in rest), sum(row[3] or 0 for row in rest))
            told[FILES_SHOWN:] = [f"Removes from {counted(len(rest), 'more file')}: {amount}."]
        return told

    def _amount(self, rows: int, total: float | None) -> str:
        text, unit = counted(rows, row_noun(self.kind)), weight(self.kind)[1]
        return f"{text}, {round(total or 0, 2):,.15g} {unit}" if unit else text

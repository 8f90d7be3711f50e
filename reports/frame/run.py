"""A handle on one run's stored tables. It is all that a page may read."""

from __future__ import annotations

import json
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import pandas as pd
from duckdb import DuckDBPyConnection

from reports.confidentiality.audit.marks import Audit
from reports.confidentiality.release import Release
from reports.confidentiality.rules import RESULTS
from reports.confidentiality.text import scrubber
from warehouse.runs.schema import result_tables
from warehouse.tables import identifier

FREE_TEXT = ("text", "detail", "note", "origin")


@dataclass
class Run:
    con: DuckDBPyConnection
    record: dict[str, Any]
    """The run's row of `history.runs`."""

    def __post_init__(self) -> None:
        self._release = Release(self._stored, RESULTS, [Audit(self.con, self.settings)])
        self._scrub = scrubber(self.con)

    @classmethod
    def open(cls, con: DuckDBPyConnection, run_id: int) -> Run:
        cursor = con.execute("select * from history.runs where run_id = ?", [run_id])
        names = [column[0] for column in cursor.description]
        return cls(con, dict(zip(names, cursor.fetchall()[0], strict=True)))

    @property
    def run_id(self) -> int:
        return self.record["run_id"]

    @property
    def assessment(self) -> str:
        return self.record["assessment"]

    @property
    def title(self) -> str:
        return self.record["title"] or self.assessment

    @property
    def date(self) -> str:
        started = self.record["started_at"]
        return f"{started.day} {started:%B %Y}"

    @cached_property
    def settings(self) -> dict[str, Any]:
        """Every setting in force, defaults included."""
        return json.loads(self.record.get("settings_json") or "{}")

    @property
    def headline(self) -> list[str]:
        if year := self._release.withheld_quoted_year():
            return [
                f"The harvest rate of {year} is withheld, and the findings with it, since that year's catch rests "
                "on too few fishers to be quoted. The report gives the rest."
            ]
        return list(self.table("notes", kind="headline")["text"])

    @property
    def failure(self) -> str:
        return self._scrub(self.record["failure"] or "")

    def table(self, name: str, /, **equal_to: object) -> pd.DataFrame:
        """The run's rows of `history.NAME` in stored order, with confidential figures blanked.

        Keywords keep the rows where a column has that value. A table with `fisher_count` gains `suppressed`.
        """
        rows = self._release.table(name)
        for column, value in equal_to.items():
            rows = rows[rows[column].isna() if value is None else rows[column] == value]
        return rows.reset_index(drop=True)

    def has(self, name: str) -> bool:
        return name in self._tables and not self.table(name).empty

    def estimates(self, quantity: str, scenario: str = "base") -> pd.DataFrame:
        """A quantity's rows of `estimates`, by series and year."""
        rows = self.table("estimates", quantity=quantity, scenario=scenario)
        return rows.sort_values(["series", "year"], ignore_index=True)

    @cached_property
    def _tables(self) -> set[str]:
        names = self.con.execute(
            "select table_name from duckdb_tables() where database_name = current_database() and schema_name = 'history'"
        )
        return {name for (name,) in names.fetchall()}

    def _stored(self, name: str) -> pd.DataFrame:
        if name in self._tables:
            query = f"select * from history.{identifier(name)} where run_id = {self.run_id:d} order by rowid"
        else:  # a database that an earlier version published
            columns = (f"null::{c.type} as {identifier(c.name)}" for c in result_tables()[name].columns)
            query = f"select {', '.join(columns)} limit 0"
        rows = self.con.execute(query).df()
        scrubbed = {
            name: rows[name].map(self._scrub, na_action="ignore") for name in FREE_TEXT if name in rows
        }
        return rows.assign(**scrubbed).drop(columns=["run_id", "assessment", "synthetic"], errors="ignore")

"""Which run of an assessment a page shows, and what its reader must be told first."""

from __future__ import annotations

from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from reports.frame.blocks import Note
from reports.frame.run import Run
from warehouse.errors import Refused

SYNTHETIC = "Synthetic data. These results rest on invented data and say nothing about any real stock."


@dataclass(frozen=True)
class Standing:
    accepted: Run | None
    previous: Run | None
    """The accepted run before `accepted`."""
    latest: Run

    @classmethod
    def of(cls, con: DuckDBPyConnection, assessment: str) -> Standing:
        runs = con.execute(
            "select run_id, status from history.runs where assessment = ? order by run_id desc", [assessment]
        ).fetchall()
        if not runs:
            raise Refused(f"{assessment} has no run to report. Run `bottomfish assess {assessment}`.")
        good = [Run.open(con, run_id) for run_id in [i for i, status in runs if status == "accepted"][:2]]
        accepted, previous = [*good, None, None][:2]
        return cls(accepted, previous, Run.open(con, runs[0][0]))

    @property
    def shown(self) -> Run:
        return self.accepted or self.latest

    @property
    def latest_failed(self) -> bool:
        return self.latest.record["status"] != "accepted"

    @property
    def banners(self) -> list[Note]:
        banners = [Note(SYNTHETIC)] if self.shown.record["synthetic"] else []
        if self.latest_failed:
            instead = (
                f"What follows is the last accepted run, {self.accepted.run_id} of {self.accepted.date}, "
                "which may be out of date."
                if self.accepted
                else "No run has been accepted, so there is no advice."
            )
            failed = f"The latest run, {self.latest.run_id} of {self.latest.date}, failed its checks."
            banners.append(Note(f"{failed} {instead}", warning=True))
        return banners

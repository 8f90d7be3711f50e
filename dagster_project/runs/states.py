"""Whether each assessment is current, for `status` and for the index page."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import duckdb
from duckdb import DuckDBPyConnection

from analysis.errors import DataError
from dagster_project.marts import build_plan, dbt_project
from dagster_project.runs.staleness import why_marts_are_stale, why_stale
from methods.assessment import Assessment
from methods.method import NoData
from warehouse import database
from warehouse.build_record import built_from
from warehouse.errors import Refused
from warehouse.runs.history import latest_run_id
from warehouse.runs.report_marks import report_is_current
from warehouse.runs.stale_marks import mark_staleness, marked_staleness
from warehouse.workspace import Workspace


@dataclass(frozen=True)
class State:
    kind: Literal["current", "stale", "no data", "cannot run"]
    text: str
    """For the terminal. That of an error may name a file."""


def state_of(
    con: DuckDBPyConnection, workspace: Workspace, name: str, stale_marts: list[str], seed: int | None = None
) -> State:
    run_id = latest_run_id(con, name)
    try:
        assessment = Assessment.read(workspace, name)
        if not built_from(con):
            return State("no data", "no data")
        inputs = assessment.method.read(con, assessment.settings)
        assessment.method.vet(inputs)
        reasons = why_stale(con, assessment, inputs, seed=seed)
    except NoData as error:
        return State("no data", f"{'stale' if run_id else 'no data'}, since {error}")
    except (Refused, DataError) as error:
        return State("cannot run", f"cannot run: {error}")
    except (duckdb.BinderException, duckdb.CatalogException):
        if built_from(con).get(build_plan.DBT) == dbt_project.project_checksum():
            raise
        return State("stale", "stale, since the dbt models changed with this version of bottomfish")
    domains = assessment.domains
    reasons += [why for why in stale_marts if not why.startswith("[") or why[1 : why.index("]")] in domains]
    for other in assessment.method.after(assessment.settings):
        if other != name and state_of(con, workspace, other, stale_marts).kind != "current":
            reasons.append(f"it reads the results of {other}, which is not current")
    if reasons:
        return State("stale", f"stale, since {'; '.join(reasons)}")
    if run_id and not report_is_current(workspace, name, run_id):
        return State("current", "current, but its report is to be written: run `bottomfish assess`")
    return State("current", "current")


def refresh_index(workspace: Workspace) -> None:
    """Draw the index page again if an assessment has become stale, or current. Another seed makes no run stale."""
    changed = False
    with database.read(workspace) as con:
        stale_marts = why_marts_are_stale(con, workspace)
        for name, run_id, seed in con.execute(
            "select assessment, max(run_id), arg_max(seed, run_id) from history.runs group by 1"
        ).fetchall():
            state = state_of(con, workspace, name, stale_marts, seed)
            reason = {"current": "", "stale": state.text.removeprefix("stale, ")}.get(
                state.kind, "since it cannot now be run; see bottomfish status"
            )
            if reason != marked_staleness(workspace, name, run_id):
                mark_staleness(workspace, name, run_id, reason)
                changed = True
    if changed:
        from reports.publish import write_index

        write_index(workspace)

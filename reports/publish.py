"""Writes the pages of reports/ from the published database alone.

`python -m reports.publish WORKSPACE [NAME...]` draws them again without refitting.
"""

from __future__ import annotations

import sys
from pathlib import Path

from duckdb import DuckDBPyConnection

from reports.frame.index import MONITORING, assessments, index_page, page_name
from reports.frame.page import assessment_page
from reports.monitoring.page import monitoring_page
from warehouse import database
from warehouse.atomic import write_text
from warehouse.workspace import Workspace


def report_path(workspace: Workspace, assessment: str) -> Path:
    return workspace.reports / page_name(assessment)


def write_report(workspace: Workspace, assessment: str) -> Path:
    """Write an assessment's page, and the index that lists it."""
    path = report_path(workspace, assessment)
    with database.read(workspace) as con:
        write_text(path, assessment_page(workspace, con, assessment))
        _write_index(workspace, con)
    return path


def write_monitoring(workspace: Workspace) -> Path:
    path = workspace.reports / MONITORING
    is_new = not path.exists()
    with database.read(workspace) as con:
        write_text(path, monitoring_page(con))
    if is_new:
        write_index(workspace)
    return path


def write_index(workspace: Workspace) -> Path:
    with database.read(workspace) as con:
        return _write_index(workspace, con)


def _write_index(workspace: Workspace, con: DuckDBPyConnection) -> Path:
    path = workspace.reports / "index.html"
    written = [name for name in assessments(con) if report_path(workspace, name).is_file()]
    write_text(path, index_page(workspace, con, written))
    return path


def _redraw(workspace: Workspace, names: list[str]) -> None:
    with database.read(workspace) as con:
        names = names or assessments(con)
    for name in names:
        print(write_report(workspace, name))


if __name__ == "__main__":
    _redraw(Workspace.open(sys.argv[1]), sys.argv[2:])

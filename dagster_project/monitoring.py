"""Brings the monitoring tables and their page up to date."""

from collections.abc import Callable
from datetime import date
from pathlib import Path

from dagster_project.marts import launch
from methods.monitoring.tables import refresh
from reports.publish import write_monitoring
from warehouse.transaction import transaction
from warehouse.workspace import Workspace


def monitor(workspace: Workspace, progress: Callable[[str], None]) -> Path:
    launch.freshen(workspace, progress)
    progress("Holding the catch against the limits")
    with transaction(workspace, "bottomfish monitor", progress) as current:
        with current.connect() as con:
            refresh(con, workspace, date.today())
        current.publish()
    return write_monitoring(workspace)

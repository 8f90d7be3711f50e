"""The workspace's Dagster instance, which the command line and the UI share."""

from pathlib import Path

import dagster as dg

from warehouse.atomic import new_folder
from warehouse.workspace import Workspace

# Runs start at once rather than queue: the writer's lock orders them, and a killed run would jam a queue.
_SETTINGS = """\
telemetry:
  enabled: false
run_coordinator:
  module: dagster.core.run_coordinator
  class: DefaultRunCoordinator
compute_logs:
  module: dagster._core.storage.noop_compute_log_manager
  class: NoOpComputeLogManager
retention:
  sensor:
    purge_after_days:
      skipped: 1
"""


def dagster_home(workspace: Workspace) -> Path:
    home = workspace.cache / "dagster"
    if not home.is_dir():
        with new_folder(home) as draft:
            (draft / "dagster.yaml").write_text(_SETTINGS, encoding="utf-8")
            with dg.DagsterInstance.from_config(str(draft)) as instance:
                # Its storages make their tables on first use, which two processes must not race to do.
                instance.get_runs_count()
    return home


def open_instance(workspace: Workspace) -> dg.DagsterInstance:
    return dg.DagsterInstance.from_config(str(dagster_home(workspace)))

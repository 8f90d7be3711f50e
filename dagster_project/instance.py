"""The workspace's Dagster instance, which the command line and the UI share."""

import shutil
import sqlite3
import sys
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import Any

import dagster as dg
from dagster._core.storage.event_log import SqliteEventLogStorage

from analysis.user_cache import writable_cache
from dagster_project.installation import made_once
from warehouse import checksums
from warehouse.atomic import new_folder
from warehouse.errors import Refused
from warehouse.permissions import share
from warehouse.workspace import Workspace

# Runs start at once rather than queue: the writer's lock orders them, and a killed run would jam a queue.
_SETTINGS = """\
telemetry:
  enabled: false
nux:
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
    if set("?%") & set(str(home)):  # Dagster makes the path into a URL without quoting it
        if not (cache := writable_cache()):
            raise Refused(
                "Dagster cannot keep its logs under a path with `?` or `%`, and the cache cannot be written. Rename "
                "the workspace's folder, or set BOTTOMFISH_CACHE to a folder that you may write."
            )
        home = cache / f"dagster-{checksums.of_text(str(home))[:16]}"
    if not home.is_dir():
        blank = made_once(workspace, "dagster", f"{dg.__version__} {_SETTINGS}", _make_instance)
        with new_folder(home) as draft:
            for path in sorted(blank.rglob("*")):  # without the modes of the user's own cache
                copy = draft / path.relative_to(blank)
                copy.mkdir() if path.is_dir() else shutil.copyfile(path, copy)
    return home


def _make_instance(folder: Path) -> None:
    (folder / "dagster.yaml").write_text(_SETTINGS, encoding="utf-8")
    with dg.DagsterInstance.from_config(str(folder)) as instance:
        # Its storages make their tables on first use, which two processes must not race to do.
        instance.get_runs_count()


@contextmanager
def instance_for_run(workspace: Workspace, run_id: str) -> Iterator[dg.DagsterInstance]:
    home = dagster_home(workspace)
    with _engines_kept(), dg.DagsterInstance.from_config(str(home)) as instance, ExitStack() as held:
        instance.all_logs(run_id)  # makes the run's event file
        for path in home.glob(f"history/runs/{run_id}.db*"):
            share(path)
        # Dagster connects anew for each event, and SQLite rewrites a file whenever its last connection closes.
        for name in ("index", run_id):
            for path in home.glob(f"history/runs/{name}.db"):
                held.enter_context(closing(sqlite3.connect(path))).execute("pragma schema_version").fetchall()
        yield instance


@contextmanager
def _engines_kept() -> Iterator[None]:
    """Dagster makes an engine for each event, and so compiles its SQL anew. One that is kept holds no connection."""
    events: Any = sys.modules[SqliteEventLogStorage.__module__]
    create_engine = getattr(events, "create_engine", None)
    if create_engine is None:  # Another release of Dagster, which is then only slower.
        yield
        return
    engines: dict[str, Any] = {}

    def kept(url: str, **options: Any) -> Any:
        if url not in engines:
            engines[url] = create_engine(url, **options)
        return engines[url]

    events.create_engine = kept
    try:
        yield
    finally:
        events.create_engine = create_engine

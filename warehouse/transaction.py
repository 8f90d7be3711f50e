"""Every change to a workspace: made in a private copy of the database, then published by one rename."""

from __future__ import annotations

import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from warehouse import database
from warehouse.atomic import move_into_place, remove_drafts
from warehouse.config.read import section
from warehouse.config.sections import compute
from warehouse.intake import journal
from warehouse.lock import writer_lock
from warehouse.schema import ensure_schema
from warehouse.workspace import DATABASE_NAME, Workspace


class Transaction:
    def __init__(self, workspace: Workspace, memory_mb: int) -> None:
        self.workspace = workspace
        self.memory_mb = memory_mb
        self.path = workspace.build / DATABASE_NAME
        self.published = False

    @contextmanager
    def connect(self) -> Iterator[DuckDBPyConnection]:
        """Keep it short: dbt cannot open the file meanwhile."""
        with database.connect_for_writing(self.path) as con:
            con.execute(f"set memory_limit = '{self.memory_mb}MB'")
            yield con

    def publish(self) -> None:
        with self.connect() as con:
            con.execute("checkpoint")
        if _log_of(self.path).exists():
            raise OSError(f"DuckDB could not finish writing {self.path}")
        # A client that wrote to the published file leaves a log, which DuckDB would replay on the new one.
        _log_of(self.workspace.database).unlink(missing_ok=True)
        move_into_place(self.path, self.workspace.database)
        self.published = True
        with database.read(self.workspace) as con:
            journal.sync(con, self.workspace)


@contextmanager
def transaction(
    workspace: Workspace,
    purpose: str,
    progress: Callable[[str], None] = lambda message: None,
    *,
    from_empty: bool = False,
) -> Iterator[Transaction]:
    """Hold the writer's lock and a private copy, which is dropped unless `publish` is called."""
    limits = section(workspace, compute.Settings)
    with writer_lock(workspace, purpose, limits.lock_wait_seconds, progress):
        shutil.rmtree(workspace.build, ignore_errors=True)
        workspace.build.mkdir()
        _remove_leftovers(workspace)
        try:
            current = Transaction(workspace, limits.database_memory_mb)
            if not from_empty:
                _copy_published(current)
            with current.connect() as con:
                ensure_schema(con)
                if not from_empty:
                    journal.sync(con, workspace)
            yield current
        finally:
            shutil.rmtree(workspace.build, ignore_errors=True)


def _remove_leftovers(workspace: Workspace) -> None:
    for folder in (workspace.runs, workspace.archive / "loads", workspace.set_aside):
        remove_drafts(folder)
    # These are written without the lock, so a young draft may be another process's.
    for folder in (
        workspace.root,
        workspace.reports,
        workspace.assessments,
        workspace.cache,
        *workspace.cache.glob("[!.]*/"),
    ):
        remove_drafts(folder, older_than_seconds=3600)


def _copy_published(current: Transaction) -> None:
    database.require(current.workspace)
    shutil.copyfile(current.workspace.database, current.path)
    try:
        database.connect_for_writing(current.path).close()
    except duckdb.Error as error:
        raise database.unreadable(current.workspace, error) from error


def _log_of(path: Path) -> Path:
    return path.with_name(path.name + ".wal")

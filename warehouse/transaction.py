"""Every change to a workspace: made in a private copy of the database, then published by one rename."""

from __future__ import annotations

import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from typing import Literal

import duckdb
from duckdb import DuckDBPyConnection

from warehouse import database
from warehouse.atomic import empty_private_folder, make_ready, remove_drafts, rename
from warehouse.config.read import section
from warehouse.config.sections import compute
from warehouse.intake import journal
from warehouse.lock import writer_lock
from warehouse.open_clients import log_of, replacing, tend_fence, when_unblocked
from warehouse.schema import ensure_schema
from warehouse.workspace import DATABASE_NAME, Workspace


class Transaction:
    def __init__(
        self, workspace: Workspace, folder: Path, limits: compute.Settings, progress: Callable[[str], None]
    ) -> None:
        self.workspace = workspace
        self.memory_mb = limits.database_memory_mb
        self.path = folder / DATABASE_NAME
        self.published = False
        self._database: DuckDBPyConnection | None = None
        self._when_unblocked = partial(
            when_unblocked,
            database=workspace.database,
            wait_seconds=limits.reader_wait_seconds,
            progress=progress,
        )

    @contextmanager
    def connect(self) -> Iterator[DuckDBPyConnection]:
        """The file stays open for the next one, since opening and closing it is slow."""
        if self._database is None:
            self._database = database.connect_for_writing(self.path)
            self._database.execute(f"set memory_limit = '{self.memory_mb}MB'")
        with self._database.cursor() as con:
            con.execute("set enable_progress_bar = false")
            yield con

    def closed_file(self) -> Path:
        """The private copy, for dbt to open."""
        opened, self._database = self._database, None
        if opened is not None:
            opened.close()
        return self.path

    def publish(self) -> None:
        with self.connect() as con:
            con.execute("checkpoint")
        self.closed_file()
        if log_of(self.path).exists():
            raise OSError(f"DuckDB could not finish writing {self.path}")
        finished, target = self.path, self.workspace.database
        if not finished.is_relative_to(self.workspace.build):
            finished = shutil.copyfile(self.path, self.workspace.build / DATABASE_NAME)
        make_ready(finished, target)

        def replace() -> None:
            with replacing(self.workspace):
                rename(finished, target)

        database.let_go()
        self._when_unblocked(replace)
        self.published = True
        with database.read(self.workspace) as con:
            journal.sync(con, self.workspace)

    def copy_published(self) -> None:
        database.require(self.workspace)
        tend_fence(self.workspace)
        self._when_unblocked(lambda: shutil.copyfile(self.workspace.database, self.path))
        try:
            with self.connect():
                pass
        except duckdb.Error as error:
            raise database.unreadable(self.workspace, error) from error


@contextmanager
def transaction(
    workspace: Workspace,
    purpose: str,
    progress: Callable[[str], None] = lambda message: None,
    *,
    start: Path | Literal["published", "nothing"] = "published",
) -> Iterator[Transaction]:
    """Hold the writer's lock and a private copy, which is dropped unless `publish` is called.

    `start` is what the copy is made of: the published database, nothing, or another file.
    """
    limits = section(workspace, compute.Settings)
    database.let_go()
    with writer_lock(workspace, purpose, limits.lock_wait_seconds, progress), ExitStack() as stack:
        empty_private_folder(workspace.build)
        stack.callback(shutil.rmtree, workspace.build, ignore_errors=True)
        _remove_leftovers(workspace)
        # A new name each time, which the helper of a killed command cannot know. DuckDB would take what follows
        # a "?" for options, and find no place for its log.
        parent = None if "?" in str(workspace.build) else workspace.build
        folder = Path(
            stack.enter_context(tempfile.TemporaryDirectory(dir=parent, ignore_cleanup_errors=True))
        )
        current = Transaction(workspace, folder, limits, progress)
        stack.callback(current.closed_file)
        if start == "published":
            current.copy_published()
        elif start != "nothing":
            shutil.copyfile(start, current.path)
        with current.connect() as con:
            ensure_schema(con, workspace, progress)
            if start == "published":
                journal.sync(con, workspace)
        yield current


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

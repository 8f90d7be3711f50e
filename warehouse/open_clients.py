"""Publishing while SQL clients have the database open.

A client that opened it for writing, as R and Python do by default, keeps the replaced file but writes its log by name,
as warehouse.duckdb.wal. DuckDB would replay that log on the new file, where its row numbers are other rows. So while
such a client lives, that name is a fence: a link to nowhere. The client can still read, and its commits fail.
"""

from __future__ import annotations

import os
import sys
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from warehouse.errors import Busy, Unreadable
from warehouse.permissions import make_folder
from warehouse.workspace import Workspace

_NOWHERE = "a-client-holds-an-older-copy/connect-again"
_PAUSE_SECONDS = 0.25


def log_of(database: Path) -> Path:
    return database.with_name(database.name + ".wal")


def when_unblocked(
    action: Callable[[], object], database: Path, wait_seconds: float, progress: Callable[[str], None]
) -> None:
    """Windows lets no one replace a file that is open, nor copy one that is open for writing."""
    deadline, who = time.monotonic() + wait_seconds, ""
    while True:
        try:
            action()
            return
        except PermissionError as error:
            if not (os.access(database, os.R_OK) and os.access(database.parent, os.W_OK)):
                raise
            if not who:
                who = _holders(database)
                progress(f"Waiting for {who} to close {database.name}")
            if time.monotonic() >= deadline:
                raise Busy(
                    f"{database} is open in {who}, which keeps it from being replaced. Close it there, then run the "
                    "command again. Nothing was published and nothing is lost. compute.reader_wait_seconds in "
                    "bottomfish.toml sets how long to wait."
                ) from error
            time.sleep(_PAUSE_SECONDS)


@contextmanager
def replacing(workspace: Workspace) -> Iterator[None]:
    """Around the rename that publishes."""
    log, held = log_of(workspace.database), make_folder(_held(workspace))
    if os.name == "posix" and workspace.database.exists():
        # A second name for the file about to be replaced, through which its client's lock can be seen later.
        second_name = held / f"{uuid.uuid4().hex}.duckdb"
        try:
            os.link(workspace.database, second_name)
            _fence(log)
        except OSError as error:
            second_name.unlink(missing_ok=True)
            if _is_open_for_writing(workspace.database):
                raise PermissionError("This file system has no links to fence a client with") from error
    if not log.is_symlink():
        log.unlink(missing_ok=True)
    try:
        yield
    finally:
        (held / "stamp").unlink(missing_ok=True)
        tend_fence(workspace)


def tend_fence(workspace: Workspace) -> None:
    """Keep the fence while a replaced file is open for writing, and take it down after. For the writer alone."""
    log, held = log_of(workspace.database), _held(workspace)
    stamp = held / "stamp"
    # A 1.x client that had written before the publish removes the fence when it checkpoints.
    if stamp.exists() and not log.is_symlink() and workspace.database.exists():
        if stamp.read_text(encoding="utf-8") != _stamp(workspace.database):
            raise Unreadable(
                f"A SQL client that was left open across a publish may have changed {workspace.database}. "
                "Close it; `bottomfish rebuild` then makes the database again from archive/ and runs/."
            )
        _fence(log)
    for replaced in held.glob("*.duckdb"):
        if not _is_open_for_writing(replaced) or _is_published(replaced, workspace):
            replaced.unlink()
    if any(held.glob("*.duckdb")):
        stamp.unlink(missing_ok=True)
        stamp.write_text(_stamp(workspace.database), encoding="utf-8")
    else:
        stamp.unlink(missing_ok=True)
        if log.is_symlink():
            log.unlink()


def log_is_foreign(workspace: Workspace) -> bool:
    """Whether a client of a replaced file got a log past the fence."""
    return (_held(workspace) / "stamp").exists() and log_of(workspace.database).is_file()


def _held(workspace: Workspace) -> Path:
    return workspace.cache / "held"


def _is_published(path: Path, workspace: Workspace) -> bool:
    return workspace.database.exists() and path.samefile(workspace.database)


def _stamp(path: Path) -> str:
    status = path.stat()
    return f"{status.st_size} {status.st_mtime_ns}"


def _fence(log: Path) -> None:
    if not log.is_symlink():
        draft = log.with_name(f".{log.name}.{uuid.uuid4().hex[:8]}.part")
        draft.symlink_to(_NOWHERE)
        draft.replace(log)


def _is_open_for_writing(path: Path) -> bool:
    """DuckDB holds a POSIX write lock for as long as it has a file open for writing."""
    if sys.platform == "win32":
        return False
    import fcntl

    with path.open("rb") as file:
        try:
            fcntl.lockf(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            return True
    return False


def _holders(database: Path) -> str:
    import psutil

    found = []
    for process in psutil.process_iter():
        with suppress(psutil.Error):
            if process.pid != os.getpid() and any(Path(f.path) == database for f in process.open_files()):
                found.append(f"{process.name()} (process {process.pid} of {process.username()})")
    return ", ".join(found) or "another program, such as R, Python or DBeaver"

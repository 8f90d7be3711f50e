"""Connections to a workspace's DuckDB files."""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from warehouse.errors import Unreadable
from warehouse.open_clients import log_is_foreign
from warehouse.tables import literal
from warehouse.workspace import DATABASE_NAME, Workspace

# dbt/profiles.yml repeats these.
OFFLINE: dict[str, Any] = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}
READABLE_BY_1X_CLIENTS: dict[str, Any] = {"storage_compatibility_version": "v1.0.0"}


def connect_for_writing(path: Path) -> DuckDBPyConnection:
    con = duckdb.connect(path, config=OFFLINE | READABLE_BY_1X_CLIENTS)
    con.execute("set enable_progress_bar = false")
    return con


@dataclass
class _Opened:
    """The published database as one process last opened it, which takes a tenth of a second."""

    file: tuple[Any, ...]
    database: DuckDBPyConnection
    closing: ExitStack
    users: int = 0


_kept: list[_Opened] = []
_keeping = ContextVar("keeping", default=False)


@contextmanager
def kept_open_between_reads() -> Iterator[None]:
    """For a command that ends soon. An open file keeps a client from writing, so `let_go` before any long work."""
    token = _keeping.set(True)
    try:
        yield
    finally:
        _keeping.reset(token)
        let_go()


def let_go() -> None:
    while _kept:
        _close_if_unused(_kept.pop())


@contextmanager
def read(workspace: Workspace) -> Iterator[DuckDBPyConnection]:
    """A read-only connection to the published database, as it stands now."""
    require(workspace)
    stat = workspace.database.stat()
    file = (workspace.database, stat.st_ino, stat.st_mtime_ns, stat.st_size)
    opened = next((one for one in _kept if one.file == file), None) or _open(workspace, file)
    opened.users += 1
    try:
        with opened.database.cursor() as con:
            con.execute("set enable_progress_bar = false; use warehouse")
            con.execute("set variable workspace_root = ?", [str(workspace.root)])
            yield con
    finally:
        opened.users -= 1
        _close_if_unused(opened)


def _open(workspace: Workspace, file: tuple[Any, ...]) -> _Opened:
    let_go()
    with ExitStack() as stack:
        # Attached, not opened: DuckDB would hand back its cached handle on a file that has since been replaced.
        con = duckdb.connect(":memory:", config=OFFLINE)
        try:
            if log_is_foreign(workspace) or not _attach(con, workspace.database):
                # A client opened the file for writing, as R and Python do by default. It must not block us.
                copy = Path(stack.enter_context(tempfile.TemporaryDirectory())) / DATABASE_NAME
                shutil.copyfile(workspace.database, copy)
                _attach(con, copy)
        except duckdb.Error as error:
            raise unreadable(workspace, error) from error
        stack.callback(con.close)
        opened = _Opened(file, con, stack.pop_all())
    if _keeping.get():
        _kept.append(opened)
    return opened


def _close_if_unused(opened: _Opened) -> None:
    if not opened.users and not any(one is opened for one in _kept):
        opened.closing.close()


def workspace_of(con: DuckDBPyConnection) -> Workspace | None:
    """The workspace that `read` opened. None for any other connection."""
    [(root,)] = con.execute("select getvariable('workspace_root')").fetchall()
    return Workspace(Path(root)) if root else None


def _attach(con: DuckDBPyConnection, path: Path) -> bool:
    """False where a writer has it locked."""
    try:
        con.execute(f"attach {literal(str(path))} as warehouse (read_only)")
    except duckdb.IOException as error:
        if "set lock" in str(error).lower():
            return False
        raise
    return True


def require(workspace: Workspace) -> None:
    if not workspace.database.is_file():
        raise Unreadable(
            f"{workspace.database} does not exist. `bottomfish rebuild` makes it again from archive/ and runs/."
        )
    if not os.access(workspace.database, os.R_OK):
        raise Unreadable(
            f"You may not read {workspace.database}. Its owner can let your group in with chmod g+rw."
        )


def unreadable(workspace: Workspace, error: Exception) -> Unreadable:
    return Unreadable(
        f"{workspace.database} cannot be read: {error}\n"
        "`bottomfish rebuild` makes it again from archive/ and runs/."
    )


def has_table(con: DuckDBPyConnection, schema: str, name: str) -> bool:
    return bool(
        con.execute(
            "select 1 from information_schema.tables "
            "where table_catalog = current_database() and table_schema = ? and table_name = ?",
            [schema, name],
        ).fetchall()
    )

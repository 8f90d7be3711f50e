"""One writer at a time. The lock is the operating system's, so it ends with a killed process."""

import os
import socket
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime

from filelock import FileLock, Timeout

from warehouse.errors import Busy
from warehouse.permissions import make_file
from warehouse.workspace import Workspace


@contextmanager
def writer_lock(
    workspace: Workspace, purpose: str, wait_seconds: float, progress: Callable[[str], None]
) -> Iterator[None]:
    lock, holder = (
        FileLock(make_file(workspace.cache / "writer.lock")),
        make_file(workspace.cache / "writer.txt"),
    )
    try:
        lock.acquire(timeout=0)
    except Timeout:
        who = holder.read_text(encoding="utf-8") or "another command"
        progress(f"Waiting for {who}, which is writing to this workspace")
        try:
            lock.acquire(timeout=wait_seconds)
        except Timeout:
            raise Busy(
                f"This workspace is being written by {who}. Try again when that ends, "
                "or raise compute.lock_wait_seconds in bottomfish.toml."
            ) from None
    try:
        holder.write_text(
            f"`{purpose}` (process {os.getpid()} on {socket.gethostname()}, since {datetime.now():%F %T})",
            encoding="utf-8",
        )
        yield
    finally:
        lock.release()

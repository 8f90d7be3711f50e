"""Runs the Dagster UI and daemon for a workspace, on loopback."""

import os
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import psutil
from filelock import FileLock, Timeout

from dagster_project.definitions import workspace_definitions
from dagster_project.instance import dagster_home
from warehouse.errors import Refused
from warehouse.permissions import make_file
from warehouse.workspace import Workspace

HOST = "127.0.0.1"


@contextmanager
def serving(workspace: Workspace, port: int) -> Iterator[subprocess.Popen[bytes]]:
    """Yields once the UI answers, and stops everything on the way out."""
    _check_definitions(workspace)
    log = make_file(workspace.cache / "serve.log")
    environment = {"DAGSTER_HOME": str(dagster_home(workspace)), "BOTTOMFISH_WORKSPACE": str(workspace.root)}
    command = [sys.executable, "-m", "dagster", "dev", "--host", HOST, "--port", str(port)]
    command += ["--module-name", "dagster_project.definitions", "--log-level", "warning"]
    with _only_server(workspace), log.open("wb") as output:
        _require_free(port)
        # Not in the workspace's root, where reports/ could be taken for the package of that name.
        server = subprocess.Popen(
            command,
            cwd=workspace.cache,
            env=os.environ | environment,
            stdout=output,
            stderr=subprocess.STDOUT,
        )
        try:
            while not _answers(port):
                if server.poll() is not None:
                    raise Refused(f"The Dagster server did not start. See {log}.")
                time.sleep(0.5)
            yield server
        finally:
            _stop(server)


def _stop(server: subprocess.Popen[bytes]) -> None:
    """Ends the server and all that it started. A run that is cut short loses nothing."""
    try:
        family = [psutil.Process(server.pid), *psutil.Process(server.pid).children(recursive=True)]
    except psutil.NoSuchProcess:
        return
    # `dagster dev` does not pass a termination on to the web server and the daemon.
    for end in (psutil.Process.terminate, psutil.Process.kill):
        for process in family:
            with suppress(psutil.NoSuchProcess):
                end(process)
        _, family = psutil.wait_procs(family, timeout=5)


def _check_definitions(workspace: Workspace) -> None:
    """A bad setting must stop `serve` here, not leave a server that loads nothing."""
    import dagster as dg

    try:
        dg.Definitions.validate_loadable(workspace_definitions(workspace))
    except dg.DagsterInvalidDefinitionError as error:
        where = "bottomfish.toml, `schedule.cron`" if "cron" in str(error) else "The asset graph"
        raise Refused(f"{where}: {error}") from error


@contextmanager
def _only_server(workspace: Workspace) -> Iterator[None]:
    lock = FileLock(make_file(workspace.cache / "serve.lock"))
    try:
        lock.acquire(timeout=0)
    except Timeout:
        raise Refused("`bottomfish serve` is already running for this workspace.") from None
    try:
        yield
    finally:
        lock.release()


def _require_free(port: int) -> None:
    try:
        socket.create_server((HOST, port)).close()
    except OSError as error:
        raise Refused(f"Port {port} cannot be used: {error.strerror}. Choose another with --port.") from error


def _answers(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((HOST, port)) == 0

"""Workspaces that the tests share. Each costly one is made once a session, even under pytest-xdist."""

import gc
import os
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner
from filelock import FileLock
from threadpoolctl import threadpool_limits

from bottomfish.cli import main
from tests.intake.in_memory import intake, intake_database  # noqa: F401
from warehouse import database, helper_processes
from warehouse.workspace import Workspace

EXTERNAL = Path(__file__).parents[2] / "shared" / "data" / "external"


def pytest_configure():
    gc.set_threshold(*helper_processes.RARE_COLLECTIONS)
    # The other core has tests of its own, on which idle BLAS threads would spin.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    threadpool_limits(1)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "once" in item.fixturenames:
            item.add_marker(pytest.mark.slow)
    # Quick files go last, so that neither worker ends long after the other.
    slow = {item.path for item in items if item.get_closest_marker("slow")}
    items.sort(key=lambda item: item.path not in slow)


@pytest.fixture(scope="session")
def external():
    if not EXTERNAL.is_dir():
        pytest.skip("needs real outside data that the project may not hold, in ../shared/data/external")
    return EXTERNAL


@pytest.fixture(scope="session")
def cli():
    """Runs `bottomfish ARGS` in this process. The result has `stdout`, `stderr` and `output` (both)."""

    def run(*args, expect=0):
        words = [str(arg.root if isinstance(arg, Workspace) else arg) for arg in args]
        result = CliRunner().invoke(main, words, catch_exceptions=False, prog_name="bottomfish")
        assert result.exit_code == expect, result.output
        assert "a fault of its own" not in result.output, result.output
        return result

    return run


@pytest.fixture(scope="session")
def query():
    def run(workspace, sql, parameters=None):
        with database.read(workspace) as con:
            return con.execute(sql, parameters).df()

    return run


@pytest.fixture(scope="session")
def once(tmp_path_factory):
    """`once(name, fill)` gives a folder that `fill(folder)` filled, whichever worker came first.

    BOTTOMFISH_TEST_SHARED names a folder that keeps them from one run to the next. Delete one to make it again.
    """
    base = tmp_path_factory.getbasetemp()
    base = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    base = Path(os.environ.get("BOTTOMFISH_TEST_SHARED") or base)
    base.mkdir(parents=True, exist_ok=True)

    def get(name, fill):
        folder = base / f"shared-{name}"
        with FileLock(base / f"{name}.lock"):
            if not (folder.exists() and (base / f"{name}.done").exists()):
                (base / f"{name}.done").unlink(missing_ok=True)
                if folder.exists():
                    pytest.fail(
                        f"the shared `{name}` could not be made; see the first failure, or delete {folder}"
                    )
                folder.mkdir()
                fill(folder)
                (base / f"{name}.done").touch()
        return folder

    return get


@pytest.fixture(scope="session")
def copy_of(tmp_path_factory):
    def copy(workspace):
        folder = tmp_path_factory.mktemp("workspace")
        shutil.copytree(workspace.root, folder, dirs_exist_ok=True)
        return Workspace.open(folder)

    return copy


@pytest.fixture(scope="session")
def empty(once, cli):
    """An initialised workspace with its marts built and nothing loaded. Read only."""

    def fill(folder):
        cli("init", folder)
        cli("assess", "-w", folder)

    return Workspace.open(once("empty", fill))


@pytest.fixture(scope="session")
def make_workspace(empty, copy_of):
    return lambda: copy_of(empty)


@pytest.fixture
def workspace(make_workspace):
    return make_workspace()


@pytest.fixture(scope="session")
def demo(once, cli, empty):
    """The finished demo. Read only: change a `copy_of(demo)`."""

    def fill(folder):
        shutil.copytree(empty.root, folder, dirs_exist_ok=True)
        cli("demo", folder)

    return Workspace.open(once("demo", fill))

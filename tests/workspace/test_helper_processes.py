"""A helper process gives what this one would, and costs nothing but time when it fails."""

import math
import operator
import os
import signal
import subprocess
import sys
import time

import psutil
import pytest

from reports.frame.page import assessment_page
from tests.operations.small_stock import SETTINGS, write_series
from warehouse import database, helper_processes

pytestmark = pytest.mark.skipif(helper_processes._cores() < 2, reason="one core gets no helper")


@pytest.fixture
def helper():
    started = helper_processes.Helper()
    started.allowed = True
    started.prepare("warehouse.errors")  # It has no `warm_up`, which must do no harm.
    yield started
    started.stop()


def test_work_is_done_elsewhere_while_this_process_does_its_own(helper):
    done, heard = [], []
    helper.meanwhile.append(lambda: done.append("own work"))
    assert helper.call(os.getpid) != os.getpid()
    assert done == ["own work"]
    assert helper.call(print, "not an answer") is None
    assert helper.call(operator.call, operator.methodcaller("__call__", "step 1"), hear=heard.append) is None
    assert heard == ["step 1"]


def test_an_error_is_raised_here_as_itself(helper):
    with pytest.raises(ValueError, match="math domain"):
        helper.call(math.sqrt, -1)


def test_the_work_of_a_killed_helper_is_done_here(helper):
    os.kill(helper.call(os.getpid), signal.SIGKILL)
    assert helper.call(os.getpid) == os.getpid()


def test_none_is_started_unless_allowed():
    helper = helper_processes.Helper()
    helper.prepare("warehouse.errors")
    assert helper.call(os.getpid) == os.getpid()


def test_a_busy_helper_ends_with_its_killed_parent():
    program = (
        "import os, time; from warehouse.helper_processes import DBT; DBT.allowed = True; DBT.prepare('warehouse.errors')\n"
        "pid = DBT.call(os.getpid); DBT.meanwhile.append(lambda: print(pid, flush=True)); DBT.call(time.sleep, 600)"
    )
    with subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE) as parent:
        child = psutil.Process(int(parent.stdout.readline()))
        parent.kill()
    deadline = time.monotonic() + 60
    with pytest.raises(psutil.NoSuchProcess):
        while time.monotonic() < deadline:
            if child.status() == psutil.STATUS_ZOMBIE:
                raise psutil.NoSuchProcess(child.pid)
            time.sleep(0.05)


def test_commands_with_helpers_refuse_publish_and_draw_as_those_without(workspace, query, tmp_path):
    def run(*words):
        command = [sys.executable, "-m", "bottomfish", *map(str, words), "-w", workspace.root]
        return subprocess.run(command, capture_output=True, text=True)

    (workspace.assessments / "small.toml").write_text(SETTINGS)
    (tmp_path / "bad.csv").write_text("series,year,value,se\ncpue,2000,5,1\ncpue,2001,5,-1\n")
    refused = run("ingest", tmp_path / "bad.csv")
    assert refused.returncode == 1 and "bad.csv, line 3" in refused.stderr
    for words in (("ingest", "--synthetic", write_series(tmp_path / "small.csv", 2018)), ("assess", "small")):
        ended = run(*words)
        assert ended.returncode == 0 and ended.stdout, ended.stderr
    assert set(query(workspace, "select suite from ledger.checks where passed").suite) == {
        "annual_series",
        "dbt",
    }
    with database.read(workspace) as con:
        assert assessment_page(workspace, con, "small") == (workspace.reports / "small.html").read_text(
            "utf-8"
        )

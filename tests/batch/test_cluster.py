"""A real Dask scheduler and two worker processes, all on loopback."""

import socket
import subprocess
import sys
from pathlib import Path

import pytest

from analysis.batch import cluster, fingerprint
from analysis.batch.run import run_batch
from analysis.errors import DataError
from analysis.production.fit import fit_many
from tests.batch.jobs import refuse

pytestmark = pytest.mark.slow

distributed = pytest.importorskip("distributed", reason="needs the optional extra bottomfish[dask]")
LOOPBACK = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}


@pytest.fixture
def scheduler(tmp_path):
    with distributed.LocalCluster(
        n_workers=0, scheduler_port=0, scheduler_kwargs={"dashboard": False}, **LOOPBACK
    ) as local:
        yield local


@pytest.fixture
def workers(scheduler, tmp_path):
    command = [sys.executable, "-m", "distributed.cli.dask_worker", scheduler.scheduler_address]
    command += ["--no-nanny", "--no-dashboard", "--nthreads", "1", "--local-directory", str(tmp_path)]
    command += ["--host", LOOPBACK["host"], "--dashboard-address", LOOPBACK["dashboard_address"]]
    processes = {
        name: subprocess.Popen([*command, "--name", name], cwd=Path(__file__).parents[2]) for name in "ab"
    }
    try:
        with distributed.Client(scheduler, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=300)
        yield processes
    finally:
        for process in processes.values():
            process.kill()
            process.wait()


def test_results_equal_local_ones_and_a_killed_worker_loses_no_fit(
    scheduler, workers, jobs, assert_equal_to_single_fits
):
    address, killed = scheduler.scheduler_address, []
    assert_equal_to_single_fits(fit_many(jobs, scheduler=address))

    def kill_a_busy_worker(message):
        busy = [worker.name for worker in list(scheduler.scheduler.workers.values()) if worker.processing]
        if busy and not killed:
            workers[busy[0]].kill()
            killed.append(busy[0])

    assert_equal_to_single_fits(fit_many(jobs, scheduler=address, progress=kill_a_busy_worker))
    assert workers[killed[0]].wait() != 0
    with pytest.raises(DataError, match="cannot be done"):
        run_batch(refuse, [0], scheduler=address)


def test_a_worker_with_other_code_is_refused(scheduler, workers, monkeypatch):
    assert run_batch(abs, [-1], scheduler=scheduler.scheduler_address) == [1]
    monkeypatch.setitem(fingerprint.FINGERPRINT, "bottomfish's code", "edited")
    with pytest.raises(DataError, match=r"tcp://127.0.0.1:\d+ runs other code .*code \w{12}, not edited"):
        run_batch(abs, [-1], scheduler=scheduler.scheduler_address)
    monkeypatch.setattr(fingerprint, "__name__", "analysis.batch.of_a_later_release")
    with pytest.raises(DataError, match="it has an older bottomfish"):
        run_batch(abs, [-1], scheduler=scheduler.scheduler_address)


def test_a_scheduler_without_workers_is_reported(scheduler, monkeypatch):
    monkeypatch.setattr(cluster, "WORKER_WAIT_SECONDS", 0.2)
    with pytest.raises(DataError, match="has no workers"):
        run_batch(refuse, [0], scheduler=scheduler.scheduler_address)


def test_a_scheduler_that_does_not_answer_is_reported(monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        with pytest.raises(DataError, match="No Dask scheduler answers"):
            run_batch(refuse, [0], scheduler=f"tcp://127.0.0.1:{ours.getsockname()[1]}")


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(DataError, match=r"bottomfish\[dask\]"):
        run_batch(refuse, [0], scheduler="unused")

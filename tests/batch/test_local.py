import os

import pytest

from analysis.batch.run import run_batch
from analysis.errors import DataError
from analysis.production.fit import fit_many
from tests.batch.jobs import die, process_and_threads, refuse, square_or_die_once

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("workers", [2, None])
def test_a_pool_gives_the_fits_that_one_process_gives(jobs, assert_equal_to_single_fits, workers):
    messages = []
    assert_equal_to_single_fits(fit_many(jobs, workers=workers, progress=messages.append))
    assert messages[-1] == "12 of 12 fits done"


def test_workers_are_other_processes_with_one_thread_each():
    processes, threads = zip(*run_batch(process_and_threads, range(6), workers=2), strict=True)
    assert os.getpid() not in processes and len(set(processes)) <= 2
    assert set.union(*threads) == {1}
    assert run_batch(process_and_threads, [0, 1], workers=1)[0][0] == os.getpid()


def test_a_killed_worker_loses_no_job(tmp_path):
    jobs = [(number, tmp_path / "died") for number in range(6)]
    assert run_batch(square_or_die_once, jobs, workers=2) == [0, 1, 4, 9, 16, 25]
    assert (tmp_path / "died").exists()


def test_a_job_that_always_kills_its_worker_is_given_up():
    with pytest.raises(DataError, match="died 3 times"):
        run_batch(die, [0, 1], workers=2)


def test_a_jobs_error_reaches_the_caller():
    with pytest.raises(DataError, match="cannot be done"):
        run_batch(refuse, [0, 1], workers=2)


def test_no_jobs_and_no_workers():
    assert run_batch(refuse, []) == []
    with pytest.raises(DataError, match="`workers` is 0"):
        run_batch(refuse, [0], workers=0)

import os

import pytest

from analysis.batch import run
from analysis.batch.run import begin_batch, drop_begun, run_batch
from analysis.errors import DataError
from analysis.production.fit import fit_many
from tests.batch.jobs import die, note_and_square, process_and_threads, refuse, square_or_die_once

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


@pytest.fixture
def two_cores(monkeypatch):
    monkeypatch.setattr(run, "available_cores", lambda: 2)
    yield
    drop_begun()


def test_a_begun_job_is_done_once_and_stands_for_no_other(two_cores, tmp_path):
    log = tmp_path / "log"
    begin_batch(note_and_square, [(number, log) for number in (1, 2, 3)])
    assert run_batch(note_and_square, [(number, log) for number in (3, 4, 1)]) == [9, 16, 1]
    assert sorted(set(log.read_text().split()) - {"2"}) == ["1", "3", "4"]
    assert max(map(log.read_text().count, "134")) == 1


def test_a_begun_job_is_not_taken_for_that_of_another_function(two_cores):
    begin_batch(refuse, [-1, -2])
    assert run_batch(abs, [-1, -2]) == [1, 2]
    with pytest.raises(DataError, match="cannot be done"):
        run_batch(refuse, [-1, -2])


def test_a_worker_killed_in_a_begun_batch_loses_no_job(two_cores, tmp_path):
    jobs = [(number, tmp_path / "died") for number in range(6)]
    begin_batch(square_or_die_once, jobs)
    assert run_batch(square_or_die_once, jobs) == [0, 1, 4, 9, 16, 25]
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

"""Run a function over many jobs: in a local process pool, or on Dask where a scheduler is named."""

import io
import os
import threading
import time
import warnings
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import Executor, Future
from contextlib import closing, suppress
from functools import partial
from typing import Any, TypeVar

from analysis.errors import DataError

Job = TypeVar("Job")
Result = TypeVar("Result")

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
# Idle workers wait this long, so that the next batch of a run finds the sampler loaded.
_IDLE_SECONDS = 120
_POOL_STARTS = 3

_begun: dict[bytes, Future[Any]] = {}
"""By the whole of each job, pickled, so that no result is taken for another job's."""


def available_cores() -> int:
    """The cores that this process may use, which a container can set below the machine's."""
    from loky import cpu_count

    return cpu_count()


def run_batch(
    function: Callable[[Job], Result],
    jobs: Sequence[Job],
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[str], None] = lambda message: None,
) -> list[Result]:
    """`function` of each job, in order. Each job has one BLAS thread, and should carry its own seed.

    `workers` local processes (default: one for each core; 1 means this process) share the jobs, unless
    `scheduler` gives a Dask address. The jobs of a worker that dies are run again. A job's error is raised.
    """
    if workers is not None and workers < 1:
        raise DataError(f"`workers` is {workers}. Give 1 or more, or leave it out to use every core.")
    task = partial(_with_one_thread, function)
    if scheduler and jobs:
        from analysis.batch.cluster import on_cluster

        finished = on_cluster(task, jobs, scheduler)
    elif (workers := workers or available_cores()) == 1 or len(jobs) <= 1:
        finished = ((position, task(job)) for position, job in enumerate(jobs))
    else:
        finished = _in_pool(task, jobs, workers)
    results: dict[int, Result] = {}
    with closing(finished):
        for position, result in finished:
            results[position] = result
            progress(f"{len(results)} of {len(jobs)} fits done")
    return [results[position] for position in range(len(jobs))]


def begin_batch(function: Callable[[Job], Result], jobs: Sequence[Job]) -> None:
    """Queue these in the default pool, and do not wait. `run_batch` takes up those that it is given again."""
    task, workers = partial(_with_one_thread, function), available_cores()
    if workers > 1 and len(jobs) > 1:
        from loky import BrokenProcessPool

        pool = _pool(workers)
        with suppress(BrokenProcessPool):
            for job in jobs:
                if (key := _key(task, job)) not in _begun:
                    _begun[key] = pool.submit(task, job)


def drop_begun() -> None:
    """Cancel and forget what `begin_batch` queued and nobody took up."""
    while _begun:
        _begun.popitem()[1].cancel()


def _key(task: Callable[[Job], Result], job: Job) -> bytes:
    import cloudpickle

    pickler = cloudpickle.Pickler(packed := io.BytesIO())
    pickler.fast = True  # Otherwise equal jobs differ by which of their parts are one object.
    pickler.dump((task, job))
    return packed.getvalue()


def _with_one_thread(function: Callable[[Job], Result], job: Job) -> Result:
    from threadpoolctl import threadpool_limits

    with threadpool_limits(1):
        return function(job)


def _in_pool(
    task: Callable[[Job], Result], jobs: Sequence[Job], workers: int
) -> Generator[tuple[int, Result], None, None]:
    from loky import BrokenProcessPool, as_completed

    waiting = dict(enumerate(jobs))
    for _ in range(_POOL_STARTS):
        pool, futures = _pool(workers), {}
        try:
            for position, job in waiting.items():
                begun = _begun.pop(_key(task, job), None) if _begun else None
                futures[begun or pool.submit(task, job)] = position
            for future in as_completed(futures):
                yield futures[future], future.result()
                del waiting[futures[future]]
            return
        except BrokenProcessPool:
            continue
        finally:
            for future in futures:
                future.cancel()
    raise DataError(
        f"A worker process died {_POOL_STARTS} times, with {len(waiting)} of {len(jobs)} fits still to do. "
        "The machine may be short of memory: set fewer `workers`."
    )


def _pool(workers: int) -> Executor:
    from loky import get_reusable_executor

    # An idle worker that times out just as a batch begins is replaced, and no job is lost.
    warnings.filterwarnings("ignore", "A worker stopped while some jobs were given", UserWarning)
    return get_reusable_executor(
        workers, timeout=_IDLE_SECONDS, env=_ONE_THREAD, initializer=_end_with_parent
    )


def _end_with_parent() -> None:
    """A worker whose parent was killed would otherwise finish its queue, and then idle."""

    def watch(parent: int) -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    threading.Thread(target=watch, args=(os.getppid(),), daemon=True).start()

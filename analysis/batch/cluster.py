"""Jobs on a Dask cluster, whose scheduler gives a dead worker's jobs to the others."""

from collections.abc import Callable, Generator, Sequence
from functools import partial
from typing import Any

from analysis.errors import DataError

CONNECT_SECONDS = 10
WORKER_WAIT_SECONDS = 120


def on_cluster(
    task: Callable[[Any], Any], jobs: Sequence[Any], address: str
) -> Generator[tuple[int, Any], None, None]:
    """Each job's position and result, as it finishes."""
    try:
        from distributed import Client, KilledWorker
        from distributed.client import FutureCancelledError
    except ImportError as error:
        raise DataError(
            f"A Dask scheduler is set ({address}), but Dask is not installed. Install `bottomfish[dask]`, "
            "or remove the setting to fit on this machine."
        ) from error
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise DataError(
            f"No Dask scheduler answers at {address}. Start it, or remove the setting to fit on this machine."
        ) from error
    with client, client.as_current():
        try:
            yield from _results(client, task, jobs, address)
        except (KilledWorker, FutureCancelledError) as error:
            raise DataError(
                f"The Dask cluster at {address} could not finish the fits: {error} Check its scheduler, and "
                "that its workers have this version of bottomfish and enough memory."
            ) from error


def _results(
    client: Any, task: Callable[[Any], Any], jobs: Sequence[Any], address: str
) -> Generator[tuple[int, Any], None, None]:
    from distributed import wait

    # The job is bound to the function, since Dask would take a dataclass argument apart.
    waiting = {client.submit(partial(task, job), pure=False): position for position, job in enumerate(jobs)}
    while waiting:
        try:
            done = wait(list(waiting), timeout=WORKER_WAIT_SECONDS, return_when="FIRST_COMPLETED").done
        except TimeoutError:
            if client.nthreads():
                continue
            raise DataError(
                f"The Dask scheduler at {address} has no workers. Start some with `dask worker {address}`."
            ) from None
        for future in done:
            yield waiting.pop(future), future.result()

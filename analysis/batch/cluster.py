"""Jobs on a Dask cluster, whose scheduler gives a dead worker's jobs to the others."""

from collections.abc import Callable, Generator, Sequence
from functools import partial
from typing import Any

from analysis.batch import fingerprint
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

    waiting = {client.submit(_checked(task, job), pure=False): position for position, job in enumerate(jobs)}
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
            worker, differences, result = future.result()
            if differences:
                raise DataError(
                    f"The Dask worker {worker} runs other code than this machine ({'; '.join(differences)}), so its "
                    "fits were refused. Install this version of bottomfish there and restart the worker."
                )
            yield waiting.pop(future), result


def _checked(task: Callable[[Any], Any], job: Any) -> Callable[[], tuple[str, list[str], Any]]:
    """The job, behind a check that each worker makes, even one that joins late.

    The check travels whole and unpacks the job last, so that it also runs where our modules differ or are missing.
    """
    import cloudpickle

    packed, module, ours = (
        cloudpickle.dumps(partial(task, job)),
        fingerprint.__name__,
        fingerprint.FINGERPRINT,
    )

    def run() -> tuple[str, list[str], Any]:
        from distributed import get_worker

        try:
            theirs = __import__(module, fromlist=["FINGERPRINT"]).FINGERPRINT
        except ImportError:
            return get_worker().address, ["it has an older bottomfish, or none"], None
        differences = [
            f"{key} {theirs.get(key)}, not {own}" for key, own in ours.items() if theirs.get(key) != own
        ]
        return get_worker().address, differences, None if differences else cloudpickle.loads(packed)()

    return run

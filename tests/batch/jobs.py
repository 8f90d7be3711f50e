"""Jobs that workers can import."""

import os
import signal

from analysis.errors import DataError


def square_or_die_once(job):
    number, marker = job
    if number == 2 and not marker.exists():
        marker.touch()
        os.kill(os.getpid(), signal.SIGKILL)
    return number**2


def die(job):
    os._exit(1)


def refuse(job):
    raise DataError(f"Job {job} cannot be done.")


def process_and_threads(job):
    import numpy  # noqa: F401  (loads the BLAS)
    from threadpoolctl import threadpool_info

    return os.getpid(), {library["num_threads"] for library in threadpool_info()}


def note_and_square(job):
    number, log = job
    with log.open("a") as file:
        file.write(f"{number}\n")
    return number**2

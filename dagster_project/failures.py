"""Turns an exception into what a user should read."""

import errno
import os
import traceback

from analysis.errors import DataError
from warehouse.errors import Refused

_DISK_FULL = ("no space left on device", "disk is full", "disk quota exceeded", "file too large")


def explain(error: BaseException) -> str:
    if _disk_is_full(error):
        return (
            "The disk is full. The published database is whole. "
            "Free about twice the size of warehouse.duckdb and of the files to load, then run the command again."
        )
    if isinstance(error, Refused | DataError):
        return str(error)
    if "Out of Memory Error" in str(error):  # DuckDB's words, which reach us from dbt as text
        return (
            "DuckDB needs more memory than it is allowed. The published database is whole. "
            "Raise `database_memory_mb` under [compute] in bottomfish.toml, then run the command again."
        )
    if isinstance(error, OSError):
        return f"{error}. The published database is whole. Mend that, then run the command again."
    return (
        f"bottomfish met a fault of its own, not of your data: {type(error).__name__}: {error}\n"
        "The published database is whole. BOTTOMFISH_DEBUG=1 shows where it happened."
    )


def show_traceback_if_debugging() -> None:
    """For an `except` block."""
    if os.environ.get("BOTTOMFISH_DEBUG"):
        traceback.print_exc()


def _disk_is_full(error: BaseException) -> bool:
    return any(
        getattr(cause, "errno", None) == errno.ENOSPC
        or any(text in str(cause).lower() for text in _DISK_FULL)
        for cause in _causes(error)
        if not isinstance(cause, Refused | DataError)
    )


def _causes(error: BaseException | None) -> list[BaseException]:
    # Dagster raises a step's error again from its own wrapper, so the chain can be a circle.
    chain: list[BaseException] = []
    while error is not None and error not in chain:
        chain.append(error)
        error = error.__cause__ or error.__context__
    return chain

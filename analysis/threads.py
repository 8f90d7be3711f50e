"""Both cores for NumPy work that comes in pieces. Sorting and arithmetic on large arrays release Python's lock."""

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from analysis.batch.run import available_cores

Piece = TypeVar("Piece")
Result = TypeVar("Result")

_MOST_THREADS = 4
"""Each holds a piece's arrays, so this bounds the memory on a large machine."""


def in_threads(function: Callable[[Piece], Result], pieces: Iterable[Piece]) -> list[Result]:
    """`function` of each piece, in order."""
    threads = ThreadPoolExecutor(min(available_cores(), _MOST_THREADS))
    try:
        return list(threads.map(function, pieces))
    finally:
        threads.shutdown(cancel_futures=True)

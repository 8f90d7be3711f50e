"""Compile the kernel once per machine: it is kept on disk, and never beside the installed code."""

import threading
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numba
from numba import types

from analysis.production import kernel
from analysis.user_cache import writable_cache

_DOUBLES = types.CPointer(types.double)
_lock = threading.Lock()


@dataclass(frozen=True)
class CompiledKernel:
    log_density: Any
    expand: Any


_loaded: list[CompiledKernel] = []


def compiled_kernel(fallback: Path | None = None) -> CompiledKernel:
    """The kernel, from the user's cache folder or, where that cannot be written, from `fallback`."""
    with _lock:
        if not _loaded:
            # Given a folder that it cannot write, Numba would fall back on the installed package's own.
            _loaded.append(_compile(writable_cache(fallback)))
        return _loaded[0]


def _compile(folder: Path | None) -> CompiledKernel:
    previous = numba.config.CACHE_DIR
    # A cached function imports its module by name, which `bottomfish.private_names` can change.
    numba.config.CACHE_DIR = str(folder / kernel.__name__ if folder else previous)
    try:
        return _functions(cache=folder is not None)
    except Exception:
        # A damaged cache file or a full disk must cost only time. A fault in the kernel is raised again.
        return _functions(cache=False)
    finally:
        numba.config.CACHE_DIR = previous


def _functions(cache: bool) -> CompiledKernel:
    log_density = types.int64(types.uint64, _DOUBLES, _DOUBLES, _DOUBLES, types.voidptr)
    expand = types.int64(types.uint64, types.uint64, _DOUBLES, _DOUBLES, types.voidptr)
    return CompiledKernel(
        numba.cfunc(log_density, cache=cache, error_model="numpy")(kernel.log_density),
        numba.cfunc(expand, cache=cache, error_model="numpy")(kernel.expand),
    )

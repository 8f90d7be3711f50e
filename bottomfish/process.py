"""The process of the `bottomfish` command, from its start to its exit."""

import atexit
import os
import sys
import threading
from contextlib import suppress
from typing import NoReturn

from bottomfish.cli import OWN_PROCESS, main
from warehouse import helper_processes


def run() -> NoReturn:
    # A thread that returns from DuckDB or NumPy waits this long for one that runs Python. The default is 5 ms.
    sys.setswitchinterval(0.0005)
    try:
        main(prog_name="bottomfish", obj=OWN_PROCESS)
    except SystemExit as end:
        if not isinstance(end.code, int):
            raise
        _leave(end.code)
    sys.exit()


def _leave(code: int) -> None:
    """Ends as Python would, but without taking the libraries' objects apart one by one, which lasts two seconds."""
    for helper in helper_processes.ALL:
        helper.stop()
    threading._shutdown()  # type: ignore[attr-defined]
    atexit._run_exitfuncs()
    for stream in (sys.stdout, sys.stderr):
        with suppress(BrokenPipeError, AttributeError):
            stream.flush()
    os._exit(code)

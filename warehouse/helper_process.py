"""A second process, which imports slow libraries and takes on work while a command gets on with the rest.

It is only ever a short cut: where there is none, or it fails, the work is done in the calling process. It is a plain
child on two pipes and not a pool, so it starts before anything is imported and ends when its parent does.
"""

from __future__ import annotations

import gc
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any, TypeVar

from warehouse.discovery import module

Result = TypeVar("Result")

RARE_COLLECTIONS = (1_000_000, 20, 20)
"""The large libraries make millions of objects as they are imported, which the default collects over and over."""

_BOOT = "import sys; sys.path[:] = sys.argv[2:]; __import__(sys.argv[1], fromlist=['serve']).serve()"
_running: list[subprocess.Popen[bytes]] = []
_in_use = threading.Lock()


class NotDone(Exception):
    """There is no helper, or the work failed there."""


def start() -> None:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if cores > 1 and not _running:
        command, pipe = [sys.executable, "-c", _BOOT, __name__, *sys.path], subprocess.PIPE
        with suppress(OSError):
            _running.append(subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL))


def stop() -> None:
    while _running:
        process = _running.pop()
        process.kill()
        with suppress(OSError, ValueError):
            process.communicate()


def is_running() -> bool:
    return bool(_running)


def prepare(name: str) -> None:
    """Have it call `warm_up` in this module of ours, and do not wait."""
    with suppress(NotDone):
        _send(_warm_up, (name,), answered=False)


def ask(function: Callable[..., Result], *arguments: Any) -> Result:
    """`function(*arguments)`, in the helper. It must change nothing, since it may be cut short."""
    return _send(function, arguments, answered=True)


def call(function: Callable[..., Result], *arguments: Any) -> Result:
    """As `ask`, but what the helper cannot do is done here, where an error is raised as usual."""
    with suppress(NotDone):
        return ask(function, *arguments)
    return function(*arguments)


def _send(function: Callable[..., Any], arguments: tuple[Any, ...], *, answered: bool) -> Any:
    with _in_use:
        if not _running:
            raise NotDone
        requests, answers = _running[0].stdin, _running[0].stdout
        assert requests and answers
        try:
            pickle.dump((function, arguments, answered), requests, protocol=5)
            requests.flush()
            done, result = pickle.load(answers) if answered else (True, None)
        except BaseException as error:
            stop()  # The pipes are out of step.
            if isinstance(error, Exception):
                raise NotDone from error
            raise
    if not done:
        raise NotDone
    return result


@cache
def _warm_up(name: str) -> None:
    module(name).warm_up()


def serve() -> None:
    gc.set_threshold(*RARE_COLLECTIONS)
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # What a library prints must not be taken for an answer.
    try:
        while True:
            function, arguments, answered = pickle.load(sys.stdin.buffer)
            try:
                answer = pickle.dumps((True, function(*arguments)))
            except Exception:
                answer = pickle.dumps((False, None))
            del arguments
            if answered:
                answers.write(answer)
                answers.flush()
    finally:
        os._exit(0)

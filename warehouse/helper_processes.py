"""Processes that import slow libraries and take on work while a command gets on with the rest.

A helper is only ever a short cut: where there is none, or it fails, the work is done in the calling process. It is a
plain child on two pipes and not a pool, so it starts before anything is imported and ends when its parent does.
"""

from __future__ import annotations

import gc
import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from typing import Any, TypeVar

from warehouse.discovery import module

Result = TypeVar("Result")

RARE_COLLECTIONS = (1_000_000, 20, 20)
"""The large libraries make millions of objects as they are imported, which the default collects over and over."""

_BOOT = "import sys; sys.path[:] = sys.argv[2:]; __import__(sys.argv[1], fromlist=['serve']).serve()"
_ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1"}  # Its idle threads would spin on the other core.
_DONE, _FAILED, _TOLD = range(3)


class NotDone(Exception):
    """There is no helper, or the work failed there."""


class Helper:
    def __init__(self) -> None:
        self.allowed = False
        """Only a command that has the process to itself sets this."""
        self.meanwhile: list[Callable[[], object]] = []
        """What this process will have to do anyway, and does while it next waits for the helper."""
        self._process: subprocess.Popen[bytes] | None = None
        self._in_use = threading.Lock()

    @property
    def is_running(self) -> bool:
        return self._process is not None

    def prepare(self, name: str) -> None:
        """Start it if need be, have it call `warm_up` in this module of ours, and do not wait."""
        if self.allowed and not self.is_running and _cores() > 1:
            command, pipe = [sys.executable, "-c", _BOOT, __name__, *sys.path], subprocess.PIPE
            with suppress(OSError):
                self._process = subprocess.Popen(
                    command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=os.environ | _ONE_THREAD
                )
        self.begin(_warm_up, name)

    def begin(self, function: Callable[..., object], *arguments: Any) -> None:
        """Have it call this, and do not wait. Without a helper, nothing is called."""
        with self._in_use, suppress(NotDone):
            self._send(function, arguments, answered=False, tells=False)

    def ask(
        self, function: Callable[..., Result], *arguments: Any, hear: Callable[[Any], None] | None = None
    ) -> Result:
        """`function(*arguments)` in the helper. With `hear`, one more argument is a function that reaches it."""
        with self._in_use:
            self._send(function, arguments, answered=True, tells=hear is not None)
            try:
                while self.meanwhile:
                    self.meanwhile.pop(0)()
                kind, value = self._receive()
                while hear and kind == _TOLD:
                    hear(value)
                    kind, value = self._receive()
            except BaseException:
                self.stop()  # An answer is left unread.
                raise
        if kind != _DONE:
            raise NotDone
        return value

    def call(
        self, function: Callable[..., Result], *arguments: Any, hear: Callable[[Any], None] | None = None
    ) -> Result:
        """As `ask`, but what the helper did not finish is done again here, where an error is raised as usual."""
        try:
            return self.ask(function, *arguments, hear=hear)
        except NotDone:
            self.stop()
        return function(*arguments, hear) if hear else function(*arguments)

    def stop(self) -> None:
        process, self._process, self.allowed = self._process, None, False
        if process:
            process.kill()
            with suppress(OSError, ValueError):
                process.communicate()

    def _send(self, function: Callable[..., Any], arguments: Any, *, answered: bool, tells: bool) -> None:
        if not (self._process and self._process.stdin):
            raise NotDone
        request = pickle.dumps((function, arguments, tells), protocol=5)
        try:
            pickle.dump((request, answered), self._process.stdin, protocol=5)
            self._process.stdin.flush()
        except OSError as error:
            self.stop()
            raise NotDone from error

    def _receive(self) -> tuple[int, Any]:
        assert self._process and self._process.stdout
        try:
            return pickle.load(self._process.stdout)
        except (EOFError, pickle.UnpicklingError) as error:
            raise NotDone from error


DBT = Helper()
OTHER = Helper()
"""For Great Expectations, then for projections, then for figures."""
ALL = (DBT, OTHER)


def _cores() -> int:
    """A container's CPU quota is not looked for: the library that knows it would hold up the helpers' start."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@cache
def _warm_up(name: str) -> None:
    module(name).warm_up()


def serve() -> None:
    gc.set_threshold(*RARE_COLLECTIONS)
    # Other descriptors, so that no library reads a request or prints into an answer.
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    waiting: queue.SimpleQueue[tuple[bytes, bool]] = queue.SimpleQueue()

    def listen() -> None:
        try:
            while True:
                waiting.put(pickle.load(requests))
        finally:
            os._exit(0)  # The parent is gone.

    def answer(kind: int, value: Any) -> None:
        answers.write(pickle.dumps((kind, value)))
        answers.flush()

    def work(request: bytes, answered: bool) -> None:
        try:
            function, arguments, tells = pickle.loads(request)
            result = function(*arguments, partial(answer, _TOLD)) if tells else function(*arguments)
            if answered:
                answer(_DONE, result)
        except Exception:
            if answered:
                answer(_FAILED, None)

    threading.Thread(target=listen, daemon=True).start()
    try:
        while True:
            work(*waiting.get())
    finally:
        os._exit(1)

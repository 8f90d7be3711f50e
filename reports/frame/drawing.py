"""Shares the drawing of a page's panels with the helper process, which starts on them as they are made."""

from __future__ import annotations

import queue
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar

from matplotlib.axes import Axes

from reports.frame.images import Image, image, image_of_pickle
from warehouse import helper_processes


class _Easel:
    def __init__(self) -> None:
        self.waiting: queue.SimpleQueue[Axes | None] = queue.SimpleQueue()
        self.drawn: dict[Axes, Image] = {}
        self._sender = threading.Thread(target=self._send, daemon=True)
        self._sender.start()

    def _send(self) -> None:
        import cloudpickle  # for the lambdas that format ticks

        while (axes := self.waiting.get()) is not None:
            with suppress(Exception):  # It is then drawn here, where an error is raised as usual.
                self.drawn[axes] = helper_processes.OTHER.ask(image_of_pickle, cloudpickle.dumps(axes))

    def take_back(self) -> Iterator[Axes]:
        """The panels that the helper has not begun. It is done with the others when this ends."""
        with suppress(queue.Empty):
            while (axes := self.waiting.get_nowait()) is not None:
                yield axes
        self.waiting.put(None)
        self._sender.join()


_easel: ContextVar[_Easel | None] = ContextVar("easel", default=None)


@contextmanager
def shared_drawing() -> Iterator[None]:
    """Make a page's sections, and call `images`, inside this."""
    easel = _Easel() if helper_processes.OTHER.is_running else None
    token = _easel.set(easel)
    try:
        yield
    finally:
        _easel.reset(token)
        if easel:
            list(easel.take_back())


def begin(panels: Iterable[Axes]) -> None:
    """These panels are finished, and must not be changed again."""
    if easel := _easel.get():
        for axes in panels:
            easel.waiting.put(axes)


def images(panels: Iterable[Axes]) -> dict[Axes, Image]:
    drawn: dict[Axes, Image] = {}
    if easel := _easel.get():
        drawn = {axes: image(axes) for axes in easel.take_back()} | easel.drawn
    return {axes: drawn.get(axes) or image(axes) for axes in panels}

"""The terminal: results on stdout, progress and messages on stderr."""

import sys
import textwrap
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

import click


def say(message: str) -> None:
    click.echo(message, err=True)


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """A function that shows what is going on: on a spinner in a terminal, else a line for each step."""
    if sys.stderr.isatty():
        from rich.progress import Console, Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

        columns = SpinnerColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
        with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
            task = bar.add_task("", total=None)
            yield lambda message: bar.update(task, description=message)
        return
    last_subject, last_time = "", 0.0

    def log(message: str) -> None:
        nonlocal last_subject, last_time
        # A counter ("fit 3 of 38") would otherwise flood a log.
        subject = "".join(character for character in message if not character.isdigit())
        if subject != last_subject or time.monotonic() - last_time > 10:
            last_subject, last_time = subject, time.monotonic()
            say(message)

    yield log


def table(header: Sequence[str], rows: Iterable[Sequence[Any]], indent: str = "") -> str:
    """Aligned plain text, with numbers to the right. Nothing is cut short."""
    values = list(rows)
    cells = [list(header), *(["" if value is None else str(value) for value in row] for row in values)]
    widths = [max(len(row[i]) for row in cells) for i in range(len(header))]
    numeric = [any(_is_number(row[i]) for row in values) for i in range(len(header))]
    cells.insert(1, ["-" * width for width in widths])
    lines = (
        "  ".join(
            cell.rjust(width) if right else cell.ljust(width)
            for cell, width, right in zip(row, widths, numeric, strict=True)
        ).rstrip()
        for row in cells
    )
    return textwrap.indent("\n".join(lines), indent)


def _is_number(value: Any) -> bool:
    if isinstance(value, str):
        return value.lstrip("+-").rstrip("%").replace(",", "").replace(".", "", 1).isdigit()
    return isinstance(value, int | float | Decimal) and not isinstance(value, bool)

"""Times `bottomfish` commands as a user meets them: from the start of the process to its exit."""

from __future__ import annotations

import os
import sys
import tempfile
import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

import click
import psutil


@dataclass(frozen=True)
class Measured:
    seconds: float
    gigabytes: float
    """The most that the process and its helpers held together."""


def measure(*arguments: object, environment: Mapping[str, str] | None = None) -> Measured:
    """Runs Python with these arguments."""
    command, peak = [sys.executable, "-P", *map(str, arguments)], 0
    with tempfile.TemporaryFile("w+") as output:
        started = time.perf_counter()
        process = psutil.Popen(
            command, env={**os.environ, **(environment or {})}, stdout=output, stderr=output
        )
        while process.poll() is None:
            with suppress(psutil.NoSuchProcess):
                family = (process, *process.children(recursive=True))
                peak = max(peak, sum(one.memory_info().rss for one in family))
            time.sleep(0.1)
        seconds = time.perf_counter() - started
        if process.returncode:
            output.seek(0)
            raise click.ClickException(f"{' '.join(command[2:])} failed:\n{output.read()}")
    return Measured(seconds, peak / 1e9)


@dataclass(frozen=True)
class Program:
    environment: Mapping[str, str] = field(default_factory=dict)

    def __call__(self, *arguments: object) -> float:
        """Runs a command, and gives its seconds."""
        return measure("-m", "bottomfish", *arguments, environment=self.environment).seconds


def bigeye_options(folder: Path) -> list[object]:
    """For `fit`, from a folder that holds the catch, CPUE and errors of JABBA's bigeye example as CSV."""
    return [word for role in ("catch", "cpue", "se") for word in (f"--{role}", folder / f"bet_{role}.csv")]


def ten_years(program: Program, folder: Path, small_files: int) -> tuple[Path, list[Path]]:
    """A synthetic history, and files of ten rows each from the year after it."""
    program("simulate", "hdar", folder / "history", "--first-year", 2015, "--last-year", 2024)
    program("simulate", "hdar", folder / "next", "--first-year", 2025)
    [history], [following] = (folder / "history").glob("*.csv"), (folder / "next").glob("*.csv")
    header, *rows = following.read_text(encoding="utf-8").splitlines(keepends=True)
    distinct = list(dict.fromkeys(rows))
    files = [folder / f"ten_rows_{number}.csv" for number in range(small_files)]
    for number, file in enumerate(files):
        file.write_text("".join([header, *distinct[10 * number : 10 * number + 10]]), encoding="utf-8")
    return history, files

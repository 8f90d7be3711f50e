"""Times `bottomfish` commands as a user meets them: from the start of the process to its exit."""

from __future__ import annotations

import os
import subprocess
import sys
import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

import click


@dataclass(frozen=True)
class Program:
    environment: Mapping[str, str] = field(default_factory=dict)

    def __call__(self, *arguments: object) -> float:
        """Runs a command, and gives its seconds."""
        command = [sys.executable, "-P", "-m", "bottomfish", *map(str, arguments)]
        started = time.perf_counter()
        ended = subprocess.run(
            command, env={**os.environ, **self.environment}, capture_output=True, text=True
        )
        if ended.returncode:
            raise click.ClickException(f"{' '.join(command[3:])} failed:\n{ended.stderr}")
        return time.perf_counter() - started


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

"""Builds a small workspace from synthetic data, through the command line alone.

`python tests/compatibility/small_workspace.py DIR` works with any released version of bottomfish. Build one with
the version before a migration, and open it with the version after.
"""

import subprocess
import sys
from pathlib import Path


def build(folder, run):
    """`run(*words)` runs `bottomfish WORDS`. Leaves a load, a withdrawn load, a row set aside and an accepted run."""
    files = folder / "files"
    run("init", folder)
    run("simulate", "hdar", files, "--first-year", 2010, "--last-year", 2024, "--rows-per-year", 1500)
    run("ingest", "-w", folder, *sorted(files.glob("*.csv")))
    (files / "mistake.txt").write_text("year,catch_lb\n2020,1\n")
    run("ingest", "-w", folder, "--synthetic", files / "mistake.txt")
    run("undo", "-w", folder, 2)
    run("assess", "-w", folder, "deep7")


if __name__ == "__main__":
    build(
        Path(sys.argv[1]),
        lambda *words: subprocess.run([sys.executable, "-m", "bottomfish", *map(str, words)], check=True),
    )

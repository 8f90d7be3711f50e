"""Everyday commands of this code against those of an earlier commit, which is installed beside it."""

from __future__ import annotations

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from statistics import median

import click

from benchmarks.reproduction.tables import markdown
from benchmarks.whole_process import Program, bigeye_options, ten_years

BASELINE = "b5d3fc4"
TARGETS = {"fit": 2.5, "assess": 1.6, "ingest": 1.6, "demo": 1.3}
Case = Callable[[int], float]


def installed(source: Path, folder: Path) -> Program:
    """It shares this environment's libraries, so that only our own code differs."""
    options = ["--quiet", "--no-deps", "--no-build-isolation", "--target", str(folder / "packages")]
    subprocess.run([sys.executable, "-m", "pip", "install", *options, source], check=True)
    return Program({"PYTHONPATH": str(folder / "packages"), "BOTTOMFISH_CACHE": str(folder / "cache")})


def checked_out(commit: str, folder: Path) -> Path:
    subprocess.run(["git", "archive", "--output", folder / "source.tar", commit], check=True)
    shutil.unpack_archive(folder / "source.tar", folder / commit)
    return folder / commit


def cases(program: Program, folder: Path, bigeye: Path, history: Path, small: list[Path]) -> dict[str, Case]:
    """Making these warms the program's caches."""
    files = bigeye_options(bigeye)
    program("fit", "bigeye", *files, "-w", folder / "fitted")
    program("init", folder / "loaded")
    program("ingest", history, "-w", folder / "loaded")
    return {
        "fit": lambda turn: program("fit", "bigeye", *files, "-w", folder / f"fit_{turn}"),
        "assess": lambda turn: program("assess", "bigeye", "--seed", turn + 2, "-w", folder / "fitted"),
        "ingest": lambda turn: program("ingest", small[turn], "-w", folder / "loaded"),
        "demo": lambda turn: program("demo", folder / f"demo_{turn}"),
    }


@click.command()
@click.argument("bigeye", type=click.Path(exists=True, file_okay=False, resolve_path=True, path_type=Path))
@click.option("--turns", default=3, show_default=True, help="How often each runs each command.")
@click.option("--only", multiple=True, type=click.Choice(list(TARGETS)))
def main(bigeye: Path, turns: int, only: tuple[str, ...]) -> None:
    """BIGEYE is a folder with bet_catch.csv, bet_cpue.csv and bet_se.csv."""
    rows, missed = [], False
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        programs = {
            "before": installed(checked_out(BASELINE, folder), folder / "before"),
            "now": installed(Path.cwd(), folder / "now"),
        }
        history, small = ten_years(programs["before"], folder, turns)
        ready = [cases(program, folder / name, bigeye, history, small) for name, program in programs.items()]
        for name in only or TARGETS:
            pairs = [[own[name](turn) for own in ready] for turn in range(turns)]
            before, now = map(median, zip(*pairs, strict=True))
            ratios = [old / new for old, new in pairs]
            missed |= before / now < TARGETS[name]
            spread = f"{min(ratios):.2f} to {max(ratios):.2f}"
            rows.append(
                (f"`{name}`", f"{before:.1f}", f"{now:.1f}", f"{before / now:.2f}", spread, TARGETS[name])
            )
            click.echo(rows[-1], err=True)
    print(markdown(("Command", f"{BASELINE}, s", "Now, s", "Times as fast", "Range", "Target"), rows))
    sys.exit(missed)


if __name__ == "__main__":
    main()

"""Everyday commands in a workspace with 300 runs and 300 loads, against the same in a new one."""

from __future__ import annotations

import os
import shutil
import sqlite3
import sys
import tempfile
from collections.abc import Callable, Sequence
from contextlib import closing
from pathlib import Path
from statistics import median

import click
import pandas as pd

from benchmarks.reproduction.tables import markdown
from benchmarks.whole_process import Program, ten_years
from dagster_project.instance import dagster_home
from warehouse.intake.loading import apply_request
from warehouse.load_request import LoadRequest
from warehouse.runs.history import enter_stored_runs
from warehouse.runs.record import run_folder
from warehouse.transaction import transaction
from warehouse.workspace import Workspace

MOST = 1.5


def age(workspace: Workspace, files: Sequence[Path]) -> None:
    """For each file: load it, and enter a copy of run 1 and of load 1's checks. Whole commands would take hours."""
    with transaction(workspace, "ageing") as current:
        for number, file in enumerate(files, start=2):
            shutil.copytree(run_folder(workspace, 1), run_folder(workspace, number), copy_function=os.link)
            with current.connect() as con:
                apply_request(con, workspace, LoadRequest(files=[str(file)]), lambda message: None)
                con.execute(
                    "insert into ledger.checks select * replace (? as load_id) from ledger.checks where load_id = 1",
                    [number],
                )
                enter_stored_runs(con, workspace)
                con.execute("checkpoint")
        current.publish()
    repeat_dagster_runs(dagster_home(workspace) / "history", len(files))


def repeat_dagster_runs(history: Path, times: int) -> None:
    """Copies the records of the first load and the first run, under new names."""
    tables = {
        "runs.db": ["runs", "run_tags"],
        "runs/index.db": ["event_logs", "asset_event_tags", "asset_check_executions"],
    }
    for file, names in tables.items():
        with closing(sqlite3.connect(history / file)) as con, con:
            for name in names:
                rows = pd.read_sql(f"select * from {name}", con).drop(columns="id")
                copies = pd.concat([rows] * times, keys=range(times), names=["copy", None]).reset_index(0)
                if "run_id" in rows:
                    copies["run_id"] += "-" + copies["copy"].astype(str)
                copies.drop(columns="copy").to_sql(name, con, if_exists="append", index=False)
    for file_of_run in list(history.glob("runs/*-*.db")):
        for number in range(times):
            os.link(file_of_run, file_of_run.with_stem(f"{file_of_run.stem}-{number}"))


@click.command()
@click.option("--count", default=300, show_default=True, help="Of runs, and of loads.")
@click.option("--turns", default=3, show_default=True)
def main(count: int, turns: int) -> None:
    program = Program()
    with tempfile.TemporaryDirectory() as scratch:
        new, aged = Path(scratch, "new"), Path(scratch, "aged")
        history, files = ten_years(program, Path(scratch), count + turns)
        program("init", new)
        # One of the simulator's planted faults is a tenth of a small file.
        Workspace(new).settings_file.write_text("[intake]\nmax_set_aside_share = 1.0\n", encoding="utf-8")
        program("ingest", history, "-w", new)
        program("assess", "deep7", "-w", new)
        shutil.copytree(new, aged)
        age(Workspace.open(aged), files[turns + 1 :])
        for folder in (new, aged):
            program("ingest", files[turns], "-w", folder)  # which brings the marts up to date
        commands: dict[str, Callable[[int], Sequence[object]]] = {
            "ingest": lambda turn: ["ingest", files[turn]],
            "assess": lambda turn: ["assess", "deep7", "--seed", turn + 2],
            "status": lambda turn: ["status"],
        }
        seconds = {}
        for name, words in commands.items():
            pairs = [[program(*words(turn), "-w", folder) for folder in (new, aged)] for turn in range(turns)]
            seconds[name] = [median(each) for each in zip(*pairs, strict=True)]
        sizes = [f"{Workspace(folder).database.stat().st_size / 1e6:.0f}" for folder in (new, aged)]
    rows = [(f"`{name}`, s", f"{a:.1f}", f"{b:.1f}", f"{b / a:.2f}") for name, (a, b) in seconds.items()]
    print(markdown(("", "New", f"{count} runs and loads", "Ratio"), [*rows, ("Database, MB", *sizes, "")]))
    sys.exit(any(old > MOST * young for young, old in seconds.values()))


if __name__ == "__main__":
    main()

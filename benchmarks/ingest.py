"""`bottomfish ingest` of a history as large as the real one, against a bare DuckDB text load of the same file.

Each step is a fresh process, start-up included, so that the time and the peak memory are what a user meets.
"""

from __future__ import annotations

import shutil
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import click
import duckdb

from analysis.simulation.hawaii.design import REAL_ROWS_PER_YEAR, Design
from benchmarks.whole_process import Measured, Program, measure
from bottomfish.commands.simulate.hdar import write_reports

FIRST_YEAR, LAST_YEAR = 1949, 2014
BARE_LOAD = """
import sys, duckdb
with duckdb.connect(sys.argv[1]) as con:
    con.execute("create table reports as from read_csv(?, all_varchar = true)", [sys.argv[2]])
"""


def told(label: str, measured: Measured) -> Measured:
    print(f"{label:32}{measured.seconds:8.1f} s{measured.gigabytes:7.2f} GB", flush=True)
    return measured


def ingest(label: str, workspace: Path, file: Path, rows_in_all: int) -> Measured:
    if not workspace.exists():
        Program()("init", workspace)
    measured = told(label, measure("-m", "bottomfish", "ingest", "-w", workspace, file))
    with duckdb.connect(workspace / "warehouse.duckdb", read_only=True) as con:
        [(audited,)] = con.execute("select sum(row_count) from marts.hawaii_audit").fetchall()
    if audited != rows_in_all:
        raise click.ClickException(f"{label}: the audit has {audited:,} rows, not {rows_in_all:,}")
    return measured


def simulate(design: Design, folder: Path) -> tuple[Path, int]:
    out = folder / f"from_{design.first_year}_{design.rows_per_year}x{design.column_count}"
    if not (out / "truth" / "parameters.csv").exists():  # written last
        write_reports(design, out)
    [file] = out.glob("*.csv")
    rows = len(design.years) * design.rows_per_year
    print(f"{rows:,} rows of {design.column_count} columns, {file.stat().st_size / 1e6:,.0f} MB", flush=True)
    return file, rows


def targets(design: Design, files: Path, folder: Path, tenfold: bool) -> list[tuple[str, float, float]]:
    """Each figure with the most that it may be."""
    history, rows = simulate(design, files)
    year, more = simulate(replace(design, first_year=LAST_YEAR + 1, last_year=LAST_YEAR + 1), files)
    bare = told("bare DuckDB text load", measure("-c", BARE_LOAD, folder / "bare.duckdb", history))
    full = ingest("ingest of the history", folder / "workspace", history, rows)
    added = ingest("ingest of one more year", folder / "workspace", year, rows + more)
    figures = [
        ("history over bare load", full.seconds / bare.seconds, 5),
        ("peak GB", max(full.gigabytes, added.gigabytes), 2),
        ("one more year over history", added.seconds / full.seconds, 0.5),
    ]
    if tenfold:
        shutil.rmtree(folder / "workspace")
        history, rows = simulate(replace(design, rows_per_year=10 * design.rows_per_year), files)
        large = ingest("ingest of ten times the rows", folder / "workspace", history, rows)
        figures += [
            ("ten times over history", large.seconds / full.seconds, 12),
            ("its peak GB", large.gigabytes, 4),
        ]
    return figures


@click.command()
@click.option(
    "--columns", type=click.IntRange(min=19), default=19, show_default=True, help="Real files have up to 71."
)
@click.option("--rows-per-year", default=REAL_ROWS_PER_YEAR, show_default=True)
@click.option(
    "--tenfold", is_flag=True, help="Also load ten times the rows: about 15 GB of disk at 19 columns."
)
@click.option(
    "--keep",
    type=click.Path(file_okay=False, path_type=Path),
    help="Keep the synthetic files in this folder, and reuse them.",
)
def main(columns: int, rows_per_year: int, tenfold: bool, keep: Path | None) -> None:
    design = Design(FIRST_YEAR, LAST_YEAR, rows_per_year, column_count=columns)
    with tempfile.TemporaryDirectory() as scratch:
        figures = targets(design, keep or Path(scratch), Path(scratch), tenfold)
    for label, value, most in figures:
        print(f"{label:32}{value:8.2f}   at most {most}: {'met' if value <= most else 'MISSED'}")
    sys.exit(any(value > most for _, value, most in figures))


if __name__ == "__main__":
    main()

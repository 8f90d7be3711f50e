"""`bottomfish simulate hdar`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Literal

import click

from bottomfish.console import say
from warehouse.errors import Refused

if TYPE_CHECKING:
    from analysis.simulation.hawaii.design import Design


@click.command("hdar")
@click.argument("out", type=click.Path(file_okay=False, path_type=Path))
@click.option("--first-year", default=1980, show_default=True, help="The first fishing year.")
@click.option("--last-year", type=int, help="The last fishing year.  [default: 2024, or a later first year]")
@click.option("--rows-per-year", default=8_000, show_default=True, help="The real files average 70,000.")
@click.option("--layout", type=click.Choice(["legacy", "warehouse"]), default="legacy", show_default=True)
@click.option("--by-year", is_flag=True, help="Write a file for each fishing year, not one in all.")
@click.option(
    "--changing-fleet",
    is_flag=True,
    help="Make catch follow hours, which lengthen; let fishers learn; and keep their names across licences.",
)
@click.option("--seed", type=click.IntRange(min=0), default=1, show_default=True)
def command(
    out: Path,
    first_year: int,
    last_year: int | None,
    rows_per_year: int,
    layout: Literal["legacy", "warehouse"],
    by_year: bool,
    changing_fleet: bool,
    seed: int,
) -> None:
    """Write synthetic HDAR trip reports from a known stock, with the truth in OUT/truth.

    One seed is one stock, whichever years are asked for. So `--first-year 2025` makes the year that follows
    the default history.
    """
    from analysis.simulation.hawaii.design import Design

    if last_year is None:
        last_year = max(first_year, Design.last_year)
    design = Design(first_year, last_year, rows_per_year, seed, layout, changing_fleet=changing_fleet)
    for path in write_reports(design, out, by_year=by_year):
        click.echo(path)
    say(f"These reports are synthetic. The stock behind them is in {out / 'truth'}.")


def write_reports(design: Design, out: Path, *, by_year: bool = False) -> list[Path]:
    import pandas as pd
    from pyarrow import csv

    from analysis.simulation.hawaii.history import simulate_years
    from analysis.simulation.hawaii.stock import parameters

    span = "-".join(map(str, sorted({design.first_year, design.last_year})))
    paths: list[Path] = []
    truth = []
    try:
        (out / "truth").mkdir(parents=True, exist_ok=True)
        for simulated in simulate_years(design):
            path = out / f"hdar_FY{simulated.year if by_year else span}.csv"
            if path not in paths:
                path.write_text(",".join(simulated.reports.column_names) + "\n", newline="")
                paths.append(path)
            with path.open("ab") as file:
                csv.write_csv(
                    simulated.reports, file, csv.WriteOptions(include_header=False, quoting_style="none")
                )
            truth.append(simulated.truth)
        pd.DataFrame(truth).to_csv(out / "truth" / f"stock_FY{span}.csv", index=False)
        parameters().to_csv(out / "truth" / "parameters.csv", index=False)
    except OSError as error:
        raise Refused(f"{out} cannot be written: {error.strerror}. Choose another folder.") from error
    return paths

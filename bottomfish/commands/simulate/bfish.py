"""`bottomfish simulate bfish`."""

from pathlib import Path

import click

from bottomfish.console import say
from warehouse.errors import Refused


@click.command("bfish")
@click.argument("out", type=click.Path(file_okay=False, path_type=Path))
@click.option("--surveys", type=click.IntRange(1, 100), default=5, show_default=True, help="One a year.")
@click.option("--psus", type=click.IntRange(20, 5000), default=500, show_default=True, help="In each survey.")
@click.option("--seed", type=click.IntRange(min=0), default=1, show_default=True)
def command(out: Path, surveys: int, psus: int, seed: int) -> None:
    """Write the six BFISH tables for a known stock, with the truth in OUT/truth."""
    import pandas as pd

    from analysis.simulation.bfish.fieldwork import simulate
    from dagster_project.marts.dbt_project import project_folder

    species = pd.read_csv(project_folder() / "seeds" / "bfish" / "bfish_species_defaults.csv")
    tables, truth = simulate(species, surveys, psus, seed)
    try:
        (out / "truth").mkdir(parents=True, exist_ok=True)
        truth.to_csv(out / "truth" / "bfish_stock.csv", index=False)
        for name, table in tables.items():
            table.to_csv(out / f"{name}.csv", index=False, na_rep="NA")
            click.echo(out / f"{name}.csv")
    except OSError as error:
        raise Refused(f"{out} cannot be written: {error.strerror}. Choose another folder.") from error
    say(f"This survey is synthetic. The stock behind it is in {out / 'truth'}.")

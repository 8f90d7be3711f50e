"""`bottomfish simulate creel`."""

from pathlib import Path

import click

from bottomfish.console import say
from warehouse.errors import Refused
from warehouse.file_kind import TERRITORIES


@click.command("creel")
@click.argument("out", type=click.Path(file_okay=False, path_type=Path))
@click.option(
    "--territory",
    "territories",
    type=click.Choice(TERRITORIES),
    multiple=True,
    default=["guam"],
    show_default=True,
    help="Whose layouts to write. Repeat it for several.",
)
@click.option(
    "--years", type=click.IntRange(1, 100), default=20, show_default=True, help="Years, up to 2024."
)
@click.option("--seed", type=click.IntRange(min=0), default=1, show_default=True)
def command(out: Path, territories: tuple[str, ...], years: int, seed: int) -> None:
    """Write synthetic creel survey files from a known fishery, with the truth in OUT/truth."""
    from analysis.simulation.creel.files import simulate

    try:
        (out / "truth").mkdir(parents=True, exist_ok=True)
        for territory in dict.fromkeys(territories):
            simulation = simulate(territory, years, seed)
            for name, table in simulation.files.items():
                path = out / f"{territory}_{name}.csv"
                table.to_csv(path, index=False)
                click.echo(path)
            simulation.truth.to_csv(out / "truth" / f"{territory}.csv", index=False)
    except OSError as error:
        raise Refused(f"{out} cannot be written: {error.strerror}. Choose another folder.") from error
    say(f"These files are synthetic. The fishery behind them is in {out / 'truth'}.")

"""`bottomfish fit`."""

from pathlib import Path
from typing import Any

import click

from bottomfish.console import say
from bottomfish.options import folder_before_command
from warehouse.workspace import Workspace

_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


def _repeated(option: str, metavar: str, text: str) -> Any:
    name = option.removeprefix("--").replace("-", "_") + ("" if option == "--select" else "s")
    return click.option(option, name, multiple=True, metavar=metavar, help=f"{text} May be repeated.")


@click.command("fit")
@click.argument("name")
@click.option("--catch", type=_FILE, required=True, help="Year and catch. Several fleets are summed.")
@click.option("--cpue", type=_FILE, help="Year and the indices, if the catch file has none.")
@click.option("--se", type=_FILE, help="Year and the log-scale standard errors of each index.")
@click.option(
    "--model",
    type=click.Choice(["schaefer", "fox", "pella"]),
    help="The production curve. Default: the preset's, or else schaefer.",
)
@click.option(
    "--preset",
    type=click.Choice(["jabba", "deep7_2024"]),
    help="Start from these settings, not our defaults.",
)
@click.option(
    "-w",
    "--workspace",
    "folder",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="The workspace, which is made if DIR is new or empty. Default: the current folder.",
)
@click.option("--unit", metavar="UNIT", help="The unit of the results, and of catch that names none.")
@click.option(
    "--stock", metavar="STOCK", help="The stock to take, where the files hold several. Default: NAME."
)
@_repeated("--select", "COLUMN=VALUE", "Take only these rows.")
@click.option("--year-column", metavar="COLUMN", help="The column of years.")
@_repeated("--fleet-column", "COLUMN", "Its values are fleets or surveys of the one stock.")
@_repeated("--catch-column", "COLUMN", "The catch is the sum of these.")
@_repeated("--index-column", "COLUMN", "The indices are these.")
@_repeated("--se-column", "[INDEX=]COLUMN", "Standard errors.")
@_repeated("--effort-column", "[CATCH=]COLUMN", "Effort, which catch is divided by to make an index.")
@_repeated("--ignore-column", "COLUMN", "Leave it out.")
@click.option(
    "--se-scale",
    type=click.Choice(["log", "absolute", "percent"]),
    help="Whether errors are on the log scale (or CVs), in the unit of the index, or percentages.",
)
@_repeated("--column-unit", "COLUMN=UNIT", "The unit of a column whose heading does not tell.")
@click.option("--blank-as-zero", is_flag=True, help="A fleet that is blank in a year caught nothing.")
def command(
    name: str,
    catch: Path,
    cpue: Path | None,
    se: Path | None,
    model: str | None,
    preset: str | None,
    folder: Path | None,
    **said: Any,
) -> None:
    """Assess any stock from its catch and indices.

    Reads the tables of JABBA, SPiCT, CMSY and Stock Synthesis, and catch with effort. Shows each column's role, or
    asks where it is in doubt; the options from --stock on are needed only then. Loads the files, writes
    assessments/NAME.toml with default priors that scale with the catch, and runs it.
    Run again, it replaces the data and keeps any edits to that file.
    """
    from bottomfish.any_stock.choices import Choices
    from bottomfish.any_stock.loading import FitRequest, set_up
    from bottomfish.assessing import assess_and_tell
    from bottomfish.new_workspace import create

    folder = folder or folder_before_command() or Path.cwd()
    if not folder.exists() or not any(folder.iterdir()):
        say(f"Made the workspace {create(folder).root}.")
    workspace = Workspace.open(folder)
    files = {role: path for role, path in {"catch": catch, "cpue": cpue, "se": se}.items() if path}
    set_up(workspace, FitRequest(name, files, model, preset, Choices(**said)))
    assess_and_tell(workspace, [name])

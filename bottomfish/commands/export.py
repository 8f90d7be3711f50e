from pathlib import Path

import click

from bottomfish.console import progress, say, table
from bottomfish.options import workspace_option
from warehouse.workspace import Workspace


@click.command("export")
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
@click.option(
    "--public",
    is_flag=True,
    help="Only what may be shared: no licence or vessel, and no figure from fewer than three fishers.",
)
@click.option("--no-figures", is_flag=True, help="Leave out the figures, which take most of the time.")
@workspace_option
def command(folder: Path, public: bool, no_figures: bool, workspace: Workspace) -> None:
    """Write the marts and results as CSV, Parquet and xlsx, with the figures.

    DIR gets a CSV and a Parquet file for each table that has rows, one workbook and a data dictionary; in figures/,
    each figure of the pages as PNG and SVG with its text and numbers; and in stock-synthesis/, catch and indices by
    species. They replace an earlier export in DIR. Fishers' names are in no export.
    """
    from reports.export.folder import export

    with progress() as show:
        done = export(workspace, folder, public=public, with_figures=not no_figures, progress=show)
    rows = [
        (each.table.name, f"{each.row_count:,}", "synthetic" if each.synthetic else "")
        for each in done.tables
    ]
    click.echo(table(("Table", "Rows", ""), rows))
    stocks = f"Stock Synthesis data of {done.stock_count} stocks"
    say(f"Wrote {len(rows)} tables, {done.figure_count} figures and {stocks} to {folder}.")
    for notice in done.notices:
        say(notice)

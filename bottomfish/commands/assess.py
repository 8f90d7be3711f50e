"""`bottomfish assess`."""

import click

from bottomfish.options import workspace_option
from warehouse.workspace import Workspace


@click.command("assess")
@click.argument("names", metavar="[NAME]...", nargs=-1)
@click.option("--full", is_flag=True, help="Add sensitivities, retrospectives and hindcasts.")
@click.option(
    "--seed", type=click.IntRange(0, 2**32 - 1), metavar="N", help="Use this seed, not the settings' one."
)
@click.option("--force", is_flag=True, help="Run even if nothing changed.")
@workspace_option
def command(workspace: Workspace, names: tuple[str, ...], full: bool, seed: int | None, force: bool) -> None:
    """Run assessments and write their reports.

    Without a NAME, runs every assessment that has data. One whose data and settings are unchanged is skipped.
    """
    from bottomfish.assessing import assess_and_tell

    assess_and_tell(workspace, names, full=full, seed=seed, force=force)

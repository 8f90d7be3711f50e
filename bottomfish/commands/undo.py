"""bottomfish undo"""

import click

from bottomfish.options import workspace_option
from warehouse.load_request import LoadRequest
from warehouse.workspace import Workspace


@click.command("undo")
@click.argument("load", type=int)
@workspace_option
@click.option("--dry-run", is_flag=True, help="Show what would change, and change nothing.")
def command(load: int, workspace: Workspace, dry_run: bool) -> None:
    """Withdraw a load, and bring back what it replaced.

    LOAD is its number, as `bottomfish status` lists it.
    """
    from bottomfish.ingesting import load_and_tell

    load_and_tell(workspace, LoadRequest(undo=load, dry_run=dry_run))

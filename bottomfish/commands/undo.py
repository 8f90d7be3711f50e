"""bottomfish undo"""

import click

from bottomfish.correction_options import dry_run_option
from bottomfish.options import workspace_option
from warehouse.load_request import LoadRequest
from warehouse.workspace import Workspace


@click.command("undo")
@click.argument("load", type=int)
@workspace_option
@click.option(
    "--file", "files", metavar="NAME", multiple=True, help="Only this file of the load. May be repeated."
)
@click.option("--reason", metavar="TEXT", help="Why. The ledger keeps it.")
@dry_run_option
def command(
    load: int, workspace: Workspace, files: tuple[str, ...], reason: str | None, dry_run: bool
) -> None:
    """Take back a load, one file of it, or a correction, and bring back what it replaced.

    LOAD is its number, as `bottomfish status` lists it.
    """
    from bottomfish.ingesting import load_and_tell

    load_and_tell(workspace, LoadRequest(undo=load, undo_files=list(files), reason=reason, dry_run=dry_run))

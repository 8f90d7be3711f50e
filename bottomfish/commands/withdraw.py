"""bottomfish withdraw"""

import click

from bottomfish.correction_options import dry_run_option, line_option, reason_option, where_option
from bottomfish.options import workspace_option
from warehouse.load_request import LoadRequest
from warehouse.workspace import Workspace


@click.command("withdraw")
@click.argument("file")
@workspace_option
@line_option
@where_option
@reason_option
@dry_run_option
def command(
    file: str, workspace: Workspace, lines: list[int], where: tuple[str, ...], reason: str, dry_run: bool
) -> None:
    """Take a report, or any other loaded rows, out of the count.

    FILE is the name under which they were loaded. They stay out if another extract brings them again.
    """
    from bottomfish.ingesting import load_and_tell

    if not lines and not where:
        raise click.UsageError("Say which rows are meant, with --line or --where.")
    load_and_tell(
        workspace, LoadRequest(withdraw=file, lines=lines, where=list(where), reason=reason, dry_run=dry_run)
    )

"""bottomfish amend"""

import click

from bottomfish.correction_options import dry_run_option, line_option, reason_option, where_option
from bottomfish.options import workspace_option
from warehouse.load_request import LoadRequest
from warehouse.workspace import Workspace


@click.command("amend")
@click.argument("file")
@workspace_option
@line_option
@where_option
@click.option(
    "--set",
    "changes",
    metavar="COLUMN=VALUE",
    multiple=True,
    required=True,
    help="A new value, such as LBS=50 or FISHED=2024-01-31. Nothing after = makes it blank. May be repeated.",
)
@reason_option
@dry_run_option
def command(
    file: str,
    workspace: Workspace,
    lines: list[int],
    where: tuple[str, ...],
    changes: tuple[str, ...],
    reason: str,
    dry_run: bool,
) -> None:
    """Change values in a report, or any other loaded rows.

    FILE is the name under which they were loaded. The file itself stays in archive/ as it came.
    """
    from bottomfish.ingesting import load_and_tell

    if not lines and not where:
        raise click.UsageError("Say which rows are meant, with --line or --where.")
    request = LoadRequest(
        amend=file, lines=lines, where=list(where), changes=list(changes), reason=reason, dry_run=dry_run
    )
    load_and_tell(workspace, request)

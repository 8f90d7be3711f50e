"""bottomfish dismiss"""

import click

from bottomfish.correction_options import dry_run_option, line_option, reason_option
from bottomfish.options import workspace_option
from warehouse.load_request import LoadRequest
from warehouse.workspace import Workspace


@click.command("dismiss")
@click.argument("file", required=False)
@workspace_option
@line_option
@click.option(
    "--warning",
    "warnings",
    metavar="ID",
    multiple=True,
    help="A warning's id, as `status` shows it in brackets, or a topic for all of its warnings. May be repeated.",
)
@reason_option
@dry_run_option
def command(
    file: str | None,
    workspace: Workspace,
    lines: list[int],
    warnings: tuple[str, ...],
    reason: str,
    dry_run: bool,
) -> None:
    """Stop waiting for set-aside rows, or put a warning to rest.

    FILE is the file that the rows were set aside from. Without --line, all of its waiting rows are dismissed.
    """
    from bottomfish.ingesting import load_and_tell

    if file is None and (lines or not warnings):
        raise click.UsageError("Name a FILE with set-aside rows, or a warning with --warning.")
    request = LoadRequest(
        dismiss=file, lines=lines, dismiss_warnings=list(warnings), reason=reason, dry_run=dry_run
    )
    load_and_tell(workspace, request)

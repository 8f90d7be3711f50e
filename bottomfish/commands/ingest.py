"""bottomfish ingest"""

from pathlib import Path

import click

from bottomfish.correction_options import dry_run_option
from bottomfish.options import workspace_option
from warehouse.file_kind import TERRITORIES
from warehouse.load_request import LoadRequest
from warehouse.workspace import Workspace


def _known_kind(context: click.Context, parameter: click.Parameter, kind: str | None) -> str | None:
    from warehouse.file_kind import all_kinds

    return kind and click.Choice(list(all_kinds())).convert(kind, parameter, context)


@click.command("ingest")
@click.argument(
    "files", metavar="FILE...", nargs=-1, required=True, type=click.Path(path_type=Path, readable=False)
)
@workspace_option
@click.option(
    "--kind", metavar="KIND", callback=_known_kind, help="The kind of file, where its columns do not tell."
)
@click.option("--replace", is_flag=True, help="Supersede all loaded rows of the months that each file spans.")
@click.option(
    "--in-place-of",
    metavar="NAME",
    multiple=True,
    help="Supersede the loaded file of this name, and nothing else.",
)
@click.option(
    "--replace-rows",
    is_flag=True,
    help="Supersede only the loaded rows with the key or landing of a new row.",
)
@click.option("--reason", metavar="TEXT", help="Why. The ledger keeps it.")
@dry_run_option
@click.option(
    "--dataset", metavar="NAME", help="The dataset of annual series or of records. Default: each file's stem."
)
@click.option(
    "--territory",
    type=click.Choice(TERRITORIES, case_sensitive=False),
    help="For creel files that do not tell.",
)
@click.option("--synthetic", is_flag=True, help="Mark the data as invented.")
def command(
    files: tuple[Path, ...],
    workspace: Workspace,
    kind: str | None,
    replace: bool,
    in_place_of: tuple[str, ...],
    replace_rows: bool,
    reason: str | None,
    dry_run: bool,
    dataset: str | None,
    territory: str | None,
    synthetic: bool,
) -> None:
    """Load files, check them and publish the marts: all files or none."""
    from bottomfish.ingesting import load_and_tell

    if replace and (in_place_of or replace_rows):
        raise click.UsageError(
            "--replace supersedes whole months. Give it without --in-place-of and --replace-rows."
        )
    request = LoadRequest(
        files=[str(path.absolute()) for path in files],
        kind=kind,
        replace=replace,
        in_place_of=list(in_place_of),
        replace_rows=replace_rows,
        reason=reason,
        dry_run=dry_run,
        synthetic=synthetic,
        dataset=dataset,
        territory=territory,
    )
    load_and_tell(workspace, request)

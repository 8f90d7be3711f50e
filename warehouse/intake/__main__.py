"""`python -m warehouse.intake FILE` prints a file's accepted rows as CSV, without a workspace."""

import csv
import sys
import tempfile
from pathlib import Path

import click
import duckdb

from warehouse.database import OFFLINE
from warehouse.errors import Refused
from warehouse.file_kind import all_kinds
from warehouse.intake.loading import apply_request
from warehouse.intake.schema import ensure_intake_tables, listed
from warehouse.load_request import LoadRequest
from warehouse.workspace import Workspace


@click.command(help="Print the rows that a load of FILE would accept. Messages go to stderr.")
@click.argument("file")
@click.option("--kind", help="The kind of file, where its columns do not tell.")
@click.option("--territory", help="The territory of a creel file.")
@click.option("--dataset", help="The dataset of annual series.")
def main(file: str, kind: str | None, territory: str | None, dataset: str | None) -> None:
    request = LoadRequest([file], kind=kind, territory=territory, dataset=dataset, dry_run=True)
    with tempfile.TemporaryDirectory() as folder, duckdb.connect(config=OFFLINE) as con:
        workspace = Workspace(Path(folder))
        workspace.settings_file.write_text("[intake]\nmax_set_aside_share = 1.0\n")
        ensure_intake_tables(con)
        try:
            outcome = apply_request(con, workspace, request, lambda message: None)
        except Refused as refusal:
            raise click.ClickException(str(refusal)) from refusal
        click.echo("\n".join(outcome.messages), err=True)
        writer = csv.writer(sys.stdout, lineterminator="\n")
        for name in sorted(outcome.changed_tables & set(all_kinds())):
            columns = [column.name for column in all_kinds()[name].columns]
            writer.writerow(columns)
            writer.writerows(con.execute(f"select {listed(columns)} from raw.{name} order by all").fetchall())


if __name__ == "__main__":
    main()

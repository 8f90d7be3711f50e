"""`bottomfish init`."""

from pathlib import Path

import click

from bottomfish.console import say
from bottomfish.options import chosen_folder, new_workspace_folder


@click.command("init")
@new_workspace_folder
def command(folder: Path | None, named: Path | None) -> None:
    """Make an empty workspace with commented templates."""
    from bottomfish.new_workspace import create

    folder = chosen_folder(folder, named)
    existed = (folder / "bottomfish.toml").exists()
    workspace = create(folder)
    click.echo(workspace.root)
    say("That was a workspace already; its files are as they were." if existed else "Made the workspace.")
    say(f"Next: bottomfish ingest -w {folder} FILE...")

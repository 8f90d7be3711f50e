"""`bottomfish simulate`, with a module for each kind of data."""

import click

from bottomfish.command_group import ModuleGroup


@click.group("simulate", cls=ModuleGroup, package=__name__)
@click.option("-w", "--workspace", metavar="DIR", expose_value=False, hidden=True)
def command() -> None:
    """Write synthetic input files with their known truth."""

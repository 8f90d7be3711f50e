"""A group of commands found by module name."""

import importlib
from typing import Any

import click

from warehouse.discovery import module_names


class ModuleGroup(click.Group):
    """Each module of `package` defines one `command`, and is imported only when that is named."""

    def __init__(self, *args: Any, package: str, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.package = package

    def list_commands(self, ctx: click.Context) -> list[str]:
        return module_names(self.package)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        return importlib.import_module(f"{self.package}.{cmd_name}").command

"""The `bottomfish` command."""

import gc
from pathlib import Path
from typing import Any

import click

from bottomfish.command_group import ModuleGroup
from bottomfish.console import say
from dagster_project.failures import explain, show_traceback_if_debugging
from warehouse import helper_processes
from warehouse.discovery import module

OWN_PROCESS = "the command is the whole process"
_LOADING = {"amend", "demo", "dismiss", "fit", "ingest", "rebuild", "undo", "withdraw"}
_ASSESSING = {"assess", "demo", "fit"}


class Commands(ModuleGroup):
    """Turns every failure into a message and exit 1."""

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except (click.ClickException, click.exceptions.Exit, click.Abort, BrokenPipeError):
            raise
        except Exception as error:
            show_traceback_if_debugging()
            say(f"Error: {explain(error)}")
            ctx.exit(1)


@click.group(
    cls=Commands,
    package="bottomfish.commands",
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
@click.option(
    "-w",
    "--workspace",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="The workspace, which may also be named after the command. Default: the current folder.",
)
@click.version_option(package_name="bottomfish")
def main(workspace: Path | None) -> None:
    """Bottomfish stock assessment, from raw reports to catch limits.

    Start with `bottomfish demo DIR`. Exit 0 is done, 1 is data refused or a check failed, 2 is wrong usage.
    """
    gc.set_threshold(*helper_processes.RARE_COLLECTIONS)
    context = click.get_current_context()
    if context.obj == OWN_PROCESS:
        _start_helpers(context.invoked_subcommand)
    if context.invoked_subcommand in _ASSESSING | _LOADING:
        from warehouse import database

        context.with_resource(database.kept_open_between_reads())


def _start_helpers(command: str | None) -> None:
    """Before the command imports anything. Helpers that it needs later are started then."""
    for helper in helper_processes.ALL:
        helper.allowed = command in _LOADING | _ASSESSING
    if command in _LOADING:
        helper_processes.DBT.prepare("dagster_project.marts.dbt_runner")
    if command in _ASSESSING:
        helper_processes.OTHER.prepare("expectations.validate")
        helper_processes.OTHER.begin(module, "methods.production.projection_stage")
        helper_processes.DBT.meanwhile.append(lambda: module("dagster_project.assets.assessments"))
        helper_processes.DBT.meanwhile.append(lambda: module("methods.production").warm_up())

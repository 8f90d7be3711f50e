"""`bottomfish serve`."""

import signal

import click

from bottomfish.console import say
from bottomfish.options import workspace_option
from warehouse.errors import Refused
from warehouse.workspace import Workspace


@click.command("serve")
@click.option("--port", type=click.IntRange(1, 65535), default=3000, metavar="N", help="Default: 3000.")
@workspace_option
def command(workspace: Workspace, port: int) -> None:
    """Run the Dagster UI, the inbox sensor and the schedule, on loopback."""
    say("Starting the Dagster UI and daemon")
    from dagster_project.serving.server import HOST, serving

    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with serving(workspace, port) as server:
            click.echo(f"http://{HOST}:{port}")
            say(f"Watching {workspace.inbox}. Ctrl-C stops.")
            server.wait()
    except KeyboardInterrupt:
        say("Stopped.")
    else:
        raise Refused(f"The Dagster server stopped by itself. See {workspace.cache / 'serve.log'}.")

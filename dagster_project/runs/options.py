"""The options of a run, from the command, the assessment's file and the workspace's settings."""

from collections.abc import Callable

from methods.assessment import Assessment
from methods.method import RunOptions
from warehouse.config.read import section
from warehouse.config.sections import compute
from warehouse.workspace import Workspace


def run_options(
    workspace: Workspace,
    assessment: Assessment,
    progress: Callable[[str], None],
    *,
    seed: int | None,
    full: bool,
) -> RunOptions:
    machine = section(workspace, compute.Settings)
    return RunOptions(
        seed=assessment.settings.seed if seed is None else seed,
        full=full,
        progress=lambda message: progress(f"{assessment.name}: {message}"),
        cache=workspace.cache / "kernel",
        workers=machine.workers,
        scheduler=machine.scheduler,
    )

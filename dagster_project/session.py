"""The one resource of the asset graph: what a Dagster run works on."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from dagster_project.build import Build
from warehouse.workspace import Workspace


@dataclass(frozen=True)
class Session:
    workspace: Workspace
    progress: Callable[[str], None]
    build: Build
    """It takes the writer's lock only when one of its steps is asked for."""

"""The one resource of the asset graph: what a Dagster run works on."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from dagster_project.marts.build import Build
from methods.assessment import Assessment
from methods.method import Inputs
from warehouse.workspace import Workspace


@dataclass(frozen=True)
class Session:
    workspace: Workspace
    progress: Callable[[str], None]
    build: Build
    """It takes the writer's lock only when one of its steps is asked for."""
    already_read: Mapping[str, tuple[Assessment, Inputs]] = field(default_factory=dict)
    """By name, the assessments whose settings and inputs were just read to judge them stale."""

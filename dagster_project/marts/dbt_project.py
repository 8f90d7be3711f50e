"""Finds the dbt project, has it parsed once for an installation, and runs it."""

from __future__ import annotations

import json
from collections.abc import Callable, Sequence
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from dagster_project.installation import made_once
from dagster_project.marts import dbt_runner
from warehouse import checksums, helper_processes
from warehouse.discovery import folder_of
from warehouse.workspace import Workspace

_SOURCE_FILES = ("*.yml", "macros/**/*", "models/**/*", "seeds/**/*", "tests/**/*")


@cache
def project_folder() -> Path:
    """Inside this package in a wheel; beside it in a checkout."""
    package = folder_of("dagster_project")
    return package / "dbt" if (package / "dbt").is_dir() else package.parent / "dbt"


@cache
def project_checksum() -> str:
    return checksums.of_files(project_folder(), _SOURCE_FILES)


def manifest(workspace: Workspace) -> dict[str, Any]:
    return _read_manifest(_parsed(workspace) / "manifest.json")


def read_ahead(workspace: Workspace) -> None:
    helper_processes.DBT.begin(dbt_runner.read_ahead, _parsed(workspace))


def run(
    workspace: Workspace,
    database: Path,
    arguments: Sequence[str],
    *,
    memory_mb: int = dbt_runner.MEMORY_MB,
    on_node: Callable[[str], None] = lambda name: None,
) -> list[dbt_runner.NodeResult]:
    """Run a dbt command on a private database. Returns the result of each node, failed ones included."""
    return helper_processes.DBT.call(
        dbt_runner.run, project_folder(), _parsed(workspace), database, arguments, memory_mb, hear=on_node
    )


@cache
def identity() -> str:
    """What the parsed project depends on."""
    return " ".join([project_checksum(), *map(metadata.version, ("dbt-core", "dbt-duckdb"))])


@cache
def _read_manifest(path: Path) -> dict[str, Any]:
    return json.loads(path.read_bytes())


def _parsed(workspace: Workspace) -> Path:
    def parse(folder: Path) -> None:
        helper_processes.DBT.call(dbt_runner.parse, project_folder(), folder)
        # dbt takes a failed write for a warning.
        json.loads((folder / "manifest.json").read_bytes())

    return made_once(workspace, "dbt", identity(), parse)

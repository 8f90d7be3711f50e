"""Finds, parses and runs the dbt project.

dbt runs in this process. dagster-dbt's own runner would start it twice more, once for `dbt --version`, which
uses the network, and a killed command would leave it writing.
"""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from dagster_project.installation import made_once
from warehouse import checksums
from warehouse.discovery import folder_of
from warehouse.workspace import DATABASE_NAME, Workspace

_MEMORY_MB = 1100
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


def run(
    workspace: Workspace,
    database: Path,
    arguments: Sequence[str],
    *,
    memory_mb: int = _MEMORY_MB,
    on_node: Callable[[str], None] = lambda name: None,
) -> list[Any]:
    """Run a dbt command on a private database. Returns dbt's result for each node, failed ones included."""
    from dbt.contracts.graph.manifest import Manifest
    from dbt.parser.manifest import extended_mashumuro_decoder

    # dbt would parse again whenever the database's path changes, so it is handed the parsed project.
    stored = (_parsed(workspace) / "partial_parse.msgpack").read_bytes()
    parsed = Manifest.from_msgpack(stored, decoder=extended_mashumuro_decoder)
    parsed.build_flat_graph()

    def report(event: Any) -> None:
        if event.info.name == "NodeStart":
            on_node(event.data.node_info.node_name)

    target = database.parent / "dbt"
    return list(
        _invoke([*arguments, "--no-write-json"], database, target, parsed, [report], memory_mb).results
    )


@cache
def _read_manifest(path: Path) -> dict[str, Any]:
    return json.loads(path.read_bytes())


def _parsed(workspace: Workspace) -> Path:
    def parse(folder: Path) -> None:
        _invoke(["parse"], folder / DATABASE_NAME, folder, None, [], _MEMORY_MB)
        # dbt takes a failed write for a warning.
        json.loads((folder / "manifest.json").read_bytes())

    libraries = " ".join(map(metadata.version, ("dbt-core", "dbt-duckdb")))
    return made_once(workspace, "dbt", f"{project_checksum()} {libraries}", parse)


@contextmanager
def _own_environment(database: Path, memory_mb: int) -> Iterator[None]:
    """dbt obeys any `DBT_*` variable, and one that is meant for another project could empty or skip our models."""
    foreign = {name: os.environ.pop(name) for name in list(os.environ) if name.upper().startswith("DBT_")}
    os.environ |= {"BOTTOMFISH_DATABASE": str(database), "BOTTOMFISH_DATABASE_MEMORY_MB": str(memory_mb)}
    try:
        yield
    finally:
        os.environ |= foreign


def _invoke(
    arguments: list[str], database: Path, target: Path, parsed: Any, callbacks: list[Any], memory_mb: int
) -> Any:
    project = str(project_folder())
    options = [
        *("--project-dir", project, "--profiles-dir", project),
        *("--target-path", str(target), "--log-path", str(target)),
        *("--log-level", "none", "--log-level-file", "none"),
        "--no-send-anonymous-usage-stats",
    ]
    with _own_environment(database, memory_mb):
        from dbt.adapters.duckdb.connections import DuckDBConnectionManager
        from dbt.cli.main import dbtRunner

        try:
            outcome = dbtRunner(manifest=parsed, callbacks=callbacks).invoke([*arguments, *options])
        finally:
            DuckDBConnectionManager.close_all_connections()
    if outcome.exception:
        raise outcome.exception
    return outcome.result

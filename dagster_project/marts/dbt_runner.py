"""Calls dbt as a library.

dagster-dbt's own runner would start it twice more, once for `dbt --version`, which uses the network, and a killed
command would leave it writing.
"""

from __future__ import annotations

import inspect
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from warehouse.workspace import DATABASE_NAME

MEMORY_MB = 1100
_read_ahead: dict[Path, Any] = {}
"""Each serves one run, which changes it."""


@dataclass(frozen=True)
class NodeResult:
    unique_id: str
    name: str
    status: str
    message: str
    seconds: float


def warm_up() -> None:
    """For a process of its own."""
    from mashumaro.config import BaseConfig

    # Else a reader and a writer are compiled for each of dbt's hundreds of classes, as it is imported.
    BaseConfig.lazy_compilation = True
    with _own_environment(Path(DATABASE_NAME), MEMORY_MB):
        for name in ("adapters.duckdb", "cli.main", "parser.manifest", "task.build"):
            __import__(f"dbt.{name}")


def read_ahead(parsed: Path) -> None:
    """Does the part of `run` that needs no database, while the command is still loading its files."""
    from dbt.adapters.duckdb.credentials import DuckDBCredentials
    from dbt.contracts.project import Configuration, Project, ProjectFlags

    _read_ahead[parsed] = _manifest(parsed)
    for validated in (ProjectFlags, DuckDBCredentials, Project, Configuration):
        validated.json_schema()  # which dbt keeps


def parse(project: Path, target: Path) -> None:
    _invoke(["parse"], project, target / DATABASE_NAME, target, None, [], MEMORY_MB)


def run(
    project: Path,
    parsed: Path,
    database: Path,
    arguments: Sequence[str],
    memory_mb: int,
    on_node: Callable[[str], None],
) -> list[NodeResult]:
    def report(event: Any) -> None:
        if event.info.name == "NodeStart":
            on_node(event.data.node_info.node_name)

    # dbt would parse again whenever the database's path changes, so it is handed the parsed project.
    manifest, target = _read_ahead.pop(parsed, None) or _manifest(parsed), database.parent / "dbt"
    ended = _invoke([*arguments, "--no-write-json"], project, database, target, manifest, [report], memory_mb)
    return [
        NodeResult(r.node.unique_id, r.node.name, str(r.status.value), r.message or "", r.execution_time)
        for r in ended.results
    ]


def _manifest(parsed: Path) -> Any:
    from dbt.contracts.graph.manifest import Manifest
    from dbt.parser.manifest import extended_mashumuro_decoder

    stored = (parsed / "partial_parse.msgpack").read_bytes()
    manifest = Manifest.from_msgpack(stored, decoder=extended_mashumuro_decoder)
    manifest.build_flat_graph()
    return manifest


@contextmanager
def _own_environment(database: Path, memory_mb: int) -> Iterator[None]:
    """dbt obeys any `DBT_*` variable, and one that is meant for another project could empty or skip our models."""
    foreign = {name: os.environ.pop(name) for name in list(os.environ) if name.upper().startswith("DBT_")}
    os.environ |= {"BOTTOMFISH_DATABASE": str(database), "BOTTOMFISH_DATABASE_MEMORY_MB": str(memory_mb)}
    # dbt reads the call stack as it starts, and `inspect` would search every module for each frame of `python -c`.
    inspect.modulesbyfile["<string>"] = "__main__"
    try:
        yield
    finally:
        inspect.modulesbyfile.pop("<string>", None)
        os.environ |= foreign


def _invoke(
    arguments: list[str],
    project: Path,
    database: Path,
    target: Path,
    parsed: Any,
    callbacks: list[Any],
    memory_mb: int,
) -> Any:
    options = [
        *("--project-dir", str(project), "--profiles-dir", str(project)),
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

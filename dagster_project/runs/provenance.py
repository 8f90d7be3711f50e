"""What identifies a run's code and inputs."""

from __future__ import annotations

import json
import platform
from functools import cache
from importlib import metadata

from methods.method import Inputs
from warehouse import checksums
from warehouse.discovery import folder_of
from warehouse.runs.input_changes import canonical_text
from warehouse.runs.record import InputRecord

_PACKAGES = (
    *("bottomfish", "duckdb", "dbt-core", "dagster", "great-expectations"),
    *("pymc", "pytensor", "nutpie", "numba", "arviz", "statsmodels", "numpy", "scipy", "pandas"),
)


@cache
def versions() -> str:
    found = {"python": platform.python_version()}
    for package in _PACKAGES:
        try:
            found[package] = metadata.version(package)
        except metadata.PackageNotFoundError:
            found[package] = "not installed"
    return json.dumps(found)


@cache
def code_checksum() -> str:
    folders = map(folder_of, ("analysis", "methods"))
    return checksums.of_text("".join(checksums.of_files(folder, ["**/*.py"]) for folder in folders))


def input_records(inputs: Inputs) -> dict[str, InputRecord]:
    return {
        name: InputRecord(row_count=len(frame), checksum=checksums.of_text(canonical_text(frame)))
        for name, frame in inputs.frames.items()
    }

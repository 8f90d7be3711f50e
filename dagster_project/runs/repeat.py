"""Computes a past run again from what it stored, and compares the two."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from dagster_project.runs import provenance
from dagster_project.runs.assessment_run import AssessmentRun
from methods.assessment import Assessment
from methods.method import Inputs
from warehouse.config.toml_files import TomlFile
from warehouse.errors import Refused
from warehouse.runs.compare import software_changes
from warehouse.runs.record import RunRecord, read_inputs, read_record, read_results
from warehouse.runs.setting_changes import SettingChange
from warehouse.workspace import Workspace

RELATIVE_TOLERANCE = 1e-9


@dataclass(frozen=True)
class Repetition:
    stored: dict[str, pd.DataFrame]
    again: dict[str, pd.DataFrame]
    differences: list[str]
    software: list[SettingChange]


def recompute(
    workspace: Workspace,
    record: RunRecord,
    frames: Mapping[str, pd.DataFrame],
    progress: Callable[[str], None],
    *,
    seed: int,
    full: bool = False,
) -> AssessmentRun:
    """Run the record's settings on these inputs. Nothing is stored."""
    # The settings in force, not the file, since a default may have changed.
    file = TomlFile(f"the stored settings of {record.assessment}", "", json.loads(record.settings_json))
    inputs = Inputs(frames, record.synthetic)
    run = AssessmentRun(
        workspace, Assessment.of(record.assessment, file), inputs, progress, seed=seed, full=full
    )
    for _ in run.compute():
        pass
    return run


def repeat(workspace: Workspace, run_id: int, progress: Callable[[str], None]) -> Repetition:
    record, frames = read_record(workspace, run_id), read_inputs(workspace, run_id)
    if provenance.input_records(Inputs(frames)) != record.inputs:
        raise Refused(
            f"The stored inputs of run {run_id} fail their checksums. Restore its folder from a backup."
        )
    stored = read_results(workspace, run_id)
    again = recompute(workspace, record, frames, progress, seed=record.seed, full=record.is_full).tables()
    differences = [
        f"{name}: {difference}"
        for name, table in stored.items()
        if (difference := _difference(table, again.get(name, table.iloc[:0])))
    ]
    software = software_changes(record, provenance.versions(), provenance.code_checksum())
    return Repetition(stored, again, differences, software)


def _difference(stored: pd.DataFrame, again: pd.DataFrame) -> str | None:
    if len(stored) != len(again):
        return f"{len(stored):,} rows were stored, and there are now {len(again):,}"
    # Timings are the one result that no seed fixes.
    moved = [c for c in stored if not c.endswith("seconds") and not _same(stored[c], again[c])]
    return f"{', '.join(moved)} moved" if moved else None


def _same(stored: pd.Series, again: pd.Series) -> bool:
    if pd.api.types.is_float_dtype(stored):
        return bool(np.allclose(stored, again, rtol=RELATIVE_TOLERANCE, atol=1e-12, equal_nan=True))
    return stored.astype("string").equals(again.astype("string"))

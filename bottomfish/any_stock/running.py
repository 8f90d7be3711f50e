"""Runs an assessment as `assess` does, but keeps it in memory, and draws its page from there."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

import duckdb
import pandas as pd

from analysis.errors import DataError
from bottomfish.any_stock.mapping import as_marts
from bottomfish.any_stock.rows import Divided
from dagster_project.runs.assessment_run import AssessmentRun
from methods.assessment import Assessment
from methods.method import Stage
from reports.frame.page import assessment_page
from warehouse import database
from warehouse.runs.history import enter_stored_runs
from warehouse.runs.record import RunRecord, write_run
from warehouse.schema import ensure_schema
from warehouse.workspace import Workspace


@dataclass(frozen=True)
class Finished:
    record: RunRecord
    stages: Sequence[Stage]
    inputs: Mapping[str, pd.DataFrame]
    stored: Mapping[str, pd.DataFrame]
    """The result tables as a workspace would store them."""
    files: Mapping[str, str]
    """The name of each table, by its checksum."""

    def page(self) -> str:
        with _scratch() as workspace, duckdb.connect(config=database.OFFLINE) as con:
            ensure_schema(con, workspace, lambda message: None)
            for file_id, (checksum, name) in enumerate(self.files.items()):
                con.execute(
                    "insert into ledger.files (file_id, name, checksum, kind) values (?, ?, ?, 'annual_series')",
                    [file_id, name, checksum],
                )
            write_run(workspace, 1, self.record, self.inputs, self.stored, {})
            enter_stored_runs(con, workspace)
            return assessment_page(workspace, con, self.record.assessment)


def run(
    assessment: Assessment, tables: Sequence[Divided], notes: list[str], *, seed: int, full: bool
) -> Finished:
    with as_marts(tables) as con:
        inputs = assessment.method.read(con, assessment.settings)
    inputs = replace(inputs, notes=[*inputs.notes, *notes])
    with _scratch() as workspace:
        current = AssessmentRun(workspace, assessment, inputs, lambda message: None, seed=seed, full=full)
        current.options = replace(current.options, cache=None)
        for suite in assessment.method.suites(assessment.settings):
            current.check_inputs(suite)
        if current.failure:
            raise DataError(current.failure)
        stages = list(current.compute())
        files = {one.table.checksum: one.table.label for one in tables}
        return Finished(current.record(), stages, inputs.frames, current.tables(), files)


@contextmanager
def _scratch() -> Iterator[Workspace]:
    with tempfile.TemporaryDirectory() as folder:
        workspace = Workspace(Path(folder))
        workspace.settings_file.touch()
        workspace.runs.mkdir()
        yield workspace

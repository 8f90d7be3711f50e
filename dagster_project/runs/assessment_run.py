"""One run of one assessment: check its inputs, compute it stage by stage, keep it."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from datetime import UTC, datetime
from typing import TYPE_CHECKING

import duckdb

from dagster_project.checking import check_frames, sentence
from dagster_project.marts import build_plan
from dagster_project.runs import provenance
from dagster_project.runs.options import run_options
from expectations.suite import Suite
from methods.assessment import Assessment
from methods.method import Inputs, Stage
from warehouse import database
from warehouse.checks import Check
from warehouse.runs.history import as_declared, enter_stored_runs, next_run_id
from warehouse.runs.record import RunRecord, write_run
from warehouse.transaction import transaction
from warehouse.workspace import Workspace

if TYPE_CHECKING:
    import pandas as pd


class AssessmentRun:
    def __init__(
        self,
        workspace: Workspace,
        assessment: Assessment,
        inputs: Inputs,
        progress: Callable[[str], None],
        *,
        seed: int | None = None,
        full: bool = False,
    ) -> None:
        self.workspace, self.assessment, self.inputs = workspace, assessment, inputs
        self.options = run_options(workspace, assessment, progress, seed=seed, full=full)
        self.checks: list[Check] = []
        self.stages: list[Stage] = []
        self._started_at, self._clock = (
            datetime.now(UTC).replace(tzinfo=None, microsecond=0),
            time.monotonic(),
        )

    def check_inputs(self, suite: Suite) -> list[Check]:
        self.options.progress("checking the inputs")
        frames = self.inputs.frames
        checks = check_frames(suite, [frames[suite.table]] if suite.table in frames else [])
        self.checks += checks
        return checks

    def compute(self) -> Iterator[Stage]:
        """Stops after a stage that fails a blocking check."""
        self.options.progress("computing")
        database.let_go()
        for stage in self.assessment.method.run(self.assessment.settings, self.inputs, self.options):
            self.stages.append(stage)
            self.checks += stage.checks
            yield stage
            if self.failure:
                return

    @property
    def failure(self) -> str | None:
        return " ".join(sentence(check) for check in self.checks if check.blocks) or None

    def tables(self) -> dict[str, pd.DataFrame]:
        import pandas as pd

        parts: dict[str, list[pd.DataFrame]] = {}
        with duckdb.connect() as con:
            for stage in self.stages:
                for name, frame in stage.tables.items():
                    if not frame.empty:
                        parts.setdefault(name, []).append(as_declared(con, name, frame))
        return {name: pd.concat(frames, ignore_index=True) for name, frames in parts.items()}

    def store(self) -> int:
        """Keep the run and publish it: as advice if it passed its checks, else in `history` alone."""
        record, tables = self.record(), self.tables()
        draws = {name: values for stage in self.stages for name, values in stage.draws.items()}
        self.options.progress("storing the results")
        with transaction(
            self.workspace, f"bottomfish assess {self.assessment.name}", self.options.progress
        ) as current:
            with current.connect() as con:
                run_id = next_run_id(con, self.workspace)
                write_run(self.workspace, run_id, record, self.inputs.frames, tables, draws)
                enter_stored_runs(con, self.workspace)
            current.publish()
        return run_id

    def record(self) -> RunRecord:
        assessment, settings = self.assessment, self.assessment.settings
        warnings = [sentence(check) for check in self.checks if not check.passed and not check.blocking]
        return RunRecord(
            assessment=assessment.name,
            status="failed" if self.failure else "accepted",
            started_at=self._started_at,
            seed=self.options.seed,
            sampling_seconds=next((s.sampling_seconds for s in self.stages if s.sampling_seconds), None),
            total_seconds=time.monotonic() - self._clock,
            method=settings.method,
            title=settings.title or assessment.name,
            description=settings.description,
            is_full=self.options.full,
            synthetic=self.inputs.synthetic,
            failure=self.failure,
            settings_toml=assessment.file.text,
            settings_json=settings.model_dump_json(),
            rules_json=build_plan.rules_json(self.workspace, assessment.domains),
            versions=provenance.versions(),
            code_checksum=provenance.code_checksum(),
            inputs=provenance.input_records(self.inputs),
            file_checksums=sorted(set(self.inputs.file_checksums)),
            checks=self.checks,
            headline=[] if self.failure else [text for stage in self.stages for text in stage.headline],
            notes=[*self.inputs.notes, *(text for stage in self.stages for text in stage.notes), *warnings],
        )

"""Starts the fits of the coming assessments, so that no core idles while one is stored and reported.

It is only a short cut. A run takes up a fit only if it asks for that very one, after its inputs' checks.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from analysis.batch.run import drop_begun
from dagster_project.runs.options import run_options
from dagster_project.runs.staleness import why_stale
from methods.assessment import Assessment
from warehouse import database
from warehouse.workspace import Workspace

_BATCHES = 2
"""The next and the one after it. More would only hold more draws in memory."""


@dataclass
class HeadStart:
    workspace: Workspace
    full: bool
    seed: int | None
    force: bool
    _has_batch: dict[str, bool] = field(default_factory=dict)

    def give(self, coming: Sequence[str]) -> None:
        queued = 0
        for name in coming:
            if name not in self._has_batch:
                self._has_batch[name] = False
                with suppress(Exception):  # Its own run says what is wrong.
                    self._has_batch[name] = self._begin(name)
            queued += self._has_batch[name]
            if queued == _BATCHES:
                return

    def close(self) -> None:
        drop_begun()

    def _begin(self, name: str) -> bool:
        assessment = Assessment.read(self.workspace, name)
        method, settings = assessment.method, assessment.settings
        if method.begin is None:
            return False
        options = run_options(self.workspace, assessment, lambda _: None, seed=self.seed, full=self.full)
        if options.workers or options.scheduler:  # The user has said what the fits may use.
            return False
        with database.read(self.workspace) as con:
            inputs = method.read(con, settings)
            if not self.force and not why_stale(con, assessment, inputs, seed=self.seed, full=self.full):
                return False
        method.begin(settings, inputs, options)
        return True

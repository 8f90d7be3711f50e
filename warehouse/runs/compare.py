"""What changed between two runs: inputs, settings, software and results."""

from __future__ import annotations

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass

import pandas as pd

from warehouse.runs.input_changes import InputChange, input_changes
from warehouse.runs.key_figures import KEY_TABLES, KeyFigure, key_figures, point_estimate_of
from warehouse.runs.record import RunRecord, read_inputs, read_record, read_results
from warehouse.runs.setting_changes import SettingChange, setting_changes
from warehouse.workspace import Workspace


@dataclass(frozen=True)
class MovedResult:
    label: str
    before: KeyFigure | None
    after: KeyFigure | None

    @property
    def name(self) -> str:
        """The label with its measure, such as "MSY (median)"."""
        figure = self.after or self.before
        return figure.named(self.label) if figure else self.label

    @property
    def is_probability(self) -> bool:
        return self.label.startswith("Probability")

    @property
    def change(self) -> str:
        """In points for a probability, and otherwise in percent. Blank where the two cannot be compared."""
        old, new = self.before, self.after
        if not old or not new or old.unit != new.unit or not math.isfinite(new.value - old.value):
            return ""
        if self.is_probability:
            return f"{(new.value - old.value) * 100:+.1f} points"
        return f"{new.value / old.value - 1:+.1%}" if old.value else ""


@dataclass(frozen=True)
class Comparison:
    before: RunRecord
    after: RunRecord
    inputs: list[InputChange]
    settings: list[SettingChange]
    """Of the assessment, of the audit rules, and the seed."""
    software: list[SettingChange]


def compare(workspace: Workspace, before_id: int, after_id: int) -> Comparison:
    """Reads runs/. Raises `Refused` if either run's folder is gone."""
    ids = before_id, after_id
    before, after = (read_record(workspace, run_id) for run_id in ids)
    settings = [
        {**json.loads(run.settings_json), **json.loads(run.rules_json), "seed": run.seed}
        for run in (before, after)
    ]
    return Comparison(
        before,
        after,
        input_changes(*(read_inputs(workspace, run_id) for run_id in ids)),
        setting_changes(*settings),
        software_changes(before, after.versions, after.code_checksum),
    )


def stored_moves(workspace: Workspace, before_id: int, after_id: int) -> list[MovedResult]:
    """With no confidential figure withheld, so not for a page."""
    before, after = (read_results(workspace, run_id, KEY_TABLES) for run_id in (before_id, after_id))
    return moved_results(before, after, point_estimate_of(read_record(workspace, after_id).settings_json))


def software_changes(run: RunRecord, versions: str, code_checksum: str) -> list[SettingChange]:
    """From the software that made a run to another's, given as a run stores it."""
    then, now = (
        {**json.loads(packages), "methods": checksum[:12]}
        for packages, checksum in ((run.versions, run.code_checksum), (versions, code_checksum))
    )
    return setting_changes(then, now)


def moved_results(
    before: Mapping[str, pd.DataFrame], after: Mapping[str, pd.DataFrame], point: str = "mean"
) -> list[MovedResult]:
    """Both runs by one measure, so that a change of measure is not taken for a change in the stock."""
    old, new = key_figures(before, point), key_figures(after, point)
    return [MovedResult(label, old.get(label), new.get(label)) for label in new | old]

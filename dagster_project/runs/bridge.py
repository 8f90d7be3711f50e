"""Goes from one run to another a change at a time, refitting at each step."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from analysis.errors import DataError
from dagster_project.runs import provenance
from dagster_project.runs.repeat import recompute
from warehouse.errors import Refused
from warehouse.runs.input_changes import input_changes, year_column
from warehouse.runs.key_figures import KeyFigure, key_figures, point_estimate_of
from warehouse.runs.record import RunRecord, read_inputs, read_record, read_results
from warehouse.workspace import Workspace

NOISE_SEEDS = 4

Frames = Mapping[str, pd.DataFrame]


@dataclass(frozen=True)
class Step:
    name: str
    figures: dict[str, KeyFigure] | None
    """After this step. None where it could not be fitted alone: the next step then includes it."""
    note: str = ""


@dataclass(frozen=True)
class Bridge:
    steps: list[Step]
    """From the first run as stored to the second as stored, so the moves add up to the whole change."""
    noise: dict[str, float]
    """The standard deviation of the difference between two fits that differ only in seed."""


def bridge(workspace: Workspace, before_id: int, after_id: int, progress: Callable[[str], None]) -> Bridge:
    before, after = read_record(workspace, before_id), read_record(workspace, after_id)
    if before.method != after.method:
        raise Refused(f"A bridge needs two runs of one method; these are {before.method} and {after.method}.")
    point = point_estimate_of(after.settings_json)
    old, new = read_inputs(workspace, before_id), read_inputs(workspace, after_id)

    def refit(name: str, record: RunRecord, frames: Frames, seed: int) -> Step:
        try:
            run = recompute(
                workspace, record, frames, lambda message: progress(f"{name}: {message}"), seed=seed
            )
        except (DataError, KeyError) as error:
            return Step(name, None, f"could not be fitted alone, so the next step includes it: {error}")
        if run.failure:
            return Step(name, None, f"is left out, so the next step includes it. {run.failure}")
        return Step(name, key_figures(run.tables(), point))

    steps = [Step(f"run {before_id}", key_figures(read_results(workspace, before_id), point))]
    if (before.code_checksum, before.versions) != (provenance.code_checksum(), provenance.versions()):
        steps.append(refit("today's software", before, old, before.seed))
    revised = {**old, **{name: _within(rows, old[name]) for name, rows in new.items() if name in old}}
    extended = {**old, **{name: rows for name, rows in new.items() if name in old}}
    for name, record, frames, changed in (
        ("revised past data", before, revised, input_changes(old, revised)),
        ("new years", before, extended, input_changes(revised, extended)),
        ("changed settings", after, new, before.settings_json != after.settings_json),
    ):
        unmoved = Step(name, steps[-1].figures)
        steps.append(refit(name, record, frames, before.seed) if changed else unmoved)
    steps.append(Step("seed and rest", key_figures(read_results(workspace, after_id), point)))
    reseeded = [refit(f"noise {n}", after, new, after.seed + n) for n in range(1, NOISE_SEEDS + 1)]
    return Bridge(steps, _noise([step.figures for step in (steps[-1], *reseeded) if step.figures]))


def _within(new: pd.DataFrame, old: pd.DataFrame) -> pd.DataFrame:
    """The new rows, up to the last year that each series had."""
    year = year_column(new)
    if year is None or year not in old or old.empty:
        return new
    last = old[year].max()
    if "series" in new and "series" in old:
        last = new["series"].map(old.groupby("series")[year].max()).fillna(last)
    return new[~(new[year] > last).fillna(False)].reset_index(drop=True)


def _noise(fits: list[dict[str, KeyFigure]]) -> dict[str, float]:
    if len(fits) < 2:
        return {}
    values = pd.DataFrame([{label: figure.value for label, figure in fit.items()} for fit in fits])
    return {str(label): float(np.sqrt(2) * sd) for label, sd in values.std().items()}

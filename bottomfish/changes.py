"""The text of `diff` and `repeat`."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from bottomfish.console import table
from dagster_project.runs.bridge import NOISE_SEEDS, Bridge
from warehouse.runs.compare import Comparison, MovedResult
from warehouse.runs.key_figures import KeyFigure
from warehouse.runs.setting_changes import SettingChange

_REVISIONS_SHOWN = 20


def comparison_lines(
    comparison: Comparison, moved: Sequence[MovedResult], ids: Sequence[int]
) -> Iterator[str]:
    for run_id, run in zip(ids, (comparison.before, comparison.after), strict=True):
        marks = f"{run.status}{', SYNTHETIC DATA' if run.synthetic else ''}"
        yield f"Run {run_id}: {run.assessment}, {run.started_at:%F %H:%M} UTC, {marks}"
    yield f"\nInputs{'' if comparison.inputs else ': the same'}"
    for change in comparison.inputs:
        yield f"  {change.name}: {change.sentence()}"
        for revision in change.revisions[:_REVISIONS_SHOWN]:
            yield f"    {revision.row} {revision.column}: {_exact(revision.before)} -> {_exact(revision.after)}"
        if len(change.revisions) > _REVISIONS_SHOWN:
            yield f"    and {len(change.revisions) - _REVISIONS_SHOWN} more values"
    yield from setting_lines("Settings", comparison.settings)
    yield from setting_lines("Software", comparison.software)
    yield "\nResults"
    yield results_table(moved, [f"run {run_id}" for run_id in ids])


def setting_lines(heading: str, changes: Sequence[SettingChange]) -> Iterator[str]:
    yield f"\n{heading}{'' if changes else ': the same'}"
    for change in changes:
        yield f"  {change.key}: {_exact(change.before)} -> {_exact(change.after)}"


def results_table(results: Sequence[MovedResult], headings: Sequence[str]) -> str:
    rows = []
    for moved in results:
        figures = (moved.before, moved.after)
        years = " -> ".join(dict.fromkeys(str(f.year) for f in figures if f and f.year))
        units = " -> ".join(dict.fromkeys(f.unit for f in figures if f and f.unit))
        old, new = map(_value, figures)
        rows.append((moved.name, _number(old), _number(new), moved.change, units, years))
    return table(("", *headings, "change", "unit", "year"), rows, "  ")


def bridge_lines(bridge: Bridge, after_id: int) -> Iterator[str]:
    fitted = [(step.name, step.figures) for step in bridge.steps if step.figures is not None]
    rows = []
    for label, last in fitted[-1][1].items():
        values = [_value(figures.get(label)) for _, figures in fitted]
        moves = [_number(b - a, "+") for a, b in pairwise(values)]
        noise = _number(bridge.noise.get(label, math.nan))
        rows.append((last.named(label), _number(values[0]), *moves, _number(values[-1]), noise))
    yield "\nBridge: how far each step moved each figure"
    yield table(("", *(name for name, _ in fitted), f"run {after_id}", "Monte Carlo noise"), rows, "  ")
    yield from (f'  The step "{step.name}" {step.note}' for step in bridge.steps if step.note)
    yield (
        f"  Noise is the SD of the difference between two seeds, from {NOISE_SEEDS} more fits of run {after_id}. "
        "A move under twice that may be chance."
    )


def _value(figure: KeyFigure | None) -> float:
    return figure.value if figure else math.nan


def _number(value: float, sign: str = "") -> str:
    if math.isnan(value):
        return ""
    if value == 0:
        return "0"
    return (
        f"{value:{sign},.0f}" if abs(value) >= 1000 else f"{value:{sign}.{3 if abs(value) >= 1e-3 else 5}f}"
    )


def _exact(value: Any) -> str:
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return "(none)"
    return f"{value:,.10g}" if isinstance(value, float) else str(value)

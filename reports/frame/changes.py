"""What changed since the accepted run before this one."""

from __future__ import annotations

import pandas as pd

from reports.frame import formats
from reports.frame.blocks import Block, Paragraph, Section, Table
from reports.frame.provenance import setting_text
from reports.frame.run import Run
from warehouse.errors import Refused
from warehouse.runs.compare import Comparison, MovedResult, compare, moved_results
from warehouse.runs.key_figures import KEY_TABLES, KeyFigure, point_estimate_of
from warehouse.workspace import Workspace


def section(workspace: Workspace, before: Run, after: Run) -> Section:
    blocks: list[Block] = []
    try:
        comparison = compare(workspace, before.run_id, after.run_id)
    except (Refused, OSError):
        causes = ["Their inputs and settings cannot be compared, since a run's folder is missing from runs/."]
    else:
        causes, blocks = _causes(comparison), _details(comparison)
    if before.record["synthetic"] != after.record["synthetic"]:
        causes.append(
            f"Run {(before if before.record['synthetic'] else after).run_id} rests on synthetic data."
        )
    # From the runs' own tables, so that what they withhold is withheld here.
    old, new = ({name: run.table(name) for name in KEY_TABLES} for run in (before, after))
    moved = moved_results(old, new, point_estimate_of(after.record["settings_json"]))
    opening = Paragraph(
        " ".join([f"The last accepted run was run {before.run_id}, of {before.date}.", *causes])
    )
    return Section("Change since the last run", [opening, *_results(moved, before, after), *blocks])


def _causes(comparison: Comparison) -> list[str]:
    kinds = {"data": comparison.inputs, "settings": comparison.settings, "software": comparison.software}
    changed = [f"the {kind}" for kind, changes in kinds.items() if changes]
    if not changed:
        return ["The data, the settings and the software are the same."]
    if (
        not comparison.inputs
        and [change.key for change in comparison.settings] == ["seed"]
        and len(changed) == 1
    ):
        return ["Only the seed changed, so any difference is the noise of sampling."]
    return [f"Since then {formats.listed(changed)} changed."]


def _details(comparison: Comparison) -> list[Block]:
    rows = [(f"Data: {change.name.replace('_', ' ')}", change.sentence()) for change in comparison.inputs]
    rows += [
        (f"{kind}: {change.key}", f"was {_setting(change.before)}, now {_setting(change.after)}")
        for kind, changes in (("Setting", comparison.settings), ("Software", comparison.software))
        for change in changes
    ]
    frame = pd.DataFrame(rows, columns=["What", "How it changed"])
    return [Table("What was changed.", frame, folded=len(rows) > 10)] if rows else []


def _setting(value: object) -> str:
    return setting_text(value) or "not set"


def _results(moved: list[MovedResult], before: Run, after: Run) -> list[Block]:
    if not moved:
        return []
    if all(repr(result.before) == repr(result.after) for result in moved):
        return [Paragraph("None of the main results moved.")]
    frame = pd.DataFrame(
        {
            "Result": [result.name for result in moved],
            f"Run {before.run_id}": [_figure(result, result.before) for result in moved],
            f"Run {after.run_id}": [_figure(result, result.after) for result in moved],
            "Change": [result.change or formats.MISSING for result in moved],
        }
    )
    return [Table("The main results, then and now.", frame)]


def _figure(result: MovedResult, figure: KeyFigure | None) -> str:
    if figure is None or pd.isna(figure.value):
        return formats.MISSING
    write = formats.exact_quantity if result.label.startswith("Catch limit") else formats.quantity
    text = formats.percent(figure.value) if result.is_probability else write(figure.value, figure.unit)
    return f"{text} ({figure.year})" if figure.year else text

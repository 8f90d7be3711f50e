"""What a run rests on: its checks, files, settings, seed and software."""

from __future__ import annotations

import json
from collections.abc import Iterator
from typing import Any

import pandas as pd

from reports.frame import formats
from reports.frame.blocks import Block, Cell, Note, Paragraph, Section, Table
from reports.frame.run import Run

CHECKS = "Checks before publishing"


def checks(run: Run) -> Section:
    rows = run.table("checks")
    if rows.empty:
        return Section(CHECKS, [])
    results = [
        Cell("pass", "good") if passed else Cell("fail", "bad") if blocking else Cell("warn", "warn")
        for passed, blocking in zip(rows["passed"], rows["blocking"], strict=True)
    ]
    shown = pd.DataFrame(
        {
            "Result": results,
            "Suite": rows["suite"].map(_words),
            "Check": rows["name"],
            "Found": rows["detail"],
        }
    )
    warnings = rows[~rows["passed"] & ~rows["blocking"]]
    return Section(
        CHECKS,
        [
            Paragraph(f"Checks of the inputs and results: {rows['passed'].sum()} of {len(rows)} passed."),
            *(Note(f"{row.name}: {row.detail}", warning=True) for row in warnings.itertuples()),
            Table("Every check of this run.", shown, folded=True),
        ],
    )


def inputs(run: Run) -> Section:
    record = run.record
    blocks: list[Block] = [
        Paragraph(
            f"Run {run.run_id} began on {run.date} at {record['started_at']:%H:%M} UTC with seed {record['seed']}. "
            "Its inputs, settings and results are stored, and it can be made again from them."
        ),
        *_files(run),
    ]
    if run.has("run_inputs"):
        tables = run.table("run_inputs").set_axis(["Input", "Rows", "SHA-256"], axis="columns")
        blocks.append(Table("The tables that the run read.", tables, folded=True))
    software = json.loads(record["versions"] or "{}") | {"SHA-256 of the code": record["code_checksum"]}
    for caption, heading, values in (
        ("Settings in force, defaults included.", "Setting", run.settings),
        ("Audit rules behind the inputs.", "Rule", json.loads(record["rules_json"] or "{}")),
        ("Software.", "Package", software),
    ):
        if rows := list(_flattened(values)):
            blocks.append(Table(caption, pd.DataFrame(rows, columns=[heading, "Value"]), folded=True))
    return Section("Inputs and settings", blocks)


def _files(run: Run) -> list[Block]:
    # Only annual series are named: a file of reports may be named for a fisher or a vessel.
    files = run.con.execute(
        """
        select
            any_value(case when kind = 'annual_series' then name else 'load ' || load_id end) as "File",
            string_agg(distinct replace(kind, '_', ' '), ', ' order by replace(kind, '_', ' ')) as "Kind",
            checksum as "SHA-256"
        from history.run_files left join ledger.files using (checksum)
        where run_id = ?
        group by checksum
        order by min(file_id)
        """,
        [run.run_id],
    ).df()
    return [Table("The files that the inputs came from.", files, folded=len(files) > 8)] if len(files) else []


def _flattened(values: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in values.items():
        if key in ("title", "description") and not prefix:
            continue
        if _holds(value, dict) and isinstance(value, list):
            yield from _flattened({str(i): item for i, item in enumerate(value, start=1)}, f"{prefix}{key}.")
        elif isinstance(value, dict) and (_holds(value, dict) or len(setting_text(value)) > 120):
            yield from _flattened(value, f"{prefix}{key}.")
        elif text := setting_text(value):
            yield prefix + key, text


def _holds(value: Any, kind: type) -> bool:
    items = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return any(isinstance(item, kind) for item in items)


def setting_text(value: Any) -> str:
    """A setting on one line. What is not set is left out."""
    if isinstance(value, dict):
        return ", ".join(f"{key} = {text}" for key, item in value.items() if (text := setting_text(item)))
    if isinstance(value, list):
        return f"[{', '.join(map(setting_text, value))}]" if value else ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return formats.exact(value).replace(",", "")
    return "" if value is None else str(value)


def _words(name: str) -> str:
    return name.replace("_", " ")

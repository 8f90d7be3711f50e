"""What a load says of each of its files."""

from __future__ import annotations

import difflib

from duckdb import DuckDBPyConnection

from warehouse.intake import ledger, remedies, set_aside
from warehouse.intake.remedies import line_ranges
from warehouse.intake.removals import row_noun
from warehouse.intake.schema import LIVE_ROW, loaded_table
from warehouse.intake.step import Incoming, Reading
from warehouse.reading.sheet import counted, shown


def of_file(con: DuckDBPyConnection, incoming: Incoming, reading: Reading) -> list[str]:
    name, bad = incoming.sheet.name, reading.rows_set_aside
    what = ", ".join(filter(None, [incoming.kind.name, reading.label, "synthetic" * reading.synthetic]))
    counts = (
        f"{name} ({what}): {counted(reading.rows_read, 'row')} read, "
        f"{reading.rows_read - bad:,} accepted, {bad:,} set aside."
    )
    notes = [*_repeats(con, incoming), *reading.notes, *_edits_kept(con, incoming)]
    if (incoming.step.replace or incoming.step.replace_rows) and not incoming.step.datasets:
        notes += _nothing_replaced(con, incoming, reading)
    return [
        "\n".join([counts, *(_set_aside(con, incoming) if bad else ())]),
        *(f"{name}: {note}" for note in notes),
    ]


def _set_aside(con: DuckDBPyConnection, incoming: Incoming) -> list[str]:
    [(waiting, dismissed)] = con.execute(
        "select count(*) filter (in_force), count(dismissed_by) from raw.set_aside_loaded where file_id = ?",
        [incoming.file_id],
    ).fetchall()
    told = set_aside.reasons(con, incoming.file_id)
    if dismissed:
        told.append(f"  Dismissed before, and not waiting: {counted(dismissed, 'row')}.")
    if waiting:
        path = f"set_aside/{set_aside.file_name(incoming.file_id, incoming.sheet.name, incoming.tag)}"
        told.append(f"  To add them, correct and load {path}.")
    return told


def _repeats(con: DuckDBPyConnection, incoming: Incoming) -> list[str]:
    [(repeats,)] = con.execute(
        f"select count(*) from {loaded_table(incoming.kind)} where file_id = ? and not in_force and {LIVE_ROW}",
        [incoming.file_id],
    ).fetchall()
    return (
        [f"already loaded, and counted once: {counted(repeats, row_noun(incoming.kind))}."] if repeats else []
    )


def _edits_kept(con: DuckDBPyConnection, incoming: Incoming) -> list[str]:
    found = con.execute(
        f"""select edited_by, action, reason, list(line) from {loaded_table(incoming.kind)} as r
        join ledger.loads on loads.load_id = r.edited_by where file_id = ? group by all order by all""",
        [incoming.file_id],
    ).fetchall()
    return [
        f"{line_ranges(lines)} was {'amended' if action == 'amend' else 'withdrawn'} by load {load_id} "
        f"({shown(reason, 200)}), and stays so. `bottomfish undo {load_id}` takes that back."
        for load_id, action, reason, lines in found
    ]


def _nothing_replaced(con: DuckDBPyConnection, incoming: Incoming, reading: Reading) -> list[str]:
    kind, step = incoming.kind, incoming.step
    in_datasets = "dataset" in kind.scope
    [(replaced,)] = con.execute(
        f"""select count(*) from {loaded_table(kind)} where superseded_by = $load
        {f"and dataset in (select dataset from {loaded_table(kind)} where file_id = {incoming.file_id})" * in_datasets}""",
        {"load": step.load_id},
    ).fetchall()
    if replaced or reading.corrections:
        return []
    meant = _dataset_meant(con, incoming, reading) if in_datasets else None
    if meant is None:
        return ["nothing was replaced, since none of the loaded rows lies where this file has rows."]
    again = remedies.ingest(con, incoming, "--replace" if step.replace else "--replace-rows", dataset=meant)
    return [
        f"nothing was replaced: it made the new dataset {reading.label}. If it corrects the dataset {meant}, run "
        f"{remedies.undo(con, ledger.file(con, incoming.file_id))} and then {again}."
    ]


def _dataset_meant(con: DuckDBPyConnection, incoming: Incoming, reading: Reading) -> str | None:
    """Where the file's dataset is new: the loaded one that is most like it in its columns, and then in its name."""
    new = ledger.file(con, incoming.file_id)
    loaded = con.execute(
        f"""select distinct dataset, header from {loaded_table(incoming.kind)} as r
        join ledger.files using (file_id) where r.load_id < ? and in_force order by all""",
        [new.load_id],
    ).fetchall()
    label = reading.label or ""
    if not loaded or ", " in label or label in (dataset for dataset, _ in loaded):
        return None
    columns, likeness, dataset = max(
        (
            len({name.lower() for name in header} & {name.lower() for name in new.header}),
            difflib.SequenceMatcher(None, dataset, label).ratio(),
            dataset,
        )
        for dataset, header in loaded
    )
    return dataset if columns > 1 or likeness > 0.6 else None

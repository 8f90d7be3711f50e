"""Performs one step on the ledger and the raw tables, the first time and in a rebuild alike."""

from __future__ import annotations

import hashlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from warehouse.file_kind import all_kinds
from warehouse.intake import ledger, overlap, set_aside
from warehouse.intake.in_force import reconcile, reconcile_set_aside
from warehouse.intake.records import read_records
from warehouse.intake.schema import loaded_table
from warehouse.intake.series import read_annual
from warehouse.intake.step import Incoming, Reading, Step
from warehouse.intake.synthetic import refuse_mixing
from warehouse.kinds.series import ANNUAL_SERIES
from warehouse.load_request import LoadOutcome
from warehouse.reading.formats import read_sheets
from warehouse.reading.headers import SET_ASIDE_HEADERS, kind_of, named_kind, plain
from warehouse.reading.series import stock_sheets
from warehouse.reading.sheet import counted
from warehouse.reading.source import Source


def perform(
    con: DuckDBPyConnection, step: Step, sources: list[Source], scratch: Path, progress: Callable[[str], None]
) -> LoadOutcome:
    con.begin()
    try:
        outcome = (
            _load(con, step, sources, scratch, progress) if step.undo is None else _undo(con, step, step.undo)
        )
    except BaseException:
        with suppress(duckdb.Error):
            con.rollback()
        raise
    con.commit()
    return outcome


def _load(
    con: DuckDBPyConnection, step: Step, sources: list[Source], scratch: Path, progress: Callable[[str], None]
) -> LoadOutcome:
    asked = named_kind(step.kind)
    [(file_id,)] = con.execute("select coalesce(max(file_id), 0) from ledger.files").fetchall()
    # Every header is checked before any rows are read, so that a wrong file is refused at once.
    tables: list[tuple[Source, Incoming]] = []
    for source, dataset in zip(sources, step.datasets or [step.dataset] * len(sources), strict=True):
        mapped = step.series_maps.get(dataset or "")
        if mapped:
            sheets = [stock_sheets(source.path, source.name, step.settings, scratch)[mapped.sheet]]
        else:
            sheets = read_sheets(source.path, source.name, asked, step.settings, scratch)
        for number, sheet in enumerate(sheets):
            file_id += 1
            tag = hashlib.sha256(f"{source.checksum} {number} {step.territory}".encode()).hexdigest()[:12]
            kind = ANNUAL_SERIES if mapped else kind_of(sheet, asked)
            tables.append((source, Incoming(step, sheet, kind, file_id, f"r{tag}", dataset)))
    readings = [_read(con, source, incoming, progress) for source, incoming in tables]
    ledger.enter_load(con, step)
    refuse_mixing(con, step.load_id)
    progress("Comparing with what is loaded")
    for (_, incoming), reading in zip(tables, readings, strict=True):
        if reading.corrections:
            overlap.refuse_stale_corrections(con, incoming)
        elif not incoming.kind.key:
            reading.notes.extend(overlap.compare_with_loaded(con, incoming))
    changed = _settle(con, step, ledger.partitions_of(con, step.load_id), {})
    if any(reading.rows_set_aside for reading in readings):
        changed.add("set_aside")
    messages = [
        m for (_, one), reading in zip(tables, readings, strict=True) for m in _told(con, one, reading)
    ]
    return LoadOutcome(frozenset(changed), step.load_id, tuple(messages))


def _read(
    con: DuckDBPyConnection, source: Source, incoming: Incoming, progress: Callable[[str], None]
) -> Reading:
    progress(f"Reading {incoming.sheet.name}")
    annual = incoming.kind is ANNUAL_SERIES
    reading = read_annual(con, incoming) if annual else read_records(con, incoming, progress)
    ledger.enter_row(
        con,
        "files",
        file_id=incoming.file_id,
        load_id=incoming.step.load_id,
        name=incoming.sheet.name,
        checksum=source.checksum,
        size_bytes=source.path.stat().st_size,
        kind=incoming.kind.name,
        label=reading.label,
        rows_read=reading.rows_read,
        rows_accepted=reading.rows_read - reading.rows_set_aside,
        rows_set_aside=reading.rows_set_aside,
        synthetic=reading.synthetic,
        header=[name for name in incoming.sheet.header if plain(name) not in map(plain, SET_ASIDE_HEADERS)],
        layout=reading.layout,
        tag=incoming.tag,
        corrections=reading.corrections,
        decimal_comma=sorted(reading.conventions.decimal_comma),
        day_first=sorted(reading.conventions.day_first),
    )
    # A few corrected rows must never take the place of their whole year.
    replaces = incoming.step.replace and not reading.corrections
    reading.notes.extend(overlap.enter_partitions(con, incoming, replaces))
    if replaces and incoming.step.datasets:
        overlap.replace_rest_of_dataset(con, incoming)
    return reading


def _undo(con: DuckDBPyConnection, step: Step, load_id: int) -> LoadOutcome:
    names = ledger.require_standing(con, load_id)
    partitions = ledger.partitions_of(con, load_id)
    withdrawn = {kind: ledger.partitions_given(con, all_kinds()[kind], load_id) for kind in partitions}
    [(waiting,)] = con.execute("select count(*) from raw.set_aside where load_id = ?", [load_id]).fetchall()
    for table in ("raw.set_aside_loaded", *(loaded_table(all_kinds()[kind]) for kind in partitions)):
        con.execute(f"delete from {table} where load_id = ?", [load_id]).fetchall()
    ledger.enter_undo(con, step, load_id)
    changed = _settle(con, step, partitions, withdrawn) | ({"set_aside"} if waiting else set())
    messages = [f"Load {load_id} ({names}) is withdrawn. Its files stay in archive/."]
    for name, later in con.execute(
        """select name, load_id from ledger.files where corrections and rows_in_force > 0 and load_id > $1
        and layout in (select layout from ledger.files where load_id = $1 and rows_set_aside > 0)""",
        [load_id],
    ).fetchall():
        messages.append(
            f"The corrected rows of {name} still count. `bottomfish undo {later}` withdraws them."
        )
    return LoadOutcome(frozenset(changed), step.load_id, tuple(messages))


def _settle(
    con: DuckDBPyConnection, step: Step, touched: dict[str, set[str]], withdrawn: dict[str, set[str]]
) -> set[str]:
    """Brings the rows in force and the ledger up to date, and names the tables that changed."""
    changed = set()
    for name, partitions in touched.items():
        kind = all_kinds()[name]
        revised = reconcile(con, kind, partitions, step) | withdrawn.get(name, set())
        revised |= ledger.partitions_given(con, kind, step.load_id)
        ledger.enter_revisions(con, kind, revised, step.load_id)
        if revised:
            changed.add(name)
        if reconcile_set_aside(con, kind):
            changed.add("set_aside")
    return changed


def _told(con: DuckDBPyConnection, incoming: Incoming, reading: Reading) -> list[str]:
    name, bad = incoming.sheet.name, reading.rows_set_aside
    what = ", ".join(filter(None, [incoming.kind.name, reading.label, "synthetic" * reading.synthetic]))
    told = [
        f"{name} ({what}): {counted(reading.rows_read, 'row')} read, "
        f"{reading.rows_read - bad:,} accepted, {bad:,} set aside."
    ]
    if bad:
        path = f"set_aside/{set_aside.file_name(incoming.file_id, name, incoming.tag)}"
        told[0] += "\n" + "\n".join(
            [*set_aside.reasons(con, incoming.file_id), f"  To add them, correct and load {path}."]
        )
    [(repeats,)] = con.execute(
        "select sum(row_count) - any_value(rows_in_force) from ledger.file_partitions "
        "join ledger.files using (file_id) where file_id = ?",
        [incoming.file_id],
    ).fetchall()
    if repeats:
        noun = "value" if incoming.kind is ANNUAL_SERIES else "row"
        told.append(f"{name}: already loaded, and counted once: {counted(repeats, noun)}.")
    return told + [f"{name}: {note}" for note in reading.notes]

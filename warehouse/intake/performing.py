"""Performs one step on the ledger and the raw tables, the first time and in a rebuild alike."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from warehouse.errors import Refused
from warehouse.file_kind import FileKind
from warehouse.intake import account, correcting, format_1, ledger, overlap, replacing, undoing, waiting
from warehouse.intake.logbook import read_logbook
from warehouse.intake.records import read_records
from warehouse.intake.series import read_annual
from warehouse.intake.settling import settle
from warehouse.intake.step import Incoming, Reading, Step
from warehouse.intake.synthetic import refuse_mixing
from warehouse.kinds.records import RECORDS
from warehouse.kinds.series import ANNUAL_SERIES
from warehouse.load_request import LoadOutcome
from warehouse.reading.formats import read_sheets
from warehouse.reading.headers import SET_ASIDE_HEADERS, kind_of, named_kind, plain
from warehouse.reading.series import stock_sheets
from warehouse.reading.source import Source

Progress = Callable[[str], None]


def perform(
    con: DuckDBPyConnection,
    step: Step,
    sources: list[Source],
    scratch: Path,
    progress: Progress,
    paths: Mapping[str, str] | None = None,
) -> LoadOutcome:
    """`paths` says, by checksum, where the user has the files."""
    con.begin()
    try:
        if step.undo is not None:
            outcome = undoing.undo(con, step, step.undo)
        elif step.edit:
            outcome = correcting.edit_rows(con, step, step.edit, sources)
        elif step.dismissal:
            outcome = correcting.dismiss(con, step, step.dismissal)
        else:
            [(last_file,)] = con.execute("select coalesce(max(file_id), 0) from ledger.files").fetchall()
            # Every header is checked before any rows are read, so that a wrong file is refused at once.
            outcome = _load(con, step, list(tables_of(step, sources, scratch, last_file, paths)), progress)
    except BaseException:
        with suppress(duckdb.Error):
            con.rollback()
        raise
    con.commit()
    return outcome


def tables_of(
    step: Step, sources: list[Source], scratch: Path, file_id: int, paths: Mapping[str, str] | None = None
) -> Iterator[tuple[Source, Incoming]]:
    """The tables in a step's files, numbered on from `file_id`."""
    asked = named_kind(step.kind)
    for source, dataset in zip(sources, step.datasets or [step.dataset] * len(sources), strict=True):
        mapped = step.series_maps.get(dataset or "")
        if mapped:
            sheets = [stock_sheets(source.path, source.name, step.settings, scratch)[mapped.sheet]]
        else:
            sheets = read_sheets(
                source.path, source.name, asked, step.settings, scratch, first_format=step.format == 1
            )
        path = (paths or {}).get(source.checksum, source.name)
        for number, sheet in enumerate(sheets):
            file_id += 1
            tag = hashlib.sha256(f"{source.checksum} {number} {step.territory}".encode()).hexdigest()[:12]
            kind = ANNUAL_SERIES if mapped else kind_of(sheet, asked)
            yield source, Incoming(step, sheet, kind, file_id, f"r{tag}", dataset, path)


def read_table(con: DuckDBPyConnection, incoming: Incoming, progress: Progress) -> Reading:
    progress(f"Reading {incoming.sheet.name}")
    if incoming.kind is ANNUAL_SERIES:
        return read_annual(con, incoming)
    if incoming.kind is RECORDS:
        return read_logbook(con, incoming, progress)
    return read_records(con, incoming, progress)


def _load(
    con: DuckDBPyConnection, step: Step, tables: list[tuple[Source, Incoming]], progress: Progress
) -> LoadOutcome:
    _refuse_other_kinds(con, step, {incoming.kind.name for _, incoming in tables})
    read = [(incoming, _read(con, source, incoming, progress)) for source, incoming in tables]
    numbers = [incoming.file_id for incoming, _ in read]
    ledger.enter_step(con, step, numbers)
    refuse_mixing(con, step.load_id)
    progress("Comparing with what is loaded")

    def compare(kind: FileKind) -> None:
        for incoming, reading in read:
            if incoming.kind is not kind:
                continue
            if step.format == 1:
                if not reading.corrections and not kind.key:
                    format_1.part_layouts(con, incoming)
                continue
            if reading.corrections:
                waiting.refuse_stale_corrections(con, incoming)
            reading.notes.extend(overlap.compare_with_loaded(con, incoming))

    settled = settle(con, step, ledger.partitions_of(con, numbers), tuple(one for one, _ in read), compare)
    if any(reading.rows_set_aside for _, reading in read):
        settled.changed.add("set_aside")
    messages = [message for incoming, reading in read for message in account.of_file(con, incoming, reading)]
    return LoadOutcome(frozenset(settled.changed), step.load_id, (*messages, *settled.removals))


def _refuse_other_kinds(con: DuckDBPyConnection, step: Step, kinds: set[str]) -> None:
    for old in ledger.files(con, step.in_place_of):
        if old.kind not in kinds:
            raise Refused(
                f"{old.name} is of the kind {old.kind}, and {', '.join(name for name, _ in step.files)} is not. "
                "A file can only take the place of one of its own kind. Check the name after --in-place-of."
            )


def _read(con: DuckDBPyConnection, source: Source, incoming: Incoming, progress: Progress) -> Reading:
    reading = read_table(con, incoming, progress)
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
        uncompared=reading.uncompared,
    )
    reading.notes.extend(replacing.enter(con, incoming, reading.corrections))
    return reading

"""Stores a sheet of the kind `records`, whose columns are known only once it is read."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from datetime import date

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyConnection

from warehouse.errors import Refused
from warehouse.file_kind import Field, FieldType, FileKind
from warehouse.intake import storing
from warehouse.intake.sameness import INCIDENTAL_HEADING, incidental_columns
from warehouse.intake.step import Incoming, Reading
from warehouse.kinds.records import column_key
from warehouse.kinds.series import YEAR_HEADERS
from warehouse.reading import dates
from warehouse.reading.cells import Cells, canonical, missing_in
from warehouse.reading.conventions import Conventions, Evidence
from warehouse.reading.headers import Layout, layout_of, plain
from warehouse.reading.sheet import Batch, Sheet, counted, shown
from warehouse.reading.typist import Typist, marked_synthetic

_NAMED_A_DATE = re.compile(r"(?<![a-z])date|date$")
_NAMED_HOURS = re.compile(r"(?<![a-z])(hours|hrs)(?![a-z])")
_YEARS = pa.array(np.arange(1800.0, 2201.0))
_PLURALS = {"number": "numbers", "date": "dates", "text": "text"}


@dataclass
class _Column:
    at: int
    heading: str
    counts: Counter[str] = field(default_factory=Counter)
    """Its cells that are `written`, and those that read as a `number` and as a `date`."""

    @property
    def key(self) -> str:
        return column_key(self.heading)

    @property
    def field_name(self) -> str:
        """A field of hours also reads 5:30."""
        return f"{'hours' if _NAMED_HOURS.search(self.key) else 'column'}_at{self.at}"

    @property
    def type(self) -> FieldType:
        """What most of its cells are. A day's serial number is a date only under a heading that says so."""
        order: tuple[FieldType, ...] = (
            ("date", "number") if _NAMED_A_DATE.search(self.key) else ("number", "date")
        )
        return next((what for what in order if 2 * self.counts[what] > self.counts["written"]), "text")

    def count(self, cells: Cells, today: date) -> None:
        read = cells.hours if _NAMED_HOURS.search(self.key) else cells.numbers
        numbers = pc.coalesce(read(False).values, read(True).values).is_valid().true_count
        written = cells.written.is_valid().true_count
        self.counts.update(written=written, number=numbers)
        if 2 * numbers <= written or _NAMED_A_DATE.search(self.key):
            is_date = cells.each(lambda text: dates.readings(text, today) != dates.DateReadings())
            self.counts.update(date=pa.array(is_date, pa.bool_()).take(cells.indices).true_count)


def read_logbook(con: DuckDBPyConnection, incoming: Incoming, progress: Callable[[str], None]) -> Reading:
    sheet = incoming.sheet
    layout = layout_of(sheet, incoming.kind)
    columns, marks = _columns(sheet, layout), set()
    for batch in _whole_batches(sheet):
        marks |= marked_synthetic(sheet, layout, batch)
        for column in columns:
            column.count(Cells.of(sheet, batch, column.at), incoming.step.at.date())
    if len(marks) > 1:
        raise Refused(f"{sheet.name} holds both synthetic and real rows. Put them in separate files.")
    synthetic, dataset = incoming.step.synthetic or True in marks, (incoming.dataset or sheet.stem).lower()
    trial = _typist(incoming, layout, columns, None)
    for batch in _whole_batches(sheet):
        trial.typed(batch)
    conventions = trial.evidence.decide()
    first = con.execute(
        "select uncompared from ledger.files where kind = ? and label = ? and undone_by is null "
        "order by file_id limit 1",
        [incoming.kind.name, dataset],
    ).fetchall()
    settled = first[0][0] if first else None
    rows, count = _Rows(_typist(incoming, layout, columns, conventions), columns, settled), 0
    for batch in _whole_batches(sheet):
        typed = rows.typed(batch).append_column("dataset", pa.repeat(dataset, len(batch.lines)))
        storing.store(con, incoming, typed, synthetic)
        count += len(batch.lines)
        progress(f"Reading {sheet.name}: {counted(count, 'row')}")
    if not count:
        raise Refused(f"{sheet.name} has a header but no rows. Export it again.")
    # Rows are compared by their digests, whatever the columns, so all files have one layout.
    return Reading(
        count,
        0,
        synthetic,
        dataset,
        incoming.kind.name,
        conventions,
        rows.notes(),
        uncompared=rows.uncompared,
    )


def _columns(sheet: Sheet, layout: Layout) -> list[_Column]:
    columns = [
        _Column(at, heading.strip())
        for at, heading in enumerate(sheet.header)
        if heading.strip() and at != layout.synthetic
    ]
    keys = [column.key for column in columns]
    if twice := [key for key in keys if keys.count(key) > 1]:
        raise Refused(
            f"{sheet.name}, line {sheet.header_line}: there are {keys.count(twice[0])} columns called "
            f"{shown(twice[0])}. Keep one, or rename the others."
        )
    if len(columns) < 2 or all(re.fullmatch(r"[\d\W]+", key) for key in keys):
        raise Refused(
            f"{sheet.name}, line {sheet.header_line}: records need a row of headings, with a column for the "
            "year or date and one for the catch. Add them."
        )
    if unnamed := [str(at + 1) for at, heading in enumerate(sheet.header) if not heading.strip()]:
        sheet.notes["unnamed"] = f"columns not used, for want of a heading: number {', '.join(unnamed)}."
    return columns


def _whole_batches(sheet: Sheet) -> Iterator[Batch]:
    for batch in sheet.batches():
        for row in batch.misshapen:
            raise Refused(
                f"{sheet.name}, line {row.line}: {row.reason}{f' ({row.detail})' if row.detail else ''}. "
                "Give the row one cell for each column, and put quotes round a cell with a comma in it."
            )
        if len((batch := batch.without_empty_rows()).lines):
            yield batch


def _typist(
    incoming: Incoming, layout: Layout, columns: list[_Column], conventions: Conventions | None
) -> Typist:
    """Reads the numbers and dates as any kind's are read, but converts no unit."""
    typed = [column for column in columns if column.type != "text"]
    fields = tuple(Field(c.field_name, c.type, "", (c.heading,), as_written=True) for c in typed)
    return Typist(
        incoming.sheet,
        FileKind(incoming.kind.name, incoming.kind.domain, "", fields),
        replace(layout, fields={c.field_name: c.at for c in typed}, extra=[]),
        Evidence(incoming.sheet, incoming.step.settings),
        incoming.step.at.date(),
        conventions,
    )


def _uncompared(sheet: Sheet, columns: list[_Column], settled: list[str] | None) -> list[str]:
    """Row numbers and export dates. Only the dataset's first file is judged by its cells, so that all agree."""
    named = [column.key for column in columns if INCIDENTAL_HEADING.fullmatch(plain(column.key))]
    if settled is None:
        # Elsewhere than in the first column, numbers that count up are more likely a measure.
        suspects = [column.at for column in columns if column.type == "date" or column.at == 0]
        settled = [column_key(sheet.header[at]) for at in incidental_columns(sheet, suspects)]
    return sorted({*named, *settled})


class _Rows:
    """Turns batches into rows of `raw.records`."""

    def __init__(self, typist: Typist, columns: list[_Column], settled: list[str] | None) -> None:
        self.typist, self.sheet, self.columns = typist, typist.sheet, columns
        years = [c for c in columns if c.type == "number" and plain(c.key) in map(plain, YEAR_HEADERS)]
        days = [c for c in columns if c.type == "date" and not INCIDENTAL_HEADING.fullmatch(plain(c.key))]
        self.year, self.date = next(iter(years), None), next(iter(days), None)
        others = [column for column in columns if column not in (self.year, self.date)]
        self.uncompared = _uncompared(self.sheet, others, settled)
        self.compared = sorted(column.key for column in columns if column.key not in self.uncompared)

    def typed(self, batch: Batch) -> pa.Table:
        count, table = len(batch.lines), self.typist.typed(batch)
        values = {c.key: table[c.field_name].combine_chunks() for c in self.columns if c.type != "text"}
        texts = {c.key: self._text(c, batch, values.get(c.key)) for c in self.columns}
        numbers = {c.key: values[c.key] for c in self.columns if c.type == "number"}
        days = values[self.date.key] if self.date else pa.nulls(count, pa.date32())
        years = numbers[self.year.key] if self.year else pc.year(days).cast(pa.float64())
        figures = {
            k: pc.coalesce(numbers[k].cast(pa.string()), texts[k]) for k in self.compared if k in numbers
        }
        return pa.table(
            {
                "year": pc.if_else(pc.is_in(years, _YEARS), years, None).cast(pa.int32()),
                "record_date": days,
                "_cells": _as_map(texts, count, pa.string()),
                "_numbers": _as_map(numbers, count, pa.float64()),
                "_labels": _joined({key: texts[key] for key in self.compared if key not in numbers}, count),
                "_figures": _joined(figures, count),
                "_line": batch.lines,
                **dict.fromkeys(("_extra", "_fixes", "_reason", "_detail"), pa.nulls(count, pa.string())),
            }
        )

    def _text(self, column: _Column, batch: Batch, values: pa.Array | None) -> pa.Array:
        """An unreadable number or date is kept as written, and refused only by an assessment that needs it."""
        text = canonical(batch.columns[column.at], missing=missing_in(self.sheet))
        if values is None:
            return text
        written = Cells.of(self.sheet, batch, column.at).written.is_valid()
        self.typist.doubts.add(
            f"{shown(column.heading)} holds {_PLURALS[column.type]}, but has other text",
            batch.lines.filter(pc.and_(written, values.is_null())),
        )
        text = pc.if_else(written, text, None)
        return pc.coalesce(values.cast(pa.string()), text) if column.type == "date" else text

    def notes(self) -> list[str]:
        types = [
            f"as {plural}: {', '.join(names)}"
            for what, plural in _PLURALS.items()
            if (names := [shown(c.heading, 30) for c in self.columns if c.type == what])
        ]
        dated_by = self.year or self.date
        year = (
            f"a row's year is taken from {shown(dated_by.heading)}."
            if dated_by
            else "no column is headed `year` or holds dates, so an assessment must name the one with the year."
        )
        return [f"columns read {'; '.join(types)}.", year, *self.typist.notes()]


def _as_map(columns: dict[str, pa.Array], count: int, values: pa.DataType) -> pa.Array:
    """For each row, its cells that are not null, by key."""
    stacked = pa.concat_arrays([pa.array([], values), *columns.values()])
    given = stacked.is_valid().to_numpy(zero_copy_only=False).reshape(len(columns), count).T
    row, column = np.nonzero(given)
    offsets = np.concatenate([[0], given.sum(axis=1).cumsum()]).astype(np.int32)
    keys = pa.array(list(columns), pa.string()).take(column)
    return pa.MapArray.from_arrays(offsets, keys, stacked.take(column * count + row))


def _joined(columns: dict[str, pa.Array], count: int) -> pa.Array:
    """One text for each row. A blank cell adds nothing, so that a new, empty column changes no row."""
    named = [pc.binary_join_element_wise(key, text, "=") for key, text in columns.items()]
    return pc.binary_join_element_wise(pa.repeat("", count), *named, "\x1f", null_handling="skip")

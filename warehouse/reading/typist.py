"""A batch of text cells as the typed fields of its kind."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from datetime import date

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from warehouse.errors import Refused
from warehouse.file_kind import Field, FileKind
from warehouse.reading.cells import Cells, Typed, canonical, trimmed
from warehouse.reading.conventions import Conventions, Evidence
from warehouse.reading.headers import Layout, headings_of
from warehouse.reading.sheet import Batch, Sheet, counted, shown

ARROW_TYPES = {
    "text": pa.string(),
    "code": pa.string(),
    "integer": pa.int32(),
    "number": pa.float64(),
    "date": pa.date32(),
    "flag": pa.bool_(),
}


@dataclass
class Doubts:
    """Rows that were accepted, but that the user should hear of."""

    counts: Counter[str] = field(default_factory=Counter)
    first_lines: dict[str, int] = field(default_factory=dict)

    def add(self, what: str, lines: pa.Array) -> None:
        if len(lines):
            self.counts[what] += len(lines)
            self.first_lines.setdefault(what, pc.min(lines).as_py())

    def notes(self) -> list[str]:
        return [
            f"{what} in {counted(count, 'row')}, the first on line {self.first_lines[what]}."
            for what, count in self.counts.items()
        ]


@dataclass
class Typist:
    """Types one pass over a sheet. Without `conventions`, those of the first batch are taken for all."""

    sheet: Sheet
    kind: FileKind
    layout: Layout
    evidence: Evidence
    today: date
    conventions: Conventions | None = None
    doubts: Doubts = field(default_factory=Doubts)

    def typed(self, batch: Batch) -> pa.Table:
        """The fields, with `_line`, `_extra`, and for a faulty row `_reason` and `_detail`."""
        cells = self._survey(batch)
        self.conventions = self.conventions or self.evidence.decide()
        columns: dict[str, pa.Array] = {}
        reason = detail = pa.nulls(len(batch.lines), pa.string())
        # Dates last, since another field may give their century.
        for one in sorted(self.kind.fields, key=lambda f: f.type == "date"):
            typed = self._field(one, batch, cells.get(one.name), columns, self.conventions)
            columns[one.name] = typed.values
            if typed.unreadable.true_count and one.lenient and not one.needs_value:
                self.doubts.add(
                    f"an unreadable {_label(one)} was left blank", batch.lines.filter(typed.unreadable)
                )
            elif typed.unreadable.true_count:
                first = pc.and_(typed.unreadable, reason.is_null())
                reason = pc.if_else(first, f"unreadable {_label(one)}", reason)
                detail = pc.if_else(first, batch.columns[self.layout.fields[one.name]], detail)
            if one.needs_value and typed.values.null_count:
                reason = pc.coalesce(reason, pc.if_else(typed.values.is_null(), f"no {_label(one)}", None))
        return pa.table(
            columns
            | {"_line": batch.lines, "_extra": self._extra(batch), "_reason": reason, "_detail": detail}
        )

    def _survey(self, batch: Batch) -> dict[str, Cells]:
        cells = {}
        for one in self.kind.fields:
            if one.name in self.layout.fields and one.type not in ("text", "code"):
                cells[one.name] = column = Cells(batch.columns[self.layout.fields[one.name]], batch.lines)
                if one.type == "date":
                    column.count_dates(self.evidence.dates[self._heading(one)], self.today)
                elif one.type != "flag":
                    column.count_numbers(self.evidence.numbers[self._heading(one)])
        return cells

    def _heading(self, one: Field) -> str:
        return shown(self.sheet.header[self.layout.fields[one.name]].strip())

    def _field(
        self,
        one: Field,
        batch: Batch,
        cells: Cells | None,
        earlier: dict[str, pa.Array],
        conventions: Conventions,
    ) -> Typed:
        count = len(batch.lines)
        if one.name not in self.layout.fields:
            return Typed(pa.nulls(count, ARROW_TYPES[one.type]), pa.repeat(False, count))
        if cells is None:
            column = batch.columns[self.layout.fields[one.name]]
            text = trimmed(column) if one.type == "text" else canonical(column, code=True)
            return Typed(text, pa.repeat(False, count))
        if one.type == "flag":
            return cells.flags()
        if one.type != "date":
            read = cells.integers if one.type == "integer" else cells.numbers
            return read(self._heading(one) in conventions.decimal_comma)
        typed, short = cells.dates(self._heading(one) in conventions.day_first, self.today)
        if not short.true_count:
            return typed
        near = earlier[one.year_from] if one.year_from else pa.nulls(count, pa.int32())
        near = pc.if_else(pc.and_(pc.greater_equal(near, 1800), pc.less_equal(near, 2200)), near, None)
        self.doubts.add(
            f"a two-digit year in {self._heading(one)} was read as one of {self.today.year - 99}-{self.today.year}",
            batch.lines.filter(pc.and_(pc.and_(short, typed.values.is_valid()), near.is_null())),
        )
        return Typed(_in_century(typed.values, pc.if_else(short, near, None)), typed.unreadable)

    def _extra(self, batch: Batch) -> pa.Array:
        if not self.layout.extra or self.kind.key:
            return pa.nulls(len(batch.lines), pa.string())
        columns = [canonical(batch.columns[at]) for at in self.layout.extra]
        return pc.binary_join_element_wise(*columns, "\x1f", null_handling="replace")


def _label(one: Field) -> str:
    """One name for a field in every layout, so that reasons can be counted."""
    return headings_of(one)[0]


def _in_century(days: pa.Array, near: pa.Array) -> pa.Array:
    """Each date moved by whole centuries to lie nearest the year given, where one is."""
    centuries = pc.round(pc.divide(pc.subtract(near, pc.year(days)), 100.0)).fill_null(0).to_numpy()
    exact = days.to_numpy(zero_copy_only=False)
    months = exact.astype("datetime64[M]")
    moved = months + (1200 * centuries).astype(np.int64).astype("timedelta64[M]") + (exact - months)
    return pa.array(moved, pa.date32(), mask=np.isnat(moved))


def marked_synthetic(sheet: Sheet, layout: Layout, batch: Batch) -> set[bool]:
    """What the SYNTHETIC column says, blanks aside."""
    if layout.synthetic is None:
        return set()
    flags = Cells(batch.columns[layout.synthetic], batch.lines).flags()
    if flags.unreadable.true_count == len(batch.lines) > 0:
        raise Refused(
            f"{sheet.name}, line {batch.lines[0]}: SYNTHETIC must be Y or N. Correct or rename the column."
        )
    return set(flags.values.drop_null().unique().to_pylist())

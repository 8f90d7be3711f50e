"""A batch of cells as the typed fields of its kind."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field, replace
from datetime import date
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from warehouse.errors import Refused
from warehouse.file_kind import Field, FileKind, NoCatch
from warehouse.reading import codes, old_loads
from warehouse.reading.cells import FLAGS, FOXPRO_FLAGS, Cells, Typed, canonical, missing_in
from warehouse.reading.conventions import Conventions, Evidence
from warehouse.reading.date_cells import DateCells
from warehouse.reading.field_units import FieldUnits, unit_of
from warehouse.reading.headers import Layout, headings_of, names_of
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

    def __post_init__(self) -> None:
        self.units = None if self.sheet.first_format else FieldUnits(self.sheet, self.kind, self.layout)

    def typed(self, batch: Batch, territories: pa.Array | None = None) -> pa.Table:
        """The fields, with `_line`, `_extra`, and for a faulty row `_reason` and `_detail`."""
        cells, days = self._survey(batch, self.kind.domain if territories is None else territories)
        self.conventions = self.conventions or self.evidence.decide()
        # Dates last, since another field may give their century.
        fields = sorted(self.kind.fields, key=lambda f: f.type == "date")
        read: dict[str, Typed] = {}
        for one in fields:
            if one.name in days:
                read[one.name] = self._dates(one, days[one.name], read, self.conventions)
            else:
                read[one.name] = self._field(one, batch, cells.get(one.name), self.conventions)
        if self.kind.no_catch and not self.sheet.first_format:
            read |= _with_no_catch(self.kind.no_catch, read)
        reason = detail = pa.nulls(len(batch.lines), pa.string())
        for one in fields:
            typed = read[one.name]
            if typed.unreadable.true_count and _is_lenient(one):
                self.doubts.add(
                    f"an unreadable {_label(one)} was left blank", batch.lines.filter(typed.unreadable)
                )
            elif typed.unreadable.true_count:
                first = pc.and_(typed.unreadable, reason.is_null())
                written = batch.columns[self.layout.fields[one.name]]
                reason = pc.replace_with_mask(reason, first, self._reasons(one, written.filter(first)))
                detail = pc.if_else(first, written, detail)
            if one.needs_value and typed.values.null_count:
                reason = pc.coalesce(reason, pc.if_else(typed.values.is_null(), f"no {_label(one)}", None))
        return pa.table(
            {name: typed.values for name, typed in read.items()}
            | {"_line": batch.lines, "_extra": self._extra(batch), "_reason": reason, "_detail": detail}
        )

    def notes(self) -> list[str]:
        """Once the sheet has been read. Refuses one that was left in doubt."""
        units = self.units.notes() if self.units else []
        return [*self.sheet.notes.values(), *units, *self.evidence.notes(), *self.doubts.notes()]

    def for_setting_aside(self, batch: Batch, typed: pa.Table) -> Batch:
        """The cells, spelt so that as text in a set-aside file they will be read as they were here."""
        columns, conventions = list(batch.columns), self.conventions or Conventions()
        for one in self.kind.fields:
            if (at := self.layout.fields.get(one.name)) is None:
                continue
            heading = self._heading(one)
            if at in batch.numbers and heading in conventions.decimal_comma:
                with_comma = pc.replace_substring(columns[at], ".", ",")
                columns[at] = pc.if_else(batch.numbers[at].is_valid(), with_comma, columns[at])
            elif heading in self.evidence.day_numbers or heading in self.evidence.zoned:
                columns[at] = pc.coalesce(typed[one.name].combine_chunks().cast(pa.string()), columns[at])
        return replace(batch, columns=columns)

    def _survey(self, batch: Batch, places: pa.Array | str) -> tuple[dict[str, Cells], dict[str, DateCells]]:
        cells, days = {}, {}
        for one in self.kind.fields:
            if one.name in self.layout.fields and one.type not in ("text", "code"):
                cells[one.name] = column = Cells.of(self.sheet, batch, self.layout.fields[one.name])
                if one.type == "date":
                    days[one.name] = found = DateCells(column, self._heading(one), self.evidence, self.today)
                    if not self.sheet.first_format:
                        found.find_day_numbers(partial(self._stated_years, one, batch))
                        found.find_zones(places)
                elif one.type != "flag":
                    column.count_numbers(self.evidence.numbers[self._heading(one)])
        if self.units:
            self.units.check_unit_column(batch)
        return cells, days

    def _stated_years(self, one: Field, batch: Batch) -> pa.Array:
        names = names_of(self.sheet)
        at = self.layout.fields.get(one.year_from or "", names.index("year") if "year" in names else None)
        if at is None:
            return pa.nulls(len(batch.lines), pa.int32())
        return Cells.of(self.sheet, batch, at).integers(False).values

    def _heading(self, one: Field) -> str:
        return shown(self.sheet.header[self.layout.fields[one.name]].strip())

    def _field(self, one: Field, batch: Batch, cells: Cells | None, conventions: Conventions) -> Typed:
        if (at := self.layout.fields.get(one.name)) is None:
            return Typed(
                pa.nulls(len(batch.lines), ARROW_TYPES[one.type]), pa.repeat(False, len(batch.lines))
            )
        comma = self._heading(one) in conventions.decimal_comma
        if self.units is None:
            return old_loads.field(one, batch.columns[at], cells, comma)
        if cells is None and one.type == "text":
            return codes.read_text(batch.columns[at], identifies=one.required)
        if cells is None:
            return codes.read_codes(batch.columns[at], batch.numbers.get(at))
        if one.type == "flag":
            return cells.flags(FLAGS | FOXPRO_FLAGS)
        if one.type == "integer":
            return codes.read_integers(cells, comma)
        factor = self.units.factors.get(one, 1.0)
        read = cells.hours(comma) if unit_of(one) == "hour" and factor == 1 else cells.numbers(comma)
        return read if factor == 1 else Typed(_scaled(read.values, factor), read.unreadable)

    def _dates(
        self, one: Field, days: DateCells, earlier: dict[str, Typed], conventions: Conventions
    ) -> Typed:
        typed, short, lines = days.read(conventions), days.short_year, days.cells.lines
        if not short.true_count:
            return typed
        near = earlier[one.year_from].values if one.year_from else pa.nulls(len(lines), pa.int32())
        near = pc.if_else(pc.and_(pc.greater_equal(near, 1800), pc.less_equal(near, 2200)), near, None)
        self.doubts.add(
            f"a two-digit year in {self._heading(one)} was read as one of {self.today.year - 99}-{self.today.year}",
            lines.filter(pc.and_(pc.and_(short, typed.values.is_valid()), near.is_null())),
        )
        return Typed(_in_century(typed.values, pc.if_else(short, near, None)), typed.unreadable)

    def _reasons(self, one: Field, written: pa.Array) -> pa.Array:
        distinct = written.dictionary_encode()
        causes = [
            None if self.sheet.first_format else codes.cause_of(t) for t in distinct.dictionary.to_pylist()
        ]
        reasons = [f"{_label(one)} is {cause}" if cause else f"unreadable {_label(one)}" for cause in causes]
        return pa.array(reasons, pa.string()).take(distinct.indices)

    def _extra(self, batch: Batch) -> pa.Array:
        if not self.layout.extra or self.kind.key:
            return pa.nulls(len(batch.lines), pa.string())
        columns = [canonical(batch.columns[at], missing=missing_in(self.sheet)) for at in self.layout.extra]
        return pc.binary_join_element_wise(*columns, "\x1f", null_handling="replace")


def _is_lenient(one: Field) -> bool:
    return not one.needs_value and (one.lenient or (one.type == "text" and not one.required))


def _scaled(values: pa.Array, factor: float) -> pa.Array:
    """Rounded, so that 1.005 thousand is the 1005 that another file gives, and not 1004.9999999999999."""
    return pc.round(pc.multiply(values, factor), 9)


def _with_no_catch(names: NoCatch, read: dict[str, Typed]) -> dict[str, Typed]:
    species, weight, part = read[names.species], read[names.weight], read[names.part_weight]
    if not species.values.null_count and not weight.values.null_count:
        return {}
    unweighed = pc.and_(weight.values.is_null(), pc.equal(part.values.fill_null(0), 0))
    flagged = read[names.flag].values.fill_null(False)
    nothing = pc.and_(pc.equal(weight.values.fill_null(0), 0), pc.equal(part.values.fill_null(0), 0))
    empty = pc.and_(nothing, pc.or_(flagged, pc.equal(species.values, 0).fill_null(False)))
    return {
        names.species: replace(
            species, values=pc.if_else(empty, species.values.fill_null(0), species.values)
        ),
        names.weight: replace(weight, values=pc.if_else(empty, 0.0, weight.values)),
        names.part_weight: replace(part, values=pc.if_else(pc.and_not(unweighed, empty), None, part.values)),
    }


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
    flags = Cells.of(sheet, batch, layout.synthetic).flags()
    if flags.unreadable.true_count == len(batch.lines) > 0:
        raise Refused(
            f"{sheet.name}, line {batch.lines[0]}: SYNTHETIC must be Y or N. Correct or rename the column."
        )
    return set(flags.values.drop_null().unique().to_pylist())

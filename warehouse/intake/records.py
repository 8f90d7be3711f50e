"""Reads a sheet of records into its kind's table, and sets aside the rows that cannot go there."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace

import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyConnection

from warehouse.errors import Refused
from warehouse.intake import set_aside, storing
from warehouse.intake.sameness import incidental_columns
from warehouse.intake.schema import compared_columns, loaded_table
from warehouse.intake.step import Incoming, Reading
from warehouse.intake.territory import territories_of
from warehouse.reading.cells import trimmed
from warehouse.reading.conventions import Conventions, Evidence
from warehouse.reading.headers import Layout, layout_of, names_of, plain
from warehouse.reading.sheet import Batch, counted, shown
from warehouse.reading.typist import Typist, marked_synthetic
from warehouse.tables import identifier

HOPELESS_AFTER_ROWS = 200_000
"""A file is given up once this many rows are bad, and they are over half of those read."""


def read_records(con: DuckDBPyConnection, incoming: Incoming, progress: Callable[[str], None]) -> Reading:
    """One pass does for most files. Another follows where the first proves a guess wrong."""
    layout = layout_of(incoming.sheet, incoming.kind)
    origin = set_aside.origin_of(con, incoming.sheet, layout)
    compared, uncompared = _compared(incoming, layout, origin)
    conventions: Conventions | None = None
    conflicts: list[int] = []
    while True:
        evidence = Evidence(incoming.sheet, incoming.step.settings, origin.conventions if origin else None)
        typist = Typist(
            incoming.sheet, incoming.kind, compared, evidence, incoming.step.at.date(), conventions
        )
        current = _Pass(con, incoming, layout, origin, typist, conflicts)
        current.run(progress)
        conventions = evidence.decide()
        if conventions == typist.conventions and (conflicts or not (conflicts := _conflicts(con, incoming))):
            return replace(current.reading(), uncompared=uncompared)
        for table in (loaded_table(incoming.kind), "raw.set_aside_loaded"):
            con.execute(f"delete from {table} where file_id = ?", [incoming.file_id]).fetchall()


def _compared(
    incoming: Incoming, layout: Layout, origin: set_aside.Origin | None
) -> tuple[Layout, list[str]]:
    """The layout whose `extra` are the columns that go into `extra_hash`, and the headings of those that do not.

    Fields that earlier releases did not read go in as they did then, so a row is the same row whenever it was loaded.
    """
    sheet, kind = incoming.sheet, incoming.kind
    later = [
        layout.fields[field.name] for field in kind.fields if field.later and field.name in layout.fields
    ]
    if origin:
        incidental = [at for at in layout.extra if sheet.header[at] in origin.uncompared]
    else:
        incidental = (
            incidental_columns(sheet, layout.extra) if incoming.step.format > 1 and not kind.key else []
        )
    names = names_of(sheet)
    extra = sorted({*layout.extra, *later} - set(incidental), key=lambda at: (names[at], at))
    return replace(layout, extra=extra), [sheet.header[at] for at in incidental]


@dataclass
class _Pass:
    con: DuckDBPyConnection
    incoming: Incoming
    layout: Layout
    origin: set_aside.Origin | None
    typist: Typist
    conflicts: list[int]
    rows_read: int = 0
    rows_set_aside: int = 0
    marks: set[bool] = field(default_factory=set)
    territories: set[str] = field(default_factory=set)

    def run(self, progress: Callable[[str], None]) -> None:
        sheet, step = self.incoming.sheet, self.incoming.step
        for batch, typed in _one_ahead(map(self._prepare, sheet.batches())):
            self._store(batch, typed)
            progress(f"Reading {sheet.name}: {counted(self.rows_read, 'row')}")
            share = max(0.5, step.settings.max_set_aside_share)
            hopeless = self.rows_set_aside > max(HOPELESS_AFTER_ROWS, share * self.rows_read)
            if hopeless and self.typist.evidence.decide() == self.typist.conventions:
                set_aside.refuse_if_too_many(
                    self.con, self.incoming, self.rows_read, self.rows_set_aside, False
                )
        if not self.rows_read:
            raise Refused(f"{sheet.name} has a header but no rows. Export it again.")

    @property
    def synthetic(self) -> bool:
        return (
            self.incoming.step.synthetic or True in self.marks or bool(self.origin and self.origin.synthetic)
        )

    def _prepare(self, batch: Batch) -> tuple[Batch, pa.Table]:
        incoming = self.incoming
        fixes = pa.nulls(len(batch.lines), pa.string())
        if self.layout.fixes is not None:
            batch = replace(batch, columns=[set_aside.unguarded(column) for column in batch.columns])
            fixes = trimmed(batch.columns[self.layout.fixes])
        self.marks |= marked_synthetic(incoming.sheet, self.layout, batch)
        territories = None
        if incoming.kind.territories:
            given = incoming.step.territory or (self.origin.label if self.origin else None)
            territories = territories_of(incoming, self.layout, batch, given)
            self.territories |= set(territories.drop_null().unique().to_pylist())
        typed = self.typist.typed(batch, territories).append_column("_fixes", fixes)
        if territories is not None:
            typed = _faulted(
                typed.append_column("territory", territories), territories.is_null(), "no TERRITORY"
            )
        if self.conflicts:
            clashing = pc.is_in(batch.lines, pa.array(self.conflicts))
            typed = _faulted(typed, clashing, f"rows with the same {', '.join(incoming.kind.key)} disagree")
        return batch, typed

    def _store(self, batch: Batch, typed: pa.Table) -> None:
        incoming = self.incoming
        rejected = storing.store(self.con, incoming, typed, self.synthetic)
        for what, lines in storing.doubtful(self.con, incoming.kind, typed, self.typist.today).items():
            self.typist.doubts.add(what, lines.filter(pc.invert(pc.is_in(lines, rejected["line"]))))
        if len(rejected):
            batch = self.typist.for_setting_aside(batch, typed)
        set_aside.record(self.con, incoming, self.layout, batch, rejected)
        self.rows_read += len(batch.lines) + len(batch.misshapen)
        self.rows_set_aside += len(rejected) + len(batch.misshapen)

    def reading(self) -> Reading:
        sheet = self.incoming.sheet
        notes = self.typist.notes()
        corrections = self.layout.fixes is not None
        set_aside.refuse_if_too_many(
            self.con, self.incoming, self.rows_read, self.rows_set_aside, corrections
        )
        if unused := [shown(sheet.header[at], 30) or "(unnamed)" for at in sorted(self.layout.extra)]:
            more = f" and {len(unused) - 12} more" if unused[12:] else ""
            notes.append(f"columns not used: {', '.join(unused[:12])}{more}.")
        if incidental := sorted(set(self.layout.extra) - set(self.typist.layout.extra)):
            headings = ", ".join(shown(sheet.header[at], 30) or "(unnamed)" for at in incidental)
            notes.append(
                f"taken for row numbers or the export's date, which make no two rows differ: {headings}."
            )
        for table in (loaded_table(self.incoming.kind), "raw.set_aside_loaded"):
            self.con.execute(
                f"update {table} set synthetic = $1 where file_id = $2 and synthetic is distinct from $1",
                [self.synthetic, self.incoming.file_id],
            ).fetchall()
        if len(self.marks) > 1:
            raise Refused(
                f"{sheet.name} holds both synthetic and real rows. Put them in separate workspaces."
            )
        return Reading(
            self.rows_read,
            self.rows_set_aside,
            self.synthetic,
            ", ".join(sorted(self.territories)) or None,
            self._layout_name(),
            self.typist.evidence.decide(),
            notes,
            corrections,
        )

    def _layout_name(self) -> str:
        read = sorted(set(self.layout.fields) & set(compared_columns(self.incoming.kind)))
        extra = [plain(self.incoming.sheet.header[at]) for at in self.typist.layout.extra]
        name = hashlib.sha256(repr((read, extra)).encode()).hexdigest()[:12]
        return self.origin.layout if self.origin and self.origin.layout.startswith(name) else name


def _one_ahead(items: Iterator[tuple[Batch, pa.Table]]) -> Iterator[tuple[Batch, pa.Table]]:
    """Arrow prepares the next batch while DuckDB stores this one."""
    with ThreadPoolExecutor(max_workers=1) as pool:
        coming = pool.submit(lambda: next(items, None))
        while (item := coming.result()) is not None:
            coming = pool.submit(lambda: next(items, None))
            yield item


def _faulted(typed: pa.Table, where: pa.Array, reason: str) -> pa.Table:
    reasons = pc.coalesce(typed["_reason"], pc.if_else(where, reason, None))
    return typed.set_column(typed.column_names.index("_reason"), "_reason", reasons)


def _conflicts(con: DuckDBPyConnection, incoming: Incoming) -> list[int]:
    """The lines that share a key but not their values. Nothing tells which is right, so none is kept."""
    kind = incoming.kind
    if not kind.key:
        return []
    rows = con.execute(
        f"""select unnest(list(line)) from {loaded_table(kind)} where file_id = ?
        group by {", ".join(map(identifier, kind.with_territory(kind.key)))}
        having count(distinct hash({", ".join(map(identifier, compared_columns(kind)))})) > 1""",
        [incoming.file_id],
    ).fetchall()
    return [line for (line,) in rows]

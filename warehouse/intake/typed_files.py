"""Workbooks and Parquet files as sheets. Their values become text, so that one reader types every format."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from warehouse.errors import Refused
from warehouse.file_kind import FileKind
from warehouse.intake.decoding import STRAY_BYTES
from warehouse.intake.headers import HEADER_SEARCH_ROWS, NotATable, find_header, kind_of
from warehouse.intake.sheet import Batch, Row, Sheet, is_blank, shown, without_trailing_blanks
from warehouse.kinds.series import ANNUAL_SERIES

BATCH_CELLS = 2_000_000


def read_workbook(path: Path, name: str, stem: str, asked: FileKind | None) -> list[Sheet]:
    """Every visible worksheet that holds a table of a known kind."""
    try:
        with path.open("rb") as file:
            book = CalamineWorkbook.from_filelike(file)
        tabs = [tab for tab in book.sheets_metadata if tab.typ == SheetTypeEnum.WorkSheet]
        visible = [
            book.get_sheet_by_name(tab.name) for tab in tabs if tab.visible == SheetVisibleEnum.Visible
        ]
    except CalamineError as error:
        raise Refused(
            f"{name} cannot be read as a workbook ({error}). Save it again, without a password, as xlsx or CSV."
        ) from error
    kinds, reasons = {}, []
    for tab in visible:
        try:
            if tab.height:
                kinds[tab.name] = kind_of(_worksheet(tab, f"{name} [{shown(tab.name)}]", stem), asked)
        except NotATable as reason:
            reasons.append(reason)
    # Beside records, a table by year is someone's summary of them.
    chosen = [tab for tab, kind in kinds.items() if kind is not ANNUAL_SERIES] or list(kinds)
    if not chosen:
        raise reasons[0] if reasons else NotATable(f"{name} is empty. Export it again.")
    sheets = [
        _worksheet(
            tab, *((f"{name} [{shown(tab.name)}]", f"{stem}_{tab.name}") if chosen[1:] else (name, stem))
        )
        for tab in visible
        if tab.name in chosen
    ]
    empty = {tab.name for tab in visible if not tab.height}
    if others := [shown(tab.name) for tab in tabs if tab.name not in {*chosen, *empty}]:
        sheets[0].notes["sheets"] = (
            f"worksheets not read, being hidden or of another kind: {', '.join(others)}."
        )
    return sheets


def _worksheet(tab: CalamineSheet, name: str, stem: str) -> Sheet:
    def rows() -> Iterator[Row]:
        return enumerate(([_text(value) for value in row] for row in tab.iter_rows()), start=1)

    top = [cells for _, cells in islice(rows(), HEADER_SEARCH_ROWS)]
    start = find_header(top, name)
    header = without_trailing_blanks(top[start])

    def batches() -> Iterator[Batch]:
        below = islice(rows(), start + 1, None)
        while part := list(islice(below, BATCH_CELLS // len(top[start]))):
            yield Batch.of_rows(part, len(header), pad=True)

    sheet = Sheet(name, stem, header, start + 1, batches)
    if not all(map(is_blank, top[:start])):
        sheet.notes["title"] = f"the header is on row {start + 1}; what stands above it was not read."
    return sheet


def _text(value: Any) -> str:
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else repr(value)
    return str(value)


def read_parquet(path: Path, name: str, stem: str, max_bytes: int) -> Sheet:
    """Rows are numbered as in the same table saved as CSV: the first is line 2."""
    damaged = f"{name} cannot be read as Parquet; it may be cut short. Copy or export it again."
    try:
        metadata = pq.read_metadata(path)
        header = pq.read_schema(path).names
    except (pa.ArrowException, OSError) as error:
        raise Refused(damaged) from error
    size = sum(metadata.row_group(group).total_byte_size for group in range(metadata.num_row_groups))
    if max(size, metadata.num_rows * len(header)) > max_bytes:
        raise Refused(
            f"{name} unpacks to more than {max_bytes // 10**6:,} MB. "
            "Split it, or raise max_unpacked_mb under [intake] in bottomfish.toml."
        )

    def batches() -> Iterator[Batch]:
        line = 2
        try:
            with pq.ParquetFile(path) as file:
                for part in file.iter_batches(batch_size=2 * BATCH_CELLS // len(header)):
                    yield Batch(
                        pa.array(np.arange(line, line + len(part))), [_as_text(c) for c in part.columns]
                    )
                    line += len(part)
        except (pa.ArrowException, OSError) as error:
            raise Refused(damaged) from error

    return Sheet(name, stem, header, 1, batches)


def _as_text(column: pa.Array) -> pa.Array:
    try:
        text = column.cast(pa.string())
        text.validate(full=True)
    except (pa.ArrowInvalid, pa.ArrowNotImplementedError):
        if pa.types.is_string(column.type) or pa.types.is_large_string(column.type):
            column = column.cast(pa.large_binary())
        values = (v.decode(errors=STRAY_BYTES) if isinstance(v, bytes) else v for v in column.to_pylist())
        text = pa.array([None if value is None else str(value) for value in values], pa.string())
    return text.fill_null("")

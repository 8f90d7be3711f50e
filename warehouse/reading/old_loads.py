"""How workspace format 1 read files, kept so that `rebuild` gives a load stored then the same rows.

Every value became text, and every line below the header was a row.
The few other differences are found by searching for `first_format`.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any

import pyarrow as pa
from python_calamine import CalamineSheet

from warehouse.config.sections.intake import Settings
from warehouse.file_kind import Field
from warehouse.reading.cells import Cells, Typed, canonical, trimmed
from warehouse.reading.delimited import read_delimited
from warehouse.reading.headers import HEADER_SEARCH_ROWS, find_header
from warehouse.reading.parquet import read_parquet
from warehouse.reading.sheet import Batch, Row, Sheet, without_trailing_blanks
from warehouse.reading.typed_values import BATCH_CELLS, cast_to_text


def table(path: Path, name: str, stem: str, settings: Settings) -> Sheet:
    with path.open("rb") as file:
        is_parquet = file.read(4) == b"PAR1"
    if is_parquet:
        sheet = read_parquet(
            path, name, stem, settings.max_unpacked_mb * 10**6, lambda c: (cast_to_text(c), None)
        )
    else:
        sheet = read_delimited(path, name, stem, settings, first_format=True)
    return replace(
        sheet, batches=lambda: map(Batch.without_empty_rows, sheet.batches()), remarks={}, first_format=True
    )


def worksheet(tab: CalamineSheet, name: str, stem: str) -> Sheet:
    def rows() -> Iterator[Row]:
        return enumerate(([_text(value) for value in row] for row in tab.iter_rows()), start=1)

    top = [cells for _, cells in islice(rows(), HEADER_SEARCH_ROWS)]
    start = find_header(top, name, first_format=True)
    header = without_trailing_blanks(top[start])

    def batches() -> Iterator[Batch]:
        below = islice(rows(), start + 1, None)
        while part := list(islice(below, BATCH_CELLS // len(top[start]))):
            yield Batch.of_rows(part, len(header), pad=True).without_empty_rows()

    return Sheet(name, stem, header, start + 1, batches, first_format=True)


def field(one: Field, column: pa.Array, cells: Cells | None, decimal_comma: bool) -> Typed:
    """Any text was a code or a name, and no heading changed a number."""
    if cells and one.type == "flag":
        return cells.flags()
    if cells:
        return cells.integers(decimal_comma) if one.type == "integer" else cells.numbers(decimal_comma)
    text = trimmed(column) if one.type == "text" else canonical(column, code=True)
    return Typed(text, pa.repeat(False, len(column)))


def _text(value: Any) -> str:
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else repr(value)
    return str(value)

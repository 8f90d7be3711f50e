"""What is done to a sheet of any format before its rows are typed."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

import pyarrow.compute as pc

from warehouse.errors import Refused
from warehouse.file_kind import FileKind
from warehouse.reading.aliases import with_aliases
from warehouse.reading.cells import ERROR
from warehouse.reading.codes import cause_of
from warehouse.reading.furniture import TOTAL, Furniture
from warehouse.reading.headers import kind_of
from warehouse.reading.sheet import Batch, Sheet, shown


def tidied(raw: Sheet, asked: FileKind | None) -> Sheet:
    sheet = with_aliases(replace(raw, batches=lambda: map(Batch.without_empty_rows, raw.batches())), asked)

    def batches() -> Iterator[Batch]:
        kind = likely_kind(sheet, asked)
        for batch in Furniture(sheet, kind).removed():
            if kind and kind.domain == "series":
                _refuse_errors(sheet, batch)
            yield batch

    return replace(sheet, batches=batches)


def likely_kind(sheet: Sheet, asked: FileKind | None) -> FileKind | None:
    try:
        return kind_of(sheet, asked)
    except Refused:
        return asked


def _refuse_errors(sheet: Sheet, batch: Batch) -> None:
    """In annual series an error could pass for the name of a series, since any column may hold those."""
    for heading, column in zip(sheet.header, batch.columns, strict=True):
        for row in pc.indices_nonzero(pc.match_substring_regex(column, ERROR)).to_pylist():
            if not any(re.search(TOTAL, other[row].as_py().strip().lower()) for other in batch.columns):
                text = column[row].as_py()
                raise Refused(
                    f"{sheet.name}, line {batch.lines[row]}: {shown(heading)} is {cause_of(text)} ({shown(text)}). "
                    "Give the cell its own value or leave it blank, and save the file from a spreadsheet program."
                )

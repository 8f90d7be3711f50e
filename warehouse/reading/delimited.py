"""Delimited text as a sheet, with the true line of every row."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path

import numpy as np
import pyarrow as pa
from pyarrow import csv as arrow_csv

from warehouse.config.sections.intake import Settings
from warehouse.reading import decoding
from warehouse.reading.headers import HEADER_SEARCH_ROWS, NotATable, find_header
from warehouse.reading.sheet import (
    Batch,
    Misshapen,
    Row,
    Sheet,
    is_blank,
    remarks_in,
    without_trailing_blanks,
)
from warehouse.reading.units_in_prose import UNITS_ROW, with_units_row

DELIMITERS = ",\t;|"
BATCH_BYTES = 32 << 20
MAX_LINES_IN_A_ROW = 200


def read_delimited(path: Path, name: str, stem: str, settings: Settings, first_format: bool = False) -> Sheet:
    with path.open("rb") as file:
        encoding = decoding.encoding_of(file.read(4096))
    if encoding is None:
        raise NotATable(
            f"{name} is not a table that can be read. Save it as CSV, xlsx, Parquet, sas7bdat or dbf."
        )

    notes: dict[str, str] = {}

    def blocks() -> Iterator[bytes]:
        return decoding.blocks(path, name, encoding, settings.max_line_bytes, notes)

    lines = chain.from_iterable(block.decode().split("\n")[:-1] for block in blocks())
    top = list(islice(lines, HEADER_SEARCH_ROWS))
    csv.field_size_limit(max(csv.field_size_limit(), settings.max_line_bytes))
    candidates = [
        (mark, start, *_header_at(top, start, mark)) for mark in DELIMITERS for start in range(len(top))
    ]
    delimiter, start, cells, length = candidates[find_header([c[2] for c in candidates], name, first_format)]
    header = without_trailing_blanks(cells)
    if not is_blank([line.replace(delimiter, "") for line in top[:start]]):
        notes["title"] = f"the header is on line {start + 1}; what stands above it was not read."
    if not first_format and top[start + length :]:
        below, lines_below = _header_at(top, start + length, delimiter)
        if with_units := with_units_row(header, below):
            header, length, notes["units"] = with_units, length + lines_below, UNITS_ROW

    def batches() -> Iterator[Batch]:
        splitter = _Splitter(delimiter, len(header), len(cells), notes, start + length + 1, first_format)
        return _gathered(splitter.split(_after(blocks(), start + length)))

    title = remarks_in(_header_at([line], 0, delimiter)[0] for line in top[:start])
    return Sheet(name, stem, header, start + 1, batches, delimiter, notes, title)


def _header_at(lines: list[str], start: int, delimiter: str) -> tuple[list[str], int]:
    """The cells of a heading row, and its number of lines: a wrapped heading holds line breaks."""
    reader = csv.reader(
        (f"{line}\n" for line in lines[start : start + 20]), delimiter=delimiter, skipinitialspace=True
    )
    try:
        return next(reader), reader.line_num
    except csv.Error:
        return [], 1


def _after(blocks: Iterator[bytes], lines: int) -> Iterator[bytes]:
    for block in blocks:
        if lines:
            *skipped, block = block.split(b"\n", lines)
            lines -= len(skipped)
        if block:
            yield block


def _gathered(parts: Iterator[Batch]) -> Iterator[Batch]:
    waiting: list[Batch] = []
    size = 0
    for part in parts:
        waiting.append(part)
        size += sum(column.nbytes for column in part.columns) + 500 * len(part.misshapen)
        if size >= BATCH_BYTES:
            yield Batch.joined(waiting)
            waiting, size = [], 0
    if waiting:
        yield Batch.joined(waiting)


@dataclass
class _Splitter:
    """Arrow splits a block whose every line is one whole row. Any other is gone through row by row."""

    delimiter: str
    width: int
    written_width: int
    """With the header's trailing blank cells."""
    notes: dict[str, str]
    line: int
    first_format: bool

    def split(self, blocks: Iterator[bytes]) -> Iterator[Batch]:
        rest = b""
        for block in blocks:
            block, rest = rest + block, b""
            if (batch := self._regular(block)) is None:
                batch, rest = self._irregular(block, final=False)
            yield batch
        if rest:
            yield self._irregular(rest, final=True)[0]

    def _regular(self, block: bytes) -> Batch | None:
        count = decoding.line_count(block)
        mostly_empty = count * self.written_width > 2 * len(block)
        if mostly_empty or (b'"' in block and not self._plainly_quoted(block)):
            return None
        names = [str(position) for position in range(self.written_width)]
        try:
            table = arrow_csv.read_csv(
                pa.BufferReader(block),
                arrow_csv.ReadOptions(column_names=names, block_size=len(block) + 1, use_threads=False),
                arrow_csv.ParseOptions(delimiter=self.delimiter, ignore_empty_lines=False),
                arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
            )
        except pa.ArrowInvalid:
            return None
        columns = [column.combine_chunks() for column in table.columns]
        if len(table) != count or not all(is_blank(c.unique().to_pylist()) for c in columns[self.width :]):
            return None
        self.line += count
        return Batch(pa.array(np.arange(self.line - count, self.line)), columns[: self.width])

    def _plainly_quoted(self, block: bytes) -> bool:
        last_line = block[block.rfind(b"\n", 0, -1) + 1 :]
        return last_line.count(b'"') % 2 == 0 and f'{self.delimiter} "'.encode() not in block

    def _irregular(self, block: bytes, final: bool) -> tuple[Batch, bytes]:
        """The block's rows, and the start of a row that may go on in the next block."""
        lines = io.StringIO(block.decode(), newline="\n").readlines()
        rows: list[Row] = []
        unclosed = []
        at = 0
        while at < len(lines):
            cells, length = self._cells(lines[at]), 1
            if cells and cells[-1].endswith("\n"):
                if not final and len(lines) - at < MAX_LINES_IN_A_ROW:
                    break
                cells, length = self._quoted_across(lines[at : at + MAX_LINES_IN_A_ROW])
            if length:
                rows.append((self.line + at, cells))
            else:
                cells = lines[at].rstrip("\n").split(self.delimiter)
                unclosed.append(Misshapen(self.line + at, cells, "unclosed quotation mark", ""))
            at += length or 1
        self.line += at
        batch = Batch.of_rows(rows, self.width, pad=self._drops_trailing_blanks(rows))
        batch.misshapen.extend(unclosed)
        return batch, "".join(lines[at:]).encode()

    def _cells(self, line: str) -> list[str]:
        if '"' not in line:
            return line[:-1].split(self.delimiter)
        return next(csv.reader([line], delimiter=self.delimiter, skipinitialspace=True))

    def _quoted_across(self, lines: list[str]) -> tuple[list[str], int]:
        """A row with a line break in a cell. Its length is 0 where a stray quote would swallow other rows."""
        reader = csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True, strict=True)
        try:
            cells = next(reader)
        except csv.Error:
            return [], 0
        each_a_row = all(line.count(self.delimiter) >= self.width - 1 for line in lines[: reader.line_num])
        swallowed = any("\n" in cell and cell.count(self.delimiter) >= self.width - 1 for cell in cells)
        if not self.width <= len(cells) <= self.written_width or (each_a_row and swallowed):
            return [], 0
        return cells, reader.line_num

    def _drops_trailing_blanks(self, rows: list[Row]) -> bool:
        """Whether short rows are the writer's habit, and not damage: they are many, and none ends blank."""
        # Lines of one cell are footers.
        filled = [cells for _, cells in rows if not is_blank(cells) and (cells[1:] or self.first_format)]
        short = sum(len(cells) < self.width for cells in filled)
        if short < max(2, len(filled) / 20) or not all(cells[-1].strip() for cells in filled):
            return False
        self.notes["short"] = "rows that stop short of the last columns were read as blank there."
        return True

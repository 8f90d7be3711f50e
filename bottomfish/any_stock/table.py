"""A stock's table, from a file or a data frame, as columns of text and numbers."""

from __future__ import annotations

import re
import tempfile
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from analysis.errors import DataError
from bottomfish.any_stock.words import TIME, Heading, heading_of
from warehouse import checksums
from warehouse.config.sections.intake import Settings
from warehouse.errors import Refused
from warehouse.reading.annual_table import all_rows
from warehouse.reading.cells import Cells
from warehouse.reading.conventions import Evidence
from warehouse.reading.headers import plain
from warehouse.reading.series import stock_sheets
from warehouse.reading.sheet import Batch, Sheet, shown
from warehouse.reading.source import take_copy


@dataclass(frozen=True, eq=False)
class Column:
    at: int
    name: str
    """Its heading, made distinct as pandas does: `se`, `se.1`, `Unnamed: 0`."""
    heading: Heading
    text: np.ndarray
    """Empty where missing."""
    numbers: np.ndarray
    """NaN where missing or unreadable."""
    decimal_comma: bool

    @cached_property
    def is_text(self) -> bool:
        """One cell that looks like a number makes a column of numbers, whose other cells are then faults."""
        written = [cell for cell in self.text if cell]
        return bool(written) and not any(re.match(r"[-+$(<>~\u2212]?[.,]?\d", cell) for cell in written)

    def distinct(self, rows: np.ndarray) -> list[str]:
        return [cell for cell in dict.fromkeys(self.text[rows]) if cell]

    def is_called(self, name: str) -> bool:
        return same_name(self.name, name)


@dataclass(frozen=True, eq=False)
class Table:
    sheet: Sheet
    position: int
    """Among the tables of its file."""
    dataset: str
    batch: Batch
    columns: list[Column]
    notes: list[str]
    checksum: str
    row_labels: list[str] | None = None
    """Those of a data frame."""

    @property
    def label(self) -> str:
        """The file or the argument, for messages."""
        return self.sheet.name

    @cached_property
    def lines(self) -> np.ndarray:
        return self.batch.lines.to_numpy()

    def place(self, line: int) -> str:
        return f"line {line}" if self.row_labels is None else f"row {self.row_labels[line]}"

    def where(self, row: int) -> str:
        return f"{self.label}, {self.place(self.lines[row])}"

    def column(self, name: str) -> Column | None:
        return next((column for column in self.columns if column.is_called(name)), None)


def same_name(one: str, other: str) -> bool:
    return one.casefold().split() == other.casefold().split()


def same_label(one: str, other: str) -> bool:
    """`Red snapper` is `red_snapper`."""
    return plain(one) == plain(other)


def tables_in(path: Path, dataset: str, settings: Settings) -> list[Table]:
    with tempfile.TemporaryDirectory() as folder:
        source = take_copy(path, Path(folder), settings)
        sheets = stock_sheets(source.path, source.name, settings, Path(folder))
        tables = []
        for at, sheet in enumerate(sheets):
            try:
                tables.append(table_of(sheet, dataset, settings, at, source.checksum))
            except Refused:
                # Beside the data a workbook may have a page of notes.
                if not sheets[1:] or any(heading_of(name).has(TIME) for name in sheet.header):
                    raise
        return tables


def table_of(
    sheet: Sheet,
    dataset: str,
    settings: Settings,
    position: int = 0,
    checksum: str = "",
    row_labels: list[str] | None = None,
) -> Table:
    batch = all_rows(sheet)
    names = _distinct_names(sheet.header)
    cells = [Cells.of(sheet, batch, at) for at in range(len(names))]
    evidence = Evidence(sheet, settings)
    for name, column in zip(names, cells, strict=True):
        column.count_numbers(evidence.numbers[name])
    commas = evidence.decide().decimal_comma
    columns = [
        Column(
            at,
            name,
            heading_of(_without_repeat_mark(name, names)),
            np.array([" ".join((cell or "").split()) for cell in column.written.to_pylist()], dtype=object),
            column.numbers(name in commas).values.to_numpy(zero_copy_only=False).astype(float),
            name in commas,
        )
        for at, (name, column) in enumerate(zip(names, cells, strict=True))
    ]
    notes = [f"{sheet.name}: {note}" for note in (*sheet.notes.values(), *evidence.notes())]
    return Table(sheet, position, dataset, batch, columns, notes, checksum or _digest(columns), row_labels)


def _digest(columns: list[Column]) -> str:
    return checksums.of_text("\n".join(",".join([column.name, *column.text]) for column in columns))


def _distinct_names(header: list[str]) -> list[str]:
    seen: Counter[str] = Counter()
    names = []
    for at, heading in enumerate(header):
        name = shown(" ".join(heading.split()), 200) or f"Unnamed: {at}"
        names.append(f"{name}.{seen[name.lower()]}" if seen[name.lower()] else name)
        seen[name.lower()] += 1
    if twice := [name for name, count in Counter(map(str.lower, names)).items() if count > 1]:
        raise DataError(f"Two columns are called `{twice[0]}`. Give each its own name.")
    return names


def _without_repeat_mark(name: str, names: list[str]) -> str:
    first = re.sub(r"\.\d+$", "", name)
    return first if any(same_name(first, other) for other in names) else name

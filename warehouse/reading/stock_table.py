"""The tables given to `fit`: those split by spaces, and the rows that a `SeriesMap` takes from any of them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from warehouse.reading.cells import Cells
from warehouse.reading.sheet import Batch, Sheet
from warehouse.series_map import SeriesMap

_LARGEST_SPACED_BYTES = 20 * 10**6
_NUMBER = re.compile(r"[-+]?\.?\d[\d.,]*([eE][-+]?\d+)?|NA")


def spaced_file(path: Path, name: str) -> Sheet | None:
    """A table as Stock Synthesis, SPiCT and R's write.table keep it. None for any other file."""
    if path.stat().st_size > _LARGEST_SPACED_BYTES:
        return None
    try:
        lines = path.read_text(encoding="utf-8-sig").split("\n")
    except UnicodeDecodeError:
        return None
    rows = [line for line in lines if _is_row(_by_spaces(line))]
    values = [row.partition("#")[0] for row in rows]
    has_tabs = any("\t" in row for row in rows) and not any(re.search(r"\s#[\s_]", row) for row in rows)
    if has_tabs or any(mark in row for row in values for mark in ",;|\0"):
        return None
    return split_lines(name, list(enumerate(lines, start=1)))


def split_lines(name: str, lines: Sequence[tuple[int, str]], delimiter: str | None = None) -> Sheet | None:
    """The header is the last line above the numbers. Without a delimiter, `#` begins a comment."""
    filled = [(number, text) for number, text in lines if text.strip()]
    rows = [(number, text.split(delimiter) if delimiter else _by_spaces(text)) for number, text in filled]
    start = next((at for at, (_, cells) in enumerate(rows) if _is_row(cells)), 0)
    if not start:
        return None
    line, text = filled[start - 1]
    header = text.split(delimiter) if delimiter else _by_spaces(text.lstrip("#_ \t"))
    body = [row for row in rows[start:] if row[1]]
    if all(len(cells) == len(header) + 1 for _, cells in body):
        header = ["", *header]  # R gives its row names no heading
    remarks = dict.fromkeys(text.lstrip("# ") for _, text in filled[: start - 1])
    return Sheet(
        name, name, header, line, lambda: iter([Batch.of_rows(body, len(header))]), delimiter, {}, remarks
    )


def _by_spaces(line: str) -> list[str]:
    return [cell.strip('"') for cell in re.findall(r'"[^"]*"|\S+', line.partition("#")[0])]


def _is_row(cells: list[str]) -> bool:
    return len(cells) > 1 and sum(bool(_NUMBER.fullmatch(cell.strip())) for cell in cells) > len(cells) / 2


def mapped_rows(sheet: Sheet, batch: Batch, series_map: SeriesMap, dataset: str) -> Iterator[dict[str, Any]]:
    row_of = {line: row for row, line in enumerate(batch.lines.to_pylist())}
    read: dict[tuple[int, bool], list[float | None]] = {}

    def number(at: int | None, line: int, comma: bool, factor: float) -> float | None:
        if at is None:
            return None
        if (at, comma) not in read:
            read[at, comma] = Cells.of(sheet, batch, at).numbers(comma).values.to_pylist()
        value = read[at, comma][row_of[line]]
        return None if value is None else value * factor

    for one in series_map.series:
        for line, year in zip(one.lines, one.years, strict=True):
            yield {
                "dataset": dataset,
                "series": one.name.lower(),
                "year": year,
                "value": number(one.column, line, one.decimal_comma, one.factor),
                "se": number(one.se_column, line, one.decimal_comma, one.factor),
                "unit": one.unit,
                "_line": line,
            }

"""One worksheet as a sheet, with the values of merged cells and the errors that it shows."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice, repeat
from typing import Any

from python_calamine import CalamineSheet

from warehouse.file_kind import FileKind
from warehouse.reading.aliases import with_aliases
from warehouse.reading.codes import MERGED, UNCALCULATED
from warehouse.reading.headers import HEADER_SEARCH_ROWS, find_header, layout_of, names_a_record_field
from warehouse.reading.sheet import Batch, Sheet, counted, is_blank, remarks_in, without_trailing_blanks
from warehouse.reading.tidying import likely_kind, tidied
from warehouse.reading.typed_values import BATCH_CELLS, batch_of, cell_text, mixed_column
from warehouse.reading.units import stated_in
from warehouse.reading.units_in_prose import UNITS_ROW, with_units_row
from warehouse.reading.workbook_marks import NOT_AVAILABLE, Marks, Place

EXACT_BELOW = 1e15
"""A spreadsheet keeps 15 digits."""
Rows = Iterator[tuple[int, list[Any]]]
"""Each row's number, from 0, and its cells."""


def worksheet(tab: CalamineSheet, name: str, stem: str, marks: Marks, asked: FileKind | None) -> Sheet:
    # calamine's rows begin at the first column in use.
    left = tab.start[1] if tab.start else 0
    errors: dict[int, dict[int, str]] = defaultdict(dict)
    for (row, column), text in marks.errors[tab.name].items():
        errors[row][column - left] = text
    merged = [
        ((first[0], first[1] - left), (last[0], last[1] - left))
        for first, last in tab.merged_cell_ranges or marks.merged[tab.name]
        if left <= first[1] < left + tab.width
    ]
    top = [list(map(cell_text, cells)) for cells in islice(tab.iter_rows(), HEADER_SEARCH_ROWS)]
    start, end = _header_rows(top, find_header(top, name), merged)
    header = _header(top[start:end], start, merged)
    notes = {}
    if title := remarks_in(top[:start]):
        notes["title"] = f"the header is on row {start + 1}; what stands above it was not read."
    if top[start + 1 : end] and any(map(names_a_record_field, top[end - 1])):
        title |= remarks_in(top[start : end - 1])
    if top[end:] and (with_units := with_units_row(header, top[end])):
        header, end, notes["units"] = with_units, end + 1, UNITS_ROW

    def batches() -> Iterator[Batch]:
        named = with_aliases(sheet, asked)
        kind = likely_kind(named, asked)
        rows: Rows = islice(
            _with_errors(tab, errors, len(header), bool(kind and kind.domain == "series")), end, None
        )
        if below := [(first, last) for first, last in merged if end <= first[0] < last[0]]:
            rows = _unmerged(rows, below, _counted_once(named, kind), notes)
        while part := list(islice(rows, BATCH_CELLS // max(tab.width, len(header)))):
            yield _batch(part, len(header))

    sheet = Sheet(name, stem, header, start + 1, batches, None, notes, title, day_numbers=marks.day_numbers)
    return tidied(sheet, asked)


def _header_rows(top: list[list[str]], found: int, merged: list[tuple[Place, Place]]) -> tuple[int, int]:
    """The first, and the one after the last. A heading merged downwards shows that there are several tiers."""
    spans = [(first[0], last[0]) for first, last in merged if first[0] <= found <= last[0]] or [
        (found, found)
    ]
    return min(first for first, _ in spans), min(len(top), 1 + max(last for _, last in spans))


def _header(rows: list[list[str]], start: int, merged: list[tuple[Place, Place]]) -> list[str]:
    """`Catch` over `MHI` is `Catch MHI`, but `Weight` over `LBS` is still `LBS`."""
    tiers = [list(cells) for cells in rows]
    for (row, column), (_, last) in merged:
        if start <= row < start + len(rows) - 1:
            for covered in range(column, min(last + 1, len(rows[0]))):
                tiers[row - start][covered] = rows[row - start][column]
    return without_trailing_blanks(
        [
            parts[-1] if names_a_record_field(parts[-1]) else " ".join(filter(None, parts))
            for parts in zip(*tiers, strict=True)
        ]
    )


def _with_errors(tab: CalamineSheet, errors: dict[int, dict[int, str]], width: int, is_series: bool) -> Rows:
    """In a series #N/A is how a gap is kept out of a chart, so there it is a blank."""
    beyond = max(errors, default=0) - (tab.end[0] if tab.end else 0)
    for row, cells in enumerate(chain(tab.iter_rows(), repeat([], beyond))):
        if row in errors:
            cells = [*cells, *[""] * (width - len(cells))]
            for column, text in errors[row].items():
                if 0 <= column < width:
                    cells[column] = "#N/A" if is_series and text == NOT_AVAILABLE else text
            # Formulas copied down past the data make no row.
            if all(cell in ("", UNCALCULATED) for cell in cells) and cells.count(UNCALCULATED) < width / 2:
                cells = []
        yield row, cells


def _counted_once(sheet: Sheet, kind: FileKind | None) -> set[int]:
    """The columns of amounts. Giving a merged amount to each row would multiply it."""
    if kind is None or kind.by_name_only:
        amounts = re.compile(r"catch|caught|weight|landing|count|value", re.IGNORECASE)
        return {at for at, h in enumerate(sheet.header) if amounts.search(h) or stated_in(h).is_weight}
    fields = layout_of(sheet, kind).fields
    if kind.domain == "series":
        return set(range(len(sheet.header))) - {fields.get("year")}
    return {fields[f.name] for f in kind.fields if f.name in fields and f.type == "number" and not f.repeats}


def _unmerged(rows: Rows, merged: list[tuple[Place, Place]], once: set[int], notes: dict[str, str]) -> Rows:
    """A row with nothing of its own only makes the row above look taller, and stays empty."""
    opening = defaultdict(list)
    for (row, column), (last, _) in merged:
        opening[row].append((column, last))
    open_cells: dict[int, tuple[int, Any]] = {}
    filled = 0
    for row, cells in rows:
        open_cells = {column: held for column, held in open_cells.items() if held[0] >= row}
        if any(cell != "" for column, cell in enumerate(cells) if column not in open_cells):
            cells = [*cells, *[""] * (max(open_cells, default=0) + 1 - len(cells))]
            filled += bool(open_cells)
            for column, (_, value) in open_cells.items():
                cells[column] = (
                    MERGED if column in once and re.match(r"[-$]?[\d.]", cell_text(value)) else value
                )
        else:
            cells = []
        open_cells |= {
            column: (last, cells[column]) for column, last in opening.get(row, ()) if cells[column:]
        }
        yield row, cells
    if filled:
        notes["merged"] = f"cells merged downwards gave their values to {counted(filled, 'more row')}."


def _batch(rows: list[tuple[int, list[Any]]], width: int) -> Batch:
    lines, whole, too_wide = [], [], []
    for row, cells in rows:
        if len(cells) > width and not is_blank([cell_text(cell) for cell in cells[width:]]):
            too_wide.append((row + 1, list(map(cell_text, cells))))
        elif cells:
            lines.append(row + 1)
            whole.append(cells if len(cells) == width else [*cells[:width], *[""] * (width - len(cells))])
    columns = list(zip(*whole, strict=True)) or [()] * width
    batch = batch_of(lines, [mixed_column(column, EXACT_BELOW) for column in columns])
    return replace(batch, misshapen=Batch.of_rows(too_wide, width).misshapen)

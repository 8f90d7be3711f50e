"""A workbook as sheets. Its values become text, so that one reader types every format."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from warehouse.errors import Refused
from warehouse.file_kind import FileKind
from warehouse.kinds.series import ANNUAL_SERIES
from warehouse.reading.headers import HEADER_SEARCH_ROWS, NotATable, find_header, kind_of
from warehouse.reading.sheet import Batch, Row, Sheet, is_blank, shown, without_trailing_blanks

BATCH_CELLS = 1_000_000
MAX_CELLS = 100_000_000


def refuse_sprawl(book: ZipFile, name: str) -> None:
    """A worksheet is read as one rectangle, so a single far-off cell could use up all memory."""
    for part in book.namelist():
        if not re.fullmatch(r"xl/worksheets/[^/]+\.xml", part):
            continue
        with book.open(part) as xml:
            text = xml.read(4096)
            declared = re.findall(rb'<dimension ref="[A-Z]+\d+:([A-Z]+)(\d+)"', text)
            if declared and _area(declared) <= MAX_CELLS:
                continue
            # The declared size may be mere formatting: only cells with something in them count.
            corners = []
            while text:
                if filled := re.findall(rb'<c r="([A-Z]+)(\d+)"[^>/]*>', text):
                    corners += [filled[-1], max(filled, key=lambda cell: (len(cell[0]), cell[0]))]
                text = xml.read(1 << 22)
        if corners and _area(corners) > MAX_CELLS:
            raise Refused(
                f"{name} has a worksheet that spans more than {MAX_CELLS:,} cells. "
                "Delete the cells far from its table (Ctrl+End finds them), or save it as CSV."
            )


def _area(cells: list[tuple[bytes, bytes]]) -> int:
    """From A1 to the furthest row and column of these cells."""
    columns = (sum((letter - 64) * 26**at for at, letter in enumerate(name[::-1])) for name, _ in cells)
    return max(columns) * max(int(row) for _, row in cells)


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

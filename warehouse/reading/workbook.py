"""Chooses the worksheets of a workbook that hold its data."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import partial
from pathlib import Path
from zipfile import ZipFile

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from warehouse.errors import Refused
from warehouse.file_kind import FileKind
from warehouse.reading import old_loads
from warehouse.reading.headers import NotATable, kind_of, lacking, layout_of, names_of
from warehouse.reading.sheet import Sheet, shown
from warehouse.reading.workbook_marks import column_number, marks_in
from warehouse.reading.worksheet import worksheet

MAX_CELLS = 100_000_000
SUMMARY = re.compile(r"summar|pivot|total|(^|[\s_])by[\s_]", re.IGNORECASE)
"""The name of a worksheet that sums up another."""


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
    return max(column_number(name.decode()) for name, _ in cells) * max(int(row) for _, row in cells)


def read_workbook(
    path: Path, name: str, stem: str, asked: FileKind | None, first_format: bool
) -> list[Sheet]:
    """Every visible worksheet that holds a table of a known kind, and is no summary of another."""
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
    read = (
        old_loads.worksheet if first_format else partial(worksheet, marks=marks_in(path, name), asked=asked)
    )
    filled = {tab.name: tab for tab in visible if tab.height}
    tables: dict[str, tuple[Sheet, FileKind]] = {}
    faulty: dict[str, tuple[Sheet, Refused]] = {}
    reasons: list[Refused] = []
    for title, tab in filled.items():
        try:
            sheet = read(tab, f"{name} [{shown(title)}]", stem)
            try:
                tables[title] = sheet, kind_of(sheet, asked)
            except NotATable:
                raise
            except Refused as fault:
                faulty[title] = sheet, fault
        except NotATable as reason:
            reasons.append(reason)
    # Beside records, a table by year is someone's summary of them.
    tables = {title: table for title, table in tables.items() if table[1].domain != "series"} or tables
    summaries = [] if first_format else _summaries(tables, faulty)
    chosen = [title for title in tables if title not in summaries]
    if not chosen:
        raise reasons[0] if reasons else NotATable(f"{name} is empty. Export it again.")
    if chosen[1:]:
        sheets = [replace(tables[title][0], stem=f"{stem}_{title}") for title in chosen]
    else:
        sheets = [read(filled[chosen[0]], name, stem)]
    empty = {tab.name for tab in visible} - set(filled)
    if others := [shown(tab.name) for tab in tabs if tab.name not in {*chosen, *empty}]:
        sheets[0].notes["sheets"] = (
            f"worksheets passed over, being hidden, a summary or of another kind: {', '.join(others)}."
        )
    return sheets


def _summaries(
    tables: dict[str, tuple[Sheet, FileKind]], faulty: dict[str, tuple[Sheet, Refused]]
) -> list[str]:
    """Refuses a worksheet that lacks a column, unless it sums up one that is whole."""
    for title, (sheet, fault) in faulty.items():
        if not tables:
            raise fault
        if not SUMMARY.search(title) and not any(_is_coarser(sheet, *table) for table in tables.values()):
            raise Refused(f"{fault} If this worksheet is only a summary, call it Summary, or hide it.")
    # Annual series may well be totals, or by something.
    named = [
        title
        for title, (_, kind) in tables.items()
        if re.search("summar|pivot" if kind.domain == "series" else "summar|pivot|totals", title.lower())
    ]
    data = {kind.name for title, (_, kind) in tables.items() if title not in named}
    return [title for title in named if tables[title][1].name in data]


def _is_coarser(sheet: Sheet, whole: Sheet, kind: FileKind) -> bool:
    """Whether the date or several columns are gone, and not merely spelt otherwise."""
    missing = lacking(sheet, kind)
    names, known = names_of(sheet), set(names_of(whole))
    strange = [at for at in layout_of(sheet, kind).extra if names[at] and names[at] not in known]
    return len(strange) < len(missing) and (len(missing) > 1 or missing[0].type == "date")

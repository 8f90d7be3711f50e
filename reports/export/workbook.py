"""Tables as the sheets of one workbook, after a sheet of contents."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from typing import Any

import xlsxwriter
from duckdb import DuckDBPyConnection
from xlsxwriter.exceptions import FileCreateError

from reports.export.selection import Exported

WORKBOOK = "bottomfish.xlsx"
# Excel's limits. One row holds the headings.
MOST_ROWS, LONGEST_TEXT, LONGEST_SHEET_NAME = 1_048_575, 32_767, 31
CUT_MARK = " [cut here; the CSV file has all of it]"


def fits_a_sheet(exported: Exported) -> bool:
    return exported.row_count <= MOST_ROWS


def write_workbook(
    con: DuckDBPyConnection,
    tables: Sequence[Exported],
    notices: Sequence[str],
    path: Path,
    progress: Callable[[str], None],
) -> None:
    sheets = _sheet_names([exported.table.name for exported in tables if fits_a_sheet(exported)])
    try:
        with xlsxwriter.Workbook(
            path, {"constant_memory": True, "tmpdir": path.parent, "use_zip64": True}
        ) as book:
            writer = _Writer(book)
            writer.contents(tables, sheets, notices)
            for exported in filter(fits_a_sheet, tables):
                if exported.row_count > 50_000:
                    progress(f"Writing {exported.row_count:,} rows of {exported.table.name} to the workbook")
                writer.table(con, exported, sheets[exported.table.name])
    except FileCreateError as error:
        raise error.args[0] from error  # the OSError inside, such as a full disk


def _sheet_names(tables: Sequence[str]) -> dict[str, str]:
    return {
        name: name if len(name) <= LONGEST_SHEET_NAME else f"{name[: LONGEST_SHEET_NAME - 4]}~{position}"
        for position, name in enumerate(tables, start=1)
    }


class _Writer:
    def __init__(self, book: xlsxwriter.Workbook) -> None:
        self.book = book
        self.bold = book.add_format({"bold": True})
        self.day = book.add_format({"num_format": "yyyy-mm-dd"})
        self.moment = book.add_format({"num_format": "yyyy-mm-dd hh:mm:ss"})

    def contents(self, tables: Sequence[Exported], sheets: dict[str, str], notices: Sequence[str]) -> None:
        sheet = self.book.add_worksheet("Contents")
        for column, width in enumerate((36, 36, 11, 11, 100)):
            sheet.set_column(column, column, width)
        for row, notice in enumerate(notices):
            sheet.write_string(row, 0, notice)
        top = len(notices) + 1
        sheet.write_row(top, 0, ("Table", "Sheet", "Rows", "Synthetic", "Description"), self.bold)
        for row, exported in enumerate(tables, start=top + 1):
            table = exported.table
            where = sheets.get(table.name, "none: too long; see the CSV file")
            values = (
                table.name,
                where,
                exported.row_count,
                exported.synthetic,
                " ".join(table.description.split()),
            )
            self._row(sheet, row, values)

    def table(self, con: DuckDBPyConnection, exported: Exported, name: str) -> None:
        sheet = self.book.add_worksheet(name)
        for position, column in enumerate(exported.table.columns):
            sheet.set_column(
                position,
                position,
                max(len(column.name) + 3, 20 if column.type in ("varchar", "timestamp") else 12),
            )
            sheet.write_string(0, position, column.name, self.bold)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, exported.row_count, len(exported.table.columns) - 1)
        cursor = con.execute(exported.query)
        rows = (values for batch in iter(lambda: cursor.fetchmany(10_000), []) for values in batch)
        for row, values in enumerate(rows, start=1):
            self._row(sheet, row, values)

    def _row(self, sheet: Any, row: int, values: Sequence[Any]) -> None:
        # Each cell by its type: `sheet.write` would make a formula or a link of some text.
        for column, value in enumerate(values):
            if value is None:
                continue
            if isinstance(value, bool):
                sheet.write_boolean(row, column, value)
            elif isinstance(value, int | float | Decimal) and math.isfinite(value):
                sheet.write_number(row, column, value)
            elif isinstance(value, date) and value.year > 1900:  # Excel's calendar starts there
                sheet.write_datetime(
                    row, column, value, self.moment if isinstance(value, datetime) else self.day
                )
            else:
                sheet.write_string(row, column, _cell_text(str(value)))


def _cell_text(text: str) -> str:
    # XlsxWriter copies text of this shape into the sheet's XML unescaped, as its own rich text.
    if text.startswith("<r>") and text.endswith("</r>"):
        text += " "
    return text if len(text) <= LONGEST_TEXT else text[: LONGEST_TEXT - len(CUT_MARK)] + CUT_MARK

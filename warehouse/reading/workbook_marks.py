"""What calamine does not tell of a workbook: error cells, uncalculated formulas, and from when it counts days.

It gives such cells as blank or 0. They are found here in the file itself.
"""

from __future__ import annotations

import io
import posixpath
import re
import struct
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from xml.etree import ElementTree

from warehouse.errors import Refused
from warehouse.reading.codes import UNCALCULATED

Place = tuple[int, int]
"""A row and a column, from 0."""
NOT_AVAILABLE = "#N/A!"
"""As an error, unlike the text `#N/A`, which is a way to write a blank."""
MOST_REPEATS = 10_000
# The types of record in [MS-XLSB], section 2.3.
XLSB_ROW, XLSB_ERRORS, XLSB_PROPERTIES, XLSB_SHEET, XLSB_MERGED = 0, (3, 11), 153, 156, 176


@dataclass
class Marks:
    day_numbers: str = "excel"
    errors: dict[str, dict[Place, str]] = field(default_factory=lambda: defaultdict(dict))
    """By worksheet."""
    merged: dict[str, list[tuple[Place, Place]]] = field(default_factory=lambda: defaultdict(list))
    """By worksheet, the first and last cell of the ranges that calamine does not give."""


def marks_in(path: Path, name: str) -> Marks:
    if not zipfile.is_zipfile(path):
        return _xls(path, name)
    with zipfile.ZipFile(path) as book:
        try:
            if "xl/workbook.xml" in book.namelist():
                return _xlsx(book)
            return _xlsb(book) if "xl/workbook.bin" in book.namelist() else _ods(book)
        except (ElementTree.ParseError, struct.error, LookupError, ValueError) as error:
            raise Refused(
                f"{name} cannot be read as a workbook ({error}). Save it again, as xlsx or CSV."
            ) from error


def _error(text: str | None) -> str:
    """In the one form by which errors are known, whatever the language."""
    return (
        NOT_AVAILABLE
        if text == "#N/A"
        else text
        if re.fullmatch(r"#[A-Z/0]+[!?]", text or "") and text
        else "#ERROR!"
    )


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: ElementTree.Element) -> dict[str, str]:
    return {_local(name): value for name, value in element.items()}


def _linked(book: zipfile.ZipFile, links: str) -> dict[str, str | None]:
    """The part of the file that each link leads to."""
    members = {f"/{member.lower()}": member for member in book.namelist()}
    return {
        link.get("Id", ""): members.get(
            posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))).lower()
        )
        for link in ElementTree.fromstring(book.read(links))
    }


def _xlsx(book: zipfile.ZipFile) -> Marks:
    parts = [
        (_local(e.tag), _attributes(e)) for e in ElementTree.fromstring(book.read("xl/workbook.xml")).iter()
    ]
    switches = {name for _, found in parts for name, value in found.items() if value in ("1", "true")}
    members = _linked(book, "xl/_rels/workbook.xml.rels")
    marks = Marks("excel_1904" if "date1904" in switches else "excel")
    for tag, sheet in parts:
        member = tag == "sheet" and members.get(sheet.get("id", ""))
        if member and _has_errors_or_formulas(book, member):
            marks.errors[sheet["name"]] = dict(_xlsx_errors(book, member, "fullCalcOnLoad" in switches))
    return marks


def _has_errors_or_formulas(book: zipfile.ZipFile, member: str) -> bool:
    """Far quicker than parsing, and most extracts have neither."""
    with book.open(member) as xml:
        end = b""
        while chunk := xml.read(1 << 22):
            text, end = end + chunk, chunk[-8:]
            if any(mark in text for mark in (b'"e"', b"'e'", b"f>", b"<f ", b":f ", b"f/>")):
                return True
    return False


def _xlsx_errors(book: zipfile.ZipFile, member: str, awaits_calculation: bool) -> Iterator[tuple[Place, str]]:
    """Programs that write formulas leave the result out, or write 0 and ask for all to be calculated."""
    row = -1
    with book.open(member) as xml:
        for _, element in ElementTree.iterparse(xml):
            if not element.tag.endswith("row"):
                continue
            row, column = int(element.get("r", row + 2)) - 1, -1
            for cell in element:
                letters = cell.get("r", "").rstrip("0123456789")
                column = column_number(letters) - 1 if letters else column + 1
                inside = {_local(part.tag): part.text or "" for part in cell}
                result = inside.get("v")
                if cell.get("t") == "e":
                    yield (row, column), _error(result)
                elif "f" in inside and "is" not in inside:
                    empty = result is None or (not result and cell.get("t") != "str")
                    if empty or (awaits_calculation and result == "0"):
                        yield (row, column), UNCALCULATED
            element.clear()


def column_number(letters: str) -> int:
    """A is 1."""
    return sum((ord(letter) - 64) * 26**at for at, letter in enumerate(reversed(letters)))


def _xlsb(book: zipfile.ZipFile) -> Marks:
    marks, members = Marks(), _linked(book, "xl/_rels/workbook.bin.rels")
    for type, body in _records(book.read("xl/workbook.bin")):
        if type == XLSB_PROPERTIES and body[0] & 1:
            marks.day_numbers = "excel_1904"
        elif type == XLSB_SHEET:
            end = 12 + 2 * struct.unpack_from("<I", body, 8)[0]
            member, title, row = (
                members.get(body[12:end].decode("utf-16-le")),
                body[end + 4 :].decode("utf-16-le"),
                0,
            )
            for inner, cell in _records(book.read(member) if member else b""):
                if inner == XLSB_ROW:
                    [row] = struct.unpack_from("<I", cell)
                elif inner in XLSB_ERRORS:
                    column, _, code = struct.unpack_from("<IIB", cell)
                    marks.errors[title][row, column] = _coded_error(code)
                elif inner == XLSB_MERGED:
                    top, bottom, left, right = struct.unpack_from("<4I", cell)
                    marks.merged[title].append(((top, left), (bottom, right)))
    return marks


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    """Each begins with its type and its length, seven bits to a byte."""
    at = 0
    while at < len(data):
        pair = [0, 0]
        for which in (0, 1):
            for shift in (0, 7, 14, 21):
                pair[which] |= (data[at] & 127) << shift
                at += 1
                if data[at - 1] < 128:
                    break
        yield pair[0], data[at : at + pair[1]]
        at += pair[1]


def _coded_error(code: int) -> str:
    import xlrd

    return _error(xlrd.error_text_from_code.get(code))


def _ods(book: zipfile.ZipFile) -> Marks:
    marks, title, row = Marks(), "", 0
    with book.open("content.xml") as xml:
        for event, element in ElementTree.iterparse(xml, ("start", "end")):
            tag = (event, _local(element.tag))
            if tag == ("start", "table"):
                title, row = _attributes(element).get("name", ""), 0
            elif tag == ("end", "null-date") and _attributes(element).get("date-value") == "1904-01-01":
                marks.day_numbers = "excel_1904"
            elif tag == ("end", "table-row"):
                rows = range(row, row := row + int(_attributes(element).get("number-rows-repeated", 1)))
                _ods_row(element, rows, marks.errors[title], marks.merged[title])
                element.clear()
    return marks


def _ods_row(
    cells: ElementTree.Element, rows: range, errors: dict[Place, str], merged: list[tuple[Place, Place]]
) -> None:
    column = 0
    for cell in cells:
        found, text = _attributes(cell), "".join(cell.itertext())
        columns = range(column, column := column + int(found.get("number-columns-repeated", 1)))
        down, across = (int(found.get(f"number-{what}-spanned", 1)) - 1 for what in ("rows", "columns"))
        if down or across:
            merged.append(((rows[0], columns[0]), (rows[0] + down, columns[0] + across)))
        failed = "error" in (value for name, value in cell.items() if name.endswith("value-type"))
        failed |= "formula" in found and text.startswith(("#", "Err:"))
        if failed or ("formula" in found and "value-type" not in found and not len(cell)):
            mark = _error(text) if failed else UNCALCULATED
            errors.update(((r, c), mark) for r in rows[:MOST_REPEATS] for c in columns[: MOST_REPEATS // 100])


def _xls(path: Path, name: str) -> Marks:
    import xlrd

    try:
        book = xlrd.open_workbook(
            file_contents=path.read_bytes(),
            logfile=io.StringIO(),
            ragged_rows=True,
            ignore_workbook_corruption=True,
        )
    except Exception as error:  # xlrd raises whatever a damaged record leads to.
        raise Refused(
            f"{name} cannot be read as a workbook ({error}). Save it again, as xlsx or CSV."
        ) from error
    marks = Marks("excel_1904" if book.datemode else "excel")
    for tab in book.sheets():
        for row in range(tab.nrows):
            for column, type in enumerate(tab.row_types(row)):
                if type == xlrd.XL_CELL_ERROR:
                    marks.errors[tab.name][row, column] = _coded_error(tab.cell_value(row, column))
    return marks

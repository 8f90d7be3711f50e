"""Small synthetic files in each typed format."""

import io
import struct
import zipfile
from contextlib import closing
from datetime import date
from pathlib import Path

import dbf
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pyreadstat
import xlsxwriter

CASES = Path(__file__).parents[1] / "data" / "cases" / "loading"
HEADER = ["LICENSE", "FISHED", "AREA", "GEAR", "SPECIES", "LBS"]
DAY = date(2020, 8, 14)
REPORT = dict(zip(HEADER, [11, DAY, 331, 3, 19, 50], strict=True))


def reports(**columns):
    """Columns of trip reports: those given, and the same values all the way down the others."""
    count = max(map(len, columns.values()), default=1)
    return {name: [value] * count for name, value in REPORT.items()} | columns


def rows_of(columns):
    return [list(columns), *map(list, zip(*columns.values(), strict=True))]


def csv(columns):
    return pd.DataFrame(columns, dtype=object).to_csv(index=False)


def parquet(columns):
    file = io.BytesIO()
    pq.write_table(pa.table(columns), file)
    return file.getvalue()


def workbook(sheets, top=0, left=0, merged=(), change=None, **options):
    """`merged` lists ranges such as A2:A4, and `change` is given each worksheet."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"default_date_format": "m/d/yy"} | options) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for cells in merged:
                sheet.merge_range(cells, "")
            for number, row in enumerate(rows):
                sheet.write_row(top + number, left, row)
            if change:
                change(sheet)
    return file.getvalue()


def xlsx(columns, **options):
    return workbook({"Data": rows_of(columns)}, **options)


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as bundle:
        for name, content in members.items():
            bundle.writestr(name, content)
    return file.getvalue()


def rewritten(book, old, new):
    with zipfile.ZipFile(io.BytesIO(book)) as parts:
        members = {name: parts.read(name) for name in parts.namelist()}
    assert any(old in content for content in members.values())
    return zipped({name: content.replace(old, new) for name, content in members.items()})


def sas(folder, columns, **options):
    pyreadstat.write_sas7bdat(pd.DataFrame(columns), folder / "written.sas7bdat", **options)
    return (folder / "written.sas7bdat").read_bytes()


def foxpro(folder, fields, rows, dialect="vfp", deleted=()):
    table = dbf.Table(str(folder / "written.dbf"), fields, dbf_type=dialect, codepage="cp1252")
    with closing(table.open(dbf.READ_WRITE)):
        for row in rows:
            table.append(tuple(row))
        for number in deleted:
            dbf.delete(table[number])
    return (folder / "written.dbf").read_bytes()


def ods(rows):
    """A cell is text, a number, or its own XML."""

    def cell(value):
        if not isinstance(value, str):
            return f'<table:table-cell office:value-type="float" office:value="{value}"/>'
        text = f'<table:table-cell office:value-type="string"><text:p>{value}</text:p></table:table-cell>'
        return value if value.startswith("<") else text

    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f'<office:document-content {spaces} xmlns:calcext="urn:calcext"><office:body>'
            f'<office:spreadsheet><table:table table:name="Data">{body}</table:table></office:spreadsheet>'
            "</office:body></office:document-content>",
        }
    )


def xlsb(rows, merged=()):
    """Counts days from 1904. A cell is text, a number, None, or the one byte of an error."""

    def record(type, body=b""):
        return bytes([type] if type < 128 else [type & 127 | 128, type >> 7]) + bytes([len(body)]) + body

    def wide(text):
        return struct.pack("<I", len(text)) + text.encode("utf-16-le")

    def cell(column, value):
        place = struct.pack("<II", column, 0)
        if isinstance(value, str | bytes):
            return record(6, place + wide(value)) if isinstance(value, str) else record(3, place + value)
        return b"" if value is None else record(5, place + struct.pack("<d", value))

    sheet = record(129) + record(148, struct.pack("<4I", 0, len(rows) - 1, 0, len(rows[0]) - 1)) + record(145)
    for number, row in enumerate(rows):
        sheet += record(0, struct.pack("<I", number) + bytes(13)) + b"".join(map(cell, range(len(row)), row))
    sheet += record(146) + b"".join(record(176, struct.pack("<4I", *one)) for one in merged) + record(130)
    book = record(131) + record(153, b"\1" + bytes(11)) + record(143)
    book += record(156, struct.pack("<II", 0, 1) + wide("rId1") + wide("Data")) + record(144) + record(132)
    links = '<Relationships><Relationship Id="rId1" Target="worksheets/sheet1.bin"/></Relationships>'
    return zipped(
        {"xl/workbook.bin": book, "xl/_rels/workbook.bin.rels": links, "xl/worksheets/sheet1.bin": sheet}
    )

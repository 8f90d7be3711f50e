"""The same reports give the same rows however they were saved, with true line numbers."""

import gzip
import io
from datetime import date, datetime

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import xlsxwriter

from tests.reading.files import workbook, zipped
from warehouse.intake import storing
from warehouse.reading import decoding, delimited, formats

HEADER = ["LICENSE", "FISHED", "AREA", "SUBAREA", "GEAR", "SPECIES", "LBS", "LNAME"]
ROWS = [
    [101, date(2012, 7, 1), 320, None, 3, 19, 40.5, "Peña"],
    [102, date(2012, 12, 20), 16123, "C", 3, 22, 1250.0, "Lee"],
]
EXPECTED = [
    ("101", date(2012, 7, 1), 2013, 320, None, 3, 19, 40.5, "Peña"),
    ("102", date(2012, 12, 20), 2013, 16123, "C", 3, 22, 1250.0, "Lee"),
]
CSV = "".join(",".join("" if cell is None else str(cell) for cell in row) + "\n" for row in [HEADER, *ROWS])
SHORT = "LICENSE,FISHED,AREA,GEAR,SPECIES,VESSEL,LBS\n"


def parquet():
    columns = dict(zip(HEADER, zip(*ROWS, strict=True), strict=True))
    columns["FISHED"] = [datetime(day.year, day.month, day.day) for day in columns["FISHED"]]
    columns["LICENSE"] = [float(number) for number in columns["LICENSE"]]
    file = io.BytesIO()
    pq.write_table(pa.table(columns), file)
    return file.getvalue()


SAVED = {
    "csv": CSV,
    "tsv": CSV.replace(",", "\t"),
    "semicolons and decimal commas": CSV.replace(",", ";").replace(".", ","),
    "byte-order mark and CRLF": CSV.replace("\n", "\r\n").encode("utf-8-sig"),
    "old Mac line ends, none at the end": CSV.strip().replace("\n", "\r"),
    "UTF-16": CSV.replace(",", "\t").encode("utf-16"),
    "UTF-16 without a mark": CSV.encode("utf-16-be"),
    "CP1252": CSV.encode("cp1252"),
    "decomposed accents": CSV.replace("ñ", "n\u0303"),
    "lower-case header, padding": CSV.replace("LICENSE,FISHED", "license,Fished").replace(",", " , "),
    "columns reversed": "\n".join(",".join(line.split(",")[::-1]) for line in CSV.splitlines()),
    "title and empty rows": "HDAR extract, by year\n\n" + CSV.replace("\n", "\n,,,,,,,\n\n"),
    "trailing delimiters": CSV.replace("\n", ",,\n"),
    "thousands and US dates": CSV.replace("1250.0", '"1,250"')
    .replace("2012-07-01", "7/1/2012 0:00")
    .replace("2012-12-20", "12/20/2012 0:00"),
    "warehouse layout": "FISHER_LIC_FK,FISHED_DATE,AREA_FK,GEAR_FK,SPECIES,SPECIES_FK,LBS_KEPT,FISHER_LNAME\n"
    "00101,01-JUL-2012,320,3,Opakapaka,19,40.5,Peña\n102,20-DEC-2012,16123c,3,Onaga,22,1250,Lee\n",
    "gzip": gzip.compress(CSV.encode()),
    "zip": zipped({"a/trips.csv": CSV, "__MACOSX/a/._trips.csv": b"\0\5", "README.txt": "From HDAR."}),
    "xlsx": workbook({"Read me": [["From HDAR"]], "Data": [["Reports"], [], HEADER, *ROWS]}, top=1, left=1),
    "parquet": parquet(),
}


@pytest.mark.parametrize("form", SAVED)
def test_every_form_gives_the_same_rows(intake, form):
    intake.load(SAVED[form])
    columns = "license, fished_date, fishing_year, area, subarea, gear, species_code, kept_lb, last_name"
    assert intake.rows(f"select {columns} from raw.hdar_reports order by line") == EXPECTED
    assert intake.rows("select rows_read, rows_accepted, rows_set_aside from ledger.files") == [(2, 2, 0)]
    assert ("Windows-1252" in intake.said) == (form == "CP1252")


@pytest.mark.parametrize("block_bytes", [7, 90, 1 << 20])
def test_lines_are_true_wherever_the_blocks_end(intake, monkeypatch, block_bytes):
    monkeypatch.setattr(decoding, "BLOCK_BYTES", block_bytes)
    monkeypatch.setattr(delimited, "BATCH_BYTES", block_bytes)
    lines = [
        "Title",
        "",
        SHORT.strip(),
        '1,2012-07-01,320,3,19,"Two',
        'lïnes",1',
        "",
        "1,2012-07-01,320,3,19,Kai, II,2",
        "1,2012-07-01,320,3,19,12'6\",3",
        '1,2012-07-01,320,3,19,"Stray,4',
        "1,2012-07-01,320,3,19,Honu,5",
        "1,2012-07-01,320,3,19,9'6\",6",
        "1,2012-07-01,320,3,19,Honu,lots",
        "1,2012-07-01,32",
    ]
    intake.load("\r\n".join(lines))
    assert intake.rows("select line, kept_lb from raw.hdar_reports order by line") == [
        (4, 1),
        (8, 3),
        (10, 5),
        (11, 6),
    ]
    assert intake.set_aside == [
        (7, "too many cells"),
        (9, "unclosed quotation mark"),
        (12, "unreadable LBS"),
        (13, "too few cells"),
    ]
    assert intake.rows("select rows_read from ledger.loads") == [(8,)]


def test_a_workbook_row_keeps_its_number(intake):
    intake.load(workbook({"Data": [HEADER, ROWS[0], [], [*ROWS[1][:6], -1]]}, top=3, left=2))
    assert intake.column("line") == [5]
    assert intake.set_aside == [(7, "negative weight")]


def test_every_worksheet_of_reports_is_read_and_the_others_are_named(intake):
    sheets = {"One": [HEADER, ROWS[0]], "Two": [HEADER, ROWS[1]], "Pivot": [["Year", "lb"], [2013, 1290.5]]}
    intake.load(workbook(sheets), name="fy.xlsx")
    assert intake.rows("select name from ledger.files order by 1") == [("fy.xlsx [One]",), ("fy.xlsx [Two]",)]
    assert "Pivot" in intake.said


def test_a_writer_that_drops_trailing_blanks_is_understood(intake):
    intake.load(
        "LICENSE,FISHED,AREA,GEAR,SPECIES,LBS,VESSEL\n1,2012-07-01,320,3,19,1\n2,2012-07-01,320,3,19,2\n"
    )
    assert intake.pounds == [1, 2]
    assert "stop short" in intake.said


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "is empty"),
        (SHORT, "no rows"),
        (CSV.replace("LBS", "POUNDS"), "needs the column LBS or LBS_KEPT"),
        (CSV.replace("LNAME", "lbs"), "2 columns called"),
        (CSV + ",".join(HEADER[::-1]) + "\n", "line 4: a second header"),
        ("colour,size\nred,1\n", "no known kind"),
        (bytes(range(256)) * 4, "not a table"),
        (CSV.encode("utf-16")[:-1], "cut short"),
        (SAVED["gzip"][:-12], "cut short"),
        (SAVED["xlsx"][:-100], "cut short"),
        (SAVED["parquet"][:-20], "cut short"),
        (zipped({"xl/workbook.xml": "<"}), "cannot be read as a workbook"),
        (zipped({"good.csv": CSV, "other.csv": "a,b\n1,2\n"}), "[other.csv], line 1"),
        (gzip.compress(gzip.compress(gzip.compress(CSV.encode()))), "too many times"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 35 else "",
)
def test_a_file_that_cannot_be_read_is_refused_by_name(intake, content, words):
    message = intake.refusal(content, name="bad.csv")
    assert message.startswith("bad.csv") and words in message


@pytest.mark.parametrize(
    ("limit", "value", "content"),
    [
        ("max_file_mb", 1, CSV * 10_000),
        ("max_unpacked_mb", 1, gzip.compress(CSV.encode() * 10_000)),
        ("max_unpacked_mb", 1, zipped({"a.csv": CSV * 10_000})),
        ("max_workbook_mb", 1, zipped({"xl/workbook.xml": " " * 2_000_000})),
        ("max_line_bytes", 100, CSV + "x" * 101),
        ("max_columns", 7, CSV),
    ],
    ids=["file", "gzip", "zip", "workbook", "line", "columns"],
)
def test_a_limit_names_its_setting(intake, limit, value, content):
    intake.settings(**{limit: value})
    assert limit in intake.refusal(content)


def test_a_file_that_unpacks_beyond_reason_is_given_up(intake, monkeypatch):
    monkeypatch.setattr(formats, "RATIO_APPLIES_FROM", 10**6)
    assert "times its size" in intake.refusal(gzip.compress(b"\n" * 5 * 10**6))


def test_one_far_off_cell_does_not_exhaust_memory(intake):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADER)
        sheet.write(20_000, 16_000, "x")
    assert "Ctrl+End" in intake.refusal(file.getvalue())


def test_a_batch_is_released_before_the_transaction_ends(intake):
    before = pa.total_allocated_bytes()
    intake.con.begin()
    with storing.registered(intake.con, "batch", pa.table({"n": pa.repeat(1, 10**6)})):
        assert intake.rows("select sum(n) from batch") == [(10**6,)]
    held = pa.total_allocated_bytes() - before
    intake.con.rollback()
    assert held < 10**6

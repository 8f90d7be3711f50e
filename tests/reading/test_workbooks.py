"""What a spreadsheet shows and a plain reader misses: errors, formulas, merged cells and summaries."""

import pytest

from tests.reading import files
from tests.reading.files import CASES, DAY, HEADER, reports, rewritten, rows_of, workbook, xlsx

FORMULA = xlsx(reports(LBS=[50, "=20+35"]), top=2, left=1)
ROW = [11, "2020-08-14", 331, 3, 19]


@pytest.mark.parametrize(
    ("old", "new", "pounds"),
    [
        (b"<v>0</v></c></row></sheetData>", b"</c></row></sheetData>", [50]),
        (b"</f><v>0</v>", b"</f><v/>", [50]),
        (b"</f><v>0</v>", b"</f><v>55</v>", [50, 55]),
        (b' fullCalcOnLoad="1"', b"", [0, 50]),
    ],
    ids=["no result", "empty result", "calculated", "calculated as 0"],
)
def test_a_formula_counts_only_once_calculated(intake, old, new, pounds):
    intake.load(rewritten(FORMULA, old, new))
    assert intake.pounds == pounds
    assert intake.set_aside == ([] if pounds[1:] else [(5, "LBS is an uncalculated formula")])


def test_an_error_is_no_fisher_and_no_name(intake):
    def errors(sheet):
        sheet.write_formula("A2", "=NA()", None, "#N/A")
        sheet.write_formula("G3", "=1/0", None, "#DIV/0!")

    intake.load(xlsx(reports(LNAME=["Lee", "Lee"]), change=errors))
    assert intake.set_aside == [(2, "LICENSE is an error cell")]
    assert intake.column("last_name") == [None] and "unreadable LNAME was left blank" in intake.said
    assert "has been corrected" in intake.refusal(intake.set_aside_file)


def test_an_error_refuses_a_series_but_a_gap_does_not(intake):
    message = intake.refusal(xlsx({"year": [2019, 2020], "cpue": [1, 2], "catch": ["=1+1", "=2+2"]}))
    assert "line 2: catch is an uncalculated formula" in message
    intake.load(
        xlsx({"year": [2019, 2020], "cpue": [1, 2]}, change=lambda s: s.write("B3", "=NA()", None, "#N/A"))
    )
    assert intake.column("value", "annual_series") == [1, None]


ODS_ERROR = (
    '<table:table-cell table:formula="of:=1/0" office:value-type="string" office:string-value="" '
    'calcext:value-type="error"><text:p>#DIV/0!</text:p></table:table-cell>'
)
ODS_MERGED = '<table:table-cell table:number-rows-spanned="2" office:value-type="float" office:value="11"/>'


@pytest.mark.parametrize(
    "content",
    [
        files.ods(
            [
                HEADER,
                [ODS_MERGED, *ROW[1:], 50],
                ["<table:covered-table-cell/>", *ROW[1:], 70],
                [*ROW, ODS_ERROR],
            ]
        ),
        files.xlsb(
            [HEADER, [11, 42595, *ROW[2:], 50], [None, *ROW[1:], 70], [*ROW, b"\x07"]], merged=[(1, 2, 0, 0)]
        ),
        CASES.parents[1] / "merged_error_1904.xls",
    ],
    ids=["ods", "xlsb", "xls"],
)
def test_other_workbooks_show_their_merged_cells_and_errors(intake, content):
    intake.load(content)
    assert intake.column("(license, fished_date, kept_lb)") == [("11", DAY, 50), ("11", DAY, 70)]
    assert intake.set_aside == [(4, "LBS is an error cell")] and "#DIV/0!" in intake.said


def test_a_merged_amount_counts_once_and_merged_hours_for_each_row(intake):
    columns = reports(
        SPECIES=[19, 22, 21], LBS=[50, 70, None], HOURS=[6, None, None], VALUE=[300, None, None]
    )
    intake.load(xlsx(columns, left=1, merged=["G3:G4", "H2:H4", "I2:I4"]))
    assert intake.column("(kept_lb, hours_fished, value_usd)") == [(50, 6, 300), (70, 6, None)]
    assert intake.set_aside == [(4, "LBS is merged with the cell above")]


def test_a_row_made_tall_by_merging_is_one_row(intake):
    intake.load(xlsx(reports(), merged=[f"{letter}2:{letter}3" for letter in "ABCDEF"]))
    assert intake.pounds == [50] and not intake.set_aside


def test_a_header_of_two_tiers(intake):
    def book(group):
        rows = [[*HEADER[:5], group], [*[None] * 5, "LBS", "LBS_SOLD"], [*ROW, 50, 20]]
        return workbook({"Data": rows}, merged=[*(f"{letter}1:{letter}2" for letter in "ABCDE"), "F1:G1"])

    intake.load(book("Weight"))
    assert intake.column("(line, kept_lb, sold_lb)") == [(3, 50, 20)]
    assert "states a unit" in intake.refusal(book("Weight (kg)"))


def test_merged_keys_and_tiers_of_a_series(intake):
    rows = [
        ["Year", "Species", "Catch_kg"],
        [None, None, "MHI", "NWHI"],
        [2019, "ehu", 1, 2],
        [None, "uku", 3, 4],
    ]
    intake.load(workbook({"Data": rows}, merged=["A1:A2", "B1:B2", "C1:D1", "A3:A4"]))
    assert intake.rows("select series, year, value from raw.annual_series order by value")[2:] == [
        ("uku/catch_kg mhi", 2019, 3),
        ("uku/catch_kg nwhi", 2019, 4),
    ]
    assert "merged" in intake.refusal(xlsx({"year": [2019, 2020], "catch": [5, None]}, merged=["B2:B3"]))


@pytest.mark.parametrize(
    ("title", "header"),
    [
        ("Sheet2", ["FYEAR", "AREA", "GEAR", "SPECIES", "LBS"]),
        ("Sheet2", ["LICENSE", "AREA", "GEAR", "SPECIES", "LBS"]),
        ("By day", HEADER[1:]),
        ("Totals", HEADER),
    ],
)
def test_a_summary_is_passed_over_by_name(intake, title, header):
    intake.load(workbook({title: [header, [1] * len(header)], "Data": rows_of(reports(FYEAR=[2021]))}))
    assert intake.pounds == [50] and not intake.set_aside and f"kind: {title}." in intake.said


@pytest.mark.parametrize("header", [HEADER[:-1], ["Licence no", "Day", *HEADER[2:]]])
def test_a_faulty_worksheet_of_records_is_no_summary(intake, header):
    message = intake.refusal(workbook({"2020": rows_of(reports()), "2021": [header, [1] * len(header)]}))
    assert "[2021]" in message and "needs the column" in message

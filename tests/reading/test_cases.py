"""The worked cases of loading."""

from datetime import date

import pytest

from tests.reading.files import CASES, DAY


@pytest.mark.parametrize(
    ("case", "column", "values", "set_aside", "words"),
    [
        ("dot_licence.csv", "license", [None, None, "1", "2"], [], ""),
        ("dot_sold.csv", "sold_lb", [None, 10], [], ""),
        ("sas_day_number.csv", "fished_date", [date(1952, 6, 30)], [], "as SAS's it would be 2012-07-01"),
        ("day_number_1904.xlsx", "fished_date", [DAY], [], "Excel's of 1904"),
        ("utc.parquet", "(fished_date, fishing_year)", [(date(2020, 6, 30), 2020)], [], "local time"),
        ("rounded_licence.csv", "license", [], [2, 3], "LICENSE is rounded to scientific notation"),
        ("decimal_codes.parquet", "(license, area)", [("11", 331)], [], ""),
        (
            "merged_cells.xlsx",
            "(license, fished_date, kept_lb)",
            [("11", DAY, lb) for lb in (50, 70, 30)],
            [],
            "",
        ),
        ("error_cell.xlsx", "kept_lb", [], [2], "LBS is an error cell (#REF!)"),
        ("uncalculated.xlsx", "kept_lb", [50], [3], "LBS is an uncalculated formula"),
        ("summary_sheet.xlsx", "kept_lb", [100] * 3, [], "another kind: Summary"),
        ("header_and_footer.csv", "kept_lb", [10] * 60, [], "repeated header on line"),
        ("no_catch.csv", "(species_code, kept_lb)", [(0, 0), (0, 0), (19, 10)], [5], ""),
    ],
)
def test_trip_reports(intake, case, column, values, set_aside, words):
    intake.load(CASES / case)
    assert intake.column(column) == values
    assert [line for line, _ in intake.set_aside] == set_aside
    assert words in intake.said


def test_a_long_key_is_the_same_from_text_and_from_a_float(intake):
    intake.load(CASES / "interviews.csv", CASES / "interviews.parquet")
    assert intake.rows("select count(distinct interview_pk), sum(est_lbs) from raw.creel_flat_file") == [
        (3, 110)
    ]


def test_rounded_keys_merge_no_interviews(intake):
    intake.load(CASES / "interviews_rounded.csv")
    assert intake.set_aside == [
        (line, "interview_pk is rounded to scientific notation") for line in (2, 3, 4)
    ]


def test_a_scale_in_the_heading_of_a_series(intake):
    intake.load(CASES / "thousands.csv")
    found = intake.rows("select value, unit from raw.annual_series where year = 2010 order by all")
    assert found == [(113, "t"), (250, "klb"), (250, "klb")]


@pytest.mark.parametrize("mark", ["detect", "point", "comma"])
def test_typed_numbers_of_a_series_have_no_decimal_mark(intake, mark):
    intake.settings(decimal_mark=mark)
    intake.load(CASES / "typed_numbers.xlsx")
    assert intake.column("value", "annual_series") == [1.125, 2.375, 1.004]

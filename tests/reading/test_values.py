"""Dates and numbers: what is read, what is set aside, and what is said."""

from datetime import date
from pathlib import Path

import pytest

from warehouse.reading import dates, decoding, delimited, numbers

TODAY = date(2025, 6, 1)


def reports(days=("2012-07-01",), weights=("10",), years=("",), delimiter=","):
    count = max(len(days), len(weights))
    rows = [("LICENSE", "FISHED", "AREA", "GEAR", "SPECIES", "LBS", "FYEAR")] + [
        ("1", days[n % len(days)], "320", "3", "19", f'"{weights[n % len(weights)]}"', years[n % len(years)])
        for n in range(count)
    ]
    return "\n".join(map(delimiter.join, rows))


@pytest.mark.parametrize(
    "text",
    ["2012-07-13", "2012/7/13", "2012-07-13T23:30:00-10:00", "2012-07-13 00:00:00.000", "20120713", "41103", "41103.75",
     "7/13/2012 0:00", "7/13/12 12:00:00 AM", "13-JUL-2012", "13-Jul-12", "13JUL2012:00:00:00", "Friday, July 13, 2012"],
)  # fmt: skip
def test_dates_are_read(text):
    assert dates.readings(text, TODAY).month_first == date(2012, 7, 13)


@pytest.mark.parametrize(
    "text", ["2013-02-30", "2012", "7/2012", "13/13/2012", "2012-07-13x", "01-JULX-2012", "0000-00-00"]
)
def test_other_text_is_no_date(text):
    found = dates.readings(text, TODAY)
    assert found.month_first is None and found.day_first is None


@pytest.mark.parametrize(
    ("text", "point", "comma"),
    [
        ("1,250", 1250, 1.25),
        ("1.250", 1.25, 1250),
        ("0,250", None, 0.25),
        ("$1,250.50", 1250.5, None),
        ("1.250,5", None, 1250.5),
        ("1\u00a0250", 1250, 1250),
        ("(5)", -5, -5),
        ("1.5e3", 1500, None),
        *(
            (text, None, None)
            for text in ("1,2,3", "12 5", "1_0", "0x10", "inf", "1e999", "-", ".", "12 lb", "5%")
        ),
    ],
)
def test_a_number_has_two_readings(text, point, comma):
    assert numbers.readings(text) == (point, comma)


def test_one_late_date_decides_the_order_of_the_whole_column(intake, monkeypatch):
    monkeypatch.setattr(decoding, "BLOCK_BYTES", 64)
    monkeypatch.setattr(delimited, "BATCH_BYTES", 1)
    intake.load(reports(["01/07/2012"] * 4 + ["25/12/2012"]))
    assert intake.column("fished_date") == [date(2012, 7, 1)] * 4 + [date(2012, 12, 25)]
    assert "day first" in intake.said


def test_ambiguous_dates_take_us_order_and_say_so(intake):
    intake.load(reports(["01/07/2012"]))
    assert intake.column("fished_date") == [date(2012, 1, 7)]
    assert "ambiguous, such as 01/07/2012 on line 2" in intake.said and "US order" in intake.said


def test_the_date_order_can_be_set(intake):
    intake.settings(date_order="day_first")
    intake.load(reports(["01/07/2012"]))
    assert intake.column("fished_date") == [date(2012, 7, 1)]


def test_dates_in_the_rarer_order_are_set_aside(intake):
    intake.load(reports(["7/13/2012", "7/14/2012", "15/7/2012"]))
    assert intake.set_aside == [(4, "unreadable FISHED")]
    assert "mixes date orders" in intake.said


def test_fyear_gives_the_century(intake):
    intake.load(
        reports(
            ["7/13/49", "7/13/99", "13-JUL-12", "7/13/12", "7/13/75"],
            years=["1950", "2000", "2013", "1913", ""],
        )
    )
    assert intake.column("fishing_year") == [1950, 2000, 2013, 1913, 1976]
    assert "two-digit year in FISHED" in intake.said and "1 row, the first on line 6" in intake.said


def test_the_date_wins_over_fyear_and_the_load_says_so(intake):
    intake.load(reports(["2012-07-01"], years=["2012"]))
    assert intake.column("fishing_year") == [2013]
    assert "FYEAR that disagrees" in intake.said


@pytest.mark.parametrize(
    ("weights", "delimiter", "pounds", "words"),
    [
        (["1,250", "12.5"], ",", [1250, 12.5], ""),
        (["1,250", "12"], ";", [1250, 12], "thousands separator"),
        (["1,250", "12,5"], ";", [1.25, 12.5], "decimal mark in LBS"),
        (["1.250", "12,5", "3,25"], "\t", [1250, 12.5, 3.25], "decimal mark in LBS"),
        (["1,250", "12,5"], ",", [1250], "unreadable LBS (12,5)"),
    ],
)
def test_the_decimal_mark_is_decided_for_the_column(intake, weights, delimiter, pounds, words):
    intake.load(reports(weights=weights, delimiter=delimiter))
    assert intake.column("kept_lb") == pounds
    assert words in intake.said


@pytest.mark.parametrize(
    ("weights", "delimiter"),
    [(["1.250", "12"], ";"), (["1,250"], ";"), (["1,250", "2,500", "1,5", "2,5"], ",")],
)
def test_a_mark_in_doubt_is_refused_until_it_is_set(intake, weights, delimiter):
    content = reports(weights=weights, delimiter=delimiter)
    assert "line 2" in (message := intake.refusal(content)) and "decimal_mark" in message
    intake.settings(decimal_mark="comma")
    intake.load(content)
    assert intake.column("kept_lb")[0] == float(weights[0].replace(".", "").replace(",", "."))


def test_codes_survive_a_spreadsheet(intake):
    areas = ["320.0", "0320", '"16,123"', "16.123", "16 123", "16123 c", "320.5", "NA"]
    intake.load(
        "LICENSE,FISHED,AREA,GEAR,SPECIES,LBS\n" + "".join(f"0,41091,{area},3.0,19,1\n" for area in areas)
    )
    assert intake.column("area") == [320, 320, 16123, 16123, 16123, 16123, None, None]
    assert intake.rows("select distinct license, gear from raw.hdar_reports") == [(None, 3)]


def test_the_worked_cases_set_four_rows_aside(intake):
    intake.load(Path(__file__).parents[1] / "data" / "cases" / "hdar_rules.csv")
    assert intake.set_aside == [
        (27, "negative weight"),
        (28, "unreadable FISHED"),
        (29, "no date and no FYEAR"),
        (30, "unreadable LBS"),
    ]
    assert intake.rows("select count(*), count(distinct row_hash) from raw.hdar_reports") == [(25, 24)]


def test_the_other_rules_of_a_report(intake):
    intake.load(
        "LICENSE,FISHED,AREA,GEAR,SPECIES,LBS,LBS_SOLD,HOURS,FYEAR\n"
        "1,2999-01-01,320,3,19,1,,,\n1,,320,3,19,1,,,2999\n1,2012-07-01,320,3,NULL,1,,,\n"
        "1,2012-07-01,320,3,19.5,1,,,\n1,2012-07-01,320,3,19,,,,\n1,2012-07-01,320,3,19,,4,all day,\n"
    )
    reasons = ["date in the future", "FYEAR in the future", "no SPECIES", "unreadable SPECIES", "no weight"]
    assert intake.set_aside == list(enumerate(reasons, start=2))
    assert intake.column("sold_lb") == [4]
    assert "unreadable HOURS was left blank in 1 row" in intake.said

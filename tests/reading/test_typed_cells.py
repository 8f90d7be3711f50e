"""A value that comes with a type keeps it, and one that is damaged is never taken for another."""

from datetime import UTC, date, datetime, time
from decimal import Decimal
from zoneinfo import ZoneInfo

import dbf
import pyarrow as pa
import pytest

from tests.reading import files
from tests.reading.files import DAY, csv, parquet, reports, xlsx
from warehouse.reading import sas

FIELDS = "LICENSE N(12,0); FISHED D; AREA C(6); GEAR N(2,0); SPECIES N(3,0); LBS N(9,3)"


@pytest.fixture(params=["xlsx", "parquet", "sas7bdat", "dbf"])
def saved(request, tmp_path):
    return {
        "xlsx": xlsx,
        "parquet": parquet,
        "sas7bdat": lambda columns: files.sas(tmp_path, columns),
        "dbf": lambda columns: files.foxpro(tmp_path, FIELDS, files.rows_of(columns)[1:]),
    }[request.param]


def test_numbers_and_keys_are_not_guessed_at(intake, saved):
    intake.settings(decimal_mark="comma", date_order="day_first", max_set_aside_share=1.0)
    columns = reports(LICENSE=[211103174704.0, None, 7.0], AREA=["16123C"] * 3, LBS=[1.125, 1250.0, -2.375])
    intake.load(saved(columns))
    assert intake.column("(line, license, fished_date, area, kept_lb)") == [
        (2, "211103174704", DAY, 16123, 1.125),
        (3, None, DAY, 16123, 1250),
    ]
    intake.load(intake.set_aside_file.read_text().replace("-2", "2"))
    assert intake.pounds == [1.125, 2.375, 1250]


def test_text_and_numbers_in_one_column_are_each_read_their_way(intake):
    intake.load(xlsx(reports(LBS=[1.125, "12,5", "3,25", "1.125"], HOURS=[time(5, 30), 2, "1:15", None])))
    assert intake.column("(kept_lb, hours_fished)") == [(1.125, 5.5), (12.5, 2), (3.25, 1.25), (1125, None)]


@pytest.mark.parametrize(
    ("column", "license"),
    [
        (pa.array([2**62 + 1]), str(2**62 + 1)),
        (pa.array([Decimal("12345678901234567890.000")]), "12345678901234567890"),
        (pa.array([Decimal("16.123")]), "16.123"),
        (pa.array([1e15]), "1" + "0" * 15),
        (pa.array([18.999999999999996]), "19"),
        (pa.array([float("nan")]), None),
        (pa.array(["007"]).dictionary_encode(), "7"),
        (pa.array(["2.11103174704E+11"]), "211103174704"),
        (pa.array(["12E3"]), "12E3"),
        (pa.array(["11.000"]), "11"),
        (pa.array([Decimal("11.0")], pa.decimal64(5, 3)), "11"),
        (pa.array(["０７"]), "7"),
        *((pa.array([mark]), None) for mark in (".", " - ", "$-", ".A", "\u2013")),
    ],
    ids=str,
)
def test_a_code_is_exact(intake, column, license):
    intake.load(parquet(reports(LICENSE=column, LBS=pa.array([0.1], pa.float32()))))
    assert intake.column("(license, kept_lb)") == [(license, 0.1)]


@pytest.mark.parametrize(
    "content",
    [
        parquet(reports(LICENSE=[2.0**53])),
        parquet(reports(LICENSE=pa.array([211103174704.0], pa.float32()))),
        xlsx(reports(LICENSE=[1234567890123450000])),
        csv(reports(LICENSE=["1,23E+05"])),
        csv(reports(USCG_HA_NO=["1e+06"])),
        csv(reports(SPECIES=["1.2E+02"])),
        "DATE,SELLER,SPECIES,POUNDS\n2020-01-15,5.00E+05,ONAGA,3\n",
    ],
    ids=["double", "float", "workbook", "comma", "vessel", "species", "seller"],
)
def test_a_code_that_has_lost_digits_is_set_aside(intake, content):
    intake.load(content)
    [(_, reason)] = intake.set_aside
    assert reason.endswith("is rounded to scientific notation")


@pytest.mark.parametrize(
    ("times", "days"),
    [
        ([datetime(2020, 7, 1, hour, tzinfo=UTC) for hour in (0, 9, 10)], [30, 30, 1]),
        ([datetime(2020, 7, 1, tzinfo=UTC)], [1]),
        ([datetime(2020, 6, 30, 23, tzinfo=ZoneInfo("Pacific/Honolulu"))], [30]),
        ([datetime(2020, 7, 1, 1)], [1]),
        (
            ["2020-07-01T01:00:00Z", "7/1/2020 1:00 PM UTC", "2020-06-30 23:00 HST", "2020-07-01"],
            [30, 1, 30, 1],
        ),
    ],
    ids=["moments", "dates saved as midnight", "local", "no zone", "text"],
)
def test_a_time_with_a_zone_gives_the_local_date(intake, times, days):
    intake.load(parquet(reports(FISHED=times)))
    assert intake.column("day(fished_date)") == days


def test_each_territory_has_its_own_time(intake):
    rows = [f"2020-07-01T{hour}:00Z,WD,1,{territory}\n" for hour, territory in (("15", "guam"), ("05", "AS"))]
    intake.load("".join(["SAMPLE_DATE,TYPE_OF_DAY,PORT_FK,TERRITORY\n", *rows]))
    assert intake.column("sample_date", "creel_sample_days") == [date(2020, 7, 2), date(2020, 6, 30)]


@pytest.mark.parametrize(
    ("number", "year", "setting", "day"),
    [
        (19175, 2013, "detect", date(2012, 7, 1)),
        (19175, 1952, "detect", date(1952, 6, 30)),
        (15522, 2013, "detect", date(2012, 7, 1)),
        (-365, 1959, "detect", date(1959, 1, 1)),
        (19175, None, "sas", date(2012, 7, 1)),
        (366, None, "sas", date(1961, 1, 1)),
    ],
)
def test_the_stated_year_or_a_setting_tells_whose_day_number_it_is(intake, number, year, setting, day):
    intake.settings(day_numbers=setting)
    intake.load(csv(reports(FISHED=[number], FYEAR=[year])))
    assert intake.column("fished_date") == [day]
    assert f"{number} on line 2 is {day}" in intake.said


def test_a_bare_year_is_no_day_number(intake):
    intake.load(csv(reports(FISHED=[2012], FYEAR=[2012])))
    assert intake.set_aside == [(2, "unreadable FISHED")]


def test_a_set_aside_row_keeps_the_date_that_its_file_gave_it(intake):
    intake.load(xlsx(reports(FISHED=[42595], LBS=["lots"]), date_1904=True))
    intake.load(intake.set_aside_file.read_text().replace("lots", "5"))
    assert intake.column("fished_date") == [DAY]


def test_only_a_report_of_no_catch_needs_no_weight(intake):
    intake.load(
        csv(
            reports(
                SPECIES=[0, None, 19, 19, None, 0],
                LBS=[None, None, None, None, 4, "#REF!"],
                LBS_SOLD=[None, None, 0, 0, None, None],
                NOCATCH=[None, ".T.", "T", "F", "T", "T"],
            )
        )
    )
    assert intake.column("(species_code, kept_lb)") == [(0, 0), (0, 0), (19, 0)]
    assert intake.set_aside == [(5, "no weight"), (6, "no SPECIES"), (7, "LBS is an error cell")]


def test_a_sas_data_set_counts_its_own_days_and_has_units_in_its_labels(intake, tmp_path, monkeypatch):
    monkeypatch.setattr(sas, "BATCH_CELLS", 14)
    columns = reports(FISHED=[19175, 1, 19176], LBS=[1.5, 2, 3], LNAME=["Peña", "", "Lee"])
    labels = {"LBS": "Kept, in thousands of pounds", "LNAME": "Name (kg)"}
    intake.load(files.sas(tmp_path, columns, column_labels=labels, row_compress=True))
    assert intake.column("(line, fished_date, kept_lb, last_name)") == [
        (2, date(2012, 7, 1), 1500, "Peña"),
        (3, date(1960, 1, 2), 2000, None),
        (4, date(2012, 7, 2), 3000, "Lee"),
    ]


def test_a_foxpro_table(intake, tmp_path):
    fields = (
        "FISHER_LIC I null; FISHED_DAT T; AREA_FK C(6); GEAR_FK B; SPECIES_FK N(3,0); LBS_KEPT N(7,2); "
        "VALUE Y; NOCATCH L; REMARKS M; FISHER_LNA C(9)"
    )
    rows = [
        [license, datetime(2020, 8, 14, 6), "331", 3.0, 19, lb, Decimal("2.5"), False, "A note", "Peña"]
        for license, lb in ((11, 1.25), (dbf.Null, 0), (12, 3), (13, 9999.99))
    ]
    intake.load(files.foxpro(tmp_path, fields, rows, deleted=[2]).replace(b"9999.99", b"*******"))
    assert intake.column("(license, fished_date, gear, kept_lb, value_usd, last_name)") == [
        ("11", DAY, 3, 1.25, 2.5, "Peña"),
        (None, DAY, 3, 0, 2.5, "Peña"),
    ]
    assert intake.set_aside == [(5, "LBS is an error cell")]
    for words in ("deleted: 1 record", "not read: REMARKS", "FISHER_LIC for FISHER_LIC_FK"):
        assert words in intake.said


@pytest.mark.parametrize("dialect", ["db3", "fp"])
def test_a_cut_heading_means_what_its_kind_needs(intake, tmp_path, dialect):
    fields = "INTERVIEW_ N(12,0); SPECIES_FK N(5,0); EST_KGS N(6,3)"
    intake.load(
        files.zipped({"CATCH.DBF": files.foxpro(tmp_path, fields, [[211103174704, 247, 1.125]], dialect)})
    )
    assert intake.column("(interview_fk, est_kgs)", "creel_catch") == [("211103174704", 1.125)]


def test_a_dbf_as_r_and_gis_programs_write_it(intake, tmp_path):
    """With names in lower case, and no code page."""
    content = files.foxpro(tmp_path, f"{FIELDS}; LNAME C(9)", [[1, DAY, "331", 3, 19, 1.5, "Peña"]], "db3")
    intake.load(content[:29] + b"\0" + content[30:].replace(b"LBS", b"lbs"))
    assert intake.column("(kept_lb, last_name)") == [(1.5, "Peña")]
    intake.load(content.replace(b"20200814", b"20200231"))
    assert intake.set_aside == [(2, "unreadable FISHED")]


def test_a_file_cut_short_is_refused(intake, saved):
    content = saved(reports(AREA=["331"] * 300))
    for end in (40, len(content) // 2, len(content) - 50):
        assert "cut short" in intake.refusal(content[:end])

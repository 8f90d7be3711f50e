"""Annual series, long and wide."""

from importlib.resources import files

import pytest

from warehouse.config.sections.intake import Settings
from warehouse.reading.formats import read_sheets
from warehouse.reading.series import read_series


def values(intake, columns="series, year, value"):
    return intake.rows(f"select {columns} from raw.annual_series order by all")


def test_a_long_file(intake):
    intake.load(
        "Series,Year,Value,SE,Unit\nCatch,2001,0,,LBS\ncpue,2001,1.5,0.2,\ncpue,2002,NA,,\n",
        name="My stock.csv",
    )
    assert values(intake, "dataset, series, year, value, se, unit, line") == [
        ("My stock", "catch", 2001, 0, None, "lb", 2),
        ("My stock", "cpue", 2001, 1.5, 0.2, None, 3),
        ("My stock", "cpue", 2002, None, None, None, 4),
    ]


def test_a_wide_file_with_keys_units_a_flag_and_remarks(intake):
    intake.load(
        ",yr,species,Catch_klb,usd_per_lb,empty,partial,notes\n1,2001,Ehu,1.5,7,,true,2 ports\nSource: a report\n"
    )
    assert values(intake, "series, value, unit") == [
        ("ehu/catch_klb", 1.5, "klb"),
        ("ehu/empty", None, None),
        ("ehu/partial", 1, None),
        ("ehu/usd_per_lb", 7, None),
    ]
    assert "not used: notes" in intake.said and "footnote" in intake.said


def test_one_column_tells_the_decimal_mark_of_another(intake):
    intake.load("year\tcatch\tcpue\n2001\t1.250\t2,5\n2002\t15.400\t0,75\n")
    assert values(intake, "value") == [(0.75,), (2.5,), (1250,), (15400,)]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("year,catch\n2001,1\n2002,l2\n", "line 3: catch is 'l2'"),
        ("year,catch,cpue\n2001,12 t,1\n2002,13 t,1\n", "line 2: catch is '12 t'"),
        ("year,catch_lb,cpue\n2001,lots,1\n", "line 2: catch_lb is 'lots'"),
        (
            "year,catch\n2001,1\n\n2001,1\n",
            "line 4: the year 2001 is repeated for catch; it is also on line 2",
        ),
        ("year,catch\n2001.5,1\n", "line 2: year is '2001.5'"),
        ("year,catch\n20001,1\n", "year of four digits"),
        ("year,catch\n2001,1,250\n", "line 2: too many cells"),
        ("year,catch,Catch\n2001,1,2\n", "two columns are called catch"),
        ("year,species,catch\n2001,ehu,1\n2001,,2\n", "line 3: species is blank"),
        ("series,year,value,unit\ncatch_lb,2001,1,kg\n", "catch_lb is given in kg"),
        ("year,species\n2001,ehu\n", "no column beside the year holds numbers"),
    ],
)
def test_a_fault_refuses_the_file(intake, content, words):
    assert words in intake.refusal(content)


def test_a_changed_value_needs_replace(intake):
    intake.load("year,catch\n2001,1\n2002,2\n", name="s.csv")
    intake.load("year,catch\n2002,2.0\n2003,3\n", name="s.csv")
    message = intake.refusal("year,catch\n2002,\n", name="s.csv")
    assert (
        "year 2002 has value blank" in message
        and "line 3 (load 1) has 2.0" in message
        and "--replace" in message
    )
    intake.load("year,catch\n2002,5\n", name="s.csv", replace=True)
    assert values(intake, "year, value") == [(2001, 1), (2002, 5), (2003, 3)]


def test_a_file_may_stand_for_its_whole_dataset(intake):
    longer, shorter = "year,catch\n2001,1\n2002,2\n", "year,landings\n2001,3\n"
    for content, expected in [(longer, [1, 2]), (shorter, [3]), (longer, [1, 2])]:
        intake.load(content, datasets=["d"], replace=True)
        assert intake.column("value", "annual_series") == expected
    assert intake.load(longer, datasets=["d"], replace=True).load_id is None
    intake.load(longer, longer, datasets=["e", "f"], replace=True)
    assert values(intake, "distinct dataset") == [("d",), ("e",), ("f",)]


def test_synthetic_series_keep_to_their_own_dataset(intake):
    intake.load("year,catch\n2001,1\n", dataset="real")
    intake.load("year,catch,SYNTHETIC\n2002,1,Y\n", dataset="made_up")
    assert values(intake, "dataset, series, synthetic") == [
        ("made_up", "catch", True),
        ("real", "catch", False),
    ]
    assert "may not be mixed in real" in intake.refusal(
        "year,catch\n2003,1\n", dataset="real", synthetic=True
    )


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (
            "Year,Catch (1000 lb),Other (thousand lbs),Third (1000 kg)\n2010,250,250,113\n",
            [(113, "t"), (250, "klb"), (250, "klb")],
        ),
        ("Year,Landings (100 lb),Fish (thousands)\n2010,2,3\n", [(200, "lb"), (3000, None)]),
        ("series,year,value,unit\ncatch,2010,2,1000 tonnes\ncpue,2010,3,Fish\n", [(2, "kt"), (3, "fish")]),
        ("Catch in thousands of pounds\nyear,catch,cpue\n2010,2,3\n", [(2, "klb"), (3, None)]),
    ],
)
def test_units_and_scales_are_honoured(intake, content, expected):
    intake.load(content)
    assert values(intake, "value, unit") == expected


def test_a_load_of_the_first_format_keeps_its_units(tmp_path):
    (tmp_path / "a.csv").write_text("Year,Catch (1000 lb),Other (100 kg)\n2010,250,2\n")
    [sheet] = read_sheets(tmp_path / "a.csv", "a.csv", None, Settings(), tmp_path, first_format=True)
    _, rows = read_series(sheet, Settings(), None)
    assert [(row["value"], row["unit"]) for row in rows] == [(250, "lb"), (2, "kg")]


def test_a_file_of_tows_is_told_of_its_own_kind(intake):
    assert "--kind records" in intake.refusal("year,stratum,density\n2020,a,1\n2020,a,3\n")


def test_the_published_catch_loads_as_it_is(intake):
    intake.load(files("bottomfish") / "data" / "deep7_catch_by_species.csv")
    assert intake.rows("select count(distinct series), count(value), min(unit) from raw.annual_series") == [
        (14, 910, "klb")
    ]


def test_other_assessments_files_load_as_they_are(intake, external):
    folders = ("albacore", "bigeye", "swordfish", "deep7_2021", "deep7_2024")
    paths = [path for folder in folders for path in (external / folder).glob("*.csv")]
    intake.load(*paths)
    assert {dataset for (dataset,) in values(intake, "distinct dataset")} == {path.stem for path in paths}
    assert intake.rows(
        "select value from raw.annual_series where dataset = 'albacore' and year = 1967 order by series"
    ) == [
        (15.9,),
        (61.89,),
    ]


def test_among_semicolons_a_mark_taken_from_another_column_is_mentioned(intake):
    intake.load("year;catch;cpue\n2001;1.250;2.5\n")
    assert "1.250 on line 2, was read as a decimal point" in intake.said

from datetime import date

import pandas as pd
import pytest

from tests.records.conftest import CASES
from warehouse.intake import journal

HEADER = "Date,Boat,Hours,Catch\n"


def month(number, catch=10):
    return HEADER + "".join(f"2020-{number:02}-{day},A,5,{catch + day}\n" for day in range(13, 28))


def total(intake):
    return intake.rows("select sum(numbers['catch']) from raw.records")[0][0]


@pytest.mark.parametrize("name", ["logbook.csv", "tows.csv"])
def test_trips_or_tows_without_a_kind_are_told_of_this_road(intake, name):
    assert "--kind records --dataset NAME" in intake.refusal(CASES / name)


def test_each_column_is_read_by_what_it_holds_and_the_load_says_so(records, intake):
    records(
        "Day;Boat;Hours;Catch (kg);Remark\n31/12/2020;007A;5:30;1,5;\n02/01/2021;B;4;2,25;ok\n3/1/2021;B;4;?;\n"
    )
    first, second, third = intake.rows(
        "select year, record_date, cells, numbers from raw.records order by line"
    )
    assert first[:2] == (2020, date(2020, 12, 31))
    assert first[3] == {"hours": 5.5, "catch (kg)": 1.5}
    assert second[2]["day"] == "2021-01-02"
    assert (third[2]["catch (kg)"], third[3]) == ("?", {"hours": 4})
    assert "as numbers: Hours, Catch (kg); as dates: Day; as text: Boat, Remark" in intake.said
    assert "Catch (kg) holds numbers, but has other text in 1 row, the first on line 4" in intake.said


@pytest.mark.parametrize("suffix", ["parquet", "xlsx"])
def test_a_row_counts_once_whatever_the_format_the_column_order_or_the_row_numbers(records, intake, suffix):
    records(month(1))
    table = pd.read_csv(intake.write(month(1) + month(2).removeprefix(HEADER)), parse_dates=["Date"])
    table = table.iloc[:, ::-1].rename(columns=str.upper).assign(row=range(1, 31), empty=None)
    path = intake.folder / f"again.{suffix}"
    (table.to_parquet if suffix == "parquet" else table.to_excel)(path, index=False)
    records(path)
    assert total(intake) == 2 * 450


def test_a_tow_number_is_treated_alike_in_every_file(records, intake):
    tows = [f"{tow},2020,{tow * 10}\n" for tow in range(1, 6)]
    records("tow,year,catch\n" + "".join(tows), "tow,year,catch\n" + "".join(tows[::2]))
    assert total(intake) == 150


def test_a_revised_month_replaces_that_month_alone_also_in_a_rebuild(records, intake):
    records(month(1), month(2))
    records(month(2, 20), replace=True)
    assert total(intake) == 450 + 600
    intake.empty_database()
    journal.replay(intake.con, intake.workspace, lambda message: None)
    assert total(intake) == 450 + 600


def test_datasets_are_apart_and_only_one_of_them_need_be_synthetic(records, intake):
    records(month(1))
    records(month(1), dataset="other", synthetic=True)
    assert total(intake) == 2 * 450
    assert "may not be mixed" in intake.refusal(month(2), kind="records", dataset="LOG", synthetic=True)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("date,catch,CATCH\n2020-01-01,1,2\n", "2 columns called catch"),
        ("date,catch\n2020-01-01,1\n2020-01-02,1,500\n2020-01-03,2\n", "line 3: too many cells"),
        ("date,catch\n", "no rows"),
        ("2020,1\n2021,2\n", "headings"),
    ],
)
def test_a_faulty_file_is_refused(intake, text, said):
    assert said in intake.refusal(text, kind="records")

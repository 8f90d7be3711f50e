import pandas as pd
import pytest

from analysis.errors import DataError
from analysis.simulation.hawaii.design import Design
from analysis.simulation.hawaii.history import simulate_years


def years(*args, **settings):
    return list(simulate_years(Design(*args, **settings)))


def test_a_year_is_the_same_whichever_years_are_made_with_it():
    [alone] = years(2001, 2001, 1000)
    among = years(2000, 2002, 1000)[1]
    assert alone.reports.equals(among.reports)
    assert alone.truth == among.truth
    assert not alone.reports.equals(years(2001, 2001, 1000, seed=2)[0].reports)


@pytest.mark.parametrize("rows", [1000, 80_000])
def test_size_changes_the_rows_and_not_the_stock(rows):
    [year] = years(1985, 1985, rows)
    assert year.reports.num_rows == rows
    assert year.truth["biomass_lb"] == years(1985, 1985, 2000)[0].truth["biomass_lb"]
    assert 1 <= year.truth["all_zones_deep7_lb"] / year.truth["reported_lb"] < 1.1


def test_the_warehouse_layout_joins_area_and_subarea():
    [year] = years(2001, 2001, 3000, layout="warehouse", column_count=71)
    assert year.reports.num_columns == 71
    assert "16123C" in year.reports["AREA_FK"].to_pylist()


@pytest.mark.parametrize("design", [(1948, 2000), (2001, 2000), (2000, 2999), (2000, 2000, 10)])
def test_an_impossible_design_is_refused(design):
    with pytest.raises(DataError):
        Design(*design)


def test_the_command_writes_a_file_a_year_and_the_truth(cli, tmp_path):
    options = ("--first-year", 2023, "--rows-per-year", 1000, "--by-year")
    for _ in range(2):
        cli("simulate", "hdar", tmp_path, *options)
    assert sorted(path.name for path in tmp_path.glob("*.csv")) == ["hdar_FY2023.csv", "hdar_FY2024.csv"]
    assert pd.read_csv(tmp_path / "hdar_FY2024.csv")["SYNTHETIC"].to_list() == ["Y"] * 1000
    assert pd.read_csv(tmp_path / "truth/stock_FY2023-2024.csv")["fishing_year"].to_list() == [2023, 2024]


def test_a_first_year_past_the_default_history_is_one_further_year(cli, tmp_path):
    result = cli("simulate", "hdar", tmp_path, "--first-year", 2025, "--rows-per-year", 1000)
    assert result.stdout.strip() == str(tmp_path / "hdar_FY2025.csv")


@pytest.fixture(scope="module")
def changing():
    return {year.year: year for year in years(1990, 2020, 1000, changing_fleet=True)}


def handline(year):
    return year.reports.to_pandas().query("GEAR == 3 and 0 < LICENSE < 400_000")


def test_a_changing_fleet_takes_the_same_catch_from_the_same_stock(changing):
    [alone] = years(2001, 2001, 1000, changing_fleet=True)
    assert alone.reports.equals(changing[2001].reports)
    assert alone.reports.num_rows == 1000
    assert alone.truth["biomass_lb"] == years(2001, 2001, 1000)[0].truth["biomass_lb"]
    assert all(
        1 <= round(y.truth["all_zones_deep7_lb"] / y.truth["reported_lb"], 3) < 1.1 for y in changing.values()
    )


def test_its_hours_begin_in_october_2002_and_lengthen(changing):
    first = handline(changing[2003]).dropna(subset="HOURS")
    assert handline(changing[2002])["HOURS"].isna().all()
    assert pd.to_datetime(first["FISHED"], errors="coerce").min().strftime("%Y-%m") == "2002-10"
    assert handline(changing[2020])["HOURS"].median() > 1.4 * first["HOURS"].median()


@pytest.mark.parametrize("span", [range(1990, 1994), range(1994, 2021)])
def test_its_names_outlive_licences(changing, span):
    rows = pd.concat(handline(changing[year]) for year in span)
    assert (rows.groupby("LNAME")["LICENSE"].nunique() > 1).mean() > 0.1
    assert (rows.groupby(["FYEAR", "LICENSE"])["LNAME"].nunique() == 1).all()

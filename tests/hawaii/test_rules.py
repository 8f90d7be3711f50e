from pathlib import Path

import pandas as pd
import pytest

from tests.hawaii import direct_sql
from tests.hawaii.reports import CASES, file, row, weekly
from warehouse.errors import Refused

PUBLISHED = Path(__file__).parents[2] / "bottomfish" / "data" / "deep7_catch_by_species.csv"
CODES = {"hapuupuu": 15, "kalekale": 17, "opakapaka": 19, "ehu": 21, "onaga": 22, "lehi": 58, "gindai": 97}


def rows_of(con, sql):
    return con.execute(sql).fetchall()


def test_the_ratios_give_the_published_unreported_catch(audited):
    published = pd.read_csv(PUBLISHED)
    rows = [
        row(f"{r.fishing_year}-01-01", CODES[r.species], r.reported_klb * 1000)
        for r in published.itertuples()
    ]
    both = published.merge(audited(file(rows)).execute("from hawaii_catch").df())
    assert len(both) == len(published)
    assert (both["unreported_lb"] / 1000 - both["unreported_klb"]).abs().max() < 0.5


def test_areas_at_the_edges_of_the_built_in_list(audited):
    expected = {
        (108, ""): ("mhi", "hawaii"),
        (109, ""): ("unknown", None),
        (320, "B"): ("mhi", "maui_nui"),
        (350, ""): ("mhi", None),
        (351, ""): ("mhi", "maui_nui"),
        (452, ""): ("mhi", "maui_nui"),
        (507, ""): ("unknown", None),
        (580, ""): ("mhi", "kauai"),
        (581, ""): ("mhi", None),
        (16025, ""): ("mhi", None),
        (16120, ""): ("unknown", None),
        (16123, ""): ("mau", None),
        (16123, "f"): ("mhi", "kauai"),
        (16499, ""): ("mau", None),
        (16500, ""): ("hoomalu", None),
        (18000, ""): ("unknown", None),
    }
    con = audited(
        file(row("2013-01-01", lb=lb, area=area, subarea=part) for lb, (area, part) in enumerate(expected))
    )
    found = rows_of(con, "select zone, island_group from int_hawaii_located_reports order by weight_lb")
    assert found == list(expected.values())


def test_loaded_lists_replace_the_built_in_ones(audited):
    con = audited(
        file([row("2013-01-01", 500, 100, area=9), row("2013-01-01", 501, 7, area=9), row("2013-01-02")]),
        "Species_Code,Species,Category\n500,Paka,Deep7\n501,ehu,deep7\n",
        "first_area,last_area,zone,island_group\n1,10,MHI,Lanai\n",
        "species,fishing_year,unreported_ratio\npaka,2000,0.5\n",
    )
    assert rows_of(con, "select species, total_lb from hawaii_catch") == [("ehu", 7), ("paka", 150)]
    assert rows_of(con, "select island_group, reported_lb from hawaii_island_catch") == [("lanai", 107)]
    [(message,)] = rows_of(con, "select message from hawaii_warnings where topic = 'no_unreported_ratio'")
    assert message.startswith("ehu has no unreported ratio")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("species_code,species,category\n19,opakapaka,deep\n", "category is not"),
        ("first_area,last_area,zone\n5,1,mhi\n", "last_area is below"),
        ("first_area,last_area,zone\n1,5,nwhi\n", "zone is not"),
        ("species,fishing_year,unreported_ratio\nehu,2000,-1\n", "negative"),
        ("year,price_index\n2012,0\n", "above zero"),
    ],
)
def test_a_bad_list_is_refused_with_its_line(audited, text, words):
    with pytest.raises(Refused, match=words) as refusal:
        audited(text)
    assert "line 2" in str(refusal.value)


def test_a_price_index_deflates_revenue(audited):
    sales = "LICENSE,FISHED,AREA,GEAR,SPECIES,LBS,LBS_SOLD,VALUE\n1,2012-08-31,320,3,19,10,10,50\n"
    con = audited(sales, "Year,CPI\n2011,200\n2012,220\n")
    found = rows_of(
        con, "select year, price_base_year, price_usd_per_lb, price_real_usd_per_lb from hawaii_economics"
    )
    assert found == [(2011, 2012, 5, pytest.approx(5.5))]


def test_every_setting_and_list_that_the_incremental_models_read_changes_the_versions(audited):
    con = audited((CASES / "hdar_rules.csv").read_text())
    sql = direct_sql.compiled()["int_hawaii_year_versions"]
    seen = [set(rows_of(con, sql))]
    for change in (
        "update settings.hawaii set keep_duplicates_within_file = true",
        "update settings.hawaii set cpue_gears = [3, 4]",
        "update stg_hawaii_species set category = 'other' where species_code = 20",
        "update stg_hawaii_areas set island_group = 'oahu' where first_area = 452",
    ):
        con.execute(change)
        versions = set(rows_of(con, sql))
        assert len(versions) == 4
        assert all(versions.isdisjoint(earlier) for earlier in seen), change
        seen.append(versions)


def test_a_closed_season_is_no_missing_month(audited):
    rows = weekly("2012-07-01", "2013-06-30", species=3, gear=6) + weekly("2012-09-01", "2013-03-01")
    assert rows_of(audited(file(rows)), "from hawaii_warnings") == []


def test_a_manager_is_warned_of_what_is_odd_in_a_new_file(audited):
    history = weekly("2011-07-01", "2012-06-30", lb=22)
    new = [*weekly("2012-07-01", "2013-04-30", lb=10), row("2013-01-01", 777, area=219)]
    corrected = [row("2011-07-01", lb=23)]
    con = audited(file(history), file(new), file(corrected))
    warnings = dict(rows_of(con, "select topic, message from hawaii_warnings"))
    assert warnings.keys() == {
        "kilograms",
        "missing_month",
        "partial_year",
        "new_species",
        "new_area",
        "counted_twice",
    }
    assert "2013 in file2.csv are 45%" in warnings["kilograms"]
    assert "May 2013, June 2013" in warnings["missing_month"]
    assert "10 of 12 months" in warnings["partial_year"]
    assert "777" in warnings["new_species"]
    assert "219" in warnings["new_area"]
    assert "2012, file1.csv and file3.csv" in warnings["counted_twice"]

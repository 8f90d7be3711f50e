import numpy as np
import pandas as pd
import pytest
from pydantic import ValidationError

from analysis.errors import DataError
from methods.cpue.index_from_records import RecordsIndex
from methods.method import NoData, RunOptions
from methods.production.catch_from_records import RecordsCatch
from tests.records.conftest import CASES

KEYS = {"source": "records", "dataset": "log", "catch": "kg", "fisher": "skipper"}
SPECIES = """date,skipper,zone,hours,species,kg
2020-06-30,Z. Synthetic,1,5,snapper,10
2020-06-30,z synthetic,1,5,grouper,20
2020-07-01,A Synthetic,2,4,grouper,40
2020-07-02,Z Synthetic,2,3,Snapper,80
"""
TRIPS = {"effort": "hours", "species": "snapper", "trip": ["date", "skipper"]}


def frame(con, **keys):
    return RecordsIndex(**KEYS | keys).read(con).frames["records_log"]


def test_catch_per_hour_falls_6_percent_a_year_while_trips_lengthen(records):
    con = records(CASES / "logbook.csv")
    keys = KEYS | {"catch": "catch_kg", "fisher": "vessel"}
    catch = RecordsCatch(**keys).read(con).frames["catch"]
    source = RecordsIndex(**keys, effort="hours", terms="area + quarter + (1|vessel)")
    _, index = source.prepare({**source.read(con).frames, "catch": catch}, RunOptions(seed=1))
    (slope, _), covariance = np.polyfit(index["year"], np.log(index["value"]), 1, cov=True)
    assert abs(slope - np.log(0.94)) < 3 * covariance[0, 0] ** 0.5 < 0.01
    assert set(index["unit"]) == {"kg per hours"}
    assert catch["reported"].sum() == pytest.approx(pd.read_csv(CASES / "logbook.csv")["catch_kg"].sum())


def test_a_trips_rows_become_one_with_a_zero_where_it_missed_the_species(records):
    rows = frame(
        records(SPECIES), **TRIPS, terms="Zone + quarter + month", factors=["zone"], year_first_month=7
    )
    assert rows.to_dict("list") == {
        "year": [2020, 2021, 2021],
        "kg": [10, 0, 80],
        "hours": [5, 4, 3],
        "skipper": ["1", "2", "1"],
        "Zone": ["1", "2", "2"],
        "month": ["06 Jun", "07 Jul", "07 Jul"],
        "quarter": ["Q4", "Q1", "Q1"],
    }


def test_the_catch_counts_the_fishers_who_caught_it(records):
    catch = RecordsCatch(**KEYS, species=["grouper"]).read(records(SPECIES)).frames["catch"]
    assert catch[["reported", "unit", "fisher_count"]].to_numpy().tolist() == [[60, "kg", 2]]
    assert catch["top_fisher_share"].item() == pytest.approx(2 / 3)


def test_a_partial_last_year_is_no_years_catch(records):
    days = pd.date_range("2017-01-05", "2020-05-01", freq="10D")
    con = records("date,skipper,kg\n" + "".join(f"{day.date()},a,1\n" for day in days))
    read = RecordsCatch(**KEYS).read(con)
    assert list(read.frames["catch"]["year"]) == [2017, 2018, 2019]
    assert "The catch of 2020 is left out" in read.notes[0]
    assert len(RecordsCatch(**KEYS, last_year=2020).read(con).frames["catch"]) == 4


@pytest.mark.parametrize(
    ("change", "keys", "said"),
    [
        (("", ""), {"terms": "depth"}, "no column `depth`.*date, hours, kg, skipper"),
        (("", ""), {"species": ()}, "2 values of `species`"),
        (("", ""), {"species": "snaper"}, "`species` = snaper"),
        (("", ""), {"trip": ()}, "Set `trip`"),
        ((",4,", ",0,"), {}, "line 4: `hours` is zero"),
        ((",4,", ",-4,"), {"zero_effort": "drop"}, "line 4: `hours` is negative"),
        ((",40", ",-40"), {}, "line 4: `kg` is negative"),
        ((",40", ",lots"), {}, "line 4: `kg` is not a number"),
        ((",2,4", ",2b,4"), {"terms": "zone"}, "line 4: `zone` is not a number.*`factors`"),
        (("5,grouper", "6,grouper"), {}, "line 2.*`hours` differs between the rows of one trip"),
        (("2020-07-01", ""), {}, "line 4: the row gives no year or date"),
    ],
)
def test_bad_records_or_keys_are_refused_by_name(records, change, keys, said):
    with pytest.raises(DataError, match=said):
        frame(records(SPECIES.replace(*change)), **TRIPS | keys)


def test_rows_left_out_are_counted(records):
    keys = KEYS | TRIPS | {"zero_effort": "drop", "where": {"zone": 2}}
    read = RecordsIndex(**keys).read(records(SPECIES.replace(",4,", ",0,")))
    assert read.notes == [
        "Records `log`: 2 rows left out by `where` on `zone`.",
        "Records `log`: 1 row left out, as `hours` is zero.",
    ]
    assert list(read.frames["records_log"]["kg"]) == [80]


def test_records_are_confidential_unless_the_settings_say_otherwise(records):
    with pytest.raises(ValidationError, match="set `fisher`"):
        RecordsIndex(**KEYS | {"fisher": None})
    with pytest.raises(NoData, match="--kind records --dataset log"):
        frame(records(SPECIES, dataset="other"))
    assert len(frame(records(CASES / "tows.csv"), catch="density", fisher=None, confidential=False)) == 4


def test_real_records_give_lme4s_answer_after_loading(records, external):
    con = records(external / "bfish_records" / "records.csv")
    keys = {"catch": "deep7_fish", "fisher": "captain", "terms": "island + depth_m + wind_kt + (1|captain)"}
    source = RecordsIndex(**KEYS | keys)
    catch = pd.DataFrame({"year": range(2000, 2030), "origin": "series"})
    stage, _ = source.prepare({**source.read(con).frames, "catch": catch}, RunOptions(seed=1))
    fitted = stage.tables["cpue_models"].set_index("part")["log_likelihood"]
    assert fitted.to_dict() == pytest.approx({"positive": -1155.315, "presence": -2022.19}, abs=0.01)

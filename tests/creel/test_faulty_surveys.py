"""One load of three faulty surveys: CNMI's written out, Guam's with gaps, and American Samoa's interviews alone."""

import tomllib

import pandas as pd
import pytest

from analysis.errors import DataError
from analysis.simulation.creel.files import simulate
from methods.method import NoData
from methods.territory import METHOD
from warehouse import database

LB_PER_KG = 1 / 0.45359237
CNMI = {
    "codes": """CODE,SPECIES,MEMBERS
1,Etelis coruscans,
2,Katsuwonus pelamis,
3,Lutjanus kasmeera,
4,Aprion virescens,
5,Jobfishes,4;77
""",
    "interviews": """INTERVIEW_PK,SAMPLE_DATE,PORT_FK,TYPE_OF_DAY,METHOD_FK,CHARTER_F,HOURS_FISHED,NUM_GEAR,TOT_EST_KGS
1,2020-01-06,1,WD,2,F,2,2,12
2,2020-01-06,1,WD,2,F,3,2,8
3,2020-01-06,1,WD,2,F,0,2,10
4,2020-01-06,1,WD,2,F,5,NA,10
5,2020-01-06,1,WD,2,F,5,2,10
6,2020-01-06,1,WD,2,F,5,2,10
7,2020-01-06,1,WD,2,F,999,2,10
8,2020-01-06,1,WD,2,F,5,2,10
9,2020-01-06,1,WD,2,F,5,2,10
10,2021-01-06,1,WD,2,F,5,2,10
""",
    "catch": """INTERVIEW_FK,SPECIES_FK,EST_KGS
1,1,12
2,1,8
3,1,10
4,1,10
5,1,6
5,88,4
6,1,3
7,1,10
8,1,6
8,1,n/k
9,1,6
9,5,4
10,2,10
404,1,50
""",
    "calendar": "YEAR,MONTH,NUM_WD,NUM_WE\n2020,1,22,9\n",
    "sample_days": "SAMPLE_DATE,TYPE_OF_DAY,PORT_FK\n2020-01-06,WD,1\n2020-01-07,WD,1\n2020-02-03,WD,1\n",
    "boat_log": """SAMPLE_DATE,PORT_FK,TYPE_OF_DAY,METHOD_FK,CHARTER_F,FISHED
2020-01-06,1.0,WD,2,F,Y
2020-01-06,1.0,WD,2,F,Y
2020-02-03,1.0,WD,2,F,Y
""",
    "purchases": """date,seller,species,pounds
2020-01-06,Seller A,onaga,30
2020-01-06,seller  a,ehu,10
2020-01-06,Seller B,onaga,20
2020-01-07,Seller B,onaga,5
2020-01-07,Seller B,ehu,
2020-01-08,,onaga,500
""",
}


def guam_with_gaps():
    files = simulate("guam", 12, seed=3).files
    log, trailers = files["boat_log"], files["trailer_counts"]
    port_unlogged = (log["PORT_FK"] == "2") & log["SAMPLE_DATE"].between("2016-07-01", "2016-12-31")
    files["boat_log"] = log[(log["SAMPLE_DATE"] < "2024-07-01") & ~port_unlogged]
    files["trailer_counts"] = trailers[trailers["SAMPLE_DATE"].dt.year != 2013]
    return files


@pytest.fixture(scope="module")
def load(tmp_path_factory, make_workspace, cli):
    folder, workspace = tmp_path_factory.mktemp("faulty"), make_workspace()
    for name, text in CNMI.items():
        header, *rows = text.splitlines()
        (folder / f"{name}.csv").write_text(
            "\n".join([f"{header},TERRITORY", *(f"{row},cnmi" for row in rows)])
        )
    for name, table in guam_with_gaps().items():
        table.to_csv(folder / f"guam_{name}.csv", index=False)
    samoa = simulate("american_samoa", 7, seed=3).files
    samoa["flat_file"].query("SAMPLE_DATE < '2024-04-01'").to_csv(folder / "samoa.csv", index=False)
    samoa["species_codes"].query("CODE > 9000").to_csv(folder / "samoa_codes.csv", index=False)
    pd.DataFrame({"year": range(2016, 2023), "bmus_klb": 20.0}).to_csv(folder / "landings.csv", index=False)
    return workspace, cli("ingest", "-w", workspace, *sorted(folder.glob("*.csv"))).output


@pytest.fixture(scope="module")
def series(load, query):
    rows = query(load[0], "select * from marts.creel_series where component = 'all'")
    return rows.set_index(["territory", "survey", "year"]).sort_index()


@pytest.fixture
def read(load):
    def inputs(territory, **changes):
        keys = tomllib.loads((load[0].root / "assessments" / f"{territory}.toml").read_text(encoding="utf-8"))
        with database.read(load[0]) as con:
            found = METHOD.read(con, METHOD.settings(**keys | changes))
        return found.frames["series"].query("series == 'all'").set_index("year"), " ".join(found.notes)

    return inputs


@pytest.mark.parametrize(
    ("rule", "place"),
    [
        ("no_effort", "interviews.csv, line 4: interview 3"),
        ("no_effort", "interviews.csv, line 5: interview 4"),
        ("unclassified_catch", "interviews.csv, line 6: interview 5"),
        ("weights_disagree", "interviews.csv, line 7: interview 6"),
        ("too_many_hours", "interviews.csv, line 8: interview 7"),
        ("missing_weight", "interviews.csv, line 9: interview 8"),
        ("unknown_species", "catch.csv, line 7: code 88 in interview 5"),
        ("unsplit_group", "catch.csv, line 13: code 5 in interview 9"),
        ("catch_without_interview", "catch.csv, line 15: code 1 in interview 404"),
        ("outside_calendar", "sample_days.csv, line 4: 2020-02-03 at port 1"),
        ("not_a_sample_day", "boat_log.csv, line 4: 2020-02-03 at port 1"),
        ("purchase_without_weight", "purchases.csv, line 6"),
        ("purchase_without_seller", "purchases.csv, line 7"),
        ("species_codes", "If it is Lutjanus kasmira, correct the code table"),
        ("species_codes", "lists 77 as members"),
        ("species_codes", "the built-in groups 200, 210, 230, 260, 390 list managed species only"),
        ("no_coverage", "no p1 for some trips of method 2"),
    ],
)
def test_each_fault_is_named_when_it_is_loaded(load, query, rule, place):
    workspace, output = load
    assert place in " ".join(
        query(workspace, "select message from marts.creel_warnings where topic = ?", [rule])["message"]
    )
    assert place in " ".join(output.split())


def test_no_fault_raises_or_lowers_cpue(series):
    year = series.loc["cnmi", "creel", 2020]
    assert year["cpue"] == pytest.approx((12 + 8) * LB_PER_KG / (2 * 2 + 3 * 2))
    assert year["qualifying_trips"] == 2


def test_a_year_without_a_qualifying_trip_is_missing_not_zero(series):
    assert series.loc[("cnmi", "creel", 2021), ["cpue", "effort"]].isna().all()


def test_an_interview_without_hours_still_counts_toward_catch(load, query):
    domain = query(load[0], "select * from marts.creel_expansion where territory = 'cnmi'").iloc[0]
    assert (domain["sample_days"], domain["trips"], domain["fisher_count"]) == (2, 22, 9)
    assert domain["catch_lb"] == pytest.approx(22 * 10 * LB_PER_KG)
    assert not domain["is_complete"]


def test_the_audit_accounts_for_every_interview(load, query):
    audit = query(load[0], "select * from marts.creel_audit where territory = 'cnmi'")
    of_interviews = audit[audit["description"].str.contains("interviews")]
    assert of_interviews["row_count"].sum() == 10
    assert of_interviews["weight_lb"].sum() == pytest.approx(100 * LB_PER_KG)


def test_a_trip_is_a_seller_and_a_date(series):
    year = series.loc["cnmi", "purchase", 2020]
    assert year[["landings_lb", "cpue", "qualifying_trips", "fisher_count"]].tolist() == [565, 30, 2, 2]
    assert year["landings_gap"] == "the purchases cover 1 of 12 months"


def test_gaps_in_the_survey_mark_their_years(series):
    assert series.loc["guam", "creel"]["landings_gap"].dropna().to_dict() == {
        2013: "no trailers were counted at a reference port, so the unsampled ports are left out",
        2016: "port 2 has a quarter with sample days and no boat log",
        2024: "port 1 has a quarter with sample days and no boat log; "
        "port 2 has a quarter with sample days and no boat log; "
        "port 3 has a quarter with sample days and no boat log; "
        "the boat log covers 6 of 12 months",
    }


def test_an_incomplete_year_in_the_middle_stops_the_assessment(read):
    with pytest.raises(DataError, match=r"in 2016 are not those of a whole year: port 2 .* `accept_years`"):
        read("guam")


def test_incomplete_years_at_the_ends_are_left_out_with_a_note(read):
    rows, notes = read("guam", accept_years=[2016])
    assert rows.index.tolist() == list(range(2014, 2024))
    assert "Landings of 2024 left out" in notes
    assert "Landings of 2016 taken as whole by `accept_years`" in notes


def test_a_loaded_series_fills_the_years_that_the_survey_cannot(read, series):
    landings = {"dataset": "landings", "series": "bmus_klb", "last_year": 2016}
    rows, _ = read("guam", series={"all": {"landings": landings}})
    assert rows.loc[2016, ["landings", "origin"]].tolist() == [20_000, "landings"]
    assert rows.loc[2017, "landings"] == series.loc[("guam", "creel", 2017), "landings_lb"]


def test_interviews_alone_give_cpue_and_never_landings(series, read):
    samoa = series.loc["american_samoa", "creel"]
    assert samoa["landings_lb"].isna().all()
    assert samoa["cpue"].notna().all()
    for accepted in ([], list(samoa.index)):
        with pytest.raises(
            NoData, match=r"without its calendar, sample days, boat log.*`series.all.landings`"
        ):
            read("american_samoa", accept_years=accepted)


def test_interviews_alone_are_assessed_with_loaded_landings(read):
    rows, notes = read(
        "american_samoa", series={"all": {"landings": {"dataset": "landings", "series": "bmus_klb"}}}
    )
    assert rows["landings"].to_dict() == dict.fromkeys(range(2016, 2023), 20_000)
    assert rows["cpue"].dropna().index.tolist() == list(range(2018, 2023))
    assert "CPUE of 2024 left out: the interviews cover 1 of 4 quarters" in notes
    assert "list managed species only" in notes


def test_too_few_years_of_cpue_are_refused(read):
    with pytest.raises(DataError, match="has CPUE in 3 whole years, and the index method needs 5"):
        read("guam", first_year=2021)

"""NOAA's real Guam tables, and its official expansion of them."""

import numpy as np
import pandas as pd
import pytest

from warehouse.database import connect_for_writing

KG_PER_LB = 0.45359237
KEYS = ["year", "port", "day_type"]


@pytest.fixture(scope="module")
def loaded(external, make_workspace, cli):
    workspace = make_workspace()
    return workspace, cli("ingest", "-w", workspace, *sorted((external / "guam_creel").glob("CIE_*.csv")))


@pytest.fixture(scope="module")
def official(external):
    rows = pd.read_csv(external / "guam_creel" / "official_bottomfish_domains.csv")
    port = rows["PORT_FK"].astype(int).astype(str)
    return rows.assign(
        year=rows["YEAR"], port=port, day_type=rows["TYPE_OF_DAY"], domain_id=rows.index.astype(str)
    )


def test_the_five_tables_load_as_they_are(loaded, query):
    workspace, result = loaded
    files = query(workspace, "select kind, rows_in_force, rows_set_aside from ledger.files").set_index("kind")
    assert files["rows_in_force"].to_dict() == {
        "creel_calendar": 492,
        "creel_sample_days": 3085,
        "creel_coverage": 3501,
        "creel_trailer_counts": 11368,
        "creel_reference": 19,
    }
    assert not files["rows_set_aside"].any()
    assert "Guam 1982-2019: catch cannot be expanded without its boat log, interviews" in result.output
    assert query(workspace, "select * from marts.creel_series").empty


def test_the_impossible_coverage_values_in_them_are_named(loaded, query):
    left_out = query(loaded[0], "select rule, year from marts.creel_left_out order by year")
    assert left_out.to_numpy().tolist() == [
        ["impossible_coverage", year] for year in (1992, 1994, 1995, 1997)
    ]


def test_calendar_and_sample_days_are_the_official_ones(loaded, official, query):
    both = official.merge(
        query(loaded[0], "select * from intermediate.int_creel_strata where is_sampled"), on=KEYS
    )
    assert len(both) == 257
    assert both["calendar_days"].tolist() == both["NUM_CALENDAR_DAYS"].tolist()
    assert both["sample_days"].tolist() == both["NUM_SAMPLE_DAYS"].tolist()


def test_p2_follows_the_reference_ports_of_each_era(loaded, external, query):
    counts = pd.read_csv(external / "guam_creel" / "CIE_iwc_allyears.csv", parse_dates=["SAMPLE_DATE"])
    ours = query(
        loaded[0], "select distinct year, p2 from intermediate.int_creel_unsampled_ports order by year"
    )
    assert ours["year"].tolist() == list(range(1982, 2020))
    for year, p2 in ours.itertuples(index=False):
        trailers = counts[counts["SAMPLE_DATE"].dt.year == year].groupby("PORT_FK")["NUM_VESSEL"].sum()
        sampled, reference = (
            ([1], [1]) if year < 1989 else ([1, 3], [1, 3]) if year < 1995 else ([1, 2, 3], [2, 3])
        )
        assert p2 == pytest.approx(trailers.drop(sampled).sum() / trailers[reference].sum())


def test_the_expansion_gives_all_official_rows_from_their_sums(loaded, official, copy_of):
    """NOAA's sums take the place of ours, and the views that dbt built do the rest."""
    with connect_for_writing(copy_of(loaded[0]).database) as con:
        con.register("official", official)
        con.execute(
            "insert into intermediate.int_creel_trip_sums by name select 'guam' as territory, domain_id, "
            "YEAR as year, port, day_type, METHOD_FK as method, FISHERY_TYPE = 'C' as is_charter, "
            "NUM_CALENDAR_DAYS as calendar_days, NUM_SAMPLE_DAYS as sample_days, SUM_EST_TRIP as sum_trips, "
            "SUM_EST_TRIP2 as sum_squared_trips from official"
        )
        con.execute(
            "insert into intermediate.int_creel_catch_sums by name select domains.domain_id, 0 as step, "
            "NUM_INTERVIEW as interview_count, SUM_TOT_KGS / $kg as sum_lb, SUM_TOT_KGS2 / $kg ** 2 as sum_squared_lb "
            "from intermediate.int_creel_domain_trips as domains "
            "join official on sampled_domain_ids = [official.domain_id] and domains.port = official.port",
            {"kg": KG_PER_LB},
        )
        ours = con.execute(
            "select sampled_domain_ids[1] as domain_id, trips, trips_variance, catch_lb, catch_variance "
            "from intermediate.int_creel_expansion where pooling = 'none'"
        ).df()
    both = official.merge(ours, on="domain_id")
    assert len(both) == 257
    np.testing.assert_allclose(both["trips"], both["EXP_TRIP"], rtol=1e-12)
    np.testing.assert_allclose(both["trips_variance"], both["VAR_EXP_TRIP"], rtol=1e-12)
    np.testing.assert_allclose(both["catch_lb"] * KG_PER_LB, both["EXP_TOT_KGS"], rtol=1e-12)
    np.testing.assert_allclose(both["catch_variance"] * KG_PER_LB**2, both["VAR_EXP_TOT_KGS"], rtol=1e-12)

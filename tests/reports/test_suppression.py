"""The rules of confidentiality, on small tables with known answers."""

import duckdb
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.linalg import null_space

from reports.confidentiality.release import Release
from reports.confidentiality.rules import MARTS, RESULTS
from reports.confidentiality.text import scrubber
from warehouse.runs.schema import result_tables

SPECIES = ["opakapaka", "onaga", "ehu", "lehi", "gindai"]
POUNDS = [9000.0, 5000.0, 700.0, 300.0, 40.0]
RATIOS = [1.97, 0.05, 0.25, 0.10, 0.61]


def release(**tables):
    def read(name):
        columns = [column.name for column in result_tables()[name].columns]
        return pd.DataFrame(tables.get(name, {})).reindex(columns=columns)

    return Release(read, RESULTS)


def catch(counts, pounds=POUNDS, ratios=RATIOS, total_count=30):
    parts = pd.DataFrame(
        {"part": SPECIES[: len(counts)], "fisher_count": counts, "reported": pounds[: len(counts)]}
    )
    parts = parts.assign(breakdown="species", year=2020, unreported=parts["reported"] * ratios[: len(counts)])
    total = {"year": [2020], "fisher_count": total_count, **parts[["reported", "unreported"]].sum()}
    return {"catch_breakdown": parts, "catch_used": total}


def withheld(rows, label):
    return list(rows.loc[rows["suppressed"], label])


@pytest.mark.parametrize("counts", [[20, 9, 5, 4, 3], [None] * 5])
def test_three_fishers_or_a_published_series_are_shown(counts):
    rows = release(**catch(counts)).table("catch_breakdown")
    assert list(rows["reported"]) == POUNDS
    assert not rows["suppressed"].any()


@pytest.mark.parametrize(
    ("counts", "expected"),
    [
        ([20, 9, 5, 4, 2], ["lehi", "gindai"]),
        ([20, 9, 5, 1, 1], ["ehu", "lehi", "gindai"]),  # the two small parts may be one fisher's
        ([20, 9, 5, 4, 0], ["lehi", "gindai"]),  # a catch of nobody known
    ],
)
def test_a_total_takes_the_smallest_safe_part_too(counts, expected):
    tables = release(**catch(counts, ratios=[np.nan] * 5))
    rows = tables.table("catch_breakdown")
    assert withheld(rows, "part") == expected
    assert rows.loc[rows["suppressed"], ["reported", "fisher_count"]].isna().all(axis=None)
    assert tables.table("catch_used")["reported"].item() == sum(POUNDS)


def test_a_zero_hides_nothing():
    rows = release(**catch([20, 9, 0, 1], [9000, 5000, 0, 40], [0] * 4)).table("catch_breakdown")
    assert withheld(rows, "part") == ["onaga", "lehi"]


def test_reported_and_unreported_totals_are_two_equations():
    assert withheld(release(**catch([20, 9, 5, 4, 1])).table("catch_breakdown"), "part") == SPECIES[2:]


def test_the_total_goes_where_too_few_parts_are_left():
    tables = release(**catch([20, 1]))
    assert tables.table("catch_used")[["reported", "unreported"]].isna().all(axis=None)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(
    st.lists(
        st.tuples(st.integers(1, 5), st.integers(1, 999), st.sampled_from([0, 0.25, 2])),
        min_size=1,
        max_size=5,
    )
)
def test_published_totals_fix_no_small_part(parts):
    counts, pounds, ratios = map(list, zip(*parts, strict=True))
    tables = release(**catch(counts, [float(p) for p in pounds], ratios, total_count=max(counts)))
    hidden, small = tables.table("catch_breakdown")["suppressed"].to_numpy(), np.array(counts) < 3
    assert hidden[small].all()
    if small.any() and tables.table("catch_used")["reported"].notna().item():
        # The ways in which the hidden parts can differ without moving either total.
        freedom = null_space(np.array([np.ones(len(parts)), ratios])[:, hidden])[small[hidden]]
        assert freedom.size
        assert np.linalg.matrix_rank(freedom, 1e-9) == small.sum()


def test_what_would_give_a_years_catch_away_goes_with_it():
    years = [2019, 2020]
    quantities = [
        "biomass",
        "harvest_rate",
        "h_over_hmsy",
        "h_over_hmsy_of_means",
        "total_catch",
        "p_overfishing",
    ]
    tables = release(
        catch_used={"year": years, "reported": [500.0, 77.0], "fisher_count": [9, 2]},
        estimates=[{"quantity": q, "year": y, "mean": 1.0, "q90": 2.0} for q in quantities for y in years],
        stock_status={"year": [2020], "b_over_bmsy": 1.2, "h_over_hmsy": 0.3},
        kobe_draws={"year": [2020], "b_over_bmsy": 1.2, "h_over_hmsy": 0.3},
        prior_grid={"year": [2020], "b_over_bmsy": 1.2, "h_over_hmsy": 0.3},
        process_deviations={"year": [2020, 2021], "median": 0.1},
    )
    estimates = tables.table("estimates")
    shown = estimates.dropna(subset=["mean", "q90"], how="all")
    assert list(shown.loc[shown["year"] == 2020, "quantity"]) == ["biomass"]
    assert list(shown.loc[shown["year"] == 2019, "quantity"]) == quantities
    for name in ("stock_status", "kobe_draws", "prior_grid"):
        assert tables.table(name)["b_over_bmsy"].item() == 1.2
        assert np.isnan(tables.table(name)["h_over_hmsy"].item())
    assert withheld(tables.table("process_deviations"), "year") == [2021]
    assert tables.withheld_quoted_year()


def test_what_would_give_an_index_value_away_goes_with_it():
    years = {"series": "late", "year": [2018, 2019, 2020], "fisher_count": [9, 1, 9]}
    tables = release(
        index_fits={**years, "observed": 3.0, "fitted": 4.0, "log_residual": -0.3},
        residual_tests={"series": ["early", "late"], "rmse": 0.2},
        hindcasts={**years, "observed": 3.0, "naive": 3.0, "forecast": 4.0},
        cpue_steps={**years, "step": 1, "relative_cpue": [1.0, 0.25, 4.0]},
    )
    fits = tables.table("index_fits").set_index("year")
    assert fits.loc[2019, ["observed", "log_residual"]].isna().all()
    assert (fits["fitted"] == 4).all()
    assert withheld(tables.table("residual_tests"), "series") == ["late"]
    assert tables.table("hindcasts")["naive"].isna().all()
    assert list(tables.table("cpue_steps")["relative_cpue"].dropna()) == pytest.approx([0.5, 2])


@pytest.mark.parametrize(("small", "expected"), [(2003, [2002, 2003, 2004]), (2000, [2000, 2001, 2002])])
def test_a_mean_over_years_takes_two_neighbours_too(small, expected):
    years = np.arange(2000, 2007)
    series = {"series": "all", "year": years, "fisher_count": np.where(years == small, 2, 12)}
    tables = release(
        index_series={**series, "landings_lb": 900.0, "cpue": 3.0, "cpue_quintile": 2},
        index_status={**series, "cpue_over_cpue_msy": 1.1, "overfished": False, "overfishing": True},
        cpue_index={**series, "cpue": 3.0},
        index_fits={**series, "observed": 3.0},
    )
    for name, column in (
        ("index_series", "cpue_quintile"),
        ("index_status", "overfishing"),
        ("cpue_index", "cpue"),
        ("index_fits", "observed"),
    ):
        rows = tables.table(name)
        assert list(rows.loc[rows[column].isna(), "year"]) == expected


def test_a_component_takes_the_other_and_any_catch_that_repeats_it():
    tables = release(
        index_series={
            "series": ["all", "deep", "shallow"],
            "year": 2020,
            "landings_lb": [950.0, 900.0, 50.0],
            "fisher_count": [9, 8, 1],
        },
        catch_used={"year": [2020], "reported": 900.0, "fisher_count": 8},
    )
    assert withheld(tables.table("index_series"), "series") == ["deep", "shallow"]
    assert withheld(tables.table("catch_used"), "year") == [2020]


def test_the_mart_withholds_the_cells_that_the_report_does():
    parts = catch([20, 9, 5, 4, 1])["catch_breakdown"]
    mart = parts.rename(
        columns={"year": "fishing_year", "reported": "reported_lb", "unreported": "unreported_lb"}
    )
    mart = mart.assign(zone="mhi", is_deep7=True, prorated_lb=1.0, total_lb=1.0)
    rows = Release(lambda name: mart, MARTS).table("hawaii_catch")
    assert withheld(rows, "part") == withheld(release(catch_breakdown=parts).table("catch_breakdown"), "part")
    assert rows.loc[rows["suppressed"], "total_lb"].isna().all()
    assert "prorated_lb" not in rows


def test_a_table_without_a_rule_still_loses_its_small_rows():
    rows = pd.DataFrame({"year": [1, 2], "trips": [5, 6], "fisher_count": [2, 3]})
    assert list(Release(lambda name: rows, {}).table("new")["trips"].isna()) == [True, False]


@pytest.mark.parametrize("name", sorted(RESULTS))
def test_each_rule_names_a_table_and_its_columns(name):
    row = {column.name: 1.0 for column in result_tables()[name].columns}
    assert len(release(**{name: [row]}).table(name)) == 1


def test_free_text_loses_identifiers_and_the_names_of_report_files():
    con = duckdb.connect()
    con.execute("create schema ledger; create table ledger.files (name text, kind text, load_id int)")
    con.execute(
        "insert into ledger.files values ('Doe (2).csv', 'hdar_reports', 4), ('cpue.csv', 'annual_series', 1)"
    )
    assert scrubber(con)(
        "Doe (2).csv, line 7: Licence 20417 on vessel HA-1234-B; cpue.csv has 12 licences"
    ) == ("[a file of load 4], line 7: Licence [withheld] on vessel [withheld]; cpue.csv has 12 licences")

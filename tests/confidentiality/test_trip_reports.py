"""The audit of trip reports, on cases whose leaks can be worked by hand."""

import pandas as pd
import pytest
from scipy import optimize

from reports.confidentiality.marts import published_marts, published_monitoring
from reports.confidentiality.risks import risks_of_publishing
from reports.frame.run import Run
from tests.confidentiality.stored import stored_run
from tests.hawaii.reports import CASES, file, row
from warehouse.errors import Refused

pytestmark = pytest.mark.slow

MAU, HOOMALU, OAHU = 16200, 17000, 400
OPAKAPAKA, ONAGA, EHU, LEHI, GINDAI = 19, 22, 21, 58, 97


def three(day, species=OPAKAPAKA, lb=100, **fields):
    return [row(day, species, lb, license=license, **fields) for license in (1, 2, 3)]


def crowd(day="2023-10-15"):
    pounds = {OPAKAPAKA: 400, ONAGA: 300, EHU: 200, LEHI: 100}
    return [line for species, lb in pounds.items() for line in three(day, species, lb)]


def pounds(con):
    return published_marts(con).table("hawaii_catch").set_index(["zone", "species"])["reported_lb"]


def funnel(run):
    return run.table("audit_funnel").set_index("rule")


def with_settings(con, folder, text):
    (folder / "bottomfish.toml").write_text(text)
    con.execute("set variable workspace_root = ?", [str(folder)])
    return con


@pytest.fixture(scope="module")
def lone_fisher(audited):
    return audited((CASES / "disclosure" / "lone_fisher.csv").read_text())


def test_shared_out_rows_do_not_give_a_zone_away(lone_fisher):
    """Ho'omalu uku / Mau uku x Mau opakapaka is 777, and so it is with kahala, or with the main islands."""
    assert pounds(lone_fisher).dropna().to_dict() == {("mau", "opakapaka"): 1200, ("mhi", "opakapaka"): 3000}


def test_the_funnel_does_not_give_a_zone_away(lone_fisher):
    """Outside the main islands, 1,977 lb, less Mau's 1,200 is 777."""
    rules = funnel(stored_run(lone_fisher))
    assert rules.loc["outside_mhi", ["weight_lb", "deep7_lb"]].isna().all()
    assert rules.loc["outside_mhi", "row_count"] == 4
    assert rules.loc["cpue_trip", "deep7_lb"] == 3000


def zone_beside(audited, *others):
    lone = row("2023-10-16", lb=777, license=9, area=HOOMALU)
    con = audited(file([*crowd(), lone, *others]))
    stored_run(con)
    return con


def test_a_sliver_of_shared_out_catch_is_withheld_for_its_decimals(audited):
    con = zone_beside(audited, *three("2023-10-15", 20, 500), *three("2023-10-17", 20, 5, area=""))
    assert pounds(con)["mhi"].isna().to_dict() == dict.fromkeys(
        ["ehu", "lehi", "onaga", "opakapaka"], False
    ) | {"uku": True}
    assert risks_of_publishing(con) == []


def test_the_assessments_own_decimals_are_covered_by_another_zone_or_warned_of(audited):
    unplaced = three("2023-10-17", lb=5, area="")
    mau = [*three("2023-10-18", area=MAU), *three("2023-10-18", 20, area=MAU)]
    alone, covered = zone_beside(audited, *unplaced), zone_beside(audited, *unplaced, *mau)
    assert pounds(alone)["mhi"].notna().all()
    assert "In 2024 a zone's catch is withheld" in risks_of_publishing(alone)[0]
    assert pounds(covered).dropna().index.unique("zone").to_list() == ["mhi"]
    assert risks_of_publishing(covered) == []


def test_marts_of_the_first_release_are_audited_too_and_clear_no_funnel(lone_fisher, tmp_path):
    run, before = stored_run(lone_fisher), pounds(lone_fisher)
    con = lone_fisher.cursor()
    con.begin()
    con.execute("drop table marts.hawaii_contributions")
    assert pounds(con).equals(before)
    assert funnel(Run(con, run.record))[["weight_lb", "deep7_lb"]].isna().all(axis=None)
    with pytest.raises(Refused, match="bottomfish assess"):
        pounds(with_settings(con, tmp_path, "[confidentiality]\nmax_fisher_share = 0.8"))
    con.rollback()


def test_a_total_over_years_does_not_give_away_the_one_year_that_is_withheld(audited):
    outside = [*three("2022-10-16", area=MAU), row("2023-10-16", lb=777, license=9, area=HOOMALU)]
    con = audited(file([*crowd("2022-10-15"), *crowd(), *outside]))
    assert pounds(con)["mau", "opakapaka"].item() == 300
    assert pd.isna(funnel(stored_run(con)).loc["outside_mhi", "deep7_lb"])


def test_one_fishers_deep7_is_withheld_under_a_rule_that_has_many(audited):
    others = [*three("2023-10-16", 20, gear=4), row("2023-10-16", lb=77, gear=4)]
    run = stored_run(audited(file([*crowd(), *others])))
    rules = funnel(run)
    assert rules["deep7_lb"].isna().all()
    assert rules.loc["other_gear", "row_count"] == 4
    # The year's catch less its trips times their mean would be the 77 lb.
    assert run.table("cpue_index")["cpue"].isna().all()
    assert run.table("catch_used")["reported"].item() == 3077


def test_a_lone_month_takes_its_neighbour_and_leaves_the_catch_to_date(audited):
    con = audited(file([*crowd("2023-09-15"), *crowd(), row("2023-11-02", lb=77, license=9)]))
    months = published_monitoring(con).table("hawaii_catch_to_date").query("year == 2023")
    assert months["catch_lb"].fillna(-1).to_list() == [3000, -1, -1]
    assert months["cumulative_lb"].fillna(-1).to_list() == [3000, -1, 6077]


def test_what_an_earlier_run_withholds_stays_withheld_after_late_reports(audited):
    reports = [*crowd(), row("2023-10-15", GINDAI, 77, license=9)]
    before, con = audited(file(reports)), audited(file([*reports, *three("2023-10-16", GINDAI, 5)]))
    hidden = pounds(before).isna()
    assert hidden.sum() == 3
    assert pounds(con).notna().all()
    record = stored_run(before).record
    for schema, name in before.execute("select schema_name, table_name from duckdb_tables()").fetchall():
        if schema in ("history", "results"):
            con.execute(f"create schema if not exists {schema}")
            con.from_arrow(before.table(f"{schema}.{name}").to_arrow_table()).to_table(f"{schema}.{name}")
    assert pounds(con).isna().equals(hidden)
    assert funnel(Run(con, record))["deep7_lb"].isna().all()
    assert "reports of 2024 have changed since deep7 was run" in risks_of_publishing(con)[0]


def test_a_total_of_chosen_species_goes_with_any_of_them(audited):
    con = audited(file([*crowd(), row("2023-10-15", GINDAI, 77, license=9)]))
    assert stored_run(con, species=["opakapaka"]).table("catch_used")["reported"].item() == 1200
    assert stored_run(con, species=["opakapaka", "lehi"]).table("catch_used")["suppressed"].item()


@pytest.fixture(scope="module")
def dominated(audited):
    """One of three fishers has 90 of the 100 lb of gindai, which is all of Oahu's catch."""
    gindai = [row("2023-10-16", GINDAI, lb, license=n, area=OAHU) for n, lb in enumerate((90, 5, 5), start=1)]
    return audited(file([*crowd(), *gindai]))


@pytest.mark.parametrize(
    ("setting", "expected"), [("", 0), ("max_fisher_share = 0.9", 0), ("max_fisher_share = 0.85", 3)]
)
def test_the_dominance_rule_is_a_setting(dominated, tmp_path, setting, expected):
    con = with_settings(dominated.cursor(), tmp_path, f"[confidentiality]\n{setting}")
    shown, parts = pounds(con), stored_run(con).table("catch_breakdown").set_index("part")["suppressed"]
    assert shown.isna().sum() == expected
    assert (
        pd.isna(shown["mhi", "gindai"])
        == parts["gindai"]
        == parts["oahu"]
        == parts["maui_nui"]
        == bool(expected)
    )
    assert "top_fisher_share" not in published_marts(con).table("hawaii_economics")


def test_with_nothing_to_withhold_no_program_is_solved(audited, monkeypatch):
    monkeypatch.delattr(optimize, "linprog")
    con = audited(file([*crowd(), *three("2023-10-16", area=MAU)]))
    assert pounds(con).notna().all()
    assert not funnel(stored_run(con))["suppressed"].any()

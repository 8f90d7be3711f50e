"""The audit of the territories' landings, on marts written by hand."""

import duckdb
import pandas as pd

from reports.confidentiality.audit.marks import Audit
from reports.confidentiality.marts import published_marts, published_monitoring
from reports.confidentiality.release import Release
from reports.confidentiality.rules import RESULTS

USUAL = {"onaga": (500, 9), "ehu": (400, 9), "lehi": (300, 9), "uku": (700, 9), "taape": (600, 9)}


def marts(changed, top_share=0.2):
    """Seven years of Guam. `changed` gives 2003's pounds and interviews by species, and `top_share` its share."""
    species = pd.DataFrame(
        {"year": year, "species": name, "catch_lb": float(lb), "fisher_count": count}
        for year in range(2000, 2007)
        for name, (lb, count) in (USUAL | changed if year == 2003 else USUAL).items()
    )
    species["component"] = species["species"].isin(["uku", "taape"]).map({True: "shallow", False: "deep"})
    series = (
        pd.concat([species, species.assign(component="all")])
        .groupby(["component", "year"], as_index=False)
        .agg(landings_lb=("catch_lb", "sum"), fisher_count=("fisher_count", "max"))
    )
    series = series.assign(survey="creel", cpue=2.0, landings_fisher_count=series["fisher_count"])
    series["top_fisher_share"] = series["year"].map({2003: top_share}).fillna(0.2)
    con = duckdb.connect()
    con.execute(
        "create schema marts; create schema monitoring; create table marts.hawaii_contributions (x int)"
    )
    con.from_df(series.assign(territory="guam")).to_table("marts.creel_series")
    con.from_df(species.assign(territory="guam")).to_table("marts.creel_species_catch")
    return con


def withheld(rows, column):
    return sorted(set(rows.loc[rows["suppressed"], column]))


def test_a_complement_too_small_to_hide_a_species_is_joined_by_another():
    release = published_marts(marts({"onaga": (5000, 1), "lehi": (300, 9)}))
    assert withheld(release.table("creel_species_catch"), "species") == ["ehu", "lehi", "onaga"]
    assert not release.table("creel_series")["suppressed"].any()


def test_a_runs_catch_of_a_species_goes_where_the_marts_need_it_as_a_complement():
    entry = {"source": "creel", "territory": "guam", "component": "all", "species": ["Lehi"]}
    audit = Audit(marts({"onaga": (50, 1)}), {"catch": [entry]})
    [mark] = audit(
        "catch_used", pd.DataFrame({"year": [2002, 2003], "origin": "creel survey", "fisher_count": 9})
    )
    assert list(mark.chosen) == [False, True]


def test_no_withheld_component_is_the_whole_less_the_other():
    series = published_marts(marts({"uku": (70, 1), "taape": (0, 0)})).table("creel_series")
    years = {name: withheld(rows, "year") for name, rows in series.groupby("component")}
    assert years == {"all": [], "deep": [2002, 2003, 2004], "shallow": [2002, 2003, 2004]}


def test_a_dominated_year_leaves_the_run_and_the_three_year_means(tmp_path):
    con = marts({}, top_share=0.95)
    (tmp_path / "bottomfish.toml").write_text("[confidentiality]\nmax_fisher_share = 0.8")
    con.execute("set variable workspace_root = ?", [str(tmp_path)])
    whole = con.execute("from marts.creel_series where component = 'all' order by year").df()
    stored = whole.assign(series="all").drop(columns="top_fisher_share")
    audit = Audit(con, {"territory": "guam", "assessed": "all"})
    assert withheld(Release(lambda _: stored, RESULTS, [audit]).table("index_series"), "year") == [
        2002,
        2003,
        2004,
    ]

    means = dict.fromkeys(("catch_lb", "mean_lb", "overage_lb", "next_acl_lb", "next_act_lb"), 1.0)
    con.from_df(whole[["territory", "year", "fisher_count"]].assign(origin="creel", **means)).to_table(
        "monitoring.territories"
    )
    shown = published_monitoring(con).table("territories").set_index("year")
    assert list(shown.index[shown["catch_lb"].isna()]) == [2003]
    assert list(shown.index[shown["overage_lb"].isna()]) == [2003, 2004, 2005]

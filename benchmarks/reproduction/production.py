"""The 2014 Deep 7 assessment (Brodziak et al. 2014, NMFS-PIFSC-42) beside ours."""

import pandas as pd
from duckdb import DuckDBPyConnection

from benchmarks.reproduction.tables import comparison, expected, markdown

ORDER = 10

# Table 11, by (quantity, series). Weights are in pounds.
BASE_CASE = {
    ("r", ""): 0.110,
    ("k", ""): 24.6e6,
    ("shape", ""): 2.06,
    ("p1", ""): 0.58,
    ("sigma2", ""): 0.026,
    ("tau2", "early"): 0.072,
    ("tau2", "late"): 0.146,
    ("h_msy", ""): 0.066,
    ("b_msy", ""): 13.46e6,
    ("msy", ""): 863e3,
    ("msy_reported", ""): 415e3,
}
SINGLE_SERIES = {
    ("r", ""): 0.106,
    ("k", ""): 27.36e6,
    ("shape", ""): 1.76,
    ("sigma2", ""): 0.022,
    ("tau2", "single"): 0.050,
    ("b_msy", ""): 14.51e6,
    ("msy", ""): 839e3,
}
BRIDGES = {"base": 244, "bridge_276": 276, "bridge_310": 310, "bridge_325": 325}
# Table 13: r, K in million lb and P1, under the case that each column's own figures show it to be.
SENSITIVITIES = {
    "r_x0.75": ("1.25 × P1", 0.08, 27.16, 0.58),
    "r_x1.25": ("0.75 × P1", 0.14, 22.57, 0.58),
    "k_x0.75": ("1.25 × K", 0.11, 21.61, 0.58),
    "k_x1.25": ("0.75 × K", 0.11, 27.61, 0.57),
    "p1_x0.75": ("1.25 × r", 0.11, 27.30, 0.46),
    "p1_x1.25": ("0.75 × r", 0.11, 23.38, 0.68),
    "shape_x0.75": ("1.25 × M", 0.11, 25.29, 0.58),
    "shape_x1.25": ("0.75 × M", 0.11, 24.37, 0.58),
}


def _results(con: DuckDBPyConnection, table: str) -> pd.DataFrame:
    return con.execute(f"from results.{table} where assessment = 'deep7_2014'").df()


def parameters(con: DuckDBPyConnection, scenario: str = "base") -> pd.Series:
    """Posterior means by (quantity, series)."""
    rows = _results(con, "estimates").fillna({"series": ""})
    return rows[(rows["scenario"] == scenario) & rows["year"].isna()].set_index(["quantity", "series"])[
        "mean"
    ]


def status_by_year(con: DuckDBPyConnection, scenario: str = "base") -> tuple[pd.DataFrame, pd.DataFrame]:
    """Table 12, and ours in the same rows and columns."""
    published = expected("deep7_status_by_year").set_index("fishing_year")
    published = published.assign(biomass=published["biomass_mlb"] * 1e6)
    published = published[["biomass", "p_overfished", "p_overfishing"]]
    rows = (
        _results(con, "estimates").query("scenario == @scenario").dropna(subset="year").astype({"year": int})
    )
    return published, rows.pivot(index="year", columns="quantity", values="mean").reindex_like(published)


def catch_limits(con: DuckDBPyConnection) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The published limits in thousands of pounds, by risk and bridge scenario, and ours likewise."""
    table = (
        expected("deep7_acl_by_2014_catch").query("p_overfishing_2015 > 0").set_index("p_overfishing_2015")
    )
    published = pd.DataFrame({name: table[f"acl_klb_if_{catch}"] for name, catch in BRIDGES.items()})
    ours = _results(con, "catch_limits").pivot(index="risk", columns="scenario", values="catch_limit")
    return published, ours.reindex_like(published) / 1000


def projections(con: DuckDBPyConnection) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Table 14 by catch in thousands of pounds, and ours at the same catches."""
    published = expected("deep7_projection_244").query("p_overfishing_2015 > 0").set_index("acl_klb")
    rows = _results(con, "projections").query("scenario == 'base'").dropna(subset="catch")
    by_year = {year: part.set_index(part["catch"] / 1000) for year, part in rows.groupby("year")}
    ours = {
        **{f"p_overfishing_{year}": by_year[year]["p_overfishing"] for year in (2015, 2016)},
        **{f"harvest_rate_{year}_pct": by_year[year]["harvest_rate"] * 100 for year in (2015, 2016)},
        "biomass_2016_mlb": by_year[2016]["biomass"] / 1e6,
        "p_overfished_2016": by_year[2016]["p_overfished"],
    }
    return published, pd.DataFrame(ours).reindex_like(published)


def section(con: DuckDBPyConnection) -> str:
    return f"""## Deep 7, main Hawaiian Islands (`deep7_2014`)

Against Brodziak et al. (2014), NMFS-PIFSC-42. No prior or seed was tuned toward these figures.

### Posterior means (Table 11)

Weights are in pounds.

{_parameter_table(con, "base", BASE_CASE)}

### Status, 1949-2013 (Table 12)

{_status_table(con)}

### Catch limits for 2015

Thousands of pounds of reported catch, published / ours, by the catch assumed for 2014.

{_limit_table(con)}

The limit at a risk of 0 depends on the number of draws, and is not compared.

### What follows from each limit (Table 14)

At the published catches, after 244,000 lb in 2014. Each cell is published / ours.

{_projection_table(con)}
{_of_1993(con)}{_sensitivity_sections(con)}
### Errata

- The headings of Table 13 do not match its figures. Those headed r move P1, those headed P1 move r, and "1.25" and
  "0.75" are exchanged throughout.
- The second row of Table 11 holds the standard deviations of the base case, though it is labelled as the 2011 case.
  Its prior "means" of the variances, 0.083 and 0.83, are modes.
- B/B_MSY and H/H_MSY in Table 12 are ratios of posterior means, not means of ratios. `results.estimates` has both.
- Table 10 gives 111.6 lb a trip for 1993, the last year of the early index. From 1961 to 1992 that index runs 1 to 5%
  above the single series, which is 138.0 in 1993, so the figure may be a misprint. It is used as printed.
"""


def _parameter_table(con: DuckDBPyConnection, scenario: str, published: dict[tuple[str, str], float]) -> str:
    ours = parameters(con, scenario)
    return comparison((f"`{key[0]}` {key[1]}".strip(), value, ours[key]) for key, value in published.items())


def _status_table(con: DuckDBPyConnection) -> str:
    published, ours = status_by_year(con)
    rows = []
    for name, label in zip(published, ("Biomass, lb", "P(overfished)", "P(overfishing)"), strict=True):
        is_weight = name == "biomass"
        gap = ours[name] / published[name] - 1 if is_weight else ours[name] - published[name]
        style, year = ",.0f" if is_weight else ".2f", gap.abs().idxmax()
        worst = f"{gap[year]:{'+.1%' if is_weight else '+.3f'}} in {year}"
        rows.append((label, f"{published[name][2013]:{style}}", f"{ours[name][2013]:{style}}", worst))
    return markdown(("Quantity", "Published, 2013", "Ours, 2013", "Largest difference of any year"), rows)


def _limit_table(con: DuckDBPyConnection) -> str:
    published, ours = catch_limits(con)
    table = markdown(
        ("Risk of overfishing", *(f"{catch} in 2014" for catch in BRIDGES.values())),
        (
            (
                f"{risk:.0%}",
                *(f"{published.loc[risk, name]:.0f} / {ours.loc[risk, name]:.0f}" for name in BRIDGES),
            )
            for risk in ours.dropna().index
        ),
    )
    gaps = (ours / published - 1).stack()
    return f"{table}\n\nOurs differ by {gaps.min():+.1%} to {gaps.max():+.1%}."


def _projection_table(con: DuckDBPyConnection) -> str:
    published, ours = projections(con)
    header = (
        *("Catch, thousand lb", "P(overfishing) 2015", "Harvest rate 2015, %", "P(overfishing) 2016"),
        *("Harvest rate 2016, %", "Biomass 2016, million lb", "P(overfished) 2016"),
    )
    styles = {name: ".1f" if name.endswith("pct") else ".2f" for name in published}
    rows = (
        (
            catch,
            *(
                f"{published.loc[catch, name]:{s}} / {ours.loc[catch, name]:{s}}"
                for name, s in styles.items()
            ),
        )
        for catch in published.index
    )
    return markdown(header, rows)


def _of_1993(con: DuckDBPyConnection) -> str:
    """Needs `--full`."""
    limits = _results(con, "sensitivity_limits").query("year == 2015")
    fits = _results(con, "fits").set_index("scenario")["description"].to_dict() | {"base": "As printed"}
    scenarios = [
        name for name in ("base", "weight_1993", "value_1993", "no_1993") if name in set(limits["scenario"])
    ]
    if not scenarios:
        return ""
    theirs, their_limits = status_by_year(con)[0], catch_limits(con)[0]
    rows = [
        (
            "Published",
            f"{theirs['biomass'][2013] / 1e6:.2f}",
            theirs["p_overfished"][2013],
            "",
            "",
            their_limits["base"][0.5],
            "",
        )
    ]
    for name in scenarios:
        ours = status_by_year(con, name)[1]
        gap = (ours["biomass"] / theirs["biomass"] - 1).abs()
        own = (
            limits[limits["scenario"] == name].pivot(index="risk", columns="bridge", values="catch_limit")
            / 1000
        )
        own = own.set_axis(own.index.round(2)).reindex_like(their_limits)
        rows.append(
            (
                fits[name],
                f"{ours['biomass'][2013] / 1e6:.2f}",
                f"{ours['p_overfished'][2013]:.2f}",
                f"{gap.loc[:1990].max():.1%}",
                f"{gap.max():.1%}",
                f"{own['base'][0.5]:.0f}",
                f"{(own / their_limits - 1).abs().max(axis=None):.1%}",
            )
        )
    header = (
        "1993",
        "B2013, million lb",
        "P(overfished)",
        "Worst biomass to 1990",
        "Of any year",
        "Limit at 50%",
        "Worst of 44 limits",
    )
    return f"""
### Why our limits are lower

They trace to one index value, that of 1993. Each row is a refit that changes that point alone. Which of them NOAA ran,
if any, is unknown, so `deep7_2014` keeps the printed data.

{markdown(header, rows)}
"""


def _sensitivity_sections(con: DuckDBPyConnection) -> str:
    fitted = set(_results(con, "estimates")["scenario"])
    rows = []
    for scenario, (heading, r, k, p1) in SENSITIVITIES.items():
        if scenario in fitted:
            ours = parameters(con, scenario).xs("", level="series")
            figures = ((r, ours["r"]), (k, ours["k"] / 1e6), (p1, ours["p1"]))
            rows.append((f"`{scenario}`", heading, *(f"{theirs:.2f} / {own:.2f}" for theirs, own in figures)))
    text = ""
    if rows:
        table = markdown(("Scenario", "Heading in the report", "r", "K, million lb", "P1"), rows)
        text += f"\n### Prior sensitivities (Table 13)\n\nPosterior means, published / ours.\n\n{table}\n"
    if "single_series" in fitted:
        text += (
            f"\n### One CPUE series (Table 11)\n\n{_parameter_table(con, 'single_series', SINGLE_SERIES)}\n"
        )
    return text

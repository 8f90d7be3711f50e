"""A reader who tries to work lone fishers' pounds out of a release. It shares no code with the product's audit.

It knows who fished what, where and when, and lacks only the weights. It writes each published figure as a function
of the reports' weights. Something about the lone fishers is pinned down if the gradients of the shown figures span it.
"""

import numpy as np
import pandas as pd

from reports.confidentiality.marts import published_marts, published_monitoring

SPECIES = {
    19: "opakapaka",
    22: "onaga",
    21: "ehu",
    58: "lehi",
    97: "gindai",
    20: "uku",
    16: "kahala",
    114: "taape",
    3: None,
}
RATIOS = {"opakapaka": 1.97, "onaga": 0.05, "ehu": 0.25, "lehi": 0.10, "gindai": 0.61}
AREAS = {
    320: ("mhi", "maui_nui"),
    400: ("mhi", "oahu"),
    500: ("mhi", "kauai"),
    16200: ("mau", None),
    17000: ("hoomalu", None),
    0: ("unknown", None),
}


def as_file(reports):
    names = {
        "license": "LICENSE",
        "date": "FISHED",
        "area": "AREA",
        "gear": "GEAR",
        "code": "SPECIES",
        "lb": "LBS",
        "year": "FYEAR",
    }
    return (
        reports.assign(area=reports["area"].replace(0, None))[list(names)]
        .rename(columns=names)
        .to_csv(index=False)
    )


def shown(con, run):
    """Every figure of pounds that a page or a public export gives, by a name that `figures` also uses."""
    marts, found = published_marts(con), []

    def take(rows, name, *columns):
        found.extend(((*name(row), c), getattr(row, c)) for row in rows.itertuples() for c in columns)

    catch = ["reported", "unreported"]
    mart = marts.table("hawaii_catch").rename(columns={f"{c}_lb": c for c in catch})
    take(mart, lambda r: (r.fishing_year, r.zone, r.species), *catch)
    islands = marts.table("hawaii_island_catch").rename(columns={"reported_lb": "reported"})
    take(islands, lambda r: (r.fishing_year, "mhi", r.island_group), "reported")
    take(run.table("catch_breakdown"), lambda r: (r.year, "mhi", r.part), *catch)
    take(run.table("catch_used"), lambda r: (r.year,), *catch)
    take(run.table("zone_catches"), lambda r: (r.year, r.series), "catch")
    take(run.table("cpue_index"), lambda r: (r.year,), "cpue")
    take(run.table("audit_funnel"), lambda r: (r.rule,), "weight_lb", "deep7_lb")
    take(run.table("catch_to_date"), lambda r: (f"{r.month:%Y-%m}",), "catch_lb")
    months = published_monitoring(con).table("hawaii_catch_to_date")
    take(months, lambda r: (f"{r.month:%Y-%m}",), "catch_lb", "cumulative_lb")
    return [(name, value) for name, value in found if pd.notna(value) and value != 0]


def figures(reports, weights, months):
    """Each figure, for each column of `weights`. Every trip of these reports that reaches the last rules passes them."""
    species = reports["code"].map(SPECIES)
    zone, island = (reports["area"].map(lambda area, k=k: AREAS[area][k]) for k in (0, 1))
    deep7, month = species.isin(RATIOS), reports["date"].fillna("").str[:7]
    rule = pd.Series("cpue_trip", reports.index)
    for name, applies in {
        "outside_mhi": zone != "mhi",
        "unknown_area": zone == "unknown",
        "no_date": month == "",
        "other_gear": reports["gear"] != 3,
    }.items():
        rule[applies] = name

    def pounds(chosen, of=weights):
        return of[chosen.to_numpy()].sum(axis=0)

    found, main = {}, np.zeros_like(weights)
    for year in reports["year"].unique():
        now = reports["year"] == year
        for place in zone[now & (zone != "unknown")].unique():
            share = pounds(now & deep7 & (zone == place)) / pounds(now & deep7 & (zone != "unknown"))
            own, unknown = ((now & (zone == name)).to_numpy()[:, None] for name in (place, "unknown"))
            taken = weights * (own + unknown * share)
            found[year, place, "catch"] = pounds(species.notna(), taken)
            for name in species.dropna().unique():
                found[year, place, name, "reported"] = pounds(species == name, taken)
                found[year, place, name, "unreported"] = pounds(species == name, taken) * RATIOS.get(name, 0)
            if place == "mhi":
                main += taken * deep7.to_numpy()[:, None]
        found[year, "reported"] = pounds(now, main)
        found[year, "unreported"] = pounds(now, main * species.map(RATIOS).fillna(0).to_numpy()[:, None])
        for name in island.dropna().unique():
            share = pounds(now & deep7 & (island == name)) / pounds(now & deep7 & island.notna())
            found[year, "mhi", name, "reported"] = found[year, "reported"] * share
        used = now & (rule == "cpue_trip")
        found[year, "cpue"] = pounds(used & deep7) / len(reports[used].groupby(["license", "date"]))
    for name in rule.unique():
        found[name, "weight_lb"], found[name, "deep7_lb"] = (
            pounds(rule == name),
            pounds((rule == name) & deep7),
        )
    for name in months:
        season = f"{int(name[:4]) - (name[5:] < '09')}-09"
        found[name, "catch_lb"] = pounds(month == name, main)
        found[name, "cumulative_lb"] = pounds(month.between(season, name), main)
    return found


def pinned(reports, published, lone):
    """How many independent combinations of the `lone` reports' weights the published figures fix."""
    step = 1e-20  # A complex step gives exact derivatives.
    weights = reports["lb"].to_numpy(float)[:, None] + 1j * step * np.eye(len(reports))
    computed = figures(
        reports, weights, {name[0] for name, _ in published if name[-1] in ("catch_lb", "cumulative_lb")}
    )
    np.testing.assert_allclose(
        [computed[name][0].real for name, _ in published], [v for _, v in published], 1e-6
    )
    gradients = np.array([computed[name].imag / step for name, _ in published])
    return np.linalg.matrix_rank(gradients, 1e-9) - np.linalg.matrix_rank(
        gradients[:, ~lone.to_numpy()], 1e-9
    )

"""Moffitt et al. (2007): Guam, American Samoa and CNMI."""

import pandas as pd
from duckdb import DuckDBPyConnection

from analysis.production.fit import FitJob, fit_many
from analysis.territory.grid.settings import model_at
from benchmarks.grid import bundled
from benchmarks.reproduction.outside_msy import unlogged_means
from benchmarks.reproduction.tables import comparison, expected, markdown
from methods.territory.series import model_data

ORDER = 30
NAMES = {"guam": "Guam", "american_samoa": "American Samoa", "cnmi": "CNMI"}
# Table 2.6: CPUE at MSY, and effort at the outside MSY.
INDEX_METHOD = {
    ("guam", "all"): (2.43, 14_953),
    ("guam", "deep"): (2.76, 19_944),
    ("guam", "shallow"): (1.16, None),
    ("american_samoa", "all"): (2.26, 33_238),
    ("american_samoa", "deep"): (2.19, 34_271),
    ("american_samoa", "shallow"): (2.60, None),
    ("cnmi", "all"): (2.88, 59_665),
    ("cnmi", "deep"): (2.93, 58_743),
    ("cnmi", "shallow"): (2.70, None),
    ("cnmi", "purchase"): (65, 2_634),
}
MSY_LB = {"guam": 53_000, "american_samoa": 109_000, "cnmi": 200_500}


def section(con: DuckDBPyConnection) -> str:
    def results(table: str) -> pd.DataFrame:
        rows = con.execute(f"select * from results.{table}").df()
        rows["territory"] = rows["assessment"].map({f"{name}_2005": name for name in NAMES})
        return rows.dropna(subset="territory")

    estimates = results("estimates").query("scenario == 'base'")
    return "\n\n".join(
        [
            "## Guam, American Samoa and CNMI (Moffitt et al. 2007, H-07-04)",
            *_index_method(estimates, results("effort_thresholds")),
            *_models(results("prior_grid")),
            *_unlogged(),
            *_status(estimates, results("stock_status")),
        ]
    )


def _index_method(estimates: pd.DataFrame, thresholds: pd.DataFrame) -> list[str]:
    cpue = estimates.query("quantity == 'cpue_msy'").set_index(["territory", "series"])["mean"]
    effort = thresholds.set_index(["territory", "series", "rule"])["effort_msy"]
    rows = []
    for (territory, series), (cpue_msy, effort_msy) in INDEX_METHOD.items():
        label = f"{NAMES[territory]}, {series}"
        rows.append((f"{label}: CPUE at MSY", cpue_msy, cpue[territory, series]))
        if effort_msy:
            rows.append(
                (f"{label}: effort at the outside MSY", effort_msy, effort[territory, series, "outside_msy"])
            )
    return [
        "### Index method (Table 2.6)",
        "CPUE is in pounds per line-hour, or per trip for purchases. Ours starts from the rounded CPUE of the tables.",
        comparison(rows),
        f"Erratum: Guam's 14,953 is its mean effort (ours: {effort['guam', 'all', 'all_years']:,.0f}), printed in the "
        "wrong column. The table's 11,935 for Guam is not reproduced: the mean effort before CPUE first fell under "
        f"MSST is {effort['guam', 'all', 'before_overfished']:,.0f}.",
    ]


def _models(grid: pd.DataFrame) -> list[str]:
    theirs = expected("territory_models").assign(prior_k_lb=lambda rows: rows["prior_k_klb"] * 1000.0)
    ours = grid[~grid["series"].isin(["deep", "shallow"])]
    both = theirs.merge(ours, on=["territory", "prior_k_lb", "prior_p1"], suffixes=("_theirs", ""))
    credible = both[both["delta_aic_theirs"] < 2]
    r_gap = (credible["r"] - credible["r_theirs"]).groupby(credible["territory"]).mean()
    worst = {name: (credible[name] - credible[f"{name}_theirs"]).abs().max() for name in ("r", "p1", "rmse")}
    worst_k = (credible["k_lb"] / credible["k_klb"] / 1000 - 1).abs().max()
    rows = [
        (
            f"{NAMES[row.territory]} {row.prior_k_klb}, {row.prior_p1:g}"
            + ("" if row.converged else " (not converged)"),
            f"{row.k_klb} / {row.k_lb / 1000:.0f}",
            f"{row.r_theirs:.2f} / {row.r:.2f}",
            f"{row.p1_theirs:.2f} / {row.p1:.2f}",
            f"{row.rmse_theirs:.3f} / {row.rmse:.3f}",
            f"{row.delta_aic_theirs:.1f} / {row.delta_aic:.1f}".replace("nan", "none"),
            f"{row.p_overfishing_theirs:.2f} / {row.p_overfishing:.2f}",
        )
        for row in both.itertuples()
    ]
    msy = ours.query("scenario == 'base'").set_index("territory")["msy_lb"]
    return [
        "### Production models (Tables 3.1 to 3.3)",
        "Each cell is published / ours. K is in thousand lb.",
        markdown(("Priors of K and P1", "K", "r", "P1", "RMSE", "ΔAIC", "P(overfishing)"), rows),
        f"Over the {len(credible)} published credible models, the largest differences are {worst_k:.1%} in K (the tests "
        f"allow 4%), {worst['r']:.3f} in r (0.06), {worst['p1']:.3f} in P1 (0.02) and {worst['rmse']:.3f} in RMSE "
        f"(0.025). Our r differs on average by {', '.join(f'{r_gap[key]:+.3f} in {name}' for key, name in NAMES.items())}. "
        "The next section gives the likely cause.",
        comparison([(f"{name}: MSY (lb)", MSY_LB[key], msy[key]) for key, name in NAMES.items()]),
        "Models whose ΔAIC differ by about 1 or less can change places between seeds, so the base models are named "
        "in the settings and need not rank first here.",
        "Errata: Tables 3.2 and 3.3 take N = 24, where the series have 20 and 23 years. We use the true N, which "
        "shrinks ΔAIC. Table 3.2's tau2 of 0.000 is a misprint. The text swaps the shape and scale of the variance priors.",
    ]


def _unlogged() -> list[str]:
    rows = []
    for territory, name in NAMES.items():
        settings, frame = bundled(territory)
        theirs = expected("territory_models").query("territory == @territory and delta_aic < 2")
        pairs = [(row.prior_k_klb * 1000.0, row.prior_p1) for row in theirs.itertuples()]
        fits = fit_many(
            [FitJob(model_data(frame), model_at(settings.model, pair), settings.sampler) for pair in pairs]
        )
        printed = pd.DataFrame({key: fit[key].mean() for key in ("r", "k", "msy")} for fit in fits)
        unlogged = pd.DataFrame(unlogged_means(fit.draws, fit.model) for fit in fits)
        base = [pair == settings.grid.advising for pair in pairs].index(True)
        rows.append(
            (
                name,
                *(f"{(ours['r'] - theirs['r'].to_numpy()).mean():+.3f}" for ours in (printed, unlogged)),
                *(
                    f"{msy / 1000:.1f}"
                    for msy in (MSY_LB[territory], printed["msy"][base], unlogged["msy"][base])
                ),
            )
        )
    header = ("Territory", "Error in r: printed", "Unlogged", "Base MSY: published", "Printed", "Unlogged")
    return [
        "### Why r is low",
        "The report prints the outside MSY as lognormal about rK/4. Its figures fit a run that left it unlogged, as normal "
        "about log(rK/4) with a precision of 0.01. Below, our fits of the published credible models are reweighted to that. "
        "MSY is in thousand lb. The report's code is not public, so "
        "this is an inference, and the product keeps the printed model.",
        markdown(header, rows),
    ]


def _status(estimates: pd.DataFrame, status: pd.DataFrame) -> list[str]:
    theirs = expected("territory_status_by_year").set_index(["territory", "year"])
    ours = estimates.pivot_table("mean", ["territory", "year"], "quantity")[list(theirs)]
    worst = (ours - theirs).abs().groupby("territory").max()
    chances = status.query("scenario == 'base'").set_index("territory")
    rows = [
        (
            name,
            *(
                f"{theirs.loc[(key, 2005), ratio]:.2f} / {ours.loc[(key, 2005), ratio]:.2f}"
                for ratio in theirs
            ),
            *(f"{worst.loc[key, ratio]:.3f}" for ratio in theirs),
            *(f"{chances.loc[key, chance]:.3f}" for chance in ("p_overfished", "p_overfishing")),
        )
        for key, name in NAMES.items()
    ]
    header = ("Base model", "B/B_MSY, 2005", "H/H_MSY, 2005", "Largest gap, B", "Largest gap, H")
    return [
        "### Status by year (Table 4)",
        "Ratios are means of each draw's own, published / ours. The tests allow a gap of 0.07 in any year.",
        markdown((*header, "P(overfished)", "P(overfishing)"), rows),
    ]

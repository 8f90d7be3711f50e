"""The candidate models, the Type III tests and the index, as tables."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import pandas as pd

from reports.frame import formats
from reports.frame.blocks import Table
from reports.frame.run import Run


def in_words(terms: str) -> str:
    return terms.replace("area:quarter", "area × quarter").replace("license", "licence")


def selection(models: pd.DataFrame, period: str) -> Table:
    shown = pd.DataFrame(
        {
            "Model": models["model"].map(in_words) + models["selected"].map({True: " (chosen)", False: ""}),
            "Parameters": models["parameter_count"],
            "R²": models["r_squared"],
            "MSE": models["mse"],
            "AIC": models["aic"],
            "ΔAIC": models["delta_aic"],
            "Weight": models["weight"],
            "Usual AIC": models["aic_likelihood"],
        }
    )
    unjudged = [f"{in_words(row.model)}: {row.note}" for row in models.dropna(subset="note").itertuples()]
    return Table(
        f"Candidate models of log catch per trip, {period} period.",
        shown,
        dict.fromkeys(["AIC", "ΔAIC", "Usual AIC"], _fixed(1))
        | dict.fromkeys(["R²", "MSE", "Weight"], _fixed(3)),
        note=" ".join(
            [
                "AIC is n ln(MSE) + 2p, as in Brodziak et al. (2014), and the lowest wins. The usual AIC comes "
                "from the normal likelihood.",
                *unjudged,
            ]
        ),
        highlight=models.index[models["selected"]].to_list(),
    )


def type_iii(terms: pd.DataFrame, period: str) -> Table:
    shown = pd.DataFrame(
        {
            "Term": terms["term"].map(in_words).str.capitalize(),
            "Degrees of freedom": terms["df"],
            "Sum of squares": terms["sum_of_squares"],
            "Mean square": terms["mean_square"],
            "F": terms["f_value"],
            "P": terms["p_value"],
        }
    )
    return Table(
        f"Type III tests of the chosen model, {period} period: what each term explains that the others cannot.",
        shown,
        {"P": lambda p: "<0.0001" if p < 1e-4 else _fixed(4)(p)},
    )


def by_year(run: Run, period: str) -> Table:
    rows = run.table("cpue_years", series=period)
    index = run.table("cpue_index")
    rows = rows.merge(index.loc[index["series"] == period, ["series", "year", "cpue", "se"]], how="left")
    rows["suppressed"] |= rows["is_indexed"] & rows["cpue"].isna()

    def comparison(name: str) -> pd.Series:
        return rows["year"].map(index[index["series"] == name].set_index("year")["cpue"])

    shown = pd.DataFrame(
        {
            "Year": rows["year"],
            "Trips": rows["trip_count"],
            "Fishers": rows["fisher_count"],
            "Chance of a catch": rows["probability"],
            "Standardised": rows["cpue"],
            "SE": rows["se"],
            "Single series": comparison("single_series"),
            "Nominal": comparison("nominal"),
            "suppressed": rows["suppressed"],
        }
    )
    return Table(
        f"CPUE by fishing year in lb per trip, {period} period.",
        shown if rows["probability"].notna().any() else shown.drop(columns="Chance of a catch"),
        {"Trips": formats.whole, "Fishers": formats.whole, "Chance of a catch": formats.percent},
        folded=True,
    )


def _fixed(decimals: int) -> Callable[[Any], str]:
    return lambda value: formats.MISSING if pd.isna(value) else f"{value:,.{decimals}f}"

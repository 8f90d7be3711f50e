"""The candidate models, their variances, the Type III tests and the index, as tables."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import pandas as pd

from reports.cpue.series import PARTS, Series, in_words
from reports.frame import formats
from reports.frame.blocks import Table

_AIC_OF_2014 = (
    "AIC is n ln(MSE) + 2p, as in Brodziak et al. (2014), and the lowest wins. The usual AIC comes from the normal "
    "likelihood."
)
_AIC = "The lowest AIC wins. It counts the variances as well as the fixed parameters."


def selection(series: Series) -> list[Table]:
    return [
        _candidates(series, str(part), models.reset_index(drop=True))
        for part, models in series.models.groupby("part", sort=False)
    ]


def _candidates(series: Series, part: str, models: pd.DataFrame) -> Table:
    shown = pd.DataFrame(
        {
            "Model": models["model"].map(in_words) + models["selected"].map({True: " (chosen)", False: ""}),
            "Parameters": models["parameter_count"],
            "R²": models["r_squared"],
            "MSE": models["mse"],
            "AIC": models["aic"],
            "ΔAIC": models["delta_aic"],
            "Weight": models["weight"],
        }
    ).dropna(axis="columns", how="all")
    if series.is_of_2014:
        shown["Usual AIC"] = models["aic_likelihood"]
    unjudged = [
        f"{in_words(str(row.model))}: {row.note}" for row in models.dropna(subset="note").itertuples()
    ]
    return Table(
        f"Candidate models of the {PARTS[part].lower()}, {series.label}.",
        shown,
        dict.fromkeys(["AIC", "ΔAIC", "Usual AIC"], _fixed(1))
        | dict.fromkeys(["R²", "MSE", "Weight"], _fixed(3))
        | {"Parameters": formats.whole},
        note=" ".join([_AIC_OF_2014 if series.is_of_2014 else _AIC, *unjudged]),
        highlight=models.index[models["selected"]].to_list(),
    )


def variances(series: Series) -> list[Table]:
    rows = series.table("variances")
    if len(rows) < 2:
        return []
    shown = pd.DataFrame(
        {
            "Part": rows["part"].map(PARTS),
            "Term": rows["term"].map(in_words),
            "Levels": rows["level_count"],
            "Standard deviation": rows["sd"],
            "suppressed": rows["suppressed"],
        }
    )
    return [
        Table(
            f"Random intercepts, {series.label}.",
            shown,
            {"Levels": formats.whole, "Standard deviation": _fixed(3)},
            note="The size of a catch is on the log scale, and its chance on the logit scale.",
        )
    ]


def type_iii(series: Series) -> Table:
    terms = series.table("terms")
    names = terms["term"].map(in_words)
    shown = pd.DataFrame(
        {
            "Term": names.str.capitalize() if series.is_of_2014 else names,
            "Degrees of freedom": terms["df"],
            "Sum of squares": terms["sum_of_squares"],
            "Mean square": terms["mean_square"],
            "F": terms["f_value"],
            "P": terms["p_value"],
        }
    )
    return Table(
        f"Type III tests of the size of a catch, {series.label}: what each term explains that the others cannot.",
        shown.dropna(axis="columns", how="all"),
        {"P": lambda p: "<0.0001" if p < 1e-4 else _fixed(4)(p)},
    )


def by_year(series: Series) -> Table:
    rows = series.table("years").merge(series.table("index")[["year", "cpue", "se"]], how="left")
    shown = pd.DataFrame(
        {
            "Year": rows["year"],
            "Trips": rows["trip_count"],
            "Fishers": rows["fisher_count"],
            "Chance of a catch": rows["probability"],
            "Standardised": rows["cpue"],
            "SE": rows["se"],
            **{label: rows["year"].map(values) for label, values in series.comparisons.items()},
            "suppressed": rows["suppressed"] | (rows["is_indexed"] & rows["cpue"].isna()),
        }
    )
    return Table(
        f"CPUE by year in {series.unit}, {series.label}.",
        shown if rows["probability"].notna().any() else shown.drop(columns="Chance of a catch"),
        {"Trips": formats.whole, "Fishers": formats.whole, "Chance of a catch": formats.percent},
        folded=True,
    )


def _fixed(decimals: int) -> Callable[[Any], str]:
    return lambda value: formats.MISSING if pd.isna(value) else f"{value:,.{decimals}f}"

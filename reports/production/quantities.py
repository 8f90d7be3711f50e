"""The model's quantities as a reader knows them."""

import pandas as pd

from reports.frame.run import Run

NAMES = {
    "msy": "MSY",
    "msy_reported": "MSY as reported catch",
    "b_msy": "Biomass at MSY",
    "h_msy": "Harvest rate at MSY",
    "r": "Growth rate, r",
    "k": "Carrying capacity, K",
    "shape": "Curve shape, M",
    "p1": "First-year biomass / K",
    "q": "Catchability, q",
    "sigma2": "Process variance",
    "tau2": "Observation variance",
    "radius": "Survey radius",
    "biomass": "Biomass",
    "harvest_rate": "Harvest rate",
    "b_over_bmsy": "Biomass / biomass at MSY",
    "h_over_hmsy": "Harvest rate / rate at MSY",
}


def name(quantity: str, series: object = None, year: object = None) -> str:
    """Such as "Catchability, q (late)" or "Biomass (2013)"."""
    text = NAMES.get(quantity, quantity.replace("_", " ").capitalize())
    which = ", ".join(str(part).removesuffix(".0") for part in (series, year) if pd.notna(part))
    return f"{text} ({which})" if which else text


def in_order(rows: pd.DataFrame) -> pd.DataFrame:
    order = {quantity: position for position, quantity in enumerate(NAMES)}
    return rows.sort_values("quantity", key=lambda names: names.map(order), kind="stable", ignore_index=True)


def mean(run: Run, quantity: str) -> float:
    return float(run.estimates(quantity)["mean"].iloc[0])


def weight_unit(run: Run) -> str:
    return run.estimates("b_msy")["unit"].fillna("").iloc[0]


def catch_name(run: Run) -> str:
    """Limits apply to reported catch, which needs saying only where the model adds other catch to it."""
    reported = run.estimates("msy_reported")
    return "reported catch" if len(reported) and reported["mean"].iloc[0] < mean(run, "msy") else "catch"


def final_status(run: Run) -> pd.Series:
    return run.table("stock_status", scenario="base").iloc[0]

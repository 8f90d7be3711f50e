"""The model's quantities as a reader knows them."""

import pandas as pd

from reports.frame.run import Run
from warehouse.runs.key_figures import point_estimate_of

NAMES = {
    "msy": "MSY",
    "msy_reported": "MSY as reported catch",
    "b_msy": "Biomass at MSY",
    "h_msy": "Harvest rate at MSY",
    "r": "Growth rate, r",
    "k": "Carrying capacity, K",
    "shape": "Curve shape, M",
    "m": "Curve shape, m",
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


def point_estimate(run: Run) -> str:
    """`median` or `mean`: the column of `estimates` that the run quotes."""
    return point_estimate_of(run.record.get("settings_json"))


def point(run: Run, quantity: str) -> float:
    return float(run.estimates(quantity)[point_estimate(run)].iloc[0])


def ratio_measure(run: Run) -> str:
    """What the run's status ratios are, for a label."""
    return "median" if point_estimate(run) == "median" else "ratio of means"


def ratio_by_year(run: Run, ratio: str, scenario: str = "base") -> pd.Series:
    """`b_over_bmsy` or `h_over_hmsy`, by the run's measure."""
    if point_estimate(run) == "median":
        return run.estimates(ratio, scenario).set_index("year")["median"]
    return run.estimates(f"{ratio}_of_means", scenario).set_index("year")["mean"]


def weight_unit(run: Run) -> str:
    return run.estimates("b_msy")["unit"].fillna("").iloc[0]


def catch_name(run: Run) -> str:
    """Limits apply to reported catch, which needs saying only where the model adds other catch to it."""
    reported = run.estimates("msy_reported")
    return "reported catch" if len(reported) and reported["mean"].iloc[0] < mean(run, "msy") else "catch"


def final_status(run: Run, scenario: str = "base") -> pd.Series:
    """The row of `stock_status`, with its two ratios by the run's measure."""
    status = run.table("stock_status", scenario=scenario).iloc[0].copy()
    for ratio in ("b_over_bmsy", "h_over_hmsy"):
        status[ratio] = ratio_by_year(run, ratio, scenario)[status["year"]]
    return status

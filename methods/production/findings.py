"""A production assessment's findings, in plain words."""

from __future__ import annotations

import pandas as pd

from methods.production.settings import PointEstimate
from reports.frame.formats import percent, quantity, was


def status_sentences(status: pd.Series, estimates: pd.DataFrame, point: PointEstimate) -> list[str]:
    year, share = int(status["year"]), status["overfished_below"]
    threshold = "that level" if share == 1 else f"{share * 100:g}% of that level"
    rate = "that rate"
    if pd.notna(slope := status["overfishing_slope_below"]):
        rate = f"the overfishing threshold, which falls with biomass below {slope * 100:g}% of B_MSY,"
    medians = estimates[estimates["year"] == year].set_index("quantity")["median"]
    ratios, label = (medians, "median") if point == "median" else (status, "ratio of means")
    return [
        f"In {year} the stock {was(status['p_overfished'])} overfished. Biomass was "
        f"{ratios['b_over_bmsy']:.0%} ({label}) of the level that gives the maximum sustainable yield (MSY); "
        f"the probability that it was below {threshold} is {percent(status['p_overfished'])}.",
        f"Overfishing {was(status['p_overfishing'])} occurring. The harvest rate was "
        f"{ratios['h_over_hmsy']:.0%} ({label}) of the rate that gives MSY; the probability that it was above "
        f"{rate} is {percent(status['p_overfishing'])}.",
    ]


def msy_sentence(estimates: pd.DataFrame, point: PointEstimate) -> str:
    total, reported = (estimates[estimates["quantity"] == name].iloc[0] for name in ("msy", "msy_reported"))
    unit = total["unit"]
    interval = f"80% interval {quantity(total['q10'], None)} to {quantity(total['q90'], None)}"
    text = f"MSY is about {quantity(total[point], unit)} a year ({point}; {interval})"
    if reported[point] < total[point]:
        text += f", of which {quantity(reported[point], unit)} is reported catch"
    return f"{text}."


def main_limit(limits: pd.DataFrame) -> pd.Series | None:
    """Of one scenario's rows, the limit at the highest risk up to one half, or else at the lowest above."""
    found = limits.dropna(subset="catch_limit").sort_values("risk")
    allowed = found[found["risk"] <= 0.5]
    return allowed.iloc[-1] if len(allowed) else found.iloc[0] if len(found) else None


def scorecard_sentence(scorecard: pd.DataFrame) -> str:
    counts = scorecard["verdict"].value_counts()
    failed = scorecard.loc[scorecard["verdict"] == "fail", "diagnostic"].unique()
    tally = ", ".join(f"{counts.get(verdict, 0)} {verdict}" for verdict in ("pass", "warn", "fail"))
    return f"Diagnostics: {tally}" + (f" ({'; '.join(failed)})." if len(failed) else ".")

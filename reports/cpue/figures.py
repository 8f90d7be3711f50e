"""The index, how it came to differ from nominal CPUE, and the residuals."""

from __future__ import annotations

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from reports.cpue.tables import in_words
from reports.frame import plots
from reports.frame.blocks import Figure
from reports.frame.run import Run

_TERM_COLOURS = {
    "year": plots.GREY,
    "area": plots.ORANGE,
    "quarter": plots.GREEN,
    "area:quarter": plots.PURPLE,
    "license": plots.BLUE,
}
_COMPARISONS = (
    ("nominal", "Nominal", plots.GREY, ":"),
    ("single_series", "Single series", plots.ORANGE, "--"),
)


def index(run: Run, period: str) -> Figure:
    rows = _every_year(run.table("cpue_index", series=period))
    weight = plots.panel(f"CPUE, {period} period", y="lb per trip", years=True)
    trend = plots.panel("Each relative to its own mean", y="Relative CPUE", years=True)
    for axes, relative in ((weight, False), (trend, True)):
        level = rows["cpue"].mean() if relative else 1
        cpue, spread = rows["cpue"] / level, np.exp(1.96 * rows["se"] / rows["cpue"])
        plots.band(axes, rows.index, cpue, cpue / spread, cpue * spread, label="Standardised")
        axes.plot(rows.index, plots.floats(cpue), ".", color=plots.BLUE)
        for name, label, colour, style in _COMPARISONS:
            other = run.table("cpue_index", series=name).set_index("year")["cpue"].reindex(rows.index)
            level = other[rows["cpue"].notna()].mean() if relative else 1
            axes.plot(rows.index, plots.floats(other / level), style, color=colour, label=label)
        axes.set_ylim(bottom=0)
        plots.legend(axes)
    return Figure(
        [weight, trend],
        "The standardised index with its 95% interval, beside mean catch per trip (nominal) and one model fitted "
        "to all years (single series). The assessment uses the trend of the index and not its level.",
        f"Lines of standardised, nominal and single-series CPUE by year in the {period} period.",
    )


def steps_and_influence(run: Run, period: str) -> list[Figure]:
    influence = run.table("cpue_influence", series=period)
    if influence.empty:
        return []
    steps = plots.panel("Adding one term at a time", y="Relative CPUE", years=True)
    for term, rows in run.table("cpue_steps", series=period).groupby("term", sort=False):
        _line(
            steps,
            rows,
            "relative_cpue",
            str(term),
            "Year only" if term == "year" else f"+ {in_words(str(term))}",
        )
    pull = plots.panel("Influence of each term", y="Factor on nominal CPUE", years=True)
    plots.reference(pull, 1)
    for term, rows in influence.groupby("term", sort=False):
        _line(pull, rows, "influence", str(term), in_words(str(term)).capitalize())
    for axes in (steps, pull):
        plots.legend(axes)
    return [
        Figure(
            [steps, pull],
            "The year effect as each term joins the model, and each term's influence. An influence above 1 means "
            "that the year's mix of areas, seasons or fishers raised its catch rate; the model takes that out. "
            "Both are of the trips that caught something.",
            f"Step and influence plots for the {period} period.",
        )
    ]


def residuals(run: Run, period: str) -> Figure:
    panels = []
    for grouping, title, label in (
        ("fitted", "Residuals by fitted value", "Fitted log catch (lb)"),
        ("year", "Residuals by year", ""),
    ):
        rows = run.table("cpue_residuals", series=period, grouped_by=grouping)
        axes = plots.panel(title, x=label, y="Studentised residual", years=grouping == "year", height=2.8)
        for value in (-1.2816, 0, 1.2816):  # the normal distribution's 10%, 50% and 90% points
            plots.reference(axes, value)
        plots.points(axes, rows["position"], rows["median"], rows["q10"], rows["q90"], colour=plots.BLUE)
        panels.append(axes)
    scores = run.table("cpue_residuals", series=period, grouped_by="normal_score")
    normal = plots.panel(
        "Residuals against the normal", x="Normal score", y="Studentised residual", height=2.8
    )
    normal.axline((0, 0), slope=1, color=plots.GREY, linestyle="--", linewidth=1.2)
    normal.plot(plots.floats(scores["position"]), plots.floats(scores["mean"]), "o", markersize=3)
    return Figure(
        [*panels, normal],
        "Each dot is a group of trips, since single trips are confidential. Bars span the middle 80% of a group. "
        "If errors are normal with one variance, dots and the ends of bars follow the dashed lines.",
        f"Residuals by fitted value, by year and against normal scores, for the {period} period.",
    )


def _line(axes: Axes, rows: pd.DataFrame, column: str, term: str, label: str) -> None:
    rows = _every_year(rows)
    axes.plot(
        rows.index, plots.floats(rows[column]), ".-", color=_TERM_COLOURS[term], label=label, linewidth=1.4
    )


def _every_year(rows: pd.DataFrame) -> pd.DataFrame:
    """So that a line breaks at a year without a value."""
    return rows.set_index("year").reindex(range(rows["year"].min(), rows["year"].max() + 1))

"""The index, and how it came to differ from nominal CPUE."""

from __future__ import annotations

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from reports.cpue.series import Series, in_words
from reports.frame import plots
from reports.frame.blocks import Figure

_COMPARISON_STYLES = {"Nominal": (plots.GREY, ":"), "Single series": (plots.ORANGE, "--")}
_TERM_COLOURS = (
    plots.GREY,
    plots.ORANGE,
    plots.GREEN,
    plots.PURPLE,
    plots.BLUE,
    plots.RED,
    plots.SKY,
    plots.INK,
)
_TERM_STYLES = (".-", ".--", ".:")
_STEPS = {"year": "Year only", "presence": "× chance of a catch"}


def index(series: Series) -> Figure:
    rows, comparisons = _every_year(series.table("index")), series.comparisons
    weight = plots.panel(f"CPUE, {series.label}", y=series.unit, years=True)
    trend = plots.panel("Each relative to its own mean", y="Relative CPUE", years=True)
    for axes, relative in ((weight, False), (trend, True)):
        level = rows["cpue"].mean() if relative else 1
        cpue, spread = rows["cpue"] / level, np.exp(1.96 * rows["se"] / rows["cpue"])
        plots.band(axes, rows.index, cpue, cpue / spread, cpue * spread, label="Standardised")
        axes.plot(rows.index, plots.floats(cpue), ".", color=plots.BLUE)
        for label, values in comparisons.items():
            colour, style = _COMPARISON_STYLES[label]
            other = values.reindex(rows.index)
            level = other[rows["cpue"].notna()].mean() if relative else 1
            axes.plot(rows.index, plots.floats(other / level), style, color=colour, label=label)
        axes.set_ylim(bottom=0)
        plots.legend(axes)
    single = " and one model fitted to all years (single series)" if series.is_of_2014 else ""
    return Figure(
        [weight, trend],
        f"The standardised index with its 95% interval, beside the mean catch rate (nominal){single}. The "
        "assessment uses the trend of the index and not its level.",
        f"Lines of standardised and nominal CPUE by year for the {series.label}.",
    )


def steps_and_influence(series: Series) -> list[Figure]:
    influence = series.table("influence")
    if influence.empty:
        return []
    steps = plots.panel("Adding one term at a time", y="Relative CPUE", years=True, height=3.8)
    pull = plots.panel("Influence of each term", y="Factor on nominal CPUE", years=True, height=3.8)
    plots.reference(pull, 1)
    for position, (term, rows) in enumerate(series.table("steps").groupby("term", sort=False)):
        words = in_words(str(term))
        _line(steps, rows, "relative_cpue", position, _STEPS.get(str(term), f"+ {words}"))
        if len(own := influence[influence["term"] == term]):
            _line(pull, own, "influence", position, words)
    for axes in (steps, pull):
        plots.legend(axes)
    return [
        Figure(
            [steps, pull],
            "The index as each term joins the model, and each term's influence. An influence above 1 means that the "
            "year's mix of areas, seasons, conditions or fishers raised its catch rate; the model takes that out. "
            "The terms are those of the trips that caught something.",
            f"Step and influence plots for the {series.label}.",
        )
    ]


def _line(axes: Axes, rows: pd.DataFrame, column: str, position: int, label: str) -> None:
    rows = _every_year(rows)
    turn, colour = divmod(position, len(_TERM_COLOURS))
    style = _TERM_STYLES[turn % len(_TERM_STYLES)]
    axes.plot(
        rows.index, plots.floats(rows[column]), style, color=_TERM_COLOURS[colour], label=label, linewidth=1.4
    )


def _every_year(rows: pd.DataFrame) -> pd.DataFrame:
    """So that a line breaks at a year without a value."""
    return rows.set_index("year").reindex(range(rows["year"].min(), rows["year"].max() + 1))

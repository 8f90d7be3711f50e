"""The residuals of the trips that caught something, in groups."""

from __future__ import annotations

import pandas as pd
from matplotlib.axes import Axes

from reports.cpue.series import Series, in_words
from reports.frame import plots
from reports.frame.blocks import Figure

MOST_NAMED_LEVELS = 24
CHARACTERS_ACROSS = 45


def overall(series: Series) -> Figure:
    fitted = _panel(series.table("residuals", grouped_by="fitted"), "fitted value", "Fitted log CPUE")
    yearly = _panel(series.table("residuals", grouped_by="year"), "year", "", years=True)
    scores = series.table("residuals", grouped_by="normal_score")
    normal = plots.panel(
        "Residuals against the normal", x="Normal score", y="Studentised residual", height=2.8
    )
    normal.axline((0, 0), slope=1, color=plots.GREY, linestyle="--", linewidth=1.2)
    normal.plot(plots.floats(scores["position"]), plots.floats(scores["mean"]), "o", markersize=3)
    return Figure(
        [fitted, yearly, normal],
        "Each dot is a group of trips, since single trips are confidential. Bars span the middle 80% of a group. "
        "If errors are normal with one variance, dots and the ends of bars follow the dashed lines.",
        f"Residuals by fitted value, by year and against normal scores, for the {series.label}.",
    )


def by_term(series: Series) -> list[Figure]:
    groups = series.table("residuals", grouped_by="term").dropna(subset="median")
    groups = groups[groups.duplicated("term", keep=False)]  # A term of one value has nothing to show.
    if groups.empty:
        return []
    panels = []
    for term, rows in groups.groupby("term", sort=False):
        words = in_words(str(term))
        if rows["level"].isna().all():
            panels.append(_panel(rows, words, words))
            continue
        axes = _panel(rows.assign(position=range(len(rows))), words, f"{words}, level by level")
        named = list(rows["level"]) if len(rows) <= MOST_NAMED_LEVELS else []
        crowded = sum(len(level) + 1 for level in named) > CHARACTERS_ACROSS
        axes.set_xticks(range(len(named)), [level[:14] for level in named], rotation=90 if crowded else 0)
        panels.append(axes)
    return [
        Figure(
            panels,
            "The same residuals by each term but the fisher. A curve along a slope calls for a transform or a "
            "spline, and bars of unlike length show that the variance is not constant.",
            f"Residuals by each term of the model of the {series.label}.",
        )
    ]


def _panel(rows: pd.DataFrame, grouping: str, label: str, years: bool = False) -> Axes:
    axes = plots.panel(f"Residuals by {grouping}", x=label, y="Studentised residual", years=years, height=2.8)
    for value in (-1.2816, 0, 1.2816):  # the normal distribution's 10%, 50% and 90% points
        plots.reference(axes, value)
    plots.points(axes, rows["position"], rows["median"], rows["q10"], rows["q90"], colour=plots.BLUE)
    return axes

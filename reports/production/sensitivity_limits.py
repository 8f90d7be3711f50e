"""The catch limit under every sensitivity, ranked, and the pull of each index value on it."""

import textwrap

import pandas as pd
from matplotlib.axes import Axes

from reports.frame import formats, plots
from reports.frame.blocks import Block, Figure
from reports.frame.run import Run
from reports.production import quantities

_KINDS = {
    "sensitivity": ("Another assumption", plots.BLUE),
    "leave_out": ("An index left out", plots.PURPLE),
    "influence": ("One value left out", plots.ORANGE),
}


def main_limits(run: Run) -> pd.DataFrame:
    """Each compared model's limit in the first year at an even risk, with its row of `fits`. May be empty."""
    rows = run.table("sensitivity_limits", bridge="base", risk=0.5)
    rows = rows[rows["year"] == rows["year"].min()]
    return rows.merge(run.table("fits")[["scenario", "purpose", "description"]])


def blocks(run: Run) -> list[Block]:
    rows = main_limits(run)
    varied = rows[rows["purpose"].isin(_KINDS)]
    if varied.empty:
        return []
    reference = rows[~rows["purpose"].isin(_KINDS)].iloc[-1]
    ranked = varied.sort_values("change", key=abs, ascending=False, kind="stable", ignore_index=True)
    figures: list[Block] = [
        Figure(
            _ranking(ranked, reference, quantities.catch_name(run)),
            f"The catch limit for {formats.year(reference['year'])} at a 50% "
            "risk of overfishing under each sensitivity, largest change first. Each is a fit of its own, so a "
            "change of a few percent may be sampling noise.",
            f"The catch limit under each sensitivity, ranked. The first is: {ranked['description'].iloc[0]}.",
        )
    ]
    if run.has("index_influence"):
        figures.append(
            Figure(
                _influence(run.table("index_influence"), rows),
                "How the limit would move without each index value. The dots are screened from one fit, which "
                "understates large changes. The values that screened worst were refitted.",
                "The change in the catch limit without each index value, by year.",
            )
        )
    return figures


def _ranking(ranked: pd.DataFrame, reference: pd.Series, catch_name: str) -> Axes:
    scale = formats.scale_for(ranked["catch_limit"], reference["unit"])
    axes = plots.panel(
        "The limit under each sensitivity",
        x=scale.label(f"Limit on {catch_name}"),
        wide=True,
        height=1.7 + 0.3 * len(ranked),
    )
    origin, values = scale(reference["catch_limit"]), scale(ranked["catch_limit"])
    for purpose, (label, colour) in _KINDS.items():
        if len(own := values[ranked["purpose"] == purpose].dropna()):
            axes.barh(own.index, own - origin, left=origin, height=0.65, color=colour, label=label)
    for position, (value, change) in enumerate(zip(values, ranked["change"], strict=True)):
        text = "no limit found" if pd.isna(value) else formats.exact(value)
        text += "" if pd.isna(change) else f" ({change:+z.0%})"
        side = -1 if value < origin else 1
        axes.annotate(
            text,
            (origin if pd.isna(value) else value, position),
            xytext=(4 * side, 0),
            textcoords="offset points",
            ha="left" if side > 0 else "right",
            va="center",
            fontsize=9,
        )
    name = textwrap.shorten(reference["description"], 60, placeholder="…")
    axes.axvline(origin, color=plots.INK, linewidth=1.2, label=f"{name}: {formats.exact(origin)}")
    axes.set_yticks(ranked.index, [textwrap.fill(text, 44, max_lines=2) for text in ranked["description"]])
    axes.use_sticky_edges = False
    axes.margins(x=0.25)
    axes.set_ylim(len(ranked) - 0.4, -0.6)
    axes.grid(False)
    axes.tick_params(axis="y", length=0)
    plots.legend(axes)
    return axes


def _influence(screened: pd.DataFrame, main: pd.DataFrame) -> Axes:
    axes = plots.panel(
        "The pull of each index value", y="Change in the limit without it", years=True, wide=True
    )
    for position, (name, rows) in enumerate(screened.groupby("series", sort=False)):
        axes.plot(rows["year"], rows["screened_change"], "o", color=plots.colour(position), label=str(name))
    refitted = screened.merge(main[["scenario", "change"]])
    if len(refitted):
        axes.plot(
            refitted["year"], refitted["change"], "D", ms=7, mfc="none", mec=plots.INK, label="Refitted"
        )
    plots.reference(axes, 0)
    plots.percent_axis(axes)
    plots.legend(axes)
    return axes

"""Each territory's catch and three-year mean against its limits."""

from __future__ import annotations

import pandas as pd
from matplotlib.axes import Axes

from reports.frame import formats, plots
from reports.frame.blocks import Block, Figure, Paragraph, Section, Table
from reports.monitoring.figures import STOCKS, Figures

YEARS_SHOWN = 10
_RULE = (
    "Where the mean catch of the last three years exceeds the ACL, the next ACL and ACT fall by the excess. Passing "
    "only the ACT changes nothing (50 CFR 665.408). The next limits are those loaded for the next year, taken as not yet "
    "lowered, or failing them the year's own."
)
_COLUMNS = {
    "catch_lb": "Catch (lb)",
    "mean_lb": "Three-year mean (lb)",
    "acl_lb": "ACL (lb)",
    "act_lb": "ACT (lb)",
    "overage_lb": "Overage (lb)",
    "next_acl_lb": "Next ACL (lb)",
    "next_act_lb": "Next ACT (lb)",
}


def sections(figures: Figures) -> list[Section]:
    recent = figures.table("territories").sort_values("year").groupby("territory").tail(YEARS_SHOWN)
    each = {STOCKS[name]: rows for name, rows in recent.groupby("territory")}
    if not each:
        return []
    plot = Figure(
        [_panel(name, rows) for name, rows in each.items()],
        "Each year's catch and its mean with the two before, against the ACL. A pale bar is part of a year.",
        "Yearly catch, its three-year mean and the limit.",
    )
    blocks: list[Block] = [Paragraph(_RULE), plot, *(_table(name, rows) for name, rows in each.items())]
    return [Section("The territories", blocks)]


def _panel(name: str, rows: pd.DataFrame) -> Axes:
    scale = formats.scale_for(rows[["catch_lb", "acl_lb"]], "lb")
    axes = plots.panel(name, y=scale.label("Catch"), years=True)
    colours = [plots.SKY if whole else plots.PALE for whole in rows["is_complete"].eq(True)]
    axes.bar(rows["year"], scale(plots.floats(rows["catch_lb"])), color=colours, label="Catch")
    axes.plot(
        rows["year"], scale(plots.floats(rows["mean_lb"])), "o-", color=plots.INK, label="Three-year mean"
    )
    limits = rows.dropna(subset="acl_lb")
    if len(limits):
        axes.hlines(
            scale(limits["acl_lb"]), limits["year"] - 0.5, limits["year"] + 0.5, plots.RED, label="ACL"
        )
    plots.legend(axes)
    return axes


def _table(name: str, rows: pd.DataFrame) -> Table:
    rows = rows.iloc[::-1]
    source = rows["origin"].str.capitalize() + rows["is_complete"].map({True: "", False: ", partial"})
    shown = pd.concat(
        [rows["year"].rename("Year"), source.rename("Source"), rows[list(_COLUMNS)].round()], axis=1
    )
    return Table(
        f"{name}: catch against the limits.",
        shown.rename(columns=_COLUMNS).assign(suppressed=rows["suppressed"]),
        public=[_COLUMNS["acl_lb"], _COLUMNS["act_lb"]],
    )

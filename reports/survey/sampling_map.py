"""The frame and the sampled density, drawn from the cells' own coordinates."""

from __future__ import annotations

import math
from functools import partial
from typing import Any

import pandas as pd
from matplotlib import ticker
from matplotlib.axes import Axes

from reports.frame import plots
from reports.frame.blocks import Figure, Section
from reports.frame.run import Run

FRAME_COLOUR = "#c9dcea"
MOST_CLOSE_UPS = 8
CELL_DEGREES = 0.0045
# From this many pounds per camera unit: the label, colour and marker area.
DENSITY_CLASSES = (
    (0, "Under 2", plots.ORANGE, 12),
    (2, "2 to 10", plots.RED, 26),
    (10, "10 or more", "#6b1040", 56),
)


def sections(run: Run, survey: str) -> list[Section]:
    cells = run.table("survey_cells").dropna(subset=["latitude_deg", "longitude_deg"])
    if cells.empty:
        return []
    samples = run.table("survey_samples", survey=survey).merge(cells.drop(columns="stratum"), on="psu")
    whole = _map("The frame and its samples", cells, samples, wide=True)
    plots.legend(whole)
    blocks = [
        Figure(
            whole,
            f"The frame's {len(cells):,} cells in pale blue, and the PSUs of {survey} by pounds of all "
            "species per camera unit.",
            "Map of the survey's frame, with sampled cells marked by density",
        )
    ]
    islands = cells["island"].value_counts().index[:MOST_CLOSE_UPS]
    if len(islands) > 1:
        close_ups = [
            _map(island, cells[cells["island"] == island], samples[samples["island"] == island])
            for island in islands
        ]
        blocks.append(Figure(close_ups, "The same, island by island.", "A map of each island's samples"))
    return [Section("Where the fish were found", blocks)]


def _map(title: str, cells: pd.DataFrame, samples: pd.DataFrame, *, wide: bool = False) -> Axes:
    axes = plots.panel(title, wide=wide, height=6.0 if wide else 3.6)

    def draw(rows: pd.DataFrame, **style: Any) -> None:
        if len(rows):
            axes.scatter(rows["longitude_deg"], rows["latitude_deg"], **style)

    draw(cells, s=_cell_area(cells, axes), marker="s", color=FRAME_COLOUR, linewidths=0, rasterized=True)
    density = samples["biomass_lb_per_unit"]
    draw(samples[density == 0], s=4, color=plots.GREY, linewidths=0, label="None")
    draw(samples[density.isna()], s=14, marker="x", color=plots.INK, linewidths=0.8, label="Not measured")
    classes = pd.cut(
        density.where(density > 0), [*(c[0] for c in DENSITY_CLASSES), math.inf], right=False, labels=False
    )
    for position, (_, label, colour, area) in enumerate(DENSITY_CLASSES):
        draw(
            samples[classes == position],
            s=area,
            color=colour,
            edgecolors="white",
            linewidths=0.4,
            label=label,
        )

    axes.set_aspect(1 / math.cos(math.radians(cells["latitude_deg"].mean())), adjustable="datalim")
    axes.grid(False)
    for axis, sides in ((axes.xaxis, "EW"), (axes.yaxis, "NS")):
        axis.set_major_locator(ticker.MaxNLocator(4, steps=[1, 2, 5, 10]))
        axis.set_major_formatter(partial(_degrees, sides))
    return axes


def _cell_area(cells: pd.DataFrame, axes: Axes) -> float:
    """The marker area, in square points, at which neighbouring cells about touch."""
    degrees = max(cells[column].max() - cells[column].min() for column in ("latitude_deg", "longitude_deg"))
    side = axes.bbox.width / axes.figure.dpi * 72 * CELL_DEGREES / max(degrees, CELL_DEGREES)
    return min(max(side**2, 3), 60)


def _degrees(sides: str, degrees: float, position: int) -> str:
    return f"{abs(degrees):g}°{sides[int(degrees < 0)]}"

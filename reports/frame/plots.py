"""The house style for matplotlib, and the pieces that most figures need."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any
from weakref import WeakKeyDictionary

import matplotlib
import numpy as np
import pandas as pd
from cycler import cycler
from matplotlib import ticker
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

# Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness.
BLUE, ORANGE, GREEN, RED, SKY, PURPLE, YELLOW = (
    "#0072b2", "#e69f00", "#009e73", "#d55e00", "#56b4e9", "#cc79a7", "#f0e442",
)  # fmt: skip
INK, GREY, PALE = "#1c2b36", "#66747f", "#e3e8ec"
COLOURS = (BLUE, ORANGE, GREEN, RED, SKY, PURPLE, GREY, YELLOW)

# Inches. At a phone's width a panel's text is still about 11 pixels high.
SMALL_WIDTH, PANEL_WIDTH, WIDE_WIDTH = 2.5, 4.6, 9.4
TITLE_CHARACTERS_PER_INCH = 9.5
LEGEND_CHARACTERS_PER_LINE = 58

BARS: WeakKeyDictionary[Artist, tuple[np.ndarray, np.ndarray]] = WeakKeyDictionary()
"""The positions and heights of each layer of `stacked_bars`, whose outline cannot tell a blank from a zero."""

STYLE: dict[Any, Any] = {
    "text.parse_math": False,  # a "$" in a user's series name is a dollar sign
    "text.usetex": False,
    "text.color": INK,
    "text.hinting": "none",
    "font.family": "DejaVu Sans",
    "font.size": 10,
    "svg.fonttype": "none",
    "svg.hashsalt": "bottomfish",
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": GREY,
    "axes.labelcolor": INK,
    "axes.titlesize": 10.5,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "axes.titley": 1.0,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.axisbelow": True,
    "axes.xmargin": 0.02,
    "axes.formatter.useoffset": False,
    "grid.color": PALE,
    "xtick.color": GREY,
    "ytick.color": GREY,
    "xtick.labelcolor": INK,
    "ytick.labelcolor": INK,
    "lines.linewidth": 1.8,
    "lines.markersize": 4,
    "legend.frameon": False,
    "legend.fontsize": 9.5,
    "legend.columnspacing": 1.0,
    "legend.handlelength": 1.5,
    "legend.handletextpad": 0.5,
}


@contextmanager
def house_style() -> Iterator[None]:
    """Pages are built and drawn inside this, whatever the user's matplotlibrc says."""
    defaults = {key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"}
    with matplotlib.rc_context(defaults | STYLE):
        yield


def panel(
    title: str = "", *, x: str = "", y: str = "", years: bool = False, wide: bool = False, height: float = 3.2
) -> Axes:
    """Axes on a figure of their own. `years` keeps the x ticks whole; `wide` fills the page's width."""
    axes = _axes(WIDE_WIDTH if wide else PANEL_WIDTH, height, title, x, y)
    if years:
        axes.xaxis.set_major_locator(
            ticker.MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10], min_n_ticks=1)
        )
        axes.xaxis.set_major_formatter(ticker.StrMethodFormatter("{x:.0f}"))
    return axes


def small_panel(title: str, *, x: str = "") -> Axes:
    """For many plots of one shape: four abreast, two on a phone, with no y axis."""
    axes = _axes(SMALL_WIDTH, 2.0, title, x, "")
    axes.yaxis.set_visible(False)
    axes.spines["left"].set_visible(False)
    axes.xaxis.set_major_locator(ticker.MaxNLocator(3, steps=[1, 2, 2.5, 5, 10]))
    return axes


def _axes(width: float, height: float, title: str, x: str, y: str) -> Axes:
    axes = Figure(figsize=(width, height), layout="constrained").add_subplot()
    line = int(min(width, PANEL_WIDTH) * TITLE_CHARACTERS_PER_INCH)
    axes.set(
        title=textwrap.fill(title, line, max_lines=3, placeholder="…"),
        xlabel=textwrap.fill(x, line + 6),
        ylabel=textwrap.fill(y, int(height * 10.5)),
    )
    return axes


def colour(position: int) -> str:
    return COLOURS[position % len(COLOURS)]


def band(
    axes: Axes, x: Any, middle: Any, low: Any, high: Any, *, colour: str = BLUE, label: str = ""
) -> None:
    """A line in its interval. Missing values leave a gap."""
    x, middle, low, high = (floats(values) for values in (x, middle, low, high))
    axes.fill_between(x, low, high, color=colour, alpha=0.2, linewidth=0)
    axes.plot(x, middle, color=colour, label=label)


def points(
    axes: Axes, x: Any, middle: Any, low: Any, high: Any, *, colour: str = INK, label: str = ""
) -> None:
    """Dots with interval bars."""
    x, middle, low, high = (floats(values) for values in (x, middle, low, high))
    axes.vlines(x, low, high, color=colour, linewidth=1, alpha=0.6)
    axes.plot(x, middle, "o", color=colour, label=label)


def stacked_bars(axes: Axes, parts: pd.DataFrame, colours: Mapping[str, str] | None = None) -> None:
    """A bar for each value of the frame's numeric index, with a layer for each column."""
    x, base = floats(parts.index), np.zeros(len(parts))
    for position, name in enumerate(parts.columns):
        top = base + np.nan_to_num(floats(parts[name]))
        # One outline for a layer draws many times faster than a rectangle for each bar.
        layer = axes.fill_between(
            (x[:, None] + [-0.42, -0.42, 0.42, 0.42]).ravel(),
            np.repeat(base, 4),
            np.column_stack([base, top, top, base]).ravel(),
            color=(colours or {}).get(name, colour(position)),
            linewidth=0,
            label=str(name),
        )
        BARS[layer] = x, floats(parts[name])
        base = top
    axes.set_ylim(bottom=0)


def reference(axes: Axes, value: float, label: str = "", *, colour: str = GREY, style: str = "--") -> None:
    """A level line, named in the legend."""
    axes.axhline(value, color=colour, linestyle=style, linewidth=1.2, label=label)


def percent_axis(axes: Axes, which: str = "y") -> None:
    """Show shares from 0 to 1 as percentages."""
    axis = axes.yaxis if which == "y" else axes.xaxis
    axis.set_major_formatter(ticker.FuncFormatter(lambda share, _: f"{share * 100:.6g}%"))


def legend(axes: Axes) -> None:
    """Name all labelled marks below the plot, where no data can be covered."""
    handles, labels = axes.get_legend_handles_labels()
    if labels:
        labels = [textwrap.fill(label, LEGEND_CHARACTERS_PER_LINE - 5) for label in labels]
        fitting = LEGEND_CHARACTERS_PER_LINE // (max(map(len, labels)) + 5)
        axes.figure.legend(handles, labels, loc="outside lower center", ncols=max(1, fitting))


def floats(values: Any) -> np.ndarray:
    return pd.Series(values).to_numpy(dtype=float, na_value=np.nan)

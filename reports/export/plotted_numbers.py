"""The numbers of a figure, read back from its marks. They can hold nothing that the page withholds."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import dates, ticker
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.collections import (
    Collection,
    FillBetweenPolyCollection,
    LineCollection,
    PathCollection,
    QuadMesh,
)
from matplotlib.colors import to_rgb
from matplotlib.container import BarContainer
from matplotlib.lines import Line2D

from reports.frame import plots

COLUMNS = (
    *("panel", "series", "mark", "x", "x_name", "x_low", "x_high", "y", "y_name", "y_low", "y_high"),
    *("value", "x_axis", "y_axis"),
)
Points = dict[str, Any]


def numbers(panels: Sequence[Axes]) -> pd.DataFrame:
    """A row for each point, in the units of its axes. A gap in a line or a bar is a blank."""
    frames = [
        rows.assign(panel=_one_line(axes.get_title("left")) or f"Panel {position}")
        for position, panel in enumerate(panels, start=1)
        for axes in panel.figure.axes
        for rows in _marks(axes)
    ]
    joined = pd.concat(frames, ignore_index=True) if frames else pd.DataFrame()
    joined = joined.reindex(columns=COLUMNS).replace("", np.nan)
    return joined[[name for name in COLUMNS if name in COLUMNS[:3] or joined[name].notna().any()]]


def _marks(axes: Axes) -> Iterator[pd.DataFrame]:
    artists = [child for child in axes.get_children() if isinstance(child, Line2D | Collection)]
    found = [(_label(bars), _bars(bars)) for bars in axes.containers if isinstance(bars, BarContainer)]
    for artist, following in zip(artists, [*artists[1:], None], strict=False):
        line = following if _is_interval_of(artist, following) else None
        points = _points(axes, artist)
        # A plain rectangle is background, as are a Kobe plot's quarters.
        if points and (line or _label(artist) or points["mark"] != "band" or len(points["x"]) > 2):
            found.append((_label(artist) or _label(line), points))
    unnamed: Counter[str] = Counter()
    for label, points in found:
        unnamed[points["mark"]] += not label
        rows = pd.DataFrame(points).assign(series=label or f"{points['mark']} {unnamed[points['mark']]}")
        yield _with_axis(_with_axis(rows, "x", axes.xaxis), "y", axes.yaxis)


def _points(axes: Axes, artist: Artist) -> Points | None:
    if artist in plots.BARS:
        x, heights = plots.BARS[artist]
        return {"mark": "stacked bar", "x": x, "y": heights}
    if isinstance(artist, Line2D):
        return _line(axes, artist)
    if isinstance(artist, FillBetweenPolyCollection):
        return _band(artist)
    if isinstance(artist, LineCollection):
        return _intervals(artist)
    if isinstance(artist, PathCollection):
        x, y = np.ma.filled(artist.get_offsets(), np.nan).T
        return {"mark": "point", "x": x, "y": y}
    if isinstance(artist, QuadMesh):
        corners = np.asarray(artist.get_coordinates())
        x, y = ((corners[:-1, :-1] + corners[1:, 1:]) / 2).reshape(-1, 2).T
        values: np.ndarray = np.ma.asarray(artist.get_array(), dtype=float).filled(np.nan)
        return {"mark": "cell", "x": x, "y": y, "value": values.ravel()}
    return None


def _line(axes: Axes, line: Line2D) -> Points:
    x, y = np.asarray(line.get_xydata()).T
    # On the other axis these have a place in the panel, not a value.
    if line.get_transform() is axes.get_yaxis_transform():
        return {"mark": "level", "y": np.unique(y)}
    if line.get_transform() is axes.get_xaxis_transform():
        return {"mark": "place", "x": np.unique(x)}
    return {"mark": "point" if line.get_linestyle() == "None" else "line", "x": x, "y": y}


def _band(band: FillBetweenPolyCollection) -> Points:
    """Each outline is a start, one edge forward, an end, the other edge backward, and the start again."""
    edges = [np.empty((0, 3))]
    for path in band.get_paths():
        outline = np.asarray(path.vertices)
        count = (len(outline) - 3) // 2
        edges.append(np.column_stack([outline[1 : count + 1], outline[count + 2 : -1][::-1, 1]]))
    x, first, second = np.vstack(edges).T
    return {"mark": "band", "x": x, "y_low": np.minimum(first, second), "y_high": np.maximum(first, second)}


def _intervals(lines: LineCollection) -> Points:
    ends = [segment.ravel() for segment in lines.get_segments() if len(segment) == 2]
    left, bottom, right, top = np.reshape(ends, (-1, 4)).T
    if (left == right).all():
        return {"mark": "interval", "x": left, "y_low": bottom, "y_high": top}
    return {"mark": "interval", "y": bottom, "x_low": left, "x_high": right}


def _bars(bars: BarContainer) -> Points:
    """A bar's value is where it ends."""
    x, y, width, height = np.reshape(
        [(*bar.get_xy(), bar.get_width(), bar.get_height()) for bar in bars], (-1, 4)
    ).T
    if bars.orientation == "horizontal":
        return {"mark": "bar", "x": x + width, "y": np.round(y + height / 2, 9)}
    return {"mark": "bar", "x": np.round(x + width / 2, 9), "y": y + height}


def _is_interval_of(artist: Artist, line: Artist | None) -> bool:
    """A band or error bars are drawn just before their line, in its colour, and only the line has a name."""
    if not isinstance(line, Line2D) or not isinstance(artist, FillBetweenPolyCollection | LineCollection):
        return False
    colours: Any = artist.get_edgecolor() if isinstance(artist, LineCollection) else artist.get_facecolor()
    return len(colours) > 0 and to_rgb(colours[0]) == to_rgb(line.get_color())


def _with_axis(rows: pd.DataFrame, which: str, axis: Axis) -> pd.DataFrame:
    """With the axis's title, and the words or dates that its positions stand for."""
    rows[f"{which}_axis"] = _one_line(axis.get_label_text())
    if which not in rows:
        return rows
    if "Date" in type(axis.get_converter()).__name__:
        rows[which] = rows[which].map(lambda day: f"{dates.num2date(day):%Y-%m-%d}", na_action="ignore")
    elif axis.have_units() or isinstance(axis.get_major_locator(), ticker.FixedLocator):
        places = list(axis.get_majorticklocs())
        names = map(_one_line, axis.get_major_formatter().format_ticks(places))
        rows[f"{which}_name"] = rows[which].map(dict(zip(places, names, strict=True)))
    return rows


def _label(artist: Artist | BarContainer | None) -> str:
    label = "" if artist is None else str(artist.get_label() or "")
    return "" if label.startswith("_") else _one_line(label)


def _one_line(text: str) -> str:
    return " ".join(text.split())

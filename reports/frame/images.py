"""Turns a panel into an image that lives inside the page."""

from __future__ import annotations

import base64
import io
import pickle
import re
import warnings
from dataclasses import dataclass

from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.axis import Axis, XAxis
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure

from reports.frame import formats
from reports.frame.plots import PANEL_WIDTH, house_style, panel

# Text is laid out in DejaVu Sans and shown in the reader's own sans-serif, which is narrower and so fits.
READERS_FONTS = "'Helvetica Neue', Arial, 'Liberation Sans', sans-serif"
NOT_ALLOWED_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


@dataclass(frozen=True)
class Image:
    source: str
    title: str
    size: str
    phone_source: str | None = None
    """A wide panel drawn again at a phone's width, since shrinking it would make its text unreadable."""


def finished(axes: Axes) -> Figure:
    """The panel's figure, ready to draw."""
    figure = axes.get_figure(root=True)
    assert figure is not None
    for each in figure.axes:
        _plain_ticks(each.xaxis)
        _plain_ticks(each.yaxis)
    return figure


def image(axes: Axes) -> Image:
    figure = finished(axes)
    source, title = _embedded(figure), axes.get_title("left").replace("\n", " ")
    if figure.get_figwidth() <= PANEL_WIDTH:
        return Image(source, title, "small" if figure.get_figwidth() < PANEL_WIDTH else "usual")
    figure.set_figwidth(PANEL_WIDTH)
    return Image(source, title, "wide", _embedded(figure))


def image_of_pickle(axes: bytes) -> Image:
    with house_style():
        return image(pickle.loads(axes))


def warm_up() -> None:
    """Loads the fonts and the SVG writer."""
    with house_style():
        image(panel("Title", x="x", y="y"))


def _plain_ticks(axis: Axis) -> None:
    """Matplotlib's own labels would be mathtext on a log axis, and hide a factor such as 1e6 in a corner."""
    plain = ticker.FuncFormatter(lambda value, _: formats.exact(value))
    if isinstance(axis.get_major_formatter(), ticker.LogFormatter):
        low, high = sorted(axis.get_view_interval())
        if high < 100 * low:
            axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))
        axis.set_major_formatter(plain)
        axis.set_minor_locator(ticker.NullLocator())
    elif isinstance(axis.get_major_formatter(), ticker.ScalarFormatter):
        low, high = axis.get_view_interval()
        if not 1800 < low < high < 2200:  # years take no separator
            if isinstance(axis, XAxis) and axis.isDefault_majloc and len(formats.whole(high)) > 4:
                axis.set_major_locator(
                    ticker.MaxNLocator(5 if len(formats.whole(high)) < 8 else 3, steps=[1, 2, 2.5, 5, 10])
                )
            axis.set_major_formatter(plain)


def _embedded(figure: Figure) -> str:
    return "data:image/svg+xml;base64," + base64.b64encode(svg_text(figure).encode()).decode()


def svg_text(figure: Figure) -> str:
    buffer = io.StringIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the browser's fonts draw it
        # Not `savefig`, which draws a figure once to lay it out and again to keep it.
        figure.set_dpi(170)
        FigureCanvasSVG(figure).print_svg(
            buffer, metadata=dict.fromkeys(("Date", "Creator", "Format", "Type"))
        )
    text = buffer.getvalue()
    text = NOT_ALLOWED_IN_XML.sub(" ", text[text.index("<svg") :]).replace("'DejaVu Sans'", READERS_FONTS)
    return re.sub(r"\s*\n\s*", " ", text)

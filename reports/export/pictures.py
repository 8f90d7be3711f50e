"""A figure's panels, laid out as on the page, in one PNG and one SVG."""

from __future__ import annotations

import io
import re
import warnings
from collections.abc import Sequence
from xml.sax.saxutils import escape

import numpy as np
from matplotlib import image
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from reports.frame import images, plots

DOTS_PER_INCH, POINTS_PER_INCH = 200, 72
ROW_WIDTH = 4 * plots.SMALL_WIDTH
Placed = list[tuple[Figure, float, float]]
"""Each panel with its left and top, in inches."""


def pictures(panels: Sequence[Axes], caption: str, alt: str, stamp: str) -> tuple[bytes, str]:
    """The PNG and the SVG, which carry the caption and alt text as metadata. A `stamp` is drawn beneath."""
    placed = _placed([images.finished(axes) for axes in panels])
    if stamp:
        width, height = _size(placed)
        strip = Figure(figsize=(width, 0.3))
        strip.text(0.5, 0.5, stamp, ha="center", va="center", color=plots.RED, weight="bold")
        placed.append((strip, 0, height))
    return _png(placed, caption, alt), _svg(placed, caption, alt)


def _placed(figures: Sequence[Figure]) -> Placed:
    placed: Placed = []
    left = top = 0.0
    for figure in figures:
        if placed and left + figure.get_figwidth() > ROW_WIDTH:
            left, top = 0, _size(placed)[1]
        placed.append((figure, left, top))
        left += figure.get_figwidth()
    return placed


def _size(placed: Placed) -> tuple[float, float]:
    return (
        max(left + figure.get_figwidth() for figure, left, _ in placed),
        max(top + figure.get_figheight() for figure, _, top in placed),
    )


def _png(placed: Placed, caption: str, alt: str) -> bytes:
    width, height = (round(inches * DOTS_PER_INCH) for inches in _size(placed))
    sheet = np.full((height, width, 4), 255, dtype=np.uint8)
    for figure, left, top in placed:
        figure.set_dpi(DOTS_PER_INCH)
        canvas = FigureCanvasAgg(figure)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")
            canvas.draw()
        figure.set_layout_engine(None)  # Laying out is most of the work, and the SVG can use this one.
        dots = np.asarray(canvas.buffer_rgba())
        place = sheet[round(top * DOTS_PER_INCH) :, round(left * DOTS_PER_INCH) :][
            : dots.shape[0], : dots.shape[1]
        ]
        place[:] = dots[: place.shape[0], : place.shape[1]]
    buffer = io.BytesIO()
    image.imsave(
        buffer,
        sheet,
        format="png",
        dpi=DOTS_PER_INCH,
        metadata={"Title": caption, "Description": alt},
        pil_kwargs={"compress_level": 3},
    )
    return buffer.getvalue()


def _svg(placed: Placed, caption: str, alt: str) -> str:
    width, height = (f"{inches * POINTS_PER_INCH:g}" for inches in _size(placed))
    title, description = (escape(images.NOT_ALLOWED_IN_XML.sub(" ", text)) for text in (caption, alt))
    lines = [
        '<?xml version="1.0" encoding="utf-8"?>',
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" role="img" '
        f'width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}">',
        f"<title>{title}</title><desc>{description}</desc>",
        f'<rect width="{width}" height="{height}" fill="white"/>',
    ]
    for number, (figure, left, top) in enumerate(placed):
        drawing = images.svg_text(figure)
        drawing = drawing[drawing.index(">") + 1 : drawing.rindex("</svg>")]
        # Matplotlib gives every drawing the same ids.
        drawing = re.sub(r'( id="|href="#|="url\(#)(?=[^<>]*>)', rf"\1panel{number}-", drawing)
        lines.append(
            f'<g transform="translate({left * POINTS_PER_INCH:g} {top * POINTS_PER_INCH:g})">{drawing}</g>'
        )
    return "\n".join([*lines, "</svg>\n"])

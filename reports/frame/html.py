"""Sections to one self-contained HTML page."""

from __future__ import annotations

import base64
import hashlib
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import jinja2
import numpy as np
import pandas as pd
from markupsafe import Markup, escape

from reports.frame import formats
from reports.frame.blocks import Cell, Figure, Interactive, Note, Section, Table
from reports.frame.drawing import images
from reports.frame.plots import house_style
from warehouse.discovery import folder_of

# Such as "12%", "<1%" or "0.52 to 1.3", which line up on the right like numbers.
LOOKS_NUMERIC = re.compile(r"[-+−<>$(]*\d[\d\s,.%()e+−–-]*(to [-\d,.%e]+\)?)?")


@dataclass(frozen=True)
class ShownColumn:
    heading: str
    numeric: bool
    cells: list[Cell]


def page(
    title: str,
    sections: Sequence[Section],
    *,
    description: str = "",
    byline: str = "",
    banners: Sequence[Note] = (),
    synthetic: bool = False,
) -> str:
    figures = [block for section in sections for block in section.blocks if isinstance(block, Figure)]
    with house_style():
        return render(
            "page.html",
            title=title,
            description=description,
            byline=byline,
            banners=banners,
            synthetic=synthetic,
            images=images([axes for figure in figures for axes in figure.each_panel]),
            sections=[section for section in sections if section.blocks],
            scripts=[
                _hash(b.script) for section in sections for b in section.blocks if isinstance(b, Interactive)
            ],
        )


def render(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(values)


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(folder_of("reports.frame") / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        kind=lambda block: type(block).__name__, columns=_columns, trend=_trend, prose=_prose
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    environment.tests["checksum"] = re.compile("[0-9a-f]{64}").fullmatch
    return environment


def _hash(script: str) -> str:
    return base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()


def _trend(cell: Cell) -> tuple[str, str | None]:
    """A line's points and the height of its reference, in a box of 100 by 30 whose bottom is zero."""
    top = max(*cell.trend, cell.level or 0) or 1
    heights = [f"{29 - 28 * value / top:.1f}" for value in (*cell.trend, cell.level or 0)]
    across = np.linspace(1, 99, len(cell.trend))
    line = " ".join(f"{x:.1f},{y}" for x, y in zip(across, heights, strict=False))
    return line, None if cell.level is None else heights[-1]


def _prose(text: str) -> Markup:
    """Messages are written for the terminal too, with commands and settings in backticks."""
    return Markup(re.sub(r"`([^`\n]+)`", r"<code>\1</code>", str(escape(text))))


def _columns(table: Table) -> list[ShownColumn]:
    frame = table.frame
    withheld = frame["suppressed"].fillna(False) if "suppressed" in frame else [False] * len(frame)
    columns: list[ShownColumn] = []
    for heading, values in frame.drop(columns="suppressed", errors="ignore").items():
        write = table.formats.get(heading) or _usual_format(str(heading), values)
        private = heading not in table.public
        cells = [
            _cell(value, write, hidden and private) for value, hidden in zip(values, withheld, strict=True)
        ]
        texts = [cell.text for cell in cells if cell.text not in (formats.MISSING, formats.WITHHELD, "")]
        numeric = sum(bool(LOOKS_NUMERIC.fullmatch(text)) for text in texts) >= 0.7 * len(texts)
        columns.append(ShownColumn(str(heading), numeric and bool(columns), cells))
    return columns


def _cell(value: Any, write: Callable[[Any], str], withheld: bool) -> Cell:
    if isinstance(value, Cell):
        return value
    if pd.isna(value) or (isinstance(value, str) and value == formats.MISSING):
        return Cell(formats.WITHHELD if withheld else formats.MISSING)
    return Cell(write(value))


def _usual_format(heading: str, values: pd.Series) -> Callable[[Any], str]:
    numbers = pd.to_numeric(values, errors="coerce").dropna().astype(float)
    all_whole = bool((numbers == numbers.round()).all())
    years = all_whole and "year" in heading.lower() and bool(numbers.between(1000, 2999).all())

    def write(value: Any) -> str:
        if isinstance(value, bool | np.bool_):
            return "yes" if value else "no"
        if not isinstance(value, int | float | np.number):
            return str(value)
        if years:
            return formats.year(value)
        return formats.whole(value) if all_whole or isinstance(value, int) else formats.number(value)

    return write

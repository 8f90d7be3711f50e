"""What a page is made of. All text is plain: the template escapes it, so none of it can carry markup."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import pandas as pd
from matplotlib.axes import Axes

from reports.frame import drawing

Tone = Literal["plain", "good", "warn", "bad"]


@dataclass(frozen=True)
class Findings:
    """What a reader should take away, a sentence or two each."""

    sentences: Sequence[str]


@dataclass(frozen=True)
class KeyFigure:
    label: str
    value: str
    detail: str = ""
    tone: Tone = "plain"


@dataclass(frozen=True)
class KeyFigures:
    figures: Sequence[KeyFigure]


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Note:
    text: str
    warning: bool = False


@dataclass(frozen=True)
class Cell:
    """A table cell with a colour. Its text must say the same, for print and for colour-blind readers."""

    text: str
    tone: Tone = "plain"
    strong: bool = False
    detail: str = ""
    """A second line, in smaller type."""
    link: str = ""
    trend: Sequence[float] = ()
    """Values to draw as a small line above the text."""
    level: float | None = None
    """A reference to draw across that line."""


@dataclass(frozen=True)
class Table:
    """The frame's columns are the headings; its index is not shown.

    Without a format, floats get `formats.number` and whole numbers get separators, unless the heading
    holds "year". A column named `suppressed` is not shown: blanks in its true rows read "withheld".
    """

    caption: str
    frame: pd.DataFrame
    formats: Mapping[str, Callable[[Any], str]] = field(default_factory=dict)
    note: str = ""
    folded: bool = False
    """Closed until the reader opens it, for long tables. Print shows it."""
    highlight: Collection[int] = ()
    """Positions of rows to stress."""
    public: Collection[str] = ()
    """Headings of columns that are never withheld, so that a blank there is only missing."""


@dataclass(frozen=True)
class Figure:
    """One or more panels from `plots.panel`, finished, two abreast on a desk and one on a phone."""

    panels: Axes | Sequence[Axes]
    caption: str
    alt: str

    def __post_init__(self) -> None:
        drawing.begin(self.each_panel)

    @property
    def each_panel(self) -> Sequence[Axes]:
        return [self.panels] if isinstance(self.panels, Axes) else self.panels


@dataclass(frozen=True)
class Link:
    text: str
    address: str


@dataclass(frozen=True)
class Interactive:
    """Our own `script` fills the element `#NAME` from the JSON in `#NAME-data`. No other script may run on the page."""

    name: str
    script: str
    data: Mapping[str, Any]
    without_script: str


Block = Link | Interactive | Findings | KeyFigures | Paragraph | Note | Table | Figure


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[Block]

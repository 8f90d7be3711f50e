"""An assessment's line on the index page. Each method's `summary` module gives one from `summary(run)`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from reports.frame import formats
from reports.frame.blocks import Cell

BLANK = Cell(formats.MISSING)


@dataclass(frozen=True)
class KobePoint:
    b_over_bmsy: float
    h_over_hmsy: float
    measure: str


@dataclass(frozen=True)
class Summary:
    year: str = formats.MISSING
    status: Cell = BLANK
    trend: Cell = BLANK
    limit: Cell = BLANK
    diagnostics: Cell | None = None
    """Left out, it is the count of the run's checks."""
    kobe: KobePoint | None = None


def trend_cell(what: str, years: Sequence[int], values: Sequence[float], level: float | None = None) -> Cell:
    return (
        Cell(f"{what}, {min(years)}-{max(years)}", trend=tuple(values), level=level)
        if len(years) > 1
        else BLANK
    )

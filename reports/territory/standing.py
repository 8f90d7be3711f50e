"""A year's effort against the estimates of effort at MSY, for the page and the headline alike."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd


def effort_standing(overfishing: pd.Series) -> str:
    """From the verdict under each estimate, blank where there is none."""
    above, count = int(overfishing.sum()), overfishing.count()
    if not count:
        return "not known"
    if count == 1:
        return f"{'above' if above else 'within'} the one estimate of effort at MSY"
    if above in (0, count):
        return f"{'above' if above else 'within'} all {count} estimates of effort at MSY"
    return f"above {above} of the {count} estimates of effort at MSY"

"""Series, effort rules and verdicts as a reader knows them."""

import pandas as pd

from reports.frame import formats
from reports.frame.blocks import Cell

SERIES = {"all": "All BMUS", "deep": "Deep BMUS", "shallow": "Shallow BMUS", "purchase": "Purchases"}
RULES = {
    "all_years": "Mean of all years",
    "before_overfished": "Before overfished",
    "near_msy": "Years near MSY",
    "outside_msy": "From outside MSY",
}
EFFORT_UNITS = {"line_hour": "line-hour", "trip": "trip"}


def verdict(ratio: float, is_bad: object, word: str, *, withheld: bool = False) -> Cell:
    """A ratio to its level at MSY, with `word` where it is on the wrong side of the limit."""
    if pd.isna(ratio):
        return Cell(formats.WITHHELD if withheld else formats.MISSING)
    return Cell(f"{ratio:.2f}, {word}", "bad") if is_bad else Cell(f"{ratio:.2f}")

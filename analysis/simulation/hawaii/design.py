"""What is asked of the simulator, and the random numbers that follow from it."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from typing import Literal

import numpy as np

from analysis.errors import DataError

FIRST_POSSIBLE_YEAR = 1949
REAL_ROWS_PER_YEAR = 70_000  # 4.6 million rows over 66 years (Brodziak et al. 2014)
FEWEST_ROWS_PER_YEAR = 1_000

Layout = Literal["legacy", "warehouse"]


@dataclass(frozen=True)
class Design:
    first_year: int = 1980
    last_year: int = 2024
    rows_per_year: int = 8_000
    seed: int = 1
    layout: Layout = "legacy"
    column_count: int = 0
    """Columns that the audit does not read are added up to this width."""
    changing_fleet: bool = False
    """Whether trips lengthen, fishers learn, and names outlive licences."""

    def __post_init__(self) -> None:
        today = date.today()
        last_ended = today.year - (today.month < 7)
        if not FIRST_POSSIBLE_YEAR <= self.first_year <= self.last_year <= last_ended:
            raise DataError(
                f"Fishing years {self.first_year} to {self.last_year} cannot be simulated. Give a first and a "
                f"last year, in that order, from {FIRST_POSSIBLE_YEAR} to {last_ended}."
            )
        if self.rows_per_year < FEWEST_ROWS_PER_YEAR:
            raise DataError(
                f"{self.rows_per_year} rows a year are too few. Ask for {FEWEST_ROWS_PER_YEAR:,} or more."
            )

    @property
    def years(self) -> range:
        return range(self.first_year, self.last_year + 1)

    @property
    def crowding(self) -> float:
        """Past the real size, this many times more fishers share the same catch."""
        return max(1.0, self.rows_per_year / REAL_ROWS_PER_YEAR)

    def random(self, purpose: str, year: int = 0) -> np.random.Generator:
        return np.random.default_rng([self.seed, year, *purpose.encode()])

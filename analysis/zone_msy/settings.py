"""The zones, and either how to fit them or the parameters of an earlier fit."""

from __future__ import annotations

from itertools import pairwise
from typing import Self

from pydantic import Field, model_validator

from analysis.settings import Settings


class Step(Settings):
    """A change in fishing power."""

    first_year: int | None = None
    """The first year at this level. The first step has none."""
    power: float = Field(gt=0)
    """Catchability in these years. Only the ratios between a zone's steps matter."""


class Zone(Settings):
    name: str = Field(pattern=r"^[a-z][a-z0-9_]*$")
    """The `series` of the zone's results."""
    habitat: float = Field(1, gt=0)
    """The zone's carrying capacity as a multiple of the shared `k`."""
    q: float | None = Field(None, gt=0, lt=1)
    """Catchability per day, in the first step. Left out, it is estimated."""
    steps: tuple[Step, ...] = Field((Step(power=1),), min_length=1)
    """The levels of fishing power, earliest first."""

    @model_validator(mode="after")
    def _steps_are_in_order(self) -> Self:
        first, *later = (step.first_year for step in self.steps)
        years = [year for year in later if year is not None]
        if first is not None or len(years) < len(later) or any(a >= b for a, b in pairwise(years)):
            raise ValueError(
                "give the first step no `first_year`, and each later one a year after the one before"
            )
        return self

    def periods(self) -> list[tuple[int | None, int | None, float]]:
        """The first and last year of each step, and its catchability over that of the first."""
        ends = [
            None if step.first_year is None else step.first_year - 1
            for step in (*self.steps[1:], self.steps[0])
        ]
        return [
            (s.first_year, end, s.power / self.steps[0].power)
            for s, end in zip(self.steps, ends, strict=True)
        ]


class Parameters(Settings):
    """The estimates of an earlier fit. With them nothing is fitted, and every zone needs its `q`."""

    r: float = Field(gt=0, le=2)
    """The intrinsic rate of growth per year."""
    k: float = Field(gt=0)
    """The carrying capacity of a zone whose `habitat` is 1."""
    unit: str = "lb"
    """The unit of `k`."""


class Fitting(Settings):
    starts: int = Field(64, ge=4, le=4_096)
    """How many starting points the search has."""
    replicates: int = Field(1_000, ge=100, le=20_000)
    """How many bootstrap replicates give the intervals."""

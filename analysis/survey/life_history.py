"""Growth, weight and natural mortality of the species that calibrates the camera."""

from __future__ import annotations

import math
from typing import Self

from pydantic import Field, PositiveFloat, model_validator

from analysis.settings import Settings

SURVIVING_TO_OLDEST_AGE = 0.05


class LifeHistory(Settings):
    """The defaults are those of opakapaka in Ault et al. (2018), Table 6."""

    oldest_age: float = Field(default=43.0, gt=0, le=200)
    """Years. Natural mortality is the rate that leaves 5% of a cohort alive at this age."""
    asymptotic_length_cm: PositiveFloat = 67.5
    """Von Bertalanffy's L-infinity, as fork length."""
    growth_rate: PositiveFloat = 0.242
    """Von Bertalanffy's K, per year."""
    age_at_zero_length: float = Field(default=-0.29, le=0)
    """Von Bertalanffy's t0, in years."""
    length_cv: float = Field(default=0.07, ge=0, le=0.3)
    """The CV of length at age. The report gives none. It shapes the length frequency, not the radius."""
    first_capture_cm: PositiveFloat = 37.05
    """The length at which fishing begins."""
    weight_a: PositiveFloat = 2.311e-5
    """Weight in kg = a x (fork length in cm)^b."""
    weight_b: float = Field(default=2.928, ge=1, le=5)
    """The power of that curve."""

    @model_validator(mode="after")
    def _fish_reach_capture(self) -> Self:
        if self.first_capture_cm >= self.oldest_length_cm:
            raise ValueError(
                f"first_capture_cm is {self.first_capture_cm:g}, but the oldest fish average only "
                f"{self.oldest_length_cm:.1f} cm. Give both lengths in cm"
            )
        return self

    @property
    def natural_mortality(self) -> float:
        return -math.log(SURVIVING_TO_OLDEST_AGE) / self.oldest_age

    @property
    def oldest_length_cm(self) -> float:
        return -self.asymptotic_length_cm * math.expm1(
            -self.growth_rate * (self.oldest_age - self.age_at_zero_length)
        )

"""The keys of a survey assessment's file."""

from __future__ import annotations

from typing import Annotated, Self

from pydantic import Field, model_validator

from analysis.survey.settings import Allocation, Calibration, Summaries
from methods.method import AssessmentSettings

# A circle any wider would be larger than a cell of 500 by 500 m.
Radius = Annotated[float, Field(ge=1, le=282)]


class SurveySettings(AssessmentSettings):
    radius_m: Radius | None = None
    """The camera's effective radius. Left out, it is the design's: 27.6 for 2020 and 30.0 for 2016."""
    radius_range_m: tuple[Radius, Radius] = (7.5, 60.6)
    """The feasible radii, over which biomass is also given."""
    allocation: Allocation = Allocation()
    """How the next survey should be spread over the strata."""
    calibration: Calibration | None = None
    """Estimates the radius from catch and mean length. It is reported, and does not change `radius_m`."""
    summaries: Summaries | None = None
    """Published summaries to run from, in place of the loaded samples."""

    @model_validator(mode="after")
    def _tables_agree(self) -> Self:
        if self.radius_range_m[0] >= self.radius_range_m[1]:
            raise ValueError("`radius_range_m` must give the smaller radius first")
        if self.summaries and self.radius_m is None:
            raise ValueError("`summaries` name no design, so give `radius_m`")
        if self.summaries and self.calibration and "survey" in self.calibration.mean_length_from:
            raise ValueError(
                "`summaries` hold no lengths. Take `survey` out of `calibration.mean_length_from`, "
                "and give the published length in `calibration.mean_lengths_cm`"
            )
        return self

    @property
    def reads_commercial_records(self) -> bool:
        return self.calibration is not None and "commercial" in self.calibration.mean_length_from

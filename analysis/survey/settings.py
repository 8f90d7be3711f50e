"""The settings of a survey assessment."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import Field, NonNegativeFloat, PositiveFloat, PositiveInt, model_validator

from analysis.settings import Settings
from analysis.survey.life_history import LifeHistory


class Allocation(Settings):
    """How the next survey should be spread over the strata."""

    survey: str | None = None
    """The survey whose variances are planned with. Left out, it is the latest that covered the frame."""
    species: str = "total"
    """The species whose biomass the next survey should estimate best, or `total`."""
    psu_count: PositiveInt | None = None
    """The PSUs that the next survey can sample. Left out, as many as that survey did."""
    target_cvs: tuple[Annotated[float, Field(gt=0, lt=1)], ...] = Field((0.1, 0.15, 0.2, 0.25), min_length=1)
    """The CVs for which the needed number of PSUs is given."""


class Calibration(Settings):
    """The radius at which a survey agrees with the biomass that catch and mean length imply."""

    survey: str
    """The survey to calibrate, such as `BFISH_2016_F`."""
    catch_lb: PositiveFloat
    """The species' total catch in a year at that time, unreported catch included."""
    species: str = "opakapaka"
    """Another species needs every key of `life_history`."""
    mean_length_from: tuple[Literal["survey", "commercial"], ...] = ("survey",)
    """Where mean length is estimated: in the survey's samples, or in the loaded trip reports."""
    fishing_year: int | None = None
    """The fishing year of the commercial records."""
    mean_lengths_cm: dict[str, PositiveFloat] = Field(default_factory=dict)
    """Mean lengths of the exploited phase that are already known, by a name of your choice."""
    life_history: LifeHistory = LifeHistory()
    """Growth, weight and lifespan."""

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if not self.mean_length_from and not self.mean_lengths_cm:
            raise ValueError("there is no mean length. Give `mean_length_from` or `mean_lengths_cm`")
        if twice := sorted(set(self.mean_length_from) & set(self.mean_lengths_cm)):
            raise ValueError(
                f"`{twice[0]}` is in both `mean_length_from` and `mean_lengths_cm`. Keep one, or rename it"
            )
        if "commercial" in self.mean_length_from and self.fishing_year is None:
            raise ValueError("a mean length from commercial records needs `fishing_year`")
        missing = set(LifeHistory.model_fields) - self.life_history.model_fields_set - {"length_cv"}
        if self.species != "opakapaka" and missing:
            raise ValueError(
                f"the default life history is that of opakapaka. For {self.species}, give "
                f"{', '.join(sorted(missing))} in `life_history`"
            )
        return self


class Summary(Settings):
    """A published mean of biomass per camera unit."""

    psu_count: PositiveInt
    """The PSUs that it rests on."""
    mean: NonNegativeFloat
    """The mean."""
    se: NonNegativeFloat | None = None
    """Its standard error."""
    variance: NonNegativeFloat | None = None
    """The square of its standard error, in place of `se`."""

    @model_validator(mode="after")
    def _has_one_spread(self) -> Self:
        if (self.se is None) == (self.variance is None):
            raise ValueError("give one of `se` and `variance`")
        return self

    @property
    def variance_of_mean(self) -> float:
        return (self.variance or 0.0) if self.se is None else self.se**2


class Summaries(Settings):
    """One survey's published summaries, which take the place of loaded samples."""

    survey: str
    """The survey's name in the results."""
    year: int
    """Its calendar year."""
    unit: Literal["kg", "lb", "kg_as_lb"]
    """The unit of the means. `kg_as_lb` takes kilograms for pounds, as Ault et al. (2018) did."""
    min_length_cm: NonNegativeFloat
    """The shortest fish that the means include."""
    cells: dict[str, PositiveInt] = Field(min_length=1)
    """The number of cells in each stratum."""
    by_stratum: dict[str, dict[str, Summary]] = Field(default_factory=dict)
    """For a species, the mean in each stratum."""
    by_species: dict[str, Summary] = Field(default_factory=dict)
    """For other species, the mean over the whole frame."""

    @model_validator(mode="after")
    def _agrees_with_the_frame(self) -> Self:
        names = [*self.by_stratum, *self.by_species]
        if not names or "total" in names or len(set(names)) < len(names):
            raise ValueError("name each species once, in `by_stratum` or `by_species`, and none `total`")
        for species, strata in self.by_stratum.items():
            for name, summary in strata.items():
                if name not in self.cells:
                    raise ValueError(f"{species} has the stratum {name}, which `cells` lacks. Add it there")
                if not 1 < summary.psu_count < self.cells[name]:
                    raise ValueError(
                        f"{species} has psu_count {summary.psu_count} in {name}. A variance needs from 2 "
                        f"to {self.cells[name] - 1} there. Correct it, or leave the stratum out"
                    )
            if not strata:
                raise ValueError(f"`by_stratum.{species}` is empty. Give its strata")
        return self

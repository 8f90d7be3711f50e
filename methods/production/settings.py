"""The keys of an assessment file with `method = "production"`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Annotated, Any, Literal, Self

from pydantic import Field, ValidationError, model_validator

from analysis.advice.settings import AdviceSettings
from analysis.diagnostics.settings import DiagnosticSettings
from analysis.production.settings import ModelSettings, ProjectionSettings, SamplerSettings
from analysis.settings import Settings
from methods.cpue.index_from_events import EventIndex
from methods.cpue.index_from_interviews import InterviewIndex
from methods.cpue.index_from_records import RecordsIndex
from methods.cpue.index_from_trips import TripIndex
from methods.method import AssessmentSettings
from methods.production.catch_as_stated import StatedCatch
from methods.production.catch_from_creel import CreelCatch
from methods.production.catch_from_records import RecordsCatch
from methods.production.catch_from_series import SeriesCatch
from methods.production.catch_from_trips import TripCatch
from methods.production.index_from_series import SeriesIndex
from methods.production.source import Source
from methods.production.survey_index import Survey

CatchSource = Annotated[
    SeriesCatch | TripCatch | CreelCatch | RecordsCatch | StatedCatch, Field(discriminator="source")
]
IndexSource = Annotated[
    SeriesIndex | TripIndex | EventIndex | InterviewIndex | RecordsIndex, Field(discriminator="source")
]
PointEstimate = Literal["median", "mean"]


class Sensitivity(Settings):
    """A model of your own for `assess --full`. What it leaves out is as in the base model."""

    name: str = Field(pattern=r"^[a-z][a-z0-9_]*$")
    """Its `scenario` in the results: lower-case letters, digits and `_`."""
    description: str = ""
    """How it differs, for the report."""
    catch: tuple[CatchSource, ...] = ()
    """Catch that replaces all of the base model's, for the same years."""
    index: tuple[IndexSource, ...] = ()
    """Indices that replace all of the base model's."""
    model: dict[str, Any] = Field(default_factory=dict)
    """Keys that replace those of `[model]` and `[model.priors]`, such as `{ priors = { p1 = 1.0 } }`."""

    def model_from(self, base: ModelSettings) -> ModelSettings:
        priors = self.model.get("priors", {})
        merged = dict(base.priors) | priors if isinstance(priors, dict) else priors
        return ModelSettings.model_validate(dict(base) | self.model | {"priors": merged})


class ProductionSettings(AssessmentSettings):
    """A Bayesian surplus-production assessment, with catch limits."""

    unit: str | None = None
    """The unit of every weight in this file and in the results. Catch and survey biomass are converted to it
    from lb, klb, mlb, kg, t or kt. Left out, all catch must be in one unit, which is kept."""
    point_estimate: PointEstimate = "mean"
    """What the findings, the report and `diff` quote: posterior medians, or means and ratios of means. A skewed
    posterior's mean can lie far above its median. `fit` writes `median`. The tables hold both."""
    default_priors: tuple[str, ...] = ()
    """The priors as `fit` wrote them. The findings name each that is still so, since nobody chose it."""
    catch: tuple[CatchSource, ...] = Field(min_length=1)
    """The catch, as one or more `[[catch]]` tables whose years join without a gap or an overlap."""
    index: tuple[IndexSource, ...] = ()
    """The indices of relative abundance, an `[[index]]` table each."""
    survey: Survey | None = None
    """A survey of absolute biomass."""
    model: ModelSettings
    """The form of the model and its priors."""
    sampler: SamplerSettings = SamplerSettings()
    """How the posterior is sampled."""
    projection: ProjectionSettings = ProjectionSettings()
    """The projections, which start in the year after the last catch."""
    advice: AdviceSettings = AdviceSettings()
    """The period, the accepted risk and the reductions that give OFL, ABC, ACL and ACT; and rebuilding."""
    diagnostics: DiagnosticSettings = DiagnosticSettings()
    """The standard further fits of `assess --full`."""
    sensitivity: tuple[Sensitivity, ...] = ()
    """Further models of your own, a `[[sensitivity]]` table each."""

    @model_validator(mode="after")
    def _sensitivities_are_models(self) -> Self:
        names = ["base"]
        for case in self.sensitivity:
            if case.name in names:
                raise ValueError(f"two models are named `{case.name}`. Give that sensitivity another name")
            names.append(case.name)
            try:
                case.model_from(self.model)
            except ValidationError as error:
                problem = error.errors()[0]
                key = ".".join(map(str, ("model", *problem["loc"])))
                reason = problem["msg"].removeprefix("Value error, ")
                raise ValueError(f"sensitivity `{case.name}`, `{key}`: {reason}. Correct it") from error
        return self

    @property
    def sources(self) -> Sequence[Source]:
        """Those of the base model."""
        return (*self.catch, *self.index, *([self.survey] if self.survey else []))

    @property
    def all_sources(self) -> Sequence[Source]:
        return (
            *self.sources,
            *(source for case in self.sensitivity for source in (*case.catch, *case.index)),
        )

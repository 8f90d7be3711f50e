"""The keys of an assessment file with `method = "territory"`."""

from typing import Literal, Self

from pydantic import ValidationError, model_validator

from analysis.advice.settings import AdviceSettings
from analysis.diagnostics.settings import DiagnosticSettings
from analysis.production.settings import ModelSettings, ProjectionSettings, SamplerSettings
from analysis.settings import Settings
from analysis.territory.grid.settings import GridSettings, Pairs, model_at
from analysis.territory.index_method.settings import IndexMethodSettings
from methods.cpue.index_from_interviews import InterviewModel
from methods.method import AssessmentSettings
from methods.production.settings import PointEstimate
from methods.sources.series import SeriesRef

SeriesName = Literal["all", "deep", "shallow", "purchase"]


class Series(Settings):
    """Landings and CPUE of all BMUS, of one component, or of CNMI's purchase records."""

    landings: SeriesRef | None = None
    """A loaded series that gives the landings in its years, in place of the survey."""
    cpue: SeriesRef | None = None
    """A loaded series that gives CPUE in its years: pounds per line-hour, or per trip for `purchase`."""
    standardise: InterviewModel | None = None
    """Standardise CPUE from the creel interviews. An empty table takes the default model."""
    pairs: Pairs = ()
    """A grid of priors to fit to this series alone in `assess --full`. It gives no advice."""


class TerritorySettings(AssessmentSettings):
    """The index method and a grid of production models, for a territory's bottomfish. Weights are pounds."""

    territory: Literal["guam", "american_samoa", "cnmi"] | None = None
    """Whose creel survey and purchase records to read. Left out, loaded series give all the data."""
    assessed: SeriesName = "all"
    """The series that the production model is fitted to."""
    point_estimate: PointEstimate = "mean"
    """What the findings, the report and `diff` quote: posterior medians, or means and ratios of means."""
    first_year: int | None = None
    """Leave out the years before this."""
    last_year: int | None = None
    """Leave out the years after this."""
    accept_years: tuple[int, ...] = ()
    """Years to take as whole although the survey's records of them have a gap."""
    series: dict[SeriesName, Series]
    """A `[series.NAME]` table, which may be empty, for each of `all`, `deep`, `shallow` and `purchase` that the
    index method is to judge."""
    index_method: IndexMethodSettings = IndexMethodSettings()
    """How reference points are taken from CPUE."""
    grid: GridSettings
    """The priors of K and P1 to fit and rank."""
    model: ModelSettings
    """What the models of the grid share. `outside_msy` serves the index method too, and applies to every series
    but `shallow`."""
    sampler: SamplerSettings = SamplerSettings()
    """How each posterior is sampled."""
    projection: ProjectionSettings = ProjectionSettings()
    """The projections, which start in the year after the last landings."""
    advice: AdviceSettings = AdviceSettings()
    """The period, the accepted risk and the reductions that give OFL, ABC, ACL and ACT; and rebuilding."""
    diagnostics: DiagnosticSettings = DiagnosticSettings()
    """The further fits of the base model in `assess --full`."""

    @model_validator(mode="after")
    def _series_have_data(self) -> Self:
        if self.assessed not in self.series:
            raise ValueError(f"`assessed` is `{self.assessed}`. Add a [series.{self.assessed}] table")
        if self.first_year and self.last_year and self.first_year > self.last_year:
            raise ValueError(f"first_year {self.first_year} is after last_year {self.last_year}. Swap them")
        if self.series[self.assessed].pairs:
            raise ValueError(
                f"the assessed series takes its pairs from [grid]. Remove `series.{self.assessed}.pairs`"
            )
        for name, series in self.series.items():
            if series.standardise and (series.cpue or name == "purchase" or not self.territory):
                raise ValueError(
                    f"`series.{name}.standardise` is for the interviews of `territory`, and cannot go with a "
                    "loaded `cpue` or with purchase records. Remove it"
                )
            if not self.territory and not (series.landings and series.cpue):
                raise ValueError(
                    f"`series.{name}` has no data. Give its `landings` and `cpue`, or set `territory`"
                )
        return self

    @model_validator(mode="after")
    def _pairs_make_models(self) -> Self:
        for pair in (*self.grid.pairs, *(pair for series in self.series.values() for pair in series.pairs)):
            try:
                model_at(self.model, pair)
            except ValueError as error:
                reason = error.errors()[0]["msg"] if isinstance(error, ValidationError) else str(error)
                raise ValueError(
                    f"the pair {list(pair)} does not suit `model.priors`: {reason.removeprefix('Value error, ')}"
                ) from error
        return self

    @property
    def standardises(self) -> bool:
        return any(series.standardise for series in self.series.values())

    def model_of(self, series: SeriesName) -> ModelSettings:
        # The outside estimates are of deep species. Moffitt et al. (2007) apply them to the whole complex too.
        return self.model.model_copy(update={"outside_msy": None}) if series == "shallow" else self.model

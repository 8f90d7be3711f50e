"""The method `survey`: biomass from a stratified random survey, and what follows from it."""

from __future__ import annotations

from collections.abc import Iterator

from dagster_project.method import Inputs, Method, RunOptions, Stage
from dagster_project.methods.survey.read import marts, read
from dagster_project.methods.survey.settings import SurveySettings
from expectations.bfish import SURVEY_INPUTS


def _stages(settings: SurveySettings) -> dict[str, str]:
    stages = {
        "estimates": "Biomass, numbers and lengths by survey and species.",
        "allocation": "The Neyman allocation and sample size of the next survey.",
    }
    if settings.calibration:
        stages["calibration"] = "The camera radius that catch and mean length imply."
    return stages


def _run(settings: SurveySettings, inputs: Inputs, options: RunOptions) -> Iterator[Stage]:
    from dagster_project.methods.survey.stages import run

    return run(settings, inputs, options)


METHOD = Method(
    settings=SurveySettings,
    marts=marts,
    read=read,
    suites=lambda settings: () if settings.summaries else (SURVEY_INPUTS,),
    stages=_stages,
    run=_run,
)

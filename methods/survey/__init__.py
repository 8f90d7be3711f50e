"""The method `survey`: biomass from a stratified random survey, and what follows from it."""

from __future__ import annotations

from collections.abc import Iterator

from expectations.survey import SURVEY_INPUTS
from methods.method import Inputs, Method, RunOptions, Stage
from methods.survey.read import marts, read
from methods.survey.settings import SurveySettings


def _stages(settings: SurveySettings) -> dict[str, str]:
    stages = {
        "estimates": "Biomass, numbers and lengths by survey and species.",
        "allocation": "The Neyman allocation and sample size of the next survey.",
    }
    if settings.calibration:
        stages["calibration"] = "The camera radius that catch and mean length imply."
    return stages


def _run(settings: SurveySettings, inputs: Inputs, options: RunOptions) -> Iterator[Stage]:
    from methods.survey.stages import run

    return run(settings, inputs, options)


METHOD = Method(
    settings=SurveySettings,
    marts=marts,
    read=read,
    suites=lambda settings: () if settings.summaries else (SURVEY_INPUTS,),
    stages=_stages,
    run=_run,
)

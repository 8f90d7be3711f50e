"""The `territory` method: the index method beside a grid of production models (Moffitt et al. 2007)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from expectations.creel import SERIES
from methods.method import Inputs, Method, RunOptions, Stage
from methods.production import STAGES as MODEL_STAGES
from methods.sources.series import SERIES_MART
from methods.territory.settings import TerritorySettings

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

STAGES = {
    "grid": "A production model for each pair of priors, ranked and averaged.",
    "fit": MODEL_STAGES["fit"],
    "projection": MODEL_STAGES["projection"],
    "index_method": "Reference points and yearly status from CPUE and effort alone.",
    "diagnostics": MODEL_STAGES["diagnostics"],
}
_CPUE_STAGE = {"cpue": "Standardised CPUE of the interviews, with the models that it was chosen from."}


def _marts(settings: TerritorySettings) -> list[str]:
    surveyed = ["creel_series", "creel_files", "creel_audit", "creel_warnings"] if settings.territory else []
    if settings.standardises:
        surveyed += ["creel_cpue_interviews", "creel_interview_catch"]
    loaded = any(series.landings or series.cpue for series in settings.series.values())
    return [*surveyed, SERIES_MART] if loaded else surveyed


def _read(con: DuckDBPyConnection, settings: TerritorySettings) -> Inputs:
    from methods.territory.inputs import read_inputs
    from methods.territory.standardised_cpue import with_interviews

    return with_interviews(con, settings, read_inputs(con, settings))


def _run(settings: TerritorySettings, inputs: Inputs, options: RunOptions) -> Iterator[Stage]:
    from methods.territory.run import run_stages

    return run_stages(settings, inputs, options)


def _begin(settings: TerritorySettings, inputs: Inputs, options: RunOptions) -> None:
    from methods.territory.grid_stage import begin_grids

    if not settings.standardises:  # Its grid waits for the standardised CPUE.
        begin_grids(settings, inputs.frames["series"], options)


METHOD = Method(
    settings=TerritorySettings,
    marts=_marts,
    read=_read,
    suites=lambda settings: [SERIES],
    stages=lambda settings: _CPUE_STAGE | STAGES if settings.standardises else STAGES,
    run=_run,
    begin=_begin,
)

"""The `production` method: a Bayesian surplus-production assessment of any stock."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from expectations.production import CATCH, INDEX
from expectations.suite import Suite
from methods.method import Inputs, Method, RunOptions, Stage
from methods.production.settings import ProductionSettings
from warehouse.discovery import module

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

STAGES = {
    "fit": "The posterior of the surplus-production model, its convergence and the stock's status.",
    "projection": "Projections under constant catches, and the catch limit for each risk of overfishing.",
    "diagnostics": "The scorecard; in a full run, also sensitivities, retrospectives and hindcasts.",
}


def _read(con: DuckDBPyConnection, settings: ProductionSettings) -> Inputs:
    from methods.production.column_roles import with_column_roles
    from methods.production.inputs import read_inputs

    return with_column_roles(con, settings, read_inputs(con, settings))


def _vet(inputs: Inputs) -> None:
    from methods.production.inputs import model_data

    model_data(inputs.frames)


def _run(settings: ProductionSettings, inputs: Inputs, options: RunOptions) -> Iterator[Stage]:
    from methods.production.run import run_stages

    return run_stages(settings, inputs, options)


def warm_up() -> None:
    module("methods.production.run")
    module("analysis.production.sampler")


def _suites(settings: ProductionSettings) -> list[Suite]:
    own = {suite.name: suite for source in settings.sources for suite in source.suites()}
    return [CATCH, INDEX, *own.values()]


METHOD = Method(
    settings=ProductionSettings,
    marts=lambda settings: [mart for source in settings.all_sources for mart in source.marts()],
    read=_read,
    suites=_suites,
    stages=lambda settings: dict(filter(None, (source.stage() for source in settings.sources))) | STAGES,
    run=_run,
    vet=_vet,
    warm_up=warm_up,
    after=lambda settings: [name for source in settings.all_sources for name in source.after()],
)

"""The method `tac_risk`: the risk of overfishing by total allowable catch. Its file holds all its data."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from analysis.tac_risk.settings import TacRisk
from expectations.tac_risk import PAST_CATCHES_FRAME, past_catches_suite
from methods.method import AssessmentSettings, Inputs, Method, RunOptions, Stage

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


class TacRiskSettings(TacRisk, AssessmentSettings):
    """The risk of overfishing by TAC, for a stock known by a point estimate (Brodziak 2008)."""


def _read(con: DuckDBPyConnection, settings: TacRiskSettings) -> Inputs:
    import pandas as pd

    stock = settings.stock
    rows = [(c.year, c.total if c.covered is None else c.covered / stock.share) for c in stock.catches]
    return Inputs({PAST_CATCHES_FRAME: pd.DataFrame(rows, columns=["year", "catch"])})


def _stages(settings: TacRiskSettings) -> dict[str, str]:
    stages = {"risk": "Simulated histories, the risk of overfishing by TAC, and the TAC for each risk."}
    if settings.sensitivities:
        stages["sensitivities"] = "The same with one input changed at a time, and each input's elasticity."
    return stages


def _run(settings: TacRiskSettings, inputs: Inputs, options: RunOptions) -> Iterator[Stage]:
    from methods.tac_risk.stages import run

    return run(settings, options)


METHOD = Method(
    settings=TacRiskSettings,
    marts=lambda settings: (),
    read=_read,
    suites=lambda settings: (past_catches_suite(settings.stock.k),),
    stages=_stages,
    run=_run,
)
